package work

import "context"

// A Budget says how much work a method may do for a caller that has another way to its
// answer. Past that the method refuses, as it would past a limit. It counts work and not time,
// so that the answer is the same on every machine.
type Budget int

// The budgets, from the greatest to the least.
const (
	FullBudget        Budget = iota
	SecondBudget             // about a second's worth
	MillisecondBudget        // some milliseconds' worth
)

type budgetKey struct{}

// WithBudget returns a context that carries b.
func WithBudget(ctx context.Context, b Budget) context.Context {
	return context.WithValue(ctx, budgetKey{}, b)
}

// BudgetOf returns the budget that ctx carries, or FullBudget.
func BudgetOf(ctx context.Context) Budget {
	b, _ := ctx.Value(budgetKey{}).(Budget)
	return b
}
