package rational

import (
	"context"
	"iter"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
)

// A Batch is some consecutive terms of an expansion, at least one.
type Batch struct {
	// First is the index, in the whole expansion, of the first of Terms.
	First int
	// Terms is complete if its last term ends the expansion.
	Terms Expansion
}

// Batches yields what [Number.Expand] returns, as fast, but in pieces as they are proven.
// So it takes less memory, and leaves the caller with every term that was proven when the
// work fails or the context ends. The work goes on in another goroutine while the caller
// has a batch, and stops with the iterator.
func (x Number) Batches(ctx context.Context, n int) iter.Seq2[Batch, error] {
	return func(yield func(Batch, error) bool) {
		const ahead = 16 // batches, which let the work go on through a slow write
		ctx, cancel := context.WithCancel(ctx)
		batches := make(chan Batch, ahead)
		var err error
		var panicked any
		go func() {
			defer close(batches)
			defer func() { panicked = recover() }()
			_, err = compute(ctx, x, func(v number.Value) (none struct{}, err error) {
				return none, stream(ctx, v, kinds.Kind(x.kind), n, batches)
			})
		}()
		defer func() {
			cancel()
			for range batches { // until the work has stopped
			}
		}()
		for batch := range batches {
			if !yield(batch, nil) {
				return
			}
		}
		if panicked != nil {
			panic(panicked) // in the caller's goroutine, as from any other call
		}
		if err != nil {
			yield(Batch{}, err)
		}
	}
}

// stream sends the first n terms of v.
func stream(ctx context.Context, v number.Value, k kinds.Kind, n int, batches chan<- Batch) error {
	if err := checkTerms(ctx, v, k, n, number.Streamed); err != nil {
		return err
	}
	var latest Batch
	send := func() {
		if latest.Terms.Len() > 0 {
			batches <- latest
			latest = Batch{First: latest.First + latest.Terms.Len()}
		}
	}
	// Only what follows a batch of a rational shows whether it was the last.
	_, finite := v.(number.Rational)
	complete, err := expand.Stream(number.Metered(ctx, v, n), number.TermsOf(ctx, v, k), n, func(terms arith.Terms) {
		send()
		latest.Terms = Expansion{kind: k, terms: terms}
		if !finite {
			send()
		}
	})
	latest.Terms.complete = complete
	send()
	return err
}

// checkTerms reports whether the first n terms of v may be asked for.
func checkTerms(ctx context.Context, v number.Value, k kinds.Kind, n int, keeping number.Keeping) error {
	if n < 0 {
		return invalid("the number of terms must be at least 0, not %d", n)
	}
	return number.AffordTerms(ctx, v, k, n, keeping)
}
