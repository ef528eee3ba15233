// Package number keeps each number in its simplest exact form, and computes
// with those forms: a rational, else a quadratic surd, else a real that can be
// enclosed to any precision. Inexact input is an interval.
package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// A Value is a Rational, a Quadratic, a *Real or an Interval. All are immutable.
type Value interface {
	ball.Real
	// Terms returns a new source of the terms.
	Terms(ctx context.Context) expand.Source
	// Text returns an expression for the value.
	Text(ctx context.Context) string
}

// MaxBits bounds the integers of an exact value that arithmetic makes.
const MaxBits = 1 << 30

// AffordExact returns an error unless an exact value of the given bits may be made.
func AffordExact(ctx context.Context, bits float64) error {
	if bits > MaxBits {
		return fault.New(fault.ErrTooLarge, "the exact value would have about %.2g digits, and the limit is %.2g", bits*Log10Of2, MaxBits*Log10Of2)
	}
	if bits < 1<<20 {
		return nil
	}
	return memory.Afford(ctx, 4*bits, "the exact value")
}

// Log10Of2 is the number of decimal digits in a bit.
const Log10Of2 = 0.30102999566398120

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

// A Rational is an exact fraction.
type Rational struct{ arith.Frac }

// Int returns n as a value.
func Int(n *big.Int) Rational { return Rational{arith.Whole(n)} }

// Small returns p/q as a value, for q ≠ 0.
func Small(p, q int64) Rational { return Rational{arith.SmallFrac(p, q)} }

// These small values are shared.
var (
	Zero = Int(arith.Zero)
	One  = Int(arith.One)
	Half = Small(1, 2)
)

// Enclose implements ball.Real.
func (x Rational) Enclose(c ball.Calc) ball.Ball { return c.Frac(x.Frac) }

// Effort implements ball.Real.
func (x Rational) Effort() ball.Effort { return ball.Effort{Size: x.Height()} }

// Terms implements Value.
func (x Rational) Terms(context.Context) expand.Source { return expand.Rational(x.Frac) }

// Is reports whether v is the rational r.
func Is(v Value, r Rational) bool {
	x, ok := v.(Rational)
	return ok && x.Equal(r.Frac)
}

// A Quadratic is an irrational quadratic surd.
type Quadratic struct{ surd.Surd }

// FromSurd returns s in its simplest form.
func FromSurd(s surd.Surd) Value {
	if x, ok := s.Rational(); ok {
		return Rational{x}
	}
	return Quadratic{s}
}

// Effort implements ball.Real.
func (x Quadratic) Effort() ball.Effort { return ball.Effort{Size: 2 * x.Height()} }

// Terms implements Value.
func (x Quadratic) Terms(ctx context.Context) expand.Source { return new(x.Walk(ctx)) }

// sameField returns x and y as surds over one D, if one is a Quadratic and the
// other lies in its field.
func sameField(ctx context.Context, x, y Value) (s, t surd.Surd, ok bool) {
	switch x := x.(type) {
	case Rational:
		if y, ok := y.(Quadratic); ok {
			return y.Lift(x.Frac), y.Surd, true
		}
	case Quadratic:
		switch y := y.(type) {
		case Rational:
			return x.Surd, x.Lift(y.Frac), true
		case Quadratic:
			return surd.Align(ctx, x.Surd, y.Surd)
		}
	}
	return s, t, false
}
