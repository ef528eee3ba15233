package pwm

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The search serves any targets under any preference, by trying each period of a window.
//
// The window is known to hold the best. Where the frequency counts first, it has the nearest
// products. Where the duty does, it has all that are allowed. A balanced ranking first tries
// the nearest products, which gives some error E, and no setting whose frequency is further
// off than E can do better.
//
// A duty's error depends on n alone, so for each n only the dividers nearest the ideal are
// tried. A pulse's error depends on the divider, so all are.
//
// Floats bound each error from both sides (estimate.go). A candidate is dropped only if its
// lower bounds rank after the upper bounds of enough others. The rest are ranked in
// fractions (ranker.go).

// maxCandidates bounds the settings that one search tries.
const maxCandidates = 1 << 26

var errTooMany = fault.New(fault.ErrTooLarge,
	"there are too many periods to try: give a narrower --freq, or set --prescale or --steps")

// A bracket is two fractions that a number lies between.
type bracket struct{ lo, hi arith.Frac }

// search returns the count best choices. With no targets, they are best for the worst duty.
func (p *Planner) search(ctx context.Context, targets []number.Value, count int) (best []choice, err error) {
	ideal := p.Ideal
	if ideal == nil {
		ideal = number.Rational{Frac: p.ideal}
	}
	undecided := bracketAll(ctx, append([]number.Value{ideal}, targets...), func(brackets []bracket) bool {
		r := &ranker{ctx: ctx, p: p, ideal: brackets[0], targets: brackets[1:]}
		best, err = r.best(count)
		return err != nil || !r.undecided
	})
	return best, cmp.Or(undecided, err)
}

// bracketAll is [number.Bracket] for several numbers. An inexact one, or else an irrational
// one, sets the precision, and the others are enclosed at least as closely.
func bracketAll(ctx context.Context, values []number.Value, settle func([]bracket) bool) (err error) {
	const question = "the best plan"
	primary := slices.IndexFunc(values, number.IsInterval)
	if primary < 0 {
		primary = max(slices.IndexFunc(values, isIrrational), 0)
	}
	brackets := make([]bracket, len(values))
	undecided := number.Bracket(ctx, values[primary], bracketBits, question, func(lo, hi arith.Frac) bool {
		bits := max(lo.Den.BitLen(), hi.Den.BitLen(), bracketBits)
		for i, v := range values {
			brackets[i] = bracket{lo, hi}
			if i == primary {
				continue
			}
			err = number.Bracket(ctx, v, bits, question, func(lo, hi arith.Frac) bool {
				brackets[i] = bracket{lo, hi}
				return true
			})
			if err != nil {
				return true
			}
		}
		return settle(brackets)
	})
	return cmp.Or(undecided, err)
}

func isIrrational(v number.Value) bool {
	_, rational := v.(number.Rational)
	return !rational
}

// best returns the count best choices, which are valid unless r.undecided is then set.
func (r *ranker) best(count int) ([]choice, error) {
	p := r.p
	e, err := r.newEstimator()
	if err != nil {
		return nil, err
	}
	w := p.allowed
	switch {
	case p.Prefer == PreferDuty:
	case count == 1:
		w = p.flanks
	default:
		w = p.spanningWindow(p.flankingProducts(count))
	}
	list, err := r.shortlist(e, w, count)
	if err == nil && p.Prefer == PreferBalanced && len(list) >= count {
		products := e.productsWithin(list[count-1].first.Hi)
		w = newWindow(&p.Timer, max(products.lo, p.allowed.lo), min(products.hi, p.allowed.hi), w.centre)
		list, err = r.shortlist(e, w, count)
	}
	if err != nil {
		return nil, err
	}
	var choices []choice
	for _, v := range r.rank(list, count) {
		choices = append(choices, v.choice)
	}
	return choices, nil
}

// shortlist returns candidates that include the count best of w, sorted by their upper
// bounds.
func (r *ranker) shortlist(e *estimator, w window, count int) ([]estimate, error) {
	if r.p.Pulse {
		return r.filter(e, w, count, math.MaxInt)
	}
	list, err := r.filter(e, w, count, 1)
	if err != nil || count == 1 {
		return list, err
	}
	// If any divider of an n is among the best, then so is its nearest.
	var periods set
	for _, c := range list {
		periods = append(periods, span{c.n, c.n})
	}
	w.steps = periods.merged()
	return r.filter(e, w, count, count)
}

// filter is like shortlist, but tries only dividersPerSide dividers on each side of the ideal.
func (r *ranker) filter(e *estimator, w window, count, dividersPerSide int) (list []estimate, _ error) {
	const batch = 1 << 12
	if w.steps.size() > maxCandidates/2 {
		return nil, errTooMany
	}
	var cutoff *estimate // count candidates are no worse than its upper bounds
	prune := func() {
		slices.SortFunc(list, compareUpperBounds)
		if len(list) >= count {
			cutoff = new(list[count-1])
			list = slices.DeleteFunc(list, func(c estimate) bool { return e.ranksAfter(c, *cutoff, count) })
		}
	}
	tried := 0
	for divider, n := range w.pairs(dividersPerSide) {
		tried++
		if tried%batch == 0 {
			work.Check(r.ctx)
		}
		if tried > maxCandidates {
			return nil, errTooMany
		}
		c := e.estimate(divider, n)
		if cutoff != nil && e.ranksAfter(c, *cutoff, count) {
			continue
		}
		list = append(list, c)
		if len(list) == batch || cutoff == nil && len(list) == count {
			prune()
			list = r.breakTies(list, count, batch/2)
		}
	}
	prune()
	return list, nil
}

// breakTies cuts list to its count best if it is longer than limit. It ranks exactly, as
// floats cannot separate ties.
func (r *ranker) breakTies(list []estimate, count, limit int) []estimate {
	if len(list) <= limit {
		return list
	}
	var kept []estimate
	for _, v := range r.rank(list, count) {
		kept = append(kept, v.estimate)
	}
	return kept
}

// pairs yields each n of the window with up to perSide of its dividers on each side of the centre,
// the nearest first.
func (w window) pairs(perSide int) iter.Seq2[uint64, uint64] {
	return func(yield func(divider, n uint64) bool) {
		for n := range w.steps.members(false) {
			lastFaster := min(w.centre, w.hi) / n
			firstSlower := max(w.centre, w.lo-1)/n + 1
			for _, above := range [...]bool{false, true} {
				next := lastFaster
				if above {
					next = firstSlower
				}
				for range perSide {
					divider, ok := w.t.dividers.nearest(next, above)
					if !ok || divider*n < w.lo || divider*n > w.hi {
						break
					}
					if !yield(divider, n) {
						return
					}
					next = beyond(divider, above)
				}
			}
		}
	}
}
