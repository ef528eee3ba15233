// Package approx finds the best fractions under bounds, and enumerates Farey sequences. Each
// algorithm works on a rational, and number.Throughout extends it to other numbers.
package approx

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// lastWithin returns the matrix of the last convergent of x with a denominator of at most
// limit ≥ 1, and whether that convergent equals x.
func lastWithin(ctx context.Context, x arith.Frac, limit *big.Int) (m arith.Matrix, exact bool) {
	whole, v := arith.DivMod(ctx, x.Num, x.Den)
	u := x.Den // the tail of x is u/v
	m = arith.Identity().Push(ctx, whole)
	for v.Sign() != 0 {
		// Steps whose matrix has entries below 2^room take q to less than 2q·2^room.
		room := limit.BitLen() - m.C.BitLen() - 2
		if room > 64 {
			var steps arith.Matrix
			steps, u, v = arith.Reduce(ctx, u, v, max(u.BitLen()-room, 0), new(arith.Terms))
			m = m.Mul(ctx, steps)
		}
		if u.BitLen()-v.BitLen() > limit.BitLen() {
			return m, false // too large a term to be worth computing
		}
		term, rest := arith.DivMod(ctx, u, v)
		next := m.Push(ctx, term)
		if next.C.Cmp(limit) > 0 {
			return m, false
		}
		m = next
		u, v = v, rest
	}
	return m, true
}

// pushWithin appends to m the greatest term that keeps the denominator within limit.
func pushWithin(ctx context.Context, m arith.Matrix, limit *big.Int) arith.Matrix {
	term := arith.Div(ctx, arith.Sub(limit, m.D), m.C)
	return m.Push(ctx, term)
}

// negateBefore negates the second column of m, so that the next term pushed gives a fraction on
// the other side of its convergent.
func negateBefore(m arith.Matrix) arith.Matrix {
	return arith.Matrix{A: m.A, B: arith.Neg(m.B), C: m.C, D: arith.Neg(m.D)}
}

// Neighbours returns the nearest fractions on either side of x with denominators
// of at most limit ≥ 1. If x is such a fraction, both are x, unless strict is set.
//
// One is the last convergent a/b within the limit, and the other the last
// semiconvergent c/d after it. They lie on either side of x with |ad − bc| = 1, so
// any fraction between them has a denominator of at least b + d, which is past the
// limit. For 21/47 = [0; 2, 4, 5] and the limit 8, they are 1/2 and [0; 2, 3] = 3/7.
func Neighbours(ctx context.Context, x arith.Frac, limit *big.Int, strict bool) (below, above arith.Frac) {
	if !strict && x.Den.Cmp(limit) <= 0 {
		return x, x
	}
	m, exact := lastWithin(ctx, x, limit)
	semi := pushWithin(ctx, m, limit).Convergent()
	opposite := m.Convergent()
	if exact {
		opposite = pushWithin(ctx, negateBefore(m), limit).Convergent()
	}
	if m.Det() > 0 {
		return semi, opposite
	}
	return opposite, semi
}

// Bezout returns g = gcd(p, q), and the x and y with px + qy = g and the least |x|. By the
// determinant identity, they come from the convergent before p/q.
func Bezout(ctx context.Context, p, q *big.Int) (g, x, y *big.Int) {
	if q.Sign() == 0 {
		return arith.Abs(p), big.NewInt(int64(p.Sign())), arith.Zero
	}
	ratio := arith.Frac{Num: p, Den: q} // Euclid's algorithm needs no lowest terms
	if q.Sign() < 0 {
		ratio = arith.Frac{Num: arith.Neg(p), Den: arith.Neg(q)}
	}
	m, _ := lastWithin(ctx, ratio, ratio.Den)
	sign := big.NewInt(int64(q.Sign() * m.Det()))
	g = arith.Div(ctx, ratio.Den, m.C)
	x = arith.Mul(ctx, m.D, sign)
	y = arith.Neg(arith.Mul(ctx, m.B, sign))
	return g, x, y
}
