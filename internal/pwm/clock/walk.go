package clock

import (
	"context"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/floats"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on one search. No built-in device comes near them.
const (
	maxEstimates = 1 << 21
	maxTrials    = 1 << 14
)

// A walk runs through the values of every stage of a chain but the solved one, as far as floats show
// that the limits may allow them.
type walk struct {
	ctx context.Context
	// visit takes each choice. The chain ends at gain times the factor of the solved stage, which the
	// limits keep in u.
	visit func(gain float64, u floats.Interval)

	chain     *chain
	limits    []floats.Interval // of each of its stages
	chosen    []approx.Small    // the value of each but the solved one
	estimates int
}

// through walks through c, from the reference ref.
func (w *walk) through(c *chain, ref arith.Frac) {
	w.chain, w.chosen, w.limits = c, make([]approx.Small, len(c.stages)), nil
	for _, stage := range c.stages {
		w.limits = append(w.limits, enclose(stage.limits))
	}
	w.choose(0, ref.Float64(), floats.Between(1, 1))
}

// choose runs through the values of the stages from i on. The frequency that enters stage i
// is gain times a factor in u, which is 1 until the solved stage is passed.
func (w *walk) choose(i int, gain float64, u floats.Interval) {
	stages := w.chain.stages
	switch {
	case u.IsEmpty():
		return
	case i == len(stages):
		w.visit(gain, u)
		return
	case i == w.chain.solved:
		w.choose(i+1, gain, w.limits[i].Scale(1/gain).Intersect(stages[i].factors()))
		return
	}
	limits := w.limits[i].Scale(1 / gain)
	allowed := floats.Between(limits.Lo/u.Hi, limits.Hi/u.Lo)
	if stages[i].divides {
		allowed = allowed.Inv()
	}
	spans := stages[i].values
	if stages[i].isRepeat {
		value := w.chosen[stages[i].repeats]
		spans = []span{{int64(value.P), int64(value.P), 1, int64(value.Q)}}
	}
	for _, values := range spans {
		first, last := values.within(allowed)
		for units := first; units <= last; units += values.step {
			w.countEstimate()
			w.chosen[i] = approx.Small{P: uint64(units), Q: uint64(values.den)}
			factor := float64(units) / float64(values.den)
			if stages[i].divides {
				factor = 1 / factor
			}
			w.choose(i+1, gain*factor, limits.Scale(1/factor).Intersect(u))
		}
	}
}

func (w *walk) countEstimate() {
	w.estimates++
	if w.estimates%4096 == 0 {
		work.Check(w.ctx)
	}
	if w.estimates > maxEstimates {
		work.Abort(tooWide())
	}
}

func tooWide() error {
	return fault.New(fault.ErrTooLarge, "the ranges leave too many settings to search: narrow those of the dividers and multipliers, or limit the frequencies between them")
}
