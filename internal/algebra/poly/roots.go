package poly

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Isolating roots, by Rolle's theorem
//
// Let f have no repeated root, so that it is not zero at its critical points, the real roots of
// f′. From one critical point to the next it is monotonic. So it has one root there if its
// signs at the two differ, and else none. The same holds between the outer critical points and
// a bound on all roots. The critical points are found in the same way from those of f′, once
// its repeated factors are out, and so on down to a constant. The bound serves for all, as the
// roots of a derivative lie in the convex hull of the complex roots.
//
// A critical point c is known only by a bracket that holds no other. An end m of the bracket
// can stand for c if f has no root from m to c, which either of two things proves:
//
//   - On the way from m to c, f moves away from zero.
//   - |f(m)| exceeds |f″|·width² all over the bracket. Since f′(c) = 0, that is more
//     than f can change.
//
// Until one holds, the bracket is narrowed. For x³ − 3x + 1 the bound is 8, and the critical
// points −1 and 1 have the brackets (−8, 0) and (0, 8). At 0, f is 1 and rises to the left, so
// 0 stands for −1. The other bracket is halved until it hits 1, where f is −1. The signs at −8,
// 0, 1 and 8 are −, +, − and +, so each of the three gaps has a root.
//
// Two roots may agree in 10⁵ bits. The critical point between them is then needed to as many,
// but narrowing soon doubles the accurate bits with each step, and takes only values of f.

// Roots holds the distinct real roots of a polynomial.
type Roots struct {
	// F has the same roots, each once, and coprime integer coefficients.
	F Poly
	// Bound is a k such that 2ᵏ exceeds every root in absolute value, complex ones too.
	Bound    int
	brackets []bracket // one for each root, in order
}

// RealRoots isolates the roots of f, whose degree is at least 1.
func RealRoots(ctx context.Context, f Poly) Roots {
	r := Roots{F: f.squareFree(ctx)}
	r.Bound = r.F.rootBound(func(arith.Frac) bool { return true })
	r.brackets = isolate(newCurve(ctx, r.F), ball.Small(1).Scale(int64(r.Bound)))
	return r
}

// isolate returns a bracket for each real root of c. All lie between −edge and edge.
func isolate(c *curve, edge ball.Ball) (brackets []bracket) {
	if c.f.Degree() < 1 {
		return nil
	}
	slope := newCurve(c.ctx, c.slope.squareFree(c.ctx))
	var points []ball.Ball
	for _, critical := range isolate(slope, edge) {
		points = append(points, c.representative(slope, critical))
	}
	last := edge.Neg()
	lastSign := c.sign(c.f, last)
	for _, point := range append(points, edge) {
		sign := c.sign(c.f, point)
		if sign != lastSign {
			brackets = append(brackets, bracket{lo: last, hi: point, signAtHi: sign, gain: 1})
		}
		last, lastSign = point, sign
	}
	return brackets
}

// representative returns a point m of the bracket critical, which isolates a root c of slope,
// such that f has no root from m to c.
func (c *curve) representative(slope *curve, critical bracket) ball.Ball {
	for !critical.exact() {
		atLo := c.value(c.f, critical.lo, signBits)
		switch {
		case atLo.Sign() == c.sign(c.slope, critical.lo):
			return critical.lo
		case c.sign(c.f, critical.hi) == -c.sign(c.slope, critical.hi):
			return critical.hi
		case critical.gain >= minGain && c.keepsSign(atLo, critical):
			return critical.lo
		}
		slope.narrow(&critical)
	}
	return critical.lo
}

// keepsSign reports whether |atLo|, the value at critical.lo, exceeds the change in f from
// there to the critical point.
func (c *curve) keepsSign(atLo ball.Ball, critical bracket) bool {
	calc := ball.Calc{Ctx: c.ctx, Prec: critical.accurateBits(c.ctx) + 64}
	bend := c.bend.enclose(calc, calc.Hull(critical.lo, critical.hi))
	width := critical.width(c.ctx)
	change := calc.Mul(bend, calc.Mul(width, width)).PlusMinus()
	return calc.Add(atLo, change).Sign() != 0
}

// rootBound returns a k with 2ᵏ > 2·|aₙ₋ⱼ/aₙ|^(1/j) for each coefficient of the integer
// polynomial f that counts accepts. For |x| ≥ 2ᵏ, the term of aₙ₋ⱼ is below 2⁻ʲ of the leading
// term, so together they cannot cancel it (Fujiwara's bound).
func (f Poly) rootBound(counts func(arith.Frac) bool) (k int) {
	for j := 1; j <= f.Degree(); j++ {
		c := f[f.Degree()-j]
		if counts(c) {
			bits := max(c.Num.BitLen()-f.Lead().Num.BitLen()+1, 0) // |aₙ₋ⱼ/aₙ| < 2^bits
			k = max(k, (bits+j-1)/j+2)
		}
	}
	return k
}

// PositiveRootBound returns a k with 2ᵏ above every positive root of the integer polynomial f.
// Only the coefficients whose sign differs from the leading one's matter.
func (f Poly) PositiveRootBound() int {
	return f.rootBound(func(c arith.Frac) bool { return c.Sign() == -f.Lead().Sign() })
}

// Count returns the number of distinct real roots.
func (r Roots) Count() int { return len(r.brackets) }

// A Root is one real root of f, isolated well enough for Newton's method. It lies in start, on
// which the derivative slope is not zero. If f is nil, start is the exact root.
type Root struct {
	f, slope Poly
	start    ball.Ball
	bits     int // the accurate bits of start; a Newton step loses under half as many
}

// Root returns root i, counted from 0 in increasing order.
func (r Roots) Root(ctx context.Context, i int) Root {
	c := newCurve(ctx, r.F)
	b := r.brackets[i]
	for bits := 64; ; bits += bits / 2 {
		c.narrowTo(&b, bits)
		if b.exact() {
			return Root{start: b.lo}
		}
		calc := ball.Calc{Ctx: ctx, Prec: bits + 64}
		start := calc.Hull(b.lo, b.hi)
		slopes := c.slope.enclose(calc, start)
		if slopes.Accuracy() > int64(bits/2+8) {
			return Root{f: r.F, slope: c.slope, start: start, bits: bits}
		}
	}
}

// Enclose encloses the root. If a ball X holds it, then by the mean value
// theorem so does m − f(m)/f′(X), where m is the centre of X.
func (r Root) Enclose(c ball.Calc) ball.Ball {
	if r.f == nil || c.Prec <= r.bits {
		return r.start
	}
	half := c.With(c.Prec/2 + r.bits/4)
	x := r.Enclose(half)
	if !x.Known() {
		return x
	}
	// The step is as small as x is wide, so it needs only half the precision.
	fine, coarse := c.More(r.bits), half.More(r.bits)
	m := x.Midpoint()
	step := coarse.Div(r.f.enclose(fine, m), r.slope.enclose(coarse, x))
	// The step holds m less the root, which is in x. So this checks all the steps before it.
	arith.Require(c.Coarse().Add(step, x.Offsets()).Sign() == 0)
	return fine.Sub(m, step)
}

// enclose returns a ball that contains f(x), for an integer polynomial f.
func (f Poly) enclose(c ball.Calc, x ball.Ball) ball.Ball {
	sum := ball.Small(0)
	for i := f.Degree(); i >= 0; i-- {
		sum = c.Add(c.Mul(sum, x), ball.Int(f[i].Num))
	}
	return sum
}
