package work

import "context"

type hurryKey struct{}

// InAHurry returns a context for a caller that has another way to its answer. A method that
// may take long can then refuse at once, as it would past a limit.
func InAHurry(ctx context.Context) context.Context { return context.WithValue(ctx, hurryKey{}, true) }

// Hurried reports whether ctx comes from InAHurry.
func Hurried(ctx context.Context) bool { return ctx.Value(hurryKey{}) != nil }
