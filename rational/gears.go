package rational

import (
	"context"

	"github.com/cfx/cfx/internal/approx/gears"
	"github.com/cfx/cfx/internal/number"
)

// A Gearbox describes the gear trains that can be built.
type Gearbox struct {
	Teeth  []int // the tooth counts to choose from
	Once   bool  // each entry of Teeth is one gear, and serves at most once
	Stages int   // 1 to 4
}

// A Stage is one gear driving another.
type Stage struct{ Driver, Driven int }

// A Train is a sequence of stages. Ratio is the product of the drivers' teeth
// divided by the product of the driven gears' teeth. The output turns Ratio
// times for each turn of the input.
type Train struct {
	Ratio  Fraction
	Stages []Stage
}

// Gears returns the n trains from box whose ratios are closest to x, best
// first. The ratios are distinct, and x must be positive. The search is
// exhaustive. Ties go to the smaller denominator, and then to the smaller
// ratio.
func (x Number) Gears(ctx context.Context, box Gearbox, n int) ([]Train, error) {
	return compute(ctx, x, func(v number.Value) ([]Train, error) {
		if n < 1 {
			return nil, invalid("the number of trains must be at least 1, not %d", n)
		}
		found, err := gears.Closest(ctx, v, box.Teeth, box.Stages, n, box.Once)
		var trains []Train
		for _, t := range found {
			train := Train{Ratio: Fraction{t.Ratio.Frac(ctx)}}
			for i, driver := range t.Drivers {
				train.Stages = append(train.Stages, Stage{driver, t.Driven[i]})
			}
			trains = append(trains, train)
		}
		return trains, err
	})
}
