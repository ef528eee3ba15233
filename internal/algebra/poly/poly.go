// Package poly is exact arithmetic on polynomials with rational coefficients,
// and the isolation of their real roots.
package poly

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// A Poly lists its coefficients, constant first, and never ends in a zero. The
// zero polynomial is empty.
type Poly []arith.Frac

var zero = arith.Whole(arith.Zero)

// New returns the polynomial with these coefficients, constant first.
func New(coefficients ...arith.Frac) Poly {
	for len(coefficients) > 0 && coefficients[len(coefficients)-1].Sign() == 0 {
		coefficients = coefficients[:len(coefficients)-1]
	}
	return coefficients
}

// FromInts is New for integers.
func FromInts(coefficients ...*big.Int) Poly {
	f := make(Poly, len(coefficients))
	for i, c := range coefficients {
		f[i] = arith.Whole(c)
	}
	return New(f...)
}

// Degree returns the degree, or −1 for zero.
func (f Poly) Degree() int { return len(f) - 1 }

// At returns the coefficient of xⁱ, for any i.
func (f Poly) At(i int) arith.Frac {
	if i < 0 || i >= len(f) {
		return zero
	}
	return f[i]
}

// Lead returns the leading coefficient, or 0.
func (f Poly) Lead() arith.Frac { return f.At(f.Degree()) }

// Height returns the most bits in any numerator or denominator.
func (f Poly) Height() (bits int) {
	for _, c := range f {
		bits = max(bits, c.Height())
	}
	return bits
}

func build(n int, coefficient func(i int) arith.Frac) Poly {
	f := make(Poly, max(n, 0))
	for i := range f {
		f[i] = coefficient(i)
	}
	return New(f...)
}

// Neg returns −f.
func (f Poly) Neg() Poly { return build(len(f), func(i int) arith.Frac { return f[i].Neg() }) }

// Add returns f + g.
func (f Poly) Add(ctx context.Context, g Poly) Poly {
	return build(max(len(f), len(g)), func(i int) arith.Frac { return f.At(i).Add(ctx, g.At(i)) })
}

// Sub returns f − g.
func (f Poly) Sub(ctx context.Context, g Poly) Poly { return f.Add(ctx, g.Neg()) }

// Scale returns c·f.
func (f Poly) Scale(ctx context.Context, c arith.Frac) Poly {
	return build(len(f), func(i int) arith.Frac { return f[i].Mul(ctx, c) })
}

// Shift returns f·xⁿ, without the terms of negative degree.
func (f Poly) Shift(n int) Poly {
	return build(len(f)+n, func(i int) arith.Frac { return f.At(i - n) })
}

// Mul returns f·g.
func (f Poly) Mul(ctx context.Context, g Poly) Poly {
	return build(len(f)+len(g)-1, func(k int) arith.Frac {
		sum := zero
		for i := max(0, k-g.Degree()); i <= min(k, f.Degree()); i++ {
			sum = sum.Add(ctx, f[i].Mul(ctx, g[k-i]))
		}
		return sum
	})
}

// DivMod returns the quotient and remainder of f by g ≠ 0.
func (f Poly) DivMod(ctx context.Context, g Poly) (q, r Poly) {
	q = make(Poly, max(len(f)-g.Degree(), 0))
	r = slices.Clone(f)
	for k := len(q) - 1; k >= 0; k-- {
		q[k] = r[k+g.Degree()].Div(ctx, g.Lead())
		for i, c := range g {
			r[k+i] = r[k+i].Sub(ctx, q[k].Mul(ctx, c))
		}
	}
	return q, New(r...)
}

// Derivative returns f′.
func (f Poly) Derivative(ctx context.Context) Poly {
	return build(f.Degree(), func(i int) arith.Frac { return f[i+1].Mul(ctx, arith.SmallFrac(int64(i+1), 1)) })
}

// Eval returns f(x).
func (f Poly) Eval(ctx context.Context, x arith.Frac) arith.Frac {
	sum := zero
	for i := f.Degree(); i >= 0; i-- {
		sum = sum.Mul(ctx, x).Add(ctx, f[i])
	}
	return sum
}

// Content returns the positive rational that, divided out of all the given
// polynomials, leaves coprime integer coefficients.
func Content(ctx context.Context, polys ...Poly) arith.Frac {
	num, den := arith.Zero, arith.One
	for _, f := range polys {
		for _, c := range f {
			num = arith.GCD(ctx, num, c.Num)
			lacking := arith.Div(ctx, c.Den, arith.GCD(ctx, den, c.Den))
			den = arith.Mul(ctx, den, lacking)
		}
	}
	if num.Sign() == 0 {
		num = arith.One
	}
	return arith.Frac{Num: num, Den: den}
}

// Primitive returns f over its content.
func (f Poly) Primitive(ctx context.Context) Poly { return f.Scale(ctx, Content(ctx, f).Inv()) }

// GCD returns a greatest common divisor of f and g.
func GCD(ctx context.Context, f, g Poly) Poly {
	for len(g) > 0 {
		_, r := f.DivMod(ctx, g)
		f, g = g, r.Primitive(ctx)
	}
	return f
}
