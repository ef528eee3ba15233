package function

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/normal"
)

// The inverse circular functions.
const (
	Asin Name = "asin"
	Acos Name = "acos"
	Atan Name = "atan"
)

func inverseCircularFunctions() []*Entry {
	return []*Entry{
		{Name: Asin, aliases: "arcsin", unary: unary{
			domain: withinUnit(Asin), exact: exactAngle(math.Asin, Sin), enclosure: onBall(ball.Calc.Asin),
			series: byDerivative("(1 - x^2)^(-1/2)"), identities: inverseIdentities(Asin), leaf: inverseLeaf, lindemann: true,
		}},
		{Name: Acos, aliases: "arccos", unary: unary{
			domain: withinUnit(Acos), exact: exactAngle(math.Acos, Cos), enclosure: onBall(ball.Calc.Acos),
			series: byDerivative("-(1 - x^2)^(-1/2)"), identities: inverseIdentities(Acos), leaf: inverseLeaf, lindemann: true,
		}},
		{Name: Atan, aliases: "arctan", unary: unary{
			exact: exactAngle(math.Atan, Tan), enclosure: chained(atanEnclosure, ball.AtanChain),
			series: byDerivative("1/(1 + x^2)"), identities: inverseIdentities(Atan), leaf: inverseLeaf, lindemann: true,
		}},
	}
}

// withinUnit is the domain from −1 to 1.
func withinUnit(name Name) func(context.Context, number.Value) error {
	return func(ctx context.Context, x number.Value) error {
		lo, hi, hasEnds := number.Ends(x)
		if hasEnds && lo.Abs().Cmp(ctx, number.One.Frac) <= 0 && hi.Abs().Cmp(ctx, number.One.Frac) <= 0 {
			return nil
		}
		for _, end := range []int{-1, 1} {
			side, err := number.Cmp(ctx, x, number.Small(int64(end), 1))
			if err != nil {
				return err
			}
			if side == end {
				return invalid("%s needs a number from -1 to 1", name)
			}
		}
		return nil
	}
}

// exactAngle is the exact case of an inverse function: the multiple of π/120 that it
// equals. Floating point proposes the multiple, and forward checks it exactly.
func exactAngle(rough func(float64) float64, forward Name) number.Function {
	const parts = 120
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		if number.HeightOf(x) == nil {
			return nil, nil
		}
		n := rough(x.Enclose(ball.Calc{Ctx: ctx, Prec: 128}).Float()) / math.Pi * parts
		if !(math.Abs(n-math.Round(n)) < 1e-5) {
			return nil, nil
		}
		guess, err := number.Mul(ctx, number.Pi(), number.Small(int64(math.Round(n)), parts))
		back, err := number.Then(ctx, guess, err, forward.Of)
		if err != nil {
			return nil, nil // such as tan(π/2): the guess is wrong
		}
		if side, err := number.Cmp(ctx, back, x); err != nil || side != 0 {
			return nil, nil
		}
		return guess, nil
	}
}

func atanEnclosure(ctx context.Context, x number.Value) number.Enclosure {
	r, rational := x.(number.Rational)
	if !rational {
		return onBall(ball.Calc.Atan)(ctx, x)
	}
	return number.Enclosure{Eval: func(c ball.Calc) ball.Ball { return c.AtanFrac(r.Frac) }}
}

func inverseIdentities(name Name) number.Identities {
	return func(ctx context.Context, c *normal.Calc, args []normal.Form) (normal.Form, bool) {
		return inverseForm(ctx, c, name, args[0])
	}
}

// A shiftedCall is ±f(t), or ±f(t + π/2) if shifted is set, where f is the sine or the tangent.
type shiftedCall struct {
	t        number.Value
	shifted  bool
	negative bool
}

// asSine reads x as ±sin t or ±cos t.
func asSine(x normal.Form) (w shiftedCall, ok bool) {
	sign, above, below := unitRatio(x)
	if sign == 0 || below != nil {
		return w, false
	}
	t, ok := number.ArgumentOf(above, Sin)
	if ok {
		return shiftedCall{t: t, negative: sign < 0}, true
	}
	t, ok = number.ArgumentOf(above, Cos)
	return shiftedCall{t: t, shifted: true, negative: sign < 0}, ok
}

// asTangent reads x as ±tan t, as ±sin t/cos t, or as the reciprocal, which is ∓tan(t + π/2).
func asTangent(x normal.Form) (w shiftedCall, ok bool) {
	sign, above, below := unitRatio(x)
	t := tangentArgument(above, below)
	if t != nil {
		return shiftedCall{t: t, negative: sign < 0}, true
	}
	t = tangentArgument(below, above)
	return shiftedCall{t: t, shifted: true, negative: sign > 0}, t != nil
}

// tangentArgument returns t if above/below is tan t, where nil stands for 1. Else it is nil.
func tangentArgument(above, below number.Value) number.Value {
	if below == nil {
		t, _ := number.ArgumentOf(above, Tan)
		return t
	}
	s, isSine := number.ArgumentOf(above, Sin)
	t, isCosine := number.ArgumentOf(below, Cos)
	if isSine && isCosine && number.SameFormula(s, t) {
		return t
	}
	return nil
}

// unitRatio writes x as sign·above/below, where each is a leaf, or nil for 1. If x is
// anything else, all three are zero.
func unitRatio(x normal.Form) (sign int, above, below number.Value) {
	if x.Scale.Height() != 1 {
		return 0, nil, nil
	}
	sign = x.Scale.Sign()
	for _, p := range x.Powers {
		side := &above
		if p.Exponent.Sign() < 0 {
			side = &below
		}
		if p.Base.Kind != normal.Leaf || p.Exponent.Height() != 1 || *side != nil {
			return 0, nil, nil
		}
		*side = p.Base.Real.(*number.Real)
		sign *= number.LeafSign(p.Base).Sign()
	}
	return sign, above, below
}

// inverseForm returns asin x or acos x for a sine or a cosine x, and atan x for a tangent.
//
// Let n be the integer nearest to u/π. Then u − nπ is from −π/2 to π/2, so it is
// atan(tan u), and (−1)ⁿ times it is asin(sin u). Both functions are odd, and acos x is
// π/2 − asin x. For asin(sin 3), n is 1, which gives π − 3.
func inverseForm(ctx context.Context, c *normal.Calc, name Name, x normal.Form) (normal.Form, bool) {
	read := asSine
	if name == Atan {
		read = asTangent
	}
	w, ok := read(x)
	if !ok {
		return x, false
	}
	shift := number.Zero.Frac
	if w.shifted {
		shift = number.Half.Frac
	}
	n := nearestPiMultiple(ctx, w.t, shift)
	if n == nil {
		return x, false
	}
	pi := number.FormOf(c, number.Pi())
	z := c.Add(number.FormOf(c, w.t), c.Mul(pi, normal.Fraction(shift.Sub(ctx, arith.Whole(n)))))
	if w.negative != (name != Atan && n.Bit(0) == 1) {
		z = z.Neg()
	}
	if name == Acos {
		z = c.Add(c.Mul(pi, normal.Fraction(number.Half.Frac)), z.Neg())
	}
	return z, true
}

// nearestPiMultiple returns the integer nearest to t/π + shift, or nil if that is hard to find.
func nearestPiMultiple(ctx context.Context, t number.Value, shift arith.Frac) *big.Int {
	const mostBits = 1 << 14
	for prec := 64; prec <= mostBits; prec *= 4 {
		c := ball.Calc{Ctx: ctx, Prec: prec}
		n, ok := c.Add(c.Div(t.Enclose(c), c.Pi()), c.Frac(shift.Add(ctx, number.Half.Frac))).Floor()
		if ok {
			return n
		}
	}
	return nil
}
