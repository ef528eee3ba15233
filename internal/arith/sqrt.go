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

// shortRootBits is the length up to which Newton's method takes a root. Above it k is at least 128.
const shortRootBits = 514

// Sqrt returns s = ⌊√x⌋ and r = x − s², for x ≥ 0.
func Sqrt(ctx context.Context, x *big.Int) (s, r *big.Int) { return new(divisor).sqrt(ctx, x) }

// sqrt is [Sqrt]. Each of its divisors extends the one before, so d passes on its reciprocal.
func (d *divisor) sqrt(ctx context.Context, x *big.Int) (s, r *big.Int) {
	if x.BitLen() <= floatRootBits {
		root := floatRoot(x)
		return Word(uint64(root)), Word(uint64(x.Int64() - root*root))
	}
	if x.BitLen() <= shortRootBits {
		s = shortRoot(x)
		return s, Sub(x, Mul(ctx, s, s))
	}
	high, middle, low, k := quarters(x)
	root, rest := d.sqrt(ctx, high)
	return d.extendRoot(ctx, root, rest, middle, low, k)
}

// floatRootBits is the length up to which the root of the next square is more than a rounding away.
const floatRootBits = 52

func floatRoot(x *big.Int) int64 { return int64(math.Sqrt(float64(x.Int64()))) }

// shortRoot returns ⌊√x⌋ for x > 0. Newton's steps fall to it from any estimate that is above.
func shortRoot(x *big.Int) *big.Int {
	half := max(x.BitLen()-floatRootBits+1, 0) / 2
	s, next, rest := big.NewInt(floatRoot(Shift(x, -2*half))+1), new(big.Int), new(big.Int)
	for s.Lsh(s, uint(half)); ; s, next = next, s {
		next.QuoRem(x, s, rest)
		next.Rsh(next.Add(next, s), 1)
		if next.Cmp(s) >= 0 {
			return s
		}
	}
}

// quarters cuts x into H, m and l, for digits of k bits.
func quarters(x *big.Int) (high, middle, low *big.Int, k int) {
	k = (x.BitLen() - 2) / 4 &^ 63 // H keeps more than 2k bits, so S ≥ B
	high, lowerHalf := splitAt(x, 2*k)
	middle, low = splitAt(lowerHalf, k)
	return high, middle, low, k
}

// FloorSqrt is [Sqrt] without the remainder. That spares the last square, unless its top
// words leave the sign of u·B + l − q² in doubt. For x > 0 the root has memory of its own.
func FloorSqrt(ctx context.Context, x *big.Int) *big.Int {
	switch {
	case x.Sign() == 0:
		return x
	case x.BitLen() <= shortRootBits:
		return shortRoot(x)
	}
	var d divisor
	high, middle, low, k := quarters(x)
	root, rest := d.sqrt(ctx, high)
	q, u := d.divide(ctx, ShiftAdd(rest, k, middle), Shift(root, 1))
	// In units of B²/2¹²⁸, q² lies from top² to (top + 1)², and u·B + l within 1 above minuend.
	top, minuend := Shift(q, 64-k), Shift(u, 128-k)
	next := Add(top, One)
	tooLarge := minuend.Cmp(Mul(ctx, top, top)) < 0
	if !tooLarge && minuend.Cmp(Mul(ctx, next, next)) < 0 {
		tooLarge = ShiftAdd(u, k, low).Cmp(Mul(ctx, q, q)) < 0
	}
	if tooLarge {
		q = Sub(q, One)
	}
	return ShiftAdd(root, k, q)
}

// extendRoot takes the root and remainder of a number to those of the number with
// two more digits of k bits, middle and low.
func (d *divisor) extendRoot(ctx context.Context, root, rest, middle, low *big.Int, k int) (s, r *big.Int) {
	q, u := d.divide(ctx, ShiftAdd(rest, k, middle), Shift(root, 1))
	s = ShiftAdd(root, k, q)
	r = Sub(ShiftAdd(u, k, low), Mul(ctx, q, q))
	if r.Sign() < 0 {
		s = Sub(s, One)
		r = Add(r, ShiftAdd(s, 1, One)) // (s + 1)² − s² = 2s + 1
	}
	return s, r
}
