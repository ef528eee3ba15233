package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// With pₖ/qₖ the convergents of √D and (Pₖ + √D)/Qₖ its tails, θₖ = pₖ₋₁ + qₖ₋₁√D
// has the norm (−1)ᵏQₖ. The fundamental unit is θₗ, where l is the period. The
// period is a palindrome, so its middle shows as the first k with Pₖ₊₁ = Pₖ, and
// then l = 2k and θₗ = θₖ²/Qₖ; or with Qₖ₊₁ = Qₖ, and then l = 2k + 1 and
// θₗ = θₖθₖ₊₁/Qₖ.

// start returns the walker at √D, given ⌊√D⌋.
func start(d, root *big.Int) surd.Walker {
	return surd.Walker{P: arith.Zero, Q: arith.One, R: d, Root: root}
}

// halfPeriod returns a₀ … aₖ and Qₖ for the middle k, and whether the period is
// odd. It gives up after limit terms.
func halfPeriod(ctx context.Context, d, root *big.Int, limit int) (terms arith.Terms, q *big.Int, odd, ok bool) {
	if root.BitLen() > 63 {
		for w := start(d, root); terms.Len() < limit; {
			before := w
			if terms.Append(w.Step(ctx)); w.P.Cmp(before.P) == 0 || w.Q.Cmp(before.Q) == 0 {
				return terms, before.Q, w.Q.Cmp(before.Q) == 0, true
			}
		}
		return terms, nil, false, false
	}
	// The first step needs R only modulo 2⁶⁴.
	word, odd, ok := halfPeriodInWords(surd.WordWalker{Q: 1, R: d.Uint64(), Root: root.Uint64()}, &terms, limit)
	return terms, new(big.Int).SetUint64(word), odd, ok
}

func halfPeriodInWords(w surd.WordWalker, terms *arith.Terms, limit int) (q uint64, odd, ok bool) {
	for terms.Len() < limit {
		next, a := w.Step()
		if terms.AppendWord(a); next.P == w.P || next.Q == w.Q {
			return w.Q, next.Q == w.Q, true
		}
		w = next
	}
	return 0, false, false
}

// walkUnit finds the fundamental unit if half the period is within limit.
func walkUnit(ctx context.Context, d, root *big.Int, limit int) (Unit, bool) {
	terms, q, odd, ok := halfPeriod(ctx, d, root, limit)
	if !ok {
		return Unit{}, false
	}
	r, m := ring{ctx: ctx, d: d}, terms.Matrix(ctx)
	theta := Element{m.B, m.D}
	if odd {
		return Unit{d: d, Norm: -1, first: r.div(r.mul(theta, Element{m.A, m.C}), q)}, true
	}
	norm := q
	if terms.Len()%2 == 0 {
		norm = arith.Neg(q)
	}
	return Unit{d: d, Norm: 1, first: r.div(r.square(theta, norm), q)}, true
}
