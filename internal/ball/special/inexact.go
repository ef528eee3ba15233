package special

// Inexact arguments
//
// A radius that is carried through thousands of steps, or covered by a rough bound on a
// derivative, grows by many bits. That is harmless where it stems from rounding, but not
// where it is the user's own. A function is then evaluated at the ends of the ball.

import "github.com/cfx/cfx/internal/ball"

// expectedAccuracy returns the accuracy below which the radius of x is more than rounding to the
// precision of c explains. With that accuracy the radius is below 2⁻³² and below 2⁻²⁹·|x|.
func expectedAccuracy(c ball.Calc, x ball.Ball) int64 {
	return x.IntBits() + int64(max(c.Prec/4*3, 32))
}

// atCorners encloses an operation that is monotonic in each argument. Where a product or a
// quotient of wide balls would reach across zero, this does not.
func atCorners(c ball.Calc, op func(ball.Calc, ball.Ball, ball.Ball) ball.Ball, x, y ball.Ball) ball.Ball {
	if !x.Wide(ball.NarrowBits) && !y.Wide(ball.NarrowBits) {
		return op(c, x, y)
	}
	if !x.Known() || !y.Known() {
		return ball.Ball{}
	}
	xLo, xHi := x.Ends()
	yLo, yHi := y.Ends()
	atLo := c.Hull(op(c, xLo, yLo), op(c, xLo, yHi))
	atHi := c.Hull(op(c, xHi, yLo), op(c, xHi, yHi))
	return c.Hull(atLo, atHi)
}
