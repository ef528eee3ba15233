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

// batches calls use with successive batches of the terms of x, until use
// returns false.
func (x Number) batches(ctx context.Context, use func(arith.Terms) bool) error {
	if x.Err() != nil {
		return x.Err()
	}
	cursor := expand.NewCursor(number.TermsOf(ctx, x.value(), kinds.Kind(x.kind)))
	for {
		terms, err := cursor.Batch(ctx)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil || !use(terms) {
			return err
		}
	}
}

// eachTerm calls use with each term of x until use returns false. Use must not
// modify the terms.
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

// Terms yields the terms of x, starting with a₀. The sequence is infinite if x
// is irrational.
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

// term returns a copy of term i of terms.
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
