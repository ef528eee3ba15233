package answer

import (
	"cmp"
	"context"

	"github.com/cfx/cfx/rational"
)

// A GearsRequest asks for the Top trains closest to X. By default that is one train,
// of two stages.
type GearsRequest struct {
	X   rational.Number
	Box rational.Gearbox
	Top int
}

// Trains lists gear trains, the best first. There is at least one.
type Trains struct {
	remarks
	Trains []Train
}

// A Train has the error x less its ratio.
type Train struct {
	rational.Train
	Error Figure
}

// Ask finds the trains.
func (q GearsRequest) Ask(ctx context.Context) (*Trains, error) {
	q.Box.Stages = cmp.Or(q.Box.Stages, 2)
	found, err := q.X.Gears(ctx, q.Box, cmp.Or(q.Top, 1))
	if err != nil {
		return nil, err
	}
	r := new(Trains)
	for _, train := range found {
		miss, err := r.figure(ctx, q.X.Sub(train.Ratio.Number()), errorDigits)
		if err != nil {
			return nil, err
		}
		r.Trains = append(r.Trains, Train{train, miss})
	}
	return r, nil
}
