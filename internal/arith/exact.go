package arith

import (
	"context"
	"math/big"
)

// An ExactDivisor divides its multiples, with one product for each. If z·y ≡ 1 modulo 2ᵏ, then
// x·z ≡ x/y, and that is the quotient itself if k exceeds its length.
type ExactDivisor struct {
	Y       *big.Int // which is odd and positive
	inverse *big.Int // modulo 2^(64·words)
	words   int
}

// NewExactDivisor returns the divisor y, for multiples of about the given bits.
func NewExactDivisor(ctx context.Context, y *big.Int, bits int) ExactDivisor {
	d := ExactDivisor{Y: y, words: max(bits-y.BitLen(), 0)/64 + 2}
	d.inverse = inverseModWords(ctx, y, d.words)
	return d
}

// inverseModWords returns the inverse of the odd y > 0 modulo 2⁶⁴ⁿ. As in division, Newton's step
// takes z with y·z = 1 − e to z + z·e, which has twice as many right words.
func inverseModWords(ctx context.Context, y *big.Int, n int) *big.Int {
	y = lowWords(y, n)
	if n == 1 {
		return new(big.Int).ModInverse(y, Shift(One, 64))
	}
	half := (n + 1) / 2
	z := inverseModWords(ctx, y, half)
	minusE, _ := splitAt(lowWords(Mul(ctx, y, z), n), 64*half)
	_, step := cutWords(Neg(Copy(Mul(ctx, z, minusE))), n-half)
	return ShiftAdd(fromWords(step, false), 64*half, z)
}

// Quotients returns x/Y for each x, which must be a multiple. Each has memory of its own.
func (d ExactDivisor) Quotients(ctx context.Context, xs ...*big.Int) []*big.Int {
	dots := make([]Dot, len(xs))
	lengths := make([]int, len(xs))
	for i, x := range xs {
		lengths[i] = max(x.BitLen()-d.Y.BitLen(), 0)/64 + 1
		dots[i] = Dot{A: lowWords(x, lengths[i]), B: d.inverse}
		if 4*lengths[i] < 3*d.words { // or else it is better to share the transform
			dots[i].B = lowWords(d.inverse, lengths[i])
		}
	}
	quotients := Dots(ctx, dots...)
	for i, x := range xs {
		if lengths[i] > d.words {
			quotients[i] = Copy(Div(ctx, x, d.Y))
			continue
		}
		z := quotients[i].SetBits(quotients[i].Bits()[:len(lowWords(quotients[i], lengths[i]).Bits())])
		if x.Sign() < 0 {
			z.Neg(z)
		}
	}
	return quotients
}
