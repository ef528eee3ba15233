package ball

// The error function
//
// erf x is 2/√π times the integral of e^(−t²) from 0 to x, and erfc x = 1 − erf x. Take
// x > 0, since erf is odd. Integrating the series of the exponential gives
//
//	erf x = 2x/√π · Σ (−x²)ᵏ/(k!·(2k+1)),
//
// which always converges, but whose terms first grow to about e^(x²). For a large x,
// integrating by parts again and again gives
//
//	erfc x = e^(−x²)/(x√π) · (1 − 1/(2x²) + 1·3/(2x²)² − 1·3·5/(2x²)³ + …).
//
// The integral that remains has the sign of the first term left out. So the sums lie on
// alternate sides of the value, and the remainder is at most that term. The terms fall to
// about e^(−x²) and then rise, so this serves only up to that precision.
//
// For x = 3, three terms give 1 − 1/18 + 1/108 = 0.9537, and the next is 5/1944 < 0.0026.
// The true factor is 0.9518.

import "math"

// Erf encloses the error function.
func (c Calc) Erf(x Argument) Ball { return c.errorFunction(Calc.erfAt, x) }

// Erfc encloses 1 − erf x. Beyond x = 2¹⁵ it shows only that this is below 2^−MaxMag.
func (c Calc) Erfc(x Argument) Ball { return c.errorFunction(Calc.erfcAt, x) }

// errorFunction extends erf or erfc from points to balls. Both are monotonic, and have a
// slope of 2/√π·e^(−x²) < 2e^(−x²) in size.
func (c Calc) errorFunction(at func(Calc, Argument) Ball, x Argument) Ball {
	switch {
	case !x.Ball.Known():
		return Ball{}
	case x.isPoint():
		return at(c, x)
	case x.Ball.Wide(c.pointBits(x.Ball)):
		return c.ByEnds(func(end Ball) Ball { return at(c, c.pointAt(end)) }, x.Ball)
	}
	low := c.Coarse()
	slope := Within(-MaxMag)
	if !low.pastErfcRange(x.Ball) {
		slope = low.Exp(low.Mul(x.Ball, x.Ball).Neg()).Scale(1)
	}
	return c.Add(at(c, c.pointAt(x.Ball)), low.Mul(slope, x.Ball.Offsets()))
}

// pastErfcRange reports whether x² is seen to exceed MaxMag. Then erfc |x| and 2e^(−x²)
// are below 2^−MaxMag.
func (c Calc) pastErfcRange(x Ball) bool {
	return c.Sub(c.Mul(x, x), Small(MaxMag)).Sign() > 0
}

// erfAt encloses erf at a point.
func (c Calc) erfAt(x Argument) Ball {
	if x.Ball.IsZero() {
		return x.Ball
	}
	// Only the bits of erfc that reach the last place of 1 are needed.
	complement, ok := c.More(8 - erfcZeros(x, c.Prec)).erfcAsymptotic(x)
	var size Ball
	if ok {
		size = c.Sub(Small(1), complement)
	} else {
		size = c.erfTaylor(x)
	}
	return c.Mul(size, Small(int64(x.Ball.Sign())))
}

// erfcAt encloses erfc at a point.
func (c Calc) erfcAt(x Argument) Ball {
	if x.Ball.Sign() <= 0 {
		return c.Sub(Small(1), c.erfAt(x))
	}
	z, ok := c.erfcAsymptotic(x)
	if ok {
		return z
	}
	w := c.More(erfcZeros(x, 2*c.Prec+64) + 24)
	return c.Round(w.Sub(Small(1), w.erfTaylor(x)))
}

// erfcZeros returns roughly how many zero bits e^(−x²) has after its point, up to most.
func erfcZeros(x Argument, most int) int {
	f := x.Ball.Float()
	return int(min(f*f*math.Log2E, float64(most)))
}

// erfTaylor encloses erf |x| at a point x ≠ 0.
func (c Calc) erfTaylor(x Argument) Ball {
	w := c.More(8)
	h := hypergeometric{p: []Linear{{-2, 1}}, q: []Linear{{1, 0}, {2, 1}}, x: x}
	sum := w.convergentSum(h, -float64(w.Prec)-max(x.Ball.Log2Float(), 0))
	return c.Div(w.Mul(w.sizeOf(x), sum), w.Sqrt(w.Pi())).Scale(1)
}

// erfcAsymptotic encloses erfc |x| at a point x ≠ 0, if that is large enough.
func (c Calc) erfcAsymptotic(x Argument) (z Ball, ok bool) {
	low := c.Coarse()
	if low.pastErfcRange(x.Ball) {
		return Within(-MaxMag), true
	}
	w := c.More(8)
	h := hypergeometric{p: []Linear{{-2, 1}}, q: []Linear{{0, 2}}, x: x, inverse: true}
	t, ok := c.truncate(h, -float64(w.Prec), 0)
	if !ok {
		return z, false
	}
	sum := w.Add(w.truncatedSum(h, t), low.termOf(h, t.count).PlusMinus())
	const squareBits = 32 // before its point
	exponential := w.Exp(w.More(squareBits).squareOf(x).Neg())
	return c.Div(w.Mul(exponential, sum), w.Mul(w.sizeOf(x), w.Sqrt(w.Pi()))), true
}
