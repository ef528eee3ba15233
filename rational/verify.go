package rational

import (
	"context"

	"github.com/cfx/cfx/internal/expand/verify"
	"github.com/cfx/cfx/internal/number"
)

// Verify checks that e is an expansion of x, by another route than the one that
// made it: it rebuilds the last two convergents by a product tree, checked modulo
// a prime, and compares them with a fresh enclosure of x. That guards a long run
// against faults of the hardware or of this package.
func (x Number) Verify(ctx context.Context, e Expansion) error {
	_, err := compute(ctx, x, func(v number.Value) (struct{}, error) {
		return struct{}{}, verify.Expansion(ctx, v, e.kind, e.terms, e.period, e.complete)
	})
	return err
}
