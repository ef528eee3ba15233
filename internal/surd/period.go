package surd

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/work"
)

// MaxPeriod is the longest period that is written out in machine words.
const MaxPeriod = 100_000_000

// Reach returns how many steps of w take about as long as MaxPeriod steps in
// machine words.
func (w Walker) Reach() int {
	if w.Root.BitLen() <= 63 {
		return MaxPeriod
	}
	return MaxPeriod / (50 + w.Root.BitLen()/128)
}

// Period returns the terms of the irrational s before its period, and its
// shortest period.
func (s Surd) Period(ctx context.Context) (head, period arith.Terms, err error) {
	w := s.Walk(ctx)
	for !w.Reduced() {
		if head.Append(w.Step(ctx)); head.Len() > w.Reach() {
			return head, period, TooLong(w.Reach())
		}
	}
	n, ok := w.periodLength(ctx)
	if !ok {
		return head, period, TooLong(w.Reach())
	}
	if err := work.Afford(ctx, 12*float64(n), "the period"); err != nil {
		return head, period, err
	}
	period, _, err = expand.Take(ctx, &w, n)
	return head, period, err
}

// TooLong returns the error for a period that does not close within the limit.
func TooLong(limit int) error {
	return fault.New(fault.ErrTooLarge, "the period does not close within %d terms, the limit for a surd of this size", limit)
}

// periodLength counts the steps until a reduced tail returns.
func (w Walker) periodLength(ctx context.Context) (n int, ok bool) {
	limit := w.Reach()
	if start, fits := w.Words(); fits {
		for at := start; n < limit; {
			at, _ = at.Step()
			if n++; at.P == start.P && at.Q == start.Q {
				return n, true
			}
			if n%expand.Batch == 0 {
				work.Check(ctx)
			}
		}
		return n, false
	}
	for at := w; n < limit; {
		at.Step(ctx)
		if n++; at.Same(w) {
			return n, true
		}
	}
	return n, false
}

// FixedPoint returns the value of a purely periodic continued fraction whose
// period has the matrix m: the root of Cx² + (D − A)x − B that repeating m draws
// other points to. It reports false if there is no such point.
func FixedPoint(ctx context.Context, m arith.Matrix) (Surd, bool) {
	trace := arith.Add(m.A, m.D)
	if m.C.Sign() == 0 || trace.Sign() == 0 || m.Det() > 0 && trace.CmpAbs(big.NewInt(2)) < 0 {
		return Surd{}, false
	}
	// There Cx + D = (trace ± √disc)/2 is the eigenvalue of greater size.
	return Root(ctx, m.C, arith.Sub(m.D, m.A), arith.Neg(m.B), trace.Sign()), true
}
