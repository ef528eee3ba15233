package work

import "context"

type warnerKey struct{}

// WithWarner returns a context whose work passes its warnings to warn, from any goroutine.
func WithWarner(ctx context.Context, warn func(message string)) context.Context {
	return context.WithValue(ctx, warnerKey{}, warn)
}

// Warn tells whoever watches ctx of something that does not stop the work.
func Warn(ctx context.Context, message string) {
	warn, _ := ctx.Value(warnerKey{}).(func(string))
	if warn != nil {
		warn(message)
	}
}
