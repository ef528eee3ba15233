package arith

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/work"
)

// Newton's division
//
// To divide x by y, multiply it by an estimate z of 1/y. If y·z = 1 − e, then
// z + z·e is a better one, since y·(z + z·e) = (1 − e)(1 + e) = 1 − e². Each such
// step doubles the good bits, so only the last works at full length, and all of
// them together cost a few products.
//
// For y = 7, start from z = 18/2⁷. Then e = 1 − 126/128 = 1/64, and z + z·e is
// 1170/2¹³, for which e = 1 − 8190/8192 = 1/64². To divide 8001, estimate the
// quotient as ⌊8001·1170/2¹³⌋ = 1142. That leaves 8001 − 7·1142 = 7, so the
// quotient is 1143 and the remainder 0.
//
// The remainder x − q·y is found exactly, and shows the correction. By the bounds below q is off
// by one at most, so the remainder is short enough to be found as in wrapped.go.

// DivMod returns q = ⌊x/y⌋ and r = x − q·y, for y ≠ 0. Both have memory of their own.
func DivMod(ctx context.Context, x, y *big.Int) (q, r *big.Int) {
	q, r = new(divisor).divide(ctx, Abs(x), Abs(y))
	if x.Sign() != y.Sign() {
		q.Neg(q)
	}
	if x.Sign() < 0 {
		r = Neg(r)
	}
	// So far the quotient is rounded toward zero.
	if r.Sign()*y.Sign() < 0 {
		return Sub(q, One), Add(r, y)
	}
	return q, r
}

// Div returns ⌊x/y⌋ for y ≠ 0.
func Div(ctx context.Context, x, y *big.Int) *big.Int {
	if IsOne(y) {
		return x
	}
	q, _ := DivMod(ctx, x, y)
	return q
}

// Mod returns x − ⌊x/y⌋·y for y ≠ 0. It has the sign of y.
func Mod(ctx context.Context, x, y *big.Int) *big.Int {
	_, r := DivMod(ctx, x, y)
	return r
}

// A divisor is y > 0 with a reciprocal that is good for quotients of length up to
// bits: if y has n bits, inverse is about 2^(n+bits+guard)/y.
type divisor struct {
	y, inverse *big.Int
	bits       int
}

// guard is the number of spare bits that keep rounding errors below one unit.
const guard = 16

func newDivisor(ctx context.Context, y *big.Int, bits int) divisor {
	bits = max(bits, 256)
	return divisor{y, reciprocal(ctx, y, bits+guard), bits}
}

// divide returns the quotient and the remainder of x ≥ 0 and y > 0, in memory of their own. It
// sets d to y with its reciprocal, or to the zero value if none was needed.
//
// On entry d is the zero value, or d.y is the leading part of y within a few units. The old
// reciprocal, of h bits, then serves for y too, provided that d.y has guard bits more than h and
// that no power of two lies between them, which equal leading words rule out. If h is at least
// what [reciprocal] would recurse to, one Newton step gives the new one within the same bound.
func (d *divisor) divide(ctx context.Context, x, y *big.Int) (q, r *big.Int) {
	work.Check(ctx)
	shorter := min(size(y), size(x)-size(y)) // of divisor and quotient
	if shorter < smallWords || shorter < thresholds().division {
		*d = divisor{}
		return new(big.Int).QuoRem(x, y, new(big.Int))
	}
	// A reciprocal of half the quotient's length, used twice, is the cheapest.
	bits := min((x.BitLen()-y.BitLen())/2+128, y.BitLen())
	k, h := bits+guard, d.bits+guard
	if d.y != nil && k/2+guard <= h && h < min(k, d.y.BitLen()-guard) && top(y, 64).Cmp(top(d.y, 64)) == 0 {
		*d = divisor{y, newtonStep(ctx, top(y, k+guard), d.inverse, h, k), bits}
	} else {
		*d = newDivisor(ctx, y, bits)
	}
	var held transformCache
	held.keep(d.y, d.inverse)
	defer held.release()
	return d.divMod(ctx, &held, x)
}

// top returns the leading n bits of x ≥ 0, padded with zeros if it has fewer.
func top(x *big.Int, n int) *big.Int { return Shift(x, n-x.BitLen()) }

// reciprocal returns 2^(n+k)/y within two units, where y has n bits.
//
// The answer is at most 2ᵏ⁺¹. Given one for h = k/2 + guard bits, |e| ≤ 2¹⁻ʰ, so
// what Newton's step leaves, 2ᵏ⁺¹·e², is far below a unit. So is the cost of
// cutting y and e short, as both keep their guard bits. Only the last rounding
// costs up to a whole unit.
func reciprocal(ctx context.Context, y *big.Int, k int) *big.Int {
	y = top(y, k+guard)
	if k <= 64*thresholds().division/2+4*guard {
		return new(big.Int).Quo(Shift(One, 2*k+guard), y)
	}
	h := k/2 + guard
	return newtonStep(ctx, y, reciprocal(ctx, y, h), h, k)
}

// newtonStep takes z from about 2^(n+h)/y to about 2^(n+k)/y, where y has
// n = k + guard bits. z must be within four units, so that 2^(n+h) − y·z is below 2^(n+2) in size.
func newtonStep(ctx context.Context, y, z *big.Int, h, k int) *big.Int {
	var held transformCache // z is a factor of both products
	held.keep(z)
	defer held.release()
	n := k + guard
	e := Shift(held.remainder(ctx, Shift(One, n+h), y, z, n+2), -h) // in units of 2⁻ⁿ
	ze := held.dots(ctx, Dot{A: e, B: z})[0]
	return ShiftAdd(z, k-h, Shift(ze, -guard-h))
}

// divMod divides x ≥ 0, into results with memory of their own. A quotient that is too long for
// the reciprocal is found in halves, as in long division.
func (d divisor) divMod(ctx context.Context, held *transformCache, x *big.Int) (q, r *big.Int) {
	n := d.y.BitLen()
	length := x.BitLen() - n // the bits of the quotient, or one fewer
	if length < 0 {
		return new(big.Int), Copy(x)
	}
	if length > d.bits {
		k := length / 2 &^ 63
		high, low := splitAt(x, k)
		qHigh, rHigh := d.divMod(ctx, held, high)
		rest := ShiftAdd(rHigh, k, low)
		qLow, rLow := d.divMod(ctx, held, rest)
		q = ShiftAdd(qHigh, k, qLow)
		Recycle(qHigh, rHigh, rest, qLow)
		return q, rLow
	}
	// Both factors keep guard bits beyond the quotient's, so the estimate is off
	// by one at most.
	inverse, inverseBits := d.inverse, d.bits // 2^(n+inverseBits+guard)/y
	if length < d.bits-d.bits/8 {             // or else its kept transform is worth more
		inverse, inverseBits = Shift(inverse, length-d.bits), length
	}
	dropped := max(n-guard, 0) &^ 63
	leadingX, _ := splitAt(x, dropped)
	product := held.dots(ctx, Dot{A: leadingX, B: inverse})[0]
	estimate := product.Rsh(product, uint(n+inverseBits+guard-dropped))
	rest := held.remainder(ctx, x, estimate, d.y, n+2)
	if rest.Sign() < 0 {
		estimate.Sub(estimate, One)
		rest.Add(rest, d.y)
	} else if rest.Cmp(d.y) >= 0 {
		estimate.Add(estimate, One)
		rest.Sub(rest, d.y)
	}
	Require(rest.Sign() >= 0 && rest.Cmp(d.y) < 0)
	return estimate, rest
}
