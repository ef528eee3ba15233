package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// ChainOf returns v as a product of small matrices, if it is known as one.
func ChainOf(ctx context.Context, v Value) (c ball.Chain, ok bool) {
	x, formula := v.(*Real)
	if !formula || x.isE() {
		return c, false
	}
	base, m := splitHomography(ctx, x)
	if base.chain == nil {
		return c, false
	}
	c, ok = base.chain(ctx)
	if !ok {
		return c, false
	}
	return c.Then(ctx, m), true
}

// splitHomography writes x as (A·base + B)/(C·base + D), with the simplest base that it sees.
func splitHomography(ctx context.Context, x *Real) (base *Real, m arith.Matrix) {
	switch {
	case x.shape == affine:
		inner, scale, offset := SplitAffine(x)
		base, m = splitHomography(ctx, inner)
		return base, affineMatrix(ctx, scale, offset).Mul(ctx, m)
	case x.shape == power && IsFormula(x.args[0]) && Is(x.args[1], Rational{One.Neg()}):
		base, m = splitHomography(ctx, x.args[0].(*Real))
		return base, arith.Matrix{A: m.C, B: m.D, C: m.A, D: m.B}
	case x.shape != quotient || !IsFormula(x.args[1]):
		return x, arith.Identity()
	}
	base, below := splitHomography(ctx, x.args[1].(*Real))
	switch numerator := x.args[0].(type) {
	case Rational:
		return base, arith.Matrix{A: arith.Zero, B: numerator.Num, C: numerator.Den, D: arith.Zero}.Mul(ctx, below)
	case *Real:
		other, above := splitHomography(ctx, numerator)
		if other.key == base.key && above.C.Sign() == 0 && below.C.Sign() == 0 {
			denominators := arith.Matrix{A: below.D, B: arith.Zero, C: arith.Zero, D: above.D}
			return base, denominators.Mul(ctx, arith.Matrix{A: above.A, B: above.B, C: below.A, D: below.B})
		}
	}
	return x, arith.Identity()
}

// affineMatrix returns the matrix of t ↦ scale·t + offset.
func affineMatrix(ctx context.Context, scale, offset arith.Frac) arith.Matrix {
	return arith.Matrix{
		A: arith.Mul(ctx, scale.Num, offset.Den), B: arith.Mul(ctx, offset.Num, scale.Den),
		C: arith.Zero, D: arith.Mul(ctx, scale.Den, offset.Den),
	}
}

// A FracChain gives a function at a fraction as a product of small matrices, if it can.
type FracChain func(context.Context, arith.Frac) (ball.Chain, bool)

// At returns the Chain of an [Enclosure] of the function at x, which is nil unless x is rational.
func (f FracChain) At(x Value) func(context.Context) (ball.Chain, bool) {
	r, rational := x.(Rational)
	if !rational {
		return nil
	}
	return func(ctx context.Context) (ball.Chain, bool) { return f(ctx, r.Frac) }
}

// WithChain returns the new constant x, which is offset plus the real that chain may give.
func (x *Real) WithChain(offset arith.Frac, chain func(context.Context) (ball.Chain, bool)) *Real {
	x.chain = func(ctx context.Context) (ball.Chain, bool) {
		c, ok := chain(ctx)
		if !ok {
			return c, false
		}
		return c.Then(ctx, affineMatrix(ctx, One.Frac, offset)), true
	}
	return x
}

// always returns the chain of a constant, in the form of one that may fail.
func always(chain func(context.Context) ball.Chain) func(context.Context) (ball.Chain, bool) {
	return func(ctx context.Context) (ball.Chain, bool) { return chain(ctx), true }
}

// HasExactTerms reports whether the terms of v come from integers or a pattern, with no enclosure.
func HasExactTerms(v Value) bool {
	_, patterned := PatternOf(v)
	return patterned || !IsFormula(v) && !IsInterval(v)
}
