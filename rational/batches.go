package rational

import (
	"context"
	"iter"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/scratch"
)

// A Batch is a run of one or more consecutive terms of an expansion.
type Batch struct {
	// First is the index of the batch's first term in the whole expansion.
	First int
	// Terms holds the terms. Terms.Complete reports whether the expansion ends
	// with this batch.
	Terms Expansion
}

// Batches yields the first n terms of x in batches, each as soon as it is
// proven. It is as fast as [Number.Expand] and needs less memory. If the
// computation fails or ctx is done, Batches yields every term proven so far,
// and then the error.
//
// The computation continues in another goroutine while the caller handles a
// batch. It stops when the iteration does.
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

// stream sends the first n terms of v, of kind k, on batches.
func stream(ctx context.Context, v number.Value, k kinds.Kind, n int, batches chan<- Batch) error {
	ctx, source, err := streamSource(ctx, v, k, n)
	if err != nil {
		return err
	}
	var latest Batch
	send := func() {
		if latest.Terms.Len() > 0 {
			batches <- latest
			latest = Batch{First: latest.First + latest.Terms.Len()}
		}
	}
	// A rational's batch is held back until it is known whether another follows.
	_, finite := v.(number.Rational)
	complete, err := expand.Stream(ctx, source, n, func(terms arith.Terms) {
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

// streamSource returns a source for the first n terms of v, of kind k, and the
// context in which to read it. It works on disk if ctx has a directory for that.
func streamSource(ctx context.Context, v number.Value, k kinds.Kind, n int) (context.Context, expand.Source, error) {
	dir := scratch.In(ctx)
	if dir == nil {
		err := checkTerms(ctx, v, k, n, number.Streamed)
		if err != nil {
			return ctx, nil, err
		}
		return number.Metered(ctx, v, n), number.TermsOf(ctx, v, k), nil
	}
	if k == kinds.Nearest {
		n = int(min(1.45*float64(n), math.MaxInt/2)) // it passes over 31% of the regular terms
	}
	regular, err := dir.Terms(ctx, v, n)
	return ctx, k.From(regular), err
}

// checkTerms returns an error if n is negative, or if the first n terms of v
// would exceed the limits of ctx.
func checkTerms(ctx context.Context, v number.Value, k kinds.Kind, n int, keeping number.Keeping) error {
	if n < 0 {
		return invalid("the number of terms must be at least 0, not %d", n)
	}
	return number.AffordTerms(ctx, v, k, n, keeping)
}
