package firmware

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// outputDigits is how many digits of a clock's output are given.
const outputDigits = 12

// A clockPlan is a setting of a device, with the figures of each output that has a target.
type clockPlan struct {
	clock.Plan
	aimed []clockOutput
	worst clockOutput // the one with the greatest relative error
}

// A clockOutput has figures. Each error is the target less the output.
type clockOutput struct {
	clock.Output
	target            rational.Number
	wanted, output    ask.Figure // the target and the frequency, as decimals
	errorHz, errorPPM ask.Figure
}

// clockPlans are the best plans for one target, the best first, or else a table with the
// best plan for each target.
type clockPlans struct {
	label
	device   clock.Device
	ref      *big.Rat
	isTable  bool
	plans    []clockPlan
	warnings []string // about a table
}

// plan finds the plans of planner for targets, which are in hertz. If only their figures
// fail, it returns the plans with the error.
func (q *Clock) plan(ctx context.Context, r *ask.Request, planner *clock.Planner, targets []rational.Number) (document.Document, error) {
	isTable := len(targets) > 1 || q.entries != 0 || q.step != ""
	if isTable && q.top != 0 {
		return nil, fault.Invalid("--top needs one frequency: a table has one plan for each")
	}
	values, err := valuesOf(targets)
	if err != nil {
		return nil, err
	}
	result := q.newPlans(r, planner)
	result.isTable = isTable
	figures := r.Rounder(ctx)
	for i, target := range targets {
		work.Report(ctx, "planning", int64(i), int64(len(targets)))
		found, err := planner.Plans(ctx, values[i], cmp.Or(q.top, 1))
		if err != nil && isTable {
			return nil, fault.Within(err, "entry %d of the table, %s Hz", i, fault.Brief(target.String()))
		}
		if err != nil {
			return nil, err
		}
		for _, plan := range found {
			result.plans = append(result.plans, describeClock(figures, plan, target))
		}
	}
	if isTable {
		result.warnings = result.tableWarnings()
		noteAll(r, result.warnings)
	}
	return result, figures.Err
}

func (q *Clock) newPlans(r *ask.Request, planner *clock.Planner) *clockPlans {
	return &clockPlans{label: label{q.name, r.Command}, device: planner.Device, ref: planner.Ref}
}

// describeClock gives plan its figures. If there are several targets, they are rational.
func describeClock(figures *ask.Rounder, plan clock.Plan, targets ...rational.Number) clockPlan {
	described := clockPlan{Plan: plan}
	for i, target := range targets {
		described.aimed = append(described.aimed, describeOutput(figures, plan.Outputs[i], target))
	}
	described.worst = slices.MaxFunc(described.aimed, func(a, b clockOutput) int {
		x, _ := a.errorPPM.Value.Fraction()
		y, _ := b.errorPPM.Value.Fraction()
		return x.Abs().Cmp(y.Abs())
	})
	return described
}

func describeOutput(figures *ask.Rounder, o clock.Output, target rational.Number) clockOutput {
	output := rational.FromRat(o.Frequency)
	// The target comes in once, so an inexact one loses no more digits than it must.
	share := rational.FromInt64(1).Sub(output.Div(target))
	return clockOutput{
		Output:   o,
		target:   target,
		wanted:   figures.Round(target, outputDigits),
		output:   figures.Round(output, outputDigits),
		errorHz:  figures.Round(target.Sub(output), ask.ErrorDigits),
		errorPPM: figures.Round(share.Mul(rational.FromInt64(1e6)), ask.ErrorDigits),
	}
}

// tableWarnings returns each warning once, with the entries that have it.
func (r *clockPlans) tableWarnings() []string {
	var warnings []string
	entries := map[string][]int{}
	for i, plan := range r.plans {
		for _, warning := range plan.Warnings {
			if entries[warning] == nil {
				warnings = append(warnings, warning)
			}
			entries[warning] = append(entries[warning], i)
		}
	}
	for i, warning := range warnings {
		where := fmt.Sprintf("entry %d", entries[warning][0])
		if len(entries[warning]) > 1 {
			where += fmt.Sprintf(" and %d more", len(entries[warning])-1)
		}
		warnings[i] = where + ": " + warning
	}
	for _, plan := range r.plans {
		if r.device.Retunes(r.plans[0].Plan, plan.Plan) {
			return append(warnings, r.device.Retuning)
		}
	}
	return warnings
}
