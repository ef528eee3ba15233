package special

import (
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// An Argument is the x of a function whose series are in powers of x². If the square is a
// short fraction, as for 1/3 or √2, they take near-linear time.
type Argument struct {
	// Ball holds the number.
	Ball ball.Ball
	// Square, unless it is the zero value, is the exact square of the number. Ball must
	// then show its sign, and is otherwise used only for estimates.
	Square arith.Frac
}

// ShortSquareBits is the greatest height of a square that is worth passing.
const ShortSquareBits = 1 << 10

// isPoint reports whether x stands for one number, and not for all of a known ball.
func (x Argument) isPoint() bool { return x.hasSquare() || x.Ball.Rad.Sign() == 0 }

func (x Argument) hasSquare() bool { return x.Square.Num != nil }

// pointAt returns the midpoint of a known ball as an argument.
func pointAt(c ball.Calc, x ball.Ball) Argument {
	point := Argument{Ball: x.Midpoint()}
	height := int64(x.Mid.BitLen()) + max(x.Exp, -x.Exp)
	if x.Mid.Sign() != 0 && 2*height <= ShortSquareBits {
		point.Square = arith.Scaled(c.Ctx, arith.Mul(c.Ctx, x.Mid, x.Mid), 2*int(x.Exp), 0)
	}
	return point
}

// sizeOf encloses |x| for a point x.
func sizeOf(c ball.Calc, x Argument) ball.Ball {
	if x.hasSquare() {
		return c.Sqrt(c.More(4).Frac(x.Square))
	}
	return x.Ball.Abs()
}

// squareOf encloses x² for a point x.
func squareOf(c ball.Calc, x Argument) ball.Ball {
	if x.hasSquare() {
		return c.Frac(x.Square)
	}
	return c.Mul(x.Ball, x.Ball)
}
