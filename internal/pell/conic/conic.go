// Package conic solves ax² + bxy + cy² + dx + ey + f = 0 in integers.
//
// The discriminant b² − 4ac decides the method. If it is a square, zero included,
// the terms of degree 2 have a linear factor. With that factor as an unknown, the
// equation is linear in the other (split.go), and leaves lines, a congruence
// (congruence.go) or a list of divisors. Infinitely many solutions are then the
// values of polynomials (curves.go).
//
// Otherwise completing the squares gives u² − Dv² = N (central.go), whose solutions
// are kept if they map to integers. For an ellipse they are finitely many. For a
// hyperbola (hyperbola.go), those that are kept recur with a period (orbits.go),
// which gives the recurrence (recurrence.go).
package conic

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Equation is Ax² + Bxy + Cy² + Dx + Ey + F = 0.
type Equation struct{ A, B, C, D, E, F *big.Int }

// A Problem is an equation and the options for solving it.
type Problem struct {
	Equation
	Positive bool       // only x > 0 and y > 0 count
	Except   []Point    // these do not count; the equation must then have an unknown
	Hints    []*big.Int // factors of a number that has to be factored; see checkHints
}

// admits reports whether the solution at counts.
func (p Problem) admits(at Point) bool {
	return (!p.Positive || at.positive()) && !slices.ContainsFunc(p.Except, at.equal)
}

// A Shape is the kind of curve that an equation describes.
type Shape string

// The shapes. A pair of lines may be complex, and an ellipse may have no real point.
const (
	Constant      Shape = "constant"
	Line          Shape = "line"
	ParallelLines Shape = "parallel lines"
	CrossingLines Shape = "crossing lines"
	Parabola      Shape = "parabola"
	Ellipse       Shape = "ellipse"
	Hyperbola     Shape = "hyperbola"
)

// Solutions holds all solutions of a Problem.
type Solutions struct {
	Shape Shape
	// Why is empty if there are solutions, and else says why there are none.
	Why string
	// Modulus, unless nil, is a modulus for which the equation has no solution.
	Modulus *big.Int
	// Unproven holds the probable primes that were assumed to be prime.
	Unproven []*big.Int

	problem Problem
	set     set  // nil if it is empty
	hinted  bool // the hints have passed checkHints
}

// A set holds the solutions of one shape of equation.
type set interface {
	finite() bool
	// each passes the members to emit in order, until emit returns false. It may stop at the
	// size bound, unless bound is nil.
	each(c calc, bound *big.Int, emit func(Point) bool) error
	// families is called only on an infinite set.
	families(c calc, maxBits int) ([]Family, error)
}

// A solver holds the state of one call of Solve.
type solver struct {
	calc
	*Solutions
	eq Equation // with no common factor
}

// Solve finds all the solutions.
func (p Problem) Solve(ctx context.Context) (*Solutions, error) {
	c := calc{ctx}
	content := c.gcd(p.A, p.B, p.C, p.D, p.E, p.F)
	s := solver{c, &Solutions{Shape: c.shape(p.Equation), problem: p}, p.Equation}
	if content.Sign() > 0 {
		s.eq = Equation{c.div(p.A, content), c.div(p.B, content), c.div(p.C, content), c.div(p.D, content), c.div(p.E, content), c.div(p.F, content)}
	}
	err := s.solve()
	if err == nil && !s.hinted {
		err = s.checkHints(arith.Zero)
	}
	if err != nil {
		return nil, err
	}
	if s.Why == noneAdmitted {
		s.Why = p.whyNoneAdmitted()
	}
	if s.Modulus != nil {
		s.Modulus = c.restoreContent(s.Modulus, content)
		s.Why = "there is none modulo " + arith.Decimal(ctx, s.Modulus)
	}
	return s.Solutions, nil
}

func (s solver) solve() error {
	switch {
	case s.Shape == Constant && len(s.problem.Except) > 0:
		return fault.Invalid("points can be left out only of an equation that has an unknown")
	case s.Shape == Constant && s.eq.F.Sign() == 0:
		s.set = plane{s.problem.Positive}
		return nil
	case s.Shape == Constant:
		s.Why = "the two sides differ by a constant"
		return nil
	case !s.hasRealPoint(s.eq):
		s.Why = "there is none even in real numbers"
		return nil
	}
	s.Modulus = smallObstruction(s.eq)
	if s.Modulus != nil {
		return nil
	}
	root, square := s.root(s.discriminant(s.eq))
	if square {
		return s.solveSplit(root)
	}
	return s.solveCentral()
}

func (c calc) discriminant(eq Equation) *big.Int {
	return arith.Sub(c.mul(eq.B, eq.B), c.mul(four, eq.A, eq.C))
}

// determinant returns half the determinant of [[2a, b, d], [b, 2c, e], [d, e, 2f]], which is
// zero if and only if the equation is a product of linear ones.
func (c calc) determinant(eq Equation) *big.Int {
	squares := c.dot(eq.A, c.mul(eq.E, eq.E), eq.C, c.mul(eq.D, eq.D))
	return arith.Sub(c.mul(eq.B, eq.D, eq.E), arith.Add(squares, c.mul(eq.F, c.discriminant(eq))))
}

func (c calc) shape(eq Equation) Shape {
	discriminant := c.discriminant(eq).Sign()
	degenerate := c.determinant(eq).Sign() == 0
	switch {
	case allZero(eq.A, eq.B, eq.C, eq.D, eq.E):
		return Constant
	case allZero(eq.A, eq.B, eq.C):
		return Line
	case discriminant < 0:
		return Ellipse
	case discriminant == 0 && degenerate:
		return ParallelLines
	case discriminant == 0:
		return Parabola
	case degenerate:
		return CrossingLines
	}
	return Hyperbola
}

// swapped returns the equation with x and y exchanged.
func (eq Equation) swapped() Equation { return Equation{eq.C, eq.B, eq.A, eq.E, eq.D, eq.F} }

// discriminantInX returns the discriminant of the equation as one in x, which is a
// polynomial in y.
func (c calc) discriminantInX(eq Equation) quadratic {
	return quadratic{
		arith.Sub(c.mul(eq.D, eq.D), c.mul(four, eq.A, eq.F)),
		arith.Sub(c.mul(arith.Two, eq.B, eq.D), c.mul(four, eq.A, eq.E)),
		c.discriminant(eq),
	}
}

// value returns the left side at p.
func (c calc) value(eq Equation, p Point) *big.Int {
	timesX := arith.Add(c.dot(eq.A, p.X, eq.B, p.Y), eq.D)
	timesY := arith.Add(c.mul(eq.C, p.Y), eq.E)
	return arith.Add(c.dot(timesX, p.X, timesY, p.Y), eq.F)
}

// substitute returns the equation that p solves if m·p solves eq.
func (c calc) substitute(eq Equation, m arith.Matrix) Equation {
	form := Equation{eq.A, eq.B, eq.C, arith.Zero, arith.Zero, arith.Zero}
	first := c.value(form, Point{m.A, m.C})
	last := c.value(form, Point{m.B, m.D})
	both := c.value(form, Point{arith.Add(m.A, m.B), arith.Add(m.C, m.D)})
	return Equation{first, arith.Sub(both, arith.Add(first, last)), last, c.dot(eq.D, m.A, eq.E, m.C), c.dot(eq.D, m.B, eq.E, m.D), eq.F}
}

// factor returns the prime powers of |n|, and records unproven primes in s.Unproven.
func (s solver) factor(n *big.Int, hints ...*big.Int) ([]factor.Power, error) {
	err := s.checkHints(n)
	if err != nil {
		return nil, err
	}
	powers, err := factor.Factor(s.ctx, arith.Abs(n), slices.Concat(hints, s.problem.Hints))
	for _, p := range powers {
		if p.Unproven {
			s.Unproven = append(s.Unproven, p.Prime)
		}
	}
	return powers, err
}

// checkHints returns an error, under work.WithStrictHints, if a hint does not divide n. Here n
// is the number to be factored, or 0 if there is none. A user need not know how n is derived,
// so a factor of a coefficient or of the determinant is accepted too.
func (s solver) checkHints(n *big.Int) error {
	if !work.HintsAreStrict(s.ctx) {
		return nil
	}
	p := s.problem
	multiples := []*big.Int{n, arith.One, p.A, p.B, p.C, p.D, p.E, p.F, s.determinant(p.Equation)}
	for _, hint := range p.Hints {
		divides := func(m *big.Int) bool { return m.Sign() != 0 && s.mod(m, hint).Sign() == 0 }
		if hint.Sign() != 0 && slices.ContainsFunc(multiples, divides) {
			continue
		}
		text := fault.Brief(arith.Decimal(s.ctx, hint))
		if n.Sign() == 0 {
			return fault.New(fault.ErrInvalid, "%s is not a factor of a coefficient, and the equation needs no factors: leave it out", text)
		}
		return fault.New(fault.ErrInvalid, "%s is not a factor of %s, the number that has to be factored", text, fault.Brief(arith.Decimal(s.ctx, arith.Abs(n))))
	}
	s.hinted = true
	return nil
}

const noneAdmitted = "each of the integer solutions has a zero or a negative number"

// whyNoneAdmitted returns the reason for a p that admits none of its equation's solutions.
func (p Problem) whyNoneAdmitted() string {
	switch {
	case len(p.Except) == 0:
		return noneAdmitted
	case p.Positive:
		return noneAdmitted + ", or makes a denominator zero"
	}
	return "each solution of the cleared equation makes a denominator zero"
}

// keepPoints stores the points of all that the problem admits. If all is empty,
// it stores reason.
func (s solver) keepPoints(all []Point, reason string) {
	if len(all) == 0 {
		s.Why = reason
		return
	}
	all = slices.DeleteFunc(all, func(p Point) bool { return !s.problem.admits(p) })
	if len(all) == 0 {
		s.Why = noneAdmitted
		return
	}
	slices.SortFunc(all, func(p, q Point) int {
		work.Check(s.ctx)
		return p.cmp(q)
	})
	s.set = points(all)
}

// Finite reports whether there are only finitely many solutions.
func (s *Solutions) Finite() bool { return s.set == nil || s.set.finite() }

var errCheck = fault.New(fault.ErrMismatch, "internal error: a solution failed its check against the equation")

// Each passes the solutions to emit until emit returns false. They are ordered by their size
// max(|x|, |y|), then by x, then by y. Unless bound is nil, it omits those of a size above
// bound. Each solution is checked against the equation.
func (s *Solutions) Each(ctx context.Context, bound *big.Int, emit func(Point) bool) error {
	if s.set == nil {
		return nil
	}
	c := calc{ctx}
	var failure error
	var last *Point
	err := s.set.each(c, bound, func(p Point) bool {
		switch {
		case bound != nil && p.size().Cmp(bound) > 0:
			return false
		case last != nil && last.cmp(p) == 0: // as where two lines cross
			return true
		case c.value(s.problem.Equation, p).Sign() != 0:
			failure = errCheck
			return false
		}
		last = &p
		return emit(p)
	})
	if err != nil {
		return err
	}
	return failure
}

// Families returns families whose members are exactly the solutions that count. It
// returns nil if s is finite. If the step of a recurrence has more than about maxDigits digits,
// the error matches ErrTooLarge.
func (s *Solutions) Families(ctx context.Context, maxDigits int) ([]Family, error) {
	if s.Finite() {
		return nil, nil
	}
	c := calc{ctx}
	families, err := s.set.families(c, bitsOf(maxDigits))
	if err != nil {
		return nil, err
	}
	for _, f := range families {
		if !c.solves(f, s.problem.Equation) {
			return nil, errCheck
		}
	}
	return families, nil
}
