package ball

// Wide balls
//
// A function of a narrow ball is its value at the midpoint, widened by a bound on the
// derivative. For a wide ball, such as a number that the user gave to a few digits, that
// bound is loose. A monotonic function is then evaluated at the two ends.

// NarrowBits is the accuracy from which the square of the radius no longer matters, so
// that a bound by the derivative is tight.
const NarrowBits = radiusBits / 2

// Accuracy returns about how many leading bits of x are good.
func (x Ball) Accuracy() int64 { return x.Mag() - x.RadMag() }

// IntBits returns a bound on the number of bits of x before the point.
func (x Ball) IntBits() int64 { return max(x.Mag(), 0) }

// Wide reports whether x is known and inexact, and its Accuracy is below bits. A caller
// that needs the good bits to lie after the point adds IntBits.
func (x Ball) Wide(bits int64) bool { return x.Known() && x.Rad.Sign() != 0 && x.Accuracy() < bits }

// Hull returns a ball that holds x, y and all between.
func (c Calc) Hull(x, y Ball) Ball {
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	lo, hi := x.Ends()
	yLo, yHi := y.Ends()
	if c.SubFine(yLo, lo).Sign() < 0 {
		lo = yLo
	}
	if c.SubFine(yHi, hi).Sign() > 0 {
		hi = yHi
	}
	w := c.More(4)
	middle := w.Add(lo, hi).Scale(-1)
	halfGap := w.Sub(hi, lo).Scale(-1)
	return c.Add(middle, halfGap.PlusMinus())
}

// ByEnds returns the hull of f at the two ends of the known ball x. If f is monotonic on x,
// that encloses f(x).
func (c Calc) ByEnds(f func(Ball) Ball, x Ball) Ball {
	lo, hi := x.Ends()
	return c.Hull(f(lo), f(hi))
}

// ForEnds returns a Calc with the precision that a function of the ends of x can use.
func (c Calc) ForEnds(x Ball) Calc { return c.With(max(x.Mid.BitLen(), radiusBits) + 2*radiusBits) }
