// Package laurent computes with truncated Laurent series in t, whose coefficients are
// exact real values.
package laurent

import (
	"context"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Sum is a series with real coefficients, as a sum of constants times rational
// series. So sin(√2·t) is √2·(t − t³/3 + …), and √(2 + t) is √2·(1 + t/4 − …): all the long
// arithmetic is rational, and the constants meet only a few times.
//
// The first part always has the constant 1. Each other has terms, and a constant of its
// own. Nothing assumes that those are independent: a coefficient is zero, or rational,
// only if its sum over the parts is shown to be.
type Sum []part

type part struct {
	constant number.Value
	series.Series
}

// maxParts bounds the parts of a sum. With sin(π·t), each term would have one.
const maxParts = 32

var errParts = fault.New(fault.ErrTooLarge,
	"the series mixes more than %d irrational constants, so it cannot be proven rational: simplify the expression", maxParts)

// FromRational returns s as a sum.
func FromRational(s series.Series) Sum { return Sum{{number.One, s}} }

// Low returns a power below which there is no term. Its own coefficient may be zero.
func (f Sum) Low() int {
	low := series.Exact
	for _, p := range f {
		low = min(low, p.Low())
	}
	return low
}

// Known returns the power of the remainder.
func (f Sum) Known() int {
	known := series.Exact
	for _, p := range f {
		known = min(known, p.Known())
	}
	return known
}

// IsConstant reports whether f is known to have no other term than that of t⁰.
func (f Sum) IsConstant() bool {
	varies := func(p part) bool { return p.HasTerms() && (p.Low() != 0 || p.End() != 1) }
	return f.Known() == series.Exact && !slices.ContainsFunc(f, varies)
}

// A Calc computes with sums, and cuts off each result after Length powers. It aborts
// where a limit is passed.
type Calc struct {
	Ctx    context.Context
	Length int
	// Sided is set once a step has used that t > 0.
	Sided *bool
}

// Must returns the result of a sum or product, which only a limit can make fail.
func Must(v number.Value, err error) number.Value {
	if err != nil {
		work.Abort(err)
	}
	return v
}

// Monomial returns coefficient·t^power.
func (c Calc) Monomial(coefficient number.Value, power int) Sum {
	return c.plusMultiple(FromRational(series.Remainder(series.Exact)), coefficient, series.Monomial(c.Ctx, number.One.Frac, power))
}

// plusMultiple returns f + v·s. It takes out of v what is rational, so that like parts meet.
func (c Calc) plusMultiple(f Sum, v number.Value, s series.Series) Sum {
	switch v := v.(type) {
	case number.Quadratic:
		for _, p := range f {
			root, isRoot := p.constant.(number.Quadratic)
			if !isRoot {
				continue
			}
			_, aligned, same := surd.Align(c.Ctx, root.Surd, v.Surd)
			if same && aligned.D.Cmp(root.D) == 0 {
				v = number.Quadratic{Surd: aligned}
			}
		}
		root := number.Quadratic{Surd: surd.Surd{A: arith.Zero, B: arith.One, C: arith.One, D: v.D}}
		f = c.plusPart(f, number.One, s.Scale(c.Ctx, arith.NewFrac(c.Ctx, v.A, v.C)))
		return c.plusPart(f, root, s.Scale(c.Ctx, arith.NewFrac(c.Ctx, v.B, v.C)))
	case *number.Real:
		base, scale, offset := number.SplitAffine(v)
		f = c.plusPart(f, number.One, s.Scale(c.Ctx, offset))
		return c.plusPart(f, base, s.Scale(c.Ctx, scale))
	}
	return c.plusPart(f, number.One, s.Scale(c.Ctx, v.(number.Rational).Frac))
}

// plusPart returns f + constant·s.
func (c Calc) plusPart(f Sum, constant number.Value, s series.Series) Sum {
	f = slices.Clone(f)
	i := slices.IndexFunc(f, func(p part) bool { return number.SameFormula(p.constant, constant) })
	if i < 0 {
		i = len(f)
		f = append(f, part{constant, series.Remainder(series.Exact)})
	}
	f[i].Series = f[i].Add(c.Ctx, s, c.Length)
	if i > 0 && !f[i].HasTerms() {
		f[0].Series = f[0].Below(c.Ctx, f[i].Known())
		return slices.Delete(f, i, i+1)
	}
	if len(f) > maxParts+1 {
		work.Abort(errParts)
	}
	return f
}

// Map applies the linear map change to f.
func (c Calc) Map(f Sum, change func(series.Series) series.Series) Sum {
	z := FromRational(change(f[0].Series))
	for _, p := range f[1:] {
		z = c.plusPart(z, p.constant, change(p.Series))
	}
	return z
}

// Below returns f + O(tᵏ).
func (c Calc) Below(f Sum, k int) Sum {
	return c.Map(f, func(s series.Series) series.Series { return s.Below(c.Ctx, k) })
}

// From returns f without its terms below tᵏ.
func (c Calc) From(f Sum, k int) Sum {
	return c.Map(f, func(s series.Series) series.Series { return s.From(c.Ctx, k) })
}

// Scale returns r·f.
func (c Calc) Scale(f Sum, r arith.Frac) Sum {
	return c.Map(f, func(s series.Series) series.Series { return s.Scale(c.Ctx, r) })
}

// Add returns f + g.
func (c Calc) Add(f, g Sum) Sum {
	for _, p := range g {
		f = c.plusPart(f, p.constant, p.Series)
	}
	return f
}

// Sub returns f − g.
func (c Calc) Sub(f, g Sum) Sum { return c.Add(f, c.Scale(g, number.One.Neg())) }

// Mul returns f·g.
func (c Calc) Mul(f, g Sum) Sum {
	z := FromRational(series.Remainder(series.Exact))
	for _, p := range f {
		for _, q := range g {
			z = c.plusMultiple(z, Must(number.Mul(c.Ctx, p.constant, q.constant)), p.Mul(c.Ctx, q.Series, c.Length))
		}
	}
	return z
}

// Times returns v·f.
func (c Calc) Times(v number.Value, f Sum) Sum { return c.Mul(c.Monomial(v, 0), f) }

// At returns the coefficient of tᵏ, for k below f.Known().
func (c Calc) At(f Sum, k int) number.Value {
	var total number.Value = number.Zero
	for _, p := range f {
		term := Must(number.Mul(c.Ctx, p.constant, number.Rational{Frac: p.At(c.Ctx, k)}))
		total = Must(number.Add(c.Ctx, total, term))
	}
	return total
}

// A Recurrence gives the next coefficient of a series from those before it.
type Recurrence func(ctx context.Context, a []arith.Frac) arith.Frac

// Compose returns Σ aₖ·uᵏ, where u has only positive powers.
//
// Horner's rule would take a product of series for each term. With the powers up to uᵇ at
// hand, b terms cost only sums, and Horner's rule in uᵇ joins such blocks. That is the
// method of Paterson and Stockmeyer, and b = √n makes it 2√n products for n terms:
//
//	(a₀ + a₁u + a₂u²) + u³·((a₃ + a₄u + a₅u²) + u³·(a₆ + a₇u + a₈u²)).
//
// The terms left out are within the remainder, and a block that is yet to be multiplied by
// uᵏ is needed to k·u.Low() fewer powers.
func (c Calc) Compose(next Recurrence, u Sum) Sum {
	low := u.Low()
	a := []arith.Frac{next(c.Ctx, nil)}
	if low == series.Exact {
		return c.Monomial(number.Rational{Frac: a[0]}, 0)
	}
	known := min(u.Known(), c.Length)
	if a[0].Sign() == 0 {
		known = min(u.Known(), low+c.Length)
	}
	for len(a)*low < known {
		a = append(a, next(c.Ctx, a))
	}
	b := int(math.Sqrt(float64(len(a))))
	powers := []Sum{c.Monomial(number.One, 0)}
	for i := range b {
		powers = append(powers, c.Below(c.Mul(powers[i], u), known))
	}
	z := FromRational(series.Remainder(series.Exact))
	for k := (len(a) - 1) / b * b; k >= 0; k -= b {
		z = c.Below(c.Mul(z, powers[b]), known-k*low)
		for i, coefficient := range a[k:min(k+b, len(a))] {
			z = c.Add(z, c.Scale(powers[i], coefficient))
		}
	}
	return z
}

// ErrInexact says that a coefficient is an interval.
var ErrInexact = invalid("a series needs exact numbers, and this one is inexact: write it as a fraction")

// Constant returns v as a series, unless making v failed.
func (c Calc) Constant(v number.Value, err error) (Sum, error) {
	switch {
	case err != nil:
		return nil, err
	case number.IsInterval(v):
		return nil, ErrInexact
	}
	return c.Monomial(v, 0), nil
}

// WholeConstant returns f if it is an integer.
func (c Calc) WholeConstant(f Sum) (n number.Rational, ok bool) {
	if !f.IsConstant() {
		return n, false
	}
	n, ok = c.At(f, 0).(number.Rational)
	return n, ok && n.IsInt()
}

// SplitConstant writes the argument of a function as a + u, where u has only positive powers.
func (c Calc) SplitConstant(argument Sum) (a number.Value, u Sum, err error) {
	pole, err := c.Leading(argument, 0)
	switch {
	case err != nil:
		return nil, nil, err
	case pole.Sign != 0:
		return nil, nil, invalid("there is no power series at x = 0, where the argument of this function has a pole")
	case argument.Known() < 1:
		return nil, nil, ErrShort
	}
	return c.At(argument, 0), c.From(argument, 1), nil
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }
