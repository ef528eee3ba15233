package special

// Bessel functions
//
// Take x > 0, and an order n that is no negative integer. If it is whole, both functions gain
// the sign (−1)ⁿ at −x. They are defined by
//
//	Jₙ(x), Iₙ(x) = (x/2)ⁿ/n! · Σ (∓x²/4)ᵏ/(k!·(n+1)…(n+k)),
//
// which takes more than x terms. For a large x there are Hankel's expansions. Let a₀ = 1,
// aₖ = aₖ₋₁·(4n² − (2k−1)²)/(8kx), and ω = x − nπ/2 − π/4. With the terms before aₗ,
//
//	Jₙ(x) = √(2/(πx)) · ((a₀ − a₂ + …)·cos ω − (a₁ − a₃ + …)·sin ω + R),
//	Iₙ(x) = eˣ/√(2πx) · ((a₀ + a₂ + …) − (a₁ + a₃ + …) + R).
//
// Up to constant factors, these are the real or imaginary parts of the expansion of Kₙ at
// −ix and at −x. The NIST Digital Library of Mathematical Functions, §10.40(iii), bounds
// its remainder on both rays by
//
//	|R| ≤ 2·χ(l)·|aₗ|·exp(χ(1)·|n² − 1/4|/x), where χ(l) = √π·Γ(l/2 + 1)/Γ(l/2 + 1/2).
//
// Now χ(1) = π/2, χ(2) = 2 and χ(l+2) = χ(l)·(l+2)/(l+1), so χ(l) ≤ l for an even l. Hence
//
//	|R| ≤ 2l·|aₗ|·exp((8n² + 2)/(5x)).
//
// The terms fall to about e^(−2x) and then rise, so this serves only up to that precision.
// If n is not whole, Iₙ also holds −sin(nπ)·Kₙ(x)/π. As cosh t ≥ 1 + t²/2 in the integral for
// Kₙ, that adds at most exp(n²/(2x) − 2x) to R, which is below 4⁻ˣ for x > |n|.
//
// For I₀(10) and l = 2, the sum is 1 + 1/80 = 1.0125 and a₂ = 9/12800, so |R| < 0.003. The
// true factor is 1.0133.

import (
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// MaxOrder bounds the order of a Bessel function. Near x = n no expansion is short: the
// terms and the bits that cancel both grow in proportion to n.
const MaxOrder = 100_000

// MaxOrderDenominator keeps the factors of Hankel's terms within words.
const MaxOrderDenominator = 100_000_000

// A bessel is one of the functions.
type bessel struct {
	n, d int64 // the order is n/d
	// sign is that of x² in the series: −1 for J, and 1 for I.
	sign int64
}

// BesselJ encloses Jₙ(x), for an order within the limits. If that is whole it must not be
// negative, and if not then x must be positive.
func BesselJ(c ball.Calc, n arith.Frac, x Argument) ball.Ball {
	return bessel{n.Num.Int64(), n.Den.Int64(), -1}.enclose(c, x)
}

// BesselI is like BesselJ, for Iₙ(x). It is unknown for |x| beyond about 2³².
func BesselI(c ball.Calc, n arith.Frac, x Argument) ball.Ball {
	return bessel{n.Num.Int64(), n.Den.Int64(), 1}.enclose(c, x)
}

func (b bessel) order() arith.Frac { return arith.SmallFrac(b.n, b.d) }

func (b bessel) nextOrder() arith.Frac { return arith.SmallFrac(b.n+b.d, b.d) }

// series returns the 0F1 that is the sum in the definition.
func (b bessel) series() PFQ { return PFQ{Lower: []arith.Frac{b.nextOrder()}} }

// variable returns ∓x²/4, the argument of that series.
func (b bessel) variable(c ball.Calc, x Argument) Variable {
	return x.square().times(c, arith.SmallFrac(b.sign, 4))
}

func (b bessel) enclose(c ball.Calc, x Argument) ball.Ball {
	switch {
	case !x.Ball.Known():
		return ball.Ball{}
	case b.d > 1:
		return b.fractional(c, x)
	case x.isPoint():
		return b.at(c, x)
	case b.monotonic(c, x.Ball):
		return b.whereMonotonic(c, x.Ball)
	}
	return b.whereOscillating(c, x.Ball)
}

// fractional encloses a function whose order is not whole. Both of its ways hold on any ball.
func (b bessel) fractional(c ball.Calc, x Argument) ball.Ball {
	if x.Ball.Sign() <= 0 {
		return ball.Ball{}
	}
	z, ok := b.hankel(c, x)
	if ok {
		return z
	}
	w := c.More(32)
	variable := b.variable(c, x)
	variable.Inexact = !x.isPoint() && x.Ball.Wide(expectedAccuracy(c, x.Ball))
	sum := b.series().Enclose(w, variable)
	power := fractionalPower(w, sizeOf(w, x).Scale(-1), b.order())
	return c.Div(w.Mul(power, sum), GammaOfFrac(w, b.nextOrder()))
}

// monotonic reports whether the size of the function is known to rise with |t| for all t
// in x. That of Iₙ always does, and that of Jₙ up to |t| = n.
func (b bessel) monotonic(c ball.Calc, x ball.Ball) bool {
	return b.sign > 0 || c.Sub(ball.Small(b.n), x.Abs()).Sign() > 0
}

// whereMonotonic encloses the function f on a ball where it is monotonic on each side of 0.
//
// There f′/f = n/t ± fₙ₊₁/fₙ lies from 0 to n/t + 1. So an offset ξ changes log f by at
// most s = (n/t + 1)·|ξ|, and f by a relative error of at most 2s, as s < 1.
func (b bessel) whereMonotonic(c ball.Calc, x ball.Ball) ball.Ball {
	at := func(t ball.Ball) ball.Ball { return b.at(c, pointAt(c, t)) }
	if x.Sign() == 0 {
		lo, hi := x.Ends()
		first := at(lo)
		if b.n%2 == 0 { // the least value is at 0, and the greatest at the farther end
			_, hi = x.Abs().Ends()
			first = at(ball.Small(0))
		}
		return c.Hull(first, at(hi))
	}
	if x.Wide(expectedAccuracy(c, x)) {
		return c.ByEnds(at, x)
	}
	low := c.Coarse()
	rate := low.Add(low.Div(ball.Small(b.n), x.Abs()), ball.Small(1))
	relative := low.Mul(rate, x.Offsets()).Scale(1)
	z := at(x)
	return c.Add(z, low.Mul(z, relative))
}

// whereOscillating encloses Jₙ on any ball.
//
// Since 2Jₙ′ = Jₙ₋₁ − Jₙ₊₁, a bound M on the orders up to n + 2 also bounds Jₙ′ and Jₙ″.
// Then within a radius r the function stays within Mr of its value at the midpoint, and
// within Mr²/2 of the chord between the ends.
func (b bessel) whereOscillating(c ball.Calc, x ball.Ball) ball.Ball {
	at := func(t ball.Ball) ball.Ball { return b.at(c, pointAt(c, t)) }
	low := c.Coarse()
	bound := besselAmplitude(low, b.n+2, x).PlusMinus()
	if x.RadMag() > 0 {
		return bound
	}
	change := low.Mul(bound, x.Offsets())
	if x.Wide(expectedAccuracy(c, x)) {
		return c.Add(c.ByEnds(at, x), low.Mul(change, x.Offsets()).Scale(-1))
	}
	return c.Add(at(x), change)
}

// besselAmplitude encloses a bound on |Jₘ(t)| for |m| ≤ n and t in x. One is 1. For |t| > n,
// another is (t² − n²)^(−1/4), from Nicholson's integral for Jₘ² + Yₘ².
func besselAmplitude(c ball.Calc, n int64, x ball.Ball) ball.Ball {
	least, _ := x.Abs().Ends()
	excess := c.Sub(c.Mul(least, least), ball.Small(n*n))
	if least.Sign() <= 0 || c.Sub(excess, ball.Small(1)).Sign() <= 0 {
		return ball.Small(1)
	}
	return c.Div(ball.Small(1), c.Sqrt(c.Sqrt(excess)))
}

// at encloses the function at a point.
func (b bessel) at(c ball.Calc, x Argument) ball.Ball {
	switch {
	case x.Ball.IsZero() && b.n == 0:
		return ball.Small(1)
	case x.Ball.IsZero():
		return x.Ball
	}
	z, ok := b.hankel(c, x)
	if !ok {
		z = b.taylor(c, x)
	}
	if x.Ball.Sign() < 0 && b.n%2 == 1 {
		return z.Neg()
	}
	return z
}

// taylor encloses the function at |x|, for a point x ≠ 0.
func (b bessel) taylor(c ball.Calc, x Argument) ball.Ball {
	w := c.More(32) // which covers the n-th power
	// The error of a series that cancels is absolute, so a small sum needs more bits.
	lost := max(-b.taylorSize(math.Abs(x.Ball.Float())), 0)
	sum := b.series().Enclose(w.More(int(lost)), b.variable(c, x))
	power := w.Pow(sizeOf(w, x).Scale(-1), big.NewInt(b.n))
	factorial := productUpTo(w, []ball.Linear{{1, 0}}, b.n)
	return c.Div(w.Mul(power, sum), factorial)
}

// taylorSize returns roughly the binary logarithm of the sum in the Taylor series, away from
// its zeros. It is the leading term of Debye's expansion, without its algebraic factor.
func (b bessel) taylorSize(x float64) float64 {
	n := float64(b.n)
	r := math.Sqrt(max(n*n+float64(b.sign)*x*x, 0))
	base := n + r
	if r == 0 {
		base = x
	}
	logFactorial, _ := math.Lgamma(n + 1)
	return (r + logFactorial - n*math.Log(max(base, 1)/2)) * math.Log2E
}

// hankelFrom returns the least x at which Hankel's expansion is tried. That is later for Iₙ,
// whose Taylor series loses no bits.
func (b bessel) hankelFrom() float64 {
	n := b.order().Abs().Float64()
	if b.sign > 0 {
		return 8*n + 1
	}
	return 2*n + 1
}

// hankel encloses the function at |x|, for a point x ≠ 0, if that is large enough.
func (b bessel) hankel(c ball.Calc, x Argument) (z ball.Ball, ok bool) {
	n := b.order().Abs().Float64()
	size := math.Abs(x.Ball.Float())
	if size < b.hankelFrom() || x.Ball.Wide(2) {
		return z, false
	}
	// The sum for Iₙ is about exp(−n²/(2x)), and the bound on R has a factor of exp(1.6n²/x).
	// That factor calls for more terms, but not for more precision.
	w := c.More(32)
	growth := n * n / size * math.Log2E
	floor := -float64(w.Prec) - 2.1*growth
	evenTerms, oddTerms := b.hankelTerms(x, 0), b.hankelTerms(x, 1)
	t, ok := evenTerms.truncate(c, floor, int64(n)/2+1)
	holdsK := b.sign > 0 && b.d > 1
	if !ok || holdsK && c.Sub(x.Ball, ball.Small(int64(n-floor/2)+2)).Sign() <= 0 {
		return z, false
	}
	t.prec -= int(1.6 * growth)
	v := c.With(t.prec)
	even := evenTerms.truncatedSum(v, t)
	firstOdd := v.Div(v.Sub(b.orderSquared(v).Scale(2), ball.Small(1)), sizeOf(v, x).Scale(3))
	odd := v.Mul(firstOdd, oddTerms.truncatedSum(v, t))
	remainder := b.hankelRemainder(c.Coarse(), x, t.count)
	if holdsK {
		remainder = c.Add(remainder, ball.Within(int64(floor)))
	}

	// An exponential or an angle needs x to w.Prec bits after its point.
	abs := sizeOf(w.More(int(min(x.Ball.Mag(), ShortSquareBits))), x)
	root := w.Sqrt(w.Mul(w.Pi(), abs))
	if b.sign > 0 {
		sum := v.Add(v.Sub(even, odd), remainder)
		return c.Div(w.Mul(w.Exp(abs), sum), w.Mul(root, w.Sqrt(ball.Small(2)))), true
	}
	// These become √2·sin ω and √2·cos ω.
	quarters := b.n % 4
	if b.d > 1 {
		quarters = 0
		abs = w.More(int(abs.IntBits())).Sub(abs, w.Mul(w.Pi(), w.Frac(b.order())).Scale(-1))
	}
	sin, cos := w.SinCos(abs)
	sin, cos = w.Sub(sin, cos), w.Add(sin, cos)
	for range quarters {
		sin, cos = cos.Neg(), sin
	}
	sum := w.Sub(w.Mul(even, cos), w.Mul(odd, sin))
	return c.Div(w.Add(sum, remainder.Scale(1)), root), true
}

// hankelTerms returns every second term from a₀ or a₁ on, divided by the first of them.
// The step to the j-th of these passes k = 2j + first − 1 and k = 2j + first.
func (b bessel) hankelTerms(x Argument, first int64) hypergeometric {
	h := hypergeometric{p: []ball.Linear{{0, b.sign}}, z: x.square().inverse()}
	for _, offset := range []int64{first - 1, first} { // k = 2j + offset
		odd := 2*offset - 1 // 2k − 1 = 4j + odd
		h.p = append(h.p, ball.Linear{-4 * b.d, 2*b.n - b.d*odd}, ball.Linear{4 * b.d, 2*b.n + b.d*odd})
		h.q = append(h.q, ball.Linear{16, 8 * offset}, ball.Linear{0, b.d * b.d})
	}
	return h
}

// hankelRemainder encloses R, where count terms of each parity are added.
func (b bessel) hankelRemainder(c ball.Calc, x Argument, count int64) ball.Ball {
	l := 2 * count
	exponent := c.Div(c.Add(b.orderSquared(c).Scale(3), ball.Small(2)), c.Mul(ball.Small(5), sizeOf(c, x)))
	factor := c.Mul(ball.Small(2*l), c.Exp(exponent))
	return c.Mul(factor, b.hankelTerms(x, 0).term(c, count)).PlusMinus()
}

func (b bessel) orderSquared(c ball.Calc) ball.Ball { return c.Frac(b.order().Mul(c.Ctx, b.order())) }
