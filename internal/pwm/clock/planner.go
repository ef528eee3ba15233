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

// A Plan is a setting of a device.
type Plan struct {
	Registers []Register
	Blocks    []Block
	Steps     []Step
	Frequency *big.Rat
	Warnings  []string
}

// A Register is a value to write, or one that an encoded field beside it stands for.
type Register struct {
	Name  string
	Value uint64
	Word  bool // it packs several fields, and is best read in hexadecimal
}

// A Block is bytes to write from a register's address on.
type Block struct {
	Name    string
	Address int
	Bytes   []byte
}

// A Step is one stage of a plan.
type Step struct {
	Divides   bool
	Value     *big.Rat
	Node      string // the name of the frequency after it, if that has one
	Frequency *big.Rat
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

func hertz(f arith.Frac) string { return units.Hertz(f.Rat()) }

func (b Band) text() string {
	if b.Lo.Equal(b.Hi) {
		return hertz(b.Lo)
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
	err = d.bound(ctx, pfd, o.PFD)
	if err != nil {
		return nil, err
	}
	err = d.bound(ctx, vco, o.VCO)
	if err != nil {
		return nil, err
	}
	return &Planner{device, o.Ref.Rat(), o.Ref, d}, nil
}

// bound narrows the limits of the named node to b.
func (d *design) bound(ctx context.Context, node string, b Band) error {
	if !b.bounded() {
		return nil
	}
	var own Band // from the first chain's lower limit to the last one's upper
	possible := false
	for _, c := range d.chains {
		i := slices.IndexFunc(c.stages, func(s stage) bool { return s.node == node })
		limits := c.stages[i].limits
		own = Band{cmp.Or(own.Lo, limits.Lo), limits.Hi}
		narrowed := limits.intersect(ctx, b)
		c.stages[i].limits = narrowed
		possible = possible || narrowed.Lo.Cmp(ctx, narrowed.Hi) <= 0
	}
	if possible {
		return nil
	}
	return fault.New(fault.ErrNoSolution, "the %s cannot run at %s%s; it must lie within %s", node, b.text(), d.requirement, own.text())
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
		return slices.EqualFunc(a, b, func(x, y Plan) bool { return x.Frequency.Cmp(y.Frequency) == 0 })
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
	outer := p.outerBand(ctx)
	clamped := greater(ctx, outer.Lo, lesser(ctx, target, outer.Hi))
	found := closest(ctx, p.design.ratedFor(ctx, clamped), p.ref, clamped, top)
	if len(found) == 0 || exceeds(ctx, found[0].absError, 1, clamped) {
		err := p.checkReach(ctx, clamped, outer)
		if err != nil {
			return nil, err
		}
	}
	if len(found) == 0 {
		return nil, p.noSetting()
	}
	plans := make([]Plan, len(found))
	for i, s := range found {
		plans[i] = p.describe(ctx, s, target)
	}
	return plans, nil
}

// exceeds reports whether amount > total·percent/100.
func exceeds(ctx context.Context, amount arith.Frac, percent int64, total arith.Frac) bool {
	return amount.Cmp(ctx, total.Mul(ctx, arith.SmallFrac(percent, 100))) > 0
}

// outerBand reaches from half the least output to twice the greatest, or further.
func (p *Planner) outerBand(ctx context.Context) Band {
	outer := Band{p.ref, p.ref}
	for _, c := range p.design.chains {
		reach := Band{p.ref, p.ref}
		for _, stage := range c.stages {
			least, greatest := stage.extremes(ctx)
			reach = Band{reach.Lo.Mul(ctx, least), reach.Hi.Mul(ctx, greatest)}.intersect(ctx, stage.limits)
		}
		outer = Band{lesser(ctx, outer.Lo, reach.Lo), greater(ctx, outer.Hi, reach.Hi)}
	}
	return Band{outer.Lo.Div(ctx, whole(2)), outer.Hi.Mul(ctx, whole(2))}
}

// checkReach refuses a target that is more than 1% beyond the least or the greatest output.
func (p *Planner) checkReach(ctx context.Context, target arith.Frac, outer Band) error {
	lowest := closest(ctx, p.design, p.ref, outer.Lo, 1)
	if len(lowest) == 0 {
		return p.noSetting()
	}
	highest := closest(ctx, p.design, p.ref, outer.Hi, 1)
	reach := Band{lowest[0].output(), highest[0].output()}
	beyond := greater(ctx, reach.Lo.Sub(ctx, target), target.Sub(ctx, reach.Hi))
	if !exceeds(ctx, beyond, 1, target) {
		return nil
	}
	return fault.New(fault.ErrNoSolution, "the frequency is out of reach: from %s, %s gives %s", hertz(p.ref), p.Device.Name, reach.text())
}

func (p *Planner) noSetting() error {
	requirement := p.design.requirement
	for _, stage := range p.design.chains[0].stages {
		if p.design.requirement == "" && stage.node != "" && stage.limits.bounded() {
			requirement += fmt.Sprintf("; the %s must be at %s", stage.node, stage.limits.text())
		}
	}
	return fault.New(fault.ErrNoSolution, "no setting of %s works from %s%s", p.Device.Name, hertz(p.ref), requirement)
}

// ratedFor returns the design with its output held to its rating, unless the target itself
// is above that.
func (d *design) ratedFor(ctx context.Context, target arith.Frac) *design {
	if !d.rating.bounded() || target.Cmp(ctx, d.rating.Hi) > 0 {
		return d
	}
	rated := *d
	rated.chains = nil
	for _, c := range d.chains {
		c.stages = slices.Clone(c.stages)
		last := &c.stages[len(c.stages)-1]
		last.limits = last.limits.intersect(ctx, d.rating)
		rated.chains = append(rated.chains, c)
	}
	return &rated
}

func (p *Planner) describe(ctx context.Context, s setting, target arith.Frac) Plan {
	plan := p.design.encode(ctx, s)
	plan.Frequency = s.output().Rat()
	for i, stage := range s.chain.stages {
		plan.Steps = append(plan.Steps, Step{stage.divides, s.values[i].Rat(), stage.node, s.frequencies[i].Rat()})
		if stage.divides && !s.values[i].IsInt() {
			plan.warn("a fractional divider is right only on average, so the output jitters")
		}
	}
	if !p.design.usualRef.contains(ctx, p.ref) {
		plan.warn("the reference is outside the usual " + p.design.usualRef.text())
	}
	if p.design.rating.bounded() && s.output().Cmp(ctx, p.design.rating.Hi) > 0 {
		plan.warn("this overclocks the chip, which is rated to " + hertz(p.design.rating.Hi))
	}
	switch {
	case p.Device.Serial && exceeds(ctx, s.absError, 2, target):
		plan.warn("the baud rate is more than 2% off, so the link may fail: choose another rate or clock")
	case !p.Device.Serial && exceeds(ctx, s.absError, 1, target):
		plan.warn("the output is more than 1% from the target")
	}
	return plan
}

func (p *Plan) warn(text string) { p.Warnings = append(p.Warnings, text) }

// set adds a register with the given name and value.
func (p *Plan) set(name string, value uint64) {
	p.Registers = append(p.Registers, Register{Name: name, Value: value})
}

// parts returns the value of stage as n + num/den, in lowest terms.
func (s setting) parts(stage int) (n, num, den uint64) {
	p := s.values[stage].Num.Uint64()
	q := s.values[stage].Den.Uint64()
	return p / q, p % q, q
}

// whole returns the value of a stage that has no fractions.
func (s setting) whole(stage int) uint64 { return s.values[stage].Num.Uint64() }

// leastDivisor returns the least whole divisor that brings f down to limit or below.
func leastDivisor(ctx context.Context, f arith.Frac, limit int64) int64 {
	return -f.Div(ctx, whole(-limit)).Floor(ctx).Int64()
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}
