package special

import (
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// A Variable is the z of a power series, which may need it at a higher precision than its sum.
type Variable struct {
	Enclose func(ball.Calc) ball.Ball
	// Exact, unless it is the zero value, is z as a short fraction other than 0.
	Exact arith.Frac
	// Inexact says that no precision shrinks the enclosure to a point.
	Inexact bool
}

// variableOf returns the variable that stands for all of a known ball.
func variableOf(c ball.Calc, x ball.Ball) Variable {
	z := Variable{Enclose: func(ball.Calc) ball.Ball { return x }, Inexact: x.Rad.Sign() != 0}
	if !z.Inexact && pointAt(c, x).hasSquare() {
		z.Exact = arith.Scaled(c.Ctx, x.Mid, int(x.Exp), 0)
	}
	return z
}

// square returns x² as a variable.
func (x Argument) square() Variable {
	return Variable{Enclose: func(c ball.Calc) ball.Ball { return squareOf(c, x) }, Exact: x.Square}
}

// inverse returns 1/z.
func (z Variable) inverse() Variable {
	inverse := Variable{Enclose: func(c ball.Calc) ball.Ball { return c.Div(ball.Small(1), z.Enclose(c)) }, Inexact: z.Inexact}
	if z.Exact.Num != nil {
		inverse.Exact = z.Exact.Inv()
	}
	return inverse
}

// times returns factor·z.
func (z Variable) times(c ball.Calc, factor arith.Frac) Variable {
	product := Variable{Enclose: func(c ball.Calc) ball.Ball { return c.Mul(z.Enclose(c), c.Frac(factor)) }, Inexact: z.Inexact}
	if z.Exact.Num != nil {
		product.Exact = z.Exact.Mul(c.Ctx, factor)
	}
	return product
}
