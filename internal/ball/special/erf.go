package special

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

import (
	"math"

	"github.com/cfx/cfx/internal/ball"
)

// Erf encloses the error function.
func Erf(c ball.Calc, x Argument) ball.Ball { return errorFunction(c, erfAt, x) }

// Erfc encloses 1 − erf x. Beyond x = 2¹⁵ it shows only that this is below 2^−MaxMag.
func Erfc(c ball.Calc, x Argument) ball.Ball { return errorFunction(c, erfcAt, x) }

// errorFunction extends erf or erfc from points to balls. Both are monotonic, and have a
// slope of 2/√π·e^(−x²) < 2e^(−x²) in size.
func errorFunction(c ball.Calc, at func(ball.Calc, Argument) ball.Ball, x Argument) ball.Ball {
	switch {
	case !x.Ball.Known():
		return ball.Ball{}
	case x.isPoint():
		return at(c, x)
	case x.Ball.Wide(expectedAccuracy(c, x.Ball)):
		return c.ByEnds(func(end ball.Ball) ball.Ball { return at(c, pointAt(c, end)) }, x.Ball)
	}
	low := c.Coarse()
	slope := ball.Within(-ball.MaxMag)
	if !pastErfcRange(low, x.Ball) {
		slope = low.Exp(low.Mul(x.Ball, x.Ball).Neg()).Scale(1)
	}
	return c.Add(at(c, pointAt(c, x.Ball)), low.Mul(slope, x.Ball.Offsets()))
}

// pastErfcRange reports whether x² is seen to exceed MaxMag. Then erfc |x| and 2e^(−x²)
// are below 2^−MaxMag.
func pastErfcRange(c ball.Calc, x ball.Ball) bool {
	return c.Sub(c.Mul(x, x), ball.Small(ball.MaxMag)).Sign() > 0
}

// erfAt encloses erf at a point.
func erfAt(c ball.Calc, x Argument) ball.Ball {
	if x.Ball.IsZero() {
		return x.Ball
	}
	// Only the bits of erfc that reach the last place of 1 are needed.
	complement, ok := erfcAsymptotic(c.More(8-erfcZeros(x, c.Prec)), x)
	var size ball.Ball
	if ok {
		size = c.Sub(ball.Small(1), complement)
	} else {
		size = erfTaylor(c, x)
	}
	return c.Mul(size, ball.Small(int64(x.Ball.Sign())))
}

// erfcAt encloses erfc at a point.
func erfcAt(c ball.Calc, x Argument) ball.Ball {
	if x.Ball.Sign() <= 0 {
		return c.Sub(ball.Small(1), erfAt(c, x))
	}
	z, ok := erfcAsymptotic(c, x)
	if ok {
		return z
	}
	w := c.More(erfcZeros(x, 2*c.Prec+64) + 24)
	return c.Round(w.Sub(ball.Small(1), erfTaylor(w, x)))
}

// erfcZeros returns roughly how many zero bits e^(−x²) has after its point, up to most.
func erfcZeros(x Argument, most int) int {
	f := x.Ball.Float()
	return int(min(f*f*math.Log2E, float64(most)))
}

// erfTaylor encloses erf |x| at a point x ≠ 0.
func erfTaylor(c ball.Calc, x Argument) ball.Ball {
	w := c.More(8)
	h := hypergeometric{p: []ball.Linear{{-2, 1}}, q: []ball.Linear{{1, 0}, {2, 1}}, z: x.square()}
	sum := h.convergentSum(w, -float64(w.Prec)-max(x.Ball.Log2Float(), 0))
	return c.Div(w.Mul(sizeOf(w, x), sum), w.Sqrt(w.Pi())).Scale(1)
}

// erfcAsymptotic encloses erfc |x| at a point x ≠ 0, if that is large enough.
func erfcAsymptotic(c ball.Calc, x Argument) (z ball.Ball, ok bool) {
	low := c.Coarse()
	if pastErfcRange(low, x.Ball) {
		return ball.Within(-ball.MaxMag), true
	}
	w := c.More(8)
	h := hypergeometric{p: []ball.Linear{{-2, 1}}, q: []ball.Linear{{0, 2}}, z: x.square().inverse()}
	t, ok := h.truncate(c, -float64(w.Prec), 0)
	if !ok {
		return z, false
	}
	sum := w.Add(h.truncatedSum(w, t), h.term(low, t.count).PlusMinus())
	const squareBits = 32 // before its point
	exponential := w.Exp(squareOf(w.More(squareBits), x).Neg())
	return c.Div(w.Mul(exponential, sum), w.Mul(sizeOf(w, x), w.Sqrt(w.Pi()))), true
}
