package conic

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A Kind says how a family gives its members.
type Kind string

// The kinds of family, with the three terms of their formulas.
const (
	Polynomial Kind = "polynomial" // 1, t and t², for an integer t
	Plane      Kind = "plane"      // 1, s and t, for integers s and t
	Recurrence Kind = "recurrence" // 1, and the x and y of a member
)

// A Formula is a sum of three terms with these coefficients, over a denominator.
type Formula struct {
	Coefficients [3]*big.Int
	Denominator  *big.Int
}

// Formulas give x and y.
type Formulas struct{ X, Y Formula }

// A Family is an infinite set of solutions, of which Start has the least size. For a
// recurrence, the members are Start and its images under repeating Formulas or their inverse,
// Back. From and To, unless nil, bound each parameter, or the number of steps forward. A
// recurrence with a bound starts at its first member, which need not be its least.
type Family struct {
	Kind Kind
	Formulas
	Start    Point
	Back     Formulas
	From, To *big.Int
}

// formula returns q/denominator in lowest terms.
func (c calc) formula(q quadratic, denominator *big.Int) Formula {
	g := c.gcd(denominator, q[0], q[1], q[2])
	if denominator.Sign() < 0 {
		g = arith.Neg(g)
	}
	return Formula{quadratic{c.div(q[0], g), c.div(q[1], g), c.div(q[2], g)}, c.div(denominator, g)}
}

// member returns the floors of the formulas f at the terms 1, second and third.
func (c calc) member(f Formulas, second, third *big.Int) Point {
	value := func(f Formula) *big.Int {
		sum := arith.Add(f.Coefficients[0], c.dot(f.Coefficients[1], second, f.Coefficients[2], third))
		return c.div(sum, f.Denominator)
	}
	return Point{value(f.X), value(f.Y)}
}

// solves checks some members of f against eq. For polynomials that is a proof, since the left
// side has degree at most 4 in t and vanishes at five points.
func (c calc) solves(f Family, eq Equation) bool {
	var members []Point
	if f.Kind == Recurrence {
		members = []Point{f.Start, c.member(f.Formulas, f.Start.X, f.Start.Y), c.member(f.Back, f.Start.X, f.Start.Y)}
	} else {
		for t := range int64(5) {
			members = append(members, c.member(f.Formulas, big.NewInt(t), big.NewInt(t*t)))
		}
	}
	for _, p := range members {
		if c.value(eq, p).Sign() != 0 {
			return false
		}
	}
	return true
}
