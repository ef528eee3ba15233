package clock

// Several outputs from one trunk, and why the search finds the least greatest error.
//
// Once the trunk is fixed, the outputs do not affect each other: each takes the divider nearest to
// its target, and what is left is to give each target an output. So the search runs through the trunks.
//
// It walks through all the stages but one, as for one output. The values of that one make a range
// of frequencies at the end of the trunk. Over a range, no target can come closer than its nearest
// divider brings any point of it, and the greatest of those errors bounds that of every plan there. A
// range whose bound is worse than the best plan so far is dropped, and any other is halved, down to
// single values, which are computed exactly. So the 8,192 steps in each unit of an STM32H7's multiplier
// cost some dozens of bounds, and only near a point that suits every target.
//
// The bounds are floats. Each range is widened by far more than they are rounded: see estimate.go.

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/floats"
	"github.com/cfx/cfx/internal/work"
)

// A Target is the frequency that is wanted of one output.
type Target struct {
	Frequency arith.Frac
	// Tolerance is the greatest relative error that is allowed, or the zero Frac for any.
	Tolerance arith.Frac
}

func (t Target) allows(ctx context.Context, relative arith.Frac) bool {
	return t.Tolerance.Den == nil || relative.Cmp(ctx, t.Tolerance) <= 0
}

func (s setting) relativeError(ctx context.Context) arith.Frac { return s.absError.Div(ctx, s.target) }

// A goal is a target on one output, in floats.
type goal struct {
	output            int
	target, tolerance float64
	reachable         float64 // the nearest frequency to the target within the output's limits
}

// A jointSearch finds the best settings for several targets.
type jointSearch struct {
	walk
	design  *design
	ref     arith.Frac
	targets []Target
	goals   [][]goal // for each target, on each output that serves it

	best     []setting
	bestRank []arith.Frac
	cutoff   float64 // above the greatest error of the best
	trials   int
}

// closestTogether returns a setting for each target, all with one trunk, or nil if there is none.
func closestTogether(ctx context.Context, d *design, ref arith.Frac, targets []Target) []setting {
	s := &jointSearch{design: d, ref: ref, targets: targets, cutoff: math.Inf(1)}
	s.walk = walk{ctx: ctx, visit: s.consider}
	for _, c := range d.circuits {
		if !c.suits(ctx, targets[0].Frequency) {
			continue
		}
		s.goals = make([][]goal, len(targets))
		for i, t := range targets {
			tolerance := math.Inf(1)
			if t.Tolerance.Den != nil {
				tolerance = t.Tolerance.Float64() * (1 + floats.Margin)
			}
			for j, o := range c.outputs {
				if c.serves(i, j) {
					reachable := o.limitsFor(ctx, t.Frequency).clamp(ctx, t.Frequency)
					s.goals[i] = append(s.goals[i], goal{j, t.Frequency.Float64(), tolerance, reachable.Float64()})
				}
			}
		}
		s.through(&chain{stages: c.trunk, solved: c.widest(c.trunk), circuit: c}, ref)
	}
	return s.best
}

// A stretch is the values of the solved stage from first/den to last/den, with a bound on their errors.
type stretch struct {
	first, last int64
	bound       float64
}

// consider searches the values of the solved stage. The trunk ends at gain times its factor, which is in u.
func (s *jointSearch) consider(gain float64, u floats.Interval) {
	solved := &s.chain.stages[s.chain.solved]
	if solved.divides {
		u = u.Inv()
	}
	for _, values := range solved.values {
		measure := func(first, last int64) stretch {
			factors := floats.Between(float64(first), float64(last)).Scale(1 / float64(values.den))
			if solved.divides {
				factors = factors.Inv()
			}
			return stretch{first, last, s.errorBound(factors.Scale(gain).Widen(), first == last)}
		}
		var halve func(stretch)
		halve = func(all stretch) {
			switch {
			case all.bound > s.cutoff || math.IsInf(all.bound, 1):
			case all.first == all.last:
				s.chosen[s.chain.solved] = approx.Small{P: uint64(all.first), Q: uint64(values.den)}
				s.try()
			default:
				middle := all.first + (all.last-all.first)/values.step/2*values.step
				better, worse := measure(all.first, middle), measure(middle+values.step, all.last)
				if worse.bound < better.bound {
					better, worse = worse, better
				}
				halve(better)
				halve(worse)
			}
		}
		first, last := values.within(u)
		if first <= last {
			halve(measure(first, last-(last-first)%values.step))
		}
	}
}

// errorBound returns a lower bound on the greatest error, for a trunk that ends in the range end. Only
// if thorough is set does it mind that an output has one target at most.
func (s *jointSearch) errorBound(end floats.Interval, thorough bool) (bound float64) {
	s.countEstimate()
	var misses costs
	for i, goals := range s.goals {
		misses[i] = noOutputs
		for _, g := range goals {
			misses[i][g.output] = s.goalBound(g, end)
		}
		bound = max(bound, slices.Min(misses[i][:]))
		if bound > s.cutoff {
			return bound
		}
	}
	if thorough {
		bound, _ = misses.assign(len(s.goals), len(s.chain.circuit.outputs), math.Max)
	}
	return bound
}

// goalBound returns a lower bound on the relative error of g, or infinity if that is not allowed. An
// output within the limits lies beyond g.reachable, so the two distances add up.
func (s *jointSearch) goalBound(g goal, end floats.Interval) float64 {
	o := &s.chain.circuit.outputs[g.output]
	if o.feedback != nil {
		repeated := s.chosen[o.feedback.repeats]
		end = end.Scale(float64(repeated.Q) / float64(repeated.P))
	}
	distance := func(divisor float64) float64 {
		return max(end.Lo/divisor-g.reachable, g.reachable-end.Hi/divisor, 0)
	}
	least := distance(1)
	if o.divider != nil {
		least = math.Inf(1)
		for _, values := range o.divider.values {
			below, above := values.floatsAround(end.Hi / g.reachable)
			least = min(least, distance(below), distance(above))
		}
	}
	bound := (math.Abs(g.reachable-g.target)+least)/g.target - floats.Roundoff
	if bound > g.tolerance {
		return math.Inf(1)
	}
	return max(bound, 0)
}

// try computes the best plan with the chosen trunk, and keeps it if it is the best so far.
func (s *jointSearch) try() {
	ctx, c := s.ctx, s.chain.circuit
	work.Check(ctx)
	s.trials++
	if s.trials > maxTrials {
		work.Abort(tooWide())
	}
	trunk, frequency := setting{chain: s.chain}, s.ref
	for i, stage := range c.trunk {
		value := s.chosen[i].Frac(ctx)
		frequency = frequency.Mul(ctx, stage.factor(value))
		if !stage.limits.contains(ctx, frequency) {
			return
		}
		trunk.values, trunk.frequencies = append(trunk.values, value), append(trunk.frequencies, frequency)
	}

	type option struct {
		target, output    int
		divisor, relative arith.Frac
	}
	var options []option
	for i, t := range s.targets {
		for _, g := range s.goals[i] {
			o := &c.outputs[g.output]
			input := o.input(ctx, trunk)
			divisor, ok := o.nearest(ctx, input, t.Frequency, o.limitsFor(ctx, t.Frequency))
			if !ok {
				continue
			}
			relative := input.Div(ctx, divisor.Mul(ctx, t.Frequency)).Sub(ctx, whole(1)).Abs()
			if t.allows(ctx, relative) {
				options = append(options, option{i, g.output, divisor, relative})
			}
		}
	}
	// The place of an error in the exact order stands for it, while the least greatest is found.
	slices.SortStableFunc(options, func(a, b option) int { return a.relative.Cmp(ctx, b.relative) })
	var places, misses costs
	var divisors [maxOutputs][maxOutputs]arith.Frac
	for i := range s.targets {
		places[i], misses[i] = noOutputs, noOutputs
	}
	for place, o := range options {
		places[o.target][o.output], divisors[o.target][o.output] = float64(place), o.divisor
	}
	last, _ := places.assign(len(s.targets), len(c.outputs), math.Max)
	if math.IsInf(last, 1) {
		return
	}
	// Of the plans with that greatest error, one with about the least sum will do.
	greatest := options[int(last)].relative
	for _, o := range options {
		if o.relative.Cmp(ctx, greatest) <= 0 {
			misses[o.target][o.output] = o.relative.Float64()
		}
	}
	_, outputs := misses.assign(len(s.targets), len(c.outputs), func(x, y float64) float64 { return x + y })
	var plan []setting
	for i, t := range s.targets {
		plan = append(plan, trunk.branch(ctx, outputs[i], divisors[i][outputs[i]], t.Frequency))
	}
	rank := s.design.jointRank(ctx, plan)
	if s.best == nil || compareRanks(ctx, rank, s.bestRank) < 0 {
		s.best, s.bestRank, s.cutoff = plan, rank, greatest.Float64()*(1+floats.Margin)
	}
}

// jointRank orders plans for several targets: by the greatest error, by what the request prefers, by
// the sum of the errors, and then by what the device prefers.
func (d *design) jointRank(ctx context.Context, plan []setting) []arith.Frac {
	greatest, sum := whole(0), whole(0)
	for _, s := range plan {
		greatest, sum = greater(ctx, greatest, s.relativeError(ctx)), sum.Add(ctx, s.relativeError(ctx))
	}
	return slices.Concat([]arith.Frac{greatest, d.askedRank(plan[0]), sum}, d.rank(ctx, plan))
}

const maxOutputs = 8

// costs holds that of each target on each output. It is infinite where they do not go together.
type costs [maxOutputs][maxOutputs]float64

var noOutputs = [maxOutputs]float64(slices.Repeat([]float64{math.Inf(1)}, maxOutputs))

// assign gives each of the first targets its own of the first outputs, so that their costs are least
// when join has combined them. It returns that, and the output of each. A tie goes to the earlier outputs.
//
// For each set of outputs that the first targets have taken, it finds the least cost of the others.
func (c *costs) assign(targets, outputs int, join func(x, y float64) float64) (least float64, chosen [maxOutputs]int) {
	var rest [1 << maxOutputs]float64
	var next [1 << maxOutputs]int
	for taken := 1<<outputs - 1; taken >= 0; taken-- {
		i := bits.OnesCount(uint(taken))
		if i >= targets {
			continue
		}
		rest[taken] = math.Inf(1)
		for j := range outputs {
			if taken>>j&1 != 0 {
				continue
			}
			cost := join(c[i][j], rest[taken|1<<j])
			if cost < rest[taken] {
				rest[taken], next[taken] = cost, j
			}
		}
	}
	for i, taken := 0, 0; i < targets; i++ {
		chosen[i] = next[taken]
		taken |= 1 << chosen[i]
	}
	return rest[0], chosen
}
