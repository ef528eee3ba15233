package rational

import (
	"context"
	"iter"

	"github.com/cfx/cfx/internal/work"
)

// Limits are the bounds that a caller can move. A zero field keeps the default.
type Limits struct {
	// Precision is how many bits, beyond those that the answer itself takes, are
	// spent on a question that does not settle. The default is 2¹⁸, and less for
	// a formula with many functions.
	Precision int
	// Memory is how many bytes one job may be estimated to need. The default is
	// what the system has available.
	Memory int64
}

// WithLimits returns a context under which work keeps to the limits.
func WithLimits(ctx context.Context, limits Limits) context.Context {
	return work.WithLimits(ctx, work.Limits(limits))
}

// WithProgress returns a context under which long work calls report now and
// then, possibly from several goroutines at once. The stage is a label for
// people, and a total of 0 means that it is unknown.
func WithProgress(ctx context.Context, report func(stage string, done, total int64)) context.Context {
	return work.WithReporter(ctx, report)
}

// sequence makes an iterator of produce, which passes its values to emit until
// that returns false. If it fails, its error is the last thing yielded.
func sequence[T any](ctx context.Context, produce func(emit func(T) bool) error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		wanted := true
		last, err := work.Try(ctx, func() (zero T, err error) {
			return zero, produce(func(v T) bool {
				work.Check(ctx)
				wanted = yield(v, nil)
				return wanted
			})
		})
		if err != nil && wanted {
			yield(last, err)
		}
	}
}
