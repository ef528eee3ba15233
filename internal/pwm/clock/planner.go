package clock

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxPlans is the most plans for one target.
const MaxPlans = 1000

// validFrequencies bounds every reference and limit, which keeps the floats of a search in range.
var validFrequencies = Band{arith.SmallFrac(1, 1000), whole(1e12)}

// A Planner plans for one device and reference.
type Planner struct {
	Device Device
	Ref    *big.Rat

	ref    arith.Frac
	design *design
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

func hertz(f arith.Frac) string { return units.Hertz(f.Rat()) }

func (b Band) text() string {
	if b.Lo.Equal(b.Hi) {
		return hertz(b.Lo)
	}
	if b.Lo.Equal(validFrequencies.Lo) && !b.Hi.Equal(validFrequencies.Hi) {
		return "0 to " + hertz(b.Hi)
	}
	return hertz(b.Lo) + " to " + hertz(b.Hi)
}

// NewPlanner prepares a device. If o has no reference, it takes the usual one.
func NewPlanner(ctx context.Context, device Device, o Options) (_ *Planner, err error) {
	defer work.Catch(&err)
	if o.Ref.Den == nil {
		if device.Ref == 0 {
			return nil, invalid("%s needs the frequency of its input: add --ref, as in --ref 16MHz", device.Name)
		}
		o.Ref = whole(device.Ref)
	}
	err = o.check(ctx, device)
	if err != nil {
		return nil, err
	}
	d, err := device.design(ctx, o)
	if err != nil {
		return nil, err
	}
	d.vcoSign = o.VCOSign
	if o.VCO.bounded() { // which asks for a circuit, whatever the target
		for _, c := range d.circuits {
			c.above = arith.Frac{}
		}
	}
	if o.USB {
		err = d.holdForUSB(ctx)
	}
	err = cmp.Or(err, d.bound(ctx, pfd, o.PFD), d.bound(ctx, vco, o.VCO))
	if err != nil {
		return nil, err
	}
	return &Planner{device, o.Ref.Rat(), o.Ref, d}, nil
}

// Plans returns the best plans for the top outputs that are closest to target, the best first.
func (p *Planner) Plans(ctx context.Context, target number.Value, top int) (_ []Plan, err error) {
	defer work.Catch(&err)
	if top > MaxPlans {
		return nil, fault.New(fault.ErrTooLarge, "--top is at most %d", MaxPlans)
	}
	const startingBits = 96
	ask := func(x arith.Frac) ([]Plan, error) { return p.plans(ctx, x, top) }
	same := func(a, b []Plan) bool {
		return slices.EqualFunc(a, b, func(x, y Plan) bool { return x.Outputs[0].Frequency.Cmp(y.Outputs[0].Frequency) == 0 })
	}
	return number.Throughout(ctx, clampTarget(ctx, target), startingBits, "the closest output", ask, same)
}

// clampTarget clamps target to between 2⁻²⁵⁶ and 2²⁵⁶. No device reaches either bound.
func clampTarget(ctx context.Context, target number.Value) number.Value {
	const bits = 256
	period, err := number.Div(ctx, number.Small(1, 1), target)
	if err != nil {
		return target // it may be 0, which the plans will refuse
	}
	clamped, exact := number.Clamped(ctx, period, bits).(number.Rational)
	if exact {
		target = number.Rational{Frac: clamped.Inv()}
	}
	return number.Clamped(ctx, target, bits)
}

func (p *Planner) plans(ctx context.Context, target arith.Frac, top int) ([]Plan, error) {
	if target.Sign() <= 0 {
		return nil, invalid("the frequency must be above 0")
	}
	// A target that is moved here from further out is refused below all the same.
	unrated := p.design.chainsFor(ctx, arith.Frac{})
	clamped := p.outerBand(ctx, unrated).clamp(ctx, target)
	found := closest(ctx, p.design, p.design.chainsFor(ctx, clamped), p.ref, clamped, top)
	if len(found) == 0 || exceeds(ctx, found[0].absError, 1, clamped) {
		err := p.checkReach(ctx, unrated, clamped, p.Device.hintBelow)
		if err != nil {
			return nil, err
		}
	}
	if len(found) == 0 {
		return nil, p.noSetting()
	}
	plans := make([]Plan, len(found))
	for i, s := range found {
		plans[i] = p.describe(ctx, []setting{s})
	}
	return plans, nil
}

// Together returns the plan that gives each of the targets its own output, with the least greatest
// relative error.
func (p *Planner) Together(ctx context.Context, targets []Target) (_ Plan, err error) {
	defer work.Catch(&err)
	d := p.design
	err = p.checkTargets(ctx, targets)
	if err != nil {
		return Plan{}, err
	}
	search := closestTogether
	if d.several != nil {
		search = d.several
	}
	settings := search(ctx, d, p.ref, targets)
	if settings != nil {
		return p.describe(ctx, settings), nil
	}
	var free []Target
	for _, t := range targets {
		free = append(free, Target{Frequency: t.Frequency})
	}
	settings = search(ctx, d, p.ref, free)
	if settings == nil {
		return Plan{}, p.noSetting()
	}
	ppm := d.jointRank(ctx, settings)[0].Float64() * 1e6
	return Plan{}, fault.New(fault.ErrNoSolution, "no setting keeps every output within its tolerance; without them, the greatest error is about %.5g ppm", ppm)
}

// checkTargets refuses more targets than the device has outputs, and one that is out of reach by itself.
func (p *Planner) checkTargets(ctx context.Context, targets []Target) error {
	d := p.design
	outputs := maxOutputs
	for _, c := range d.circuits {
		outputs = min(outputs, cmp.Or(d.outputs, len(c.outputs)))
		isDense := func(o output) bool { return o.divider != nil && o.divider.isDense() }
		if d.several == nil && (slices.ContainsFunc(c.trunk, stage.isDense) || slices.ContainsFunc(c.outputs, isDense)) {
			return invalid("--out needs stages with fixed steps, and one of these takes any fraction: use --freq for one output")
		}
	}
	if len(targets) > outputs {
		return invalid("%s has %d output(s), and --out is given %d times", p.Device.Name, outputs, len(targets))
	}
	for i, t := range targets {
		if !validFrequencies.contains(ctx, t.Frequency) || t.Frequency.Height() > 256 {
			return invalid("--out must be from %s, with at most 60 digits", validFrequencies.text())
		}
		place := i
		if d.several != nil { // whose outputs are all alike
			place = 0
		}
		err := p.checkReach(ctx, d.chainsServing(ctx, place, arith.Frac{}), t.Frequency, "")
		if err != nil {
			return fault.Within(err, "--out %s", hertz(t.Frequency))
		}
	}
	return nil
}

// exceeds reports whether amount > total·percent/100.
func exceeds(ctx context.Context, amount arith.Frac, percent int64, total arith.Frac) bool {
	return amount.Cmp(ctx, total.Mul(ctx, arith.SmallFrac(percent, 100))) > 0
}

// outerBand reaches from half the least output of the chains to twice the greatest, or further.
func (p *Planner) outerBand(ctx context.Context, chains []*chain) Band {
	outer := Band{p.ref, p.ref}
	for _, c := range chains {
		reach := Band{p.ref, p.ref}
		for _, stage := range c.stages {
			least, greatest := stage.extremes(ctx)
			reach = Band{reach.Lo.Mul(ctx, least), reach.Hi.Mul(ctx, greatest)}.intersect(ctx, stage.limits)
		}
		outer = Band{lesser(ctx, outer.Lo, reach.Lo), greater(ctx, outer.Hi, reach.Hi)}
	}
	return Band{outer.Lo.Div(ctx, whole(2)), outer.Hi.Mul(ctx, whole(2))}
}

// checkReach refuses a target that is more than 1% beyond the least or the greatest output of the chains.
// For one that is too low, hintBelow takes the place of the device's hint, unless it is empty.
func (p *Planner) checkReach(ctx context.Context, chains []*chain, target arith.Frac, hintBelow string) error {
	outer := p.outerBand(ctx, chains)
	lowest := closest(ctx, p.design, chains, p.ref, outer.Lo, 1)
	if len(lowest) == 0 {
		return p.noSetting()
	}
	highest := closest(ctx, p.design, chains, p.ref, outer.Hi, 1)
	reach := Band{lowest[0].output(), highest[0].output()}
	beyond := greater(ctx, reach.Lo.Sub(ctx, target), target.Sub(ctx, reach.Hi))
	if !exceeds(ctx, beyond, 1, target) {
		return nil
	}
	hint := p.Device.hint
	if target.Cmp(ctx, reach.Lo) < 0 {
		hint = cmp.Or(hintBelow, hint)
	}
	return fault.New(fault.ErrNoSolution, "the frequency is out of reach: from %s, %s gives %s%v", hertz(p.ref), p.Device.Name, reach.text(), hinted(hint))
}

func (p *Planner) noSetting() error {
	requirement := p.design.requirement
	for _, stage := range p.design.circuits[0].trunk {
		if p.design.requirement == "" && stage.node != "" && stage.limits.bounded() {
			requirement += fmt.Sprintf("; the %s must be at %s", stage.node, stage.limits.text())
		}
	}
	return fault.New(fault.ErrNoSolution, "no setting of %s works from %s%s%s", p.Device.Name, hertz(p.ref), requirement, hinted(p.Device.hint))
}

// hinted returns hint, which may be empty, as the end of a message.
func hinted(hint string) string {
	if hint == "" {
		return ""
	}
	return "; " + hint
}
