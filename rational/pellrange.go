package rational

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/ordered"
)

// A RangeSolution is the least solution of x² − Dy² = 1.
type RangeSolution struct{ D, X, Y *big.Int }

// PellRange yields the least solution of x² − dy² = 1 for each d from lo to hi,
// in order. It skips each d that has none. It is several times faster than
// calling [Pell] in a loop.
//
// PellRange computes ahead on all cores, in constant memory. Its goroutines
// exit before the iteration ends.
func PellRange(ctx context.Context, lo, hi *big.Int) iter.Seq2[RangeSolution, error] {
	return overRange(ctx, lo, hi, func(ctx context.Context, run []*big.Int) ([]RangeSolution, error) {
		sweep := sweeps.Get().(*pell.Sweep)
		defer sweeps.Put(sweep)
		solutions := make([]RangeSolution, 0, len(run))
		for _, d := range run {
			work.Check(ctx)
			xy := new([2]big.Int)
			found, err := sweep.Least(ctx, &xy[0], &xy[1], d)
			if err != nil {
				return solutions, err
			}
			if found {
				solutions = append(solutions, RangeSolution{d, &xy[0], &xy[1]})
			}
		}
		return solutions, nil
	})
}

// sweeps keeps the scratch space of one run for the next.
var sweeps = sync.Pool{New: func() any { return new(pell.Sweep) }}

// RangeSolutions holds the solutions for one D of [PellEquation.SolveRange].
type RangeSolutions struct {
	D         *big.Int
	Solutions PellSolutions
}

// SolveRange yields the result of [PellEquation.Solve] for each d from lo to
// hi, in order, with d in place of eq.D. A d with no solution yields an empty
// set and a nil error. Any other error names its d and ends the iteration.
// SolveRange uses all cores, as [PellRange] does.
func (eq PellEquation) SolveRange(ctx context.Context, lo, hi *big.Int) iter.Seq2[RangeSolutions, error] {
	own, refused := eq.copied()
	return overRange(ctx, lo, hi, func(ctx context.Context, run []*big.Int) ([]RangeSolutions, error) {
		if refused != nil {
			return nil, atD(run[0], refused)
		}
		all := make([]RangeSolutions, 0, len(run))
		for _, d := range run {
			work.Check(ctx)
			one := own
			one.D = arith.Copy(d)
			found, err := one.Solve(ctx)
			if err != nil {
				return all, atD(d, err)
			}
			solutions, err := withLeast(ctx, found)
			if err != nil {
				return all, atD(d, err)
			}
			all = append(all, RangeSolutions{d, solutions})
		}
		return all, nil
	})
}

func atD(d *big.Int, err error) error {
	place := "D = " + FormatInt(d)
	return fmt.Errorf("%s: %w", place, err)
}

// overRange splits the integers from lo to hi into runs, calls solve on the
// runs in parallel, and yields the results in order.
func overRange[T any](ctx context.Context, lo, hi *big.Int, solve func(context.Context, []*big.Int) ([]T, error)) iter.Seq2[T, error] {
	if lo == nil || hi == nil {
		return sequence(ctx, func(func(T) bool) error { return errNil })
	}
	integers := ordered.Integers(ctx, "D", arith.Copy(lo), arith.Copy(hi))
	return sequence(ctx, func(emit func(T) bool) error {
		for found, err := range ordered.Each(ctx, integers, solve) {
			if err != nil || !emit(found) {
				return err
			}
		}
		return nil
	})
}
