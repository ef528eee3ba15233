package render

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
)

func setupRecord(s answer.Setup) record {
	return record{text("timer", s.Timer.Name), text("mode", s.Timer.Mode), boolean("inverted", s.Inverted)}
}

func registerRecord(plan answer.Plan) (r record) {
	for _, register := range plan.Registers {
		r = append(r, numeral(register.Name, strconv.FormatUint(register.Value, 10)))
	}
	return r
}

// outcomeRecord is what a plan gives.
func outcomeRecord(plan answer.Plan) record {
	r := record{
		ratio("duty", plan.Duty),
		figure("duty_error", plan.DutyError),
		ratio("frequency_hz", plan.Frequency),
		figure("frequency_error_hz", plan.FrequencyError),
		literal("steps", strconv.FormatUint(plan.Steps, 10)),
	}
	if plan.Volts.State != answer.Absent {
		r = append(r, figure("volts", plan.Volts), figure("volts_error", plan.VoltsError))
	}
	if plan.Pulse.State != answer.Absent {
		r = append(r, figure("pulse_s", plan.Pulse), figure("pulse_error_s", plan.PulseError))
	}
	return r
}

func planObject(plan answer.Plan) record {
	registers := object("registers", registerRecord(plan))
	return slices.Concat(record{registers}, outcomeRecord(plan), record{texts("warnings", plan.Warnings)})
}

// planRow has the registers spread out, and no warnings.
func planRow(plan answer.Plan) record { return append(registerRecord(plan), outcomeRecord(plan)...) }

// filledTable has a row for each item, and the columns that the first of them fills.
func filledTable[T any](items []T, row func(T) record) *table {
	filled := slices.DeleteFunc(row(items[0]), func(f field) bool { return f.text == "" })
	return &table{filled.names(), rowsOf(items, row)}
}

func resolution(r *answer.Plans) field { return float("resolution_bits", r.Bits, 4) }

func plansView(r *answer.Plans) view {
	fields := slices.Concat(setupRecord(r.Setup), planObject(r.Plans[0]), record{
		resolution(r),
		figure("fixed_period_error", r.FixedError),
		figure("gain", r.Ratio),
		objects("plans", rowsOf(r.Plans, planObject)),
		objects("worst_case", peakRows(r.Peaks)),
	})
	return view{fields, filledTable(r.Plans, planRow)}
}

func levelsView(r *answer.Levels) view {
	indexes := make([]int, len(r.Levels))
	for i := range indexes {
		indexes[i] = i
	}
	numbered := func(describe func(answer.Plan) record) func(int) record {
		return func(i int) record {
			return append(record{count("level", i), ratio("target", r.Levels[i].Target)}, describe(r.Levels[i].Plan)...)
		}
	}
	levels := objects("levels", rowsOf(indexes, numbered(planObject)))
	return view{append(setupRecord(r.Setup), levels), filledTable(indexes, numbered(planRow))}
}

func peakRows(peaks []pwm.Peak) rowSeq {
	return rowsOf(peaks, func(p pwm.Peak) record { return record{ratio("error", p.Error), ratio("duty", p.Duty)} })
}

func peaksView(r *answer.Peaks) view {
	rows := peakRows(r.Peaks)
	return view{append(setupRecord(r.Setup), objects("worst_case", rows)), &table{[]string{"error", "duty"}, rows}}
}

func timersView(r *answer.Timers) view {
	rows := rowsOf(r.Timers, func(t pwm.Timer) record {
		prescales, steps, registers := t.Summary()
		return record{text("timer", t.Name), text("mode", t.Mode), text("prescale", prescales), text("steps", steps), texts("registers", registers)}
	})
	return listView("timers", rows, "timer", "mode", "prescale", "steps", "registers")
}

// planSummary describes the best plan in words, and leaves out what does not apply. None
// of its lines holds text that the user typed, so they are safe in a comment.
func planSummary(r *answer.Plans) record {
	best := r.Plans[0]
	timer := r.Timer.Name + ", " + r.Timer.Mode + " mode"
	if r.Inverted {
		timer += ", output inverted"
	}
	duty := fmt.Sprintf("%d/%d = %v%%", best.Active, best.Steps, r.Percent)
	lines := record{text("timer", timer), text("duty", duty+errorText(best.DutyError, ""))}
	if best.Frequency != nil {
		lines = append(lines, text("frequency", frequencyText(best.Frequency)+errorText(best.FrequencyError, " Hz")))
	}
	if best.Volts.Known() {
		lines = append(lines, text("voltage", best.Volts.String()+" V"+errorText(best.VoltsError, " V")))
	}
	if best.Pulse.Known() {
		lines = append(lines, text("pulse", best.Pulse.String()+" s"+errorText(best.PulseError, " s")))
	}
	lines = append(lines, text("resolution", fmt.Sprintf("%d steps, %s bits", best.Steps, resolution(r).text)))
	lines = append(lines, text("gain", gainText(r)))
	for _, peak := range r.Peaks {
		lines = append(lines, text("peak error", peak.Error.String()+" at the duty "+peak.Duty.String()))
	}
	for _, warning := range best.Warnings {
		lines = append(lines, text("warning", warning))
	}
	if r.Timer.Advice != "" {
		lines = append(lines, text("note", r.Timer.Advice))
	}
	return lines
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
	switch r.Gain {
	case answer.GainNone:
		return "none over a fixed period"
	case answer.GainExact:
		gain = "exact"
	case answer.GainByRatio:
		gain = r.Ratio.String() + " times closer"
	}
	if r.FixedError.Known() {
		gain += ", where a fixed period has the error " + r.FixedError.String()
	}
	return gain
}
