package pwm

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm/datafile"
)

// A Plan is a setting of the registers for one channel, and exactly what it gives.
type Plan struct {
	Registers []Register
	Encodings []Encoding // set only if the vendor's driver takes other values than the registers hold
	Steps     uint64
	Active    uint64   // the steps for which the output is high
	Duty      *big.Rat // at the output
	Frequency *big.Rat // nil with no clock
	Warnings  []string

	divider uint64
}

// An Encoding is a plan as the registers hold it, or as a driver takes it.
type Encoding struct {
	Name   string
	Values []Register
}

// SharesPeriod reports whether p and q differ in nothing but the duty.
func (p Plan) SharesPeriod(q Plan) bool { return p.Steps == q.Steps && p.divider == q.divider }

// highSteps returns for how many of n steps the output is high, with k active.
func (p *Planner) highSteps(n, k uint64) uint64 {
	if p.Invert {
		return n - k
	}
	return k
}

func (p *Planner) plan(ctx context.Context, s setting) Plan {
	values := p.Timer.valuesAt(s)
	plan := Plan{Registers: p.Timer.registers(values), Steps: s.n, Active: p.highSteps(s.n, s.k), divider: s.divider}
	plan.Warnings = datafile.Applying(p.Timer.warnings, values)
	plan.Duty = whole(plan.Active).Div(ctx, whole(s.n)).Rat()
	if p.Clock != nil {
		plan.Frequency = p.frequency(ctx, s.product()).Rat()
	}
	return plan
}

// plans returns the plan of each channel, with its warnings.
func (p *Planner) plans(ctx context.Context, c choice, targets []number.Value, remedies remedies) []Plan {
	plans := make([]Plan, len(targets))
	// It takes a search of its own, and is the same for every channel.
	remedy := sync.OnceValue(func() string { return remedies.find(ctx, targets) })
	for i, target := range targets {
		s := c.setting(i)
		plan := p.plan(ctx, s)
		plan.Warnings = append(p.periodWarnings(s, len(targets)), plan.Warnings...)
		end := p.endWarning(ctx, s, target)
		if end != "" {
			plan.Warnings = append(plan.Warnings, end)
		} else if p.isFarFromTarget(ctx, s, target) {
			plan.Warnings = append(plan.Warnings, "the duty is far from the target: "+remedy())
		}
		if p.Timer.ledc != nil {
			p.addLEDCEncodings(&plan, s)
		}
		plans[i] = plan
	}
	return plans
}

func (p *Planner) periodWarnings(s setting, channels int) (warnings []string) {
	if s.divider%p.Timer.unit != 0 {
		warnings = append(warnings, "the divider is fractional: the frequency is right only on average, and edges jitter by one clock")
	}
	if p.oneFrequency() && !p.near(s.product()) {
		warning := "the frequency is more than 1% from the target"
		if p.Steps != 0 || p.Prescale != nil {
			warning += ": --steps and --prescale limit the frequencies within reach"
		}
		warnings = append(warnings, warning)
	}
	outputs := p.Timer.outputs
	if outputs != 0 && channels > outputs {
		warnings = append(warnings, fmt.Sprintf("%d channels are more than the %d of one such timer in this mode: the rest need another, with the same period; "+
			"a name that ends in _%d or above is no register of this timer, but a value for the other", channels, outputs, outputs+1))
	}
	return warnings
}

// endWarning returns a warning if the target is 0% or 100%, and the timer cannot give that.
func (p *Planner) endWarning(ctx context.Context, s setting, target number.Value) string {
	x, exact := target.(number.Rational)
	if !exact {
		return ""
	}
	duty := x.Frac
	if p.Pulse {
		duty = duty.Mul(ctx, p.frequency(ctx, s.product()))
	}
	empty, full := "0%", "100%"
	wantsEmpty, wantsFull := duty.Sign() == 0, duty.Num.Cmp(duty.Den) >= 0
	if p.Invert {
		empty, full = full, empty
		wantsEmpty, wantsFull = wantsFull, wantsEmpty
	}
	switch {
	case wantsEmpty && s.k > 0:
		return empty + " is out of reach in this mode, where a compare value of 0 still gives a spike of one tick: " +
			"for a true " + empty + ", use --mode phase-correct, disconnect the pin from the timer, or invert the output and set the compare value to TOP"
	case wantsFull && s.k < s.n:
		return full + " is out of reach at the longest period, as the compare register cannot hold it: " +
			"allow a shorter period, or drive the pin directly"
	}
	return ""
}
