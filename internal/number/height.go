package number

import (
	"maps"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A height bounds an algebraic number x = U/L, where U and L are algebraic
// integers whose conjugates are at most 2^upper and 2^lower in size, in a field
// made by adjoining the radicals. The rules are those of Burnikel, Funke,
// Mehlhorn, Schirra and Schmitt. A nil height means that none is known.
//
// The norm of a U ≠ 0 is a nonzero integer, and it is the product of at most
// degree conjugates. So either x = 0, or |x| ≥ 2^−((degree−1)·upper + lower).
type height struct {
	upper, lower int64
	radicals     map[key]int64 // the degree of each
}

// hopeless is a size or a degree at which the bound is of no use.
const hopeless = 1 << 28

func heightOf(v Value) *height {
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

func newHeight(upper, lower int64, radicals map[key]int64) *height {
	h := &height{upper, lower, radicals}
	if max(upper, lower, h.degree()) >= hopeless {
		return nil
	}
	return h
}

// circularHeight bounds the sine and cosine of pπ/q. Twice either is an
// algebraic integer with conjugates at most 2, in the real subfield of the
// 4q-th roots of unity, whose degree is at most q.
func circularHeight(q *big.Int) *height {
	if q.BitLen() > 28 {
		return nil
	}
	return newHeight(1, 1, map[key]int64{hashInts("circle", q): q.Int64()})
}

func (h *height) degree() int64 {
	degree := int64(1)
	for _, d := range h.radicals {
		degree = min(degree*min(d, hopeless), hopeless)
	}
	return degree
}

// gap returns a g such that the number is zero if it is below 2^−g in size.
func (h *height) gap() int64 { return (h.degree()-1)*h.upper + h.lower }

func union(a, b map[key]int64) map[key]int64 {
	all := make(map[key]int64, len(a)+len(b))
	maps.Copy(all, a)
	maps.Copy(all, b)
	return all
}

func (h *height) plus(g *height) *height {
	if h == nil || g == nil {
		return nil
	}
	return newHeight(max(h.upper+g.lower, g.upper+h.lower)+1, h.lower+g.lower, union(h.radicals, g.radicals))
}

func (h *height) times(g *height) *height {
	if h == nil || g == nil {
		return nil
	}
	return newHeight(h.upper+g.upper, h.lower+g.lower, union(h.radicals, g.radicals))
}

func (h *height) inverse() *height {
	if h == nil {
		return nil
	}
	return &height{h.lower, h.upper, h.radicals}
}

// power bounds x^r, given that h bounds x. The q-th root of U/L is
// (U·L^(q−1))^(1/q) / L.
func (h *height) power(x Value, r arith.Frac) *height {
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
