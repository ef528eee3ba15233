package work

import "context"

// Limits are the bounds that a user can move. Zero selects a default.
type Limits struct {
	Precision int   // bits spent on a question that does not settle
	Memory    int64 // bytes
}

type limitsKey struct{}

// WithLimits returns a context whose work keeps to l.
func WithLimits(ctx context.Context, l Limits) context.Context {
	return context.WithValue(ctx, limitsKey{}, l)
}

// LimitsOf returns the limits that ctx carries.
func LimitsOf(ctx context.Context) Limits {
	l, _ := ctx.Value(limitsKey{}).(Limits)
	return l
}
