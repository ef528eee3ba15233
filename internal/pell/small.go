package pell

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The small solutions, without the unit.
//
// The class of a root z (classes.go) is the generators of norm m of the ideal
// [|m|, z − √D]. Walk from (z + √D)/|m| to a reduced tail, with its ideal I = [Q, P + √D] and
// its element β of norm ±mQ. The ideal that we want is then Ī·β/Q, so its generators are
//
//	α = φ·β/Q,    for the generators φ of Ī.
//
// If a walk from I meets (1), Q times the ratio of the walk is such a φ. So is the conjugate of
// what a walk from Ī gives, and every φ comes from one of the two. Call ½·log₂|α/ᾱ| the skew of
// α. Two steps multiply an ideal by more than 2, so a φ that n steps have not reached has a
// skew of more than ⌊n/2⌋ in absolute value. Skews add up, and the solutions with x > 0 and
// y > 0 are the α > 0 of positive skew. So a walk of twice smallBits steps, and twice the skew
// of β more, finds all those up to the skew smallBits, which is x + y√D ≤ 2^smallBits·√|N|.
//
// For D = 10²⁰ + 39 and m = −39, take z = 29, which is −10¹⁰ modulo 39. A few steps show
// 10¹⁰ + √D, though the unit has over 8·10⁹ digits.

// smallBits is the skew up to which solutions are found by walking.
const smallBits = 4096

// A class is the ideal of one root, reduced. Its solutions are f times those for m.
type class struct {
	root
	reduced surd.Walker // I
	beta    Element     // positive
	phi     *Element    // a generator of Ī, if the walks met one
}

// walkClass reduces the ideal of the root of, and walks both ways from it. It fails if the
// walks would be long enough to meet (1) twice in a period of 2·shortWalk.
func (r ring) walkClass(of root) (c class, ok bool) {
	modulus := arith.Abs(of.m)
	skipped, tail := r.skipTerms(modulus, of.z)
	c = class{root: of, reduced: tail}
	var terms arith.Terms
	for !c.reduced.Reduced() {
		terms.Append(c.reduced.Step(r.ctx))
	}
	c.beta = r.magnitude(r.convergentElement(skipped.Mul(r.ctx, terms.Matrix(r.ctx)), modulus, of.z))
	twiceSkew := 2*c.beta.sizeBound(r, c.reduced.Root).BitLen() - r.norm(c.beta).BitLen() + 1
	steps := 2*smallBits + twiceSkew + 2
	if steps >= shortWalk {
		return c, false
	}
	phi, met := r.walkToOne(c.reduced, steps)
	if !met {
		phi, met = r.walkToOne(r.conjugateOf(c.reduced), steps)
		phi = phi.conjugate()
	}
	if met {
		c.phi = new(r.magnitude(phi))
	}
	return c, true
}

// sizeBound returns an integer no less than |X| + |Y|√D, given ⌊√D⌋.
func (a Element) sizeBound(r ring, root *big.Int) *big.Int {
	return arith.Add(arith.Abs(a.X), arith.Mul(r.ctx, arith.Abs(a.Y), arith.Add(root, arith.One)))
}

// conjugateOf is conjugate in big integers.
func (r ring) conjugateOf(w surd.Walker) surd.Walker {
	next := w.After(r.ctx, w.Floor(r.ctx))
	return surd.Walker{P: next.P, Q: w.Q, R: next.Q, Root: w.Root}
}

// walkToOne returns Q times the ratio from the reduced ideal w to (1), if limit steps reach
// (1).
func (r ring) walkToOne(w surd.Walker, limit int) (phi Element, met bool) {
	work.Check(r.ctx)
	steps, met, _ := w.CycleWithin(r.ctx, true, limit+1) // the error only says that it was not met
	if !met {
		return one, false
	}
	terms, _, _ := expand.Take(r.ctx, &w, steps) // a surd cannot fail
	return r.walkRatio(terms, surd.Walker{P: w.Root, Q: arith.One}), true
}

// generator returns f·φ·β/Q for the φ that was met. Its norm is ±N.
func (c class) generator(r ring) Element {
	return r.div(r.mul(*c.phi, c.toSolution(r).above), c.reduced.Q)
}

// toSolution returns f·β/Q.
func (c class) toSolution(r ring) ratio {
	return ratio{r.mul(c.beta, Element{c.f, arith.Zero}), c.reduced.Q}
}
