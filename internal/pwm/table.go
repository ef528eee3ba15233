package pwm

import (
	"context"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxLevels is the most entries that a table may have.
const MaxLevels = 1 << 20

// CheckLevels returns an error if levels is too few or too many entries for a table.
func CheckLevels(ctx context.Context, levels int) error {
	switch {
	case levels < 2:
		return invalid("a table has at least 2 levels")
	case levels > MaxLevels:
		return fault.New(fault.ErrTooLarge, "a table has at most %d levels", MaxLevels)
	}
	const bytesPerLevel = 4500 // for its plan, and the figures that describe it
	return memory.Afford(ctx, bytesPerLevel*float64(levels), "so long a table")
}

// Table returns the best plan for each target alone.
func (p *Planner) Table(ctx context.Context, targets []number.Value) ([]Plan, error) {
	return work.Try(ctx, func() ([]Plan, error) {
		const batchSize = 64
		levels := len(targets)
		plans := make([]Plan, levels)
		failures := make([]error, (levels+batchSize-1)/batchSize)
		remedies := newRemedies(ctx, p)
		work.For(ctx, true, len(failures), func(batch int) {
			first := batch * batchSize
			end := min(first+batchSize, levels)
			work.Report(ctx, "levels", int64(first), int64(levels))
			for i := first; i < end; i++ {
				best, err := p.best(ctx, targets[i:i+1], 1)
				if err != nil {
					failures[batch] = err
					return
				}
				plans[i] = p.plans(ctx, best[0], targets[i:i+1], remedies)[0]
			}
		})
		for _, err := range failures {
			if err != nil {
				return nil, err
			}
		}
		return plans, nil
	})
}
