package poly

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Differences returns the first of the values, the first of their differences, the first of
// the differences of those, and so on. For 1, 4, 9, 16 that is 1, 3, 2, 0.
func Differences(ctx context.Context, values []arith.Frac) []arith.Frac {
	table := slices.Clone(values)
	for order := 1; order < len(table); order++ {
		work.Check(ctx)
		for i := len(table) - 1; i >= order; i-- {
			table[i] = table[i].Sub(ctx, table[i-1])
		}
	}
	return table
}

// Through returns the polynomial of least degree that has the values at first, first+1, ….
// It is Newton's sum of the k-th difference times the binomial coefficient (x − first, k).
func Through(ctx context.Context, first int, values []arith.Frac) Poly {
	var f Poly
	for k, difference := range slices.Backward(Differences(ctx, values)) {
		factor := New(arith.SmallFrac(int64(-first-k), int64(k+1)), arith.SmallFrac(1, int64(k+1)))
		f = f.Mul(ctx, factor).Add(ctx, New(difference))
	}
	return f
}

// Compose returns f(g).
func (f Poly) Compose(ctx context.Context, g Poly) Poly {
	var sum Poly
	for _, c := range slices.Backward(f) {
		sum = sum.Mul(ctx, g).Add(ctx, New(c))
	}
	return sum
}

// Equal reports whether f and g are the same polynomial.
func (f Poly) Equal(g Poly) bool { return slices.EqualFunc(f, g, arith.Frac.Equal) }
