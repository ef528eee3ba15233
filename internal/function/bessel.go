package function

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/number/normal"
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
		n, err := orderOf(name, a.first)
		if err == nil && !n.IsInt() {
			err = fractionalOrderDomain(ctx, name, n, a.second)
		}
		switch {
		case err != nil:
			return err
		case powerOutOfRange(ctx, a.second, n.Abs().Floor(ctx).Int64()):
			return number.ErrMagnitude
		case name == BesselI:
			return number.CheckExponent(ctx, a.second)
		}
		return nil
	}
}

// fractionalOrderDomain is that of the factor xⁿ, for an order n that is not whole.
func fractionalOrderDomain(ctx context.Context, name Name, n arith.Frac, x number.Value) error {
	sign, err := number.SignFor(ctx, x, "whether the argument of "+string(name)+" is positive")
	switch {
	case err != nil:
		return err
	case sign < 0:
		return invalid("%s is not real at a negative number, unless its order is whole", name)
	case sign == 0 && n.Sign() < 0:
		return invalid("%s is infinite at 0 if its order is negative and not whole", name)
	}
	return nil
}

// exactBessel gives the value at 0, and reflects a negative whole order or argument. The
// order −n gives signⁿ times the value of the order n, which is even or odd as n is.
func exactBessel(name Name, sign int64) func(context.Context, pair) (number.Value, error) {
	return func(ctx context.Context, a pair) (number.Value, error) {
		order := a.first.(number.Rational)
		n, x := order.Num.Int64(), a.second
		var factor int64
		switch {
		case number.Is(x, number.Zero) && n == 0:
			return number.One, nil
		case number.Is(x, number.Zero):
			return number.Zero, nil
		case !order.IsInt():
			return nil, nil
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

func besselEnclosure(f func(ball.Calc, arith.Frac, special.Argument) ball.Ball) func(context.Context, pair) number.Enclosure {
	return func(ctx context.Context, a pair) number.Enclosure {
		n := a.first.(number.Rational).Frac
		return inSquare(func(c ball.Calc, x special.Argument) ball.Ball { return f(c, n, x) })(ctx, a.second)
	}
}

// besselSeries is the rule of J, whose sign is −1, or of I. They are
//
//	(u/2)ⁿ/Γ(n + 1) · ₀F₁(; n + 1; sign·u²/4),
//
// except that a whole order −n gives signⁿ times as much as n.
func besselSeries(sign int64) seriesRule {
	return func(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
		n, err := constantOrder(r, f, args[0])
		if err != nil {
			return nil, err
		}
		u, err := vanishingArgument(r, f, args[1])
		if err != nil {
			return nil, err
		}
		u = r.Scale(u, number.Half.Frac)
		var front laurent.Sum
		if n.IsInt() {
			if n.Sign() < 0 {
				n, u = n.Neg(), r.Scale(u, arith.SmallFrac(sign, 1))
			}
			front = r.PowInt(u, uint(n.Num.Uint64()))
		} else {
			front, err = r.Pow(u, n)
		}
		if err != nil || front.Low() > series.MaxPower {
			return front, err // it is all remainder, and n! could take long
		}
		next := n.Add(r.Ctx, number.One.Frac)
		factorial, err := r.Constant(Gamma.Of(r.Ctx, number.Rational{Frac: next}))
		if err != nil {
			return nil, err
		}
		terms := pfq{special.PFQ{Lower: []arith.Frac{next}}}
		sum := r.Compose(terms.coefficients, r.Scale(r.Mul(u, u), arith.SmallFrac(sign, 1)))
		return r.Div(r.Mul(front, sum), factorial)
	}
}
