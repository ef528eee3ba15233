package normal

import "github.com/cfx/cfx/internal/arith"

// Sinh returns (eˣ − e⁻ˣ)/2.
func (c *Calc) Sinh(x Form) Form {
	up := c.Exp(x)
	return c.Mul(Fraction(half), c.Add(up, c.Div(one, up).Neg()))
}

// Cosh returns (eˣ + e⁻ˣ)/2.
func (c *Calc) Cosh(x Form) Form {
	up := c.Exp(x)
	return c.Mul(Fraction(half), c.Add(up, c.Div(one, up)))
}

// Tanh returns (e²ˣ − 1)/(e²ˣ + 1).
func (c *Calc) Tanh(x Form) Form {
	square := c.Pow(c.Exp(x), arith.Whole(arith.Two))
	return c.Div(c.Add(square, one.Neg()), c.Add(square, one))
}

// Asinh returns log(x + √(x² + 1)). It is odd, which keeps that sum from cancelling.
func (c *Calc) Asinh(x Form) Form {
	if x.Scale.Sign() < 0 {
		return c.Asinh(x.Neg()).Neg()
	}
	return c.Log(c.Add(x, c.Pow(c.Add(c.Mul(x, x), one), half)))
}

// Acosh returns log(x + √(x² − 1)), for x ≥ 1.
func (c *Calc) Acosh(x Form) Form {
	return c.Log(c.Add(x, c.Pow(c.Add(c.Mul(x, x), one.Neg()), half)))
}

// Atanh returns log((1 + x)/(1 − x))/2, for |x| < 1.
func (c *Calc) Atanh(x Form) Form {
	return c.Mul(Fraction(half), c.Log(c.Div(c.Add(one, x), c.Add(one, x.Neg()))))
}
