package cli

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

// A pwmReport describes the plans for one request.
type pwmReport struct {
	*app
	planner *pwm.Planner
	target  rational.Number // a duty, or a pulse width
	vdd     *rational.Number
	peaks   []pwm.Peak
	err     error // the first from rounding
}

func (r *pwmReport) readTarget(o *pwmOptions) (err error) {
	if o.vdd != "" {
		vdd, err := r.quantity("--vdd", o.vdd, units.Voltage, 0)
		if sign, cmpErr := vdd.Cmp(r.ctx, rational.Number{}); err != nil || cmpErr != nil || sign <= 0 {
			return cmp.Or(err, cmpErr, badInput("--vdd must be above 0"))
		}
		r.vdd = &vdd
	}
	switch {
	case o.duty != "":
		r.target, err = r.number(o.duty)
		return within("--duty", err)
	case o.pulse != "":
		r.target, err = r.quantity("--pulse", o.pulse, units.Time, 0)
	case o.volts != "" && r.vdd == nil:
		return badInput("--volts needs --vdd, the voltage of a high output")
	case o.volts != "":
		r.target, err = r.quantity("--volts", o.volts, units.Voltage, 0)
		r.target = r.target.Div(*r.vdd)
	}
	return err
}

// round returns x to so many digits, and keeps any error for later.
func (r *pwmReport) round(name string, x rational.Number, digits int) field {
	f, err := r.roundedTo(name, x, digits)
	r.err = cmp.Or(r.err, err)
	return f
}

// shownDigits is how many digits of a duty, a voltage or a time are shown.
const shownDigits = 7

func exactField(name string, x *big.Rat) field {
	if x == nil {
		return optional(name, "")
	}
	return text(name, x.String())
}

// miss returns the target duty less that of the plan.
func (r *pwmReport) miss(plan pwm.Plan, target rational.Number) rational.Number {
	if r.planner.Pulse {
		target = target.Mul(rational.FromRat(plan.Frequency))
	}
	return target.Sub(rational.FromRat(plan.Duty))
}

// record describes a plan, and row is the same with the registers spread out.
func (r *pwmReport) record(plan pwm.Plan, target rational.Number) (fields, row record) {
	for _, register := range plan.Registers {
		row = append(row, text(register.Name, strconv.FormatUint(register.Value, 10)))
	}
	duty, frequency, miss := rational.FromRat(plan.Duty), rational.FromRat(plan.Frequency), r.miss(plan, target)
	fields = record{
		object("registers", slices.Clip(row)), exactField("duty", plan.Duty), r.round("duty_error", miss, errorDigits),
		exactField("frequency_hz", plan.Frequency), optional("frequency_error_hz", ""), {name: "steps", text: strconv.FormatUint(plan.Steps, 10)},
	}
	if ideal := r.planner.Ideal(); ideal != nil {
		fields[4] = r.round("frequency_error_hz", rational.FromRat(ideal).Sub(frequency), errorDigits)
	}
	if r.vdd != nil {
		fields = append(fields, r.round("volts", duty.Mul(*r.vdd), shownDigits), r.round("volts_error", miss.Mul(*r.vdd), errorDigits))
	}
	if r.planner.Pulse {
		fields = append(fields, r.round("pulse_s", duty.Div(frequency), shownDigits), r.round("pulse_error_s", miss.Div(frequency), errorDigits))
	}
	return append(fields, texts("warnings", plan.Warnings)), append(row, fields[1:]...)
}

// tableOf returns the rows as a table, without the columns that are empty.
func tableOf(rows []record) *table {
	t := &table{rows: recordRows(rows)}
	for _, f := range rows[0] {
		if f.text != "" {
			t.columns = append(t.columns, f.name)
		}
	}
	return t
}

func (r *pwmReport) heading() record {
	return record{text("timer", r.planner.Timer.Name), text("mode", r.planner.Timer.Mode), boolean("inverted", r.planner.Invert)}
}

func (r *pwmReport) plans(top int) (answer, error) {
	target, err := number.Unwrap(r.target)
	if err != nil {
		return answer{}, err
	}
	plans, err := r.planner.Plans(r.ctx, target, top)
	if err != nil {
		return answer{}, err
	}
	fixed, err := r.planner.Fixed(r.ctx, target)
	if err != nil {
		return answer{}, err
	}
	all, rows := make([]record, len(plans)), make([]record, len(plans))
	for i, plan := range plans {
		all[i], rows[i] = r.record(plan, r.target)
	}
	best, fixedMiss, gain := plans[0], r.miss(fixed, r.target), optional("gain", "")
	if miss := all[0].get("duty_error"); miss != "0" && miss != "" {
		gain = r.round("gain", fixedMiss.Div(r.miss(best, r.target)), 3)
		gain.text = strings.TrimPrefix(gain.text, "-")
	}
	fields := slices.Concat(r.heading(), all[0], record{
		figure("resolution_bits", math.Log2(float64(best.Steps)), 4),
		r.round("fixed_period_error", fixedMiss, errorDigits), gain, list("plans", recordRows(all)), list("worst_case", r.peakRows()),
	})
	t := tableOf(rows)
	return answer{fields: fields, table: t,
		own: map[string]func(*printer){formatC: func(p *printer) { r.header(p, best, fields) }},
		text: func(p *printer) {
			for _, register := range best.Registers {
				p.printf("%s = %d\n", register.Name, register.Value)
			}
			p.put("\n")
			for _, line := range r.summary(best, fields) {
				p.labelled(line[0], line[1])
			}
			if len(plans) > 1 {
				p.put("\n")
				p.aligned(t.columns, t.columns, t.rows)
			}
		}}, r.err
}

// summary returns the labelled lines that describe a plan. None holds text that
// the user typed.
func (r *pwmReport) summary(plan pwm.Plan, f record) [][2]string {
	withError := func(value, name, unit string) string {
		if miss := f.get(name); value != "" && miss != "" {
			return value + ", error " + miss + unit
		}
		return value
	}
	measured := func(name, unit string) string {
		if f.get(name) == "" {
			return ""
		}
		return f.get(name) + unit
	}
	timer, frequency := r.planner.Timer.Name+", "+r.planner.Timer.Mode+" mode", ""
	if r.planner.Invert {
		timer += ", output inverted"
	}
	if plan.Frequency != nil {
		if frequency = units.Hertz(plan.Frequency); !plan.Frequency.IsInt() || plan.Frequency.Num().BitLen() > 23 {
			frequency = plan.Frequency.RatString() + " Hz = " + frequency
		}
		frequency = withError(frequency, "frequency_error_hz", " Hz")
	}
	gain := "exact"
	if times := f.get("gain"); times != "" {
		gain = times + " times closer"
	}
	if miss := f.get("fixed_period_error"); miss == f.get("duty_error") || miss == "" {
		gain = "none over a fixed period"
	} else {
		gain += ", where a fixed period has the error " + miss
	}
	percent := r.round("", rational.FromRat(plan.Duty).Mul(rational.FromInt64(100)), shownDigits)
	lines := [][2]string{
		{"timer", timer},
		{"duty", withError(fmt.Sprintf("%d/%d = %s%%", plan.Active, plan.Steps, percent.text), "duty_error", "")},
		{"frequency", frequency},
		{"voltage", withError(measured("volts", " V"), "volts_error", " V")},
		{"pulse", withError(measured("pulse_s", " s"), "pulse_error_s", " s")},
		{"resolution", fmt.Sprintf("%d steps, %s bits", plan.Steps, f.get("resolution_bits"))},
		{"gain", gain},
	}
	for _, peak := range r.peaks {
		lines = append(lines, [2]string{"peak error", peak.Error.String() + " at the duty " + peak.Duty.String()})
	}
	for _, warning := range plan.Warnings {
		lines = append(lines, [2]string{"warning", warning})
	}
	return append(lines, [2]string{"note", r.planner.Timer.Advice})
}

func (r *pwmReport) levels(n int) (answer, error) {
	plans, err := r.planner.Table(r.ctx, n)
	if err != nil {
		return answer{}, err
	}
	all, rows := make([]record, n), make([]record, n)
	for i, plan := range plans {
		target := big.NewRat(int64(i), int64(n-1))
		fields, row := r.record(plan, rational.FromRat(target))
		level := record{count("level", i), exactField("target", target)}
		all[i], rows[i] = slices.Concat(level, fields), slices.Concat(level, row)
		for _, warning := range plan.Warnings {
			if !slices.Contains(r.notes, warning) {
				r.notes = append(r.notes, warning)
			}
		}
	}
	return answer{
		fields: append(r.heading(), list("levels", recordRows(all))),
		table:  tableOf(rows),
		own:    map[string]func(*printer){formatC: func(p *printer) { r.array(p, plans) }},
	}, r.err
}

func (r *pwmReport) peakRows() rowSeq {
	return rowsOf(r.peaks, func(p pwm.Peak) record { return record{exactField("error", p.Error), exactField("duty", p.Duty)} })
}

func (r *pwmReport) worstCase() answer {
	return answer{
		fields: append(r.heading(), list("worst_case", r.peakRows())),
		table:  &table{columns: []string{"error", "duty"}, rows: r.peakRows()},
	}
}

func (r *pwmReport) draw(plot plotFlag) error {
	samples, err := r.planner.Curve(r.ctx, 1200)
	if err != nil {
		return err
	}
	best, fixed := chart.Series{Label: "best period"}, chart.Series{Label: "fixed period", Style: chart.Dashed}
	for _, s := range samples {
		best.Add(s.Duty, math.Log10(s.Error))
		fixed.Add(s.Duty, math.Log10(s.FixedError))
	}
	return r.app.draw(plot, chart.Panel{Title: "Worst duty error of " + r.planner.Timer.Name,
		X: chart.Axis{Label: "duty"}, Y: decades("error"), Series: []chart.Series{best, fixed}})
}
