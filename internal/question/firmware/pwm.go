// Package firmware holds the questions whose answers are register values: pwm and clock.
//
// In their parameters, an empty text and a count of 0 were not given. Their documents hold all
// of their rows, so each may be read many times, and in any view.
package firmware

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

const defaultTimer = "generic"

// PWM asks for the register values that bring a timer closest to a duty and a frequency.
type PWM struct {
	timer, mode, name       string
	timerFile, shown        string
	options                 pwm.Options
	prefer                  pwm.Preference
	clock, freqTol          string
	freq, period            []string // each is a value, a list or a range
	duty, volts, pulse      []string // likewise
	vdd, gamma, prescale    string
	minSteps, steps         int
	entries, top            int
	invert, worstCase, list bool
}

// Define implements [ask.Question].
func (q *PWM) Define() ask.Definition {
	return ask.Definition{
		Name:    "pwm",
		Group:   ask.MainGroup,
		Summary: "The best register values for a PWM timer",
		Description: `Find the register values that bring a timer closest to a duty and a frequency.
The period may vary, which reaches duties far closer than a fixed one. --prefer says
which error counts first:

  frequency  the default for one frequency, and for a pulse width
  duty       the default for a range of frequencies, or none; one frequency may
             then be missed by 1%
  balanced   the larger of the duty error and the relative frequency error; the
             default for one frequency on a fractional divider

Several duties or pulses are channels that share one period. Several frequencies make a
table of tones. Each error is the target less what the plan gives. 16MHz, 16M, 16e6,
16000000UL and 32MHz/2 are the same.`,
		Examples: `  cfx pwm --duty 12701/25500
  cfx pwm --timer arduino-uno --volts 1.234 --vdd 3.3 --freq 19kHz..21kHz
  cfx pwm --timer stm32f103 --clock 72MHz --period 20ms --pulse 1.5ms --pulse 1.2ms --format c --name servo
  cfx pwm --timer esp32-s3 --freq 5kHz --table 256 --gamma 2.2 --steps 8192 --format c
  cfx pwm --timer pico --freq '440, 440*2^(3/12), 440*2^(7/12)'`,
		Params: []ask.Param{
			{Name: "timer", Label: "Timer or board", NamesChip: true, Main: true, Example: "generic",
				Value: param.Text(&q.timer).WithDefault(defaultTimer).Suggesting(pwm.Names), Help: "the `NAME` of the timer, or of a chip or a board"},
			{Name: "mode", Label: "Mode", Value: param.Text(&q.mode), Help: "its `MODE` (default: the first that is listed)"},
			{Name: "list-timers", Label: "List the timers", Value: param.Switch(&q.list), Help: "list the timers and their modes"},
			{Name: "timer-file", Label: "Timer file", NamesChip: true, IsFile: true, Value: param.Text(&q.timerFile),
				Help: "read the timer from the TOML in `FILE`"},
			{Name: "show-timer", Label: "Show a timer’s file", Value: param.Text(&q.shown).Suggesting(pwm.Names),
				Help: "print the file of the timer `NAME`, to start your own from"},
			{Name: "clock", Label: "Clock", Main: true, OfChip: true, Value: param.Text(&q.clock),
				Help: "the frequency `F` of the timer's clock"},
			{Name: "freq", Label: "Frequency", Main: true, Value: param.Texts(&q.freq), Help: "the frequency `F`, a range LO..HI, or a list of tones"},
			{Name: "period", Label: "Period", Value: param.Texts(&q.period), Help: "the period `T`, such as 40us, in place of a frequency"},
			{Name: "freq-tol", Label: "Frequency tolerance", Value: param.Text(&q.freqTol),
				Help: "let the frequency differ from --freq by up to `E`, such as 1%, 50ppm or 100Hz"},
			{Name: "duty", Label: "Duty", Main: true, Value: param.Texts(&q.duty),
				Help: "the duty `X`, from 0 to 1, or as 37.5% (default 50%); repeat it for another channel"},
			{Name: "volts", Label: "Mean voltage", Value: param.Texts(&q.volts), Help: "the mean voltage `V`, in place of a duty"},
			{Name: "vdd", Label: "Supply voltage", Value: param.Text(&q.vdd), Help: "the voltage `V` of a high output"},
			{Name: "pulse", Label: "Pulse width", Main: true, Value: param.Texts(&q.pulse), Help: "the high time `T`, such as 1.5ms, in place of a duty"},
			{Name: "prefer", Label: "Prefer", Value: param.Named(&q.prefer, pwm.PreferFrequency, pwm.PreferDuty, pwm.PreferBalanced),
				Help: "which error counts first"},
			{Name: "min-steps", Label: "Least steps", Value: param.Count(&q.minSteps), Help: "use at least `N` steps in a period"},
			{Name: "steps", Label: "Steps", Value: param.Count(&q.steps), Help: "hold the period at `N` steps"},
			{Name: "prescale", Label: "Prescale", Value: param.Text(&q.prescale), Help: "hold the prescale at `P`, the divisor itself and not its code"},
			{Name: "invert", Label: "Inverted output", Value: param.Switch(&q.invert), Help: "plan for an inverted output"},
			{Name: "bits", Label: "Bits", OfChip: true, Value: param.Count(&q.options.Bits), Help: "the `BITS` of generic (default 8), or the most of an ESP32's LEDC"},
			{Name: "prescalers", Label: "Prescalers", OfChip: true, Value: ranges(&q.options.Prescalers),
				Help: "the `LIST` of generic, such as 1,8,64 or 1..256 (default 1)"},
			{Name: "fractional", Label: "Fractional divider", OfChip: true, Value: param.Switch(&q.options.Fractional),
				Help: "let rp2040 and rp2350 use a fractional divider, which jitters"},
			{Name: "top", Label: "Plans", Value: param.Count(&q.top), Help: "list the `K` best plans"},
			{Name: "table", Label: "Table entries", Value: param.Count(&q.entries),
				Help: "plan `N` evenly spaced duties from 0 to 1, or over a range LO..HI in --duty, --volts or --pulse"},
			{Name: "gamma", Label: "Gamma", Value: param.Text(&q.gamma), Help: "space a table by the power `G`, such as 2.2 for an LED"},
			{Name: "name", Label: "Name in C", Value: param.Text(&q.name), Help: "start the names in a C header with `NAME` (default: PWM)"},
			{Name: "worst-case", Label: "Worst case", Value: param.Switch(&q.worstCase), Help: "give the exact greatest errors over all duties"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("each says what to plan", "duty", "volts", "pulse", "list-timers", "show-timer"),
			ask.Exclusive("each says what to plan", "table", "list-timers", "show-timer"),
			ask.Exclusive("only built-in timers are listed or shown", "timer-file", "list-timers", "show-timer"),
			ask.Exclusive("each gives the other", "freq", "period"),
			ask.Exclusive("each sets the steps", "steps", "min-steps"),
			ask.Exclusive("a table has one plan for each duty", "top", "table"),
			ask.Exclusive("the peaks are over all duties, not those of a table", "worst-case", "table"),
		},
		ReadsNumbers: true,
		Plot:         "the error across all duties",
		Result:       (*pwmPlans)(nil),
	}
}

// hasTarget reports whether a duty, a voltage or a pulse width was given.
func (q *PWM) hasTarget() bool { return len(q.duty)+len(q.volts)+len(q.pulse) > 0 }

// A pwmSearch is one asking of [PWM], with what its parameters were read as.
type pwmSearch struct {
	PWM
	request *ask.Request
	figures *ask.Rounder
	planner *pwm.Planner
	band    *band             // that the planner is for, or nil for any frequency
	supply  *rational.Number  // the voltage of a high output, or nil
	targets []rational.Number // the duty or the pulse width of each channel
	sweep   *sweep            // for a table of duties or pulse widths, in place of targets
	tones   []band            // for a table of the one target at these frequencies
}

// Ask implements [ask.Question].
func (q *PWM) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	s := &pwmSearch{PWM: *q, request: r, figures: r.Rounder(ctx)}
	overAllDuties := q.worstCase || r.WantsPlot
	wantsPlans := q.hasTarget() || q.entries != 0
	if !wantsPlans && !q.list && q.shown == "" && !overAllDuties && len(q.freq)+len(q.period) > 0 {
		s.duty = []string{"1/2"}
		wantsPlans = true
	}
	switch {
	case r.View == document.AsC && !wantsPlans:
		return nil, errNoHeader
	case q.shown != "":
		text, err := pwm.Source(q.shown)
		if err != nil {
			return nil, err
		}
		return document.Source{Text: text}, nil
	case q.list:
		return timerList(), nil
	case !wantsPlans && !overAllDuties:
		return nil, fault.Invalid("pwm needs a target: --freq, --duty, --volts with --vdd, --pulse, or --table")
	}
	err := s.read(ctx)
	// Where the frequency comes first the period hardly varies, so the error is flat.
	if err == nil && r.WantsPlot && (!r.PlotIsOptional || s.planner.Prefer == pwm.PreferDuty) {
		err = s.draw(ctx)
	}
	if err != nil || !wantsPlans && !q.worstCase {
		return nil, err
	}
	d, err := s.answer(ctx)
	if err != nil {
		return nil, s.suggestUnit(err)
	}
	return d, s.figures.Err // the registers stand without the figures
}

// answer returns a table, the plans for the targets, or with neither the peaks of the error.
func (s *pwmSearch) answer(ctx context.Context) (document.Document, error) {
	switch {
	case s.tones != nil:
		return s.planTones(ctx)
	case s.sweep != nil:
		return s.planSweep(ctx)
	case s.targets != nil:
		return s.planTargets(ctx)
	}
	peaks, err := s.findPeaks(ctx)
	return &listing{head: setupRecord(s.setup()), name: "worst_case", table: peakTable(peaks)}, err
}

// draw plots the worst error near each duty, for the best period and for a fixed one.
func (s *pwmSearch) draw(ctx context.Context) error {
	const intervals = 1200
	samples, err := s.planner.Curve(ctx, intervals)
	if err != nil {
		return err
	}
	best := chart.Series{Label: "best period"}
	fixed := chart.Series{Label: "fixed period", Style: chart.Dashed, Colour: 1}
	for _, sample := range samples {
		best.Add(sample.Duty, math.Log10(sample.Error))
		fixed.Add(sample.Duty, math.Log10(sample.FixedError))
	}
	title := "Worst duty error of " + s.planner.Timer.Name
	s.request.Draw(chart.Panel{Title: title, X: chart.Axis{Label: "duty"}, Y: chart.Decades("error"), Series: []chart.Series{best, fixed}})
	return nil
}

func timerList() document.Document {
	rows := document.RowsOf(pwm.Timers(pwm.Options{}), func(t pwm.Timer) document.Record {
		prescales, steps, registers := t.Summary()
		return document.Record{
			document.Text("timer", t.Name), document.Text("mode", t.Mode), document.Text("prescale", prescales),
			document.Text("steps", steps), document.Texts("registers", registers),
		}
	})
	return &listing{name: "timers", table: document.NewTable(rows, "timer", "mode", "prescale", "steps", "registers")}
}
