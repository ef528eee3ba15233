package arith

import "math/bits"

// A uint128 is a 128-bit number.
type uint128 struct{ hi, lo uint64 }

func wordProduct(x, y uint64) uint128 {
	hi, lo := bits.Mul64(x, y)
	return uint128{hi, lo}
}

// plus returns x + y modulo 2¹²⁸.
func (x uint128) plus(y uint128) uint128 {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return uint128{x.hi + y.hi + carry, lo}
}

// negated returns −x modulo 2¹²⁸ if negative is set, and else x.
func (x uint128) negated(negative bool) uint128 {
	if !negative {
		return x
	}
	return uint128{^x.hi, ^x.lo}.plus(uint128{lo: 1})
}

// over returns ⌊x/y⌋.
func (x uint128) over(y uint64) uint128 {
	lo, _ := bits.Div64(x.hi%y, x.lo, y)
	return uint128{x.hi / y, lo}
}
