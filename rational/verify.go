package rational

import (
	"context"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/verify"
)

// Verify returns nil if e is an expansion of x, and [ErrMismatch] if it is not.
// It guards a long computation against faults in the hardware or in this
// package.
//
// The check is independent of the algorithm that produced e. Verify rebuilds
// the last two convergents of e with a product tree, checks them modulo a
// prime, and compares them with a new enclosure of x.
func (x Number) Verify(ctx context.Context, e Expansion) error {
	_, err := compute(ctx, x, func(v number.Value) (struct{}, error) {
		return struct{}{}, verify.Expansion(ctx, v, e.kind, e.terms, e.period, e.complete)
	})
	return err
}
