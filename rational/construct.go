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

// FromInt returns n.
func FromInt(n *big.Int) Number {
	if n == nil {
		return failed(errNil)
	}
	return numberOf(number.Int(arith.Copy(n)))
}

// FromInt64 returns n.
func FromInt64(n int64) Number { return numberOf(number.Int(big.NewInt(n))) }

// FromRat returns r.
func FromRat(r *big.Rat) Number {
	if r == nil {
		return failed(errNil)
	}
	return Fraction{arith.Frac{Num: arith.Copy(r.Num()), Den: arith.Copy(r.Denom())}}.Number()
}

// build returns the Number whose value f makes under ctx.
func build(ctx context.Context, f func(context.Context) (number.Value, error)) Number {
	v, err := work.Try(ctx, func() (number.Value, error) { return f(ctx) })
	if err != nil {
		return failed(err)
	}
	return numberOf(v)
}

// FromTerms returns the value of the continued fraction that starts with head
// and then repeats period, which may be empty, for ever. Every term must be
// positive, except the first of head.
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

// Root returns a real root of the polynomial with these coefficients, constant
// first. Of its distinct real roots, k = 1 selects the least, k = −1 the
// greatest, and k = 0 the only one. A high degree can take long; [Parser.Parse]
// reads the same as root(polynomial, k), under a context.
func Root(coefficients []*big.Int, k int) Number {
	return build(context.Background(), func(ctx context.Context) (number.Value, error) {
		if slices.Contains(coefficients, nil) {
			return nil, errNil
		}
		return number.Root(ctx, poly.FromInts(copyInts(coefficients)...), k)
	})
}

// FromFunc returns a real x of the caller's own. For any bits ≥ 0, scaled must
// return an integer within 1 of x·2^bits; results are proven as far as that
// holds. It may be called from several goroutines, and its errors are passed on.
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
