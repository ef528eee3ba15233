package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The fundamental unit, from half the period.
//
// Let pₖ/qₖ be the convergents of √D, and (Pₖ + √D)/Qₖ its tails. Then
// θₖ = pₖ₋₁ + qₖ₋₁√D has the norm (−1)ᵏQₖ, and θₖ₊₁ = θₖ·(Pₖ₊₁ + √D)/Qₖ. Every unit
// above 1 is some θₖ (Lagrange), so the least is θₗ, where the period l is the
// first k > 0 with Qₖ = 1.
//
// The period reads the same backwards: Qₗ₋ₖ = Qₖ and Pₗ₊₁₋ₖ = Pₖ. So the factors
// P + √D that lead from θₗ₋ₖ to θₗ are those that make θₖ. So are the divisors Q,
// but with Qₖ in the place of Q₀ = 1. Therefore
//
//	θₗ = θₖ·θₗ₋ₖ / Qₖ
//
// and it is enough to walk to the middle. The two halves meet at the first k with
//
//	Pₖ₊₁ = Pₖ:  l = 2k,      θₗ = θₖ²/Qₖ,     of norm 1, or
//	Qₖ₊₁ = Qₖ:  l = 2k + 1,  θₗ = θₖθₖ₊₁/Qₖ,  of norm −1.
//
// For √13:
//
//	k   0    1        2        3
//	P   0    3        1        2
//	Q   1    4        3        3
//	a   3    1        1
//	θ   1    3 + √13  4 + √13  7 + 2√13
//
// Here Q₃ = Q₂, so l = 5, and the unit is (4 + √13)(7 + 2√13)/3 = 18 + 5√13.

// A middle is the k at which the halves of a period meet.
type middle struct {
	q   *big.Int // Qₖ
	odd bool     // whether l = 2k + 1
}

// start returns the walker at √D, given ⌊√D⌋.
func start(d, root *big.Int) surd.Walker {
	return surd.Walker{P: arith.Zero, Q: arith.One, R: d, Root: root}
}

// walkUnit returns the fundamental unit, unless that takes more than limit terms. It appends
// the terms to terms, which must be empty.
func (r ring) walkUnit(root *big.Int, terms *arith.Terms, limit int) (Unit, bool) {
	mid, ok := r.halfPeriod(root, terms, limit)
	if !ok {
		return Unit{}, false
	}
	convergents := terms.Matrix(r.ctx)
	theta := Element{convergents.B, convergents.D}
	if mid.odd {
		next := Element{convergents.A, convergents.C}
		return Unit{compact{d: r.d, first: r.div(r.mul(theta, next), mid.q)}, -1}, true
	}
	k := terms.Len() - 1
	norm := mid.q
	if k%2 == 1 {
		norm = r.scratch.take().Neg(mid.q)
	}
	return Unit{compact{d: r.d, first: r.div(r.square(theta, norm), mid.q)}, 1}, true
}

// halfPeriod walks to the middle k, and appends a₀ … aₖ to terms. It gives up
// after limit terms.
func (r ring) halfPeriod(root *big.Int, terms *arith.Terms, limit int) (middle, bool) {
	if root.BitLen() <= surd.WordRootBits {
		// √D itself is not reduced, and its R = D may not fit. But the next tail is
		// reduced, and the step to it needs R only modulo 2⁶⁴.
		w := surd.WordWalker{P: 0, Q: 1, R: r.d.Uint64(), Root: root.Uint64()}
		q, odd, ok := halfPeriodInWords(r.ctx, w, terms, limit)
		return middle{r.scratch.take().SetUint64(q), odd}, ok
	}
	w := start(r.d, root)
	for terms.Len() < limit {
		before := w
		terms.Append(w.Step(r.ctx))
		odd := w.Q.Cmp(before.Q) == 0
		if odd || w.P.Cmp(before.P) == 0 {
			return middle{before.Q, odd}, true
		}
	}
	return middle{}, false
}

func halfPeriodInWords(ctx context.Context, w surd.WordWalker, terms *arith.Terms, limit int) (q uint64, odd, ok bool) {
	for terms.Len() < limit {
		if terms.Len()%checkEvery == checkEvery-1 {
			work.Check(ctx)
		}
		next, a := w.Step()
		terms.AppendWord(a)
		if next.P == w.P || next.Q == w.Q {
			return w.Q, next.Q == w.Q, true
		}
		w = next
	}
	return 0, false, false
}
