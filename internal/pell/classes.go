package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The classes of solutions of x² − Dy² = N, for a D that is no square, by the
// method of Lagrange, Matthews and Mollin.
//
// A solution with gcd(x, y) = f is f times a coprime one for m = N/f². There y is
// prime to m, so x ≡ −zy (mod m) for one z, and z² ≡ D (mod m). If α and β are
// solutions with the same z, then m divides α·β̄, so α/β lies in Z[√D] and has the
// norm 1. So each square root z of D belongs to at most one class: a solution times
// the units of norm 1. To try every f and every z is to miss none.
//
// To find the class of z, put x = |m|p − zy. For D > 0, after the terms of
// (z + √D)/|m| with the convergent p/y, the element x + y√D has the norm ±mQ, with
// the Q of the next tail. So a tail with Q = ±1 gives a solution for m or −m, and a
// unit of norm −1, if there is one, turns the second into the first. Conversely a
// solution maps (z + √D)/|m| to √D by a matrix of determinant ±1. Then by Serret's
// theorem the two end in the same period, which has a tail with Q = 1.
//
// For x² − 13y² = 27, either f = 1 and z is 11 or 16, or f = 3 and z is 1 or 2. The
// terms of (11 + √13)/27 start 0, 1, 1, with Q = −4, 9, 1 after them, and the
// convergent 1/2. That gives 5 + 2√13, of norm −27. Times the unit 18 + 5√13 it is
// the solution 220 + 61√13. The other three z give (12, 3), (40, 11) and (768, 213).

// solveSplit solves (x − root·y)(x + root·y) = N, where D = root².
func (s *Solutions) solveSplit(ctx context.Context, root *big.Int, powers []factor.Power) error {
	divisors, err := factor.Divisors(ctx, powers, 1)
	if err != nil {
		return err
	}
	for _, sum := range divisors {
		difference := arith.Div(ctx, s.N, sum)
		y, rest := arith.DivMod(ctx, arith.Sub(sum, difference), arith.Shift(root, 1))
		if rest.Sign() == 0 {
			x := arith.Sub(sum, arith.Mul(ctx, root, y))
			s.First = append(s.First, Element{x, y})
		}
	}
	return nil
}

// solveByRoots finds the least solution of each class.
func (s *Solutions) solveByRoots(ctx context.Context, root *big.Int, powers []factor.Power) error {
	commonFactors, err := factor.Divisors(ctx, powers, 2)
	if err != nil {
		return err
	}
	r := ring{ctx: ctx, d: s.D}
	var group *units // found only once a root needs it
	for _, f := range commonFactors {
		m := arith.Div(ctx, s.N, arith.Mul(ctx, f, f))
		roots, err := factor.SquareRoots(ctx, s.D, arith.Abs(m), powers)
		if err != nil {
			return err
		}
		if len(roots) > 0 && s.D.Sign() > 0 && group == nil {
			group, err = s.findUnits(r, root)
			if err != nil {
				return err
			}
		}
		for i, z := range roots {
			work.Report(ctx, "classes", int64(i), int64(len(roots)))
			var coprime []Element
			if s.D.Sign() < 0 {
				coprime = r.shortest(m, z)
			} else {
				coprime, err = group.class(m, z)
			}
			if err != nil {
				return err
			}
			for _, a := range coprime {
				s.First = append(s.First, r.mul(a, Element{f, arith.Zero}))
			}
		}
	}
	return nil
}

// shortest returns the solutions for m with x ≡ ±zy, made positive, where D < 0.
//
// The pairs with x ≡ zy (mod m) are a lattice, the norm is a squared length on it,
// and m divides every norm. So the solutions are among its shortest vectors, which
// Lagrange's reduction finds. For x² + y² = 13 and z = 5, the basis (13, 0), (5, 1)
// reduces to (−2, −3), (3, −2), and both have the norm 13.
func (r ring) shortest(m, z *big.Int) (found []Element) {
	long := Element{m, arith.Zero}
	short := Element{z, arith.One}
	for {
		length := r.norm(short)
		inner := r.mul(long, short.conjugate()).X
		nearest := arith.Div(r.ctx, arith.Add(inner, arith.Shift(length, -1)), length)
		long.X = arith.Sub(long.X, arith.Mul(r.ctx, nearest, short.X))
		long.Y = arith.Sub(long.Y, arith.Mul(r.ctx, nearest, short.Y))
		if r.norm(long).Cmp(length) >= 0 {
			break
		}
		long, short = short, long
	}
	for _, a := range []Element{long, short} {
		if r.norm(a).Cmp(m) == 0 {
			found = append(found, a.abs())
		}
	}
	return found
}

// units holds the least units of norm 1 and, if there is one, of norm −1.
type units struct {
	ring
	plus  Element
	minus *Element
}

func (s *Solutions) findUnits(r ring, root *big.Int) (*units, error) {
	u, err := FindUnit(r.ctx, s.D, root, true)
	if err != nil {
		return nil, err
	}
	least, err := u.Value(r.ctx, nil, false)
	if err != nil {
		return nil, err
	}
	s.unit = &u
	if u.Norm > 0 {
		return &units{ring: r, plus: least}, nil
	}
	return &units{ring: r, plus: r.square(least, minusOne), minus: &least}, nil
}

// class returns the least positive solution for m in the class of z, if there is one.
func (u *units) class(m, z *big.Int) ([]Element, error) {
	modulus := arith.Abs(m)
	w := surd.NewWalker(u.ctx, z, modulus, u.d)
	steps, reached, err := stepsToOne(u.ctx, w)
	if !reached {
		return nil, err
	}
	terms, _, _ := expand.Take(u.ctx, &w, steps) // a surd cannot fail
	convergents := terms.Matrix(u.ctx)
	p, y := convergents.A, convergents.C
	x := arith.Sub(arith.Mul(u.ctx, modulus, p), arith.Mul(u.ctx, z, y))
	a := Element{x, y}
	if u.norm(a).Cmp(m) != 0 {
		if u.minus == nil {
			return nil, nil
		}
		a = u.mul(a, *u.minus)
	}
	return []Element{u.leastPositive(a)}, nil
}

// leastPositive returns the least member with x > 0 and y > 0 of the class of a.
// Those are the α above |ᾱ|, that is above √|m|. So it divides by the unit until it
// is below them, and multiplies until it is among them.
func (u *units) leastPositive(a Element) Element {
	a = u.magnitude(a)
	for a.positive() {
		a = u.mul(a, u.plus.conjugate())
	}
	for !a.positive() {
		a = u.mul(a, u.plus)
	}
	return a
}

// stepsToOne returns the steps to the first tail with Q = ±1, unless the walk goes
// round its period without one.
func stepsToOne(ctx context.Context, w surd.Walker) (steps int, reached bool, err error) {
	for !w.Reduced() {
		if w.Q.CmpAbs(arith.One) == 0 {
			return steps, true, nil
		}
		w.Step(ctx)
		steps++
	}
	inPeriod, reached, err := w.Cycle(ctx, true)
	return steps + inPeriod, reached, err
}
