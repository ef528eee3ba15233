// Package bigint is fast arithmetic on [big.Int], in near-linear time at any size.
//
// Each function has the results, the signs and the panics of its counterpart in
// math/big, which it calls for short operands. No argument is changed, and no
// result shares memory with one.
//
// The functions are safe for concurrent use, and spread a long operation over
// GOMAXPROCS cores. Their scratch memory goes back to the system after a few
// seconds without work. They also panic if a self-check finds the hardware at fault.
package bigint

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/arith"
)

// isShort reports whether x is too short for anything to be faster than math/big.
func isShort(x *big.Int) bool { return len(x.Bits()) < 512/bits.UintSize }

// Mul returns the product x*y.
func Mul(x, y *big.Int) *big.Int {
	if isShort(x) || isShort(y) {
		return new(big.Int).Mul(x, y)
	}
	return arith.Mul(context.Background(), x, y)
}

// DivMod returns the quotient and the modulus of Euclidean division, as
// [big.Int.DivMod] does: x = q*y + r, with 0 <= r < |y|. It panics if y is 0.
func DivMod(x, y *big.Int) (q, r *big.Int) {
	if isShort(y) {
		return new(big.Int).DivMod(x, y, new(big.Int))
	}
	q, r = arith.DivMod(context.Background(), x, arith.Abs(y))
	if y.Sign() < 0 {
		q.Neg(q)
	}
	return q, r
}

// Sqrt returns the largest integer whose square is at most x. It panics if x is
// negative.
func Sqrt(x *big.Int) *big.Int {
	if x.Sign() <= 0 {
		return new(big.Int).Sqrt(x)
	}
	return arith.FloorSqrt(context.Background(), x)
}

// GCD returns the greatest common divisor of x and y, which is never negative.
// GCD(0, 0) is 0.
func GCD(x, y *big.Int) *big.Int {
	if isShort(x) || isShort(y) {
		return new(big.Int).GCD(nil, nil, x, y)
	}
	return arith.GCD(context.Background(), x, y)
}

// Pow returns x**n. Like [big.Int.Exp] with no modulus, it returns 1 if n <= 0.
// It panics if n times the bit length of x overflows an int.
func Pow(x *big.Int, n int) *big.Int {
	const shortPower = 1 << 11 // bits
	if x.BitLen() <= 1 || n <= max(shortPower/x.BitLen(), 1) {
		return new(big.Int).Exp(x, big.NewInt(int64(n)), nil)
	}
	if n > math.MaxInt/x.BitLen() {
		panic("bigint: the power is too large to hold")
	}
	return arith.Pow(context.Background(), x, n)
}

// Text returns x in base ten, as [big.Int.String] does.
func Text(x *big.Int) string {
	if x == nil {
		return x.String()
	}
	return arith.Decimal(context.Background(), x)
}

// Parse returns the integer that s spells in base ten. It accepts what
// [big.Int.SetString] does with that base: an optional sign, and then digits.
func Parse(s string) (*big.Int, error) {
	digits, negative := strings.CutPrefix(s, "-")
	if !negative {
		digits = strings.TrimPrefix(s, "+")
	}
	if digits == "" {
		return nil, errors.New("bigint: there are no digits to parse")
	}
	valid := arith.LeadingDigits(digits)
	if valid < len(digits) {
		at := len(s) - len(digits) + valid
		found, _ := utf8.DecodeRuneInString(s[at:])
		return nil, fmt.Errorf("bigint: %q at offset %d is not a decimal digit", found, at)
	}
	z := arith.ParseDecimal(context.Background(), digits)
	if negative {
		z.Neg(z)
	}
	return z, nil
}
