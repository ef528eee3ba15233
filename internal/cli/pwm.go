package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

type pwmOptions struct {
	param.PWM
	duty                        string
	bits, minSteps, top, levels countFlag
	prescalers                  listFlag
	list, worstCase             bool
	plot                        plotFlag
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
	flags.StringVar(&o.Timer, "timer", "generic", "the `NAME` of the timer")
	flags.StringVar(&o.Mode, "mode", "", "its `MODE` (default: the first that is listed)")
	flags.BoolVar(&o.list, "list-timers", false, "list the timers and their modes")
	flags.StringVar(&o.Clock, "clock", "", "the frequency `F` of the timer's clock")
	flags.StringVar(&o.duty, "duty", "", "the duty `X`, from 0 to 1, or as 37.5%")
	flags.StringVar(&o.Volts, "volts", "", "the mean voltage `V`, in place of a duty")
	flags.StringVar(&o.Vdd, "vdd", "", "the voltage `V` of a high output")
	flags.StringVar(&o.Pulse, "pulse", "", "the high time `T`, such as 1.5ms, in place of a duty")
	flags.StringVar(&o.Freq, "freq", "", "the frequency `F`, or a range LO..HI")
	flags.StringVar(&o.FreqTol, "freq-tol", "", "make a range of --freq: within `E`, such as 1%, 50ppm or 100Hz")
	flags.Var(&o.minSteps, "min-steps", "use at least `N` steps in a period")
	flags.BoolVar(&o.Invert, "invert", false, "plan for an inverted output")
	flags.Var(&o.bits, "bits", "the `BITS` of generic (default 8), or the most of esp32-ledc (default 20)")
	flags.Var(&o.prescalers, "prescalers", "the `LIST` of generic, such as 1,8,64 or 1..256 (default 1)")
	flags.BoolVar(&o.Options.Fractional, "fractional", false, "let rp2040 and rp2350 use a fractional divider, which jitters")
	flags.Var(&o.top, "top", "list the `K` best plans")
	flags.Var(&o.levels, "table", "plan `N` evenly spaced duties from 0 to 1")
	flags.BoolVar(&o.worstCase, "worst-case", false, "give the exact peaks of the error over all duties")
	o.plot.add(cmd, "the error across all duties")
	exclusive(cmd, "each says what to plan", "duty", "volts", "pulse", "table", "list-timers")
	exclusive(cmd, "a table has one plan for each duty", "top", "table")
	exclusive(cmd, "the peaks are over all duties, not those of a table", "worst-case", "table")
	// This fails only for a flag that is missing.
	_ = cmd.RegisterFlagCompletionFunc("timer", cobra.FixedCompletions(pwm.Names(), cobra.ShellCompDirectiveNoFileComp))
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Plans)(nil), func([]string) error { return a.show(a.pwm(o)) })
}

func (a *app) pwm(o *pwmOptions) (answer.Result, error) {
	targeted := o.duty != "" || o.Volts != "" || o.Pulse != ""
	switch {
	case a.format == render.C && !targeted && !o.levels.set():
		return nil, badInput("--format c needs a plan or a table")
	case o.list:
		return answer.AllTimers(), nil
	case !targeted && !o.levels.set() && !o.worstCase && !o.plot.set():
		return nil, badInput("pwm needs a target: --duty, --volts with --vdd, --pulse, or --table")
	}
	o.Options.Bits = o.bits.n
	o.Options.Prescalers = o.prescalers.ranges
	o.MinSteps = o.minSteps.n
	o.Parser = a.parser
	q, err := o.Request(a.ctx)
	q.WorstCase = o.worstCase
	var target rational.Number
	if err == nil && targeted {
		target, err = a.pwmTarget(o, q)
	}
	if err == nil && o.plot.set() {
		err = a.drawPWM(o.plot, q)
	}
	switch {
	case err != nil:
		return nil, err
	case targeted:
		return answer.Any(q.Plans(a.ctx, target, o.top.n))
	case o.levels.set():
		return answer.Any(q.Levels(a.ctx, o.levels.n))
	case o.worstCase:
		return answer.Any(q.Peaks(a.ctx))
	}
	return nil, nil
}

func (a *app) pwmTarget(o *pwmOptions, q answer.PWMRequest) (rational.Number, error) {
	if o.duty == "" {
		return o.Target(a.ctx, q.Vdd)
	}
	duty, err := a.number(o.duty)
	return duty, param.Within("--duty", err)
}

func (a *app) drawPWM(plot plotFlag, q answer.PWMRequest) error {
	samples, err := q.Samples(a.ctx)
	if err != nil {
		return err
	}
	return a.draw(plot, chart.PWM(q.Planner.Timer.Name, samples))
}
