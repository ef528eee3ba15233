package poly

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Roots knows the distinct real roots of a polynomial, by Sturm's theorem.
type Roots struct {
	// F has the same roots, each once, and coprime integer coefficients.
	F Poly
	// Bound is a power of two that exceeds every root in size, complex ones too.
	Bound int
	chain []Poly
}

// RealRoots prepares the roots of f, whose degree is at least 1.
func RealRoots(ctx context.Context, f Poly) Roots {
	f, _ = f.DivMod(ctx, GCD(ctx, f, f.Derivative(ctx)))
	r := Roots{F: f.Scale(ctx, f.Lead().Inv()).Primitive(ctx)}
	for a, b := r.F, r.F.Derivative(ctx); len(a) > 0; {
		r.chain = append(r.chain, a)
		if len(b) == 0 {
			break
		}
		_, rest := a.DivMod(ctx, b)
		a, b = b, rest.Neg().Primitive(ctx)
	}
	r.Bound = r.F.rootBound(func(arith.Frac) bool { return true })
	return r
}

// rootBound returns a k with 2ᵏ above 2·|aₙ₋ⱼ/aₙ|^(1/j) for the coefficients that
// count. If all do, that exceeds every root of the integer polynomial (Fujiwara).
func (f Poly) rootBound(counts func(arith.Frac) bool) (k int) {
	for j := 1; j <= f.Degree(); j++ {
		if c := f[f.Degree()-j]; counts(c) {
			bits := max(c.Num.BitLen()-f.Lead().Num.BitLen()+1, 0)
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

// changes counts the changes of sign along the chain at n·2⁻ᵏ. It drops by one
// as each root is reached.
func (r Roots) changes(ctx context.Context, n *big.Int, k int) (count int) {
	last := 0
	for _, f := range r.chain {
		if sign := f.signAt(ctx, n, k); sign != 0 {
			if sign == -last {
				count++
			}
			last = sign
		}
	}
	return count
}

// Count returns the number of distinct real roots.
func (r Roots) Count(ctx context.Context) int {
	edge := arith.Shift(arith.One, r.Bound)
	return r.changes(ctx, arith.Neg(edge), 0) - r.changes(ctx, edge, 0)
}

// A Root is one real root, isolated well enough for Newton's method.
type Root struct {
	f, slope Poly
	start    ball.Ball
	bits     int // the good bits of start; a Newton step loses under half as many
}

// Root returns root i, counted from 0 in increasing order.
func (r Roots) Root(ctx context.Context, i int) Root {
	// The root lies in (lo, hi]·2⁻ᵏ.
	hi, k := arith.Shift(arith.One, r.Bound), 0
	lo := arith.Neg(hi)
	above, below := r.changes(ctx, lo, 0), r.changes(ctx, hi, 0)
	goal := above - i - 1 // the changes at the root
	halve := func(leftHolds func(mid *big.Int) bool) {
		if arith.IsOne(arith.Sub(hi, lo)) {
			lo, hi, k = arith.Shift(lo, 1), arith.Shift(hi, 1), k+1
		}
		if mid := arith.Shift(arith.Add(lo, hi), -1); leftHolds(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	for above-below > 1 {
		halve(func(mid *big.Int) bool {
			n := r.changes(ctx, mid, k)
			if n <= goal {
				below = n
			} else {
				above = n
			}
			return n <= goal
		})
	}
	root := Root{f: r.F, slope: r.F.Derivative(ctx)}
	right := r.F.signAt(ctx, hi, k)
	for root.bits = 64; right != 0; root.bits *= 2 {
		for right != 0 && hi.BitLen()-arith.Sub(hi, lo).BitLen() < root.bits {
			halve(func(mid *big.Int) bool {
				sign := r.F.signAt(ctx, mid, k)
				if sign == 0 {
					right = 0
				}
				return sign == right
			})
		}
		c := ball.Calc{Ctx: ctx, Prec: 2 * root.bits}
		root.start = c.Hull(ball.Int(lo), ball.Int(hi)).Scale(-int64(k))
		if d := root.slope.enclose(c, root.start); right != 0 && d.Mag()-d.Spread() > int64(root.bits/2+8) {
			return root
		}
	}
	return Root{start: ball.Int(hi).Scale(-int64(k))}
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
	w, half := c.More(r.bits), half.More(r.bits)
	return w.Sub(x.Centre(), half.Div(r.f.enclose(w, x.Centre()), r.slope.enclose(half, x)))
}

// enclose evaluates an integer polynomial on a ball.
func (f Poly) enclose(c ball.Calc, x ball.Ball) ball.Ball {
	sum := ball.Small(0)
	for i := f.Degree(); i >= 0; i-- {
		sum = c.Add(c.Mul(sum, x), ball.Int(f[i].Num))
	}
	return sum
}
