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
