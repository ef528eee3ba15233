package eval

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
)

// literal returns the value of a number in digits. An inexact one is known to its
// radius, or else to one unit in its last place, either way.
func literal(ctx context.Context, lit *syntax.Literal, inexact bool) (number.Value, error) {
	digitBits, expBits := math.Log2(float64(lit.Base)), 1.0
	if lit.Base == 10 {
		expBits = digitBits
	}
	size := digitBits*float64(len(lit.Digits)+len(lit.Repeat)) + expBits*math.Abs(float64(lit.Exp))
	err := number.AffordExact(ctx, size)
	if err != nil && !inexact && lit.Base == 10 && lit.Exp < 0 {
		return tinyLiteral(ctx, *lit)
	}
	if err != nil {
		return nil, err
	}
	n := mantissa(ctx, lit)
	twos, fives := lastPlace(lit)
	at := func(n *big.Int) arith.Frac { return arith.Scaled(ctx, n, twos, fives) }
	switch {
	case inexact && lit.Radius != nil:
		radius, err := literal(ctx, lit.Radius, false)
		if err != nil {
			return nil, err
		}
		return number.PlusMinus(ctx, number.Rational{Frac: at(n)}, radius)
	case inexact:
		return number.Interval{Lo: at(arith.Sub(n, arith.One)), Hi: at(arith.Add(n, arith.One))}, nil
	case lit.Repeat != "":
		nines := arith.Sub(arith.Pow(ctx, big.NewInt(10), len(lit.Repeat)), arith.One)
		tail := arith.NewFrac(ctx, arith.ParseDecimal(ctx, lit.Repeat), nines)
		return number.Rational{Frac: tail.Add(ctx, arith.Whole(n)).Mul(ctx, at(arith.One))}, nil
	}
	return number.Rational{Frac: at(n)}, nil
}

// tinyLiteral returns a decimal whose power of ten is too long to write out, as a formula.
func tinyLiteral(ctx context.Context, lit syntax.Literal) (number.Value, error) {
	power, err := number.Pow(ctx, number.Small(10, 1), number.Small(lit.Exp, 1))
	if err != nil {
		return nil, err
	}
	lit.Exp = 0
	digits, err := literal(ctx, &lit, false)
	if err != nil {
		return nil, err
	}
	return number.Mul(ctx, digits, power)
}

// mantissa returns the digits of a literal as an integer.
func mantissa(ctx context.Context, lit *syntax.Literal) *big.Int {
	if lit.Base == 10 {
		return arith.ParseDecimal(ctx, lit.Digits)
	}
	return packBits(lit.Digits, lit.Base, bits.Len(uint(lit.Base-1)))
}

// lastPlace returns the unit of the last digit of a literal as 2^twos·5^fives.
func lastPlace(lit *syntax.Literal) (twos, fives int) {
	if lit.Base == 10 {
		return int(lit.Exp) - lit.Places, int(lit.Exp) - lit.Places
	}
	return int(lit.Exp) - bits.Len(uint(lit.Base-1))*lit.Places, 0
}

// packBits reads digits of width bits each, by halves so that octal is as quick
// as hexadecimal.
func packBits(digits string, base, width int) *big.Int {
	if len(digits) <= 1024 {
		n, _ := new(big.Int).SetString(digits, base) // the parser checked the digits
		return n
	}
	low := len(digits) / 2
	high := len(digits) - low
	return arith.Add(arith.Shift(packBits(digits[:high], base, width), width*low), packBits(digits[high:], base, width))
}
