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

// The classes of solutions of x² − Dy² = N, for a D that is not a square, by the method of
// Lagrange, Matthews and Mollin.
//
// A solution with gcd(x, y) = f is f times a coprime one for m = N/f². There y is prime to m,
// so x ≡ −zy (mod m) for one z, and z² ≡ D (mod m). If α and β are solutions with the same z,
// then m divides α·β̄, so α/β lies in Z[√D] and has the norm 1. So each square root z of D
// belongs to at most one class: a solution times the units of norm 1. Trying every f and every
// z therefore finds every class.
//
// Such a solution generates the ideal [m, z − √D], and a principal ideal is invertible. That
// ideal is invertible if and only if m, 2z and (z² − D)/m have no common factor, and any other
// z is dropped. The ideal of such a z belongs to a larger ring, where the cycle is shorter and
// the products of product.go do not hold. For x² − 18y² = 3 the only root is z = 0, and 3
// divides m, 2z and −6.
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

// solveSplit solves (x − root·y)(x + root·y) = N, where D = root² and powers factors N.
func (eq Equation) solveSplit(ctx context.Context, root *big.Int, powers []factor.Power) (all []Element, err error) {
	divisors, err := factor.Divisors(ctx, powers)
	for _, sum := range divisors {
		difference := arith.Div(ctx, eq.N, sum)
		y, rest := arith.DivMod(ctx, arith.Sub(sum, difference), arith.Shift(root, 1))
		if rest.Sign() == 0 {
			all = append(all, Element{arith.Sub(sum, arith.Mul(ctx, root, y)), y})
		}
	}
	return all, err
}

// A root is a z with z² ≡ D (mod m), where N = f²m.
type root struct{ f, m, z *big.Int }

// roots returns every root whose ideal is invertible, given the prime powers of N.
func (eq Equation) roots(ctx context.Context, powers []factor.Power) (all []root, err error) {
	found, err := factor.SquareRoots(ctx, eq.D, powers)
	for _, roots := range found {
		m := roots.M
		if eq.N.Sign() < 0 {
			m = arith.Neg(m)
		}
		// A prime of m divides 2z if and only if it divides 2D.
		shared := arith.GCD(ctx, roots.M, arith.Shift(eq.D, 1))
		for _, z := range roots.Z {
			if arith.IsOne(shared) || arith.IsOne(arith.GCD(ctx, shared, eq.cofactor(ctx, m, z))) {
				all = append(all, root{roots.F, m, z})
			}
		}
	}
	return all, err
}

// cofactor returns (z² − D)/m.
func (eq Equation) cofactor(ctx context.Context, m, z *big.Int) *big.Int {
	return arith.Div(ctx, arith.Sub(arith.Mul(ctx, z, z), eq.D), m)
}

// shortest returns the solutions of x² − Dy² = m with x ≡ ±zy (mod m), made positive, for
// D < 0.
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

// leastByWalking returns the least positive solution in the class of each of roots, in
// increasing order. It skips a class with no solution.
func (r ring) leastByWalking(roots []root, unit Unit) (least []Element, err error) {
	fundamental, err := unit.value(r.ctx, nil)
	if err != nil {
		return nil, err
	}
	u := units{ring: r, plus: fundamental}
	if unit.Norm < 0 {
		u.plus = r.square(fundamental, minusOne)
		u.minus = &fundamental
	}
	for i, of := range roots {
		work.Report(r.ctx, "classes", int64(i), int64(len(roots)))
		a, found, err := u.class(of.m, of.z)
		if err != nil {
			return nil, err
		}
		if found {
			least = append(least, r.mul(a, Element{of.f, arith.Zero}))
		}
	}
	return positiveInOrder(r.ctx, least), nil
}

// class returns the least positive solution for m in the class of z, if there is one.
func (u *units) class(m, z *big.Int) (a Element, found bool, err error) {
	modulus := arith.Abs(m)
	skipped, w := u.skipTerms(modulus, z)
	steps, reached, err := stepsToOne(u.ctx, w)
	if !reached {
		return a, false, err
	}
	terms, _, _ := expand.Take(u.ctx, &w, steps) // a surd cannot fail
	a = u.convergentElement(skipped.Mul(u.ctx, terms.Matrix(u.ctx)), modulus, z)
	if u.norm(a).Cmp(m) != 0 {
		if u.minus == nil {
			return a, false, nil
		}
		a = u.mul(a, *u.minus)
	}
	return u.leastPositive(a), true, nil
}

// convergentElement returns x + y√D for the last convergent of (z + √D)/modulus in convergents.
func (r ring) convergentElement(convergents arith.Matrix, modulus, z *big.Int) Element {
	p, y := convergents.A, convergents.C
	return Element{arith.Sub(arith.Mul(r.ctx, modulus, p), arith.Mul(r.ctx, z, y)), y}
}

// skipTerms returns the convergent matrix of a prefix of (z + √D)/modulus, and the tail after it.
//
// For a long modulus, the terms are those of z/modulus until Euclid's remainders near
// √(modulus·√D), and the half-GCD finds them at once. Nothing rests on their being the same, as
// any matrix of determinant δ = ±1 leads to an equivalent tail. If β and β′ are the elements of
// its columns, that tail is −β̄′/β̄. So Q is ββ̄, and −P the rational part of ββ̄′, over δ·modulus.
func (r ring) skipTerms(modulus, z *big.Int) (convergents arith.Matrix, tail surd.Walker) {
	const margin = 32 // bits
	stop := (modulus.BitLen()+r.d.BitLen()/2)/2 + margin
	if z.BitLen() <= stop+margin {
		return arith.Identity(), surd.NewWalker(r.ctx, z, modulus, r.d)
	}
	m, _, _ := arith.Reduce(r.ctx, modulus, z, stop, new(arith.Terms))
	convergents = arith.Identity().Push(r.ctx, arith.Zero).Mul(r.ctx, m)
	beta := r.convergentElement(convergents, modulus, z)
	before := r.convergentElement(arith.Matrix{A: convergents.B, C: convergents.D}, modulus, z)
	divisor := arith.Mul(r.ctx, modulus, big.NewInt(int64(convergents.Det())))
	p := arith.Div(r.ctx, arith.Neg(r.mul(beta, before.conjugate()).X), divisor)
	q := arith.Div(r.ctx, r.norm(beta), divisor)
	return convergents, surd.NewWalker(r.ctx, p, q, r.d)
}

// leastPositive returns the least member of the class of a with x > 0 and y > 0. Such members
// are the α above |ᾱ|, that is above √|m|. It divides a by the unit until a is below √|m|, and
// then multiplies until it is above.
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

// stepsToOne returns the number of steps from w to the first tail with Q = ±1, and whether
// there is such a tail.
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
