package firmware

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/pwm/units"
)

func registerField(register clock.Register) document.Field {
	if register.Text != "" {
		return document.Text(register.Name, register.Text)
	}
	return document.Numeral(register.Name, strconv.FormatUint(register.Value, 10))
}

func shownRegister(register clock.Register) document.Field {
	return document.Text(register.Name, registerText(register))
}

func fieldsOf(registers []clock.Register, field func(clock.Register) document.Field) (r document.Record) {
	for _, register := range registers {
		r = append(r, field(register))
	}
	return r
}

func (o clockOutput) outcome() document.Record {
	return document.Record{document.Ratio("frequency_hz", o.Frequency), o.errorHz.Field("error_hz"), o.errorPPM.Field("error_ppm")}
}

func (o clockOutput) record() document.Record {
	return append(document.Record{document.Text("name", o.Name), document.Exact("target_hz", o.target)}, o.outcome()...)
}

func idleRecord(o clock.Output) document.Record {
	return document.Record{document.Text("name", o.Name), document.Ratio("frequency_hz", o.Frequency)}
}

func (plan clockPlan) figures() (r document.Record) {
	for _, figure := range plan.Figures {
		r = append(r, document.Ratio(figure.Name, figure.Value))
	}
	return r
}

func (plan clockPlan) notes() (r document.Record) {
	for _, note := range plan.Notes {
		r = append(r, document.Text(note.Label, note.Text))
	}
	return r
}

// chains lists the stages on the way to each output of plan that runs.
func (plan clockPlan) chains() document.Field {
	stage := func(s clock.Step) document.Record {
		return document.Record{
			document.Text("name", s.Name), document.Boolean("divides", s.Divides), document.Ratio("value", s.Value), document.Text("node", s.Node),
			document.Ratio("frequency_hz", s.Frequency), document.Ratio("min_hz", s.Least), document.Ratio("max_hz", s.Greatest),
		}
	}
	return document.Objects("chains", document.RowsOf(slices.Concat(plan.Outputs, plan.Idle), func(o clock.Output) document.Record {
		return document.Record{document.Text("name", o.Name), document.Objects("stages", document.RowsOf(o.Steps, stage))}
	}))
}

func blockObject(block clock.Block) document.Record {
	bytes := make([]string, len(block.Bytes))
	for i, b := range block.Bytes {
		bytes[i] = strconv.Itoa(int(b))
	}
	return document.Record{document.Text("name", block.Name), document.Count("address", block.Address), document.Texts("bytes", bytes)}
}

// clockObject has the target, the frequency and the errors of the output whose error is greatest.
func clockObject(plan clockPlan) document.Record {
	r := document.Record{document.Exact("target_hz", plan.worst.target), document.Object("registers", fieldsOf(plan.Registers, registerField))}
	r = slices.Concat(r, plan.worst.outcome(), plan.figures())
	for _, step := range plan.worst.Steps {
		if step.Node != "" {
			r = append(r, document.Ratio(strings.ToLower(step.Node)+"_hz", step.Frequency))
		}
	}
	return append(r,
		document.Objects("blocks", document.RowsOf(plan.Blocks, blockObject)), document.Texts("warnings", plan.Warnings),
		document.Objects("outputs", document.RowsOf(plan.aimed, clockOutput.record)),
		document.Objects("idle_outputs", document.RowsOf(plan.Idle, idleRecord)), document.Object("notes", plan.notes()))
}

func (r *clockPlans) Record() document.Record {
	fields := document.Record{document.Text("device", r.device.Name), document.Ratio("ref_hz", r.ref)}
	rows := document.RowsOf(r.plans, clockObject)
	if r.isTable {
		return append(fields, document.Objects("entries", rows), document.Texts("warnings", r.warnings))
	}
	return slices.Concat(fields, clockObject(r.plans[0]), document.Record{document.Objects("plans", rows), r.plans[0].chains()})
}

func (r *clockPlans) Table() document.Table {
	return r.tableOf(registerField, func(o clockOutput) (document.Field, document.Record) {
		return document.Exact("target_hz", o.target), o.outcome()
	})
}

// shownTable is for people, who read its frequencies as decimals.
func (r *clockPlans) shownTable() document.Table {
	return r.tableOf(shownRegister, func(o clockOutput) (document.Field, document.Record) {
		return o.wanted.Field("target_hz"), document.Record{o.output.Field("frequency_hz"), o.errorPPM.Field("error_ppm")}
	})
}

// tableOf returns a row for each target of each plan. The registers stand between the two parts that
// describe returns.
func (r *clockPlans) tableOf(field func(clock.Register) document.Field, describe func(clockOutput) (target document.Field, outcome document.Record)) document.Table {
	var rows []document.Record
	registers := r.allRegisters()
	for _, plan := range r.plans {
		var early, late document.Record
		for _, register := range registers {
			value := document.Null(register.Name)
			if own, ok := plan.register(register.Name); ok {
				value = field(own)
			}
			if register.Last {
				late = append(late, value)
			} else {
				early = append(early, value)
			}
		}
		for _, o := range plan.aimed {
			target, outcome := describe(o)
			row := slices.Concat(document.Record{target}, early, outcome, late, plan.figures())
			if len(plan.aimed) > 1 {
				row = append(row, document.Text("output", o.Name))
			}
			rows = append(rows, row)
		}
	}
	return document.TableOf(rows...)
}

// allRegisters returns the first of each name in the plans of r. A plan lacks the divider of an output
// that it does not use.
func (r *clockPlans) allRegisters() (all []clock.Register) {
	for _, plan := range r.plans {
		for _, register := range plan.Registers {
			if !slices.ContainsFunc(all, func(known clock.Register) bool { return known.Name == register.Name }) {
				all = append(all, register)
			}
		}
	}
	return all
}

func (plan clockPlan) register(name string) (register clock.Register, ok bool) {
	i := slices.IndexFunc(plan.Registers, func(r clock.Register) bool { return r.Name == name })
	if i < 0 {
		return register, false
	}
	return plan.Registers[i], true
}

func (r *clockPlans) Show(l document.Layout) {
	if !r.isTable {
		l.Fields(document.Assigned, fieldsOf(r.plans[0].Registers, shownRegister)...)
		l.Gap()
		l.Fields(document.Aligned, clockSummary(r)...)
		if len(r.plans) == 1 {
			return
		}
		l.Gap()
	}
	l.Table(document.Columns, r.shownTable())
}

func registerText(register clock.Register) string {
	switch {
	case register.Quoted:
		return strconv.QuoteToASCII(register.Text)
	case register.Text != "":
		return register.Text
	case register.HexDigits > 0:
		return fmt.Sprintf("0x%0*X", register.HexDigits, register.Value)
	}
	return strconv.FormatUint(register.Value, 10)
}

// clockSummary describes the best plan in words, or what all the plans of a table share.
func clockSummary(r *clockPlans) document.Record {
	lines := document.Record{document.Text("device", r.device.Name), document.Text("reference", frequencyText(r.ref))}
	warnings := r.warnings
	if !r.isTable {
		lines = append(lines, clockPlanSummary(r.plans[0], r.device)...)
		warnings = r.plans[0].Warnings
	}
	return append(lines, adviceSummary(warnings, r.device.Advice)...)
}

// summary describes the way to o, less the named frequencies that are the same in shared.
func (o clockOutput) summary(unit string, shared []clock.Step) document.Record {
	lines := document.Record{document.Text("chain", chainText(o.Steps))}
	for i, step := range o.Steps {
		if step.Node != "" && (i >= len(shared) || shared[i].Frequency.Cmp(step.Frequency) != 0) {
			lines = append(lines, document.Text(step.Node, units.Hertz(step.Frequency)))
		}
	}
	output := o.Frequency.RatString() + unit
	if !o.Frequency.IsInt() {
		output += " = " + o.output.String() + unit
	}
	if o.Name != "" {
		output += ", on " + o.Name
	}
	lines = append(lines, document.Text("output", output))
	if o.errorHz.Known() && o.errorPPM.Known() {
		lines = append(lines, document.Text("error", o.errorHz.String()+unit+", "+o.errorPPM.String()+" ppm"))
	}
	return lines
}

func clockPlanSummary(plan clockPlan, device clock.Device) (lines document.Record) {
	unit := " Hz"
	if device.Serial {
		unit = " baud"
	}
	var shared []clock.Step
	for _, o := range plan.aimed {
		lines = append(lines, o.summary(unit, shared)...)
		shared = o.Steps
	}
	if len(plan.aimed) > 1 {
		lines = append(lines, document.Text("greatest", plan.worst.errorPPM.Abs().String()+" ppm"))
	}
	for _, o := range plan.Idle {
		lines = append(lines, document.Text(o.Name, units.Hertz(o.Frequency)))
	}
	for _, figure := range plan.Figures {
		decimal, _ := figure.Value.Float64()
		lines = append(lines, document.Text(strings.ReplaceAll(figure.Name, "_", " "), fmt.Sprintf("%s = %.4g", figure.Value.RatString(), decimal)))
	}
	for _, block := range plan.Blocks {
		lines = append(lines, document.Text(block.Name, fmt.Sprintf("% X, from register %d", block.Bytes, block.Address)))
	}
	return append(lines, plan.notes()...)
}

// chainText writes steps as a formula, such as ref * (33 + 5/8) / 60.
func chainText(steps []clock.Step) string {
	formula := "ref"
	for _, step := range steps {
		operator := " * "
		if step.Divides {
			operator = " / "
		}
		whole, rest := new(big.Int).QuoRem(step.Value.Num(), step.Value.Denom(), new(big.Int))
		value := whole.String()
		if rest.Sign() != 0 {
			value = fmt.Sprintf("(%v + %v/%v)", whole, rest, step.Value.Denom())
		}
		formula += operator + value
	}
	return formula
}
