package pwm

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// isFarFromTarget reports whether s is proven to miss target by more than 1% of
// the period, or by more than a tenth of the high or the low time that is wanted.
func (p *Planner) isFarFromTarget(ctx context.Context, s setting, target number.Value) bool {
	high := int64(p.highSteps(s.n, s.k))
	low := int64(s.n) - high
	n := int64(s.n)
	// A target of x steps is served well enough if x is within n/100 of high, if high is from
	// 0.9x to 1.1x, and if low is likewise near n − x. In 9900ths of a step, since 9900 is a
	// multiple of 100, 9 and 11, each of those bounds on x is whole.
	least := max(9900*high-99*n, 9000*high, 9900*n-11000*low)
	most := min(9900*high+99*n, 11000*high, 9900*n-9000*low)
	side := func(bound int64) int {
		x := arith.SmallFrac(bound, 1).Div(ctx, whole(9900*s.n))
		if p.Pulse {
			x = x.Div(ctx, p.frequency(ctx, s.product()))
		}
		sign, _ := number.CmpFrac(ctx, target, x) // 0 if undecided
		return sign
	}
	return side(least) < 0 || side(most) > 0
}

// A remedy is a change of the request, which may bring a duty nearer.
type remedy struct {
	advice  string
	planner func() (*Planner, error)
}

// remedies are those worth trying for a planner, and what to say if none works.
type remedies struct {
	changes  []remedy
	fallback string
}

func newRemedies(ctx context.Context, p *Planner) (r remedies) {
	offer := func(advice string, change func(*Request)) {
		request := p.asked
		change(&request)
		planner := sync.OnceValues(func() (*Planner, error) { return NewPlanner(ctx, request) })
		r.changes = append(r.changes, remedy{advice, planner})
	}
	if p.Prefer == PreferFrequency {
		offer("--prefer balanced trades frequency accuracy for a closer duty", func(r *Request) { r.Prefer = PreferBalanced })
	}
	if p.Prefer != PreferDuty {
		offer("--prefer duty trades frequency accuracy for a closer duty", func(r *Request) { r.Prefer = PreferDuty })
	}
	if p.Steps != 0 {
		offer("a closer duty is possible without --steps", func(r *Request) { r.Steps = 0 })
	}
	if p.Prescale != nil {
		offer("a closer duty is possible without --prescale", func(r *Request) { r.Prescale = nil })
	}
	r.fallback = "more steps need another --timer, or more --bits"
	if p.Ideal != nil && p.allowed.centre/p.Timer.dividers.least() < p.Timer.steps.greatest() {
		r.fallback = "a lower --freq or a faster --clock gives more steps, and --prefer duty with a wider --freq-tol lets the period vary"
	}
	return r
}

// find returns the advice of the first remedy with which no target is missed widely.
func (r remedies) find(ctx context.Context, targets []number.Value) string {
	for _, change := range r.changes {
		p, err := change.planner()
		if err == nil && p.serves(ctx, targets) {
			return change.advice
		}
	}
	return r.fallback
}

func (p *Planner) serves(ctx context.Context, targets []number.Value) bool {
	best, err := p.best(ctx, targets, 1)
	if err != nil {
		return false
	}
	for i, target := range targets {
		if p.isFarFromTarget(ctx, best[0].setting(i), target) {
			return false
		}
	}
	return true
}

// otherModes yields the flag of each other mode that can meet the request, with its planner.
func (r Request) otherModes(ctx context.Context) iter.Seq2[string, *Planner] {
	return func(yield func(string, *Planner) bool) {
		for _, sibling := range r.Timer.siblings {
			other := r
			other.Timer = sibling.timer
			p, err := NewPlanner(ctx, other)
			if err == nil && !yield(sibling.flag, p) {
				return
			}
		}
	}
}

// WithOtherMode adds to the failure of a request the mode that can meet it, if there is one.
func WithOtherMode(ctx context.Context, r Request, err error) error {
	if !errors.Is(err, fault.ErrNoSolution) {
		return err
	}
	for flag := range r.otherModes(ctx) {
		return fmt.Errorf("%w; %s reaches it", err, flag)
	}
	return err
}

// BetterMode returns advice if another mode does much better than the plans, which are those
// of the targets. It compares the larger of the two errors, roughly.
func (p *Planner) BetterMode(ctx context.Context, targets []number.Value, plans []Plan) (string, error) {
	const (
		negligible = 1e-4
		much       = 5
	)
	return work.Try(ctx, func() (string, error) {
		own := p.approximateError(ctx, targets, plans)
		if own <= negligible {
			return "", nil
		}
		for flag, other := range p.asked.otherModes(ctx) {
			ways, err := other.Plans(ctx, targets, 1)
			if err == nil && other.approximateError(ctx, targets, ways[0])*much <= own {
				return flag + " comes much nearer", nil
			}
		}
		return "", nil
	})
}

// approximateError returns the largest error of the plans. A frequency in a range has none.
func (p *Planner) approximateError(ctx context.Context, targets []number.Value, plans []Plan) (worst float64) {
	if p.oneFrequency() {
		worst = math.Abs(fracOf(plans[0].Frequency).Div(ctx, p.ideal).Float64() - 1)
	}
	for i, target := range targets {
		// An error leaves the figure as it is.
		_ = number.Bracket(ctx, target, bracketBits, "the error", func(duty, _ arith.Frac) bool {
			if p.Pulse {
				duty = duty.Mul(ctx, fracOf(plans[i].Frequency))
			}
			worst = max(worst, math.Abs(duty.Sub(ctx, fracOf(plans[i].Duty)).Float64()))
			return true
		})
	}
	return worst
}
