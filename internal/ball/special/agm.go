package special

// The arithmetic–geometric mean
//
// Replace a and b by m = (a + b)/2 and g = √(ab), again and again. The first falls and the
// second rises to one limit, which therefore lies from g to m at every step. With
// δ = (a − b)/(a + b), we have g = m·√(1 − δ²) ≥ m·(1 − δ²). So the limit is in m·(1 ± δ²).
// Each step takes about the square root of a large ratio a/b, and squares a small δ.
//
// From 1 and 4, one step gives 5/2 and 2. Then m = 9/4 and δ = 1/9, so the limit is
// 2.25 ± 0.028. It is 2.2430.

import "github.com/cfx/cfx/internal/ball"

// AGM encloses the arithmetic–geometric mean of the points of a and b that are not
// negative. Each ball must have one.
//
// The mean rises with each argument, and scales with the two. So its relative error is
// at most the greater of theirs.
func AGM(c ball.Calc, a, b ball.Ball) ball.Ball {
	halfPrec := int64(c.Prec/2 + 2)
	switch {
	case !a.Known() || !b.Known():
		return ball.Ball{}
	case a.Wide(halfPrec) || b.Wide(halfPrec):
		aLo, aHi := a.Ends()
		bLo, bHi := b.Ends()
		return c.Hull(AGM(c, aLo, bLo), AGM(c, aHi, bHi))
	case a.Sign() <= 0 || b.Sign() <= 0:
		return ball.Small(0)
	}
	low := c.Coarse()
	relative := low.Add(low.Div(a.Offsets(), a.Midpoint()), low.Div(b.Offsets(), b.Midpoint()))
	z := agmAt(c, a.Midpoint(), b.Midpoint())
	return c.Add(z, low.Mul(z, relative))
}

// agmAt encloses the mean of two positive points.
func agmAt(c ball.Calc, a, b ball.Ball) ball.Ball {
	w := c.More(64) // a step loses under one bit
	low := c.Coarse()
	for {
		sum := w.Add(a, b)
		delta := low.Div(w.Sub(a, b), sum)
		if delta.Sign() == 0 || c.Negligible(delta) {
			relative := low.Mul(delta, delta).PlusMinus()
			return c.Add(sum, low.Mul(sum, relative)).Scale(-1)
		}
		b = w.Sqrt(w.Mul(a, b))
		a = sum.Scale(-1)
	}
}
