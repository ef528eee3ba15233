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
	start := s.Walk(ctx)
	length, err := k.cycleLength(ctx, start)
	if err != nil {
		return head, period, err
	}
	// Two walkers that are one period apart first meet where the period starts.
	at, lead := start, start
	for range length {
		k.step(ctx, &lead)
	}
	for !at.Same(lead) {
		head.Append(k.step(ctx, &at))
		k.step(ctx, &lead)
	}
	for range length {
		period.Append(k.step(ctx, &at))
	}
	return head, period, nil
}

// cycleLength finds the length of the period by Brent's method: mark a tail, wait
// some steps for it to return, and else mark a later one and wait twice as long.
func (k Kind) cycleLength(ctx context.Context, at surd.Walker) (int, error) {
	limit := min(at.Reach(), surd.MaxPeriod/100)
	for wait := 1; ; wait *= 2 {
		mark := at
		for steps := 1; steps <= min(wait, limit); steps++ {
			k.step(ctx, &at)
			if at.Same(mark) {
				return steps, nil
			}
		}
		if wait >= limit {
			return 0, surd.TooLong(limit)
		}
	}
}

// step moves w to its next tail, and returns the term. A tail is nearer to its
// ceiling when the regular term after it is 1.
func (k Kind) step(ctx context.Context, w *surd.Walker) *big.Int {
	a := w.Floor(ctx)
	if k == Negative || arith.IsOne(w.After(ctx, a).Floor(ctx)) {
		a = arith.Add(a, arith.One)
	}
	*w = w.After(ctx, a)
	if k == Negative { // whose tail is −1/(x − a)
		w.Q = arith.Neg(w.Q)
		w.R = arith.Neg(w.R)
	}
	return a
}
