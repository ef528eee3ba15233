package special

// The gamma function
//
// A negative argument is reflected, by Γ(x)·Γ(1 − x) = π/sin πx. One that is large beside
// the precision takes Stirling's series, in gamma_stirling.go. Any other is a small f plus
// a whole n, and
//
//	Γ(f + n) = Γ(f)·f·(f + 1)…(f + n − 1).
//
// Γ(f) comes from gamma_elliptic.go if f has the denominator 3, 4 or 6, and else from the
// series in gamma_series.go.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// MaxGammaHeight is the most bits in a fraction whose Γ takes near-linear time.
	MaxGammaHeight = 1024
	// maxGammaPrec is the most precision for Γ of any other number.
	maxGammaPrec = 1 << 17
	// maxGammaMag bounds the binary exponent of an argument. Γ(2²⁶) is beyond MaxMag.
	maxGammaMag = 27
	// gammaGuard covers the roundings of millions of steps, and a logarithm of 2³¹.
	gammaGuard = 48
)

// Gamma encloses Γ(x). It is unknown if x holds a pole, and aborts past maxGammaPrec.
func Gamma(c ball.Calc, x ball.Ball) ball.Ball {
	switch {
	case x.Mag() > maxGammaMag || x.Sign() == 0:
		return ball.Ball{}
	case c.Prec > maxGammaPrec:
		work.Abort(fault.New(fault.ErrTooLarge, "this needs gamma to %d bits, and the limit is %d unless the argument is a fraction of at most %d bits",
			c.Prec, maxGammaPrec, MaxGammaHeight))
	case x.Sign() < 0:
		w := c.More(8)
		return reflectGamma(c, x, positiveGamma(w, w.SubFine(ball.Small(1), x)))
	}
	return positiveGamma(c, x)
}

// reflectGamma encloses Γ(x), given Γ(1 − x).
func reflectGamma(c ball.Calc, x, mirrored ball.Ball) ball.Ball {
	w := c.More(8)
	divisor := atCorners(w, ball.Calc.Mul, sinOfPiTimes(w, x), mirrored)
	if divisor.Sign() == 0 {
		return ball.Ball{}
	}
	return atCorners(c, ball.Calc.Div, w.Pi(), divisor)
}

// positiveGamma encloses Γ(x) for x > 0.
func positiveGamma(c ball.Calc, x ball.Ball) ball.Ball {
	if x.Wide(expectedAccuracy(c, x)) {
		return gammaOfRange(c, x)
	}
	w := c.More(gammaGuard)
	terms, worthwhile := stirlingTerms(w, x.Float(), float64(w.Prec)/2)
	if worthwhile {
		return c.Round(stirling(w, x, terms))
	}
	n := x.NearestInt()
	f := newRealOffset(w, w.SubFine(x, ball.Int(n)))
	factorial := factorialOfReal(w, f)
	if n.Sign() == 0 {
		return c.Div(factorial, x)
	}
	return c.Mul(factorial, rising(w, f, 1, n.Int64()))
}

// gammaOfRange encloses Γ over a wide x > 0. It is convex, and its least value, which
// exceeds 0.8856, lies between 1.46 and 1.47. Elsewhere the ends give the extremes.
func gammaOfRange(c ball.Calc, x ball.Ball) ball.Ball {
	w := c.With(min(c.Prec, c.ForEnds(x).Prec))
	lo, hi := x.Ends()
	monotonic := hi.Float() < 1.46 || lo.Float() > 1.47
	if !monotonic && x.RadMag() < -10 {
		return c.Div(gammaOfRange(w, w.Add(x, ball.Small(1))), x)
	}
	ends := w.ByEnds(func(end ball.Ball) ball.Ball { return positiveGamma(w, end) }, x)
	if monotonic {
		return ends
	}
	return w.Hull(ends, ball.FromFloat(0.8856))
}

// GammaOfFrac encloses Γ(x), in near-linear time if x has at most MaxGammaHeight bits.
func GammaOfFrac(c ball.Calc, x arith.Frac) ball.Ball {
	w := c.More(gammaGuard)
	// The extra bits keep the distance from a pole to the full precision.
	enclosed := w.More(x.Height()).Frac(x)
	switch {
	case x.Height() > MaxGammaHeight || enclosed.Mag() > maxGammaMag:
		return Gamma(c, enclosed)
	case x.Sign() <= 0:
		mirrored := positiveGammaOfFrac(w, arith.Frac{Num: arith.Sub(x.Den, x.Num), Den: x.Den})
		return reflectGamma(c, enclosed, mirrored)
	}
	return c.Round(positiveGammaOfFrac(w, x))
}

// positiveGammaOfFrac encloses Γ(x) for x > 0. The caller supplies the guard bits.
func positiveGammaOfFrac(c ball.Calc, x arith.Frac) ball.Ball {
	const factorCost = 1000
	terms, worthwhile := stirlingTerms(c, c.With(64).Frac(x).Float(), factorCost)
	if worthwhile {
		return stirling(c, c.Frac(x), terms)
	}
	n, rest := arith.DivMod(c.Ctx, arith.Sub(x.Num, arith.One), x.Den)
	f := arith.Frac{Num: arith.Add(rest, arith.One), Den: x.Den} // 0 < f ≤ 1
	return c.Mul(gammaUpToOne(c, f), rising(c, fracOffset{f}, 0, n.Int64()))
}

// gammaUpToOne encloses Γ(f) for 0 < f ≤ 1.
func gammaUpToOne(c ball.Calc, f arith.Frac) ball.Ball {
	switch {
	case f.IsInt():
		return ball.Small(1)
	case f.Den.Cmp(arith.Two) == 0:
		return c.Sqrt(c.Pi())
	case HasEllipticGamma(f.Den):
		return ellipticGamma(c, f.Num.Int64(), f.Den.Int64())
	}
	return c.Div(c.Mul(factorialOfFrac(c, f), ball.Int(f.Den)), ball.Int(f.Num))
}

// rising encloses the product of f + k over k = from … to−1.
func rising(c ball.Calc, f offset, from, to int64) ball.Ball {
	product := ball.Small(1)
	for from < to {
		end := min(from+f.blockLength(c, to), to)
		product = c.Mul(product, f.product(c, from, end))
		from = end
	}
	return product
}

// sinOfPiTimes encloses sin πx. It takes off the nearest integer first, so that the result
// has full precision near every zero.
func sinOfPiTimes(c ball.Calc, x ball.Ball) ball.Ball {
	if !x.Wide(expectedAccuracy(c, x)) {
		n := x.NearestInt()
		rest := c.SubFine(x, ball.Int(n))
		return c.Mul(c.Sin(c.Mul(c.Pi(), rest)), minusOneTo(n))
	}
	// The extremes lie halfway between the integers.
	lo, hi := x.Ends()
	first := lo.NearestInt()
	passed := arith.Sub(hi.NearestInt(), first)
	ends := c.ByEnds(func(end ball.Ball) ball.Ball { return sinOfPiTimes(c, end) }, x)
	switch {
	case passed.Sign() == 0:
		return ends
	case arith.IsOne(passed):
		return c.Hull(ends, minusOneTo(first))
	}
	return ball.Within(0)
}

func minusOneTo(n *big.Int) ball.Ball { return ball.Small(1 - 2*int64(n.Bit(0))) }
