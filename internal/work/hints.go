package work

import "context"

type strictHintsKey struct{}

// WithStrictHints returns a context for hints that a person typed. A factor that divides nothing
// is then refused as a likely typo, where a program's is ignored.
func WithStrictHints(ctx context.Context) context.Context {
	return context.WithValue(ctx, strictHintsKey{}, true)
}

// HintsAreStrict reports whether ctx comes from WithStrictHints.
func HintsAreStrict(ctx context.Context) bool { return ctx.Value(strictHintsKey{}) != nil }
