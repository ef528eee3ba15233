package number

// The normal forms of a circular function of inverse ones, and the other way round.

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number/normal"
)

// circularForm returns the sine, cosine or tangent of x, if angleOf knows x.
func circularForm(c *normal.Calc, name Name, x normal.Form) (normal.Form, bool) {
	a, ok := angleOf(c, x)
	switch {
	case !ok:
		return x, false
	case name == NameSin:
		return a.Sin, true
	case name == NameCos:
		return a.Cos, true
	}
	return c.Div(a.Sin, a.Cos), true // the tangent was enclosed, so this is no pole
}

// inverseCircular has the angle that each inverse function gives.
var inverseCircular = map[Name]func(*normal.Calc, normal.Form) normal.Angle{
	NameAsin: (*normal.Calc).Asin,
	NameAcos: (*normal.Calc).Acos,
	NameAtan: (*normal.Calc).Atan,
}

// angleOf returns x as an angle, if it is a sum of multiples of halves of inverse
// functions, and perhaps of π/12.
func angleOf(c *normal.Calc, x normal.Form) (total normal.Angle, ok bool) {
	terms := c.Terms(x)
	isInverse := func(term normal.Form) bool {
		f, _ := leafMultiple(term)
		return f != nil && f.shape == call && inverseCircular[f.function.name] != nil
	}
	if !slices.ContainsFunc(terms, isInverse) {
		return total, false
	}
	total = normal.NoAngle()
	for _, term := range terms {
		f, scale := leafMultiple(term)
		var a normal.Angle
		switch {
		case isInverse(term):
			a, ok = c.ScaleAngle(inverseCircular[f.function.name](c, formOf(c, f.args[0])), scale)
		case f != nil && f.shape == circle:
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

// A wave is ±f(t), where f is the sine or the tangent, or with shifted ±f(t + π/2).
type wave struct {
	t        Value
	shifted  bool
	negative bool
}

// waveOf reads x as ±sin t or ±cos t.
func waveOf(x normal.Form) (w wave, ok bool) {
	sign, above, below := unitRatio(x)
	if sign == 0 || below != nil {
		return w, false
	}
	t, ok := argumentOf(above, NameSin)
	if ok {
		return wave{t: t, negative: sign < 0}, true
	}
	t, ok = argumentOf(above, NameCos)
	return wave{t: t, shifted: true, negative: sign < 0}, ok
}

// slopeOf reads x as ±tan t, as ±sin t/cos t, or as the reciprocal, which is ∓tan(t + π/2).
func slopeOf(x normal.Form) (w wave, ok bool) {
	sign, above, below := unitRatio(x)
	t := tangentArgument(above, below)
	if t != nil {
		return wave{t: t, negative: sign < 0}, true
	}
	t = tangentArgument(below, above)
	return wave{t: t, shifted: true, negative: sign > 0}, t != nil
}

// tangentArgument returns t if above/below is tan t, where nil stands for 1. Else it is nil.
func tangentArgument(above, below Value) Value {
	if below == nil {
		t, _ := argumentOf(above, NameTan)
		return t
	}
	s, isSine := argumentOf(above, NameSin)
	t, isCosine := argumentOf(below, NameCos)
	if isSine && isCosine && sameFormula(s, t) {
		return t
	}
	return nil
}

// unitRatio writes x as sign·above/below, where each is a leaf, or nil for 1. If x is
// anything else, all three are zero.
func unitRatio(x normal.Form) (sign int, above, below Value) {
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
		*side = p.Base.Real.(*Real)
		sign *= leafSign(p.Base).Sign()
	}
	return sign, above, below
}

// inverseForm returns asin x or acos x for a sine or a cosine x, and atan x for a tangent.
//
// Let n be the integer nearest to u/π. Then u − nπ is from −π/2 to π/2, so it is
// atan(tan u), and (−1)ⁿ times it is asin(sin u). Both functions are odd, and acos x is
// π/2 − asin x. For asin(sin 3), n is 1, which gives π − 3.
func inverseForm(ctx context.Context, c *normal.Calc, name Name, x normal.Form) (normal.Form, bool) {
	read := waveOf
	if name == NameAtan {
		read = slopeOf
	}
	w, ok := read(x)
	if !ok {
		return x, false
	}
	shift := zero.Frac
	if w.shifted {
		shift = half.Frac
	}
	n := nearestTurn(ctx, w.t, shift)
	if n == nil {
		return x, false
	}
	pi := formOf(c, Pi())
	z := c.Add(formOf(c, w.t), c.Mul(pi, normal.Fraction(shift.Sub(ctx, arith.Whole(n)))))
	if w.negative != (name != NameAtan && n.Bit(0) == 1) {
		z = z.Neg()
	}
	if name == NameAcos {
		z = c.Add(c.Mul(pi, normal.Fraction(half.Frac)), z.Neg())
	}
	return z, true
}

// nearestTurn returns the integer nearest to t/π + shift, or nil if that is hard to find.
func nearestTurn(ctx context.Context, t Value, shift arith.Frac) *big.Int {
	const mostBits = 1 << 14
	for prec := 64; prec <= mostBits; prec *= 4 {
		c := ball.Calc{Ctx: ctx, Prec: prec}
		n, ok := c.Add(c.Div(t.Enclose(c), c.Pi()), c.Frac(shift.Add(ctx, half.Frac))).Floor()
		if ok {
			return n
		}
	}
	return nil
}
