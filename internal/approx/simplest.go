package approx

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Simplest returns the simplest fraction from lo to hi, ends included. It is
// that of brackets just outside the ends, once it is also inside them.
func Simplest(ctx context.Context, lo, hi number.Value) (f arith.Frac, err error) {
	const question = "the simplest fraction"
	width, err := number.Sub(ctx, hi, lo)
	if err != nil {
		return f, err
	}
	sign, err := number.Sign(ctx, width)
	if err != nil {
		return f, err
	}
	_, rational := lo.(number.Rational)
	switch {
	case sign < 0:
		return f, fault.New(fault.ErrInvalid, "the interval is empty: its lower end is above its upper end")
	case sign == 0 && !rational:
		return f, fault.New(fault.ErrNoSolution, "the interval is one point, which is not known to be rational")
	}
	var upperErr error
	lowerErr := number.Bracket(ctx, lo, 64+2*width.Effort().Size, question, func(outerLo, innerLo arith.Frac) bool {
		// The upper end is bracketed as tightly as the lower one, and then further
		// only while it alone is in the way.
		clearsLo := false
		upperErr = number.Bracket(ctx, hi, 64+outerLo.Height(), question, func(innerHi, outerHi arith.Frac) bool {
			f = expand.Simplest(ctx, outerLo, outerHi)
			clearsLo = innerLo.Cmp(ctx, f) <= 0
			return !clearsLo || f.Cmp(ctx, innerHi) <= 0
		})
		return clearsLo || upperErr != nil
	})
	if upperErr != nil {
		return f, upperErr
	}
	return f, lowerErr
}
