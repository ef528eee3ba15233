package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// Enumerate passes visit one of ±v for every vector v ≠ 0 whose squared length is
// at most limit, and maybe a few more. Visit returns the limit from then on, which
// must not grow; a negative one ends the search.
//
// This is the search of Fincke and Pohst, from the last coefficient to the first,
// nearest values first. Each part of a length is rounded down, so nothing is missed.
func (b Basis) Enumerate(ctx context.Context, limit *big.Int, visit func(Vector) *big.Int) {
	var search func(k int, v Vector, offsets []*big.Int, length *big.Int, leading bool)
	search = func(k int, v Vector, offsets []*big.Int, length *big.Int, leading bool) {
		if k < 0 {
			if !leading {
				limit = visit(v)
			}
			return
		}
		// Coefficient z adds (d[k+1]·z + offsets[k])² / (d[k]·d[k+1]) to the length.
		d := b.d[k+1]
		volume := arith.Mul(ctx, b.d[k], d)
		try := func(z *big.Int) bool {
			t := arith.Add(arith.Mul(ctx, d, z), offsets[k])
			longer := arith.Add(length, arith.Div(ctx, arith.Mul(ctx, t, t), volume))
			if longer.Cmp(limit) > 0 {
				return false
			}
			search(k-1, Plus(ctx, v, z, b.Rows[k]), Plus(ctx, offsets[:k], z, b.lambda[k]), longer, leading && z.Sign() == 0)
			return true
		}
		up := arith.Neg(arith.Div(ctx, offsets[k], d))
		down := arith.Sub(up, arith.One)
		for rising, falling := true, !leading; rising || falling; up, down = arith.Add(up, arith.One), arith.Sub(down, arith.One) {
			rising, falling = rising && try(up), falling && try(down)
		}
	}
	zeros := func(n int) Vector { return slices.Repeat(Vector{arith.Zero}, n) }
	search(len(b.Rows)-1, zeros(len(b.Rows[0])), zeros(len(b.Rows)), arith.Zero, true)
}
