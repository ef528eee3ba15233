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
	base, scale, offset := SplitAffine(x)
	if base.chain == nil {
		return c, false
	}
	c, ok = base.chain(ctx)
	if !ok {
		return c, false
	}
	return c.Then(ctx, arith.Matrix{
		A: arith.Mul(ctx, scale.Num, offset.Den), B: arith.Mul(ctx, offset.Num, scale.Den),
		C: arith.Zero, D: arith.Mul(ctx, scale.Den, offset.Den),
	}), true
}

// always returns the chain of a constant, in the form of one that may fail.
func always(chain func(context.Context) ball.Chain) func(context.Context) (ball.Chain, bool) {
	return func(ctx context.Context) (ball.Chain, bool) { return chain(ctx), true }
}

// HasExactTerms reports whether the terms of v come from integers or a pattern, with no enclosure.
func HasExactTerms(v Value) bool {
	x, formula := v.(*Real)
	return formula && x.isE() || !formula && !IsInterval(v)
}
