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

// reachable returns a window with every n that some duty may be given. A balanced ranking does
// not give each duty the nearest of any one window, so there it is the fixed period's.
func (p *Planner) reachable(ctx context.Context) (w window, err error) {
	if p.Prefer == PreferBalanced {
		p, err = p.fixedPeriod(ctx)
		if err != nil {
			return w, err
		}
	}
	w.t = &p.Timer
	for _, each := range p.windows(ctx, 1) {
		w.steps = append(w.steps, each.steps...)
	}
	w.steps = w.steps.merged()
	return w, nil
}

// gapPeak returns the worst duty between two neighbours, and its error. That is the
// middle, or else the end that is out of reach.
func gapPeak(ctx context.Context, below, above approx.Small) (size, duty arith.Frac) {
	switch {
	case below.Q == 0:
		return above.Frac(ctx), whole(0)
	case above.Q == 0:
		return whole(1).Sub(ctx, below.Frac(ctx)), whole(1)
	}
	size = above.Frac(ctx).Sub(ctx, below.Frac(ctx)).Div(ctx, whole(2))
	return size, below.Frac(ctx).Add(ctx, size)
}

// maxProbes bounds the work of looking for the peaks after the first.
const maxProbes = 1 << 21

// Peaks returns the greatest duty error, and after it the next two distinct ones
// as far as they can be proven quickly.
//
// With N the most steps, no gap between duties is wider than the first, which is at least
// 1/N wide. For the others, every gap wider than 1/G holds one of the duties i/G,
// and if G is a prime above N, none of those is itself within reach.
func (p *Planner) Peaks(ctx context.Context) ([]Peak, error) {
	return work.Try(ctx, func() (peaks []Peak, _ error) {
		w, err := p.reachable(ctx)
		if err != nil {
			return nil, err
		}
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
			size, duty := gapPeak(ctx, below, above)
			if p.Invert {
				duty = whole(1).Sub(ctx, duty)
			}
			at, known := slices.BinarySearchFunc(peaks, size, func(p Peak, size arith.Frac) int { return size.Cmp(ctx, fracOf(p.Error)) })
			if !known && at < count {
				peaks = slices.Insert(peaks, at, Peak{size.Rat(), duty.Rat()})
				peaks = peaks[:min(len(peaks), count)]
			}
		}
		return peaks, nil
	})
}
