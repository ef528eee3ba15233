package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/work/memory"
	"github.com/cfx/cfx/internal/work/ordered"
	"github.com/cfx/cfx/rational"
)

// A PellRangeRequest asks a [PellRequest] for each D from Lo to Hi.
type PellRangeRequest struct {
	PellRequest
	Lo, Hi *big.Int
	// Records keeps only the least solution, of each D whose x exceeds all before it.
	Records bool
	// EveryD asks for a row even for a D with no solution. Without it there may be none.
	EveryD bool
}

// A PellRange has rows in the order of D, each with notes of its own. A D with no
// regulator, where one was asked for, has no row. None of the rows has a reason in None.
type PellRange struct {
	remarks
	Rows iter.Seq2[*Pell, error]
	// Least is nil unless each row is just the least solution for N = 1. It is then the
	// same list, to read in place of Rows, which costs an iterator for each D.
	Least iter.Seq2[rational.RangeSolution, error]
	// These say what the rows hold.
	HasSolutions, HasRegulator bool
}

// Ask solves the equations on all cores, ahead of whoever reads the rows.
func (q PellRangeRequest) Ask(ctx context.Context) (*PellRange, error) {
	err := cmp.Or(q.Check(), q.checkFactors())
	switch {
	case err != nil:
		return nil, err
	case q.Lo == nil || q.Hi == nil:
		return nil, invalid("a range needs both of its ends")
	case q.Lo.Cmp(q.Hi) > 0:
		return nil, invalid("the range is empty: give the lower end first")
	case q.Records && (q.Regulator || q.Equation.Modulus != nil):
		return nil, invalid("the records need x written out")
	}
	if new(big.Int).Sub(q.Hi, q.Lo).BitLen() > 12 {
		memory.PrepareHeap(ctx, 32<<20)
	}
	r := &PellRange{HasSolutions: q.solves(), HasRegulator: q.Regulator}
	switch {
	case q.Regulator || q.Classes:
		r.Rows = q.withUnits(ctx)
	case q.ordinary() && !q.EveryD:
		r.Least = q.leastSolutions(ctx)
		r.Rows = asRows(r.Least)
	default:
		r.Rows = q.solutions(ctx)
	}
	if q.Records {
		r.Rows = r.records(r.Rows)
		r.Least = nil
	}
	return r, nil
}

// AtD says at which D of a range err arose.
func AtD(d *big.Int, err error) error {
	place := "D = " + d.String()
	return fmt.Errorf("%s: %w", place, err)
}

// leastSolutions is the quick way, for N = 1.
func (q PellRangeRequest) leastSolutions(ctx context.Context) iter.Seq2[rational.RangeSolution, error] {
	return func(yield func(rational.RangeSolution, error) bool) {
		for s, err := range rational.PellRange(ctx, q.Lo, q.Hi) {
			if err != nil {
				err = withPellHint(err)
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func asRows(solutions iter.Seq2[rational.RangeSolution, error]) iter.Seq2[*Pell, error] {
	return func(yield func(*Pell, error) bool) {
		for s, err := range solutions {
			if err != nil {
				yield(nil, err)
				return
			}
			least := func(yield func(rational.Solution, error) bool) { yield(rational.Solution{X: s.X, Y: s.Y}, nil) }
			if !yield(&Pell{D: s.D, Solutions: least}, nil) {
				return
			}
		}
	}
}

func (q PellRangeRequest) solutions(ctx context.Context) iter.Seq2[*Pell, error] {
	return func(yield func(*Pell, error) bool) {
		for s, err := range q.Equation.SolveRange(ctx, q.Lo, q.Hi) {
			var row *Pell
			if err == nil {
				row, err = q.result(ctx, ctx, s.D, s.Solutions)
			}
			if !yield(row, withPellHint(err)) || err != nil {
				return
			}
		}
	}
}

// withUnits also spreads the regulators and the units over the cores.
func (q PellRangeRequest) withUnits(ctx context.Context) iter.Seq2[*Pell, error] {
	solveRun := func(worker context.Context, run []*big.Int) (rows []*Pell, _ error) {
		for _, d := range run {
			one := q.PellRequest
			one.Equation.D = d
			regulator, err := one.regulator(worker)
			if errors.Is(err, rational.ErrInvalid) { // as for a square
				continue
			}
			var row *Pell
			if err == nil {
				row, err = one.solve(worker, ctx, regulator)
			}
			if err != nil {
				return rows, AtD(d, err)
			}
			row.None = nil
			rows = append(rows, row)
		}
		return rows, nil
	}
	return ordered.Each(ctx, ordered.Integers(ctx, "D", q.Lo, q.Hi), solveRun)
}

// records keeps the rows whose least x exceeds all before it. Which those are depends on
// the other rows too, so their notes pass to the range.
func (r *PellRange) records(rows iter.Seq2[*Pell, error]) iter.Seq2[*Pell, error] {
	return func(yield func(*Pell, error) bool) {
		record := new(big.Int)
		for row, err := range rows {
			if err != nil {
				yield(nil, err)
				return
			}
			for _, n := range row.notes {
				r.note(n.Kind, n.Text)
			}
			least, err := row.least()
			if err != nil {
				yield(nil, err)
				return
			}
			if least.X == nil || least.X.Cmp(record) <= 0 {
				continue
			}
			record.Set(least.X)
			if !yield(&Pell{D: row.D, Solutions: listed(least), Finite: row.Finite}, nil) {
				return
			}
		}
	}
}

// least returns the first solution, or one with no x.
func (r *Pell) least() (rational.Solution, error) {
	for s, err := range r.Solutions {
		return s, err
	}
	return rational.Solution{}, nil
}
