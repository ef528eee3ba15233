package function

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
)

// Expint is Eₙ(x), the integral of e^(−xt)/tⁿ from 1 to ∞. The order comes first.
const Expint Name = "expint"

func exponentialIntegral() []*Entry {
	return []*Entry{{
		Name: Expint, aliases: "expintegrale expn exp_integral_e expintegral_e",
		// One argument is accepted only to be refused with the reason. The formula raises that error for a series.
		unary:  unary{exact: refuseLoneExpint, series: byFormula("expint(0)")},
		binary: binary{domain: expintDomain, exact: exactExpint, enclosure: expintEnclosure, series: expintSeries},
	}}
}

func refuseLoneExpint(context.Context, number.Value) (number.Value, error) {
	return nil, invalid("expint(x) is ambiguous, since it is E1 in some programs and Ei in others: write expint(1, x) for E1; cfx does not have Ei")
}

// isElementaryOrder reports whether n is 0 or a negative integer. Eₙ is then e⁻ˣ times a
// polynomial in 1/x, and is real at a negative x too.
func isElementaryOrder(n arith.Frac) bool { return n.IsInt() && n.Sign() <= 0 }

func expintDomain(ctx context.Context, a pair) error {
	n, err := orderOf(Expint, a.first)
	if err != nil {
		return err
	}
	sign, err := number.SignFor(ctx, a.second, "whether the argument of expint is positive")
	switch {
	case err != nil:
		return err
	case sign == 0 && n.Cmp(ctx, number.One.Frac) <= 0:
		return invalid("expint is infinite at 0, unless its order is above 1")
	case sign < 0 && !isElementaryOrder(n):
		return invalid("expint is not real at a negative number, unless its order is 0 or a negative integer")
	case powerOutOfRange(ctx, a.second, min(n.Floor(ctx).Int64(), 0)):
		return number.ErrMagnitude
	}
	return number.CheckExponent(ctx, a.second)
}

// elementaryFactor returns ₂F₀(n, 1; ; z). At z = −1/x, that is x·eˣ·Eₙ(x).
func elementaryFactor(n arith.Frac) pfq {
	return pfq{special.PFQ{Upper: []arith.Frac{n, number.One.Frac}}}
}

func exactExpint(ctx context.Context, a pair) (number.Value, error) {
	n, x := a.first.(number.Rational).Frac, a.second
	switch {
	case number.Is(x, number.Zero):
		return number.Rational{Frac: n.Sub(ctx, number.One.Frac).Inv()}, nil
	case !isElementaryOrder(n):
		return nil, nil
	}
	z, err := number.Div(ctx, number.Small(-1, 1), x)
	if err != nil {
		return nil, err
	}
	factor := elementaryFactor(n).definition(ctx)
	sum, err := factor.at(ctx, Hyper, z, z)
	if err != nil {
		return nil, err
	}
	sum, err = number.Div(ctx, sum, x)
	if err != nil {
		return nil, err
	}
	decay, err := number.Neg(ctx, x)
	decay, err = number.Then(ctx, decay, err, number.Exp)
	if err != nil {
		return nil, err
	}
	return number.Mul(ctx, sum, decay)
}

func expintEnclosure(_ context.Context, a pair) number.Enclosure {
	n := a.first.(number.Rational).Frac
	x, _ := asVariable(a.second)
	return number.Enclosure{Weight: longSeries, Eval: func(c ball.Calc) ball.Ball { return special.Expint(c, n, x) }}
}

// expintSeries is the rule for the elementary orders.
func expintSeries(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	n, err := constantOrder(r, f, args[0])
	if err != nil {
		return nil, err
	}
	if !isElementaryOrder(n) {
		return withoutSeries("it has a branch point where its argument is 0, and its other values cannot be proven rational")(r, f, args)
	}
	z, err := r.Substitute("-1/x", args[1])
	if err != nil {
		return nil, err
	}
	sum, err := elementaryFactor(n).series(r, f, []laurent.Sum{z})
	if err != nil {
		return nil, err
	}
	return r.Substitute("y*exp(-x)/x", args[1], sum)
}
