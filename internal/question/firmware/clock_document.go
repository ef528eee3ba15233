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

func clockRegisters(plan clockPlan) (r document.Record) {
	for _, register := range plan.Registers {
		r = append(r, document.Numeral(register.Name, strconv.FormatUint(register.Value, 10)))
	}
	return r
}

func clockOutcome(plan clockPlan) document.Record {
	return document.Record{document.Ratio("frequency_hz", plan.Frequency), plan.errorHz.Field("error_hz"), plan.errorPPM.Field("error_ppm")}
}

func blockObject(block clock.Block) document.Record {
	bytes := make([]string, len(block.Bytes))
	for i, b := range block.Bytes {
		bytes[i] = strconv.Itoa(int(b))
	}
	return document.Record{document.Text("name", block.Name), document.Count("address", block.Address), document.Texts("bytes", bytes)}
}

func clockObject(plan clockPlan) document.Record {
	r := document.Record{document.Exact("target_hz", plan.target), document.Object("registers", clockRegisters(plan))}
	r = append(r, clockOutcome(plan)...)
	for _, step := range plan.Steps {
		if step.Node != "" {
			r = append(r, document.Ratio(strings.ToLower(step.Node)+"_hz", step.Frequency))
		}
	}
	return append(r, document.Objects("blocks", document.RowsOf(plan.Blocks, blockObject)), document.Texts("warnings", plan.Warnings))
}

// clockRow returns plan with a column for each register, and no warnings.
func clockRow(plan clockPlan) document.Record {
	return slices.Concat(document.Record{document.Exact("target_hz", plan.target)}, clockRegisters(plan), clockOutcome(plan))
}

func (r *clockPlans) Record() document.Record {
	fields := document.Record{document.Text("device", r.device.Name), document.Ratio("ref_hz", r.ref)}
	rows := document.RowsOf(r.plans, clockObject)
	if r.isTable {
		return append(fields, document.Objects("entries", rows), document.Texts("warnings", r.warnings))
	}
	return slices.Concat(fields, clockObject(r.plans[0]), document.Record{document.Objects("plans", rows)})
}

func (r *clockPlans) Table() document.Table { return r.tableOf(clockRow) }

func (r *clockPlans) tableOf(row func(clockPlan) document.Record) document.Table {
	return document.NewTable(document.RowsOf(r.plans, row), row(r.plans[0]).Names()...)
}

func (r *clockPlans) Show(l document.Layout) {
	if !r.isTable {
		l.Fields(document.Assigned, shownRegisters(r.plans[0])...)
		l.Gap()
		l.Fields(document.Aligned, clockSummary(r)...)
		if len(r.plans) == 1 {
			return
		}
		l.Gap()
	}
	l.Table(document.Columns, r.tableOf(shownRow))
}

// shownRow is the row of plan for people, who read its frequencies as decimals.
func shownRow(plan clockPlan) document.Record {
	outcome := document.Record{plan.output.Field("frequency_hz"), plan.errorPPM.Field("error_ppm")}
	return slices.Concat(document.Record{plan.wanted.Field("target_hz")}, shownRegisters(plan), outcome)
}

func shownRegisters(plan clockPlan) (r document.Record) {
	for _, register := range plan.Registers {
		r = append(r, document.Text(register.Name, registerText(register)))
	}
	return r
}

func registerText(register clock.Register) string {
	if register.Word {
		return fmt.Sprintf("0x%08X", register.Value)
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

func clockPlanSummary(plan clockPlan, device clock.Device) document.Record {
	lines := document.Record{document.Text("chain", chainText(plan.Steps))}
	for _, step := range plan.Steps {
		if step.Node != "" {
			lines = append(lines, document.Text(step.Node, units.Hertz(step.Frequency)))
		}
	}
	unit := " Hz"
	if device.Serial {
		unit = " baud"
	}
	output := plan.Frequency.RatString() + unit
	if !plan.Frequency.IsInt() {
		output += " = " + plan.output.String() + unit
	}
	lines = append(lines, document.Text("output", output))
	if plan.errorHz.Known() && plan.errorPPM.Known() {
		lines = append(lines, document.Text("error", plan.errorHz.String()+unit+", "+plan.errorPPM.String()+" ppm"))
	}
	for _, block := range plan.Blocks {
		lines = append(lines, document.Text(block.Name, fmt.Sprintf("% X, from register %d", block.Bytes, block.Address)))
	}
	return lines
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
