package work

import "context"

// A Patience says how much work a method may do for a caller that has another way to its
// answer. Past that the method refuses, as it would past a limit. It counts work and not time,
// so that the answer is the same on every machine.
type Patience int

// The kinds of patience, from the most to the least.
const (
	Unhurried Patience = iota
	ASecond            // about a second's worth
	AMoment            // some milliseconds' worth
)

type patienceKey struct{}

// WithPatience returns a context that carries p.
func WithPatience(ctx context.Context, p Patience) context.Context {
	return context.WithValue(ctx, patienceKey{}, p)
}

// PatienceOf returns the patience that ctx carries, or Unhurried.
func PatienceOf(ctx context.Context) Patience {
	p, _ := ctx.Value(patienceKey{}).(Patience)
	return p
}
