package poly

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Translate returns f(x + k), for an integer polynomial.
func (f Poly) Translate(ctx context.Context, k int) Poly {
	coefficients := make([]*big.Int, len(f))
	for i, c := range f {
		coefficients[i] = arith.Copy(c.Num)
	}
	// Each pass divides by x − k, and leaves the next coefficient as the remainder.
	step, product := big.NewInt(int64(k)), new(big.Int)
	for done := range f.Degree() {
		work.Check(ctx)
		for i := f.Degree() - 1; i >= done; i-- {
			product.Mul(coefficients[i+1], step)
			coefficients[i].Add(coefficients[i], product)
		}
	}
	return FromInts(coefficients...)
}

// SignSettles returns an n from 1 to last such that the integer polynomial f has the sign of
// its leading coefficient at every x ≥ n. It returns 0 if it finds none.
//
// That holds if f(n) is not zero and no coefficient of f(x + n) has the other sign. This
// in turn stays true as n grows, so bisection finds the least such n. For x² − 5x + 5,
// n = 3 gives x² + x − 1, and n = 4 gives x² + 3x + 1.
func (f Poly) SignSettles(ctx context.Context, last int) int {
	sign := f.Lead().Sign()
	opposes := func(c arith.Frac) bool { return c.Sign()*sign < 0 }
	settled := func(n int) bool {
		moved := f.Translate(ctx, n)
		return moved.At(0).Sign() == sign && !slices.ContainsFunc(moved, opposes)
	}
	last = min(last, 1<<min(f.PositiveRootBound(), 30))
	if !settled(last) {
		return 0
	}
	return 1 + sort.Search(last-1, func(i int) bool { return settled(i + 1) })
}
