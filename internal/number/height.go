package number

import (
	"maps"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// How cfx proves that an expression in radicals is exactly zero.
//
// An enclosure can show that a number is tiny, but never that it is zero. For an
// algebraic number, though, there is a gap: if it is not zero, it is not tiny either.
//
// Write x = U/L, where U and L are algebraic integers in a field of degree at most d.
// Say that every conjugate of U is at most 2^upper in size, and of L at most 2^lower.
// The product of the conjugates of U, its norm, is an ordinary integer. If U ≠ 0 the
// norm is not zero, so it is at least 1 in size; and the other d − 1 conjugates make up
// at most 2^((d−1)·upper) of it. Hence |U| ≥ 2^−((d−1)·upper), and
//
//	x = 0   or   |x| ≥ 2^−((d−1)·upper + lower).
//
// The bounds follow the expression, as fractions are added and multiplied at school,
// since taking a conjugate commutes with both:
//
//	U₁/L₁ + U₂/L₂ = (U₁L₂ + U₂L₁)/(L₁L₂)     (U₁/L₁)·(U₂/L₂) = U₁U₂/(L₁L₂)
//	(U/L)^(1/q)   = (U·L^(q−1))^(1/q) / L
//
// Each distinct radical of index q multiplies the degree by at most q. This is the
// method of Burnikel, Funke, Mehlhorn, Schirra and Schmitt.
//
// Take x = √2 − 7/5. It is (5√2 − 7)/5, with d = 2. The conjugates of the numerator are
// 5√2 − 7 and −5√2 − 7, both below 2⁴ in size, and 5 is below 2³. So x is zero or at
// least 2⁻⁷, and indeed it is 0.0142. Had an enclosure put it below 2⁻⁷, it would have
// been proven zero.

// A Height holds those bounds for one number. A nil height means that none is known.
type Height struct {
	upper, lower int64
	radicals     map[key]int64 // the degree of each
}

// uselessBound is a size or a degree at which the bound is of no use.
const uselessBound = 1 << 28

// HeightOf returns the height of v, or nil unless v is known to be algebraic.
func HeightOf(v Value) *Height {
	switch x := v.(type) {
	case Rational:
		return newHeight(int64(x.Num.BitLen()), int64(arith.Sub(x.Den, arith.One).BitLen()), nil)
	case Quadratic:
		return newHeight(int64(x.Height())+1, int64(arith.Sub(x.C, arith.One).BitLen()), map[key]int64{hashInts("sqrt", x.D): 2})
	case *Real:
		return x.algebraic
	}
	return nil
}

func newHeight(upper, lower int64, radicals map[key]int64) *Height {
	h := &Height{upper, lower, radicals}
	if max(upper, lower, h.degree()) >= uselessBound {
		return nil
	}
	return h
}

// CircularHeight bounds the sine and cosine of pπ/q. Twice either is an
// algebraic integer with conjugates at most 2, in the real subfield of the
// 4q-th roots of unity, whose degree is at most q.
func CircularHeight(q *big.Int) *Height {
	if q.BitLen() > 28 {
		return nil
	}
	return newHeight(1, 1, map[key]int64{hashInts("circle", q): q.Int64()})
}

func (h *Height) degree() int64 {
	degree := int64(1)
	for _, d := range h.radicals {
		degree = min(degree*min(d, uselessBound), uselessBound)
	}
	return degree
}

// gap returns a g such that the number is zero if it is below 2^−g in size.
func (h *Height) gap() int64 { return (h.degree()-1)*h.upper + h.lower }

func union(a, b map[key]int64) map[key]int64 {
	all := make(map[key]int64, len(a)+len(b))
	maps.Copy(all, a)
	maps.Copy(all, b)
	return all
}

func (h *Height) plus(g *Height) *Height {
	if h == nil || g == nil {
		return nil
	}
	return newHeight(max(h.upper+g.lower, g.upper+h.lower)+1, h.lower+g.lower, union(h.radicals, g.radicals))
}

func (h *Height) times(g *Height) *Height {
	if h == nil || g == nil {
		return nil
	}
	return newHeight(h.upper+g.upper, h.lower+g.lower, union(h.radicals, g.radicals))
}

func (h *Height) inverse() *Height {
	if h == nil {
		return nil
	}
	return &Height{h.lower, h.upper, h.radicals}
}

// power bounds x^r, given that h bounds x.
func (h *Height) power(x Value, r arith.Frac) *Height {
	if h == nil || r.Height() > 28 {
		return nil
	}
	p, q := r.Num.Int64(), r.Den.Int64()
	upper, radicals := (h.upper+(q-1)*h.lower+q-1)/q, h.radicals
	if q > 1 {
		base := keyOf(x)
		radicals = union(radicals, map[key]int64{hashInts(string(base[:]), r.Den): q})
	}
	if p < 0 {
		return newHeight(-p*h.lower, -p*upper, radicals)
	}
	return newHeight(p*upper, p*h.lower, radicals)
}
