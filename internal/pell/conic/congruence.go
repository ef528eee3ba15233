package conic

// The roots of a quadratic modulo a number, as a short list of arithmetic progressions.
//
// Modulo pᵏ, first divide out any p that all coefficients share, which lowers k. If k
// reaches 0, every t is a root. Otherwise there are at most two roots r modulo p. Put
// r + pt for t: now p divides all coefficients, so the same step applies with a smaller k.
// A double root thus stays one progression, however many residues it stands for.
//
// For t² ≡ 0 (mod 1000), 2t and then 2t again give 16t², so t ≡ 0 (mod 4). Likewise
// t ≡ 0 (mod 25), and Chinese remainders join the two into the multiples of 100.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// maxProgressions bounds the families of a parabola.
const maxProgressions = 1 << 16

// A progression is the integers start + step·t.
type progression struct{ start, step *big.Int }

var allIntegers = progression{arith.Zero, arith.One}

// solveCongruence returns the roots of q modulo the product of powers. If there are none, it
// returns a prime power modulo which q has no root.
func (c calc) solveCongruence(q quadratic, powers []factor.Power) (roots []progression, obstruction *big.Int, err error) {
	local := make([][]progression, len(powers))
	for i, p := range powers {
		local[i] = c.rootsModPower(q, p.Prime, p.Exponent)
		if len(local[i]) == 0 {
			return nil, arith.Pow(c.ctx, p.Prime, p.Exponent), nil
		}
	}
	roots = []progression{allIntegers}
	for _, choices := range local {
		if len(roots)*len(choices) > maxProgressions {
			return nil, nil, fault.New(fault.ErrTooLarge, "the solutions fall into more than %d families", maxProgressions)
		}
		var joined []progression
		for _, root := range roots {
			for _, choice := range choices {
				joined = append(joined, c.intersect(root, choice))
			}
		}
		roots = joined
	}
	return roots, nil, nil
}

// intersect returns the intersection of p and q, whose steps are coprime.
func (c calc) intersect(p, q progression) progression {
	work.Check(c.ctx)
	inverse := new(big.Int)
	new(big.Int).GCD(inverse, nil, p.step, q.step)
	t := c.mod(c.mul(arith.Sub(q.start, p.start), inverse), q.step)
	return progression{arith.Add(p.start, c.mul(p.step, t)), c.mul(p.step, q.step)}
}

// rootsModPower returns the roots of q modulo pᵏ.
func (c calc) rootsModPower(q quadratic, p *big.Int, k int) (roots []progression) {
	work.Check(c.ctx)
	for k > 0 && allZero(c.mod(q[0], p), c.mod(q[1], p), c.mod(q[2], p)) {
		q = quadratic{c.div(q[0], p), c.div(q[1], p), c.div(q[2], p)}
		k--
	}
	if k == 0 {
		return []progression{allIntegers}
	}
	for _, r := range c.rootsModPrime(q, p) {
		for _, inner := range c.rootsModPower(c.along(q, r, p), p, k) {
			roots = append(roots, progression{arith.Add(r, c.mul(p, inner.start)), c.mul(p, inner.step)})
		}
	}
	evenAndOdd := len(roots) == 2 && roots[0].step.Cmp(arith.Two) == 0 && roots[1].step.Cmp(arith.Two) == 0
	if evenAndOdd {
		return []progression{allIntegers}
	}
	return roots
}

// rootsModPrime returns the roots of q modulo the prime p, where q is not zero modulo p.
func (c calc) rootsModPrime(q quadratic, p *big.Int) (roots []*big.Int) {
	over := func(n, d *big.Int) *big.Int { return c.mod(c.mul(n, new(big.Int).ModInverse(c.mod(d, p), p)), p) }
	switch {
	case p.Bit(0) == 0:
		for _, r := range []*big.Int{arith.Zero, arith.One} {
			if c.at(q, r).Bit(0) == 0 {
				roots = append(roots, r)
			}
		}
	case c.mod(q[2], p).Sign() != 0:
		root := new(big.Int).ModSqrt(c.mod(c.discriminantOf(q), p), p)
		if root != nil {
			twice := arith.Shift(q[2], 1)
			roots = []*big.Int{over(arith.Sub(root, q[1]), twice), over(arith.Sub(arith.Neg(root), q[1]), twice)}
		}
	case c.mod(q[1], p).Sign() != 0:
		roots = []*big.Int{over(arith.Neg(q[0]), q[1])}
	}
	return sortedSet(roots)
}
