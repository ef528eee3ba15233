package function

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/number/normal"
)

// The circular functions, of an angle in radians.
const (
	Sin Name = "sin"
	Cos Name = "cos"
	Tan Name = "tan"
	Cot Name = "cot"
	Sec Name = "sec"
	Csc Name = "csc"
)

func circularFunctions() []*Entry {
	return []*Entry{
		{Name: Sin, unary: unary{
			exact: undoes(Asin), enclosure: chained(onBall(ball.Calc.Sin), ball.SinSeries.Chain),
			series: sinSeries, identities: circularForm(Sin), leaf: odd, lindemann: true, height: heightAtPiMultiple,
		}},
		{Name: Cos, unary: unary{
			exact: undoes(Acos), enclosure: chained(onBall(ball.Calc.Cos), ball.CosSeries.Chain),
			series: cosSeries, identities: circularForm(Cos), leaf: even, lindemann: true, height: heightAtPiMultiple,
		}},
		{Name: Tan, unary: unary{
			exact: exactTan, enclosure: onBall(encloseTan),
			series: byFormula("sin(x)/cos(x)"), identities: circularForm(Tan), leaf: odd, lindemann: true,
		}},
		{Name: Cot, aliases: "cotan", unary: unary{exact: cot, series: byFormula("cos(x)/sin(x)")}},
		{Name: Sec, unary: unary{exact: reciprocal(Sec, Cos, atOddHalvesOfPi), series: byFormula("1/cos(x)")}},
		{Name: Csc, aliases: "cosec", unary: unary{exact: reciprocal(Csc, Sin, atMultiplesOfPi), series: byFormula("1/sin(x)")}},
	}
}

// Where the reciprocal functions are infinite.
const (
	atMultiplesOfPi = "multiples of pi"
	atOddHalvesOfPi = "odd multiples of pi/2"
)

// heightAtPiMultiple bounds the sine and the cosine of a rational multiple of π. They are
// algebraic, and so are recognised wherever they are a rational or a surd.
func heightAtPiMultiple(x number.Value) *number.Height {
	r, ok := number.PiMultiple(x)
	if !ok {
		return nil
	}
	return number.CircularHeight(r.Den)
}

func exactTan(ctx context.Context, x number.Value) (number.Value, error) {
	r, ok := number.PiMultiple(x)
	switch {
	case !ok:
		return undoes(Atan)(ctx, x)
	case r.Den.Cmp(arith.Two) == 0:
		return nil, invalid("the tangent is infinite at odd multiples of pi/2")
	}
	return ratioOf(ctx, Sin, x, Cos, x)
}

func encloseTan(c ball.Calc, x ball.Ball) ball.Ball { return c.Div(c.SinCos(x)) }

// cot is 1/tan, which cancels against a tangent, unless x may be at a pole of that.
func cot(ctx context.Context, x number.Value) (number.Value, error) {
	c := number.RoughCalc(ctx)
	if !number.IsInterval(x) && c.Cos(x.Enclose(c)).Sign() != 0 {
		return reciprocal(Cot, Tan, atMultiplesOfPi)(ctx, x)
	}
	cosecant, err := reciprocal(Cot, Sin, atMultiplesOfPi)(ctx, x)
	if err != nil {
		return nil, err
	}
	cosine, err := Cos.Of(ctx, x)
	if err != nil {
		return nil, err
	}
	return number.Mul(ctx, cosine, cosecant)
}

// sinusoid is the series of the y with y″ = −y, from its value and its slope at 0.
func sinusoid(value, slope number.Rational) laurent.Recurrence {
	return func(ctx context.Context, a []arith.Frac) arith.Frac {
		k := int64(len(a))
		if k < 2 {
			return []arith.Frac{value.Frac, slope.Frac}[k]
		}
		return a[k-2].Mul(ctx, arith.SmallFrac(-1, k*(k-1)))
	}
}

func sinSeries(r Expander, _ Name, args []laurent.Sum) (laurent.Sum, error) {
	return additionTheorem(r, args[0], sinusoid(number.Zero, number.One), sinusoid(number.One, number.Zero))
}

func cosSeries(r Expander, _ Name, args []laurent.Sum) (laurent.Sum, error) {
	return additionTheorem(r, args[0], sinusoid(number.One, number.Zero), sinusoid(number.Zero, number.Small(-1, 1)))
}

// additionTheorem returns f(a + u) = cos a·f(u) + sin a·f′(u), which holds for the sine and the cosine.
func additionTheorem(r Expander, argument laurent.Sum, f, derivative laurent.Recurrence) (laurent.Sum, error) {
	a, u, err := r.SplitConstant(argument)
	if err != nil {
		return nil, err
	}
	if number.Is(a, number.Zero) {
		return r.Compose(f, u), nil
	}
	cos, err := Cos.Of(r.Ctx, a)
	if err != nil {
		return nil, err
	}
	sin, err := Sin.Of(r.Ctx, a)
	if err != nil {
		return nil, err
	}
	return r.Add(r.Times(cos, r.Compose(f, u)), r.Times(sin, r.Compose(derivative, u))), nil
}

// circularForm returns the identities of name, which is the sine, the cosine or the tangent,
// at an argument that angleOf knows.
func circularForm(name Name) number.Identities {
	return func(_ context.Context, c *normal.Calc, args []normal.Form) (normal.Form, bool) {
		a, ok := angleOf(c, args[0])
		switch {
		case !ok:
			return args[0], false
		case name == Sin:
			return a.Sin, true
		case name == Cos:
			return a.Cos, true
		}
		return c.Div(a.Sin, a.Cos), true // the tangent was enclosed, so this is no pole
	}
}

// inverseCircular has the angle that each inverse function gives.
var inverseCircular = map[Name]func(*normal.Calc, normal.Form) normal.Angle{
	Asin: (*normal.Calc).Asin,
	Acos: (*normal.Calc).Acos,
	Atan: (*normal.Calc).Atan,
}

// angleOf returns x as an angle, if it is a sum of multiples of halves of inverse
// functions, and perhaps of π/12.
func angleOf(c *normal.Calc, x normal.Form) (total normal.Angle, ok bool) {
	terms := c.Terms(x)
	isInverse := func(term normal.Form) bool {
		f, _ := number.LeafMultiple(term)
		return f != nil && inverseCircular[Name(f.Callee())] != nil
	}
	if !slices.ContainsFunc(terms, isInverse) {
		return total, false
	}
	total = normal.NoAngle()
	for _, term := range terms {
		f, scale := number.LeafMultiple(term)
		var a normal.Angle
		switch {
		case isInverse(term):
			a, ok = c.ScaleAngle(inverseCircular[Name(f.Callee())](c, number.FormOf(c, f.Args()[0])), scale)
		case f != nil && f.IsPi():
			a, ok = c.Turn(scale)
		default:
			ok = false
		}
		if !ok {
			return total, false
		}
		total = c.AddAngles(total, a)
	}
	return total, true
}
