package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// A Fraction is p/q in lowest terms, with q > 0. Unlike a big.Rat, it costs no
// GCD to make. The zero value is 0/1. Compare fractions with [Fraction.Cmp], since ==
// says only whether one is a copy of another, and key a map by [Fraction.String].
type Fraction struct{ frac arith.Frac }

// NewFraction returns p/q in lowest terms. A q of zero gives [ErrInvalid].
func NewFraction(p, q *big.Int) (Fraction, error) {
	switch {
	case p == nil || q == nil:
		return Fraction{}, errNil
	case q.Sign() == 0:
		return Fraction{}, invalid("division by zero")
	}
	return Fraction{arith.NewFrac(context.Background(), arith.Copy(p), arith.Copy(q))}, nil
}

func (f Fraction) value() arith.Frac {
	if f.frac.Den == nil {
		return arith.Whole(arith.Zero)
	}
	return f.frac
}

// Num returns the numerator, which has the fraction's sign.
func (f Fraction) Num() *big.Int { return arith.Copy(f.value().Num) }

// Den returns the denominator.
func (f Fraction) Den() *big.Int { return arith.Copy(f.value().Den) }

// Sign returns −1, 0 or 1 as f is negative, zero or positive.
func (f Fraction) Sign() int { return f.value().Sign() }

// Abs returns |f|.
func (f Fraction) Abs() Fraction { return Fraction{f.value().Abs()} }

// Rat returns the fraction as a big.Rat, in linear time.
func (f Fraction) Rat() *big.Rat { return f.value().Rat() }

// Number returns the fraction as a Number.
func (f Fraction) Number() Number { return numberOf(number.Rational{Frac: f.value()}) }

// Cmp returns −1, 0 or 1 as f is less than, equal to or greater than g.
func (f Fraction) Cmp(g Fraction) int { return f.value().Cmp(context.Background(), g.value()) }

// String returns "p/q", also when q is 1.
func (f Fraction) String() string { return FormatInt(f.value().Num) + "/" + FormatInt(f.value().Den) }

// FormatInt returns n in base ten, as n.String does, but in near-linear time.
func FormatInt(n *big.Int) string {
	if n == nil {
		return n.String()
	}
	return arith.Decimal(context.Background(), n)
}

func copyInts(ints []*big.Int) []*big.Int {
	copies := make([]*big.Int, len(ints))
	for i, n := range ints {
		copies[i] = arith.Copy(n)
	}
	return copies
}
