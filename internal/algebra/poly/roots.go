package poly

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Isolating roots, by Sturm's theorem
//
// Let f have no repeated root. Its chain starts with f and f′, and each further
// member is the remainder of the two before it, negated. The last is a constant that
// is not zero, as f and f′ are coprime. Let V(x) count the changes of sign along the
// chain at x, with zeros left out. It can move only where a member is zero.
//
//   - If that is a later member g, its neighbours are e and h = q·g − e = −e there.
//     They are not zero, or all the rest would be, down to the constant. So the three
//     hold one change of sign whatever g does, and V does not move.
//   - If it is f, then f and f′ differ in sign just before, and agree just after. So
//     V drops by one, and has done so at the root itself.
//
// Hence (lo, hi] holds V(lo) − V(hi) roots. For x³ − 3x + 1 the chain is, up to
// positive factors:
//
//	x             −2  −1   0   1   2
//	x³ − 3x + 1    −   +   +   −   +
//	x² − 1         +   0   −   0   +
//	2x − 1         −   −   −   +   +
//	1              +   +   +   +   +
//	V              3   2   2   1   0
//
// So there is one root in each of (−2, −1], (0, 1] and (1, 2].
//
// Root halves an interval by V until it holds one root, and then by the sign of f
// alone, until f′ varies so little over it that Newton's method can take over.

// Roots knows the distinct real roots of a polynomial.
type Roots struct {
	// F has the same roots, each once, and coprime integer coefficients.
	F Poly
	// Bound is a k such that 2ᵏ exceeds every root in size, complex ones too.
	Bound int
	chain []Poly // of F, with integer coefficients
}

// RealRoots prepares the roots of f, whose degree is at least 1.
func RealRoots(ctx context.Context, f Poly) Roots {
	repeated := GCD(ctx, f, f.Derivative(ctx))
	simple, _ := f.DivMod(ctx, repeated)
	monic := simple.Scale(ctx, simple.Lead().Inv())
	r := Roots{F: monic.Primitive(ctx)}
	r.chain = []Poly{r.F}
	last, next := r.F, r.F.Derivative(ctx)
	for len(next) > 0 {
		r.chain = append(r.chain, next)
		_, rest := last.DivMod(ctx, next)
		last, next = next, rest.Neg().Primitive(ctx)
	}
	r.Bound = r.F.rootBound(func(arith.Frac) bool { return true })
	return r
}

// rootBound returns a k with 2ᵏ above 2·|aₙ₋ⱼ/aₙ|^(1/j) for the coefficients that
// count, of an integer polynomial. From |x| = 2ᵏ on, the term of aₙ₋ⱼ is below 2⁻ʲ of
// the leading one, so all of these together cannot cancel it (Fujiwara's bound).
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

// PositiveRootBound returns a k with 2ᵏ above every positive root of an integer
// polynomial. Only coefficients of the other sign than the first can make one.
func (f Poly) PositiveRootBound() int {
	return f.rootBound(func(c arith.Frac) bool { return c.Sign() == -f.Lead().Sign() })
}

// signAt returns the sign of an integer polynomial at n·2⁻ᵏ, for k ≥ 0.
func (f Poly) signAt(ctx context.Context, n *big.Int, k int) int {
	sum := arith.Zero
	for i := f.Degree(); i >= 0; i-- {
		sum = arith.Add(arith.Mul(ctx, sum, n), arith.Shift(f[i].Num, k*(f.Degree()-i)))
	}
	return sum.Sign()
}

// changes returns V(n·2⁻ᵏ).
func (r Roots) changes(ctx context.Context, n *big.Int, k int) (count int) {
	last := 0
	for _, f := range r.chain {
		sign := f.signAt(ctx, n, k)
		if sign == 0 {
			continue
		}
		if sign == -last {
			count++
		}
		last = sign
	}
	return count
}

// Count returns the number of distinct real roots.
func (r Roots) Count(ctx context.Context) int {
	edge := arith.Shift(arith.One, r.Bound)
	return r.changes(ctx, arith.Neg(edge), 0) - r.changes(ctx, edge, 0)
}

// A Root is one real root of f, isolated well enough for Newton's method. It lies in
// start, on which slope, the derivative of f, is not zero. If f is nil, start is the
// root exactly.
type Root struct {
	f, slope Poly
	start    ball.Ball
	bits     int // the good bits of start; a Newton step loses under half as many
}

// A bracket is the interval (lo, hi]·2⁻ᵏ.
type bracket struct {
	lo, hi *big.Int
	k      int
}

// middle returns the centre, in units of 2⁻ᵏ, which it first halves if need be.
func (b *bracket) middle() *big.Int {
	if arith.IsOne(arith.Sub(b.hi, b.lo)) {
		b.lo, b.hi = arith.Shift(b.lo, 1), arith.Shift(b.hi, 1)
		b.k++
	}
	return arith.Shift(arith.Add(b.lo, b.hi), -1)
}

// goodBits returns about how many leading bits the ends share.
func (b *bracket) goodBits() int { return b.hi.BitLen() - arith.Sub(b.hi, b.lo).BitLen() }

// isolate returns a bracket that holds root i and no other.
func (r Roots) isolate(ctx context.Context, i int) bracket {
	edge := arith.Shift(arith.One, r.Bound)
	b := bracket{lo: arith.Neg(edge), hi: edge}
	atLo, atHi := r.changes(ctx, b.lo, 0), r.changes(ctx, b.hi, 0)
	atRoot := atLo - i - 1
	for atLo-atHi > 1 {
		middle := b.middle()
		atMiddle := r.changes(ctx, middle, b.k)
		if atMiddle <= atRoot {
			b.hi, atHi = middle, atMiddle
		} else {
			b.lo, atLo = middle, atMiddle
		}
	}
	return b
}

// Root returns root i, counted from 0 in increasing order.
func (r Roots) Root(ctx context.Context, i int) Root {
	b := r.isolate(ctx, i)
	slope := r.F.Derivative(ctx)
	signAtHi := r.F.signAt(ctx, b.hi, b.k)
	for bits := 64; ; bits *= 2 {
		for signAtHi != 0 && b.goodBits() < bits {
			middle := b.middle()
			sign := r.F.signAt(ctx, middle, b.k)
			if sign == -signAtHi {
				b.lo = middle
			} else {
				b.hi, signAtHi = middle, sign
			}
		}
		if signAtHi == 0 {
			return Root{start: ball.Int(b.hi).Scale(-int64(b.k))}
		}
		c := ball.Calc{Ctx: ctx, Prec: 2 * bits}
		start := c.Hull(ball.Int(b.lo), ball.Int(b.hi)).Scale(-int64(b.k))
		slopes := slope.enclose(c, start)
		if slopes.Mag()-slopes.Spread() > int64(bits/2+8) {
			return Root{f: r.F, slope: slope, start: start, bits: bits}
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
	m := x.Centre()
	step := coarse.Div(r.f.enclose(fine, m), r.slope.enclose(coarse, x))
	return fine.Sub(m, step)
}

// enclose evaluates an integer polynomial on a ball.
func (f Poly) enclose(c ball.Calc, x ball.Ball) ball.Ball {
	sum := ball.Small(0)
	for i := f.Degree(); i >= 0; i-- {
		sum = c.Add(c.Mul(sum, x), ball.Int(f[i].Num))
	}
	return sum
}
