package pwm

import (
	"context"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A Sample is the duty error at one duty, for a picture.
type Sample struct{ Duty, Error, FixedError float64 }

// Curve returns the greatest error seen in each of the given number of equal bins of
// duty, with the best period and with a fixed one.
func (p *Planner) Curve(ctx context.Context, bins int) ([]Sample, error) {
	return work.Try(ctx, func() ([]Sample, error) {
		fixed, err := p.fixedPeriod(ctx)
		if err != nil {
			return nil, err
		}
		samples := make([]Sample, bins)
		for i := range samples {
			samples[i].Duty = (float64(i) + 0.5) / float64(bins)
			samples[i].FixedError = 0.5 / float64(fixed.allowed.steps.greatest())
		}
		if p.Prefer == PreferBalanced {
			return samples, p.samplePlans(ctx, samples)
		}
		return samples, p.sampleGaps(ctx, samples)
	})
}

// sampleGaps finds the errors from the gaps between the duties within reach.
func (p *Planner) sampleGaps(ctx context.Context, samples []Sample) error {
	w, err := p.reachable(ctx)
	if err != nil {
		return err
	}
	probes := max(min(64, maxProbes/len(samples)/len(w.steps)), 1)
	for i := range samples {
		for k := range probes {
			// An offset of 2⁻⁴⁰ puts a probe just beside each simple fraction, in its wide gap.
			x := approx.Small{P: uint64(i*probes+k)<<40/uint64(len(samples)*probes) + 1, Q: 1 << 40}
			if p.Invert {
				x.P = x.Q - x.P
			}
			below, above := w.around(x, x)
			size, _ := gapPeak(ctx, below, above)
			samples[i].Error = max(samples[i].Error, size.Float64())
		}
	}
	return nil
}

// samplePlans finds the errors by planning a few duties in each bin.
func (p *Planner) samplePlans(ctx context.Context, samples []Sample) error {
	// The offsets are sums of 618/1009, near the golden ratio, so they fall in step with no period.
	const probes, offset, parts = 4, 618, 1009
	byDuty := *p
	byDuty.Pulse = false
	for i := range samples {
		for k := range probes {
			duty := number.Small(int64(i*parts+(i*probes+k)*offset%parts), int64(len(samples)*parts))
			best, err := byDuty.best(ctx, []number.Value{duty}, 1)
			if err != nil {
				return err
			}
			got := approx.Small{P: p.highSteps(best[0].n, best[0].ks[0]), Q: best[0].n}
			samples[i].Error = max(samples[i].Error, got.Frac(ctx).Sub(ctx, duty.Frac).Abs().Float64())
		}
	}
	return nil
}
