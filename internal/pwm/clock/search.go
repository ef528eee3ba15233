package clock

// The search, and why it finds the closest outputs.
//
// Fix the value of every stage of a chain but the solved one. Each frequency after that
// stage is then a constant times its factor u, so the limits leave u an interval, and the
// output g·u is monotone in the stage's value. The best value is therefore one of the two
// on either side of the ideal one, once that has been moved into the interval, and the
// error grows with each further value outwards. On a grid the two come from a division,
// and in a dense span they are the Farey neighbours. Doing this for every choice of the
// other stages leaves no setting out.
//
// For 147.456 MHz from 12 MHz on an RP2040, take REFDIV = 1 and post dividers of 7 and 1.
// Then g is 12/7 MHz, the VCO's 750 to 1600 MHz leave FBDIV 62.5 to 133.3, and the ideal is
// 86.016. So 86 and 87 are tried, and 86 gives 147.42857 MHz.
//
// Most choices are hopeless, and floats show that far sooner than fractions: see
// estimate.go. They only ever pass over a choice. What is kept is computed exactly.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/floats"
	"github.com/cfx/cfx/internal/work"
)

// trialsPerPlan is added to maxTrials for each plan that is asked for.
const trialsPerPlan = 64

// batch is the number of candidates that are collected before the most promising are tried.
const batch = 1024

// A candidate is a choice for the other stages, with a span of the solved one.
type candidate struct {
	chosen     []approx.Small
	values     span
	errorBound float64
}

// A setting gives each stage of a chain a value.
type setting struct {
	chain       *chain
	values      []arith.Frac
	frequencies []arith.Frac // after each stage
	target      arith.Frac
	absError    arith.Frac   // |output − target|
	rank        []arith.Frac // of one that is kept for a single target
}

func (s setting) output() arith.Frac { return s.frequencies[len(s.frequencies)-1] }

// A search finds the best settings for one target.
type search struct {
	walk
	design      *design
	ref, target arith.Frac
	top         int

	kept []setting // the best so far, in order; no two have the same output
	// floatTarget is the target as a float, and cutoff is above any error that could still be kept.
	floatTarget, cutoff float64

	candidates []candidate
	trials     int
}

// closest returns the best settings of the chains of d for the top outputs nearest to the target, the
// best first.
func closest(ctx context.Context, d *design, chains []*chain, ref, target arith.Frac, top int) []setting {
	s := &search{design: d, ref: ref, target: target, top: top, floatTarget: target.Float64(), cutoff: math.Inf(1)}
	s.walk = walk{ctx: ctx, visit: s.consider}
	for _, c := range chains {
		s.through(c, ref)
		s.tryCandidates()
	}
	return s.kept
}

// consider makes a candidate of each span of the solved stage that may hold a setting worth keeping.
func (s *search) consider(gain float64, u floats.Interval) {
	solved := &s.chain.stages[s.chain.solved]
	for i, values := range solved.values {
		if i > 0 {
			s.countEstimate()
		}
		bound := errorBound(values, solved.divides, gain, u, s.floatTarget)
		if bound <= s.cutoff {
			s.candidates = append(s.candidates, candidate{slices.Clone(s.chosen), values, bound})
		}
	}
	if len(s.candidates) >= batch {
		s.tryCandidates()
	}
}

// tryCandidates tries the most promising first, since what it keeps rules most others out.
func (s *search) tryCandidates() {
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.errorBound, b.errorBound) })
	for _, c := range s.candidates {
		if c.errorBound > s.cutoff {
			break
		}
		s.try(c)
	}
	s.candidates = s.candidates[:0]
}

// try offers the values of c's span outwards from the ideal one, until they are too far off.
func (s *search) try(c candidate) {
	ctx := s.ctx
	values := c.values
	work.Check(ctx)
	s.trials++
	if s.trials > maxTrials+trialsPerPlan*s.top {
		work.Abort(tooWide())
	}
	base, allowed, possible := s.fix(c)
	if !possible {
		return
	}
	solved := s.chain.stages[s.chain.solved]
	ideal := solved.factor(s.target.Div(ctx, base.output()))
	below, above := values.around(ctx, allowed.clamp(ctx, ideal))
	if below.Equal(above) {
		above = values.next(ctx, above, 1)
	}
	for allowed.contains(ctx, below) && s.offer(base, below) {
		below = values.next(ctx, below, -1)
	}
	for allowed.contains(ctx, above) && s.offer(base, above) {
		above = values.next(ctx, above, 1)
	}
}

// fix returns the setting of c with 1 for the solved stage, and the part of the span that
// the limits leave to that stage.
func (s *search) fix(c candidate) (base setting, allowed Band, possible bool) {
	ctx := s.ctx
	solved := s.chain.stages[s.chain.solved]
	base = setting{chain: s.chain}
	allowed = Band{c.values.first(), c.values.last()}
	frequency := s.ref
	for i, stage := range s.chain.stages {
		value := whole(1)
		if i != s.chain.solved {
			value = arith.SmallFrac(int64(c.chosen[i].P), int64(c.chosen[i].Q))
			frequency = frequency.Mul(ctx, stage.factor(value))
		}
		base.values = append(base.values, value)
		base.frequencies = append(base.frequencies, frequency)
		switch {
		case i < s.chain.solved && !stage.limits.contains(ctx, frequency):
			return base, allowed, false
		case i < s.chain.solved || !stage.limits.bounded():
		case solved.divides:
			allowed = allowed.intersect(ctx, Band{frequency.Div(ctx, stage.limits.Hi), frequency.Div(ctx, stage.limits.Lo)})
		default:
			allowed = allowed.intersect(ctx, Band{stage.limits.Lo.Div(ctx, frequency), stage.limits.Hi.Div(ctx, frequency)})
		}
	}
	return base, allowed, allowed.Lo.Cmp(ctx, allowed.Hi) <= 0
}

// offer keeps base with value in its solved stage, if that is among the best. It
// reports whether one with a greater error could still be.
func (s *search) offer(base setting, value arith.Frac) bool {
	ctx := s.ctx
	work.Check(ctx)
	solved := s.chain.solved
	factor := s.chain.stages[solved].factor(value)
	absError := s.target.Sub(ctx, base.output().Mul(ctx, factor)).Abs()
	if s.margin(absError) < 0 {
		return false
	}
	offered := setting{chain: s.chain, values: slices.Clone(base.values), frequencies: slices.Clone(base.frequencies), target: s.target, absError: absError}
	offered.values[solved] = value
	for i := solved; i < len(offered.frequencies); i++ {
		offered.frequencies[i] = offered.frequencies[i].Mul(ctx, factor)
	}
	offered.rank = slices.Concat([]arith.Frac{absError, s.design.askedRank(offered)}, s.design.rank(ctx, []setting{offered}), []arith.Frac{offered.output()})
	s.keep(offered)
	return s.margin(absError) > 0
}

// margin is positive if absError is less than the greatest that is kept, or there is room
// for more, and 0 if it is equal.
func (s *search) margin(absError arith.Frac) int {
	if len(s.kept) < s.top {
		return 1
	}
	return s.kept[s.top-1].absError.Cmp(s.ctx, absError)
}

// keep inserts offered into s.kept in order, unless a better one has the same output.
func (s *search) keep(offered setting) {
	// Of two that rank alike, the earlier stays.
	place := sort.Search(len(s.kept), func(i int) bool { return compareRanks(s.ctx, offered.rank, s.kept[i].rank) < 0 })
	// At most two outputs have the same error, so a duplicate is within two places.
	for i := max(place-2, 0); i < min(place+2, len(s.kept)); i++ {
		if !s.kept[i].output().Equal(offered.output()) {
			continue
		}
		if i < place {
			return
		}
		s.kept = slices.Delete(s.kept, i, i+1)
		break
	}
	s.kept = slices.Insert(s.kept, place, offered)
	if len(s.kept) >= s.top {
		s.kept = s.kept[:s.top]
		s.cutoff = s.kept[s.top-1].absError.Float64() * (1 + floats.Margin)
	}
}
