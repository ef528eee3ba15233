package number

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/syntax"
)

// literal returns the value of a number in digits. An inexact one is known to
// one unit in its last place, either way.
func literal(ctx context.Context, lit *syntax.Literal, inexact bool) (Value, error) {
	digitBits, expBits := math.Log2(float64(lit.Base)), 1.0
	if lit.Base == 10 {
		expBits = digitBits
	}
	size := digitBits*float64(len(lit.Digits)+len(lit.Repeat)) + expBits*math.Abs(float64(lit.Exp))
	if err := affordExact(ctx, size); err != nil {
		return nil, err
	}
	n, twos, fives := Mantissa(ctx, lit)
	at := func(n *big.Int) arith.Frac { return arith.Scaled(ctx, n, twos, fives) }
	switch {
	case inexact:
		return Interval{Lo: at(arith.Sub(n, arith.One)), Hi: at(arith.Add(n, arith.One))}, nil
	case lit.Repeat != "":
		nines := arith.Sub(arith.Pow(ctx, big.NewInt(10), len(lit.Repeat)), arith.One)
		tail := arith.NewFrac(ctx, arith.ParseDecimal(ctx, lit.Repeat), nines)
		return Rational{tail.Add(ctx, arith.Whole(n)).Mul(ctx, at(arith.One))}, nil
	}
	return Rational{at(n)}, nil
}

// Mantissa returns the digits of a literal of moderate size as an integer, and
// the unit of its last place as 2^twos·5^fives.
func Mantissa(ctx context.Context, lit *syntax.Literal) (n *big.Int, twos, fives int) {
	if lit.Base == 10 {
		exp := int(lit.Exp) - lit.Places
		return arith.ParseDecimal(ctx, lit.Digits), exp, exp
	}
	width := bits.Len(uint(lit.Base - 1))
	return packBits(lit.Digits, lit.Base, width), int(lit.Exp) - width*lit.Places, 0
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

// list returns the value of a continued fraction in brackets.
func list(ctx context.Context, l *syntax.List, open bool) (Value, error) {
	if l.Kind != "" {
		return nil, invalid("unknown kind of continued fraction %q", fault.Brief(l.Kind))
	}
	head, err := readTerms(ctx, l.Head, 1)
	if err != nil {
		return nil, err
	}
	period, err := readTerms(ctx, l.Period, 0)
	if err != nil {
		return nil, err
	}
	return FromTerms(ctx, head, period, open), nil
}

// readTerms reads terms, which must be positive after the first free ones.
func readTerms(ctx context.Context, span syntax.Span, free int) (terms arith.Terms, err error) {
	for offset, text := range span.Terms() {
		if a, err := strconv.ParseUint(text, 10, 64); err == nil && a > 0 {
			terms.AppendWord(a)
			continue
		}
		digits, negative := strings.CutPrefix(text, "-")
		a := arith.ParseDecimal(ctx, digits)
		if negative {
			a = arith.Neg(a)
		}
		if a.Sign() <= 0 && terms.Len() >= free {
			return terms, fault.At(offset, invalid("every term after the first, and every term of a period, must be at least 1, not %s", fault.Brief(text)))
		}
		terms.Append(a)
	}
	return terms, nil
}

// FromTerms returns the value of a regular continued fraction. With no period it
// is finite, or else open: only the start of some number.
func FromTerms(ctx context.Context, head, period arith.Terms, open bool) Value {
	switch {
	case period.Len() > 0:
		tail, _ := surd.FixedPoint(ctx, period.Matrix(ctx)) // positive terms always converge
		return FromSurd(tail.Map(ctx, head.Matrix(ctx)))
	case open:
		return StartingWith(ctx, head)
	}
	return Rational{head.Matrix(ctx).Convergent()}
}
