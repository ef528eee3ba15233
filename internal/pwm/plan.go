package pwm

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/number"
)

// A Plan is a setting of the registers, and exactly what it gives.
type Plan struct {
	Registers []Register
	Steps     uint64
	Active    uint64   // the steps for which the output is high
	Duty      *big.Rat // at the output
	Frequency *big.Rat // nil with no clock
	Warnings  []string
}

func (p *Planner) plan(ctx context.Context, s setting, target number.Value) Plan {
	plan := Plan{Registers: p.Timer.registers(s.divider, s.n, s.k), Steps: s.n, Active: s.k}
	if p.Invert {
		plan.Active = s.n - s.k
	}
	plan.Duty = whole(plan.Active).Div(ctx, whole(s.n)).Rat()
	if p.Clock != nil {
		plan.Frequency = p.frequency(ctx, s.product()).Rat()
	}
	plan.Warnings = p.warnings(ctx, s, target)
	return plan
}

func (p *Planner) warnings(ctx context.Context, s setting, target number.Value) (warnings []string) {
	if s.divider%p.Timer.unit != 0 {
		warnings = append(warnings, "the divider is fractional: the frequency is right only on average, and edges jitter by one clock")
	}
	if p.tuned && !p.near(ctx, s.product()) {
		warnings = append(warnings, "the frequency is more than 1% from the target")
	}
	x, exact := target.(number.Rational)
	if !exact {
		return warnings
	}
	empty, full := "0%", "100%"
	if p.Invert {
		empty, full = full, empty
	}
	aim := p.aim(ctx, x.Frac, s.product())
	switch {
	case aim.Sign() == 0 && s.k > 0:
		warnings = append(warnings, empty+" is out of reach in this mode, where a compare value of 0 still gives a spike of one tick: "+
			"for a true "+empty+", disconnect the pin from the timer, or invert the output and set the compare value to TOP")
	case aim.Num.Cmp(aim.Den) == 0 && s.k < s.n:
		warnings = append(warnings, full+" is out of reach at the longest period, as the compare register cannot hold it: "+
			"allow a shorter period, or drive the pin directly")
	}
	return warnings
}
