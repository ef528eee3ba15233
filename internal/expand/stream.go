package expand

import (
	"context"
	"errors"
	"io"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Take returns the first n terms of src, or all of them if there are no more,
// and whether they are all. With an error it returns the terms proven so far.
func Take(ctx context.Context, src Source, n int) (terms arith.Terms, complete bool, err error) {
	complete, err = fill(ctx, src, &terms, n)
	return terms.Slice(0, min(terms.Len(), n)), complete, err
}

// TryTake is Take, but returns the terms proven so far also if the work aborts.
func TryTake(ctx context.Context, src Source, n int) (terms arith.Terms, complete bool, err error) {
	complete, err = work.Try(ctx, func() (bool, error) { return fill(ctx, src, &terms, n) })
	return terms.Slice(0, min(terms.Len(), n)), complete, err
}

// Stream is TryTake without holding the terms. It passes them to use in batches, soon after
// each is proven, and from one goroutine at a time, though not always the caller's.
func Stream(ctx context.Context, src Source, n int, use func(arith.Terms)) (complete bool, err error) {
	passed := 0
	dst := arith.Streaming(func(batch arith.Terms) {
		wanted := min(batch.Len(), n-passed)
		passed += wanted
		if wanted > 0 {
			use(batch.Slice(0, wanted))
		}
	})
	defer dst.Flush()
	return work.Try(ctx, func() (bool, error) { return fill(ctx, src, dst, n) })
}

// fill adds to an empty list until it has had n terms or more, or src ends or fails. It
// reports whether the first n are all that there are.
func fill(ctx context.Context, src Source, dst *arith.Terms, n int) (complete bool, err error) {
	for dst.Count() < n && err == nil {
		work.Check(ctx)
		err = src.Next(ctx, dst, Demand{Terms: n - dst.Count()})
		dst.Flush()
	}
	switch {
	case errors.Is(err, io.EOF) && dst.Count() <= n:
		return true, nil
	case dst.Count() >= n:
		return false, nil
	}
	return false, err
}
