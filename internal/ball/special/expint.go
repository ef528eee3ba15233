package special

// The exponential integral
//
// For x > 0, Eₙ(x) is the integral of e^(−xt)/tⁿ from 1 to ∞. It falls as x rises. By parts,
// Eₙ = (e⁻ˣ − n·Eₙ₊₁)/x. Doing that K times gives, with t(k) = n(n + 1)…(n + k − 1)/(−x)ᵏ,
//
//	Eₙ(x) = e⁻ˣ/x · (t(0) + … + t(K−1)) + t(K)·Eₙ₊ₖ(x).
//
// As t ≤ e^(t−1), each Eₘ is at most e⁻ˣ/(x + min(m, 0)), if that divisor is positive. This
// serves if x is so large that t(K) gets small. Otherwise there are the series
//
//	E₁(x) = x·₂F₂(1, 1; 2, 2; −x) − γ − log x,
//	Eₙ(x) = xⁿ⁻¹·Γ(1 − n) − ₁F₁(1 − n; 2 − n; −x)/(1 − n), if n is not whole,
//
// and the first identity, from 1 and with K = n − 1, gives any other whole n. In each, the
// parts may be about e²ˣ times the result.

import (
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Expint encloses Eₙ(x) for x > 0. The order n is within the limits of a Bessel function's,
// and is not 0 or a negative integer.
func Expint(c ball.Calc, n arith.Frac, x Variable) ball.Ball {
	b := x.Enclose(c)
	switch {
	case b.Sign() <= 0:
		return ball.Ball{}
	case x.Inexact:
		return c.ByEnds(func(end ball.Ball) ball.Ball { return Expint(c, n, variableOf(c, end)) }, b)
	}
	z, ok := expintAsymptotic(c.More(40), n, x)
	if !ok {
		z = expintSeries(c.More(64+int(2*math.Log2E*b.Float())), n, x)
	}
	return c.Round(z)
}

// expintTerms returns the series of the t(k).
func expintTerms(n arith.Frac, x Variable) hypergeometric {
	num, den := n.Num.Int64(), n.Den.Int64()
	return hypergeometric{p: []ball.Linear{{-den, den - num}}, q: []ball.Linear{{0, den}}, z: x.inverse()}
}

// expintFront encloses e⁻ˣ/x.
func expintFront(c ball.Calc, x ball.Ball) ball.Ball { return c.Div(c.Exp(x.Neg()), x) }

// expintAsymptotic encloses Eₙ(x), if x is large enough.
func expintAsymptotic(c ball.Calc, n arith.Frac, x Variable) (z ball.Ball, ok bool) {
	h := expintTerms(n, x)
	whole := n.Floor(c.Ctx).Int64()
	t, ok := h.truncate(c, -float64(c.Prec), -whole)
	b := x.Enclose(c)
	divisor := c.Add(b, ball.Small(min(whole+t.count, 0)))
	if !ok || divisor.Sign() <= 0 {
		return z, false
	}
	low := c.Coarse()
	remainder := low.Mul(h.term(low, t.count), low.Div(b, divisor))
	return c.Mul(expintFront(c, b), c.Add(h.truncatedSum(c, t), remainder.PlusMinus())), true
}

// expintSeries encloses Eₙ(x). The caller supplies the bits that cancel.
func expintSeries(c ball.Calc, n arith.Frac, x Variable) ball.Ball {
	one, two := arith.Whole(arith.One), arith.Whole(arith.Two)
	b := x.Enclose(c)
	if !n.IsInt() {
		s := one.Sub(c.Ctx, n)
		sum := PFQ{[]arith.Frac{s}, []arith.Frac{two.Sub(c.Ctx, n)}}.sum(c, x.times(c, one.Neg()))
		return c.Sub(c.Mul(fractionalPower(c, b, s.Neg()), GammaOfFrac(c, s)), c.Div(sum, c.Frac(s)))
	}
	sum := PFQ{[]arith.Frac{one, one}, []arith.Frac{two, two}}.sum(c, x.times(c, one.Neg()))
	first := c.Sub(c.Mul(b, sum), c.Add(c.Euler(), c.Log(b)))
	count := n.Num.Int64() - 1
	if count == 0 {
		return first
	}
	h := expintTerms(one, x)
	byParts := c.Mul(expintFront(c, b), h.truncatedSum(c, truncation{count, c.Prec}))
	return c.Div(c.Sub(first, byParts), h.term(c, count))
}

// fractionalPower encloses xʳ for x > 0.
func fractionalPower(c ball.Calc, x ball.Ball, r arith.Frac) ball.Ball {
	return c.Pow(c.More(r.Num.BitLen()).Root(x, r.Den), r.Num)
}
