// Package approx finds the best fractions under bounds, and walks the Farey
// sequences. Each algorithm works on a rational, and number.Throughout carries
// it to every other kind of number.
package approx

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// lastWithin returns the matrix of the terms of x up to its last convergent with
// a denominator of at most limit ≥ 1, and whether that convergent is x.
func lastWithin(ctx context.Context, x arith.Frac, limit *big.Int) (m arith.Matrix, exact bool) {
	a, v := arith.DivMod(ctx, x.Num, x.Den)
	m, u := arith.Identity().Push(ctx, a), x.Den
	for v.Sign() != 0 {
		// A matrix with entries below 2^room at most doubles q·2^room.
		if room := limit.BitLen() - m.C.BitLen() - 2; room > 64 {
			var steps arith.Matrix
			steps, u, v = arith.Reduce(ctx, u, v, max(u.BitLen()-room, 0), new(arith.Terms))
			m = m.Mul(ctx, steps)
		}
		if u.BitLen()-v.BitLen() > limit.BitLen() {
			return m, false // too large a term to be worth computing
		}
		a, r := arith.DivMod(ctx, u, v)
		next := m.Push(ctx, a)
		if next.C.Cmp(limit) > 0 {
			return m, false
		}
		m, u, v = next, v, r
	}
	return m, true
}

// toward returns the last semiconvergent after m with a denominator within limit.
func toward(ctx context.Context, m arith.Matrix, limit *big.Int) arith.Frac {
	return m.Push(ctx, arith.Div(ctx, arith.Sub(limit, m.D), m.C)).Convergent()
}

// Neighbours returns the nearest fractions on either side of x with denominators
// of at most limit ≥ 1. If x is such a fraction, both are x, unless strict is
// set. Otherwise one is the last convergent within the limit, and the other the
// last semiconvergent after it.
func Neighbours(ctx context.Context, x arith.Frac, limit *big.Int, strict bool) (below, above arith.Frac) {
	if !strict && x.Den.Cmp(limit) <= 0 {
		return x, x
	}
	m, exact := lastWithin(ctx, x, limit)
	below, above = m.Convergent(), toward(ctx, m, limit)
	if exact { // the other form of x gives the other side
		below = toward(ctx, arith.Matrix{A: m.A, B: arith.Neg(m.B), C: m.C, D: arith.Neg(m.D)}, limit)
	}
	if m.Det() > 0 {
		return above, below
	}
	return below, above
}

// Bezout returns g = gcd(p, q) and the least x and y with px + qy = g. They are
// the convergent before p/q, by the determinant identity.
func Bezout(ctx context.Context, p, q *big.Int) (g, x, y *big.Int) {
	if q.Sign() == 0 {
		return arith.Abs(p), big.NewInt(int64(p.Sign())), arith.Zero
	}
	sign := big.NewInt(int64(q.Sign()))
	m, _ := lastWithin(ctx, arith.Frac{Num: arith.Mul(ctx, p, sign), Den: arith.Abs(q)}, arith.Abs(q))
	sign.Mul(sign, big.NewInt(int64(m.Det())))
	return arith.Div(ctx, arith.Abs(q), m.C), arith.Mul(ctx, m.D, sign), arith.Neg(arith.Mul(ctx, m.B, sign))
}
