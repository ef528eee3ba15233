package number

import (
	"context"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A seriesSum is a series with real coefficients, as a sum of constants times rational
// series. So sin(√2·t) is √2·(t − t³/3 + …), and √(2 + t) is √2·(1 + t/4 − …): all the long
// arithmetic is rational, and the constants meet only a few times.
//
// The first part always has the constant 1. Each other has terms, and a constant of its
// own. Nothing assumes that those are independent: a coefficient is zero, or rational,
// only if its sum over the parts is shown to be.
type seriesSum []seriesPart

type seriesPart struct {
	constant Value
	series.Series
}

// maxParts bounds the parts of a sum. With sin(π·t), each term would have one.
const maxParts = 32

var errParts = fault.New(fault.ErrTooLarge,
	"the series mixes more than %d irrational constants, so it cannot be proven rational: simplify the expression", maxParts)

func rationalSum(s series.Series) seriesSum { return seriesSum{{one, s}} }

// low returns a power below which there is no term. Its own coefficient may be zero.
func (f seriesSum) low() int {
	low := series.Exact
	for _, p := range f {
		low = min(low, p.Low())
	}
	return low
}

// known returns the power of the remainder.
func (f seriesSum) known() int {
	known := series.Exact
	for _, p := range f {
		known = min(known, p.Known())
	}
	return known
}

// isConstant reports whether f is known to have no other term than that of t⁰.
func (f seriesSum) isConstant() bool {
	varies := func(p seriesPart) bool { return p.HasTerms() && (p.Low() != 0 || p.End() != 1) }
	return f.known() == series.Exact && !slices.ContainsFunc(f, varies)
}

// A seriesCalc computes with sums, and cuts off each result after length powers. It aborts
// where a limit is passed.
type seriesCalc struct {
	ctx    context.Context
	length int
}

// sure returns the result of a sum or product, which only a limit can make fail.
func sure(v Value, err error) Value {
	if err != nil {
		work.Abort(err)
	}
	return v
}

func (c seriesCalc) monomial(coefficient Value, power int) seriesSum {
	return c.plusMultiple(rationalSum(series.Remainder(series.Exact)), coefficient, series.Monomial(c.ctx, one.Frac, power))
}

// plusMultiple returns f + v·s. It takes out of v what is rational, so that like parts meet.
func (c seriesCalc) plusMultiple(f seriesSum, v Value, s series.Series) seriesSum {
	switch v := v.(type) {
	case Quadratic:
		for _, p := range f {
			_, aligned, same := sameField(c.ctx, p.constant, v)
			root, isRoot := p.constant.(Quadratic)
			if same && isRoot && aligned.D.Cmp(root.D) == 0 {
				v = Quadratic{aligned}
			}
		}
		root := Quadratic{surd.Surd{A: arith.Zero, B: arith.One, C: arith.One, D: v.D}}
		f = c.plusPart(f, one, s.Scale(c.ctx, arith.NewFrac(c.ctx, v.A, v.C)))
		return c.plusPart(f, root, s.Scale(c.ctx, arith.NewFrac(c.ctx, v.B, v.C)))
	case *Real:
		base, scale, offset := split(v)
		f = c.plusPart(f, one, s.Scale(c.ctx, offset))
		return c.plusPart(f, base, s.Scale(c.ctx, scale))
	}
	return c.plusPart(f, one, s.Scale(c.ctx, v.(Rational).Frac))
}

// plusPart returns f + constant·s.
func (c seriesCalc) plusPart(f seriesSum, constant Value, s series.Series) seriesSum {
	f = slices.Clone(f)
	i := slices.IndexFunc(f, func(p seriesPart) bool { return keyOf(p.constant) == keyOf(constant) })
	if i < 0 {
		i = len(f)
		f = append(f, seriesPart{constant, series.Remainder(series.Exact)})
	}
	f[i].Series = f[i].Add(c.ctx, s, c.length)
	if i > 0 && !f[i].HasTerms() {
		f[0].Series = f[0].Below(c.ctx, f[i].Known())
		return slices.Delete(f, i, i+1)
	}
	if len(f) > maxParts+1 {
		work.Abort(errParts)
	}
	return f
}

// each applies a linear map to f.
func (c seriesCalc) each(f seriesSum, change func(series.Series) series.Series) seriesSum {
	z := rationalSum(change(f[0].Series))
	for _, p := range f[1:] {
		z = c.plusPart(z, p.constant, change(p.Series))
	}
	return z
}

// below returns f + O(tᵏ).
func (c seriesCalc) below(f seriesSum, k int) seriesSum {
	return c.each(f, func(s series.Series) series.Series { return s.Below(c.ctx, k) })
}

// from returns f without its terms below tᵏ.
func (c seriesCalc) from(f seriesSum, k int) seriesSum {
	return c.each(f, func(s series.Series) series.Series { return s.From(c.ctx, k) })
}

func (c seriesCalc) scale(f seriesSum, r arith.Frac) seriesSum {
	return c.each(f, func(s series.Series) series.Series { return s.Scale(c.ctx, r) })
}

func (c seriesCalc) add(f, g seriesSum) seriesSum {
	for _, p := range g {
		f = c.plusPart(f, p.constant, p.Series)
	}
	return f
}

func (c seriesCalc) sub(f, g seriesSum) seriesSum { return c.add(f, c.scale(g, one.Neg())) }

func (c seriesCalc) mul(f, g seriesSum) seriesSum {
	z := rationalSum(series.Remainder(series.Exact))
	for _, p := range f {
		for _, q := range g {
			z = c.plusMultiple(z, sure(Mul(c.ctx, p.constant, q.constant)), p.Mul(c.ctx, q.Series, c.length))
		}
	}
	return z
}

// times returns v·f.
func (c seriesCalc) times(v Value, f seriesSum) seriesSum { return c.mul(c.monomial(v, 0), f) }

// at returns the coefficient of tᵏ, for k below f.known().
func (c seriesCalc) at(f seriesSum, k int) Value {
	var total Value = zero
	for _, p := range f {
		term := sure(Mul(c.ctx, p.constant, Rational{p.At(c.ctx, k)}))
		total = sure(Add(c.ctx, total, term))
	}
	return total
}

// A recurrence gives the next coefficient of a series from those before it.
type recurrence func(ctx context.Context, a []arith.Frac) arith.Frac

// compose returns Σ aₖ·uᵏ, where u has only positive powers.
//
// Horner's rule would take a product of series for each term. With the powers up to uᵇ at
// hand, b terms cost only sums, and Horner's rule in uᵇ joins such blocks. That is the
// method of Paterson and Stockmeyer, and b = √n makes it 2√n products for n terms:
//
//	(a₀ + a₁u + a₂u²) + u³·((a₃ + a₄u + a₅u²) + u³·(a₆ + a₇u + a₈u²)).
//
// The terms left out are within the remainder, and a block that is yet to be multiplied by
// uᵏ is needed to k·u.low() fewer powers.
func (c seriesCalc) compose(next recurrence, u seriesSum) seriesSum {
	low := u.low()
	a := []arith.Frac{next(c.ctx, nil)}
	if low == series.Exact {
		return c.monomial(Rational{a[0]}, 0)
	}
	known := min(u.known(), c.length)
	if a[0].Sign() == 0 {
		known = min(u.known(), low+c.length)
	}
	for len(a)*low < known {
		a = append(a, next(c.ctx, a))
	}
	b := int(math.Sqrt(float64(len(a))))
	powers := []seriesSum{c.monomial(one, 0)}
	for i := range b {
		powers = append(powers, c.below(c.mul(powers[i], u), known))
	}
	z := rationalSum(series.Remainder(series.Exact))
	for k := (len(a) - 1) / b * b; k >= 0; k -= b {
		z = c.below(c.mul(z, powers[b]), known-k*low)
		for i, coefficient := range a[k:min(k+b, len(a))] {
			z = c.add(z, c.scale(powers[i], coefficient))
		}
	}
	return z
}
