package firmware

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

// The digits of a duty, a voltage or a time, and of a gain.
const (
	quantityDigits = 7
	gainDigits     = 3
)

// A setup is the timer that a document is about.
type setup struct {
	label
	*pwm.Planner
	modeBits []pwm.Register // for the channels in use
}

func (s *pwmSearch) setup() setup {
	return setup{label{s.name, s.request.Command}, s.planner, s.planner.Timer.SetupFor(len(s.targets))}
}

// A channel is the plan for one output of a timer, with its figures. Each error is the target
// less what the plan gives.
type channel struct {
	pwm.Plan
	dutyError         ask.Figure
	frequencyError    ask.Figure // absent with no frequency to aim at
	volts, voltsError ask.Figure // absent with no supply voltage
	pulse, pulseError ask.Figure // absent unless the target is a pulse width
	percent, high     ask.Figure // the duty, and the high time, of the best plans only
}

// pwmPlans are the best ways to give some targets, the best first. Each way has a plan for each
// channel. The other fields describe the best, and its first channel.
type pwmPlans struct {
	setup
	ways   [][]channel
	period ask.Figure // absent with no clock
	bits   float64    // its resolution
	// fixedError is the duty error that a fixed period would have. The ratio is the size of
	// that over the plan's own, where this is known not to be 0.
	fixedError, ratio ask.Figure
	gain              gainKind
	peaks             []pwm.Peak
	advice            []string
}

// A gainKind says how a plan compares with a fixed period.
type gainKind int

// The gains.
const (
	gainUnknown gainKind = iota // the target is too inexact to say, or the error undecided
	gainNone                    // the two errors are equal in size
	gainExact                   // the plan alone has no error
	gainByRatio                 // the plan is closer by the ratio
)

func (s *pwmSearch) planTargets(ctx context.Context) (*pwmPlans, error) {
	values, err := valuesOf(s.targets)
	if err != nil {
		return nil, err
	}
	ways, err := s.planner.Plans(ctx, values, cmp.Or(s.top, 1))
	if err != nil {
		return nil, err
	}
	fixed, err := s.planner.Fixed(ctx, values[0])
	if err != nil {
		return nil, err
	}
	betterMode, err := s.planner.BetterMode(ctx, values, ways[0])
	if err != nil {
		return nil, err
	}
	r := &pwmPlans{setup: s.setup(), bits: math.Log2(float64(ways[0][0].Steps))}
	r.advice = slices.DeleteFunc(append([]string{betterMode}, r.Timer.Advice...), func(advice string) bool { return advice == "" })
	if s.worstCase {
		r.peaks, err = s.findPeaks(ctx)
		if err != nil {
			return nil, err
		}
	}
	for _, way := range ways {
		channels := make([]channel, len(way))
		for i, plan := range way {
			channels[i] = s.describe(plan, s.targets[i])
		}
		r.ways = append(r.ways, channels)
	}
	r.describeBest(s.figures)
	s.weighGain(r, fixed)
	return r, nil
}

// describeBest adds the figures that only the best way has.
func (r *pwmPlans) describeBest(figures *ask.Rounder) {
	for i := range r.ways[0] {
		plan := &r.ways[0][i]
		duty := rational.FromRat(plan.Duty)
		plan.percent = figures.Round(duty.Mul(rational.FromInt64(100)), quantityDigits)
		if plan.Frequency != nil {
			period := rational.FromRat(new(big.Rat).Inv(plan.Frequency))
			r.period = figures.Round(period, quantityDigits)
			plan.high = figures.Round(duty.Mul(period), quantityDigits)
		}
	}
}

// weighGain compares the best plan of r with fixed, the best plan at a fixed period.
func (s *pwmSearch) weighGain(r *pwmPlans, fixed pwm.Plan) {
	best, target := r.ways[0][0], s.targets[0]
	fixedMiss := s.dutyError(fixed, target)
	if best.dutyError.Known() && best.dutyError.State != ask.Zero {
		r.ratio = s.figures.Round(fixedMiss.Div(best.dutyError.Value), gainDigits).Abs()
	}
	r.fixedError = s.figures.Round(fixedMiss, ask.ErrorDigits)
	switch {
	case s.equallyClose(best.Plan, fixed, target):
		r.gain = gainNone
	case best.dutyError.State == ask.Zero:
		r.gain = gainExact
	case r.ratio.Known():
		r.gain = gainByRatio
	}
}

// dutyError returns the duty that target stands for, less that of plan.
func (s *pwmSearch) dutyError(plan pwm.Plan, target rational.Number) rational.Number {
	if s.planner.Pulse {
		target = target.Mul(rational.FromRat(plan.Frequency))
	}
	return target.Sub(rational.FromRat(plan.Duty))
}

// equallyClose reports whether a and b miss target by the same amount. Unless they give the
// same output, that is a linear equation with rational coefficients, so target must be rational.
func (s *pwmSearch) equallyClose(a, b pwm.Plan, target rational.Number) bool {
	if a.Duty.Cmp(b.Duty) == 0 && (!s.planner.Pulse || a.Frequency.Cmp(b.Frequency) == 0) {
		return true
	}
	_, exact := target.Fraction()
	if !exact {
		return false
	}
	aSize, _ := s.dutyError(a, target).Abs().Fraction()
	bSize, _ := s.dutyError(b, target).Abs().Fraction()
	return aSize.Cmp(bSize) == 0
}

func (s *pwmSearch) describe(plan pwm.Plan, target rational.Number) channel {
	duty := rational.FromRat(plan.Duty)
	miss := s.dutyError(plan, target)
	described := channel{Plan: plan, dutyError: s.figures.Round(miss, ask.ErrorDigits)}
	if s.band != nil {
		offBy := s.band.ideal.Sub(rational.FromRat(plan.Frequency))
		described.frequencyError = s.figures.Round(offBy, ask.ErrorDigits)
	}
	if s.supply != nil {
		described.volts = s.figures.Round(duty.Mul(*s.supply), quantityDigits)
		described.voltsError = s.figures.Round(miss.Mul(*s.supply), ask.ErrorDigits)
	}
	if s.planner.Pulse {
		frequency := rational.FromRat(plan.Frequency)
		described.pulse = s.figures.Round(duty.Div(frequency), quantityDigits)
		described.pulseError = s.figures.Round(miss.Div(frequency), ask.ErrorDigits)
	}
	return described
}

// findPeaks returns the greatest errors over all duties.
func (s *pwmSearch) findPeaks(ctx context.Context) ([]pwm.Peak, error) {
	if s.planner.Prefer == pwm.PreferBalanced {
		s.request.Note("the ranking is balanced, so the peaks are those of the best fixed period; --prefer frequency or duty gives those of its plans")
	}
	return s.planner.Peaks(ctx)
}

// valuesOf returns numbers in the form that the planners take.
func valuesOf(numbers []rational.Number) (values []number.Value, _ error) {
	for _, x := range numbers {
		v, err := number.ValueOf(x)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}
