package conic

// Equations whose discriminant is a square.
//
// Their terms of degree 2 vanish in some rational direction. A matrix of determinant ±1
// with that direction as its second column maps the pairs of integers (w, z) one to one
// onto the pairs (x, y), and leaves no z²:
//
//	aw² + dw + f + (bw + e)·z = 0.
//
// If b = e = 0, w is a root and z is free: parallel lines. If only b = 0, each w at which
// e divides aw² + dw + f gives one z: a parabola.
//
// Otherwise write bw + e = h·(b′w + e′), with b′ and e′ coprime. Then s = b′w + e′ divides
// aw² + dw + f. Multiply that by b′² and put −e′ for b′w: s divides R = ae′² − db′e′ + fb′².
// So the divisors of R give all solutions, unless R = 0. In that case b′w + e′ is a factor
// of the whole equation, which is two lines.
//
// For xy + 2x + 3y = 1 take w = x and z = y. Then s = x + 3 divides R = −7, so that x is
// −10, −4, −2 or 4, and y is −3, −9, 5 or −1.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work"
)

// solveSplit solves an equation whose discriminant is root².
func (s solver) solveSplit(root *big.Int) error {
	direction := Point{arith.One, arith.Zero}
	if s.eq.A.Sign() != 0 {
		direction = Point{arith.Sub(root, s.eq.B), arith.Shift(s.eq.A, 1)}
	}
	basis := s.basisWith(direction)
	eq := s.substitute(s.eq, basis)
	switch s.Shape {
	case Line:
		s.keepLines(basis, quadratic{eq.F, eq.D, eq.E})
		if s.set == nil && s.Why != noneAdmitted {
			s.Modulus = s.gcd(eq.D, eq.E)
		}
	case ParallelLines:
		var lines []quadratic
		for _, w := range s.integerRoots(quadratic{eq.F, eq.D, eq.A}) {
			lines = append(lines, quadratic{arith.Neg(w), arith.One, arith.Zero})
		}
		s.keepLines(basis, lines...)
	case Parabola:
		return s.solveParabola(eq, basis)
	default:
		return s.solveProduct(eq, basis)
	}
	return nil
}

// basisWith returns a matrix of determinant 1 whose second column is parallel to direction.
func (c calc) basisWith(direction Point) arith.Matrix {
	m, n := new(big.Int), new(big.Int)
	g := new(big.Int).GCD(m, n, direction.X, direction.Y)
	return arith.Matrix{A: n, B: c.div(direction.X, g), C: arith.Neg(m), D: c.div(direction.Y, g)}
}

// keepLines stores the integer points of lines, each given by its coefficients of 1, w and z.
func (s solver) keepLines(basis arith.Matrix, lines ...quadratic) {
	var all []Formulas
	for _, line := range lines {
		m, n := new(big.Int), new(big.Int)
		g := new(big.Int).GCD(m, n, line[1], line[2])
		multiple, whole := s.quotient(arith.Neg(line[0]), g)
		if whole {
			w := quadratic{s.mul(m, multiple), s.div(line[2], g), arith.Zero}
			z := quadratic{s.mul(n, multiple), arith.Neg(s.div(line[1], g)), arith.Zero}
			all = append(all, s.curveOf(basis, w, z, arith.One))
		}
	}
	if len(all) == 0 {
		s.Why = "the lines pass through no point with integer coordinates"
		return
	}
	s.keepCurves(all)
}

// curveOf returns x and y, given w and z as polynomials over one denominator.
func (c calc) curveOf(basis arith.Matrix, w, z quadratic, denominator *big.Int) Formulas {
	return Formulas{c.formula(c.combine(basis.A, w, basis.B, z), denominator), c.formula(c.combine(basis.C, w, basis.D, z), denominator)}
}

func (s solver) solveParabola(eq Equation, basis arith.Matrix) error {
	inW := quadratic{eq.F, eq.D, eq.A}
	powers, err := s.factor(eq.E, eq.A, eq.D, eq.F, s.discriminantOf(inW))
	if err != nil {
		return err
	}
	classes, obstruction, err := s.solveCongruence(inW, powers)
	if err != nil || obstruction != nil {
		s.Modulus = obstruction
		return err
	}
	denominator := arith.Neg(eq.E)
	all := make([]Formulas, len(classes))
	for i, class := range classes {
		w := quadratic{s.mul(class.start, denominator), s.mul(class.step, denominator), arith.Zero}
		all[i] = s.curveOf(basis, w, s.along(inW, class.start, class.step), denominator)
	}
	s.keepCurves(all)
	return nil
}

// solveProduct solves the equation for b ≠ 0.
func (s solver) solveProduct(eq Equation, basis arith.Matrix) error {
	h := s.gcd(eq.B, eq.E)
	b := s.div(eq.B, h)
	e := s.div(eq.E, h)
	r := s.value(Equation{eq.A, eq.D, eq.F, arith.Zero, arith.Zero, arith.Zero}, Point{arith.Neg(e), b})
	if r.Sign() == 0 { // aw² + dw + f is (bw + e)(mw + n)
		m := s.div(eq.A, b)
		n := s.div(arith.Sub(eq.D, s.mul(m, e)), b)
		s.keepLines(basis, quadratic{e, b, arith.Zero}, quadratic{n, m, h})
		return nil
	}
	powers, err := s.factor(r, b, e, h)
	if err != nil {
		return err
	}
	divisors, err := factor.Divisors(s.ctx, powers)
	if err != nil {
		return err
	}
	var all []Point
	for _, positive := range divisors {
		work.Check(s.ctx)
		for _, divisor := range []*big.Int{positive, arith.Neg(positive)} {
			w, wholeW := s.quotient(arith.Sub(divisor, e), b)
			z, wholeZ := s.quotient(arith.Neg(s.at(quadratic{eq.F, eq.D, eq.A}, w)), s.mul(h, divisor))
			if wholeW && wholeZ {
				all = append(all, s.times(basis, Point{w, z}))
			}
		}
	}
	s.keepPoints(all, "it makes a product of two linear factors equal to a constant, and no divisor of that fits")
	return nil
}
