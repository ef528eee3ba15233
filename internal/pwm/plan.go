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
	warn := func(condition bool, warning string) {
		if condition {
			plan.Warnings = append(plan.Warnings, warning)
		}
	}
	warn(s.divider%p.Timer.unit != 0, "the divider is fractional: the frequency is right only on average, and edges jitter by one clock")
	warn(p.tuned && !p.near(ctx, s.product()), "the frequency is more than 1% from the target")
	if x, ok := target.(number.Rational); ok {
		aim, empty, full := p.aim(ctx, x.Frac, s.product()), "0%", "100%"
		if p.Invert {
			empty, full = full, empty
		}
		warn(aim.Sign() == 0 && s.k > 0,
			empty+" is out of reach in this mode, where a compare value of 0 still gives a spike of one tick: for a true "+empty+
				", disconnect the pin from the timer, or invert the output and set the compare value to TOP")
		warn(aim.Num.Cmp(aim.Den) == 0 && s.k < s.n,
			full+" is out of reach at the longest period, as the compare register cannot hold it: allow a shorter period, or drive the pin directly")
	}
	return plan
}

// Ideal returns the frequency asked for, or the centre of the range, or nil.
func (p *Planner) Ideal() *big.Rat {
	if p.Lo == nil {
		return nil
	}
	return p.ideal.Rat()
}
