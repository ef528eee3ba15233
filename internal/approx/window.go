package approx

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

// belowInWindow returns the p/q ≤ x with first ≤ q ≤ last that is closest to x,
// or else that has the least qx − p.
//
// For x = n/d, let r(q) = qn mod d, so that x − p/q = r/(qd). A q is beaten by
// any larger one with no larger r, so only the record lows of r matter, as q
// falls from last. From one record the next is q − δ for the least δ whose own
// residue s is in 1 … r. Those δ are the denominators of the semiconvergents
// below x, which Euclid's algorithm gives in order, and each is used as often as
// it fits. The records form a convex chain, so r/q falls and then rises.
func belowInWindow(ctx context.Context, x arith.Frac, first, last *big.Int, residual bool) (p, q *big.Int) {
	mod := func(a, b *big.Int) *big.Int {
		_, r := arith.DivMod(ctx, a, b)
		return r
	}
	plus := func(a, k, b *big.Int) *big.Int { return arith.Add(a, arith.Mul(ctx, k, b)) }
	q, r := last, mod(arith.Mul(ctx, last, x.Num), x.Den)
	delta, s := arith.One, mod(x.Num, x.Den) // δn ≡ s
	other, t := arith.Zero, x.Den            // other·n ≡ −t
walk:
	for r.Sign() > 0 && t.Sign() > 0 && delta.Cmp(arith.Sub(q, first)) <= 0 {
		switch {
		case s.Cmp(r) <= 0:
			clearlyBetter := s.BitLen()+q.BitLen() > r.BitLen()+delta.BitLen()+1
			if !residual && !clearlyBetter && arith.Mul(ctx, s, q).Cmp(arith.Mul(ctx, r, delta)) <= 0 {
				break walk
			}
			k := arith.Neg(arith.Min(arith.Div(ctx, r, s), arith.Div(ctx, arith.Sub(q, first), delta)))
			q, r = plus(q, k, delta), plus(r, k, s)
		case s.Cmp(t) > 0:
			k := arith.Min(arith.Neg(arith.Div(ctx, arith.Sub(r, s), t)), arith.Div(ctx, arith.Sub(s, arith.One), t))
			delta, s = plus(delta, k, other), plus(s, arith.Neg(k), t)
		default:
			k, rest := arith.DivMod(ctx, t, s)
			other, t = plus(other, k, delta), rest
		}
	}
	return arith.Div(ctx, arith.Mul(ctx, q, x.Num), x.Den), q
}

// A Small is p/q in machine words, not always in lowest terms.
type Small struct{ P, Q uint64 }

// Cmp returns the sign of x − y.
func (x Small) Cmp(y Small) int { return compareProducts(x.P, y.Q, y.P, x.Q) }

// Frac returns x in lowest terms.
func (x Small) Frac(ctx context.Context) arith.Frac {
	return arith.NewFrac(ctx, new(big.Int).SetUint64(x.P), new(big.Int).SetUint64(x.Q))
}

// compareProducts returns the sign of ab − cd.
func compareProducts(a, b, c, d uint64) int {
	h1, l1 := bits.Mul64(a, b)
	h2, l2 := bits.Mul64(c, d)
	switch {
	case h1 == h2 && l1 == l2:
		return 0
	case h1 < h2 || h1 == h2 && l1 < l2:
		return -1
	}
	return 1
}

// Below is belowInWindow in machine words, for 0 ≤ x ≤ 1.
func (x Small) Below(first, last uint64) Small {
	scaled := func(q uint64) (p, r uint64) {
		hi, lo := bits.Mul64(q, x.P)
		return bits.Div64(hi, lo, x.Q)
	}
	p, r := scaled(last)
	q, delta, s, other, t := last, uint64(1), x.P, uint64(0), x.Q
	for r > 0 && t > 0 && delta <= q-first && (s > r || compareProducts(s, q, r, delta) > 0) {
		switch {
		case s <= r:
			k := min(r/s, (q-first)/delta)
			q, r = q-k*delta, r-k*s
		case s > t:
			k := min((s-r-1)/t+1, (s-1)/t)
			delta, s = delta+k*other, s-k*t
		default:
			other, t = other+t/s*delta, t%s
		}
	}
	if q != last {
		p, _ = scaled(q)
	}
	return Small{p, q}
}

// Above is Below for the other side.
func (x Small) Above(first, last uint64) Small {
	y := Small{x.Q - x.P, x.Q}.Below(first, last)
	return Small{y.Q - y.P, y.Q}
}

// Closest returns the fraction nearest to x with p ≤ maxNum and 1 ≤ q ≤ maxDen,
// where all four words are below 2⁶³. A tie goes to the smaller denominator, and
// then to the larger value if up is set, and else to the smaller.
func (x Small) Closest(maxNum, maxDen uint64, up bool) Small {
	// Each convergent comes with its residual |qx − p|, times x.Q.
	last, before := Small{1, 0}, Small{0, 1}
	u, v := x.P, x.Q
	for v != 0 {
		a := u / v
		// A convergent has p ≤ x.P and q ≤ x.Q, so nothing overflows.
		next := Small{a*last.P + before.P, a*last.Q + before.Q}
		if next.P <= maxNum && next.Q <= maxDen {
			last, before, u, v = next, last, v, u-a*v
			continue
		}
		if last.P > 0 {
			a = min(a, (maxNum-before.P)/last.P)
		}
		if last.Q > 0 {
			a = min(a, (maxDen-before.Q)/last.Q)
		}
		semi := Small{a*last.P + before.P, a*last.Q + before.Q}
		order := compareProducts(u-a*v, last.Q, v, semi.Q)
		winsTie := semi.Q < last.Q || semi.Q == last.Q && (semi.P > last.P) == up
		if semi.P <= maxNum && (order < 0 || order == 0 && winsTie) {
			return semi
		}
		break
	}
	return last
}
