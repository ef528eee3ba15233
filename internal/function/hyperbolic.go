package function

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/normal"
)

// The hyperbolic functions and their inverses.
const (
	Sinh  Name = "sinh"
	Cosh  Name = "cosh"
	Tanh  Name = "tanh"
	Coth  Name = "coth"
	Asinh Name = "asinh"
	Acosh Name = "acosh"
	Atanh Name = "atanh"
)

func hyperbolicFunctions() []*Entry {
	return []*Entry{
		{Name: Sinh, unary: unary{
			domain: number.CheckExponent, exact: exactOdd(Asinh), enclosure: chained(onBall(ball.Calc.Sinh), ball.SinhSeries.Chain),
			series: byFormula("(exp(x) - exp(-x))/2"), identities: number.ByForm((*normal.Calc).Sinh), lindemann: true,
		}},
		{Name: Cosh, unary: unary{
			domain: number.CheckExponent, exact: exactCosh, enclosure: chained(onBall(ball.Calc.Cosh), ball.CoshSeries.Chain),
			series: byFormula("(exp(x) + exp(-x))/2"), identities: number.ByForm((*normal.Calc).Cosh), lindemann: true,
		}},
		{Name: Tanh, unary: unary{
			exact: exactOdd(Atanh), enclosure: onBall(ball.Calc.Tanh),
			series: byFormula("1 - 2/(exp(2*x) + 1)"), identities: number.ByForm((*normal.Calc).Tanh), lindemann: true,
		}},
		{Name: Coth, aliases: "cotanh", unary: unary{exact: hyperbolicReciprocal(Coth, Tanh), series: byFormula("1 + 2/(exp(2*x) - 1)")}},
		{Name: "sech", unary: unary{exact: hyperbolicReciprocal("sech", Cosh), series: byFormula("1/cosh(x)")}},
		{Name: "csch", aliases: "cosech", unary: unary{exact: hyperbolicReciprocal("csch", Sinh), series: byFormula("1/sinh(x)")}},
		{Name: Asinh, aliases: "arcsinh arsinh", unary: unary{
			exact: exactOdd(Sinh), enclosure: onBall(ball.Calc.Asinh),
			series: byDerivative("(x^2 + 1)^(-1/2)"), identities: number.ByForm((*normal.Calc).Asinh), lindemann: true,
		}},
		{Name: Acosh, aliases: "arccosh arcosh", unary: unary{
			domain: acoshDomain, exact: exactAcosh, enclosure: onBall(ball.Calc.Acosh),
			series: byDerivative("(x^2 - 1)^(-1/2)"), identities: number.ByForm((*normal.Calc).Acosh), lindemann: true,
		}},
		{Name: Atanh, aliases: "arctanh artanh", unary: unary{
			domain: atanhDomain, exact: exactAtanh, enclosure: chained(onBall(ball.Calc.Atanh), ball.AtanhChain),
			series: byDerivative("1/(1 - x^2)"), identities: number.ByForm((*normal.Calc).Atanh), lindemann: true,
		}},
	}
}

// These are the exact cases that need no normal form, and so hold for an argument of any
// size. The normal form knows the rest, such as sinh(log 2) = 3/4.

// exactOdd is the exact case of an odd function: at 0, and at a call of its inverse.
func exactOdd(inverse Name) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		if number.Is(x, number.Zero) {
			return number.Zero, nil
		}
		return undoes(inverse)(ctx, x)
	}
}

func exactCosh(ctx context.Context, x number.Value) (number.Value, error) {
	if number.Is(x, number.Zero) {
		return number.One, nil
	}
	return undoes(Acosh)(ctx, x)
}

func exactAcosh(ctx context.Context, x number.Value) (number.Value, error) {
	if y, ok := number.ArgumentOf(x, Cosh); ok {
		return Abs.Of(ctx, y)
	}
	if interval, ok := x.(number.Interval); ok { // whose ball would reach below an end at 1
		return Acosh.monotonicOn(ctx, interval)
	}
	if number.Is(x, number.One) {
		return number.Zero, nil
	}
	return nil, nil
}

func exactAtanh(ctx context.Context, x number.Value) (number.Value, error) {
	if interval, ok := x.(number.Interval); ok { // whose ball may reach a pole
		return Atanh.monotonicOn(ctx, interval)
	}
	return exactOdd(Tanh)(ctx, x)
}

func acoshDomain(ctx context.Context, x number.Value) error {
	_, isCosh := number.ArgumentOf(x, Cosh)
	lo, _, hasEnds := number.Ends(x)
	if isCosh || hasEnds && lo.Cmp(ctx, number.One.Frac) >= 0 {
		return nil
	}
	side, err := sideOf(ctx, x, number.One, "whether the argument of acosh is at least 1")
	if err == nil && side < 0 {
		return invalid("acosh needs a number that is at least 1")
	}
	return err
}

func atanhDomain(ctx context.Context, x number.Value) error {
	if _, ok := number.ArgumentOf(x, Tanh); ok {
		return nil
	}
	size, err := Abs.Of(ctx, x)
	if err != nil {
		return err
	}
	side, err := sideOf(ctx, size, number.One, "whether the argument of atanh is between -1 and 1")
	switch {
	case err != nil:
		return err
	case side == 0:
		return invalid("atanh is infinite at -1 and 1")
	case side > 0:
		return invalid("atanh needs a number between -1 and 1")
	}
	return nil
}

// hyperbolicReciprocal is reciprocal for a function that is monotonic on either side of
// 0. It takes an interval by its ends, since a ball around a wide range of f holds 0.
func hyperbolicReciprocal(name, f Name) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		interval, inexact := x.(number.Interval)
		switch {
		case !inexact:
			return reciprocal(name, f, "0")(ctx, x)
		case interval.Lo.Sign() == interval.Hi.Sign():
			return name.monotonicOn(ctx, interval)
		case f != Cosh:
			return nil, number.RanOut("whether " + string(name) + " has a pole there")
		}
		size, err := Abs.Of(ctx, x) // as the function is even
		if err != nil {
			return nil, err
		}
		return name.monotonicOn(ctx, size.(number.Interval))
	}
}

// monotonicOn returns the function n over an interval x on which it is monotonic.
func (n Name) monotonicOn(ctx context.Context, x number.Interval) (number.Value, error) {
	first, err := n.Of(ctx, number.Rational{Frac: x.Lo})
	if err != nil {
		return nil, err
	}
	last, err := n.Of(ctx, number.Rational{Frac: x.Hi})
	if err != nil {
		return nil, err
	}
	hull := func(c ball.Calc) ball.Ball { return c.Hull(first.Enclose(c), last.Enclose(c)) }
	return number.Call{Name: string(n), Args: []number.Value{x}, Enclosure: number.Enclosure{Eval: hull}}.Value(ctx)
}
