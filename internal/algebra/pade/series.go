package pade

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
)

// Named maps the name of a function to its recurrence, which returns the Taylor coefficient
// that follows c.
var Named = map[string]func(ctx context.Context, c []arith.Frac) arith.Frac{
	"exp": func(ctx context.Context, c []arith.Frac) arith.Frac {
		if len(c) == 0 {
			return one
		}
		return c[len(c)-1].Mul(ctx, arith.SmallFrac(1, int64(len(c))))
	},
	"log1p": func(_ context.Context, c []arith.Frac) arith.Frac {
		if len(c) == 0 {
			return zero
		}
		return arith.SmallFrac(int64(len(c)%2*2-1), int64(len(c)))
	},
	"atan": odd(func(_ context.Context, _ []arith.Frac, n int64) arith.Frac { return arith.SmallFrac(2-n%4, n) }),
	// The integral of exp(−x²).
	"erf": odd(func(ctx context.Context, c []arith.Frac, n int64) arith.Frac {
		return c[n-2].Mul(ctx, arith.SmallFrac(2-n, n/2*n))
	}),
	// From tan′ = 1 + tan².
	"tan": odd(func(ctx context.Context, c []arith.Frac, n int64) arith.Frac {
		sum := zero
		for i := range n {
			sum = sum.Add(ctx, c[i].Mul(ctx, c[n-1-i]))
		}
		return sum.Mul(ctx, arith.SmallFrac(1, n))
	}),
}

// odd returns the recurrence of an odd function x + …, where at gives the coefficient of xⁿ for
// odd n ≥ 3.
func odd(at func(ctx context.Context, c []arith.Frac, n int64) arith.Frac) func(context.Context, []arith.Frac) arith.Frac {
	return func(ctx context.Context, c []arith.Frac) arith.Frac {
		switch {
		case len(c)%2 == 0:
			return zero
		case len(c) == 1:
			return one
		}
		return at(ctx, c, int64(len(c)))
	}
}
