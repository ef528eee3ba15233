package equation

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
	"github.com/cfx/cfx/internal/work/ordered"
	"github.com/cfx/cfx/rational"
)

// askRange answers for each D from that of t to the integer in last. The equations are solved
// on all cores, ahead of whoever reads the parts.
func (t *pellTask) askRange(ctx context.Context, last string) (document.Document, error) {
	lo := t.equation.D
	hi, err := t.request.Integer(ctx, last)
	asRecord := t.request.View == document.AsRecord
	switch {
	case err != nil:
		return nil, err
	case lo.Cmp(hi) > 0:
		return nil, fault.Invalid("the range is empty: give the lower end first")
	case t.field && t.equation.Factors != nil:
		return nil, fault.Invalid("with --field, --factors is for one D")
	case t.steps || t.classes && !asRecord || t.request.IsLine:
		return nil, fault.Invalid("a range goes with neither --steps nor -, and with --classes only in JSON")
	}
	if new(big.Int).Sub(hi, lo).BitLen() > 12 {
		memory.PrepareHeap(ctx, 32<<20)
	}
	sequence := &document.Sequence{Columns: append([]string{"d"}, pellColumns(t.wantsSolutions(), t.regulator)...)}
	if t.field {
		sequence.Columns = []string{"d", "unit", "norm", "regulator"}
	}
	least := leastSolutions(ctx, lo, hi)
	switch {
	case t.regulator || t.field || t.classes:
		sequence.Parts = asParts(t.solveWithUnits(ctx, lo, hi))
	case t.records && t.isOrdinary():
		sequence.Parts = asParts(records(document.Map(least, leastResult)))
	case t.records:
		sequence.Parts = asParts(records(t.solveEach(ctx, lo, hi)))
	case t.isOrdinary() && !asRecord: // JSON has an object even for a D with no solution
		sequence.Parts = document.Map(least, func(s rational.RangeSolution) document.Part { return leastPart(s) })
	default:
		sequence.Parts = asParts(t.solveEach(ctx, lo, hi))
	}
	return sequence, nil
}

// pellResults yields results in the order of D. It ends after an error.
type pellResults = iter.Seq2[*pellResult, error]

func asParts(results pellResults) iter.Seq2[document.Part, error] {
	return document.Map(results, func(r *pellResult) document.Part { return r })
}

// leastSolutions yields the least solution for N = 1 of each D from lo to hi that has one.
func leastSolutions(ctx context.Context, lo, hi *big.Int) iter.Seq2[rational.RangeSolution, error] {
	return func(yield func(rational.RangeSolution, error) bool) {
		for s, err := range rational.PellRange(ctx, lo, hi) {
			if !yield(s, withPellHint(err)) {
				return
			}
		}
	}
}

func atD(d *big.Int, err error) error { return fault.Within(err, "D = %v", d) }

// rangeRow appends to room the row of the solution s for d.
func rangeRow(room document.Record, d *big.Int, s rational.Solution) document.Record {
	x, y := digitsOf(s)
	return append(room, document.Integer("d", d), document.Numeral("x", x), document.Numeral("y", y))
}

// A leastPart is the least solution for N = 1. Unlike a [pellResult], it costs no iterator.
type leastPart rational.RangeSolution

func (s leastPart) Record() document.Record { return leastResult(rational.RangeSolution(s)).Record() }

func (s leastPart) EachRow(room document.Record, use func(document.Record) bool) error {
	use(rangeRow(room, s.D, rational.Solution{X: s.X, Y: s.Y}))
	return nil
}

func leastResult(s rational.RangeSolution) *pellResult {
	return &pellResult{d: s.D, solutions: document.List(rational.Solution{X: s.X, Y: s.Y})}
}

// solveEach yields the result for every D from lo to hi, with no unit and no regulator.
func (t *pellTask) solveEach(ctx context.Context, lo, hi *big.Int) pellResults {
	return func(yield func(*pellResult, error) bool) {
		for s, err := range t.equation.SolveRange(ctx, lo, hi) {
			if err != nil {
				yield(nil, withPellHint(err))
				return
			}
			result, err := t.choose(ctx, ctx, s.D, s.Solutions)
			if !yield(result, err) || err != nil {
				return
			}
		}
	}
}

// solveWithUnits is like solveEach, but also finds the units and regulators on all cores. It
// skips a D that has no regulator, such as a square, if regulators were asked for.
func (t *pellTask) solveWithUnits(ctx context.Context, lo, hi *big.Int) pellResults {
	solveRun := func(workerCtx context.Context, run []*big.Int) (results []*pellResult, _ error) {
		one := *t
		for _, d := range run {
			one.equation.D = d
			regulator, err := one.findRegulator(workerCtx)
			if errors.Is(err, rational.ErrInvalid) {
				continue
			}
			if err != nil {
				return results, atD(d, err)
			}
			result, err := one.solve(workerCtx, ctx, regulator)
			if err != nil {
				return results, atD(d, err)
			}
			results = append(results, result)
		}
		return results, nil
	}
	return ordered.Each(ctx, ordered.Integers(ctx, "D", lo, hi), solveRun)
}

// records yields the results whose least x exceeds all before it, each with that solution alone.
func records(results pellResults) pellResults {
	return func(yield func(*pellResult, error) bool) {
		record := new(big.Int)
		for r, err := range results {
			var least rational.Solution
			if err == nil {
				least, err = r.least()
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if least.X == nil || least.X.Cmp(record) <= 0 {
				continue
			}
			record.Set(least.X)
			r.solutions = document.List(least)
			if !yield(r, nil) {
				return
			}
		}
	}
}

// least returns the first solution of r. Its X is nil if there is none.
func (r *pellResult) least() (rational.Solution, error) {
	for s, err := range r.solutions {
		return s, err
	}
	return rational.Solution{}, nil
}
