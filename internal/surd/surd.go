// Package surd is exact arithmetic on quadratic surds, and their periodic
// continued fractions, in integers only.
package surd

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// A Surd is (A + B√D)/C with C > 0 and gcd(A, B, C) = 1. D is positive and not
// a square, but may keep a large square factor. If B is 0 the value is rational.
type Surd struct{ A, B, C, D *big.Int }

// New returns (a + b√d)/c, for c ≠ 0 and a positive nonsquare d.
func New(ctx context.Context, a, b, c, d *big.Int) Surd {
	g := arith.GCD(ctx, arith.GCD(ctx, c, b), a)
	if c.Sign() < 0 {
		g = arith.Neg(g)
	}
	if arith.IsOne(g) {
		return Surd{a, b, c, d}
	}
	return Surd{arith.Div(ctx, a, g), arith.Div(ctx, b, g), arith.Div(ctx, c, g), d}
}

// Sqrt returns √x for x ≥ 0.
func Sqrt(ctx context.Context, x arith.Frac) Surd {
	// √(f²d / g²e) = f√(de) / ge
	f, d := splitSquare(ctx, x.Num)
	g, e := splitSquare(ctx, x.Den)
	radicand := arith.Mul(ctx, d, e)
	below := arith.Mul(ctx, g, e)
	if arith.IsOne(radicand) {
		return Surd{f, arith.Zero, below, arith.Two}
	}
	return New(ctx, arith.Zero, f, below, radicand)
}

// splitSquare writes n ≥ 0 as f²·d, where d is 1 or not a square. It finds square factors by
// trial division. For n below 10⁹ it finds them all, since at most two primes are left once
// those below 1000 are divided out.
func splitSquare(ctx context.Context, n *big.Int) (f, d *big.Int) {
	root, square := exactRoot(ctx, n)
	if square {
		return root, arith.One
	}
	limit := int64(1000)
	if n.BitLen() > 1<<16 {
		limit = 8
	}
	f, d = arith.One, arith.One
	rest := n
	for i := int64(2); i < limit; i += 1 + i%2 { // 2, then the odd numbers
		if rest.IsInt64() && i*i > rest.Int64() {
			break
		}
		p := big.NewInt(i)
		var exponent int
		rest, exponent = arith.Remove(ctx, rest, p, rest.BitLen())
		if exponent > 0 {
			f = arith.Mul(ctx, f, arith.Pow(ctx, p, exponent/2))
			d = arith.Mul(ctx, d, arith.Pow(ctx, p, exponent%2))
		}
	}
	root, square = exactRoot(ctx, rest)
	if square {
		return arith.Mul(ctx, f, root), d
	}
	return f, arith.Mul(ctx, d, rest)
}

// exactRoot returns ⌊√n⌋ for n ≥ 0, and whether n is its square.
func exactRoot(ctx context.Context, n *big.Int) (root *big.Int, square bool) {
	root, rest := arith.Sqrt(ctx, n)
	return root, rest.Sign() == 0
}

// Root returns (−b + sign·√(b² − 4ac))/2a, a root of ax² + bx + c, for a ≠ 0 and b² ≥ 4ac.
func Root(ctx context.Context, a, b, c *big.Int, sign int) Surd {
	// Dividing out the content leaves the true discriminant, however long the
	// period that the coefficients came from.
	g := arith.GCD(ctx, arith.GCD(ctx, a, b), c)
	a, b, c = arith.Div(ctx, a, g), arith.Div(ctx, b, g), arith.Div(ctx, c, g)
	discriminant := arith.Dots(ctx, arith.Dot{A: b, B: b, C: arith.Shift(a, 2), D: arith.Neg(c)})[0]
	r := Sqrt(ctx, arith.Whole(discriminant))
	if sign < 0 {
		r = r.Neg()
	}
	return New(ctx, arith.Sub(r.A, b), r.B, arith.Shift(a, 1), r.D)
}

// Lift returns the rational x as a member of the field of s.
func (s Surd) Lift(x arith.Frac) Surd { return Surd{x.Num, arith.Zero, x.Den, s.D} }

// Rational returns the value of s if it is rational.
func (s Surd) Rational() (x arith.Frac, ok bool) {
	return arith.Frac{Num: s.A, Den: s.C}, s.B.Sign() == 0
}

// Align writes s and t over the same D, if they lie in the same field.
func Align(ctx context.Context, s, t Surd) (x, y Surd, ok bool) {
	switch s.D.Cmp(t.D) {
	case 0:
		return s, t, true
	case 1:
		y, x, ok = Align(ctx, t, s)
		return x, y, ok
	}
	// √E = √(DE)·√D / D
	root, square := exactRoot(ctx, arith.Mul(ctx, s.D, t.D))
	if !square {
		return s, t, false
	}
	return s, New(ctx, arith.Mul(ctx, t.A, s.D), arith.Mul(ctx, t.B, root), arith.Mul(ctx, t.C, s.D), s.D), true
}

// Neg returns −s.
func (s Surd) Neg() Surd { return Surd{arith.Neg(s.A), arith.Neg(s.B), s.C, s.D} }

// Add returns s + t. They must have the same D.
func (s Surd) Add(ctx context.Context, t Surd) Surd {
	z := arith.Dots(ctx,
		arith.Dot{A: s.A, B: t.C, C: t.A, D: s.C},
		arith.Dot{A: s.B, B: t.C, C: t.B, D: s.C},
		arith.Dot{A: s.C, B: t.C})
	return New(ctx, z[0], z[1], z[2], s.D)
}

// Mul returns s·t. They must have the same D.
func (s Surd) Mul(ctx context.Context, t Surd) Surd {
	z := arith.Dots(ctx,
		arith.Dot{A: s.A, B: t.A, C: arith.Mul(ctx, s.B, s.D), D: t.B},
		arith.Dot{A: s.A, B: t.B, C: s.B, D: t.A},
		arith.Dot{A: s.C, B: t.C})
	return New(ctx, z[0], z[1], z[2], s.D)
}

// norm returns A² − B²D.
func (s Surd) norm(ctx context.Context) *big.Int {
	return arith.Dots(ctx, arith.Dot{A: s.A, B: s.A, C: arith.Mul(ctx, s.B, s.D), D: arith.Neg(s.B)})[0]
}

// Inv returns 1/s for s ≠ 0.
func (s Surd) Inv(ctx context.Context) Surd {
	return New(ctx, arith.Mul(ctx, s.A, s.C), arith.Neg(arith.Mul(ctx, s.B, s.C)), s.norm(ctx), s.D)
}

// Map returns (A·s + B)/(C·s + D) for the entries of m.
func (s Surd) Map(ctx context.Context, m arith.Matrix) Surd {
	a, c := m.Apply(ctx, s.A, s.C)
	b, d := m.Apply(ctx, s.B, arith.Zero)
	above := Surd{a, b, arith.One, s.D}
	below := Surd{c, d, arith.One, s.D}
	return above.Mul(ctx, below.Inv(ctx))
}

// Sign returns −1, 0 or 1.
func (s Surd) Sign(ctx context.Context) int {
	a, b := s.A.Sign(), s.B.Sign()
	if b == 0 {
		return a
	}
	if a == -b && s.norm(ctx).Sign() > 0 { // A outweighs B√D
		return a
	}
	return b
}

// Height returns a close upper bound on the bit length of |A|, |B|√D and C.
func (s Surd) Height() int { return max(s.A.BitLen(), s.B.BitLen()+(s.D.BitLen()+1)/2, s.C.BitLen()) }

// Polynomial returns the minimal polynomial of an irrational s, constant first.
func (s Surd) Polynomial(ctx context.Context) [3]*big.Int {
	// (Cx − A)² = B²D
	a := arith.Mul(ctx, s.C, s.C)
	b := arith.Neg(arith.Shift(arith.Mul(ctx, s.A, s.C), 1))
	c := s.norm(ctx)
	g := arith.GCD(ctx, arith.GCD(ctx, a, b), c)
	return [3]*big.Int{arith.Div(ctx, c, g), arith.Div(ctx, b, g), arith.Div(ctx, a, g)}
}

// Enclose returns a ball that contains s. Where A and B√D would cancel, it divides the norm by
// the conjugate instead.
func (s Surd) Enclose(c ball.Calc) ball.Ball {
	w := c.More(8)
	a := ball.Int(s.A)
	root := w.Mul(ball.Int(s.B), w.Sqrt(ball.Int(s.D)))
	if s.A.Sign()*s.B.Sign() >= 0 {
		return c.Div(w.Add(a, root), ball.Int(s.C))
	}
	return c.Div(ball.Int(s.norm(c.Ctx)), w.Mul(w.Sub(a, root), ball.Int(s.C)))
}

// Text returns an irrational s in the form (1+sqrt(5))/2.
func (s Surd) Text(ctx context.Context) string {
	text := "sqrt(" + arith.Decimal(ctx, s.D) + ")"
	b := arith.Abs(s.B)
	if !arith.IsOne(b) {
		text = arith.Decimal(ctx, b) + "*" + text
	}
	if s.B.Sign() < 0 {
		text = "-" + text
	}
	switch {
	case s.A.Sign() == 0:
	case s.B.Sign() < 0:
		text = arith.Decimal(ctx, s.A) + text
	case s.A.Sign() < 0: // sqrt(2)-1, with no leading minus
		text += arith.Decimal(ctx, s.A)
	default:
		text = arith.Decimal(ctx, s.A) + "+" + text
	}
	if s.A.Sign() != 0 && !arith.IsOne(s.C) {
		text = "(" + text + ")"
	}
	if !arith.IsOne(s.C) {
		text += "/" + arith.Decimal(ctx, s.C)
	}
	return text
}
