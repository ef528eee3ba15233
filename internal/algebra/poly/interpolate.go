package poly

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Interpolate looks for a rational function that has values at first, first+1, …, with at least
// two values to spare. It may fail if two inverse differences happen to agree.
//
// This is Thiele's method. With x₀ = first, write f(x) = f(x₀) + (x − x₀)/g(x). The other
// values of f give those of g, which is treated likewise, until a constant is left. For
// the values 0, 1/2, 2/3, 3/4, 4/5 from 0 on, g has 2, 3, 4, 5 and the next has 1, 1, 1.
// So f(x) = 0 + x/(2 + (x − 1)/1).
func Interpolate(ctx context.Context, first int, values []arith.Frac) (r Ratio, ok bool) {
	v := slices.Clone(values)
	for k := 0; k+2 < len(v); k++ {
		work.Check(ctx)
		rest := v[k+1:]
		differs := func(x arith.Frac) bool { return !x.Equal(v[k]) }
		if !slices.ContainsFunc(rest, differs) {
			return thiele(ctx, first, v[:k+1]), true
		}
		if slices.ContainsFunc(rest, v[k].Equal) {
			break
		}
		for i, x := range rest {
			rest[i] = arith.SmallFrac(int64(i+1), 1).Div(ctx, x.Sub(ctx, v[k]))
		}
	}
	return Ratio{}, false
}

// thiele returns c₀ + (x − first)/(c₁ + (x − first − 1)/(c₂ + …)).
func thiele(ctx context.Context, first int, c []arith.Frac) Ratio {
	num, den := FromInts(arith.One), Poly(nil)
	for k, term := range slices.Backward(c) {
		offset := New(arith.SmallFrac(int64(-first-k), 1), arith.Whole(arith.One))
		num, den = num.Scale(ctx, term).Add(ctx, den.Mul(ctx, offset)), num
	}
	return NewRatio(ctx, num, den)
}
