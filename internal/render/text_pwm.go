package render

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
)

func (p *Printer) plansText(r *answer.Plans) {
	for _, register := range channelRegisters(r.Timer, r.Ways[0], ownRegisters) {
		p.printf("%s = %d\n", register.Name, register.Value)
	}
	p.put("\n")
	for _, line := range planSummary(r) {
		p.labelled(line.name, line.text)
	}
	if len(r.Ways) > 1 {
		p.put("\n")
		t := waysTable(r)
		p.aligned(t, t.columns...)
	}
}

func ownRegisters(plan answer.Plan) []pwm.Register { return plan.Registers }

func levelValues(level int) func(answer.Plan) []pwm.Register {
	return func(plan answer.Plan) []pwm.Register { return plan.Encodings[level].Values }
}

// channelRegisters returns the registers that channels share, and then those of each under
// its own names.
func channelRegisters(t pwm.Timer, channels []answer.Plan, of func(answer.Plan) []pwm.Register) []pwm.Register {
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

func setupSummary(s answer.Setup) record {
	timer := s.Timer.Name + ", " + s.Timer.Mode + " mode"
	if s.Inverted {
		timer += ", output inverted"
	}
	lines := record{text("timer", timer), text("mode bits", registersText(s.Timer.Setup))}
	switch {
	case s.ClockAssumed:
		lines = append(lines, text("clock", roundFrequencyText(s.Clock)+", assumed: --clock sets another"))
	case s.Clock != nil:
		lines = append(lines, text("clock", roundFrequencyText(s.Clock)))
	}
	return lines
}

// roundFrequencyText adds the exact value only where seven digits do not hold it.
func roundFrequencyText(f *big.Rat) string {
	if f.IsInt() && len(strings.TrimRight(f.Num().String(), "0")) <= 7 {
		return units.Hertz(f)
	}
	return frequencyText(f)
}

func adviceSummary(warnings []string, notes ...string) (lines record) {
	for _, warning := range warnings {
		lines = append(lines, text("warning", warning))
	}
	for _, note := range notes {
		lines = append(lines, text("note", note))
	}
	return lines
}

// planSummary describes the best plan in words, and leaves out what does not apply.
func planSummary(r *answer.Plans) record {
	channels := r.Ways[0]
	best := channels[0]
	lines := setupSummary(r.Setup)
	for i, level := range best.Encodings {
		lines = append(lines, text(level.Name, registersText(channelRegisters(r.Timer, channels, levelValues(i)))))
	}
	// eachChannel adds a line for each channel of which there is something to say.
	eachChannel := func(label string, describe func(answer.Plan) string) {
		for i, plan := range channels {
			line := text(label, describe(plan))
			if len(channels) > 1 {
				line.name += fmt.Sprint(" ", i+1)
			}
			lines = append(lines, line)
		}
	}
	eachChannel("duty", func(plan answer.Plan) string {
		return fmt.Sprintf("%d/%d = %v%%", plan.Active, plan.Steps, plan.Percent) + errorText(plan.DutyError, "")
	})
	if best.Frequency != nil {
		lines = append(lines, text("frequency", frequencyText(best.Frequency)+errorText(best.FrequencyError, " Hz")))
		lines = append(lines, text("period", timeText(r.Period)))
	}
	eachChannel("voltage", voltageText)
	eachChannel("pulse", pulseText)
	lines = append(lines, text("resolution", fmt.Sprintf("%d steps, %s bits", best.Steps, resolution(r).text)))
	if len(channels) == 1 {
		lines = append(lines, text("gain", gainText(r)))
	}
	for _, peak := range r.Peaks {
		lines = append(lines, text("peak error", peak.Error.String()+" at the duty "+peak.Duty.String()))
	}
	return slices.Concat(lines, adviceSummary(wayWarnings(channels), r.Advice...))
}

func voltageText(plan answer.Plan) string {
	if !plan.Volts.Known() {
		return ""
	}
	return plan.Volts.String() + " V" + errorText(plan.VoltsError, " V")
}

func pulseText(plan answer.Plan) string {
	if !plan.PulseError.Known() {
		return timeText(plan.High)
	}
	return timeText(plan.High) + ", error " + timeText(plan.PulseError)
}

// timeText writes seconds with a fitting prefix.
func timeText(seconds answer.Figure) string {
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

func errorText(miss answer.Figure, unit string) string {
	if !miss.Known() {
		return ""
	}
	return ", error " + miss.String() + unit
}

// frequencyText adds the exact fraction where seven digits may not hold it.
func frequencyText(f *big.Rat) string {
	if f.IsInt() && f.Num().BitLen() <= 23 {
		return units.Hertz(f)
	}
	return f.RatString() + " Hz = " + units.Hertz(f)
}

func gainText(r *answer.Plans) string {
	gain := "not known"
	switch {
	case r.Gain == answer.GainNone:
		return "none over a fixed period"
	case r.Gain == answer.GainExact:
		gain = "exact"
	case r.Gain == answer.GainByRatio && (r.Ratio.Decimal.Exp < 0 || r.Ratio.State == answer.Zero):
		gain = "none in the duty"
	case r.Gain == answer.GainByRatio:
		gain = r.Ratio.String() + " times closer"
	}
	if r.FixedError.Known() {
		gain += ", where a fixed period has the error " + r.FixedError.String()
	}
	return gain
}
