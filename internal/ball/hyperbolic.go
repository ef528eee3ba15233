package ball

// The inverse hyperbolic functions are logarithms, but their usual forms cancel:
// log(x + √(x² + 1)) loses a tiny x in the 1, and a huge negative x in the root. So the
// two odd ones are taken at |x|, and each is written as log(1 + t), where t is made of
// positive parts:
//
//	asinh x = log(1 + t)      t = x + x²/(1 + √(1 + x²))
//	acosh x = log(1 + t)      t = (x − 1) + √((x − 1)(x + 1))
//	atanh x = log(1 + t)/2    t = 2x/(1 − x)
//
// For asinh(3/4), t is 3/4 + (9/16)/(9/4) = 1, and indeed sinh(log 2) = (2 − 1/2)/2.

// Asinh encloses the inverse hyperbolic sine.
func (c Calc) Asinh(x Ball) Ball {
	switch {
	case !x.Known():
		return x
	case x.Wide(NarrowBits + x.IntBits()):
		return c.ByEnds(c.ForEnds(x).Asinh, x)
	case x.Sign() < 0:
		return c.Asinh(x.Neg()).Neg()
	}
	w := c.More(8)
	square := w.Mul(x, x)
	cosh := w.Sqrt(w.Add(Small(1), square))
	excess := w.Div(square, w.Add(Small(1), cosh))
	return c.logOfOnePlus(w.Add(x, excess))
}

// Acosh encloses the inverse hyperbolic cosine of x ≥ 1.
func (c Calc) Acosh(x Ball) Ball {
	switch {
	case x.Sign() <= 0:
		return Ball{}
	case x.Wide(NarrowBits + x.IntBits()):
		return c.ByEnds(c.ForEnds(x).Acosh, x)
	}
	w := c.More(8)
	excess := w.More(x.Mid.BitLen()).Sub(x, Small(1))
	sinh := w.Sqrt(w.Mul(excess, w.Add(x, Small(1))))
	return c.logOfOnePlus(w.Add(excess, sinh))
}

// Atanh encloses the inverse hyperbolic tangent of x, for |x| < 1.
func (c Calc) Atanh(x Ball) Ball {
	switch {
	case !x.Known():
		return x
	case x.Wide(NarrowBits + x.IntBits()):
		return c.ByEnds(c.ForEnds(x).Atanh, x)
	case x.Sign() < 0:
		return c.Atanh(x.Neg()).Neg()
	}
	w := c.More(8)
	gap := w.More(x.Mid.BitLen()).Sub(Small(1), x)
	if gap.Sign() <= 0 {
		return Ball{}
	}
	return c.logOfOnePlus(w.Div(x.Scale(1), gap)).Scale(-1)
}

// logOfOnePlus encloses log(1 + t) to the precision of c, however small t is.
func (c Calc) logOfOnePlus(t Ball) Ball {
	zeros := max(-t.Mag(), 0) // after the point, which the sum 1 + t must make room for
	if zeros > int64(c.Prec) {
		return c.Add(t, c.Mul(t, t).PlusMinus()) // |log(1 + t) − t| ≤ t² for |t| ≤ 1/2
	}
	return c.Log(c.More(int(zeros)+8).Add(Small(1), t))
}
