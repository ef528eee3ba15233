package pwm

import (
	"cmp"
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// A ranker ranks candidates exactly, for all the numbers in its brackets at once. Where the
// order is not the same throughout them, it becomes undecided.
type ranker struct {
	ctx       context.Context
	p         *Planner
	ideal     bracket
	targets   []bracket
	undecided bool
}

// A deviation is the error of one quantity: the frequency, or a channel's duty or pulse.
type deviation struct {
	wanted *bracket
	got    arith.Frac
	size   bracket // on the scale that all deviations share
}

// A candidate is a choice with its compare values and its errors.
type candidate struct {
	estimate estimate
	choice
	// errors are in the order in which they count. Each is the largest of some deviations.
	errors [][]deviation
}

// rank returns the count best candidates of list, in order.
func (r *ranker) rank(list []estimate, count int) (best []candidate) {
	for _, e := range list {
		c := r.candidate(e)
		if len(best) == count && r.compare(c, best[count-1]) > 0 {
			continue
		}
		place, _ := slices.BinarySearchFunc(best, c, r.compare)
		best = slices.Insert(best, place, c)
		best = best[:min(len(best), count)]
	}
	return best
}

func (r *ranker) candidate(e estimate) candidate {
	ctx, p := r.ctx, r.p
	c := candidate{estimate: e, choice: choice{divider: e.divider, n: e.n}}
	perIdeal := bracket{r.ideal.hi.Inv(), r.ideal.lo.Inv()}
	frequency := []deviation{r.deviation(&r.ideal, p.frequency(ctx, e.divider*e.n), perIdeal)}
	step := whole(e.n).Inv()
	scale := bracket{whole(1), whole(1)}
	if p.Pulse {
		step = whole(e.divider).Div(ctx, p.rate)
		scale = r.ideal
	}
	var duty []deviation
	for i := range r.targets {
		target := &r.targets[i]
		k := r.nearestActive(target.lo.Div(ctx, step), e.n)
		if !target.lo.Equal(target.hi) && k != r.nearestActive(target.hi.Div(ctx, step), e.n) {
			r.undecided = true
		}
		c.ks = append(c.ks, k)
		duty = append(duty, r.deviation(target, whole(p.highSteps(e.n, k)).Mul(ctx, step), scale))
	}
	if len(r.targets) == 0 { // the worst duty is half a step off
		half := whole(2 * e.n).Inv()
		duty = []deviation{{size: bracket{half, half}}}
	}
	switch p.Prefer {
	case PreferFrequency:
		c.errors = [][]deviation{frequency, duty}
	case PreferDuty:
		c.errors = [][]deviation{duty, frequency}
	case PreferBalanced:
		c.errors = [][]deviation{slices.Concat(frequency, duty), frequency, duty}
	}
	return c
}

// nearestActive returns the k, or the lesser of two, that comes nearest to keeping the output
// high for highSteps of n steps.
func (r *ranker) nearestActive(highSteps arith.Frac, n uint64) uint64 {
	wanted := highSteps
	if r.p.Invert {
		wanted = whole(n).Sub(r.ctx, highSteps)
	}
	floor := uint64(0)
	if wanted.Sign() > 0 {
		floor = saturated(wanted.Floor(r.ctx))
	}
	below, above := r.p.Timer.activeStepsAround(floor, n)
	if wanted.Add(r.ctx, wanted).Cmp(r.ctx, whole(below+above)) > 0 {
		return above
	}
	return below
}

// deviation returns |wanted − got| times scale.
func (r *ranker) deviation(wanted *bracket, got arith.Frac, scale bracket) deviation {
	fromLo := wanted.lo.Sub(r.ctx, got)
	fromHi := wanted.hi.Sub(r.ctx, got)
	lo, hi := fromLo.Abs(), fromHi.Abs()
	if lo.Cmp(r.ctx, hi) > 0 {
		lo, hi = hi, lo
	}
	if fromLo.Sign() != fromHi.Sign() {
		lo = whole(0)
	}
	return deviation{wanted, got, bracket{lo.Mul(r.ctx, scale.lo), hi.Mul(r.ctx, scale.hi)}}
}

func (r *ranker) compare(a, b candidate) int {
	for i := range a.errors {
		order := r.compareLargest(a.errors[i], b.errors[i])
		if order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(b.n, a.n), cmp.Compare(a.divider, b.divider))
}

// compareLargest compares the largest of as with the largest of bs. Which of them is the
// largest need not be known, as for the duties x and 1 − x.
func (r *ranker) compareLargest(as, bs []deviation) int {
	// covered reports whether for each x in some there is a y in others with
	// compareDeviations(x, y) known and at most limit.
	covered := func(some, others []deviation, limit int) bool {
		for _, m := range some {
			covers := func(other deviation) bool {
				order, known := r.compareDeviations(m, other)
				return known && order <= limit
			}
			if !slices.ContainsFunc(others, covers) {
				return false
			}
		}
		return true
	}
	switch {
	case covered(bs, as, -1):
		return 1
	case covered(as, bs, -1):
		return -1
	case !covered(as, bs, 0) || !covered(bs, as, 0):
		r.undecided = true
	}
	return 0
}

func (r *ranker) compareDeviations(a, b deviation) (order int, known bool) {
	if a.wanted != nil && a.wanted == b.wanted {
		// Of two values for one quantity, the nearer is on its side of their middle.
		direction := a.got.Cmp(r.ctx, b.got)
		if direction == 0 {
			return 0, true
		}
		middle := a.got.Add(r.ctx, b.got).Div(r.ctx, whole(2))
		side := middle.Cmp(r.ctx, a.wanted.lo)
		return direction * side, side == middle.Cmp(r.ctx, a.wanted.hi)
	}
	highest := a.size.hi.Cmp(r.ctx, b.size.lo)
	lowest := a.size.lo.Cmp(r.ctx, b.size.hi)
	return lowest, lowest == highest
}
