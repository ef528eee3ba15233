package rational

import (
	"context"
	"iter"

	"github.com/cfx/cfx/internal/work"
)

// Limits bound the precision and the memory of a computation. A zero field
// selects the default. See [WithLimits].
type Limits struct {
	// Precision is the number of extra bits, beyond those that the result needs,
	// to try before returning [ErrUndecided]. The default is 2¹⁸, and less for a
	// formula with many functions.
	Precision int
	// Memory is the number of bytes that one computation may use. A computation
	// whose estimate is higher returns [ErrMemory]. The default is the memory
	// that the system has available.
	Memory int64
}

// WithLimits returns a copy of ctx that applies limits to every computation run
// under it.
func WithLimits(ctx context.Context, limits Limits) context.Context {
	return work.WithLimits(ctx, work.Limits(limits))
}

// WithProgress returns a copy of ctx under which long computations call report
// periodically. Several goroutines may call report at once. Its arguments are
// the name of the current stage, meant for display, and the amounts of work
// done and in total. A total of 0 means that the total is unknown.
func WithProgress(ctx context.Context, report func(stage string, done, total int64)) context.Context {
	return work.WithReporter(ctx, report)
}

// WithWarnings returns a copy of ctx under which computations call warn, from
// any goroutine, with a message about something that does not stop them.
//
// A computation of about a million terms or digits, or more, checks its own
// arithmetic modulo a prime. It repeats a step that fails the check, and warns
// of that. If that does not help, it returns [ErrMismatch].
func WithWarnings(ctx context.Context, warn func(message string)) context.Context {
	return work.WithWarner(ctx, warn)
}

// sequence returns an iterator over the values that produce passes to emit.
// Produce must stop when emit returns false. If produce fails, the iterator
// yields its error last.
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
