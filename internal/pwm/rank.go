package pwm

import (
	"cmp"
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxPlans bounds the runners-up that are listed.
const MaxPlans = 100

// Plans returns the count best plans for the target, a duty or a pulse width.
func (p *Planner) Plans(ctx context.Context, target number.Value, count int) ([]Plan, error) {
	return work.Try(ctx, func() ([]Plan, error) {
		if count > MaxPlans {
			return nil, fault.New(fault.ErrTooLarge, "at most %d plans can be listed", MaxPlans)
		}
		return p.best(ctx, p.windows(ctx, count), target, count)
	})
}

// Fixed returns the plan that a fixed period would give: the one at the ideal
// frequency with the most steps, or with no frequency the longest.
func (p *Planner) Fixed(ctx context.Context, target number.Value) (Plan, error) {
	return work.Try(ctx, func() (Plan, error) {
		plans, err := p.best(ctx, []window{p.fixedWindow(ctx)}, target, 1)
		if err != nil {
			return Plan{}, err
		}
		return plans[0], nil
	})
}

// best returns the count best plans in the windows, for a target of any kind.
func (p *Planner) best(ctx context.Context, windows []window, target number.Value, count int) ([]Plan, error) {
	err := p.checkTarget(ctx, target)
	if err != nil {
		return nil, err
	}
	rankAt := func(x arith.Frac) ([]setting, error) {
		if x.Sign() < 0 { // only the end of a bracket
			x = whole(0)
		}
		return p.rank(ctx, windows, x, count), nil
	}
	settings, err := number.Throughout(ctx, target, 256, "the best plan", rankAt, slices.Equal)
	if err != nil {
		return nil, err
	}
	plans := make([]Plan, len(settings))
	for i, s := range settings {
		plans[i] = p.plan(ctx, s, target)
	}
	return plans, nil
}

// checkTarget refuses a duty, or a pulse width, that does not fit a period.
func (p *Planner) checkTarget(ctx context.Context, target number.Value) error {
	full := whole(1)
	rule := "the duty must be from 0 to 1, or 0% to 100%"
	if p.Pulse {
		full = p.ideal.Inv()
		rule = "the pulse must be from 0 to one period"
	}
	fromEmpty, emptyErr := number.CmpFrac(ctx, target, whole(0))
	fromFull, fullErr := number.CmpFrac(ctx, target, full)
	if emptyErr == nil && fromEmpty < 0 || fullErr == nil && fromFull > 0 {
		return invalid("%s", rule)
	}
	return cmp.Or(emptyErr, fullErr)
}

// aim returns the duty that the registers should hold, at the given product.
func (p *Planner) aim(ctx context.Context, target arith.Frac, product uint64) arith.Frac {
	if p.Pulse {
		target = target.Mul(ctx, p.frequency(ctx, product))
	}
	if target.Num.Cmp(target.Den) > 0 {
		target = whole(1)
	}
	if p.Invert {
		return whole(1).Sub(ctx, target)
	}
	return target
}

// A scored setting has its two errors, in the order in which they count.
type scored struct {
	setting
	first, second arith.Frac
}

func (p *Planner) score(ctx context.Context, s setting, aim arith.Frac) scored {
	dutyError := s.duty().Frac(ctx).Sub(ctx, aim).Abs()
	frequencyError := p.offBy(ctx, s.product())
	if p.tuned {
		return scored{s, frequencyError, dutyError}
	}
	return scored{s, dutyError, frequencyError}
}

// rank returns the count best settings in the windows, for a rational target.
func (p *Planner) rank(ctx context.Context, windows []window, target arith.Frac, count int) []setting {
	var all []scored
	for _, w := range windows {
		aim := p.aim(ctx, target, w.lo)
		for _, s := range w.best(ctx, aim, count) {
			all = append(all, p.score(ctx, s, aim))
		}
	}
	slices.SortFunc(all, func(a, b scored) int {
		return cmp.Or(
			a.first.Cmp(ctx, b.first),
			a.second.Cmp(ctx, b.second),
			cmp.Compare(b.n, a.n),
			cmp.Compare(a.divider, b.divider),
			cmp.Compare(a.k, b.k))
	})
	settings := make([]setting, len(all))
	for i, c := range all {
		settings[i] = c.setting
	}
	settings = distinct(settings)
	return settings[:min(len(settings), count)]
}
