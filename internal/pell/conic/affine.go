package conic

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// An affine map takes p to (linear·p + shift)/denominator, where the denominator is
// positive.
type affine struct {
	linear      arith.Matrix
	shift       Point
	denominator *big.Int
}

func linearMap(m arith.Matrix) affine { return affine{m, origin, arith.One} }

// times returns m·p.
func (c calc) times(m arith.Matrix, p Point) Point {
	return Point{c.dot(m.A, p.X, m.B, p.Y), c.dot(m.C, p.X, m.D, p.Y)}
}

// apply returns f(p), if that is a pair of integers.
func (c calc) apply(f affine, p Point) (image Point, whole bool) {
	moved := c.times(f.linear, p)
	x, wholeX := c.quotient(arith.Add(moved.X, f.shift.X), f.denominator)
	y, wholeY := c.quotient(arith.Add(moved.Y, f.shift.Y), f.denominator)
	return Point{x, y}, wholeX && wholeY
}

// compose returns the map from p to f(g(p)).
func (c calc) compose(f, g affine) affine {
	moved := c.times(f.linear, g.shift)
	shift := Point{arith.Add(moved.X, c.mul(f.shift.X, g.denominator)), arith.Add(moved.Y, c.mul(f.shift.Y, g.denominator))}
	return c.lowestTerms(f.linear.Mul(c.ctx, g.linear), shift, c.mul(f.denominator, g.denominator))
}

func (c calc) invert(f affine) affine {
	m := f.linear
	adjugate := arith.Matrix{A: m.D, B: arith.Neg(m.B), C: arith.Neg(m.C), D: m.A}
	scale := arith.Matrix{A: f.denominator, B: arith.Zero, C: arith.Zero, D: f.denominator}
	return c.lowestTerms(adjugate.Mul(c.ctx, scale), c.times(adjugate, f.shift).neg(), c.cross(m.A, m.D, m.B, m.C))
}

// lowestTerms returns the map (m·p + shift)/denominator in lowest terms, for either sign of
// denominator.
func (c calc) lowestTerms(m arith.Matrix, shift Point, denominator *big.Int) affine {
	g := c.gcd(denominator, m.A, m.B, m.C, m.D, shift.X, shift.Y)
	if denominator.Sign() < 0 {
		g = arith.Neg(g)
	}
	linear := arith.Matrix{A: c.div(m.A, g), B: c.div(m.B, g), C: c.div(m.C, g), D: c.div(m.D, g)}
	return affine{linear, Point{c.div(shift.X, g), c.div(shift.Y, g)}, c.div(denominator, g)}
}

func (c calc) formulas(f affine) Formulas {
	return Formulas{
		c.formula(quadratic{f.shift.X, f.linear.A, f.linear.B}, f.denominator),
		c.formula(quadratic{f.shift.Y, f.linear.C, f.linear.D}, f.denominator),
	}
}
