package approx

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Simplest returns the simplest fraction from lo to hi, ends included.
func Simplest(ctx context.Context, lo, hi number.Value) (f arith.Frac, err error) {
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
	f, ok := shortSimplest(ctx, lo, hi)
	if ok {
		return f, nil
	}
	return simplestByBrackets(ctx, lo, hi, 64+2*width.Effort().Size)
}

// shortSimplest finds a short answer when lo or hi is too large, or too near a fraction, to
// compute exactly. It replaces them with proxies that have the same short fractions between
// them. If the simplest fraction between the proxies is short, it is the answer, since any
// simpler one would be short too.
func shortSimplest(ctx context.Context, lo, hi number.Value) (f arith.Frac, ok bool) {
	const (
		longBits  = 1 << 18 // shorter ends are cheap to compute exactly
		shortBits = 1 << 14
	)
	proxy := func(x number.Value) number.Value {
		if x.Effort().Size < longBits {
			return x
		}
		return number.Clamped(ctx, number.Widened(ctx, x, shortBits), shortBits)
	}
	mildLo, mildHi := proxy(lo), proxy(hi)
	if mildLo == lo && mildHi == hi {
		return f, false
	}
	// Each end moves only within the gap between two short fractions, but may pass the
	// other end there.
	order, err := number.Cmp(ctx, mildLo, mildHi)
	if err != nil || order >= 0 {
		return f, false
	}
	f, err = simplestByBrackets(ctx, mildLo, mildHi, 64)
	return f, err == nil && f.Height() <= shortBits
}

// simplestByBrackets returns the simplest fraction between outer bounds on lo and hi. It raises
// the precision from prec bits until that fraction is proven to lie in [lo, hi].
func simplestByBrackets(ctx context.Context, lo, hi number.Value, prec int) (f arith.Frac, err error) {
	const question = "the simplest fraction"
	var upperErr error
	lowerErr := number.Bracket(ctx, lo, prec, question, func(outerLo, innerLo arith.Frac) bool {
		// The upper end is bracketed as tightly as the lower one, and more tightly only while
		// it alone is undecided.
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
