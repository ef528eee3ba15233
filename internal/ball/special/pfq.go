package special

// The generalised hypergeometric function
//
// With p upper parameters a and q lower ones b, it is the sum of the terms t(0) = 1 and
//
//	t(k+1) = t(k) · z · (a₁ + k)…(aₚ + k) / ((1 + k)·(b₁ + k)…(b_q + k)).
//
// It ends if some a is 0 or a negative integer. Otherwise let p ≤ q + 1, count 1 among the
// b, and take an n with every a + n and b + n positive. Pair each a with a b. From k = n on,
// (a + k)/(b + k) moves steadily toward 1, and 1/(b + k) falls for each b that is left. So
// no ratio of terms from there on exceeds, in size,
//
//	ρ = |z| · Π max(1, (a + n)/(b + n)) · Π 1/(b + n).
//
// If ρ < 1, the terms from t(n) on add up to at most |t(n)|/(1 − ρ).
//
// For a = 2, 3 and b = 4 at z = 1/2, the pairs are 2 with 1 and 3 with 4. Then n = 3 gives
// ρ = 5/8 and t(3) = 1/4, so the rest is at most 2/3. It is 0.529.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on a PFQ, within which its factors fit words and their products fit floats.
const (
	MaxParameters  = 16
	MaxNumerator   = 1_000_000_000_000_000_000
	MaxDenominator = 1_000_000_000_000
)

// A PFQ is a hypergeometric function. Each list rises. No lower parameter may be 0 or a
// negative integer, unless a greater upper one ends the series.
type PFQ struct{ Upper, Lower []arith.Frac }

// Degree returns that of f if it is a polynomial, and else nil.
func (f PFQ) Degree() *big.Int {
	for _, a := range slices.Backward(f.Upper) {
		if a.IsInt() && a.Sign() <= 0 {
			return arith.Neg(a.Num)
		}
	}
	return nil
}

// Ratio returns t(k+1)/t(k) at z = 1, for a k up to the degree.
func (f PFQ) Ratio(ctx context.Context, k int64) arith.Frac {
	shift := arith.SmallFrac(k, 1)
	ratio := arith.SmallFrac(1, k+1)
	for _, a := range f.Upper {
		ratio = ratio.Mul(ctx, a.Add(ctx, shift))
	}
	for _, b := range f.Lower {
		ratio = ratio.Div(ctx, b.Add(ctx, shift))
	}
	return ratio
}

// Enclose encloses f(z), where that converges. It aborts if that takes too many terms.
func (f PFQ) Enclose(c ball.Calc, z Variable) ball.Ball {
	const derivatives = 8
	x := z.Enclose(c)
	switch {
	case !x.Known():
		return x
	case z.Inexact:
		return f.onRange(c, x, derivatives)
	}
	return f.sum(c, z)
}

// onRange encloses f on a wide ball x. Terms that cancel would magnify its radius. So f is
// taken at the ends if f′ has one sign, and else at the midpoint with f′ for the slope.
// That is a multiple of f with each parameter raised by 1, and is enclosed likewise.
func (f PFQ) onRange(c ball.Calc, x ball.Ball, derivatives int) ball.Ball {
	at := func(t ball.Ball) ball.Ball { return f.sum(c, variableOf(c, t)) }
	degree := f.Degree()
	if derivatives == 0 || degree != nil && degree.Sign() == 0 {
		return at(x)
	}
	if x.Sign() > 0 && f.positiveFrom(c) == 0 { // every term rises
		return c.ByEnds(at, x)
	}
	raised := PFQ{plusOne(c, f.Upper), plusOne(c, f.Lower)}
	slope := raised.sum(c.Coarse(), variableOf(c, x))
	if slope.Sign() == 0 {
		slope = raised.onRange(c, x, derivatives-1)
	}
	if slope.Sign() != 0 {
		return c.ByEnds(at, x)
	}
	slope = c.Mul(slope, c.Frac(f.Ratio(c.Ctx, 0)))
	bySlope, plain := c.Add(at(x.Midpoint()), c.Mul(slope, x.Offsets())), at(x)
	if plain.RadMag() < bySlope.RadMag() {
		return plain
	}
	return bySlope
}

func plusOne(c ball.Calc, parameters []arith.Frac) (raised []arith.Frac) {
	for _, a := range parameters {
		raised = append(raised, a.Add(c.Ctx, arith.Whole(arith.One)))
	}
	return raised
}

// terms returns the series of t(from + k)/t(from).
func (f PFQ) terms(z Variable, from int64) hypergeometric {
	h := hypergeometric{q: []ball.Linear{{1, from}}, z: z}
	include := func(parameters []arith.Frac, own, other *[]ball.Linear) {
		for _, a := range parameters {
			num, den := a.Num.Int64(), a.Den.Int64()
			*own = append(*own, ball.Linear{den, num + (from-1)*den})
			if den > 1 {
				*other = append(*other, ball.Linear{0, den})
			}
		}
	}
	include(f.Upper, &h.p, &h.q)
	include(f.Lower, &h.q, &h.p)
	return h
}

// sum encloses f(z) by its series.
func (f PFQ) sum(c ball.Calc, z Variable) ball.Ball {
	low := c.Coarse()
	_, size := z.Enclose(low).PlusMinus().Ends()
	if size.IsZero() {
		return ball.Small(1)
	}
	h := f.terms(z, 0)
	t, rho := f.truncate(c, h, size)
	w := c.With(t.prec)
	// Binary splitting takes only the terms whose factors are positive.
	first := min(f.positiveFrom(c), t.count)
	sum := ball.Small(0)
	if first > 0 {
		sum = h.rectangularSum(w, first)
	}
	if first < t.count {
		rest := f.terms(z, first).truncatedSum(w, truncation{t.count - first, t.prec})
		sum = w.Add(sum, w.Mul(h.term(w, first), rest))
	}
	if rho.IsZero() {
		return c.Round(sum)
	}
	return c.Add(sum, h.tail(low, t.count, rho))
}

// positiveFrom returns the least k ≥ 0 with every a + k and b + k positive.
func (f PFQ) positiveFrom(c ball.Calc) (k int64) {
	for _, a := range slices.Concat(f.Upper, f.Lower) {
		k = max(k, a.Neg().Floor(c.Ctx).Int64()+1)
	}
	return k
}

// truncate chooses how many terms of h, the series of f, to add for |z| ≤ size. It also
// returns ρ, which is proven below 1, and is 0 if no terms are left.
func (f PFQ) truncate(c ball.Calc, h hypergeometric, size ball.Ball) (t truncation, rho ball.Ball) {
	most := f.mostTerms(c)
	first, degree := f.positiveFrom(c), f.Degree()
	cancels := first > 0 || h.z.Enclose(c.Coarse()).Sign() <= 0
	logZ := size.Log2Float()
	term, peak := 0.0, 0.0 // binary logarithms
	next := first          // the k at which ρ is worth a try
	for k := int64(1); k <= most; k++ {
		if k%(1<<16) == 0 {
			work.Check(c.Ctx)
		}
		floor := -float64(c.Prec + bits.Len64(uint64(k)))
		if !cancels {
			floor += peak
		}
		t = truncation{k, int(peak-floor) + 2*bits.Len64(uint64(k)) + 16}
		if degree != nil && k > degree.Int64() {
			return t, ball.Small(0)
		}
		term += logZ + h.logRatio(k)
		peak = max(peak, term)
		if k >= next && term < floor {
			rho = f.ratioBound(c.Coarse(), size, k)
			if c.Sub(ball.Small(1), rho).Sign() > 0 {
				return t, rho
			}
			next = k + k/8
		}
	}
	work.Abort(fault.New(fault.ErrTooLarge, "this needs more than %d terms of a hypergeometric series: "+
		"its argument is too near the edge of convergence, or that or a parameter is too large or too long", most))
	return t, rho
}

// mostTerms bounds the terms of a sum, for its time and so that its factors fit words.
func (f PFQ) mostTerms(c ball.Calc) int64 {
	most := 1<<24 + 64*int64(c.Prec)
	for _, a := range slices.Concat(f.Upper, f.Lower) {
		most = min(most, 1<<62/a.Den.Int64())
	}
	return most
}

// ratioBound encloses ρ at n, for |z| ≤ size. It needs p ≤ q + 1, so that each a has its b.
// With more, f is a polynomial. Then positiveFrom exceeds its degree, and truncate never gets here.
func (f PFQ) ratioBound(c ball.Calc, size ball.Ball, n int64) ball.Ball {
	lower := append([]arith.Frac{arith.Whole(arith.One)}, f.Lower...)
	slices.SortFunc(lower, func(a, b arith.Frac) int { return a.Cmp(c.Ctx, b) })
	shifted := func(a arith.Frac) ball.Ball { return c.Frac(a.Add(c.Ctx, arith.SmallFrac(n, 1))) }
	rho := size
	for i, b := range lower {
		switch {
		case i >= len(f.Upper):
			rho = c.Div(rho, shifted(b))
		case f.Upper[i].Cmp(c.Ctx, b) > 0:
			rho = c.Div(c.Mul(rho, shifted(f.Upper[i])), shifted(b))
		}
	}
	return rho
}
