package special

// The zeta function of a real number
//
// A negative s is reflected, by ζ(s) = (2π)ˢ/π·sin(πs/2)·Γ(1 − s)·ζ(1 − s). For an s that is
// large beside the precision, a few factors of Euler's product will do. Any other goes
// through the alternating series η(s) = 1 − 2⁻ˢ + 3⁻ˢ − … = (1 − 2¹⁻ˢ)·ζ(s), which
// zeta_alternating.go accelerates.

import (
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// maxZetaPrec is the most precision for ζ of a number that is neither whole nor large.
	maxZetaPrec = 1 << 16
	// maxWholeZetaWork bounds a whole s times the precision.
	maxWholeZetaWork = 1 << 34
	// maxBernoulliZeta is the greatest even s for which ζ(s) is taken from Bₛ.
	maxBernoulliZeta = 200_000
	// maxZetaMag bounds the binary exponent of an argument.
	maxZetaMag = 27
	// zetaGuard covers the roundings of all the terms.
	zetaGuard = 48
)

// Zeta encloses ζ(s). It is unknown if s holds 1, and aborts past maxZetaPrec.
func Zeta(c ball.Calc, s ball.Ball) ball.Ball {
	if s.Mag() > maxZetaMag {
		return ball.Ball{}
	}
	w := c.More(zetaGuard)
	fromPole := w.SubFine(s, ball.Small(1))
	lo, hi := s.Ends()
	switch {
	case fromPole.Sign() == 0:
		return ball.Ball{}
	case s.Wide(expectedAccuracy(c, s)) && lo.Float() > -2:
		// ζ falls all the way from its last maximum, near −2.7, to the pole, and after it.
		// For a large s it is 1 + 2⁻ˢ + …, and the bits that matter come late.
		v := c.With(min(c.Prec, c.ForEnds(s).Prec+int(max(hi.Float(), 0))))
		return v.ByEnds(func(end ball.Ball) ball.Ball { return Zeta(v, end) }, s)
	case s.Sign() < 0:
		return reflectedZeta(c, s, fromPole.Neg())
	case lo.Sign() >= 0:
		return c.Round(nonnegativeZeta(w, s, fromPole.Neg()))
	}
	between := ball.Small(-1) // s reaches from −2 or below to above 0
	return c.Hull(Zeta(c, c.Hull(lo, between)), Zeta(c, c.Hull(between, hi)))
}

// reflectedZeta encloses ζ(s) for s < 0, given 1 − s.
func reflectedZeta(c ball.Calc, s, mirror ball.Ball) ball.Ball {
	w := c.More(zetaGuard)
	var z ball.Ball
	if s.Wide(expectedAccuracy(c, s)) {
		z = Zeta(c, mirror)
	} else {
		z = nonnegativeZeta(w, mirror, s)
	}
	z = atCorners(w, ball.Calc.Mul, z, Gamma(c, mirror))
	pi := w.Pi()
	z = atCorners(w, ball.Calc.Mul, z, w.Div(w.Exp(w.Mul(s, w.Log(pi.Scale(1)))), pi))
	return atCorners(c, ball.Calc.Mul, z, sinOfPiTimes(w, s.Scale(-1)))
}

// nonnegativeZeta encloses ζ(s) for s ≥ 0. It takes 1 − s too, which may have more good bits.
func nonnegativeZeta(c ball.Calc, s, toPole ball.Ball) ball.Ball {
	last, short := eulerProductLength(c, s.Float())
	if !short {
		last = alternatingTerms(c)
	}
	const mostWork = (maxZetaPrec + 1<<8) * (maxZetaPrec + 1<<8) * 1000 / alternatingGain
	if last*int64(c.Prec) > mostWork {
		work.Abort(fault.New(fault.ErrTooLarge, "this needs zeta to %d bits, and the limit is %d unless the argument is whole or very large", c.Prec, maxZetaPrec))
	}
	if short {
		return eulerProduct(c, s, last, func(w ball.Calc, p int64) ball.Ball {
			v := w.More(maxZetaMag + 8)
			return w.Exp(v.Mul(s, v.Log(ball.Small(p))).Neg())
		})
	}
	return c.Div(eta(c, s), oneMinusTwoTo(c, toPole))
}

// oneMinusTwoTo encloses 1 − 2ᵗ. With u = t·log 2 that is −2·e^(u/2)·sinh(u/2), in which
// nothing cancels.
func oneMinusTwoTo(c ball.Calc, t ball.Ball) ball.Ball {
	half := c.Mul(t, c.Log2()).Scale(-1)
	return c.Mul(c.Exp(half), c.Sinh(half)).Scale(1).Neg()
}

// ZetaOfWhole encloses ζ(s) for s ≥ 2, in near-linear time. It aborts past maxWholeZetaWork.
func ZetaOfWhole(c ball.Calc, s int64) ball.Ball {
	w := c.More(zetaGuard)
	_, short := eulerProductLength(w, float64(s))
	switch {
	case s == 3:
		return c.Zeta3()
	case s == 5:
		return c.Round(zeta5(w))
	case s%2 == 0 && s <= maxBernoulliZeta && !short:
		return c.Mul(w.Frac(Bernoulli(c.Ctx, s).Abs()), evenZetaScale(w, s))
	}
	return c.Round(intZetaBySums(w, s))
}

// intZetaBySums encloses ζ(s) for s ≥ 2. The caller supplies the guard bits.
func intZetaBySums(c ball.Calc, s int64) ball.Ball {
	last, short := eulerProductLength(c, float64(s))
	const fewFactors = 1 << 16
	if (!short || last > fewFactors) && s*int64(c.Prec) > maxWholeZetaWork {
		work.Abort(fault.New(fault.ErrTooLarge, "this needs zeta(%d) to %d bits, and the limit for it is %d", s, c.Prec, maxWholeZetaWork/s))
	}
	if short {
		return eulerProduct(c, ball.Small(s), last, func(w ball.Calc, p int64) ball.Ball {
			odd, twos := arith.OddAndTwos(p)
			return w.Pow(ball.Small(odd), big.NewInt(-s)).Scale(-twos * s)
		})
	}
	// 1/(1 − 2¹⁻ˢ) = 2ˢ⁻¹/(2ˢ⁻¹ − 1)
	return c.Div(etaOfInt(c, s), ball.Int(arith.Sub(arith.Shift(arith.One, int(s-1)), arith.One))).Scale(s - 1)
}

// eulerProductLength returns a K for which K¹⁻ˢ is below the precision, if s is well above 2
// and the alternating series would be no shorter.
func eulerProductLength(c ball.Calc, s float64) (last int64, short bool) {
	length := math.Exp2(float64(c.Prec)/(s-1)) + 1
	if s < 3 || length > float64(alternatingTerms(c)) {
		return 0, false
	}
	return max(int64(length), 2), true
}

// eulerProduct encloses ζ(s) for s ≥ 2, given a way to enclose p⁻ˢ.
//
// The product of 1/(1 − p⁻ˢ) over the primes up to K is the sum of k⁻ˢ over the k with no
// other prime factor. Those left out exceed K, so they add up to less than the integral of
// t⁻ˢ from K on, which is at most K¹⁻ˢ. For example, 1/((1 − 2⁻¹⁰)(1 − 3⁻¹⁰)) = 1.0009945 is
// within 4⁻⁹ of ζ(10) = 1.0009946.
func eulerProduct(c ball.Calc, s ball.Ball, last int64, inversePower func(w ball.Calc, p int64) ball.Ball) ball.Ball {
	product := ball.Small(1)
	for p := int64(2); p <= last; p++ {
		if leastFactor(p) != p {
			continue
		}
		zeros := min(s.Float()*math.Log2(float64(p)), float64(c.Prec)) // after the point
		w := c.More(ball.PartGuard - int(zeros))
		product = c.Sub(product, w.Mul(product, inversePower(w, p)))
	}
	rough := c.Coarse()
	omitted := rough.Exp(rough.Mul(rough.Sub(ball.Small(1), s), rough.Log(ball.Small(last))))
	return c.Add(c.Div(ball.Small(1), product), omitted.PlusMinus())
}
