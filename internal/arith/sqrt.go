package arith

import (
	"context"
	"math"
	"math/big"
)

// The square root
//
// This is the school method, with digits so large that there are only four. Write
// x = H·B² + m·B + l, where B = 2ᵏ and m and l are below B. Find H = S² + R by
// recursion, so that 0 ≤ R ≤ 2S. The root of x is then about s = S·B + q, where q
// comes from one division:
//
//	R·B + m = q·2S + u,  0 ≤ u < 2S
//	x − s²  = u·B + l − q²
//
// s is not too small: x − s² ≤ (2S − 1)·B + B − 1 < 2s, so x < (s + 1)².
//
// s is too large by one at most, provided that S ≥ B. For R ≤ 2S then gives q ≤ B,
// so x − (s − 1)² = x − s² + 2s − 1 ≥ −B² + 2B² − 1 ≥ 0.
//
// For example, with B = 16, 123200 = 481·B² + 4·B + 0 and 481 = 21² + 40. The
// division is 644 = 15·42 + 14. So s = 21·16 + 15 = 351, which leaves
// 14·16 + 0 − 15² = −1. It is one too large: the root is 350, and leaves 700.
//
// See Paul Zimmermann, "Karatsuba Square Root", 1999.

// Sqrt returns s = ⌊√x⌋ and r = x − s², for x ≥ 0.
func Sqrt(ctx context.Context, x *big.Int) (s, r *big.Int) {
	if x.BitLen() <= 52 { // then the root of the next square is more than a rounding away
		root := int64(math.Sqrt(float64(x.Int64())))
		return Word(uint64(root)), Word(uint64(x.Int64() - root*root))
	}
	if x.BitLen() <= 512 {
		s = new(big.Int).Sqrt(x)
		return s, Sub(x, Mul(ctx, s, s))
	}
	k := (x.BitLen() - 2) / 4 &^ 63 // H keeps more than 2k bits, so S ≥ B
	high, lowerHalf := splitAt(x, 2*k)
	middle, low := splitAt(lowerHalf, k)
	highRoot, highRest := Sqrt(ctx, high)
	return extendRoot(ctx, highRoot, highRest, middle, low, k)
}

// extendRoot takes the root and remainder of a number to those of the number with
// two more digits of k bits, middle and low.
func extendRoot(ctx context.Context, root, rest, middle, low *big.Int, k int) (s, r *big.Int) {
	q, u := DivMod(ctx, ShiftAdd(rest, k, middle), Shift(root, 1))
	s = ShiftAdd(root, k, q)
	r = Sub(ShiftAdd(u, k, low), Mul(ctx, q, q))
	if r.Sign() < 0 {
		s = Sub(s, One)
		r = Add(r, ShiftAdd(s, 1, One)) // (s + 1)² − s² = 2s + 1
	}
	return s, r
}
