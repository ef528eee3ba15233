package pwm

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A Peak is a local maximum of the duty error, at the least duty that has it.
type Peak struct{ Error, Duty *big.Rat }

// reach returns a window with every n that some duty may be given.
func (p *Planner) reach(ctx context.Context) window {
	w := window{t: &p.Timer}
	for _, level := range p.windows(ctx, 1) {
		w.steps = append(w.steps, level.steps...)
	}
	w.steps = w.steps.merged()
	return w
}

// gapPeak returns the worst duty between two neighbours, and its error. That is the
// middle, or else the end that is out of reach.
func gapPeak(ctx context.Context, below, above approx.Small) (miss, duty arith.Frac) {
	switch {
	case below.Q == 0:
		return above.Frac(ctx), whole(0)
	case above.Q == 0:
		return whole(1).Sub(ctx, below.Frac(ctx)), whole(1)
	}
	miss = above.Frac(ctx).Sub(ctx, below.Frac(ctx)).Div(ctx, whole(2))
	return miss, below.Frac(ctx).Add(ctx, miss)
}

// maxProbes bounds the work of looking for the peaks after the first.
const maxProbes = 1 << 21

// Peaks returns the greatest duty error, and after it the next two distinct ones
// as far as they can be proven quickly.
//
// With N the most steps, no gap between duties is wider than 1/N, and the first is
// that wide. For the others, every gap wider than 1/G holds one of the duties i/G,
// and if G is a prime above N, none of those is itself within reach.
func (p *Planner) Peaks(ctx context.Context) ([]Peak, error) {
	return work.Try(ctx, func() (peaks []Peak, _ error) {
		w := p.reach(ctx)
		grid := 4*w.steps.greatest() + 1
		for !new(big.Int).SetUint64(grid).ProbablyPrime(0) {
			grid++
		}
		stride := uint64(1)
		count := 3
		if grid*uint64(len(w.steps)) > maxProbes {
			stride = grid - 2 // the first gap and the last
			count = 1
		}
		for i := uint64(1); i < grid; i += stride {
			x := approx.Small{P: i, Q: grid}
			if p.Invert {
				x.P = grid - i
			}
			below, above := w.around(x, x)
			// The width of the gap is gap/(below.Q·above.Q), unless it is at an end.
			gap := above.P*below.Q - below.P*above.Q
			if count > 1 && gap*grid <= below.Q*above.Q && gap != 0 {
				continue
			}
			miss, duty := gapPeak(ctx, below, above)
			if p.Invert {
				duty = whole(1).Sub(ctx, duty)
			}
			at, known := slices.BinarySearchFunc(peaks, miss, func(p Peak, miss arith.Frac) int { return miss.Cmp(ctx, fracOf(p.Error)) })
			if !known && at < count {
				peaks = slices.Insert(peaks, at, Peak{miss.Rat(), duty.Rat()})
				peaks = peaks[:min(len(peaks), count)]
			}
		}
		return peaks, nil
	})
}

// A Sample is the duty error at one duty, for a picture.
type Sample struct{ Duty, Error, FixedError float64 }

// Curve returns the greatest error seen in each of so many equal stretches of
// duty, with the best period and with a fixed one.
func (p *Planner) Curve(ctx context.Context, stretches int) ([]Sample, error) {
	return work.Try(ctx, func() ([]Sample, error) {
		w := p.reach(ctx)
		samples := make([]Sample, stretches)
		probes := max(min(64, maxProbes/stretches/len(w.steps)), 1)
		fixed := 0.5 / float64(p.fixedWindow(ctx).steps.greatest())
		for i := range samples {
			samples[i] = Sample{Duty: (float64(i) + 0.5) / float64(stretches), FixedError: fixed}
			for k := range probes {
				// An offset of 2⁻⁴⁰ puts a probe just beside each simple fraction, in its wide gap.
				x := approx.Small{P: uint64(i*probes+k)<<40/uint64(stretches*probes) + 1, Q: 1 << 40}
				if p.Invert {
					x.P = x.Q - x.P
				}
				below, above := w.around(x, x)
				miss, _ := gapPeak(ctx, below, above)
				f, _ := miss.Rat().Float64()
				samples[i].Error = max(samples[i].Error, f)
			}
		}
		return samples, nil
	})
}
