package ball

// Inexact arguments of Γ and ζ
//
// A radius that is carried through thousands of steps grows by many bits. That is harmless
// where it stems from rounding, but not where it is the user's own. Such a ball is called
// blurred, and a function is then evaluated at its ends.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// blurs reports whether the radius of a known ball is far above the precision of c.
func (c Calc) blurs(x Ball) bool {
	return x.Rad.Sign() != 0 && x.RadMag() > min(x.Mag(), 0)-int64(max(c.Prec/4*3, radiusBits/2))
}

// difference encloses x − y for known balls, and loses nothing if their leading bits cancel.
func (c Calc) difference(x, y Ball) Ball {
	return c.More(max(x.Mid.BitLen(), y.Mid.BitLen())).Sub(x, y)
}

// nearestWhole returns the centre of a known ball, rounded to an integer.
func (x Ball) nearestWhole() *big.Int {
	return arith.Shift(arith.Add(x.Scale(1).wholePart(), arith.One), -1)
}

// span returns a ball that holds x, y and all between. Unlike Hull, it is tight even if
// they are wide and overlap.
func (c Calc) span(x, y Ball) Ball {
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	lo, hi := x.Ends()
	otherLo, otherHi := y.Ends()
	if c.difference(otherLo, lo).Sign() < 0 {
		lo = otherLo
	}
	if c.difference(otherHi, hi).Sign() > 0 {
		hi = otherHi
	}
	return c.Hull(lo, hi)
}

// atCorners encloses an operation that is monotonic in each argument. Where a product or a
// quotient of wide balls would reach across zero, this does not.
func (c Calc) atCorners(op func(Calc, Ball, Ball) Ball, x, y Ball) Ball {
	if !x.wideForItsSize() && !y.wideForItsSize() {
		return op(c, x, y)
	}
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	xLo, xHi := x.Ends()
	yLo, yHi := y.Ends()
	atLo := c.span(op(c, xLo, yLo), op(c, xLo, yHi))
	atHi := c.span(op(c, xHi, yLo), op(c, xHi, yHi))
	return c.span(atLo, atHi)
}

// wideForItsSize reports whether the square of the relative radius of x matters.
func (x Ball) wideForItsSize() bool { return x.RadMag() > x.Mag()-radiusBits/2 }
