// Package kinds is the negative and the nearest-integer continued fractions.
//
// Both are regular continued fractions whose terms may be negative, so they share
// the matrices. Their terms come from the regular ones by rewriting, and are
// proven because those are.
package kinds

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// A Kind is a rule for choosing the integer part.
type Kind int

// The kinds.
const (
	Regular  Kind = iota // a₀ + 1/(a₁ + …), by floors
	Negative             // b₀ − 1/(b₁ − …), by ceilings
	Nearest              // a₀ + 1/(a₁ + …), by the nearest integers
)

// Names holds the name of each kind.
var Names = []string{"regular", "negative", "nearest"}

// Signed returns term i as it stands in a₀ + 1/(a₁ + …), or the other way round.
func (k Kind) Signed(i int, a *big.Int) *big.Int {
	if k == Negative && i%2 == 1 {
		return arith.Neg(a)
	}
	return a
}

// Matrix returns the matrix of terms of which the first has the index first.
func (k Kind) Matrix(ctx context.Context, terms arith.Terms, first int) arith.Matrix {
	if k != Negative {
		return terms.Matrix(ctx)
	}
	var signed arith.Terms
	for i := range terms.Len() {
		signed.Append(k.Signed(first+i, terms.At(i)))
	}
	return signed.Matrix(ctx)
}

// Rule returns what the term a, which is not the first, would have to be, or ""
// if it is that. The term before it is nil if that is the first.
func (k Kind) Rule(before, a *big.Int) string {
	switch {
	case k == Regular && a.Sign() <= 0:
		return "at least 1"
	case k == Negative && a.Cmp(arith.Two) < 0:
		return "at least 2"
	case k == Nearest && a.CmpAbs(arith.Two) < 0:
		return "at least 2 in size"
	case k == Nearest && before != nil && before.CmpAbs(arith.Two) == 0 && before.Sign() != a.Sign():
		return "of the same sign as a 2 before it"
	}
	return ""
}

// Periodic returns the value of head followed by period for ever. The terms must
// keep to the Rule, which makes it converge.
func (k Kind) Periodic(ctx context.Context, head, period arith.Terms) surd.Surd {
	m := k.Matrix(ctx, period, head.Len())
	if k == Negative && period.Len()%2 == 1 { // the signs repeat after two periods
		m = m.Mul(ctx, k.Matrix(ctx, period, head.Len()+1))
	}
	return surd.FixedPoint(ctx, m).Map(ctx, k.Matrix(ctx, head, 0))
}

// Ends returns two numbers between which lie all that start with the terms.
func (k Kind) Ends(ctx context.Context, terms arith.Terms) (x, y arith.Frac) {
	m := k.Matrix(ctx, terms, 0)
	if k == Nearest {
		return m.Push(ctx, arith.Two).Convergent(), m.Push(ctx, arith.Neg(arith.Two)).Convergent()
	}
	return m.Convergent(), m.Push(ctx, k.Signed(terms.Len(), arith.One)).Convergent()
}

// Period returns the terms of s before its period, and its shortest period.
func (k Kind) Period(ctx context.Context, s surd.Surd) (head, period arith.Terms, err error) {
	if k == Regular {
		return s.Period(ctx)
	}
	// Brent's search for a cycle gives the length of the period.
	start := s.Walk(ctx)
	limit := min(start.Reach(), surd.MaxPeriod/100)
	length, at := 0, start
	for mark, span := start, 1; length == 0 || !at.Same(mark); length++ {
		if length == limit {
			return head, period, surd.TooLong(limit)
		}
		if length == span {
			mark, span, length = at, min(2*span, limit), 0
		}
		k.step(ctx, &at)
	}
	lead := start
	for range length {
		k.step(ctx, &lead)
	}
	for at = start; !at.Same(lead); k.step(ctx, &lead) {
		head.Append(k.step(ctx, &at))
	}
	for range length {
		period.Append(k.step(ctx, &at))
	}
	return head, period, nil
}

// step moves w to its next tail, and returns the term.
func (k Kind) step(ctx context.Context, w *surd.Walker) *big.Int {
	a := w.Floor(ctx)
	if k == Negative || arith.IsOne(w.After(ctx, a).Floor(ctx)) {
		a = arith.Add(a, arith.One)
	}
	if *w = w.After(ctx, a); k == Negative {
		w.Q, w.R = arith.Neg(w.Q), arith.Neg(w.R)
	}
	return a
}
