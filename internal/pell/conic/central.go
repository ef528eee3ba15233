package conic

// Equations whose discriminant is not a square, brought to the form u² − Dv² = N.
//
// Write the terms of degree 2 as g·(Ax² + Bxy + Cy²), with A, B and C coprime. The curve
// has a centre (α/k, β/k). With X = kx − α and Y = ky − β the linear terms vanish, and
// AX² + BXY + CY² = M is left. Times A, that is u² − Dv² = AM with u = AX + (B/2)·Y, v = Y
// and D = B²/4 − AC; for an odd B, u is doubled, and D and AM are taken four times. So each
// solution gives integers u and v, and those u and v that lead back to integers give all.
//
// For x² + x = 2y² the centre is (−1/2, 0). So u = 2x + 1 and v = 2y have u² − 2v² = 1,
// and (3, 2) leads back to x = y = 1.
//
// N has to be factored, so a change of basis first makes |A| small.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A pellForm is u² − dv² = n, with the map from (u, v) to (x, y).
type pellForm struct {
	d, n    *big.Int
	toPoint affine
	hints   []*big.Int // share factors with n
}

// reduce returns a matrix of determinant ±1 that transforms eq to have |b| ≤ |a| ≤ |c|. This is
// Lagrange's reduction, in which |a| falls with each round.
func (c calc) reduce(eq Equation) arith.Matrix {
	basis := arith.Identity()
	exchange := arith.Matrix{A: arith.Zero, B: arith.One, C: arith.One, D: arith.Zero}
	for {
		work.Check(c.ctx)
		nearest := c.div(arith.Add(eq.B, eq.A), arith.Shift(eq.A, 1))
		shear := arith.Matrix{A: arith.One, B: arith.Neg(nearest), C: arith.Zero, D: arith.One}
		eq = c.substitute(eq, shear)
		basis = basis.Mul(c.ctx, shear)
		if eq.A.CmpAbs(eq.C) <= 0 {
			return basis
		}
		eq = eq.swapped()
		basis = basis.Mul(c.ctx, exchange)
	}
}

// completeSquares returns the Pell form of eq, whose quadratic part has the content g. It fails
// if M is not an integer, in which case eq has no solution modulo g.
func (c calc) completeSquares(eq Equation, g *big.Int) (form pellForm, ok bool) {
	centre := c.lowestTerms(arith.Matrix{A: arith.Zero, B: arith.Zero, C: arith.Zero, D: arith.Zero},
		Point{arith.Sub(c.mul(arith.Two, eq.C, eq.D), c.mul(eq.B, eq.E)), arith.Sub(c.mul(arith.Two, eq.A, eq.E), c.mul(eq.B, eq.D))},
		c.discriminant(eq))
	k := centre.denominator
	scaled := Equation{eq.A, eq.B, eq.C, c.mul(k, eq.D), c.mul(k, eq.E), c.mul(k, k, eq.F)}
	m, whole := c.quotient(arith.Neg(c.value(scaled, centre.shift)), g)
	if !whole {
		return pellForm{}, false
	}
	a, b, last := c.div(eq.A, g), c.div(eq.B, g), c.div(eq.C, g)
	if b.Bit(0) == 0 {
		b = arith.Shift(b, -1)
	} else {
		a = arith.Shift(a, 1)
		last = arith.Shift(last, 1)
		m = arith.Shift(m, 1)
	}
	form = pellForm{d: c.cross(b, b, a, last), n: c.mul(a, m)}
	toCentred := c.invert(linearMap(arith.Matrix{A: a, B: b, C: arith.Zero, D: arith.One}))
	form.toPoint = c.compose(affine{arith.Identity(), centre.shift, k}, toCentred)
	form.hints = []*big.Int{a, k, form.d}
	return form, true
}

const noClassFits = "a complete search of the classes of solutions of its Pell equation finds none"

func (s solver) solveCentral() error {
	basis := s.reduce(s.eq)
	eq := s.substitute(s.eq, basis)
	g := s.gcd(eq.A, eq.B, eq.C)
	form, ok := s.completeSquares(eq, g)
	if !ok {
		s.Modulus = g
		return nil
	}
	form.toPoint = s.compose(linearMap(basis), form.toPoint)
	if form.n.Sign() == 0 {
		s.keepPoints(s.images(form, origin), "its only rational point is its centre, which is not a pair of integers")
		return nil
	}
	var err error
	if form.d.Sign() < 0 {
		err = s.solveEllipse(form, eq, basis)
	} else {
		err = s.solveHyperbola(form)
	}
	if errors.Is(err, fault.ErrInvalid) {
		return err
	}
	if err != nil || s.set == nil && s.Why != noneAdmitted {
		// g·(u² − dv² − n) is a multiple of the equation, so they share their obstructions.
		s.Modulus = s.primeObstruction(form.d, form.n, g)
	}
	if s.Modulus != nil {
		return nil
	}
	return err
}

// images returns the solutions that form maps (±u, ±v) to, where pair is (u, v).
func (c calc) images(form pellForm, pair Point) (found []Point) {
	work.Check(c.ctx)
	for _, u := range bothSigns(pair.X) {
		for _, v := range bothSigns(pair.Y) {
			p, whole := c.apply(form.toPoint, Point{u, v})
			if whole {
				found = append(found, p)
			}
		}
	}
	return found
}

func bothSigns(n *big.Int) []*big.Int {
	if n.Sign() == 0 {
		return []*big.Int{n}
	}
	return []*big.Int{n, arith.Neg(n)}
}

func (s solver) solvePell(form pellForm) (*pell.Solutions, error) {
	err := s.checkHints(form.n)
	if err != nil {
		return nil, err
	}
	found, err := pell.Equation{D: form.d, N: form.n, Hints: slices.Concat(form.hints, s.problem.Hints)}.Solve(s.ctx)
	s.Unproven = found.Unproven
	return &found, err
}

// An ellipse is searched row by row if that takes at most maxRows, and its N has more
// than easyBits, so that it may be hard to factor.
const (
	maxRows  = 1 << 16
	easyBits = 64
)

// solveEllipse solves form, or searches the rows of reduced, which is the equation in basis.
func (s solver) solveEllipse(form pellForm, reduced Equation, basis arith.Matrix) error {
	ends := sortedSet(s.rootFloors(s.discriminantInX(reduced)))
	low, high := ends[0], ends[len(ends)-1]
	if form.n.BitLen() > easyBits && arith.Sub(high, low).Cmp(big.NewInt(maxRows)) <= 0 {
		s.keepPoints(s.searchRows(reduced, basis, low, high), "a complete search of the ellipse finds none")
		return nil
	}
	found, err := s.solvePell(form)
	if err != nil {
		return err
	}
	var all []Point
	collect := func(pair pell.Element) bool {
		all = append(all, s.images(form, Point(pair))...)
		return true
	}
	for _, pair := range found.Zeros() {
		collect(pair)
	}
	err = found.Each(s.ctx, collect)
	if err != nil {
		return err
	}
	s.keepPoints(all, noClassFits)
	return nil
}
