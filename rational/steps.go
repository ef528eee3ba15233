package rational

import (
	"context"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
)

// A Step is a term of an expansion, with its index and the convergent that ends
// in it.
type Step struct {
	Index    int
	Term     *big.Int
	Fraction Fraction
}

// written returns the finite list of terms that x was constructed from, and
// reports whether there is such a list of x's kind.
func (x Number) written() (arith.Terms, bool) {
	if f := x.form.Finite; f != nil && f.Kind == kinds.Kind(x.kind) {
		return f.Terms, true
	}
	return arith.Terms{}, false
}

// Steps yields each term of x with its convergent. If x was constructed from a
// finite list of terms, Steps follows that list: [3; 7, 15, 1] has four steps,
// although it expands as [3; 7, 16].
func (x Number) Steps(ctx context.Context) iter.Seq2[Step, error] {
	return sequence(ctx, func(emit func(Step) bool) error {
		return x.eachStep(ctx, func(s Step) bool {
			s.Term = arith.Copy(s.Term)
			return emit(s)
		})
	})
}

// Convergents yields the convergents of x, starting with a₀/1. They are the
// fractions of [Number.Steps].
func (x Number) Convergents(ctx context.Context) iter.Seq2[Fraction, error] {
	return sequence(ctx, func(emit func(Fraction) bool) error {
		return x.eachStep(ctx, func(s Step) bool { return emit(s.Fraction) })
	})
}

// eachStep calls use with each step of x until use returns false. Use must not
// modify the terms.
func (x Number) eachStep(ctx context.Context, use func(Step) bool) error {
	m, index := arith.Identity(), 0
	steps := func(terms arith.Terms) bool {
		for i := range terms.Len() {
			a := terms.At(i)
			m = m.Push(ctx, kinds.Kind(x.kind).Signed(index, a))
			if !use(Step{index, a, Fraction{m.Convergent()}}) {
				return false
			}
			index++
		}
		return true
	}
	if terms, written := x.written(); written {
		steps(terms)
		return nil
	}
	return x.batches(ctx, steps)
}

// Convergent returns convergent n of x, counting from 0, in near-linear time.
// If x is a rational with no convergent n, the error is [ErrInvalid].
func (x Number) Convergent(ctx context.Context, n int) (Fraction, error) {
	step, err := x.Step(ctx, n)
	return step.Fraction, err
}

// Step returns step n of [Number.Steps], counting from 0. Its running time and
// errors are those of [Number.Convergent].
func (x Number) Step(ctx context.Context, n int) (Step, error) {
	if n < 0 {
		return Step{}, invalid("the index of a convergent must be at least 0, not %d", n)
	}
	terms, written := x.written()
	e := Expansion{kind: kinds.Kind(x.kind), terms: terms}
	if !written {
		var err error
		e, err = x.Expand(ctx, max(n, n+1))
		if err != nil {
			return Step{}, err
		}
	}
	f, err := e.Convergent(ctx, n)
	if err != nil {
		return Step{}, err
	}
	return Step{n, e.Term(n), f}, nil
}
