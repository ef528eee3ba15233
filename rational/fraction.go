package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// A Fraction is a rational number p/q in lowest terms, with q > 0. Unlike a
// [big.Rat], it needs no GCD when it is known to be reduced, as a convergent
// is. The zero value is 0/1.
//
// Use [Fraction.Cmp] to compare values: == reports only whether one Fraction is
// a copy of another. Use [Fraction.String] for a map key.
type Fraction struct{ frac arith.Frac }

// NewFraction returns p/q in lowest terms. If q is 0, the error is
// [ErrInvalid].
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

// Num returns the numerator of f, which has the sign of f.
func (f Fraction) Num() *big.Int { return arith.Copy(f.value().Num) }

// Den returns the denominator of f, which is positive.
func (f Fraction) Den() *big.Int { return arith.Copy(f.value().Den) }

// Sign returns −1, 0 or 1 as f is negative, zero or positive.
func (f Fraction) Sign() int { return f.value().Sign() }

// Abs returns |f|.
func (f Fraction) Abs() Fraction { return Fraction{f.value().Abs()} }

// Rat returns f as a [big.Rat], in linear time.
func (f Fraction) Rat() *big.Rat { return f.value().Rat() }

// Number returns f as a [Number].
func (f Fraction) Number() Number { return numberOf(number.Rational{Frac: f.value()}) }

// Cmp returns −1, 0 or 1 as f is less than, equal to or greater than g.
func (f Fraction) Cmp(g Fraction) int { return f.value().Cmp(context.Background(), g.value()) }

// String returns f in the form "p/q", even if q is 1.
func (f Fraction) String() string {
	return arith.RatioText(context.Background(), f.value().Num, f.value().Den)
}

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
