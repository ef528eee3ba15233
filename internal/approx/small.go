package approx

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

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
	abHigh, abLow := bits.Mul64(a, b)
	cdHigh, cdLow := bits.Mul64(c, d)
	switch {
	case abHigh == cdHigh && abLow == cdLow:
		return 0
	case abHigh < cdHigh || abHigh == cdHigh && abLow < cdLow:
		return -1
	}
	return 1
}

// times returns the quotient p and remainder r of q·x.P by x.Q, for x ≤ 1.
func (x Small) times(q uint64) (p, r uint64) {
	high, low := bits.Mul64(q, x.P)
	return bits.Div64(high, low, x.Q)
}

// Below returns the closest p/q ≤ x with first ≤ q ≤ last, for 0 ≤ x ≤ 1. It is
// the walk of window.go in machine words, with the same letters.
func (x Small) Below(first, last uint64) Small {
	q := last
	p, r := x.times(q)
	delta, s := uint64(1), x.P
	epsilon, t := uint64(0), x.Q
	for r > 0 && t > 0 && delta <= q-first {
		if s <= r && compareProducts(s, q, r, delta) <= 0 {
			break
		}
		switch {
		case s <= r:
			k := min(r/s, (q-first)/delta)
			q -= k * delta
			r -= k * s
		case s > t:
			untilItFits := (s-r-1)/t + 1
			whilePositive := (s - 1) / t
			k := min(untilItFits, whilePositive)
			delta += k * epsilon
			s -= k * t
		default:
			epsilon += t / s * delta
			t %= s
		}
	}
	if q != last {
		p, _ = x.times(q)
	}
	return Small{p, q}
}

// Above is like Below, for p/q ≥ x.
func (x Small) Above(first, last uint64) Small {
	mirrored := Small{x.Q - x.P, x.Q}.Below(first, last)
	return Small{mirrored.Q - mirrored.P, mirrored.Q}
}

// Closest returns the fraction nearest to x with p ≤ maxNum and 1 ≤ q ≤ maxDen. Both bounds,
// x.P and x.Q must be below 2⁶³. A tie goes to the smaller denominator. A remaining tie goes to
// the larger value if up is set, and else to the smaller.
func (x Small) Closest(maxNum, maxDen uint64, up bool) Small {
	last, semi, order := x.straddle(maxNum, maxDen)
	winsTie := semi.Q < last.Q || semi.Q == last.Q && (semi.P > last.P) == up
	if order < 0 || order == 0 && winsTie {
		return semi
	}
	return last
}

// straddle returns the last convergent of x within the bounds of [Small.Closest], and the last
// semiconvergent after it. They are the nearest fractions on the two sides of x, where 1/0
// stands for none. If x is within the bounds, both are x. The order is negative if semi is the
// closer, and 0 if two fractions tie.
func (x Small) straddle(maxNum, maxDen uint64) (last, semi Small, order int) {
	// The residuals |qx − p| of before and last are u and v, over x.Q.
	before, last := Small{0, 1}, Small{1, 0}
	u, v := x.P, x.Q
	for v != 0 {
		a := u / v
		// A convergent has p ≤ x.P and q ≤ x.Q, so nothing overflows.
		next := Small{a*last.P + before.P, a*last.Q + before.Q}
		if next.P <= maxNum && next.Q <= maxDen {
			before, last = last, next
			u, v = v, u-a*v
			continue
		}
		k := a
		if last.P > 0 {
			k = min(k, (maxNum-before.P)/last.P)
		}
		if last.Q > 0 {
			k = min(k, (maxDen-before.Q)/last.Q)
		}
		semi = Small{k*last.P + before.P, k*last.Q + before.Q}
		if semi.P > maxNum {
			return last, Small{1, 0}, 1
		}
		return last, semi, compareProducts(u-k*v, last.Q, v, semi.Q)
	}
	return last, last, 1
}
