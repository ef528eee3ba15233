package arith

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/work"
)

// DivMod returns q = ⌊x/y⌋ and r = x − q·y, for y ≠ 0.
func DivMod(ctx context.Context, x, y *big.Int) (q, r *big.Int) {
	work.Check(ctx)
	if n := min(size(y), size(x)-size(y)); n < smallWords || n < thresholds().division {
		q, r = new(big.Int).QuoRem(x, y, new(big.Int))
	} else {
		// A reciprocal of half the quotient's length, used twice, is the cheapest
		// (Karp and Markstein).
		bits := min((x.BitLen()-y.BitLen())/2+128, y.BitLen())
		q, r = newDivisor(ctx, Abs(y), bits).divMod(ctx, Abs(x))
		q, r = withSign(q.Bits(), x.Sign() != y.Sign()), withSign(r.Bits(), x.Sign() < 0)
	}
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

// A divisor is y > 0 with a reciprocal that is good for quotients of so many bits.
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

// top returns the leading n bits of x ≥ 0, padded with zeros if it has fewer.
func top(x *big.Int, n int) *big.Int { return Shift(x, n-x.BitLen()) }

// reciprocal returns 2^(n+k)/y within a few units, where y has n bits. Newton's
// step z + z(1 − yz) squares the relative error of z.
func reciprocal(ctx context.Context, y *big.Int, k int) *big.Int {
	y = top(y, k+guard)
	if k <= 64*thresholds().division/2+4*guard {
		return new(big.Int).Quo(Shift(One, 2*k+guard), y)
	}
	h := k/2 + guard
	z := reciprocal(ctx, y, h)
	var r reuse
	r.keep(z)
	defer r.release()
	miss := Shift(Sub(Shift(One, k+guard+h), r.dots(ctx, Dot{A: y, B: z})[0]), -h)
	return joined(z, k-h, Shift(r.dots(ctx, Dot{A: miss, B: z})[0], -guard-h))
}

// divMod divides x ≥ 0. The estimate from the reciprocal only saves time: the
// remainder is computed exactly, and decides the quotient.
func (d divisor) divMod(ctx context.Context, x *big.Int) (q, r *big.Int) {
	n := d.y.BitLen()
	length := x.BitLen() - n
	if length < 0 {
		return Zero, x
	}
	if length > d.bits {
		k := length / 2 &^ 63
		high, low := cut(x, k)
		qHigh, r := d.divMod(ctx, high)
		qLow, r := d.divMod(ctx, joined(r, k, low))
		return joined(qHigh, k, qLow), r
	}
	inverse := Shift(d.inverse, length-d.bits) // 2^(n+length+guard)/y
	q = Shift(Mul(ctx, Shift(x, guard-n), inverse), -length-2*guard)
	fix, r := new(big.Int).DivMod(Sub(x, Mul(ctx, q, d.y)), d.y, new(big.Int))
	return fix.Add(fix, q), r
}

// Sqrt returns s = ⌊√x⌋ and r = x − s², for x ≥ 0, by Zimmermann's recursion:
// the root of the upper half, and one division for the rest.
func Sqrt(ctx context.Context, x *big.Int) (s, r *big.Int) {
	if x.BitLen() <= 512 {
		s = new(big.Int).Sqrt(x)
		return s, Sub(x, Mul(ctx, s, s))
	}
	k := (x.BitLen() - 2) / 4 &^ 63 // the upper root is at least 2ᵏ, so one correction is enough
	high, low := cut(x, 2*k)
	middle, low := cut(low, k)
	s, r = Sqrt(ctx, high)
	q, r := DivMod(ctx, joined(r, k, middle), Shift(s, 1))
	s, r = joined(s, k, q), Sub(joined(r, k, low), Mul(ctx, q, q))
	if r.Sign() < 0 {
		s = Sub(s, One)
		r = Add(r, joined(s, 1, One))
	}
	return s, r
}
