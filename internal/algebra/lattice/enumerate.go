package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// Enumeration, by the method of Fincke and Pohst
//
// Along the bₖ* of lll.go, which are orthogonal, v = Σ zᵢ·bᵢ has the length
//
//	|v|² = Σ (zₖ + Σ μᵢₖ·zᵢ)²·|bₖ*|², over all k, and i > k.
//
// Part k depends only on zₖ and the later coefficients, and no part is negative. So
// the search chooses them from the last to the first, and gives up a choice once the
// parts so far pass the limit. Part k grows as zₖ moves away from −Σ μᵢₖ·zᵢ, so it
// walks out from there both ways, and each way ends at its first failure. Each part
// is rounded down: that misses nothing, and lets through less than 1 for each row.
//
// For the rows (2, 0) and (1, 2), |v|² = 4·(z₀ + z₁/2)² + 4·z₁². With the limit 5,
// z₁ = 0 allows z₀ = 1, which is (2, 0). Then z₁ = 1 leaves 1 for the other part, and
// allows z₀ = 0 and −1, which are (1, 2) and (−1, 2). And z₁ = 2 is too much by itself.
// The last coefficient that is not zero is kept positive, which picks one of ±v.

// Enumerate calls visit with one of ±v for every v ≠ 0 with |v|² ≤ limit, and possibly a few
// more. The result of visit is the new limit, which must not grow. A negative limit ends the
// search.
func (b Basis) Enumerate(ctx context.Context, limit *big.Int, visit func(Vector) *big.Int) {
	zeros := func(n int) Vector { return slices.Repeat(Vector{arith.Zero}, n) }
	s := search{ctx: ctx, basis: b, limit: limit, visit: visit}
	s.extend(choice{v: zeros(len(b.Rows[0])), offsets: zeros(len(b.Rows)), length: arith.Zero, zero: true})
}

// A search holds the state of one call of Enumerate.
type search struct {
	ctx   context.Context
	basis Basis
	limit *big.Int
	visit func(Vector) *big.Int
}

// A choice is the coefficients zᵢ of the rows from len(offsets) on.
type choice struct {
	v       Vector     // Σ zᵢ·bᵢ
	offsets []*big.Int // Σ zᵢ·lambda[i][k], for each row k still to be chosen
	length  *big.Int   // the sum of their parts, each rounded down
	zero    bool       // whether all of them are 0
}

// extend visits the short vectors that complete c.
func (s *search) extend(c choice) {
	if len(c.offsets) == 0 {
		if !c.zero {
			s.limit = s.visit(c.v)
		}
		return
	}
	ctx := s.ctx
	b := &s.basis
	k := len(c.offsets) - 1
	// In integers, part k is (d[k+1]·z + offsets[k])² / (d[k]·d[k+1]).
	d := b.d[k+1]
	denominator := arith.Mul(ctx, b.d[k], d)
	try := func(z *big.Int) bool {
		t := arith.Add(arith.Mul(ctx, d, z), c.offsets[k])
		part := arith.Div(ctx, arith.Mul(ctx, t, t), denominator)
		length := arith.Add(c.length, part)
		if length.Cmp(s.limit) > 0 {
			return false
		}
		s.extend(choice{
			v:       Plus(ctx, c.v, z, b.Rows[k]),
			offsets: Plus(ctx, c.offsets[:k], z, b.lambda[k]),
			length:  length,
			zero:    c.zero && z.Sign() == 0,
		})
		return true
	}
	up := arith.Neg(arith.Div(ctx, c.offsets[k], d)) // the least z with t ≥ 0
	down := arith.Sub(up, arith.One)
	rising, falling := true, !c.zero
	for rising || falling {
		if rising {
			rising = try(up)
			up = arith.Add(up, arith.One)
		}
		if falling {
			falling = try(down)
			down = arith.Sub(down, arith.One)
		}
	}
}
