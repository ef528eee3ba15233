package param

import (
	"context"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// PWM holds the parameters of a timer. An empty text was not given.
type PWM struct {
	Timer, Mode          string
	Options              pwm.Options
	Clock, Freq, FreqTol string
	Volts, Vdd, Pulse    string
	MinSteps             int
	Invert               bool
	// Parser reads the quantities. Its Inexact concerns the target alone.
	Parser rational.Parser
}

// Request reads all but the target, and prepares the planner.
func (p PWM) Request(ctx context.Context) (q answer.PWMRequest, err error) {
	p.Parser.Inexact = false
	r := pwm.Request{MinSteps: uint64(p.MinSteps), Invert: p.Invert, Pulse: p.Pulse != ""}
	r.Timer, err = pwm.Find(p.Timer, p.Mode, p.Options)
	if err != nil {
		return q, err
	}
	if p.Clock != "" {
		r.Clock, err = p.hertz(ctx, "--clock", p.Clock, 0)
		if err != nil {
			return q, err
		}
	}
	r.Lo, r.Hi, err = p.frequencies(ctx, r.Clock != nil || r.Timer.Clock != 0)
	if err != nil {
		return q, err
	}
	q.Planner, err = pwm.NewPlanner(ctx, r)
	if err != nil {
		return q, err
	}
	q.Vdd, err = p.supply(ctx)
	return q, err
}

// Target returns the pulse width, or else the duty that gives the voltage.
func (p PWM) Target(ctx context.Context, vdd *rational.Number) (rational.Number, error) {
	if p.Pulse != "" {
		return p.quantity(ctx, "--pulse", p.Pulse, units.Time, 0)
	}
	if vdd == nil {
		return rational.Number{}, invalid("--volts needs --vdd, the voltage of a high output")
	}
	volts, err := p.quantity(ctx, "--volts", p.Volts, units.Voltage, 0)
	return volts.Div(*vdd), err
}

func (p PWM) supply(ctx context.Context) (*rational.Number, error) {
	if p.Vdd == "" {
		return nil, nil
	}
	vdd, err := p.quantity(ctx, "--vdd", p.Vdd, units.Voltage, 0)
	if err != nil {
		return nil, err
	}
	sign, err := vdd.Cmp(ctx, rational.Number{})
	if err == nil && sign <= 0 {
		err = invalid("--vdd must be above 0")
	}
	return &vdd, err
}

// quantity reads the value of a flag, with its unit. A bare number is scaled by
// the given power of ten.
func (p PWM) quantity(ctx context.Context, flag, text string, unit units.Unit, barePower int) (rational.Number, error) {
	if strings.HasSuffix(text, "mHz") {
		return rational.Number{}, invalid("%s: %s could be milli or mega: write MHz, or give the value in Hz", flag, text)
	}
	expression, power, marked := unit.Cut(text)
	err := refuseDimensions(expression)
	if err != nil {
		return rational.Number{}, Within(flag, err)
	}
	if !marked {
		power = barePower
	}
	x, err := p.Parser.Parse(ctx, expression)
	scale := rational.FromInt64(10).Pow(rational.FromInt64(int64(power)))
	return x.Mul(scale), Within(flag, PointAt(expression, err))
}

func exactly(flag string, x rational.Number) (*big.Rat, error) {
	f, exact := x.Fraction()
	if !exact {
		return nil, invalid("%s must be an exact rational, not %s", flag, fault.Brief(x.String()))
	}
	return f.Rat(), nil
}

func (p PWM) hertz(ctx context.Context, flag, text string, barePower int) (*big.Rat, error) {
	x, err := p.quantity(ctx, flag, text, units.Frequency, barePower)
	if err != nil {
		return nil, err
	}
	return exactly(flag, x)
}

// frequencies returns the ends of the range, which are equal for one frequency and nil for none.
func (p PWM) frequencies(ctx context.Context, hasClock bool) (lo, hi *big.Rat, err error) {
	first, last, isRange := CutRange(p.Freq)
	switch {
	case p.FreqTol != "" && (p.Freq == "" || isRange):
		return nil, nil, invalid("--freq-tol needs one frequency in --freq")
	case p.Freq == "" && p.Pulse != "":
		return nil, nil, invalid("--pulse needs --freq")
	case p.Freq == "":
		return nil, nil, nil
	case !hasClock:
		return nil, nil, invalid("--freq needs the timer's clock: add --clock, as in --clock 16MHz")
	}
	lo, hi, err = p.frequencyRange(ctx, first, last)
	if err != nil || p.FreqTol == "" {
		return lo, hi, err
	}
	return p.frequencyWindow(ctx, lo)
}

// frequencyRange reads both ends. 19..21kHz is all in kHz, and 500..2kHz cannot
// be, but 1..100kHz could be meant either way.
func (p PWM) frequencyRange(ctx context.Context, first, last string) (lo, hi *big.Rat, err error) {
	hi, err = p.hertz(ctx, "--freq", last, 0)
	if err != nil {
		return nil, nil, err
	}
	lo, err = p.hertz(ctx, "--freq", first, 0)
	if err != nil {
		return nil, nil, err
	}
	_, power, _ := units.Frequency.Cut(last)
	scaled, err := p.hertz(ctx, "--freq", first, power)
	switch {
	case err != nil || scaled.Cmp(lo) == 0 || scaled.Cmp(hi) > 0:
		return lo, hi, err
	case new(big.Rat).Add(scaled, scaled).Cmp(hi) >= 0:
		return scaled, hi, nil
	}
	return nil, nil, invalid("--freq: the lower end could be %s or %s: give it a unit", units.Hertz(lo), units.Hertz(scaled))
}

// frequencyWindow reads the tolerance, which may also be in hertz.
func (p PWM) frequencyWindow(ctx context.Context, centre *big.Rat) (lo, hi *big.Rat, err error) {
	tolerance, err := Tolerance(p.FreqTol)
	if err != nil {
		tolerance.Amount, err = p.quantity(ctx, "--freq-tol", p.FreqTol, units.Frequency, 0)
	}
	if err != nil {
		return nil, nil, err
	}
	least, greatest, err := tolerance.Around(ctx, rational.FromRat(centre))
	if err != nil {
		return nil, nil, err
	}
	lo, err = exactly("--freq-tol", least)
	if err != nil {
		return nil, nil, err
	}
	hi, err = exactly("--freq-tol", greatest)
	return lo, hi, err
}
