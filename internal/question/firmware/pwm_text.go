package firmware

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/question/ask"
)

func (r *pwmPlans) Show(l document.Layout) {
	l.Fields(document.Assigned, registerRecord(channelRegisters(r.Timer, r.ways[0], ownRegisters))...)
	l.Gap()
	l.Fields(document.Aligned, planSummary(r)...)
	if len(r.ways) > 1 {
		l.Gap()
		l.Table(document.Columns, r.Table())
	}
}

func ownRegisters(plan channel) []pwm.Register { return plan.Registers }

func levelValues(level int) func(channel) []pwm.Register {
	return func(plan channel) []pwm.Register { return plan.Encodings[level].Values }
}

// channelRegisters returns the registers that channels share, and then those of each under
// its own names.
func channelRegisters(t pwm.Timer, channels []channel, of func(channel) []pwm.Register) []pwm.Register {
	if len(channels) == 1 {
		return of(channels[0])
	}
	var shared, own []pwm.Register
	for i, plan := range channels {
		for _, register := range of(plan) {
			name, isOwn := t.ChannelName(register.Name, i)
			if isOwn {
				own = append(own, pwm.Register{Name: name, Value: register.Value})
			} else if i == 0 {
				shared = append(shared, register)
			}
		}
	}
	return append(shared, own...)
}

func registersText(registers []pwm.Register) string {
	var parts []string
	for _, register := range registers {
		parts = append(parts, fmt.Sprintf("%s = %d", register.Name, register.Value))
	}
	return strings.Join(parts, ", ")
}

func setupSummary(s setup) document.Record {
	timer := s.Timer.Name + ", " + s.Timer.Mode + " mode"
	if s.Invert {
		timer += ", output inverted"
	}
	lines := document.Record{document.Text("timer", timer), document.Text("mode bits", registersText(s.modeBits))}
	switch {
	case s.AssumesClock():
		lines = append(lines, document.Text("clock", roundFrequencyText(s.Clock)+", assumed: --clock sets another"))
	case s.Clock != nil:
		lines = append(lines, document.Text("clock", roundFrequencyText(s.Clock)))
	}
	config := s.ClockConfig()
	if config != "" {
		lines = append(lines,
			document.Text("ESP-IDF", "ledc_timer_config with clk_cfg = "+config),
			document.Text("Arduino", "ledcSetClockSource("+config+") before the first ledcAttach(pin, freq_hz, duty_resolution)"))
	}
	return lines
}

// roundFrequencyText writes f, with its exact value only where seven digits do not hold it.
func roundFrequencyText(f *big.Rat) string {
	if f.IsInt() && len(strings.TrimRight(f.Num().String(), "0")) <= 7 {
		return units.Hertz(f)
	}
	return frequencyText(f)
}

func adviceSummary(warnings []string, notes ...string) (lines document.Record) {
	for _, warning := range warnings {
		lines = append(lines, document.Text("warning", warning))
	}
	for _, note := range notes {
		lines = append(lines, document.Text("note", note))
	}
	return lines
}

// planSummary describes the best plan in words, and leaves out what does not apply.
func planSummary(r *pwmPlans) document.Record {
	channels := r.ways[0]
	best := channels[0]
	lines := setupSummary(r.setup)
	for i, level := range best.Encodings {
		lines = append(lines, document.Text(level.Name, registersText(channelRegisters(r.Timer, channels, levelValues(i)))))
	}
	// eachChannel adds a line for each channel of which there is something to say.
	eachChannel := func(label string, describe func(channel) string) {
		for i, plan := range channels {
			line := document.Text(label, describe(plan))
			if len(channels) > 1 {
				line.Name += fmt.Sprint(" ", i+1)
			}
			lines = append(lines, line)
		}
	}
	eachChannel("duty", func(plan channel) string {
		return fmt.Sprintf("%d/%d = %v%%", plan.Active, plan.Steps, plan.percent) + errorText(plan.dutyError, "")
	})
	if best.Frequency != nil {
		lines = append(lines, document.Text("frequency", frequencyText(best.Frequency)+errorText(best.frequencyError, " Hz")))
		lines = append(lines, document.Text("period", timeText(r.period)))
	}
	eachChannel("voltage", voltageText)
	eachChannel("pulse", pulseText)
	lines = append(lines, document.Text("resolution", fmt.Sprintf("%d steps, %s bits", best.Steps, resolution(r).Text)))
	if len(channels) == 1 {
		lines = append(lines, document.Text("gain", gainText(r)))
	}
	for _, peak := range r.peaks {
		lines = append(lines, document.Text("peak error", peak.Error.String()+" at the duty "+peak.Duty.String()))
	}
	return slices.Concat(lines, adviceSummary(wayWarnings(channels), r.advice...))
}

func voltageText(plan channel) string {
	if !plan.volts.Known() {
		return ""
	}
	return plan.volts.String() + " V" + errorText(plan.voltsError, " V")
}

func pulseText(plan channel) string {
	if !plan.pulseError.Known() {
		return timeText(plan.high)
	}
	return timeText(plan.high) + ", error " + timeText(plan.pulseError)
}

// timeText writes seconds with a fitting prefix.
func timeText(seconds ask.Figure) string {
	if !seconds.Known() {
		return ""
	}
	d := seconds.Decimal
	prefixes := []string{"", "m", "µ", "n"}
	for d.Exp < 0 && len(prefixes) > 1 {
		d.Exp += 3
		prefixes = prefixes[1:]
	}
	return d.String() + " " + prefixes[0] + "s"
}

func errorText(miss ask.Figure, unit string) string {
	if !miss.Known() {
		return ""
	}
	return ", error " + miss.String() + unit
}

// frequencyText writes f, with its exact fraction where seven digits may not hold it.
func frequencyText(f *big.Rat) string {
	if f.IsInt() && f.Num().BitLen() <= 23 {
		return units.Hertz(f)
	}
	return f.RatString() + " Hz = " + units.Hertz(f)
}

func gainText(r *pwmPlans) string {
	gain := "not known"
	switch {
	case r.gain == gainNone:
		return "none over a fixed period"
	case r.gain == gainExact:
		gain = "exact"
	case r.gain == gainByRatio && (r.ratio.Decimal.Exp < 0 || r.ratio.State == ask.Zero):
		gain = "none in the duty"
	case r.gain == gainByRatio:
		gain = r.ratio.String() + " times closer"
	}
	if r.fixedError.Known() {
		gain += ", where a fixed period has the error " + r.fixedError.String()
	}
	return gain
}
