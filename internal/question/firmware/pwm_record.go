package firmware

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/question/ask"
)

func setupRecord(s setup) document.Record {
	r := document.Record{
		document.Text("timer", s.Timer.Name), document.Text("mode", s.Timer.Mode), document.Boolean("inverted", s.Invert),
		document.Object("mode_bits", registerRecord(s.modeBits)), document.Ratio("clock_hz", s.Clock), document.Text("prefer", string(s.Prefer)),
	}
	if s.ClockConfig() != "" {
		r = append(r, document.Text("clk_cfg", s.ClockConfig()))
	}
	return r
}

func registerRecord(registers []pwm.Register) (r document.Record) {
	for _, register := range registers {
		r = append(r, document.Numeral(register.Name, strconv.FormatUint(register.Value, 10)))
	}
	return r
}

// outcomeRecord returns what plan gives.
func outcomeRecord(plan channel) document.Record {
	r := document.Record{
		document.Ratio("duty", plan.Duty),
		plan.dutyError.Field("duty_error"),
		document.Ratio("frequency_hz", plan.Frequency),
		plan.frequencyError.Field("frequency_error_hz"),
		document.Literal("steps", strconv.FormatUint(plan.Steps, 10)),
	}
	if plan.volts.State != ask.Absent {
		r = append(r, plan.volts.Field("volts"), plan.voltsError.Field("volts_error"))
	}
	if plan.pulse.State != ask.Absent {
		r = append(r, plan.pulse.Field("pulse_s"), plan.pulseError.Field("pulse_error_s"))
	}
	return r
}

// planFields returns the registers of plan, what they give, and the values at each level of software.
func planFields(plan channel) document.Record {
	r := append(document.Record{document.Object("registers", registerRecord(plan.Registers))}, outcomeRecord(plan)...)
	for _, level := range plan.Encodings {
		r = append(r, document.Object(level.Name+"_level", registerRecord(level.Values)))
	}
	return r
}

func planObject(plan channel) document.Record {
	return append(planFields(plan), document.Texts("warnings", plan.Warnings))
}

// wayObject returns the first of channels, and then all of them.
func wayObject(channels []channel) document.Record {
	return append(planFields(channels[0]), document.Texts("warnings", wayWarnings(channels)), document.Objects("channels", document.RowsOf(channels, planObject)))
}

// wayWarnings returns each warning once. One that only some channels have says which.
func wayWarnings(channels []channel) (warnings []string) {
	for i, plan := range channels {
		for _, warning := range plan.Warnings {
			lacks := func(other channel) bool { return !slices.Contains(other.Warnings, warning) }
			if slices.ContainsFunc(channels, lacks) {
				warnings = append(warnings, fmt.Sprintf("channel %d: %s", i+1, warning))
			} else if i == 0 {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

// planRow returns plan with a column for each register, and no warnings.
func planRow(plan channel) document.Record {
	return append(registerRecord(plan.Registers), outcomeRecord(plan)...)
}

// Table has a row for each plan. With several channels, it says whose that is.
func (r *pwmPlans) Table() document.Table {
	var rows []document.Record
	for rank, channels := range r.ways {
		for i, plan := range channels {
			row := planRow(plan)
			if len(channels) > 1 {
				row = append(row, document.Count("rank", rank+1), document.Count("channel", i+1))
			}
			rows = append(rows, row)
		}
	}
	return filledTable(document.List(rows...), rows[0])
}

// filledTable returns the table of rows, with the columns that have a value in the row first.
func filledTable(rows document.Rows, first document.Record) document.Table {
	filled := slices.DeleteFunc(slices.Clone(first), func(f document.Field) bool { return f.Text == "" })
	return document.NewTable(rows, filled.Names()...)
}

func resolution(r *pwmPlans) document.Field { return document.Float("resolution_bits", r.bits, 4) }

func (r *pwmPlans) Record() document.Record {
	return slices.Concat(setupRecord(r.setup), wayObject(r.ways[0]), document.Record{
		r.period.Field("period_s"),
		resolution(r),
		r.fixedError.Field("fixed_period_error"),
		r.ratio.Field("gain"),
		document.Texts("notes", r.advice),
		document.Objects("plans", document.RowsOf(r.ways, wayObject)),
		document.Objects("worst_case", peakTable(r.peaks).Rows),
	})
}

// row returns the index and the targets of level i, and then what describe makes of its plan.
func (r *pwmTable) row(i int, describe func(channel) document.Record) document.Record {
	return slices.Concat(document.Record{document.Count("level", i)}, r.levels[i].aims, describe(r.levels[i].channel))
}

func (r *pwmTable) rows(describe func(channel) document.Record) document.Rows {
	return func(yield func(document.Record, error) bool) {
		for i := range r.levels {
			if !yield(r.row(i, describe), nil) {
				return
			}
		}
	}
}

func (r *pwmTable) Record() document.Record {
	return append(setupRecord(r.setup), document.Objects("levels", r.rows(planObject)), document.Texts("warnings", r.warnings))
}

func (r *pwmTable) Table() document.Table { return filledTable(r.rows(planRow), r.row(0, planRow)) }

func (r *pwmTable) Show(l document.Layout) { l.Table(document.Columns, r.Table()) }

func peakTable(peaks []pwm.Peak) document.Table {
	rows := document.RowsOf(peaks, func(p pwm.Peak) document.Record {
		return document.Record{document.Ratio("error", p.Error), document.Ratio("duty", p.Duty)}
	})
	return document.NewTable(rows, "error", "duty")
}
