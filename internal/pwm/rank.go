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

// The bounds on the runners-up that are listed, and on the channels that share a period.
const (
	MaxPlans    = 100
	MaxChannels = 64
)

// A choice is a divider and a period, with the active steps of each channel.
type choice struct {
	divider, n uint64
	ks         []uint64
}

func (c choice) setting(channel int) setting { return setting{c.divider, c.n, c.ks[channel]} }

// Plans returns the count best ways to give the targets, which are the duties or the pulse
// widths of channels with one period. Each way has a plan for each channel.
func (p *Planner) Plans(ctx context.Context, targets []number.Value, count int) ([][]Plan, error) {
	return work.Try(ctx, func() ([][]Plan, error) {
		switch {
		case count > MaxPlans:
			return nil, fault.New(fault.ErrTooLarge, "at most %d plans can be listed", MaxPlans)
		case len(targets) > MaxChannels:
			return nil, fault.New(fault.ErrTooLarge, "at most %d channels can share a period", MaxChannels)
		}
		choices, err := p.best(ctx, targets, count)
		if err != nil {
			return nil, err
		}
		remedies := newRemedies(ctx, p)
		ways := make([][]Plan, len(choices))
		for i, c := range choices {
			ways[i] = p.plans(ctx, c, targets, remedies)
		}
		return ways, nil
	})
}

// Fixed returns the plan that a fixed period would give, without warnings.
func (p *Planner) Fixed(ctx context.Context, target number.Value) (Plan, error) {
	return work.Try(ctx, func() (Plan, error) {
		fixed, err := p.fixedPeriod(ctx)
		if err != nil {
			return Plan{}, err
		}
		choices, err := fixed.best(ctx, []number.Value{target}, 1)
		if err != nil {
			return Plan{}, err
		}
		return p.plan(ctx, choices[0].setting(0)), nil
	})
}

// best returns the count best choices. One duty has a shortcut by continued fractions,
// unless its error is weighed against the frequency's.
func (p *Planner) best(ctx context.Context, targets []number.Value, count int) ([]choice, error) {
	for _, target := range targets {
		err := p.checkTarget(ctx, target)
		if err != nil {
			return nil, err
		}
	}
	if len(targets) > 1 || p.Pulse || p.Prefer == PreferBalanced || p.Ideal != nil && isIrrational(p.Ideal) {
		return p.search(ctx, targets, count)
	}
	windows := p.windows(ctx, count)
	rankAt := func(duty arith.Frac) ([]setting, error) { return p.rank(ctx, windows, duty, count), nil }
	settings, err := number.Throughout(ctx, targets[0], bracketBits, "the best plan", rankAt, slices.Equal)
	choices := make([]choice, len(settings))
	for i, s := range settings {
		choices[i] = choice{s.divider, s.n, []uint64{s.k}}
	}
	return choices, err
}

// ErrOverfull is the error for a duty or a pulse width that is more than a period.
var ErrOverfull = invalid("more than a period")

// checkTarget refuses a duty, or a pulse width, that does not fit a period.
func (p *Planner) checkTarget(ctx context.Context, target number.Value) (err error) {
	rule := "the duty must be from 0 to 1, or 0% to 100%"
	if p.Pulse {
		rule = "the pulse must be from 0 to one period"
		target, err = number.Mul(ctx, target, p.Ideal)
		if err != nil {
			return err
		}
	}
	fromEmpty, emptyErr := number.CmpFrac(ctx, target, whole(0))
	fromFull, fullErr := number.CmpFrac(ctx, target, whole(1))
	switch {
	case emptyErr == nil && fromEmpty < 0:
		return invalid("%s", rule)
	case fullErr == nil && fromFull > 0:
		return fault.New(ErrOverfull, "%s", rule)
	}
	return cmp.Or(emptyErr, fullErr)
}

// A scored setting has its two errors, in the order in which they count.
type scored struct {
	setting
	first, second arith.Frac
}

func (p *Planner) score(ctx context.Context, s setting, target arith.Frac) scored {
	dutyError := s.duty().Frac(ctx).Sub(ctx, target).Abs()
	frequencyError := p.frequencyError(ctx, s.product())
	if p.Prefer == PreferFrequency {
		return scored{s, frequencyError, dutyError}
	}
	return scored{s, dutyError, frequencyError}
}

// rank returns the count best settings in the windows, for a rational duty.
func (p *Planner) rank(ctx context.Context, windows []window, duty arith.Frac, count int) []setting {
	// Only the end of a bracket is outside these bounds.
	target := duty
	if target.Sign() < 0 {
		target = whole(0)
	}
	if target.Num.Cmp(target.Den) > 0 {
		target = whole(1)
	}
	if p.Invert {
		target = whole(1).Sub(ctx, target)
	}
	var all []scored
	for _, w := range windows {
		for _, s := range w.best(ctx, target, count) {
			all = append(all, p.score(ctx, s, target))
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
