package function

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/pattern"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/normal"
)

// The classical patterns all come from one recurrence. With d = 2/z, the ratio
// t = I(ν−1, z)/I(ν, z) of Bessel's functions is νd + 1/t′, where t′ is that of the order ν + 1.
// The ratios tend to infinity, so t = [νd; (ν+1)d, (ν+2)d, …] if those terms are whole. For J
// it is t = νd − 1/t′, and so t − 1 = [νd−2; 1, (ν+1)d−2, 1, …]. At ν = 1/2 the two ratios are
// coth z and cot z, and e^(2z) = (coth z + 1)/(coth z − 1).
//
// So the normal form of a number is read as a rational function of one such t, or of one typed
// pattern. If that function has degree 1, the pattern of the number follows from that of t.

// ProvenPattern returns the shortest pattern of the formula v. The result ok is false unless v is
// seen to be (ax + b)/(cx + d) for a classical or typed pattern x.
func ProvenPattern(ctx context.Context, v number.Value) (p pattern.Pattern, ok bool, err error) {
	const steps = 1 << 20
	form, ok := normal.Try(ctx, steps, func(c *normal.Calc) normal.Form { return number.FormOf(c, v) })
	if !ok {
		return p, false, nil
	}
	r := &ratioReader{ctx: ctx, step: poly.Content(ctx, powersOfE(form))}
	f, ok := r.form(form)
	if !ok || f.weight != 0 {
		return p, false, nil
	}
	m, degree, ok := homography(f.Ratio)
	if !ok {
		return p, false, nil
	}
	p, inner, ok := r.generator(degree)
	if !ok {
		return p, false, nil
	}
	p, err = p.Map(ctx, m.Mul(ctx, inner))
	return p, err == nil, err
}

// powersOfE returns each rational r for which eʳ is a factor of a part of x.
func powersOfE(x normal.Form) (exponents []arith.Frac) {
	for _, p := range x.Powers {
		if isPowerOfE(p.Base) {
			exponents = append(exponents, p.Exponent)
		}
		for _, part := range p.Base.Parts {
			exponents = append(exponents, powersOfE(part)...)
		}
	}
	return exponents
}

func isPowerOfE(b *normal.Base) bool { return b.Kind == normal.Exp && b.Parts[0].IsRational() }

// homography returns the matrix m and the degree n, if f(t) = m(tⁿ) and f is not a constant.
func homography(f poly.Ratio) (m arith.Matrix, degree int, ok bool) {
	degree = max(f.Num.Degree(), f.Den.Degree())
	for i := 1; i < degree; i++ {
		if f.Num.At(i).Sign() != 0 || f.Den.At(i).Sign() != 0 {
			return m, 0, false
		}
	}
	return arith.Matrix{A: f.Num.At(degree).Num, B: f.Num.At(0).Num, C: f.Den.At(degree).Num, D: f.Den.At(0).Num}, degree, degree > 0
}

// A weighted is a rational function of t, times u to the power weight. Here u is the Bessel
// function of the order ν, so a formula is a function of t alone if its weight is 0.
//
// For example, with t = I(0, 2)/I(1, 2) and u = I(1, 2), I(0, 2) is t·u, and by the recurrence
// I(2, 2) is (t − 1)·u. Their quotient has the weight 0, and is t/(t − 1).
type weighted struct {
	poly.Ratio
	weight int
}

// maxReadDegree bounds the degree in t of a part of a formula, and the distance between two orders.
const maxReadDegree = 64

// A ratioReader reads a normal form as a rational function of t. The first base that is not a sum
// says what t is, and sets exponential, typed or bessel to match.
// A base that needs another t ends the reading.
type ratioReader struct {
	ctx  context.Context
	step arith.Frac // the greatest common divisor of the exponents of e

	exponential bool // t = e^step
	typed       *number.Real
	bessel      *besselValue // t is the value of the order below over this one
}

// A besselValue is J(order, z), whose sign is −1, or I(order, z), whose sign is 1. The sine and
// the cosine of z count as J(1/2, z) and J(−1/2, z), of which they are the same multiple.
type besselValue struct {
	family   Name
	sign     int64
	order, z arith.Frac
}

func (r *ratioReader) form(x normal.Form) (f weighted, ok bool) {
	ctx := r.ctx
	num, den := poly.New(x.Scale), poly.New(number.One.Frac)
	for _, p := range x.Powers {
		exponent := p.Exponent
		if isPowerOfE(p.Base) {
			exponent = exponent.Div(ctx, r.step)
		}
		g, ok := r.base(p.Base)
		if !ok || !exponent.IsInt() || exponent.Abs().Cmp(ctx, arith.SmallFrac(maxReadDegree, 1)) > 0 {
			return f, false
		}
		if exponent.Sign() < 0 {
			g = weighted{poly.Ratio{Num: g.Den, Den: g.Num}, -g.weight}
		}
		for range arith.Abs(exponent.Num).Int64() {
			num, den = num.Mul(ctx, g.Num), den.Mul(ctx, g.Den)
			f.weight += g.weight
			if max(num.Degree(), den.Degree()) > maxReadDegree {
				return f, false
			}
		}
	}
	if len(den) == 0 {
		return f, false
	}
	f.Ratio = poly.NewRatio(ctx, num, den)
	return f, true
}

var identityRatio = poly.Ratio{Num: poly.FromInts(arith.Zero, arith.One), Den: poly.FromInts(arith.One)}

func (r *ratioReader) base(b *normal.Base) (f weighted, ok bool) {
	switch {
	case isPowerOfE(b):
		r.exponential = true
		return weighted{Ratio: identityRatio}, r.typed == nil && r.bessel == nil
	case b.Kind == normal.Sum:
		return r.sum(b.Parts)
	case b.Kind == normal.Leaf && !r.exponential:
		f, ok = r.leaf(b.Real.(*number.Real))
		f.Num = f.Num.Scale(r.ctx, number.LeafSign(b))
	}
	return f, ok
}

func (r *ratioReader) sum(parts []normal.Form) (total weighted, ok bool) {
	ctx := r.ctx
	total.Den = identityRatio.Den
	for i, part := range parts {
		f, ok := r.form(part)
		if !ok || i > 0 && f.weight != total.weight || total.Den.Degree() > maxReadDegree {
			return total, false
		}
		num := total.Num.Mul(ctx, f.Den).Add(ctx, f.Num.Mul(ctx, total.Den))
		total = weighted{poly.NewRatio(ctx, num, total.Den.Mul(ctx, f.Den)), f.weight}
	}
	return total, true
}

func (r *ratioReader) leaf(x *number.Real) (f weighted, ok bool) {
	if _, typed := number.PatternOf(x); typed {
		if r.typed == nil {
			r.typed = x
		}
		return weighted{Ratio: identityRatio}, r.bessel == nil && r.typed.Text(r.ctx) == x.Text(r.ctx)
	}
	isIrrational := func(v number.Value) bool { _, rational := v.(number.Rational); return !rational }
	if r.typed != nil || x.Callee() == "" || slices.ContainsFunc(x.Args(), isIrrational) {
		return f, false
	}
	first, z := x.Args()[0].(number.Rational).Frac, x.Args()[len(x.Args())-1].(number.Rational).Frac
	// The sine is odd, and the cosine even.
	sine, cosine := besselValue{Sin, -1, number.Half.Frac, z.Abs()}, besselValue{Sin, -1, number.Half.Neg(), z.Abs()}
	parity := arith.SmallFrac(int64(z.Sign()), 1)
	f = weighted{identityRatio, 1}
	switch Name(x.Callee()) {
	case BesselI:
		f.Num, ok = r.multiple(besselValue{BesselI, 1, first, z})
	case BesselJ:
		f.Num, ok = r.multiple(besselValue{BesselJ, -1, first, z})
	case Cos:
		f.Num, ok = r.multiple(cosine)
	case Sin:
		f.Num, ok = r.multiple(sine)
		f.Num = f.Num.Scale(r.ctx, parity)
	case Tan:
		f.Num, ok = r.multiple(sine)
		f.Num = f.Num.Scale(r.ctx, parity)
		f.Den, _ = r.multiple(cosine) // which is of the same family
		f.weight = 0
	}
	return f, ok
}

// multiple returns the linear function of t that is b over u, by the recurrence
// B(μ−1) = μd·B(μ) + sign·B(μ+1).
func (r *ratioReader) multiple(b besselValue) (f poly.Poly, ok bool) {
	ctx := r.ctx
	if r.bessel == nil {
		r.bessel = &b
	}
	order, distance := r.bessel.order, b.order.Sub(ctx, r.bessel.order)
	if b.family != r.bessel.family || !b.z.Equal(r.bessel.z) || !distance.IsInt() || distance.Abs().Cmp(ctx, arith.SmallFrac(maxReadDegree, 1)) > 0 {
		return nil, false
	}
	d, sign := arith.Whole(arith.Two).Div(ctx, b.z), arith.SmallFrac(b.sign, 1)
	below, f := identityRatio.Num, identityRatio.Den // of the orders order − 1 and order
	for order.Cmp(ctx, b.order) < 0 {
		below, f = f, below.Sub(ctx, f.Scale(ctx, order.Mul(ctx, d))).Scale(ctx, sign)
		order = order.Add(ctx, number.One.Frac)
	}
	for order.Cmp(ctx, b.order) > 0 {
		order = order.Sub(ctx, number.One.Frac)
		below, f = below.Scale(ctx, order.Mul(ctx, d)).Add(ctx, f.Scale(ctx, sign)), below
	}
	return f, true
}

// generator returns a pattern, and the matrix that takes its value to t to the given degree.
func (r *ratioReader) generator(degree int) (p pattern.Pattern, m arith.Matrix, ok bool) {
	switch {
	case r.exponential:
		z := r.step.Mul(r.ctx, arith.SmallFrac(int64(degree), 2))
		p, _, ok = besselValue{BesselI, 1, number.Half.Frac, z}.ratio(r.ctx)
		return p, arith.Matrix{A: arith.One, B: arith.One, C: arith.One, D: arith.Neg(arith.One)}, ok
	case degree > 1:
		return p, m, false
	case r.typed != nil:
		p, ok = number.PatternOf(r.typed)
		return p, arith.Identity(), ok
	}
	return r.bessel.ratio(r.ctx)
}

// ratio returns a pattern, and the matrix that takes its value to the value of the order below b
// over b. The first terms of the pattern may be below 1.
func (b besselValue) ratio(ctx context.Context) (p pattern.Pattern, m arith.Matrix, ok bool) {
	d := arith.Whole(arith.Two).Div(ctx, b.z)
	first := b.order.Mul(ctx, d)
	if d.Sign() < 0 || !d.IsInt() || !first.IsInt() {
		return p, m, false
	}
	term := poly.New(first.Sub(ctx, d), d)
	if b.sign > 0 {
		return pattern.Pattern{Block: []poly.Poly{term}}, arith.Identity(), true
	}
	p.Block = []poly.Poly{term.Sub(ctx, poly.FromInts(arith.Two)), poly.FromInts(arith.One)}
	return p, arith.Matrix{A: arith.One, B: arith.One, C: arith.Zero, D: arith.One}, true
}
