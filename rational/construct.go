package rational

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// Pi returns π.
func Pi() Number { return numberOf(number.Pi()) }

// E returns the base of the natural logarithm.
func E() Number { return numberOf(number.E()) }

// Phi returns the golden ratio, (1 + √5)/2.
func Phi() Number { return numberOf(number.Phi()) }

// Euler returns the Euler–Mascheroni constant γ.
func Euler() Number { return numberOf(number.Euler()) }

// Catalan returns Catalan's constant.
func Catalan() Number { return numberOf(number.Catalan()) }

// Zeta3 returns Apéry's constant ζ(3).
func Zeta3() Number { return numberOf(number.Zeta3()) }

// Sqrt returns the square root of n.
func Sqrt(n *big.Int) Number { return FromInt(n).Sqrt() }

// FromInt returns n as a Number.
func FromInt(n *big.Int) Number {
	if n == nil {
		return failed(errNil)
	}
	return numberOf(number.Int(arith.Copy(n)))
}

// FromInt64 returns n as a Number.
func FromInt64(n int64) Number { return numberOf(number.Int(big.NewInt(n))) }

// FromRat returns r as a Number.
func FromRat(r *big.Rat) Number {
	if r == nil {
		return failed(errNil)
	}
	return Fraction{arith.Frac{Num: arith.Copy(r.Num()), Den: arith.Copy(r.Denom())}}.Number()
}

// build calls f under ctx, and returns its value or its error as a Number.
func build(ctx context.Context, f func(context.Context) (number.Value, error)) Number {
	v, err := work.Try(ctx, func() (number.Value, error) { return f(ctx) })
	if err != nil {
		return failed(err)
	}
	return numberOf(v)
}

// FromTerms returns the value of the regular continued fraction whose terms are
// head followed by period, repeated for ever. If period is empty, the continued
// fraction is finite. Every term except head[0] must be positive.
func FromTerms(head, period []*big.Int) Number {
	var terms arith.Terms
	x := build(context.Background(), func(ctx context.Context) (number.Value, error) {
		for i, a := range slices.Concat(head, period) {
			if a == nil {
				return nil, errNil
			}
			if a.Sign() <= 0 && (i > 0 || len(head) == 0) {
				return nil, invalid("term %d must be at least 1", i)
			}
			terms.Append(arith.Copy(a))
		}
		if terms.Len() == 0 {
			return nil, errNoTerms
		}
		return number.FromTerms(ctx, kinds.Regular, terms.Slice(0, len(head)), terms.Slice(len(head), terms.Len()), false), nil
	})
	if x.Err() == nil && len(period) == 0 {
		x.form.Finite = &number.Listed{Kind: kinds.Regular, Terms: terms}
	}
	return x
}

var errNoTerms = invalid("a continued fraction needs at least one term")

// Root returns the k-th real root of the polynomial with the given
// coefficients, constant term first. Distinct roots count from k = 1 for the
// least, or from k = −1 for the greatest. If k is 0, the polynomial must have
// exactly one.
//
// Root can be slow for a high degree. To run it under a context, pass
// "root(polynomial, k)" to [Parser.Parse].
func Root(coefficients []*big.Int, k int) Number {
	return build(context.Background(), func(ctx context.Context) (number.Value, error) {
		if slices.Contains(coefficients, nil) {
			return nil, errNil
		}
		return number.Root(ctx, poly.FromInts(copyInts(coefficients)...), k)
	})
}

// FromFunc returns the real number x that the function scaled defines. For
// every bits ≥ 0, scaled must return an integer within 1 of x·2^bits. The proof
// of every result depends on that bound.
//
// Several goroutines may call scaled at once. An error from scaled is returned
// by the method that needed the value.
func FromFunc(scaled func(ctx context.Context, bits int) (*big.Int, error)) Number {
	if scaled == nil {
		return failed(errNil)
	}
	return numberOf(number.Opaque("func", func(c ball.Calc) ball.Ball {
		n, err := scaled(c.Ctx, c.Prec)
		if err == nil && n == nil {
			err = invalid("the function given to FromFunc returned nil")
		}
		if err != nil {
			work.Abort(err)
		}
		return ball.Ball{Mid: arith.Copy(n), Rad: arith.One, Exp: -int64(c.Prec)}
	}))
}
