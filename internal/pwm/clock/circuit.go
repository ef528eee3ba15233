package clock

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/datafile"
)

// A circuit is a trunk of stages from the reference, and the outputs that branch from its end.
type circuit struct {
	trunk   []stage
	outputs []output       // at least one
	names   datafile.Names // the constants of a file
	// above, unless it is the zero Frac, keeps the circuit for a first target that is higher.
	above arith.Frac
}

// suits reports whether c may be used for a first target, which is as in limitsFor.
func (c *circuit) suits(ctx context.Context, target arith.Frac) bool {
	return c.above.Den == nil || target.Den == nil || target.Cmp(ctx, c.above) > 0
}

// An output divides the end of the trunk by a stage of the trunk, by a divider of its own, by both,
// or by nothing.
type output struct {
	name string
	// feedback, unless nil, divides by the value of a stage that multiplies in the trunk. That is how
	// a loop that is closed after a divider looks from the oscillator.
	feedback *stage
	divider  *stage

	limits Band
	rating Band // it is above this only if its target is, and then gets a warning
	// idle, unless it is unbounded, says that the output runs even with no target, as fast as fits.
	idle Band
	// Target i takes output i, or if that is interchangeable, any that is.
	interchangeable bool
	usb             bool // it can be the clock of USB
}

// serves reports whether output j of c may have target i.
func (c *circuit) serves(i, j int) bool {
	return i == j || c.outputs[i].interchangeable && c.outputs[j].interchangeable
}

// limitsFor returns those of o for a target, or with the zero Frac for any.
func (o *output) limitsFor(ctx context.Context, target arith.Frac) Band {
	if target.Den == nil || !o.rating.contains(ctx, target) {
		return o.limits
	}
	return o.limits.intersect(ctx, o.rating)
}

// resembles reports whether o and other give the same frequencies.
func (o *output) resembles(other *output) bool {
	plain := func(o *output) bool { return o.feedback == nil && o.divider != nil && !o.rating.bounded() }
	return plain(o) && plain(other) && slices.Equal(o.divider.values, other.divider.values) && o.limits.equal(other.limits)
}

// chainTo returns the chain from the reference to output j of c, for a target as in limitsFor.
func (c *circuit) chainTo(ctx context.Context, j int, target arith.Frac) *chain {
	o := &c.outputs[j]
	stages := slices.Clone(c.trunk)
	for _, s := range []*stage{o.feedback, o.divider} {
		if s != nil {
			stages = append(stages, *s)
		}
	}
	last := &stages[len(stages)-1]
	last.limits = last.limits.intersect(ctx, o.limitsFor(ctx, target))
	return &chain{stages, c.widest(stages), c, o}
}

// widest returns the index of the stage to solve for, among stages that start with the trunk of c.
// Solving saves a walk through each span, so it picks a dense stage, or else the one whose spans have
// the most values on average. It skips a feedback and the stage that it repeats, which vary together.
func (c *circuit) widest(stages []stage) (best int) {
	most := 0.0
	for i, s := range stages {
		count := 0.0
		for _, values := range s.values {
			count += float64(values.count()) / float64(len(s.values))
		}
		if s.isDense() {
			count = math.Inf(1)
		}
		if count > most && !s.isRepeat && !c.isRepeated(i) {
			best, most = i, count
		}
	}
	return best
}

func (c *circuit) isRepeated(i int) bool {
	return slices.ContainsFunc(c.outputs, func(o output) bool { return o.feedback != nil && o.feedback.repeats == i })
}

// input returns the frequency that enters the divider of o, when the trunk is as in s.
func (o *output) input(ctx context.Context, s setting) arith.Frac {
	end := s.frequencies[len(s.chain.circuit.trunk)-1]
	if o.feedback == nil {
		return end
	}
	return end.Div(ctx, s.values[o.feedback.repeats])
}

// nearest returns the value of the divider of o that brings input closest to target within limits. A
// tie goes to the simpler fraction, and then to the lower output. With no divider the value is 1.
func (o *output) nearest(ctx context.Context, input, target arith.Frac, limits Band) (best arith.Frac, ok bool) {
	if o.divider == nil {
		return whole(1), limits.contains(ctx, input)
	}
	ideal := input.Div(ctx, limits.clamp(ctx, target))
	var least arith.Frac
	for _, values := range o.divider.values {
		below, above := values.around(ctx, Band{values.first(), values.last()}.clamp(ctx, ideal))
		for _, value := range []arith.Frac{above, below} {
			frequency := input.Div(ctx, value)
			miss := frequency.Sub(ctx, target).Abs()
			if limits.contains(ctx, frequency) && (!ok || cmp.Or(miss.Cmp(ctx, least), value.Den.Cmp(best.Den)) < 0) {
				best, least, ok = value, miss, true
			}
		}
	}
	return best, ok
}

// branch returns the setting of output j, with the trunk as in s and the given value of its divider.
func (s setting) branch(ctx context.Context, j int, divisor, target arith.Frac) setting {
	c := s.chain.circuit
	o, trunk := &c.outputs[j], len(c.trunk)
	b := setting{chain: c.chainTo(ctx, j, target), values: s.values[:trunk:trunk], frequencies: s.frequencies[:trunk:trunk], target: target}
	divide := func(value arith.Frac) {
		b.values, b.frequencies = append(b.values, value), append(b.frequencies, b.output().Div(ctx, value))
	}
	if o.feedback != nil {
		divide(s.values[o.feedback.repeats])
	}
	if o.divider != nil {
		divide(divisor)
	}
	if target.Den != nil {
		b.absError = b.output().Sub(ctx, target).Abs()
	}
	return b
}

// idleBeside returns the settings of the outputs that run though they have no target, beside those
// of the outputs that have.
func idleBeside(ctx context.Context, aimed []setting) (idle []setting) {
	s := aimed[0]
	for j := range s.chain.circuit.outputs {
		o := &s.chain.circuit.outputs[j]
		taken := slices.ContainsFunc(aimed, func(a setting) bool { return a.chain.output == o })
		if taken || o.divider != nil && !o.idle.bounded() {
			continue
		}
		divisor := whole(1)
		if o.divider != nil {
			divisor = o.idleDivisor(ctx, o.input(ctx, s))
		}
		idle = append(idle, s.branch(ctx, j, divisor, arith.Frac{}))
	}
	return idle
}

// idleDivisor returns the value of the divider of o when o has no target. The output is then within
// its limits, and as fast as idle allows. Failing that it is within the limits and nearest to idle,
// or else as near to them as it can be.
func (o *output) idleDivisor(ctx context.Context, input arith.Frac) arith.Frac {
	wanted := o.limits.clamp(ctx, o.idle.Hi)
	for _, allowed := range []Band{o.idle.intersect(ctx, o.limits), o.limits} {
		if allowed.bounded() {
			divisor, fits := o.nearest(ctx, input, wanted, allowed)
			if fits {
				return divisor
			}
		}
	}
	least, greatest := o.divider.extremes(ctx)
	divisor, _ := o.nearest(ctx, input, wanted, Band{input.Mul(ctx, least), input.Mul(ctx, greatest)})
	return divisor
}
