package work

import "context"

// A Reporter hears how far a stage has come. A total of 0 means unknown. It
// may be called from several goroutines at once.
type Reporter func(stage string, done, total int64)

type reporterKey struct{}

// WithReporter returns a context whose work reports to r.
func WithReporter(ctx context.Context, r Reporter) context.Context {
	return context.WithValue(ctx, reporterKey{}, r)
}

// Report tells the reporter of ctx, if there is one, how far a stage has come.
func Report(ctx context.Context, stage string, done, total int64) {
	r, _ := ctx.Value(reporterKey{}).(Reporter)
	if r != nil {
		r(stage, done, total)
	}
}
