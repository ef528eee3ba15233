package rational

import (
	"context"
	"errors"
	"io"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
)

// batches passes the terms of x to use, some at a time, until it returns false.
func (x Number) batches(ctx context.Context, use func(arith.Terms) bool) error {
	if x.err != nil {
		return x.err
	}
	for cursor := expand.NewCursor(number.TermsOf(ctx, x.value(), kinds.Kind(x.kind))); ; {
		terms, err := cursor.Batch(ctx)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil || !use(terms) {
			return err
		}
	}
}

// eachTerm is batches, term by term. The terms must not be changed.
func (x Number) eachTerm(ctx context.Context, use func(*big.Int) bool) error {
	return x.batches(ctx, func(terms arith.Terms) bool {
		for i := range terms.Len() {
			if !use(terms.At(i)) {
				return false
			}
		}
		return true
	})
}

// Terms yields the terms of x, without end unless x is rational.
func (x Number) Terms(ctx context.Context) iter.Seq2[*big.Int, error] {
	return sequence(ctx, func(emit func(*big.Int) bool) error {
		var fresh slab
		return x.batches(ctx, func(terms arith.Terms) bool {
			for i := range terms.Len() {
				if !emit(fresh.term(terms, i)) {
					return false
				}
			}
			return true
		})
	})
}

// A slab allocates one-word integers many at a time.
type slab []struct {
	n    big.Int
	word [1]big.Word
}

// term returns a copy of term i.
func (s *slab) term(terms arith.Terms, i int) *big.Int {
	a, small := terms.Small(i)
	if !small {
		return arith.Copy(terms.At(i))
	}
	if len(*s) == 0 {
		*s = make(slab, min(terms.Len()-i, 12))
	}
	cell := &(*s)[0]
	*s = (*s)[1:]
	cell.word[0] = big.Word(a)
	return cell.n.SetBits(cell.word[:])
}

// A Step is a term together with the fraction that the expansion reaches with it.
type Step struct {
	Index    int
	Term     *big.Int
	Fraction Fraction
}

// written returns the terms from which x was made, if they are of its kind and end.
func (x Number) written() (arith.Terms, bool) {
	if f := x.form.Finite; f != nil && f.Kind == kinds.Kind(x.kind) {
		return f.Terms, true
	}
	return arith.Terms{}, false
}

// Steps yields each term of x with its convergent. If x was made from a finite list of
// terms, these are the terms of that list: [3; 7, 15, 1] has four steps, although it
// expands as [3; 7, 16].
func (x Number) Steps(ctx context.Context) iter.Seq2[Step, error] {
	return sequence(ctx, func(emit func(Step) bool) error {
		m, index := arith.Identity(), -1
		step := func(a *big.Int) bool {
			index++
			m = m.Push(ctx, kinds.Kind(x.kind).Signed(index, a))
			return emit(Step{index, arith.Copy(a), Fraction{m.Convergent()}})
		}
		terms, written := x.written()
		if !written {
			return x.eachTerm(ctx, step)
		}
		for i := range terms.Len() {
			if !step(terms.At(i)) {
				break
			}
		}
		return nil
	})
}

// Convergents yields the convergents of x, from a₀/1 on, as [Number.Steps] does.
func (x Number) Convergents(ctx context.Context) iter.Seq2[Fraction, error] {
	return func(yield func(Fraction, error) bool) {
		for step, err := range x.Steps(ctx) {
			if !yield(step.Fraction, err) {
				return
			}
		}
	}
}

// Convergent returns convergent n of x, counted from 0, in near-linear time. A
// rational with fewer convergents gives [ErrInvalid].
func (x Number) Convergent(ctx context.Context, n int) (Fraction, error) {
	step, err := x.Step(ctx, n)
	return step.Fraction, err
}

// Step returns step n of those that [Number.Steps] yields, as [Number.Convergent] does
// its fraction.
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
