package clock

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// A Plan is a setting of a device.
type Plan struct {
	Registers []Register
	Blocks    []Block
	Outputs   []Output // one for each target, in their order
	Idle      []Output // those that run though they have no target
	Figures   []Figure
	Warnings  []string
	Notes     []Note
}

// A Register is a value to write, or one that an encoded field beside it stands for.
type Register struct {
	Name  string
	Value uint64
	// HexDigits, unless 0, says that it packs several fields, and is best read in hexadecimal.
	HexDigits int
	// Text, unless empty, takes the place of Value: a name in C, or as these say a string or a decimal.
	Text              string
	Quoted, IsDecimal bool
	Last              bool // in a table it comes after the errors
}

// A Block is bytes to write from a register's address on.
type Block struct {
	Name    string
	Address int
	Bytes   []byte
}

// An Output is the way from the reference to one pin.
type Output struct {
	Name      string // empty if the device names none
	Steps     []Step
	Frequency *big.Rat
}

// A Step is one stage of a plan.
type Step struct {
	Name            string // of its value, if that has one
	Divides         bool
	Value           *big.Rat
	Node            string // the name of the frequency after it, if that has one
	Frequency       *big.Rat
	Least, Greatest *big.Rat // the limits of that frequency, if it has any
}

// A Figure is a fraction that describes a plan, as the sample point of a CAN bit does.
type Figure struct {
	Name  string
	Value *big.Rat
}

// A Note tells how to apply a plan.
type Note struct{ Label, Text string }

// describe returns the plan of the settings for each target.
func (p *Planner) describe(ctx context.Context, settings []setting) Plan {
	plan := p.design.encode(ctx, settings)
	if !p.design.usualRef.contains(ctx, p.ref) {
		plan.warn("the reference is outside the usual " + p.design.usualRef.text())
	}
	for _, s := range settings {
		plan.Outputs = append(plan.Outputs, s.describe())
		for i, stage := range s.chain.stages {
			if stage.divides && !stage.smooth && !s.values[i].IsInt() {
				plan.warn("a fractional divider is right only on average, so the output jitters")
			}
		}
		if rating := s.chain.output.rating; !rating.contains(ctx, s.output()) {
			plan.warn("this overclocks the chip, which is rated to " + hertz(rating.Hi))
		}
		switch {
		case p.Device.Serial && exceeds(ctx, s.absError, 2, s.target):
			plan.warn("the baud rate is more than 2% off, so the link may fail: choose another rate or clock")
		case !p.Device.Serial && exceeds(ctx, s.absError, 1, s.target):
			plan.warn("the output is more than 1% from the target")
		}
	}
	for _, s := range idleBeside(ctx, settings) {
		plan.Idle = append(plan.Idle, s.describe())
		if o := s.chain.output; !o.limits.contains(ctx, s.output()) {
			plan.warn(o.name + " has no target, and its divider cannot keep it within " + o.limits.text() + ": give it one with --out")
		}
	}
	return plan
}

func (s setting) describe() Output {
	o := Output{Name: s.chain.output.name, Frequency: s.output().Rat()}
	for i, stage := range s.chain.stages {
		step := Step{Name: stage.name, Divides: stage.divides, Value: s.values[i].Rat(), Node: stage.node, Frequency: s.frequencies[i].Rat()}
		limits := cmp.Or(stage.ownLimits, stage.limits)
		if limits.bounded() {
			step.Least, step.Greatest = limits.Lo.Rat(), limits.Hi.Rat()
			if limits.Lo == validFrequencies.Lo { // which stands for none
				step.Least = nil
			}
		}
		o.Steps = append(o.Steps, step)
	}
	return o
}

func (p *Plan) warn(text string) {
	if !slices.Contains(p.Warnings, text) {
		p.Warnings = append(p.Warnings, text)
	}
}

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

// denominator returns that of the value of stage. A lesser one repeats sooner, and so jitters less.
func (s setting) denominator(stage int) arith.Frac { return arith.Whole(s.values[stage].Den) }

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}
