// Package work runs long computations: it stops them, spreads them over the
// cores, holds them to limits and reports their progress.
//
// # Stopping
//
// Any product may find its context cancelled, and a formula that checked an
// error after each one could not be read. So arithmetic returns plain values,
// and [Abort] unwinds the stack to the nearest [Catch], as encoding/json does
// inside its encoder. Every exported function of package rational that
// computes defers Catch, so no caller ever sees the unwinding. Failures that
// depend on the mathematics, such as a division by zero, are ordinary errors.
package work

import "context"

type aborted struct{ err error }

// Error is for a panic that nothing catches.
func (a aborted) Error() string { return a.err.Error() }

// Abort abandons the computation. The nearest Catch returns err.
func Abort(err error) { panic(aborted{err}) }

// Check aborts if ctx has ended.
func Check(ctx context.Context) {
	err := ctx.Err()
	if err != nil {
		Abort(err)
	}
}

// Catch stores the error of an Abort in *err. It must be deferred.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case aborted:
		*err = r.err
	default:
		panic(r)
	}
}

// Try returns what f returns, or the error with which it aborts. It does not
// start f once ctx has ended.
func Try[T any](ctx context.Context, f func() (T, error)) (result T, err error) {
	defer Catch(&err)
	Check(ctx)
	return f()
}
