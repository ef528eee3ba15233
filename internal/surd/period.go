package surd

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxPeriod is the longest period that is written out in machine words.
const MaxPeriod = 100_000_000

// bytesPerTerm is the memory that a term of a period takes while the list grows.
const bytesPerTerm = 12

// Reach returns the number of steps of w that take about as long as MaxPeriod steps in machine
// words.
func (w Walker) Reach() int {
	if w.Root.BitLen() <= WordRootBits {
		return MaxPeriod
	}
	return MaxPeriod / (50 + w.Root.BitLen()/128)
}

// Period returns the preperiod and the shortest period of the irrational s.
func (s Surd) Period(ctx context.Context) (head, period arith.Terms, err error) {
	w := s.Walk(ctx)
	for !w.Reduced() {
		head.Append(w.Step(ctx))
		if head.Len() > w.Reach() {
			return head, period, TooLong(w.Reach())
		}
	}
	n, _, err := w.Cycle(ctx, false)
	if err != nil {
		return head, period, err
	}
	err = memory.Afford(ctx, bytesPerTerm*float64(n), "the period")
	if err != nil {
		return head, period, err
	}
	period, _, err = expand.Take(ctx, &w, n)
	return head, period, err
}

// TooLong returns the error for a period of more than limit terms.
func TooLong(limit int) error {
	return fault.New(fault.ErrTooLarge, "the period does not close within %d terms, the limit for a surd of this size", limit)
}

// Cycle returns the number of steps until the reduced tail w recurs. If untilOne is set, it
// also stops at a tail with Q = 1, and one reports whether it did.
func (w Walker) Cycle(ctx context.Context, untilOne bool) (n int, one bool, err error) {
	return w.CycleWithin(ctx, untilOne, w.Reach())
}

// CycleWithin is Cycle for at most limit steps.
func (w Walker) CycleWithin(ctx context.Context, untilOne bool, limit int) (n int, one bool, err error) {
	words, fits := w.Words()
	if fits {
		return words.cycle(ctx, untilOne, limit)
	}
	return w.cycle(ctx, untilOne, limit)
}

// cycle is Cycle in big integers, for at most limit steps.
func (w Walker) cycle(ctx context.Context, untilOne bool, limit int) (n int, one bool, err error) {
	at := w
	for n < limit {
		if untilOne && arith.IsOne(at.Q) {
			return n, true, nil
		}
		at.Step(ctx)
		n++
		if at.Same(w) {
			return n, false, nil
		}
	}
	return n, false, TooLong(limit)
}

// cycle is Cycle in machine words, for at most limit steps.
func (w WordWalker) cycle(ctx context.Context, untilOne bool, limit int) (n int, one bool, err error) {
	at := w
	for n < limit {
		if untilOne && at.Q == 1 {
			return n, true, nil
		}
		at, _ = at.Step()
		n++
		if at.P == w.P && at.Q == w.Q {
			return n, false, nil
		}
		if n%expand.Batch == 0 {
			work.Check(ctx)
		}
	}
	return n, false, TooLong(limit)
}

// FixedPoint returns the value of a convergent, purely periodic continued fraction whose period
// has the matrix m. It is the attracting fixed point of m: the root of Cx² + (D − A)x − B at
// which Cx + D = (trace ± √disc)/2 is the dominant eigenvalue.
func FixedPoint(ctx context.Context, m arith.Matrix) Surd {
	trace := arith.Add(m.A, m.D)
	return Root(ctx, m.C, arith.Sub(m.D, m.A), arith.Neg(m.B), trace.Sign())
}
