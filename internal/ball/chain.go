package ball

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A Chain gives a real as the limit of a product of small matrices, so that it can be found
// with no product of two long numbers. A matrix [[A, B], [C, D]] stands for the map
// t ↦ (At + B)/(Ct + D), and the real is
//
//	After(√d · Before(t₀)),
//
// where t₀ is the first tail of the links.
type Chain struct {
	Links
	Before, After arith.Matrix
	// Root is [[a, d·b], [b, a]], for positive integers with a² − d·b² = 1. Before(t₀) must then
	// be positive. If its entries are nil, d is 1.
	Root arith.Matrix
}

// Links are a sequence of maps, of which link n takes the tail tₙ to tₙ₋₁.
type Links interface {
	// Last returns a number of links n, and a narrow ball that holds tₙ, from which those
	// links give about prec bits of t₀.
	Last(ctx context.Context, prec int) (n int64, tail Ball)
	// Product returns the matrix of the links from+1 … to. It checks itself if ctx does.
	Product(ctx context.Context, from, to int64) arith.Matrix
	// LinkBits returns about how many bits link n adds to a product.
	LinkBits(ctx context.Context, n int64) float64
}

// Then returns the chain of m at the real of c.
func (c Chain) Then(ctx context.Context, m arith.Matrix) Chain {
	if c.Root.A == nil {
		c.Before = m.Mul(ctx, c.Before)
	} else {
		c.After = m.Mul(ctx, c.After)
	}
	return c
}

// A seriesConstant is num/den times the sum of a series, whose terms each gain bitsEach.
type seriesConstant struct {
	Series   // but for its Last
	bitsEach float64
	num, den *big.Int
}

// at returns the series with as many terms as the precision of c needs.
func (s seriesConstant) at(c Calc) Series {
	s.Series.Last = c.TermsFor(s.bitsEach)
	return s.Series
}

func (s seriesConstant) enclose(c Calc) Ball {
	num, den := c.sumQuotient(s.at(c))
	w := c.More(8)
	if !arith.IsOne(s.num) {
		num = w.Mul(num, Int(s.num))
	}
	return c.Div(num, w.Mul(den, Int(s.den)))
}

// chain has as its tail tₙ the terms after n, over the ratios up to n.
func (s seriesConstant) chain() Chain {
	first := new(big.Int).Mul(s.num, s.weight(0))
	return Chain{Links: s, Before: arith.Matrix{A: s.num, B: first, C: arith.Zero, D: s.den}, After: arith.Identity()}
}

// Last implements [Links]. The tail is no larger than term n, which over its ratios is a(n).
func (s seriesConstant) Last(ctx context.Context, prec int) (n int64, tail Ball) {
	n = Calc{ctx, prec}.TermsFor(s.bitsEach)
	return n, Ball{Mid: arith.Zero, Rad: s.weight(n)}
}

// Product implements [Links]: a run takes the tail t after it to (P·t + T)/Q.
func (s seriesConstant) Product(ctx context.Context, from, to int64) arith.Matrix {
	size := s.termBits(to)
	r := Calc{ctx, int((to - from) * size)}.split(s.Series, from+1, to+1, size)
	q := SealedInt(r.q, r.seals.q).Scale(r.twos).At(0)
	q.Check()
	arith.Require(r.intact())
	return arith.Matrix{A: r.p, B: r.t, C: arith.Zero, D: q.Mid}
}

// LinkBits implements [Links].
func (s seriesConstant) LinkBits(_ context.Context, n int64) float64 {
	return float64(s.termBits(n) + 1)
}
