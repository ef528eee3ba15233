package normal

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// An Angle is known by its cosine and its sine.
type Angle struct{ Cos, Sin Form }

// NoAngle returns the angle 0.
func NoAngle() Angle { return Angle{one, zero} }

// Asin returns the angle asin x, for |x| ≤ 1.
func (c *Calc) Asin(x Form) Angle { return Angle{c.otherLeg(x), x} }

// Acos returns the angle acos x, for |x| ≤ 1.
func (c *Calc) Acos(x Form) Angle { return Angle{x, c.otherLeg(x)} }

// otherLeg returns √(1 − x²).
func (c *Calc) otherLeg(x Form) Form { return c.Pow(c.Add(one, c.Mul(x, x).Neg()), half) }

// Atan returns the angle atan x.
func (c *Calc) Atan(x Form) Angle {
	cos := c.Pow(c.Add(one, c.Mul(x, x)), half.Neg())
	return Angle{cos, c.Mul(cos, x)}
}

// Turn returns the angle r·π, if that is a multiple of π/12.
func (c *Calc) Turn(r arith.Frac) (a Angle, ok bool) {
	twelfths := c.times(r, arith.SmallFrac(12, 1))
	if !twelfths.IsInt() {
		return a, false
	}
	// n/12 = n/3 − n/4, and those angles come round again after 6 and 8 steps.
	third := c.Acos(Fraction(half))
	quarter := c.Atan(one.Neg())
	thirds := c.multiple(third, new(big.Int).Mod(twelfths.Num, big.NewInt(6)))
	quarters := c.multiple(quarter, new(big.Int).Mod(twelfths.Num, big.NewInt(8)))
	return c.AddAngles(thirds, quarters), true
}

// AddAngles returns a + b.
func (c *Calc) AddAngles(a, b Angle) Angle {
	return Angle{
		Cos: c.Add(c.Mul(a.Cos, b.Cos), c.Mul(a.Sin, b.Sin).Neg()),
		Sin: c.Add(c.Mul(a.Sin, b.Cos), c.Mul(a.Cos, b.Sin)),
	}
}

// ScaleAngle returns r·a, if r is a multiple of 1/2. It takes a to be from −π to π, so
// that the cosine of its half is not negative.
func (c *Calc) ScaleAngle(a Angle, r arith.Frac) (scaled Angle, ok bool) {
	if r.Den.Cmp(arith.Two) > 0 {
		return scaled, false
	}
	if !r.IsInt() {
		cos := c.Pow(c.Mul(Fraction(half), c.Add(one, a.Cos)), half)
		a = Angle{cos, c.Div(c.Mul(Fraction(half), a.Sin), cos)}
	}
	if r.Sign() < 0 {
		a.Sin = a.Sin.Neg()
	}
	return c.multiple(a, arith.Abs(r.Num)), true
}

// multiple returns n·a, for n ≥ 0.
func (c *Calc) multiple(a Angle, n *big.Int) Angle {
	z := NoAngle()
	for i := n.BitLen() - 1; i >= 0; i-- {
		c.spend(1)
		z = c.AddAngles(z, z)
		if n.Bit(i) == 1 {
			z = c.AddAngles(z, a)
		}
	}
	return z
}
