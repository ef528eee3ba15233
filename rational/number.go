package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
)

// A Number is a real number, held in its simplest exact form: a rational, a
// quadratic surd, or a formula that can be evaluated to any precision. A Number
// may instead be inexact, known only to lie in an interval. The zero value is
// 0.
//
// Constructors and arithmetic methods return no error, so that calls can be
// chained. A failed operation, such as 1/0, returns a Number that holds the
// error. Every Number computed from it holds that error too, and [Number.Err]
// returns it. Exact arithmetic is done immediately and can be slow; use
// [Number.WithContext] to cancel or limit it.
//
// Use [Number.Cmp] to compare values: == reports only whether one Number is a
// copy of another. To use a rational as a map key, call [Number.Fraction] and
// then [Fraction.String]. Other numbers have no canonical key. In particular,
// log(6) and log(2)+log(3) are equal but have different strings, and all
// numbers from [FromFunc] have the same string.
type Number struct {
	holder
	kind Kind
	form eval.Form // set if the number was made as a continued fraction
	// ctx, unless nil, is from WithContext. It is a pointer because == panics on some contexts.
	ctx *context.Context
}

// Err returns the error from the operation that produced x, or nil.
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

// compute returns f applied to the value of x. Every method that evaluates a
// Number goes through compute or sequence, which turn a cancellation into an
// error.
func compute[T any](ctx context.Context, x Number, f func(number.Value) (T, error)) (T, error) {
	if x.Err() != nil {
		var none T
		return none, x.Err()
	}
	return work.Try(ctx, func() (T, error) { return f(number.Resolved(ctx, x.value())) })
}

// String returns an expression for x, such as 22/7, (1+sqrt(5))/2 or log(2).
// [Parse] reads it back, unless x holds an error or depends on [FromFunc] or
// [FromSequence]. A
// long formula names its repeated subexpressions, as in t1 = 1-pi; t1*(1-t1).
// The running time is linear in the length of the result.
func (x Number) String() string {
	if x.Err() != nil {
		return "error: " + x.Err().Error()
	}
	return x.value().Text(context.Background())
}

// Fraction returns x as a [Fraction], and reports whether x is known to be
// rational.
func (x Number) Fraction() (f Fraction, ok bool) {
	r, ok := x.value().(number.Rational)
	return Fraction{r.Frac}, ok && x.Err() == nil
}

// Interval returns the ends of the interval in which x lies, and reports
// whether x is inexact.
func (x Number) Interval() (lo, hi Fraction, ok bool) {
	v, ok := x.value().(number.Interval)
	return Fraction{v.Lo}, Fraction{v.Hi}, ok
}

// MinimalPolynomial returns the minimal polynomial of x. The result ok is false
// unless x is known to be a rational or a quadratic surd.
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
	return compute(ctx, x, func(v number.Value) (int, error) { return number.Cmp(ctx, v, number.Resolved(ctx, y.value())) })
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

// Digits returns the first n significant digits of x, truncated. It appends
// "..." unless the digits equal x exactly: "3.1415...", "0.25",
// "1.9287e-22...". If x is inexact and determines fewer than n digits, Digits
// returns those along with [ErrInexact].
func (x Number) Digits(ctx context.Context, n int) (string, error) {
	return x.DigitsIn(ctx, n, 10)
}

// Round returns x correctly rounded to n significant digits. Halves round away
// from zero, unlike in [Number.Format], which rounds them to even. If x is
// inexact and determines fewer than n digits, Round returns those, if any,
// along with [ErrInexact].
func (x Number) Round(ctx context.Context, n int) (string, error) {
	return compute(ctx, x, func(v number.Value) (string, error) {
		if err := checkDigits(n); err != nil {
			return "", err
		}
		d, err := numeral.Digits(ctx, v, n, numeral.HalfAway)
		return d.String(), err
	})
}

func checkDigits(n int) error {
	if n < 1 {
		return invalid("the number of digits must be at least 1, not %d", n)
	}
	return nil
}
