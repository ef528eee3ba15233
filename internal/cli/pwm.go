package cli

import (
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/rational"
)

type pwmOptions struct {
	timer, mode                    string
	clock, freq, freqTol           string
	duty, volts, vdd, pulse        string
	bits, minSteps, top, levels    countFlag
	prescalers                     listFlag
	fractional, invert, list, peak bool
	plot                           plotFlag
}

func (a *app) pwmCommand() *cobra.Command {
	o := new(pwmOptions)
	cmd := &cobra.Command{
		Use:     "pwm",
		GroupID: mainGroup,
		Short:   "The best register values for a PWM timer",
		Long: `Find the register values that bring a timer closest to a duty and a frequency.
The period may vary, which reaches duties far closer than a fixed one. Best means:

  with a range of frequencies  least duty error inside it, then nearest its centre,
                               then most steps
  with one frequency           least frequency error, then least duty error,
                               then most steps
  with none                    least duty error, then highest frequency

A pulse width is ranked as for one frequency, which is the centre of any range.
Each error is the target less what the plan gives. 16MHz, 16M, 16mhz and 16e6 are
the same.`,
		Example: `  cfx pwm --duty 12701/25500
  cfx pwm --timer atmega328p-timer1 --clock 16MHz --volts 1.234 --vdd 3.3 --freq 19kHz..21kHz
  cfx pwm --timer stm32-16 --clock 72MHz --freq 50Hz --pulse 1.5ms --format c
  cfx pwm --timer rp2040 --clock 125MHz --freq 100kHz --freq-tol 10% --table 256 --format csv`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.StringVar(&o.timer, "timer", "generic", "the `NAME` of the timer")
	flags.StringVar(&o.mode, "mode", "", "its `MODE` (default: the first that is listed)")
	flags.BoolVar(&o.list, "list-timers", false, "list the timers and their modes")
	flags.StringVar(&o.clock, "clock", "", "the frequency `F` of the timer's clock")
	flags.StringVar(&o.duty, "duty", "", "the duty `X`, from 0 to 1, or as 37.5%")
	flags.StringVar(&o.volts, "volts", "", "the mean voltage `V`, in place of a duty")
	flags.StringVar(&o.vdd, "vdd", "", "the voltage `V` of a high output")
	flags.StringVar(&o.pulse, "pulse", "", "the high time `T`, such as 1.5ms, in place of a duty")
	flags.StringVar(&o.freq, "freq", "", "the frequency `F`, or a range LO..HI")
	flags.StringVar(&o.freqTol, "freq-tol", "", "make a range of --freq: within `E`, such as 1%, 50ppm or 100Hz")
	flags.Var(&o.minSteps, "min-steps", "use at least `N` steps in a period")
	flags.BoolVar(&o.invert, "invert", false, "plan for an inverted output")
	flags.Var(&o.bits, "bits", "the `BITS` of generic (default 8), or the most of esp32-ledc (default 20)")
	flags.Var(&o.prescalers, "prescalers", "the `LIST` of generic, such as 1,8,64 or 1..256 (default 1)")
	flags.BoolVar(&o.fractional, "fractional", false, "let rp2040 and rp2350 use a fractional divider, which jitters")
	flags.Var(&o.top, "top", "list the `K` best plans")
	flags.Var(&o.levels, "table", "plan `N` evenly spaced duties from 0 to 1")
	flags.BoolVar(&o.peak, "worst-case", false, "give the exact peaks of the error over all duties")
	o.plot.add(cmd, "the error across all duties")
	exclusive(cmd, "each says what to plan", "duty", "volts", "pulse", "table", "list-timers")
	exclusive(cmd, "a table has one plan for each duty", "top", "table")
	exclusive(cmd, "the peaks are over all duties, not those of a table", "worst-case", "table")
	_ = cmd.RegisterFlagCompletionFunc("timer", completeTimer) // the flag exists
	a.numberFlags(cmd)
	return a.command(cmd, []string{formatC}, func([]string) error { return a.show(a.pwm(o)) })
}

func completeTimer(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
	for _, t := range pwm.Timers(pwm.Options{}) {
		names = append(names, t.Name)
	}
	return slices.Compact(names), cobra.ShellCompDirectiveNoFileComp
}

func (a *app) pwm(o *pwmOptions) (answer, error) {
	targeted := o.duty+o.volts+o.pulse != ""
	switch {
	case a.format == formatC && !targeted && !o.levels.set():
		return answer{}, badInput("--format c needs a plan or a table")
	case o.list:
		return timerList(), nil
	case !targeted && !o.levels.set() && !o.peak && !o.plot.set():
		return answer{}, badInput("pwm needs a target: --duty, --volts with --vdd, --pulse, or --table")
	}
	request, err := a.pwmRequest(o)
	if err != nil {
		return answer{}, err
	}
	r := pwmReport{app: a}
	if r.planner, err = pwm.NewPlanner(a.ctx, request); err != nil {
		return answer{}, err
	}
	if err := r.readTarget(o); err != nil {
		return answer{}, err
	}
	if o.plot.set() {
		if err := r.draw(o.plot); err != nil {
			return answer{}, err
		}
	}
	if o.peak {
		if r.peaks, err = r.planner.Peaks(a.ctx); err != nil {
			return answer{}, err
		}
	}
	switch {
	case targeted:
		return r.plans(o.top.or(1))
	case o.levels.set():
		return r.levels(o.levels.n)
	case o.peak:
		return r.worstCase(), nil
	}
	return answer{}, nil
}

// quantity reads the value of a flag, with its unit. A bare number is scaled by
// the given power of ten.
func (a *app) quantity(flag, text string, unit units.Unit, bare int) (rational.Number, error) {
	if strings.HasSuffix(text, "mHz") {
		return rational.Number{}, badInput("%s: %s could be milli or mega: write MHz, or give the value in Hz", flag, text)
	}
	expression, power, marked := unit.Cut(text)
	if err := refuseDimensions(expression); err != nil {
		return rational.Number{}, within(flag, err)
	}
	if !marked {
		power = bare
	}
	parser := a.parser
	parser.Inexact = parser.Inexact && (flag == "--volts" || flag == "--pulse") // it concerns the target alone
	x, err := parser.Parse(a.ctx, expression)
	return x.Mul(rational.FromInt64(10).Pow(rational.FromInt64(int64(power)))), within(flag, pointAt(expression, err))
}

func exactly(flag string, x rational.Number, err error) (*big.Rat, error) {
	f, ok := x.Fraction()
	if err == nil && !ok {
		err = badInput("%s must be an exact rational, not %s", flag, brief(x.String()))
	}
	return f.Rat(), err
}

func (a *app) hertz(flag, text string, bare int) (*big.Rat, error) {
	x, err := a.quantity(flag, text, units.Frequency, bare)
	return exactly(flag, x, err)
}

func (a *app) pwmRequest(o *pwmOptions) (r pwm.Request, err error) {
	r = pwm.Request{MinSteps: uint64(o.minSteps.n), Invert: o.invert, Pulse: o.pulse != ""}
	r.Timer, err = pwm.Find(o.timer, o.mode, pwm.Options{Bits: o.bits.n, Prescalers: o.prescalers.ranges, Fractional: o.fractional})
	if err == nil && o.clock != "" {
		r.Clock, err = a.hertz("--clock", o.clock, 0)
	}
	first, last, isRange := cutRange(o.freq)
	switch {
	case err != nil:
		return r, err
	case o.freqTol != "" && (o.freq == "" || isRange):
		return r, badInput("--freq-tol needs one frequency in --freq")
	case o.freq == "" && r.Pulse:
		return r, badInput("--pulse needs --freq")
	case o.freq == "":
		return r, nil
	case r.Clock == nil && r.Timer.Clock == 0:
		return r, badInput("--freq needs the timer's clock: add --clock, as in --clock 16MHz")
	}
	r.Lo, r.Hi, err = a.frequencyRange(first, last)
	if err != nil || o.freqTol == "" {
		return r, err
	}
	r.Lo, r.Hi, err = a.frequencyWindow(r.Lo, o.freqTol)
	return r, err
}

// frequencyRange reads both ends. 19..21kHz is all in kHz, and 500..2kHz cannot
// be, but 1..100kHz could be meant either way.
func (a *app) frequencyRange(first, last string) (lo, hi *big.Rat, err error) {
	if hi, err = a.hertz("--freq", last, 0); err != nil {
		return nil, nil, err
	}
	if lo, err = a.hertz("--freq", first, 0); err != nil {
		return nil, nil, err
	}
	_, power, _ := units.Frequency.Cut(last)
	scaled, err := a.hertz("--freq", first, power)
	switch {
	case err != nil || scaled.Cmp(lo) == 0 || scaled.Cmp(hi) > 0:
		return lo, hi, err
	case new(big.Rat).Add(scaled, scaled).Cmp(hi) >= 0:
		return scaled, hi, nil
	}
	return nil, nil, badInput("--freq: the lower end could be %s or %s: give it a unit", units.Hertz(lo), units.Hertz(scaled))
}

func (a *app) frequencyWindow(centre *big.Rat, within string) (lo, hi *big.Rat, err error) {
	var tolerance toleranceFlag
	if tolerance.Set(within) != nil {
		if tolerance.amount, err = a.quantity("--freq-tol", within, units.Frequency, 0); err != nil {
			return nil, nil, err
		}
	}
	least, greatest, err := tolerance.around(a, rational.FromRat(centre))
	lo, err = exactly("--freq-tol", least, err)
	hi, err = exactly("--freq-tol", greatest, err)
	return lo, hi, err
}

func timerList() answer {
	rows := rowsOf(pwm.Timers(pwm.Options{}), func(t pwm.Timer) record {
		prescales, steps, registers := t.Summary()
		return record{text("timer", t.Name), text("mode", t.Mode), text("prescale", prescales), text("steps", steps), texts("registers", registers)}
	})
	return answer{fields: record{list("timers", rows)}, table: &table{columns: []string{"timer", "mode", "prescale", "steps", "registers"}, rows: rows}}
}
