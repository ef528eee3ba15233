package fit

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// AsComputed widens the units of rows to allow for the errors of floating point, and reports
// whether any changed.
//
// A value of 15 digits or more may then be off by two units in its last place. One of up to
// 20 digits may be a float64, and off by four units in the last place of that.
func AsComputed(ctx context.Context, rows []Row) (widened []Row, changed bool) {
	widened = slices.Clone(rows)
	for i, row := range rows {
		if row.Unit.Sign() == 0 {
			continue
		}
		size := row.Value.Abs()
		units := size.Div(ctx, row.Unit)
		if units.Cmp(ctx, arith.Scaled(ctx, arith.One, 14, 14)) < 0 {
			continue
		}
		changed = true
		// A unit is twice the error allowed.
		widened[i].Unit = row.Unit.Mul(ctx, arith.SmallFrac(4, 1))
		ofFloat := size.Div(ctx, arith.SmallFrac(1<<49, 1))
		if units.Cmp(ctx, arith.Scaled(ctx, arith.One, 20, 20)) < 0 && ofFloat.Cmp(ctx, widened[i].Unit) > 0 {
			widened[i].Unit = ofFloat
		}
	}
	return widened, changed
}
