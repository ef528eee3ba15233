package pwm

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
)

// A setting is one choice for a timer. Its product, divider·n, sets the frequency.
type setting struct{ divider, n, k uint64 }

func (s setting) product() uint64 { return s.divider * s.n }

func (s setting) duty() approx.Small { return approx.Small{P: s.k, Q: s.n} }

// A window is the settings whose products lie from lo to hi.
//
// Each divider allows a span of n there, so the best duty is a closest fraction
// with a bounded denominator, once for each span of their union. Only then are the
// multiples of that fraction searched, for the product nearest the centre.
type window struct {
	t      *Timer
	lo, hi uint64
	centre uint64 // the greatest product with a frequency of at least the ideal
	steps  set    // the n for which some divider fits
}

func newWindow(t *Timer, lo, hi, centre uint64) window {
	w := window{t: t, lo: lo, hi: hi, centre: centre}
	steps := t.steps.within(ceilDiv(lo, t.dividers.greatest()), hi/t.dividers.least())
	if len(steps) == 0 {
		return w
	}
	dividers := t.dividers.within(ceilDiv(lo, steps.greatest()), hi/steps.least())
	if steps.size() < dividers.size() {
		for n := range steps.members(true) {
			divider, ok := dividers.nearest(ceilDiv(lo, n), true)
			if ok && divider*n <= hi {
				w.steps = w.steps.extended(span{n, n})
			}
		}
		return w
	}
	var spans set
	for d := range dividers.members(false) {
		r := span{ceilDiv(lo, d), hi / d}
		if r.lo <= r.hi {
			spans = spans.extended(r)
		}
	}
	for _, r := range spans {
		w.steps = append(w.steps, steps.within(r.lo, r.hi)...)
	}
	return w
}

// around returns the greatest duty within reach that is at most lo, and the least
// that is at least hi. One that does not exist has the denominator 0.
func (w window) around(lo, hi approx.Small) (below, above approx.Small) {
	offer := func(first, last, maxActive uint64) {
		b := lo.Below(first, last)
		b.P = min(b.P, maxActive)
		if b.P >= w.t.minActive && (below.Q == 0 || b.Cmp(below) > 0) {
			below = b
		}
		a := hi.Above(first, last)
		if a.P < w.t.minActive {
			a = approx.Small{P: w.t.minActive, Q: last}
		}
		if a.P <= maxActive && (above.Q == 0 || a.Cmp(above) < 0) {
			above = a
		}
	}
	for _, r := range w.steps {
		if r.hi > w.t.maxActive { // only the longest period cannot be filled
			offer(r.hi, r.hi, w.t.maxActive)
			r.hi--
		}
		if r.lo <= r.hi {
			offer(r.lo, r.hi, r.hi)
		}
	}
	if w.t.lowAtZero && below.Q == 0 {
		below = approx.Small{P: 0, Q: 1}
	}
	if w.t.lowAtZero && hi.P == 0 {
		above = below
	}
	return below, above
}

// closestDuties returns the duty within reach that is closest to x, or two that tie.
func (w window) closestDuties(ctx context.Context, x arith.Frac) (duties []arith.Frac) {
	// No duty lies between x and these, so they stand in for it, in single words.
	lo, hi := approx.Neighbours(ctx, x, new(big.Int).SetUint64(w.steps.greatest()), false)
	small := func(f arith.Frac) approx.Small { return approx.Small{P: f.Num.Uint64(), Q: f.Den.Uint64()} }
	below, above := w.around(small(lo), small(hi))
	for _, d := range []approx.Small{below, above} {
		if d.Q != 0 {
			duties = append(duties, d.Frac(ctx))
		}
	}
	if len(duties) == 1 || duties[0].Equal(duties[1]) {
		return duties[:1]
	}
	side := x.Add(ctx, x).Cmp(ctx, duties[0].Add(ctx, duties[1]))
	switch {
	case side < 0:
		return duties[:1]
	case side > 0:
		return duties[1:]
	}
	return duties
}

// settings returns settings with the given duty: on each side of the centre the
// nearest count, or all there are.
func (w window) settings(duty arith.Frac, count int) (found []setting) {
	a, b := duty.Num.Uint64(), duty.Den.Uint64()
	multiples := w.steps.over(b)
	if a > 0 {
		multiples = multiples.within(ceilDiv(w.t.minActive, a), w.t.maxActive/a)
	}
	for _, above := range []bool{false, true} {
		enough := len(found) + count
		target := min(w.centre, w.hi) / b
		if above {
			target = ceilDiv(max(w.centre+1, w.lo), b)
		}
		for len(found) < enough {
			product, ok := closestProduct(w.t.dividers, multiples, target, above)
			if !ok || product*b < w.lo || product*b > w.hi {
				break
			}
			for divider, m := range closestPairs(w.t.dividers, multiples, product, above) {
				if divider*m == product {
					found = append(found, setting{divider, m * b, m * a})
				}
				if len(found) == enough {
					break
				}
			}
			target = beyond(product, above)
		}
	}
	return found
}

// best returns settings among which are the count best for the duty x. Each
// divider and n comes with its own best k, or with two that tie.
func (w window) best(ctx context.Context, x arith.Frac, count int) (found []setting) {
	total := 0
	for len(w.steps) > 0 {
		var tied []setting
		for _, duty := range w.closestDuties(ctx, x) {
			tied = append(tied, w.settings(duty, count)...)
		}
		found = append(found, tied...)
		total += len(distinct(slices.Clone(tied)))
		if total >= count {
			break
		}
		for _, s := range tied { // all settings of these n have been listed
			w.steps = w.steps.without(s.n)
		}
	}
	return found
}

// distinct keeps the first setting of each divider and n.
func distinct(settings []setting) []setting {
	seen := map[[2]uint64]bool{}
	return slices.DeleteFunc(settings, func(s setting) bool {
		repeated := seen[[2]uint64{s.divider, s.n}]
		seen[[2]uint64{s.divider, s.n}] = true
		return repeated
	})
}
