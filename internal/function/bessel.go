package function

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/number/normal"
	"github.com/cfx/cfx/internal/work/fault"
)

// Bessel's functions. The order comes first.
const (
	BesselJ Name = "besselj"
	BesselI Name = "besseli"
)

func besselFunctions() []*Entry {
	return []*Entry{
		{Name: BesselJ, aliases: "bessel_j", binary: binary{
			domain: besselDomain(BesselJ), exact: exactBessel(BesselJ, -1), enclosure: besselEnclosure(special.BesselJ), series: besselSeries(-1), leaf: besselLeaf,
		}},
		{Name: BesselI, aliases: "bessel_i", binary: binary{
			domain: besselDomain(BesselI), exact: exactBessel(BesselI, 1), enclosure: besselEnclosure(special.BesselI), series: besselSeries(1), leaf: besselLeaf,
		}},
	}
}

func besselDomain(name Name) func(context.Context, pair) error {
	return func(ctx context.Context, a pair) error {
		n, whole := wholeOf(a.first)
		switch {
		case !whole:
			return invalid("the order of %s comes first and must be a whole number, as in %[1]s(0, 2.5)", name)
		case n.CmpAbs(big.NewInt(special.MaxOrder)) > 0:
			return fault.New(fault.ErrTooLarge, "the order of %s is beyond the limit of ±%d", name, special.MaxOrder)
		case powerUnderflows(ctx, a.second, arith.Abs(n).Int64()):
			return number.ErrMagnitude
		case name == BesselI:
			return number.CheckExponent(ctx, a.second)
		}
		return nil
	}
}

// powerUnderflows reports whether xⁿ is proven to be below the range of values.
func powerUnderflows(ctx context.Context, x number.Value, n int64) bool {
	rough := x.Enclose(number.RoughCalc(ctx))
	return rough.Sign() != 0 && n*rough.Mag() < -ball.MaxMag
}

// exactBessel gives the value at 0, and reflects a negative order or argument. The order −n
// gives signⁿ times the value of the order n, which is even or odd as n is.
func exactBessel(name Name, sign int64) func(context.Context, pair) (number.Value, error) {
	return func(ctx context.Context, a pair) (number.Value, error) {
		n, x := a.first.(number.Rational).Num.Int64(), a.second
		var factor int64
		switch {
		case number.Is(x, number.Zero) && n == 0:
			return number.One, nil
		case number.Is(x, number.Zero):
			return number.Zero, nil
		case n < 0:
			n, factor = -n, sign
		case provenNegative(ctx, x):
			size, err := number.Neg(ctx, x)
			if err != nil {
				return nil, err
			}
			x, factor = size, -1
		default:
			return nil, nil
		}
		z, err := name.OfTwo(ctx, number.Small(n, 1), x)
		if n%2 == 0 {
			return z, err
		}
		return number.Scaled(ctx, z, err, arith.SmallFrac(factor, 1))
	}
}

// besselLeaf is odd or even as a whole order is. Any other order has a positive argument.
func besselLeaf(ctx context.Context, c *normal.Calc, call *number.Real, args []normal.Form) normal.Form {
	switch order := args[0].Scale; {
	case !order.IsInt():
		return plainLeaf(c, call, args)
	case order.Num.Bit(0) == 1:
		return odd(ctx, c, call, args)
	}
	return even(ctx, c, call, args)
}

func besselEnclosure(f func(ball.Calc, int64, special.Argument) ball.Ball) func(context.Context, pair) number.Enclosure {
	return func(ctx context.Context, a pair) number.Enclosure {
		n := a.first.(number.Rational).Num.Int64()
		return inSquare(func(c ball.Calc, x special.Argument) ball.Ball { return f(c, n, x) })(ctx, a.second)
	}
}

// besselSeries is the rule of J, whose sign is −1, or of I. For n ≥ 0 they are
//
//	(u/2)ⁿ · Σ (sign·u²/4)ᵏ / (k!·(n + k)!),
//
// and the order −n gives signⁿ times as much.
func besselSeries(sign int64) seriesRule {
	return func(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
		order, whole := r.WholeConstant(args[0])
		if !whole {
			return nil, invalid("the order of %s comes first and must be a whole number, as in %[1]s(0, x)", f)
		}
		_, err := f.OfTwo(r.Ctx, order, number.Zero) // for its limit on the order
		if err != nil {
			return nil, err
		}
		a, u, err := r.SplitConstant(args[1])
		if err != nil {
			return nil, err
		}
		if !number.Is(a, number.Zero) {
			return withoutSeries("its values cannot be proven rational, unless its argument is 0 at x = 0")(r, f, args)
		}
		n := order.Abs().Num.Int64()
		if order.Sign() < 0 {
			u = r.Scale(u, arith.SmallFrac(sign, 1))
		}
		u = r.Scale(u, number.Half.Frac)
		front := r.PowInt(u, uint(n))
		if front.Low() > series.MaxPower {
			return front, nil // it is all remainder, and n! could take long
		}
		terms := func(ctx context.Context, before []arith.Frac) arith.Frac {
			k := int64(len(before))
			if k == 0 {
				return arith.Frac{Num: arith.One, Den: new(big.Int).MulRange(1, n)}
			}
			return before[k-1].Mul(ctx, arith.SmallFrac(sign, k*(n+k)))
		}
		return r.Mul(front, r.Compose(terms, r.Mul(u, u))), nil
	}
}
