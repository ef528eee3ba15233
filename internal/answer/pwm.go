package answer

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/rational"
)

// The digits of a duty, a voltage or a time, and of a gain.
const (
	quantityDigits = 7
	gainDigits     = 3
)

// A Band is a frequency, or a range with that at its centre.
type Band struct {
	Ideal  rational.Number
	lo, hi *rational.Number
}

// NewBand returns a range, or one frequency if its ends are the same fraction.
func NewBand(ideal, lo, hi rational.Number) Band {
	width, exact := hi.Sub(lo).Fraction()
	if exact && width.Num().Sign() == 0 {
		return Band{Ideal: ideal}
	}
	return Band{ideal, &lo, &hi}
}

// NewPWMPlanner prepares a request for the band, which is nil for no frequency.
func NewPWMPlanner(ctx context.Context, r pwm.Request, band *Band) (*pwm.Planner, error) {
	var errs [3]error
	if band != nil {
		r.Ideal, errs[0] = number.ValueOf(band.Ideal)
		r.Lo, r.Hi = nil, nil
	}
	if band != nil && band.lo != nil {
		r.Lo, errs[1] = number.ValueOf(*band.lo)
		r.Hi, errs[2] = number.ValueOf(*band.hi)
	}
	err := cmp.Or(errs[:]...)
	if err != nil {
		return nil, err
	}
	p, err := pwm.NewPlanner(ctx, r)
	return p, pwm.WithOtherMode(ctx, r, err)
}

// A PWMRequest asks what a timer can do.
type PWMRequest struct {
	Label
	Planner *pwm.Planner
	Band    *Band            // that the planner is for
	Vdd     *rational.Number // the voltage of a high output
	Remarks []string         // on how the request was read

	Targets []rational.Number // the duty or the pulse width of each channel
	Top     int               // how many plans to list; by default one
	Sweep   *Sweep            // a table, in place of the targets
	Tones   []Band            // a table of the one target at these frequencies
	// WorstCase adds the peaks of the error to the plans.
	WorstCase bool
}

// Ask gives a table, the plans for the targets, or with none of those the peaks.
func (q PWMRequest) Ask(ctx context.Context) (Result, error) {
	switch {
	case q.Tones != nil:
		return Any(q.tones(ctx))
	case q.Sweep != nil:
		return Any(q.levels(ctx))
	case q.Targets != nil:
		return Any(q.plans(ctx))
	}
	r := &Peaks{remarks: q.remarks(), Setup: q.setup()}
	var err error
	r.Peaks, err = q.peaks(ctx, &r.remarks)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// A Setup is the timer that a result is about.
type Setup struct {
	Label
	Timer        pwm.Timer
	Inverted     bool
	Clock        *big.Rat // may be nil
	ClockAssumed bool
	Prefer       pwm.Preference
}

func (q PWMRequest) setup() Setup {
	p := q.Planner
	return Setup{q.Label, p.Timer, p.Invert, p.Clock, p.AssumesClock(), p.Prefer}
}

func (q PWMRequest) remarks() (r remarks) {
	for _, text := range q.Remarks {
		r.note(Remark, text)
	}
	// A single plan says so itself.
	if q.Planner.AssumesClock() && (q.Sweep != nil || q.Tones != nil) {
		r.note(Remark, "the clock is assumed to be "+q.Planner.Clock.RatString()+" Hz: --clock sets another")
	}
	return r
}

// A Plan is a setting of a timer for one channel, with its figures. Each error is the target
// less what the plan gives.
type Plan struct {
	pwm.Plan
	DutyError         Figure
	FrequencyError    Figure // absent with no frequency to aim at
	Volts, VoltsError Figure // absent with no Vdd
	Pulse, PulseError Figure // absent unless the target is a pulse width
	Percent, High     Figure // the duty, and the high time, of the best plans only
}

// Plans are the best ways to give some targets, the best first. Each way has a plan for each
// channel. The other fields describe the best, and its first channel.
type Plans struct {
	remarks
	Setup
	Ways   [][]Plan
	Period Figure  // absent with no clock
	Bits   float64 // its resolution
	// FixedError is the duty error that a fixed period would have. Ratio is the size of
	// that over the plan's own, where this is known not to be 0.
	FixedError, Ratio Figure
	Gain              Gain
	Peaks             []pwm.Peak
	Advice            []string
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

func unwrapAll(numbers []rational.Number) (values []number.Value, _ error) {
	for _, x := range numbers {
		v, err := number.ValueOf(x)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}

func (q PWMRequest) plans(ctx context.Context) (*Plans, error) {
	values, err := unwrapAll(q.Targets)
	if err != nil {
		return nil, err
	}
	ways, err := q.Planner.Plans(ctx, values, cmp.Or(q.Top, 1))
	if err != nil {
		return nil, err
	}
	fixed, err := q.Planner.Fixed(ctx, values[0])
	if err != nil {
		return nil, err
	}
	betterMode, err := q.Planner.BetterMode(ctx, values, ways[0])
	if err != nil {
		return nil, err
	}
	r := &Plans{remarks: q.remarks(), Setup: q.setup(), Bits: math.Log2(float64(ways[0][0].Steps))}
	r.Advice = slices.DeleteFunc([]string{betterMode, r.Timer.Advice}, func(advice string) bool { return advice == "" })
	if q.WorstCase {
		r.Peaks, err = q.peaks(ctx, &r.remarks)
		if err != nil {
			return nil, err
		}
	}
	figures := &rounder{ctx: ctx, remarks: &r.remarks}
	for _, way := range ways {
		channels := make([]Plan, len(way))
		for i, plan := range way {
			channels[i] = q.describe(figures, plan, q.Targets[i])
		}
		r.Ways = append(r.Ways, channels)
	}
	r.describeBest(figures)
	q.weighGain(figures, r, fixed)
	return r, figures.err
}

// describeBest adds the figures that only the best way has.
func (r *Plans) describeBest(figures *rounder) {
	for i := range r.Ways[0] {
		plan := &r.Ways[0][i]
		duty := rational.FromRat(plan.Duty)
		plan.Percent = figures.round(duty.Mul(rational.FromInt64(100)), quantityDigits)
		if plan.Frequency != nil {
			period := rational.FromRat(new(big.Rat).Inv(plan.Frequency))
			r.Period = figures.round(period, quantityDigits)
			plan.High = figures.round(duty.Mul(period), quantityDigits)
		}
	}
}

// weighGain compares the best plan with that of a fixed period.
func (q PWMRequest) weighGain(figures *rounder, r *Plans, fixed pwm.Plan) {
	best, target := r.Ways[0][0], q.Targets[0]
	fixedMiss := q.miss(fixed, target)
	if best.DutyError.Known() && best.DutyError.State != Zero {
		r.Ratio = figures.round(fixedMiss.Div(best.DutyError.Value), gainDigits).abs()
	}
	r.FixedError = figures.round(fixedMiss, errorDigits)
	switch {
	case q.equallyClose(best.Plan, fixed, target):
		r.Gain = GainNone
	case best.DutyError.State == Zero:
		r.Gain = GainExact
	case r.Ratio.Known():
		r.Gain = GainByRatio
	}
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
	if q.Band != nil {
		offBy := q.Band.Ideal.Sub(rational.FromRat(plan.Frequency))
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

// Peaks are the greatest errors over all duties.
type Peaks struct {
	remarks
	Setup
	Peaks []pwm.Peak
}

func (q PWMRequest) peaks(ctx context.Context, r *remarks) ([]pwm.Peak, error) {
	if q.Planner.Prefer == pwm.PreferBalanced {
		r.note(Remark, "the ranking is balanced, so the peaks are those of the best fixed period; --prefer frequency or duty gives those of its plans")
	}
	return q.Planner.Peaks(ctx)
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
