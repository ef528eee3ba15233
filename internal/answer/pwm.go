package answer

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/rational"
)

// The digits of a duty, a voltage or a time, and of a gain.
const (
	quantityDigits = 7
	gainDigits     = 3
)

// A PWMRequest asks what a timer can do. Each of its methods is one question.
type PWMRequest struct {
	Planner *pwm.Planner
	Vdd     *rational.Number // the voltage of a high output
	// WorstCase adds the peaks of the error to the plans.
	WorstCase bool
}

// A Setup is the timer that a result is about.
type Setup struct {
	Timer    pwm.Timer
	Inverted bool
}

func (q PWMRequest) setup() Setup { return Setup{q.Planner.Timer, q.Planner.Invert} }

// A Plan is a setting of a timer, with its figures. Each error is the target less what
// the plan gives.
type Plan struct {
	pwm.Plan
	DutyError         Figure
	FrequencyError    Figure // absent with no frequency to aim at
	Volts, VoltsError Figure // absent with no Vdd
	Pulse, PulseError Figure // absent unless the target is a pulse width
}

// Plans are the best plans for one target, the best first. The other fields describe the best.
type Plans struct {
	remarks
	Setup
	Plans   []Plan
	Percent Figure  // its duty
	Bits    float64 // its resolution
	// FixedError is the duty error that a fixed period would have. Ratio is the size of
	// that over the plan's own, where this is known not to be 0.
	FixedError, Ratio Figure
	Gain              Gain
	Peaks             []pwm.Peak
}

// A Gain says how a plan compares with a fixed period.
type Gain int

// The gains.
const (
	GainUnknown Gain = iota // the target is too inexact to say, or the error undecided
	GainNone                // the two errors are equal in size
	GainExact               // the plan alone has no error
	GainByRatio             // the plan is closer by the Ratio
)

// Plans gives the top plans, by default one, for a duty or a pulse width.
func (q PWMRequest) Plans(ctx context.Context, target rational.Number, top int) (*Plans, error) {
	value, err := number.Unwrap(target)
	if err != nil {
		return nil, err
	}
	found, err := q.Planner.Plans(ctx, value, cmp.Or(top, 1))
	if err != nil {
		return nil, err
	}
	fixed, err := q.Planner.Fixed(ctx, value)
	if err != nil {
		return nil, err
	}
	r := &Plans{Setup: q.setup(), Bits: math.Log2(float64(found[0].Steps))}
	if q.WorstCase {
		r.Peaks, err = q.Planner.Peaks(ctx)
		if err != nil {
			return nil, err
		}
	}
	figures := &rounder{ctx: ctx, remarks: &r.remarks}
	for _, plan := range found {
		r.Plans = append(r.Plans, q.describe(figures, plan, target))
	}
	best := r.Plans[0]
	fixedMiss := q.miss(fixed, target)
	if best.DutyError.Known() && best.DutyError.State != Zero {
		r.Ratio = figures.round(fixedMiss.Div(best.DutyError.Value), gainDigits).abs()
	}
	r.FixedError = figures.round(fixedMiss, errorDigits)
	r.Percent = figures.round(rational.FromRat(best.Duty).Mul(rational.FromInt64(100)), quantityDigits)
	switch {
	case q.equallyClose(best.Plan, fixed, target):
		r.Gain = GainNone
	case best.DutyError.State == Zero:
		r.Gain = GainExact
	case r.Ratio.Known():
		r.Gain = GainByRatio
	}
	return r, figures.err
}

// miss returns the target duty less that of the plan.
func (q PWMRequest) miss(plan pwm.Plan, target rational.Number) rational.Number {
	if q.Planner.Pulse {
		target = target.Mul(rational.FromRat(plan.Frequency))
	}
	return target.Sub(rational.FromRat(plan.Duty))
}

// equallyClose reports whether two plans have errors of one size. Plans that give the same
// have. For others that is an equation with rational coefficients, which no other target
// than a rational can meet.
func (q PWMRequest) equallyClose(a, b pwm.Plan, target rational.Number) bool {
	if a.Duty.Cmp(b.Duty) == 0 && (!q.Planner.Pulse || a.Frequency.Cmp(b.Frequency) == 0) {
		return true
	}
	_, exact := target.Fraction()
	if !exact {
		return false
	}
	aSize, _ := q.miss(a, target).Abs().Fraction()
	bSize, _ := q.miss(b, target).Abs().Fraction()
	return aSize.Cmp(bSize) == 0
}

func (q PWMRequest) describe(figures *rounder, plan pwm.Plan, target rational.Number) Plan {
	duty := rational.FromRat(plan.Duty)
	miss := q.miss(plan, target)
	described := Plan{Plan: plan, DutyError: figures.round(miss, errorDigits)}
	ideal := q.Planner.Ideal()
	if ideal != nil {
		offBy := rational.FromRat(ideal).Sub(rational.FromRat(plan.Frequency))
		described.FrequencyError = figures.round(offBy, errorDigits)
	}
	if q.Vdd != nil {
		described.Volts = figures.round(duty.Mul(*q.Vdd), quantityDigits)
		described.VoltsError = figures.round(miss.Mul(*q.Vdd), errorDigits)
	}
	if q.Planner.Pulse {
		frequency := rational.FromRat(plan.Frequency)
		described.Pulse = figures.round(duty.Div(frequency), quantityDigits)
		described.PulseError = figures.round(miss.Div(frequency), errorDigits)
	}
	return described
}

// A rounder makes many figures for one result, and keeps the first error.
type rounder struct {
	ctx     context.Context
	remarks *remarks
	err     error
}

func (r *rounder) round(x rational.Number, digits int) Figure {
	f, err := r.remarks.figure(r.ctx, x, digits)
	r.err = cmp.Or(r.err, err)
	return f
}

// Levels are the best plans for evenly spaced duties from 0 to 1.
type Levels struct {
	remarks
	Setup
	Levels []Level
}

// A Level is the best plan for the duty Target.
type Level struct {
	Plan
	Target *big.Rat
}

// Levels plans so many duties.
func (q PWMRequest) Levels(ctx context.Context, count int) (*Levels, error) {
	plans, err := q.Planner.Table(ctx, count)
	if err != nil {
		return nil, err
	}
	r := &Levels{Setup: q.setup(), Levels: make([]Level, count)}
	figures := &rounder{ctx: ctx, remarks: &r.remarks}
	for i, plan := range plans {
		target := big.NewRat(int64(i), int64(count-1))
		r.Levels[i] = Level{q.describe(figures, plan, rational.FromRat(target)), target}
		for _, warning := range plan.Warnings {
			r.note(Warning, warning)
		}
	}
	return r, figures.err
}

// Peaks are the greatest errors over all duties.
type Peaks struct {
	remarks
	Setup
	Peaks []pwm.Peak
}

// Peaks finds them.
func (q PWMRequest) Peaks(ctx context.Context) (*Peaks, error) {
	peaks, err := q.Planner.Peaks(ctx)
	if err != nil {
		return nil, err
	}
	return &Peaks{Setup: q.setup(), Peaks: peaks}, nil
}

// Samples gives the error across all duties, for a picture.
func (q PWMRequest) Samples(ctx context.Context) ([]pwm.Sample, error) {
	const stretches = 1200
	return q.Planner.Curve(ctx, stretches)
}

// Timers lists every timer in each of its modes.
type Timers struct {
	remarks
	Timers []pwm.Timer
}

// AllTimers returns the list.
func AllTimers() *Timers { return &Timers{Timers: pwm.Timers(pwm.Options{})} }
