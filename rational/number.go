package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A Number is a real number in its simplest exact form: a rational, else a
// quadratic surd, else a formula that can be evaluated to any precision. It may
// also be inexact, known only to lie in an interval. The zero value is 0.
//
// Constructors and arithmetic return no error, so that they chain. A Number
// whose making failed, such as 1/0, passes the error on to everything made from
// it, and to [Number.Err]. Arithmetic does its exact work at once, which can be
// long; [Number.WithContext] bounds it.
//
// The operator == says only whether one Number is a copy of another. [Number.Cmp]
// compares values. Only a rational has a key for a map, the [Fraction.String] of
// [Number.Fraction]. [Number.String] is none: log(6) and log(2)+log(3) are equal,
// and all numbers from [FromFunc] have one text.
type Number struct {
	holder
	kind Kind
	form number.Form // set if the number was made as a continued fraction
	// ctx, unless nil, is from WithContext. It is a pointer because == panics on some contexts.
	ctx *context.Context
}

// Err returns the error, if any, that arose in making x.
func (x Number) Err() error {
	_, err := number.ValueOf(x.holder)
	return err
}

func (x Number) value() number.Value {
	v, _ := number.ValueOf(x.holder)
	return v
}

// holder keeps the embedded field of a Number unexported.
type holder = number.Holder

func numberOf(v number.Value) Number { return Number{holder: number.Hold(v, nil)} }

// failed returns the Number that holds err.
func failed(err error) Number { return Number{holder: number.Hold(nil, err)} }

// compute returns f of the value of x. Every question about a Number passes
// through here or through sequence, where a cancellation becomes an error.
func compute[T any](ctx context.Context, x Number, f func(number.Value) (T, error)) (T, error) {
	if x.Err() != nil {
		var none T
		return none, x.Err()
	}
	return work.Try(ctx, func() (T, error) { return f(x.value()) })
}

// String returns an expression for x, such as 22/7, (1+sqrt(5))/2 or log(2).
// [Parse] reads it back, unless x holds an error or a part from [FromFunc]. A formula
// that would be very long, as one is that uses its parts many times, is written with
// definitions: t1 = 1-pi; t1*(1-t1). The time is linear in the text.
func (x Number) String() string {
	if x.Err() != nil {
		return "error: " + x.Err().Error()
	}
	return x.value().Text(context.Background())
}

// Fraction returns x if it is known to be rational.
func (x Number) Fraction() (f Fraction, ok bool) {
	r, ok := x.value().(number.Rational)
	return Fraction{r.Frac}, ok && x.Err() == nil
}

// Interval returns the ends of x if it is inexact.
func (x Number) Interval() (lo, hi Fraction, ok bool) {
	v, ok := x.value().(number.Interval)
	return Fraction{v.Lo}, Fraction{v.Hi}, ok
}

// MinimalPolynomial returns the minimal polynomial of x, if x is known to be a
// rational or a quadratic surd.
func (x Number) MinimalPolynomial() (p Polynomial, ok bool) {
	if f, ok := x.Fraction(); ok {
		return polynomialOf(arith.Neg(f.frac.Num), f.frac.Den), true
	}
	if s, ok := x.value().(number.Quadratic); ok {
		c := s.Polynomial(context.Background())
		return polynomialOf(c[:]...), true
	}
	return Polynomial{}, false
}

// Cmp returns −1, 0 or 1 as x is less than, equal to or greater than y.
func (x Number) Cmp(ctx context.Context, y Number) (int, error) {
	if y.Err() != nil {
		return 0, y.Err()
	}
	return compute(ctx, x, func(v number.Value) (int, error) { return number.Cmp(ctx, v, y.value()) })
}

// Sign returns −1, 0 or 1 as x is negative, zero or positive.
func (x Number) Sign(ctx context.Context) (int, error) {
	return compute(ctx, x, func(v number.Value) (int, error) { return number.Sign(ctx, v) })
}

// Floor returns the greatest integer that is at most x.
func (x Number) Floor(ctx context.Context) (*big.Int, error) {
	return compute(ctx, x, func(v number.Value) (*big.Int, error) {
		n, err := number.Floor(ctx, v)
		if err != nil {
			return nil, err
		}
		return arith.Copy(n), nil
	})
}

// Digits returns the first n significant digits of x, cut off and not rounded,
// followed by "..." unless they are all of x: 3.1415... or 0.25 or 1.9287e-22....
// If x is too inexact, the digits that hold come with [ErrInexact].
func (x Number) Digits(ctx context.Context, n int) (string, error) {
	d, err := x.decimal(ctx, n, number.Cut)
	if d.Exact || d.Digits == "" {
		return d.String(), err
	}
	return d.String() + "...", err
}

// Round returns x correctly rounded to n significant digits, halves away from
// zero, where [Number.Format] follows fmt and rounds them to even.
// If x is too inexact, it is rounded to fewer, if any, with [ErrInexact].
func (x Number) Round(ctx context.Context, n int) (string, error) {
	d, err := x.decimal(ctx, n, number.HalfAway)
	return d.String(), err
}

func (x Number) decimal(ctx context.Context, n int, round number.Rounding) (number.Decimal, error) {
	return compute(ctx, x, func(v number.Value) (number.Decimal, error) {
		if n < 1 {
			return number.Decimal{}, invalid("the number of digits must be at least 1, not %d", n)
		}
		return number.Digits(ctx, v, n, round)
	})
}
