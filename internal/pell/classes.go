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

// solveSplit solves (x − sy)(x + sy) = N, where D = s².
func (s *Solutions) solveSplit(ctx context.Context, root *big.Int, powers []factor.Power) error {
	divisors, err := factor.Divisors(ctx, powers, 1)
	for _, sum := range divisors {
		gap := arith.Sub(sum, arith.Div(ctx, s.N, sum))
		if y, rest := arith.DivMod(ctx, gap, arith.Shift(root, 1)); rest.Sign() == 0 {
			s.First = append(s.First, Element{arith.Sub(sum, arith.Mul(ctx, root, y)), y})
		}
	}
	return err
}

// solveByRoots is the method of Lagrange, Matthews and Mollin. A solution with
// gcd(x, y) = f is f times a coprime one for m = N/f². There y is prime to m, so
// x ≡ zy (mod m) for a square root z of D, and each z belongs to at most one class.
func (s *Solutions) solveByRoots(ctx context.Context, root *big.Int, powers []factor.Power) error {
	factors, err := factor.Divisors(ctx, powers, 2)
	if err != nil {
		return err
	}
	r := ring{ctx: ctx, d: s.D}
	var units *units
	for _, f := range factors {
		m := arith.Div(ctx, s.N, arith.Mul(ctx, f, f))
		roots, err := factor.SquareRoots(ctx, s.D, arith.Abs(m), powers)
		if err == nil && len(roots) > 0 && s.D.Sign() > 0 && units == nil {
			units, err = s.findUnits(r, root)
		}
		if err != nil {
			return err
		}
		for i, z := range roots {
			work.Report(ctx, "classes", int64(i), int64(len(roots)))
			var found []Element
			if s.D.Sign() < 0 {
				found = r.shortest(m, z)
			} else if found, err = units.class(m, z); err != nil {
				return err
			}
			for _, a := range found {
				s.First = append(s.First, r.mul(a, Element{f, arith.Zero}))
			}
		}
	}
	return nil
}

// shortest returns the solutions for m with x ≡ zy, up to sign, where D < 0. Every
// such pair has a norm that m divides, so they are among the shortest vectors of
// that lattice, which Lagrange's reduction finds.
func (r ring) shortest(m, z *big.Int) (found []Element) {
	u, v := Element{m, arith.Zero}, Element{z, arith.One}
	for {
		length := r.norm(v)
		k := arith.Div(r.ctx, arith.Add(r.mul(u, v.conjugate()).X, arith.Shift(length, -1)), length)
		u = Element{arith.Sub(u.X, arith.Mul(r.ctx, k, v.X)), arith.Sub(u.Y, arith.Mul(r.ctx, k, v.Y))}
		if r.norm(u).Cmp(length) >= 0 {
			break
		}
		u, v = v, u
	}
	for _, a := range []Element{u, v} {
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
	if s.unit = &u; err != nil || u.Norm > 0 {
		return &units{r, least, nil}, err
	}
	return &units{r, r.square(least, big.NewInt(-1)), &least}, nil
}

// class returns the least positive solution for m in the class of z, if there is
// one. That is so just when a tail of (z + √D)/|m| has Q = ±1: after terms with
// the convergent p/q, the element (|m|p − zq) + q√D has the norm ±mQ.
func (u *units) class(m, z *big.Int) ([]Element, error) {
	w := surd.NewWalker(u.ctx, z, arith.Abs(m), u.d)
	n, err := stepsToOne(u.ctx, w)
	if n < 0 {
		return nil, err
	}
	terms, _, _ := expand.Take(u.ctx, &w, n) // a surd cannot fail
	c := terms.Matrix(u.ctx)
	a := Element{arith.Sub(arith.Mul(u.ctx, arith.Abs(m), c.A), arith.Mul(u.ctx, z, c.C)), c.C}
	if u.norm(a).Cmp(m) != 0 {
		if u.minus == nil {
			return nil, nil
		}
		a = u.mul(a, *u.minus)
	}
	// Of the positive members of a class, those with x > 0 and y > 0 are the ones
	// above √|m|.
	a = u.magnitude(a)
	for a.positive() {
		a = u.mul(a, u.plus.conjugate())
	}
	for !a.positive() {
		a = u.mul(a, u.plus)
	}
	return []Element{a}, nil
}

// stepsToOne returns the steps to the first tail with Q = ±1, or −1 if the walk
// goes round its period without one.
func stepsToOne(ctx context.Context, w surd.Walker) (n int, err error) {
	for ; !w.Reduced(); n++ {
		if w.Q.CmpAbs(arith.One) == 0 {
			return n, nil
		}
		w.Step(ctx)
	}
	steps, principal, err := w.Cycle(ctx, true)
	if !principal {
		return -1, err
	}
	return n + steps, nil
}
