package pwm

import (
	"context"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxLevels bounds a table.
const MaxLevels = 1 << 20

// Table returns the best plan for each of the duties i/(levels − 1).
func (p *Planner) Table(ctx context.Context, levels int) ([]Plan, error) {
	return work.Try(ctx, func() ([]Plan, error) {
		switch {
		case levels < 2:
			return nil, invalid("a table has at least 2 levels")
		case levels > MaxLevels:
			return nil, fault.New(fault.ErrTooLarge, "a table has at most %d levels", MaxLevels)
		}
		const bytesPerLevel = 4500 // for its plan, and the figures that describe it
		err := work.Afford(ctx, bytesPerLevel*float64(levels), "so long a table")
		if err != nil {
			return nil, err
		}
		const batchSize = 64
		plans := make([]Plan, levels)
		windows := p.windows(ctx, 1)
		work.For(ctx, true, (levels+batchSize-1)/batchSize, func(batch int) {
			first := batch * batchSize
			end := min(first+batchSize, levels)
			work.Report(ctx, "levels", int64(first), int64(levels))
			for i := first; i < end; i++ {
				duty := approx.Small{P: uint64(i), Q: uint64(levels - 1)}.Frac(ctx)
				best := p.rank(ctx, windows, duty, 1)[0]
				plans[i] = p.plan(ctx, best, number.Rational{Frac: duty})
			}
		})
		return plans, nil
	})
}
