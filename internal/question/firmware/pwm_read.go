package firmware

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// exactGauge returns the gauge for a flag that is not a target. Only targets may be inexact.
func (s *pwmSearch) exactGauge(flag fault.Parameter, unit units.Unit) gauge {
	g := gauge{flag, unit, s.request.Parser}
	g.parser.Inexact = false
	return g
}

// read reads all the parameters, and prepares the planner.
func (s *pwmSearch) read(ctx context.Context) error {
	r, err := s.readTimer(ctx)
	err = cmp.Or(err, checkName(s.name))
	if err != nil {
		return err
	}
	bands, err := s.readBands(ctx, r.ClockInUse())
	if err != nil {
		return err
	}
	if len(bands) > 0 {
		s.band = &bands[0]
	}
	if len(bands) > 1 {
		s.tones = bands
	}
	s.planner, err = newPlanner(ctx, r, s.band)
	if err != nil {
		return s.suggestUnit(err)
	}
	s.supply, err = s.exactGauge("vdd", units.Voltage).positive(ctx, s.vdd)
	if err != nil {
		return err
	}
	if s.entries != 0 {
		s.sweep, err = s.readSweep(ctx)
	} else {
		s.targets, err = s.readTargets(ctx)
	}
	if err == nil && s.tones != nil && (s.sweep != nil || len(s.targets) > 1 || s.top != 0 || s.worstCase) {
		return fault.Invalid("a list of frequencies is a table already: it takes one duty or pulse, and no --table, --top or --worst-case")
	}
	return err
}

// readTimer reads all that the planner needs but the frequency.
func (s *pwmSearch) readTimer(ctx context.Context) (r pwm.Request, err error) {
	r = pwm.Request{
		Prefer: s.prefer, MinSteps: uint64(s.minSteps), Steps: uint64(s.steps),
		Invert: s.invert, Pulse: len(s.pulse) > 0,
	}
	r.Timer, err = s.findTimer(ctx)
	if err == nil && s.clock != "" {
		r.Clock, err = s.exactGauge("clock", units.Frequency).exact(ctx, s.clock)
	}
	if err == nil && s.prescale != "" {
		// A PIC's datasheet writes 1:16, and an AVR's /16.
		r.Prescale, err = s.exactGauge("prescale", units.None).exact(ctx, strings.TrimPrefix(strings.TrimPrefix(s.prescale, "1:"), "/"))
	}
	return r, err
}

// findTimer returns the timer that is asked for, from the user's file if there is one.
func (s *pwmSearch) findTimer(ctx context.Context) (pwm.Timer, error) {
	if s.timerFile == "" {
		return pwm.File{}.Find(ctx, s.timer, s.mode, s.options)
	}
	text, err := s.request.FileText(ctx, s.timerFile)
	if err != nil {
		return pwm.Timer{}, err
	}
	file, err := pwm.ReadFile(ctx, text)
	if err != nil {
		return pwm.Timer{}, fault.Within(err, "--timer-file")
	}
	name := s.timer
	if name == defaultTimer {
		name = "" // the first in the file
	}
	return file.Find(ctx, name, s.mode, s.options)
}

// A targetReader reads the flag that holds the targets.
type targetReader struct {
	listReader
	texts []string
	full  rational.Number // what each value is divided by
}

func (s *pwmSearch) targetReader(ctx context.Context) (t targetReader, _ error) {
	t.request = s.request
	t.full = rational.FromInt64(1)
	t.isOne = func(_ string, _ rational.Number, err error) bool { return err == nil }
	switch {
	case len(s.pulse) > 0:
		t.gauge, t.texts = gauge{"pulse", units.Time, s.request.Parser}, s.pulse
	case len(s.volts) > 0 && s.supply == nil:
		return t, fault.Invalid("--volts needs --vdd, the voltage of a high output")
	case len(s.volts) > 0:
		t.gauge, t.texts = gauge{"volts", units.Voltage, s.request.Parser}, s.volts
		t.full = *s.supply
	default:
		t.gauge, t.texts = gauge{"duty", units.None, s.request.Parser}, s.duty
		t.one = func(text string) (rational.Number, error) {
			duty, err := s.request.Number(ctx, text)
			return duty, fault.Within(err, "--duty")
		}
	}
	return t, nil
}

// readTargets returns the duty or the pulse width of each channel.
func (s *pwmSearch) readTargets(ctx context.Context) ([]rational.Number, error) {
	t, err := s.targetReader(ctx)
	switch {
	case err != nil:
		return nil, err
	case s.gamma != "":
		return nil, fault.Invalid("--gamma shapes a table: add --table N")
	case slices.ContainsFunc(t.texts, isRange):
		return nil, fault.Invalid("a range in %s makes a table: add --table N, the number of entries", t.flag)
	}
	values, err := t.readAll(ctx, t.texts)
	for i, value := range values {
		values[i] = value.Div(t.full)
	}
	return values, err
}

// readSweep returns the targets of a table, by default the duties from 0 to 1.
func (s *pwmSearch) readSweep(ctx context.Context) (*sweep, error) {
	gamma, err := s.exactGauge("gamma", units.None).positive(ctx, s.gamma)
	if err != nil || !s.hasTarget() {
		return &sweep{to: rational.FromInt64(1), gamma: gamma, count: s.entries}, err
	}
	t, err := s.targetReader(ctx)
	if err != nil {
		return nil, err
	}
	if len(t.texts) > 1 || !isRange(t.texts[0]) {
		return nil, fault.Invalid("with --table, %s takes one range LO..HI: leave one of the two out, or give the range", t.flag)
	}
	first, last, _ := param.CutRange(t.texts[0])
	if strings.HasSuffix(last, "%") && !strings.HasSuffix(first, "%") {
		first = "(" + first + ")/100"
	}
	from, to, err := t.between(ctx, first, last)
	return &sweep{from.Div(t.full), to.Div(t.full), gamma, s.entries}, err
}

// suggestUnit adds to err what was likely meant, where a number seems to lack its unit.
func (s *pwmSearch) suggestUnit(err error) error {
	bareAbove := func(texts []string, least, most float64) string {
		for _, text := range texts {
			for item := range strings.SplitSeq(strings.ReplaceAll(text, "..", ","), ",") {
				value, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
				if err == nil && value > least && value <= most {
					return strings.TrimSpace(item)
				}
			}
		}
		return ""
	}
	for _, guess := range []struct {
		kind          error
		before, after string
		number        string
	}{
		{pwm.ErrOverfull, "", "%", bareAbove(s.duty, 1, 100)},
		{pwm.ErrOverfull, "", "us", bareAbove(s.pulse, 20, 1e6)},
		{pwm.ErrOverfull, "", "ms", bareAbove(s.pulse, 0, 20)},
		{rational.ErrNoSolution, "--clock ", "MHz", bareAbove([]string{s.clock}, 0, 1000)},
	} {
		if errors.Is(err, guess.kind) && guess.number != "" {
			return fault.New(err, "%v: did you mean %v%s%s?", err, guess.before, guess.number, guess.after)
		}
	}
	return err
}
