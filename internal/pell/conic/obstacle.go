package conic

// Short proofs that an equation has no solution.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
)

// hasRealPoint reports whether an equation that is not constant has a real solution.
func (c calc) hasRealPoint(eq Equation) bool {
	if eq.A.Sign() == 0 {
		eq = eq.swapped()
	}
	if eq.A.Sign() == 0 { // it is linear in each unknown
		return true
	}
	q := c.discriminantInX(eq)
	switch {
	case q[2].Sign() < 0:
		return c.discriminantOf(q).Sign() >= 0
	case allZero(q[1], q[2]):
		return q[0].Sign() >= 0
	}
	return true
}

// smallModuli are prime powers at which every pair of residues can be tried.
var smallModuli = []int{2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32, 49, 64, 81, 125, 128}

// smallObstruction returns the first small modulus at which eq has no solution, or nil.
func smallObstruction(eq Equation) *big.Int {
	for _, m := range smallModuli {
		if !solvableModulo(eq, m) {
			return big.NewInt(int64(m))
		}
	}
	return nil
}

func solvableModulo(eq Equation, m int) bool {
	solvable := rowTest(eq, m)
	for y := range m {
		if solvable(y) {
			return true
		}
	}
	return false
}

// rowTest returns a function that reports whether eq has a solution modulo m with a given small y.
func rowTest(eq Equation, m int) func(y int) bool {
	modulus := big.NewInt(int64(m))
	var scratch big.Int
	residue := func(n *big.Int) int { return int(scratch.Mod(n, modulus).Int64()) }
	a, b, c, d, e, f := residue(eq.A), residue(eq.B), residue(eq.C), residue(eq.D), residue(eq.E), residue(eq.F)
	return func(y int) bool {
		for x := range m {
			if ((a*x+b*y+d)*x+(c*y+e)*y+f)%m == 0 {
				return true
			}
		}
		return false
	}
}

// restoreContent takes a modulus for which an equation has no solution, and returns one for
// content times the equation. It omits the factors of content that are prime to modulus, since
// they are invertible.
func (c calc) restoreContent(modulus, content *big.Int) *big.Int {
	shared := c.gcd(modulus, content)
	for !arith.IsOne(shared) {
		modulus = c.mul(modulus, shared)
		content = c.div(content, shared)
		shared = c.gcd(modulus, content)
	}
	return modulus
}

// quickFactorBits bounds a number that is factored only to give a better reason.
const quickFactorBits = 100

// primeObstruction returns a power of an odd prime p that does not divide avoid, modulo which
// u² − dv² = n has no solution, or nil if it finds none. There are two kinds. If p divides d, n
// must be a square modulo p. If d is not a square modulo p, then p divides u² − dv² only by
// dividing both u and v, and so an even number of times.
func (c calc) primeObstruction(d, n, avoid *big.Int) *big.Int {
	usable := func(of *big.Int) (powers []factor.Power) {
		if of.BitLen() > quickFactorBits {
			return nil
		}
		all, _ := factor.Factor(c.ctx, arith.Abs(of), nil) // after a failure there are none to try
		for _, p := range all {
			if p.Prime.Bit(0) == 1 && c.mod(avoid, p.Prime).Sign() != 0 {
				powers = append(powers, p)
			}
		}
		return powers
	}
	for _, p := range usable(d) {
		if big.Jacobi(n, p.Prime) < 0 {
			return p.Prime
		}
	}
	for _, p := range usable(n) {
		if p.Exponent%2 == 1 && big.Jacobi(d, p.Prime) < 0 {
			return arith.Pow(c.ctx, p.Prime, p.Exponent+1)
		}
	}
	return nil
}
