package special

// Γ near 1, by cutting Euler's integral in two
//
// For |f| ≤ 1, Γ(1 + f) is the integral of tᶠe⁻ᵗ over t > 0. Cut it at a whole N ≥ 1, and
// integrate the lower piece by parts again and again:
//
//	Γ(1 + f) = Nᶠe⁻ᴺ·(L + U),
//	L = Σ Nᵏ/((f + 1)(f + 2)…(f + k))    over k ≥ 1,
//	U = ∫ (1 + u/N)ᶠe⁻ᵘ du               over u > 0.
//
// From k = 2N on each term of L is at most half the one before, so the tail is at most the
// last term. L is about eᴺ, while 0 < U ≤ 2. So N = log 2 · precision will do without U.
//
// For a fraction it pays to take a little over half of that N, and to make up for it with
//
//	U = 1 + f/N + f(f − 1)/N² + …
//
// That comes from integrating by parts too. It diverges, but what is left at each step is
// the next term times the integral of (1 + u/N)ᵍe⁻ᵘ with g ≤ 0, which is at most 1.
//
// For example, take f = 1/2 and N = 4. Twelve terms give L = 23.0765, three give
// U = 1.1094, and 2e⁻⁴·(L + U) = 0.8860, where Γ(3/2) = 0.8862.

import (
	"math"
	"math/big"
	"math/bits"
	"sort"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// factorialOfReal encloses Γ(1 + f), for |f| ≤ 1.
func factorialOfReal(c ball.Calc, f realOffset) ball.Ball {
	cut := gammaCut(c, 1)
	scale := c.Exp(c.Sub(c.Mul(f.value, c.Log(ball.Small(cut))), ball.Small(cut)))
	return c.Mul(scale, c.Add(lowerGamma(c, f, cut), ball.Within(1)))
}

// factorialOfFrac encloses Γ(1 + f), for 0 < f < 1.
func factorialOfFrac(c ball.Calc, f arith.Frac) ball.Ball {
	const wordDenBits = 24 // the factors of U's series then fit a word
	if f.Den.BitLen() > wordDenBits {
		cut := gammaCut(c, 1)
		log := c.Div(c.Mul(c.Log(ball.Small(cut)), ball.Int(f.Num)), ball.Int(f.Den))
		return c.Mul(c.Exp(c.Sub(log, ball.Small(cut))), c.Add(lowerGamma(c, fracOffset{f}, cut), ball.Within(1)))
	}
	cut := gammaCut(c, 0.55)
	sum := c.Add(lowerGamma(c, fracOffset{f}, cut), upperGamma(c, f.Num.Int64(), f.Den.Int64(), cut))
	power := c.Pow(c.Root(ball.Small(cut), f.Den), f.Num)
	return c.Div(c.Mul(power, sum), c.Exp(ball.Small(cut)))
}

// gammaCut returns an N for which eᴺ has at least the given share of the precision. It has at
// most four significant bits, so that its powers are mostly shifts.
func gammaCut(c ball.Calc, share float64) int64 {
	least := int64(share*math.Ln2*float64(c.Prec)) + 8
	twos := max(bits.Len64(uint64(least))-4, 0)
	return (least>>twos + 1) << twos
}

// log2Poisson returns roughly the binary logarithm of e⁻ᴺNᵏ/k!.
func log2Poisson(cut, k int64) float64 {
	logFactorial, _ := math.Lgamma(float64(k + 1))
	return (float64(k)*math.Log(float64(cut)) - float64(cut) - logFactorial) / math.Ln2
}

// lowerGamma encloses L. The blocks past the largest term need fewer bits.
func lowerGamma(c ball.Calc, f offset, cut int64) ball.Ball {
	count := 2*cut + int64(sort.Search(int(4*cut), func(extra int) bool {
		return log2Poisson(cut, 2*cut+int64(extra)) < -float64(c.Prec)
	}))
	calcFrom := func(k int64) ball.Calc { return c.More(ball.PartGuard + int(log2Poisson(cut, max(k, cut)))) }
	sum := ball.Quotient{Num: ball.Within(0), Den: ball.Small(1)} // of the later terms, over the one before them
	type block struct{ p, q, t ball.Ball }
	split := func(s ball.Part) (b block) {
		b.p, b.q, b.t = f.block(c.With(s.Prec), cut, s.From, s.To)
		return b
	}
	ball.Horner(c, ball.Cut(count, calcFrom, f.blockLength), split, func(s ball.Part, b block) {
		w := c.With(s.Prec)
		num := w.Add(w.Mul(b.t, sum.Den), calcFrom(s.To).Mul(b.p, sum.Num))
		sum = w.ExactDen(num, w.Mul(b.q, sum.Den))
	})
	return c.Div(sum.Num, sum.Den)
}

// upperGamma encloses U for f = p/q, to the precision that it needs beside L.
//
// The first term that is left out, after term m < N, is at most m!/Nᵐ in size, and
// m! ≤ 3m·(m/e)ᵐ.
func upperGamma(c ball.Calc, p, q, cut int64) ball.Ball {
	w := c.More(ball.PartGuard - int(float64(cut)/math.Ln2))
	m := 1 + int64(sort.Search(int(cut-2), func(k int) bool {
		return log2Poisson(cut, int64(k))+float64(cut)/math.Ln2 > float64(w.Prec)
	}))
	odd, twos := arith.OddAndTwos(cut)
	sum := w.Sum(ball.Series{
		A:      []int64{1},
		P:      []ball.Linear{{-q, p + q}},
		Q:      []ball.Linear{{0, odd * q}},
		Shift:  twos,
		Last:   m,
		Finite: true,
	})
	rough := c.Coarse()
	ratio := rough.Div(ball.Small(m*100_000), ball.Small(cut*271_828))
	omitted := rough.Mul(rough.Pow(ratio, big.NewInt(m)), ball.Small(3*m))
	return w.Add(sum, omitted.PlusMinus())
}
