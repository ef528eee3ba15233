package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/pwm"
)

func setupRecord(s answer.Setup) record {
	return record{
		text("timer", s.Timer.Name), text("mode", s.Timer.Mode), boolean("inverted", s.Inverted),
		object("mode_bits", registerRecord(s.Timer.Setup)), ratio("clock_hz", s.Clock), text("prefer", string(s.Prefer)),
	}
}

func registerRecord(registers []pwm.Register) (r record) {
	for _, register := range registers {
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

// planFields are the registers, what they give, and the values at each level of software.
func planFields(plan answer.Plan) record {
	r := append(record{object("registers", registerRecord(plan.Registers))}, outcomeRecord(plan)...)
	for _, level := range plan.Encodings {
		r = append(r, object(level.Name+"_level", registerRecord(level.Values)))
	}
	return r
}

func planObject(plan answer.Plan) record {
	return append(planFields(plan), texts("warnings", plan.Warnings))
}

// wayObject is the plan of the first channel, and then all of them.
func wayObject(channels []answer.Plan) record {
	return append(planFields(channels[0]), texts("warnings", wayWarnings(channels)), objects("channels", rowsOf(channels, planObject)))
}

// wayWarnings returns each warning once. One that only some channels have says which.
func wayWarnings(channels []answer.Plan) (warnings []string) {
	for i, plan := range channels {
		for _, warning := range plan.Warnings {
			lacks := func(other answer.Plan) bool { return !slices.Contains(other.Warnings, warning) }
			if slices.ContainsFunc(channels, lacks) {
				warnings = append(warnings, fmt.Sprintf("channel %d: %s", i+1, warning))
			} else if i == 0 {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

// planRow has the registers spread out, and no warnings.
func planRow(plan answer.Plan) record {
	return append(registerRecord(plan.Registers), outcomeRecord(plan)...)
}

// waysTable has a row for each plan. With several channels, it says whose that is.
func waysTable(r *answer.Plans) *table {
	var rows []record
	for rank, channels := range r.Ways {
		for i, plan := range channels {
			row := planRow(plan)
			if len(channels) > 1 {
				row = append(row, count("rank", rank+1), count("channel", i+1))
			}
			rows = append(rows, row)
		}
	}
	return filledTable(rows, func(row record) record { return slices.Clone(row) })
}

// filledTable has a row for each item, and the columns that the first of them fills.
func filledTable[T any](items []T, row func(T) record) *table {
	filled := slices.DeleteFunc(row(items[0]), func(f field) bool { return f.text == "" })
	return &table{filled.names(), rowsOf(items, row)}
}

func resolution(r *answer.Plans) field { return float("resolution_bits", r.Bits, 4) }

func plansView(r *answer.Plans) view {
	fields := slices.Concat(setupRecord(r.Setup), wayObject(r.Ways[0]), record{
		figure("period_s", r.Period),
		resolution(r),
		figure("fixed_period_error", r.FixedError),
		figure("gain", r.Ratio),
		texts("notes", r.Advice),
		objects("plans", rowsOf(r.Ways, wayObject)),
		objects("worst_case", peakRows(r.Peaks)),
	})
	return view{fields, waysTable(r)}
}

func wanted(name string, w answer.Wanted) field {
	if w.Exact != nil {
		return ratio(name, w.Exact)
	}
	return figure(name, w.Rounded)
}

func levelsView(r *answer.Levels) view {
	indexes := make([]int, len(r.Levels))
	for i := range indexes {
		indexes[i] = i
	}
	numbered := func(describe func(answer.Plan) record) func(int) record {
		return func(i int) record {
			row := record{count("level", i), wanted("target", r.Levels[i].Target)}
			if r.Tones {
				row = append(row, wanted("target_hz", r.Levels[i].Tone))
			}
			return append(row, describe(r.Levels[i].Plan)...)
		}
	}
	levels := objects("levels", rowsOf(indexes, numbered(planObject)))
	warnings := texts("warnings", notesOfKind(r, answer.Warning))
	return view{append(setupRecord(r.Setup), levels, warnings), filledTable(indexes, numbered(planRow))}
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
