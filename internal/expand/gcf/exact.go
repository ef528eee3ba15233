package gcf

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/surd"
)

// Periodic returns the value if the elements are constants, and there is no Doubt. Of
// the two roots of t = a/(b + t), the convergents tend to the one nearer to 0.
func (f *Fraction) Periodic(ctx context.Context) (surd.Surd, bool) {
	if f.a.Degree() > 0 || f.b.Degree() > 0 {
		return surd.Surd{}, false
	}
	t := surd.Root(ctx, arith.One, f.b[0].Num, arith.Neg(f.a[0].Num), 1)
	return t.Map(ctx, f.headMap()), true
}

// Rational returns the value if it is proven to be rational, given that there is no Doubt.
func (f *Fraction) Rational(ctx context.Context) (arith.Frac, bool) {
	v, ok := f.byPolynomialTails(ctx)
	if ok {
		return v, true
	}
	v, ok = f.candidate(ctx)
	for poles := fewPoles; ok && poles <= manyPoles; poles *= 2 {
		if f.hasValue(ctx, endpoint{v.Den, v.Num}, poles) {
			return v, true
		}
	}
	return arith.Frac{}, false
}

// candidate returns the simplest fraction in a quick enclosure, if it is far shorter than
// chance would have it.
func (f *Fraction) candidate(ctx context.Context) (arith.Frac, bool) {
	const (
		fastBits, slowBits = 1024, 320
		budget             = 1 << 17
		latestSettled      = 1 << 11 // bounds the levels that must be passed in any case
	)
	c := ball.Calc{Ctx: ctx, Prec: fastBits}
	switch {
	case !f.mayHaveRationalTails(ctx), max(f.signedFrom, f.boundedFrom) > latestSettled:
		return arith.Frac{}, false
	case f.regime.convergence == algebraic:
		c.Prec = slowBits
	}
	p := f.newPlanner(c, budget)
	chosen, ok := p.planFor(float64(c.Prec))
	if !ok {
		chosen = p.best()
	}
	value := c.Round(p.follow(chosen))
	lo, hi, ok := value.Bounds(ctx, 4*fastBits)
	if !ok {
		return arith.Frac{}, false
	}
	v := expand.Simplest(ctx, lo, hi)
	return v, int64(2*v.Den.BitLen()+guardBits/2) < -value.RadMag()
}

// mayHaveRationalTails reports whether the series for the tails is in powers of 1/n, with rational
// coefficients. It takes just one square root.
func (f *Fraction) mayHaveRationalTails(ctx context.Context) bool {
	sigma, top := f.growth()
	radicand := f.regime.radicand
	if !f.regime.parabolic {
		lead := f.b.At(top).Num
		radicand = arith.Add(arith.Mul(ctx, lead, lead), arith.Shift(f.a.At(2*top).Num, 2))
	}
	root := new(big.Int).Sqrt(radicand)
	return sigma == 1 && arith.Mul(ctx, root, root).Cmp(radicand) == 0
}

// byPolynomialTails returns the value if the tails are a polynomial in n.
//
// The series for x(n) = b(n) + t(n) then ends, and by Gauss's lemma its coefficients are
// integers. That gives a candidate, which is checked exactly. For a = −n² and b = 2n + 1
// it is x(n) = n, so the value is x(0) − b(0) = −1.
func (f *Fraction) byPolynomialTails(ctx context.Context) (arith.Frac, bool) {
	sigma, degree := f.growth()
	if sigma != 1 || degree > f.a.Degree() { // x(n+1) has to divide a(n+1)
		return arith.Frac{}, false
	}
	c := ball.Calc{Ctx: ctx, Prec: 2*(f.a.Height()+f.b.Height()) + 16*degree + guardBits}
	s := f.newSeries(ctx, degree+1)
	coefficients := make([]*big.Int, degree+1)
	for i := degree; i >= 0; i-- {
		n, ok := integerIn(c, s.grow(func(int) ball.Calc { return c }))
		if !ok {
			return arith.Frac{}, false
		}
		coefficients[i] = n
	}
	x := poly.FromInts(coefficients...)
	if !f.hasTails(ctx, x, poly.FromInts(arith.One)) {
		return arith.Frac{}, false
	}
	t := endpoint{arith.One, arith.Sub(x.At(0).Num, f.b.At(0).Num)}
	v := interval{t, t}.before(ctx, f.headRun(ctx)).lo
	if v.den.Sign() == 0 {
		return arith.Frac{}, false
	}
	return arith.NewFrac(ctx, v.num, v.den), true
}

// Equals reports whether the value is proven to be v, given that there is no Doubt.
func (f *Fraction) Equals(ctx context.Context, v arith.Frac) bool {
	return f.hasValue(ctx, endpoint{v.Den, v.Num}, fewPoles)
}

const (
	// These bound the degree of the denominator of the tails that hasValue looks for: for any
	// value, and for one that an enclosure bears out.
	fewPoles, manyPoles = 24, 96
	// fitLevel is the first level to which it fits them. It is below 2^fitBits, with room.
	fitLevel, fitBits = 256, 10
)

// hasValue reports whether the value is proven to be v, which may be infinite, by tails with
// at most the given number of poles.
//
// That fixes a solution of the recurrence. If its values stay short, it may be a rational
// function, which interpolation finds. If that function is the tail, and agrees with the
// solution at one level, it does at level 0, as each level is one-to-one. For a = −n − 1
// and b = n + 1, an infinite t(0) leads to x(n) = (n² − 1)/n.
func (f *Fraction) hasValue(ctx context.Context, v endpoint, poles int) bool {
	sigma, top := f.growth()
	if sigma != 1 {
		return false
	}
	h := f.head
	inverse := run{Matrix: arith.Matrix{A: arith.Neg(h.B), B: h.D, C: h.A, D: arith.Neg(h.C)}}
	t := interval{v, v}.before(ctx, inverse).lo
	degree := top + poles
	short := fitBits*degree + 2*(f.a.Height()+f.b.Height())
	var values []arith.Frac // of x, from fitLevel on
	for n := 1; len(values) < 2*degree+3; n++ {
		x := endpoint{t.num, arith.Mul(ctx, at(ctx, f.a, n), t.den)}.reduced(ctx)
		if max(x.den.BitLen(), x.num.BitLen()) > short || n >= fitLevel && x.den.Sign() == 0 {
			return false
		}
		if n >= fitLevel {
			values = append(values, arith.NewFrac(ctx, x.num, x.den))
		}
		t = endpoint{x.den, arith.Sub(x.num, arith.Mul(ctx, at(ctx, f.b, n), x.den))}
	}
	x, ok := poly.Interpolate(ctx, fitLevel, values)
	if !ok || !f.hasTails(ctx, x.Num, x.Den) {
		return false
	}
	// In lowest terms, Num and Den are not both zero.
	fitted := arith.Whole(at(ctx, x.Den, fitLevel)).Mul(ctx, values[0])
	return fitted.Equal(arith.Whole(at(ctx, x.Num, fitLevel)))
}

func (e endpoint) reduced(ctx context.Context) endpoint {
	g := arith.GCD(ctx, e.den, e.num)
	return endpoint{arith.Div(ctx, e.den, g), arith.Div(ctx, e.num, g)}
}

// hasTails reports whether the tails are x − b, for the quotient x = p/q of integer
// polynomials. By the second reason in estimate.go they are, if x solves the recurrence,
// is positive in the end, and passes Gauss's test: that (n+1)·x(n)·x(n+1) + n·a(n+1) is
// positive in the end, or of a lower degree than a.
func (f *Fraction) hasTails(ctx context.Context, p, q poly.Poly) bool {
	nextP := p.Translate(ctx, 1)
	// Each is times q(n)·q(n+1).
	a := f.a.Translate(ctx, 1).Mul(ctx, q).Mul(ctx, q.Translate(ctx, 1))
	product := p.Mul(ctx, nextP)
	residual := p.Sub(ctx, f.b.Mul(ctx, q)).Mul(ctx, nextP).Sub(ctx, a)
	if len(residual) > 0 || p.Lead().Sign() != q.Lead().Sign() {
		return false
	}
	gauss := product.Add(ctx, a).Shift(1).Add(ctx, product)
	return gauss.Lead().Sign() > 0 || gauss.Degree() < a.Degree()
}
