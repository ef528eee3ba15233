package answer

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// outputDigits is how many digits of a clock's output are given.
const outputDigits = 12

// A Label is what a header says of itself.
type Label struct {
	Name    string   // starts its names; it may be empty
	Command []string // the words that made it, if any
}

// A ClockRequest asks for the settings of a PLL or a divider.
type ClockRequest struct {
	Label
	Planner *clock.Planner
	Targets []rational.Number // in hertz
	Table   bool              // each target gets a row, even if there is only one
	Remarks []string          // on how they were read
	Top     int               // how many plans to list for one target; by default one
}

// A ClockPlan is a setting of a device, with its figures. Each error is the target less the output.
type ClockPlan struct {
	clock.Plan
	Target          rational.Number
	Wanted, Output  Figure // the target and the frequency, as decimals
	Error, ErrorPPM Figure
}

// ClockPlans are the best plans for one target, the best first, or else a table with the
// best plan for each target.
type ClockPlans struct {
	remarks
	Label
	Device clock.Device
	Ref    *big.Rat
	Table  bool
	Plans  []ClockPlan
}

// Plans finds them.
func (q ClockRequest) Plans(ctx context.Context) (*ClockPlans, error) {
	if q.Table && q.Top != 0 {
		return nil, invalid("--top needs one frequency: a table has one plan for each")
	}
	r := &ClockPlans{Label: q.Label, Device: q.Planner.Device, Ref: q.Planner.Ref, Table: q.Table}
	for _, text := range q.Remarks {
		r.note(Remark, text)
	}
	figures := &rounder{ctx: ctx, remarks: &r.remarks}
	for i, target := range q.Targets {
		work.Report(ctx, "planning", int64(i), int64(len(q.Targets)))
		found, err := q.plansFor(ctx, target)
		if err != nil && q.Table {
			return nil, fmt.Errorf("entry %d of the table, %s Hz: %w", i, fault.Brief(target.String()), err)
		}
		if err != nil {
			return nil, err
		}
		for _, plan := range found {
			r.Plans = append(r.Plans, describeClock(figures, plan, target))
		}
	}
	if q.Table {
		r.noteWarnings()
	}
	return r, figures.err
}

func (q ClockRequest) plansFor(ctx context.Context, target rational.Number) ([]clock.Plan, error) {
	value, err := number.ValueOf(target)
	if err != nil {
		return nil, err
	}
	return q.Planner.Plans(ctx, value, cmp.Or(q.Top, 1))
}

func describeClock(figures *rounder, plan clock.Plan, target rational.Number) ClockPlan {
	output := rational.FromRat(plan.Frequency)
	// The target comes in once, so an inexact one loses no more digits than it must.
	share := rational.FromInt64(1).Sub(output.Div(target))
	return ClockPlan{
		Plan:     plan,
		Target:   target,
		Wanted:   figures.round(target, outputDigits),
		Output:   figures.round(output, outputDigits),
		Error:    figures.round(target.Sub(output), errorDigits),
		ErrorPPM: figures.round(share.Mul(rational.FromInt64(1e6)), errorDigits),
	}
}

// noteWarnings notes each warning of a table once, with the entries that have it.
func (r *ClockPlans) noteWarnings() {
	var warnings []string
	entries := map[string][]int{}
	for i, plan := range r.Plans {
		for _, warning := range plan.Warnings {
			if entries[warning] == nil {
				warnings = append(warnings, warning)
			}
			entries[warning] = append(entries[warning], i)
		}
	}
	for _, warning := range warnings {
		where := fmt.Sprintf("entry %d", entries[warning][0])
		if len(entries[warning]) > 1 {
			where += fmt.Sprintf(" and %d more", len(entries[warning])-1)
		}
		r.note(Warning, where+": "+warning)
	}
	for _, plan := range r.Plans {
		if r.Device.Retunes(r.Plans[0].Plan, plan.Plan) {
			r.note(Warning, r.Device.Retuning)
		}
	}
}

// ClockDevices lists every device.
type ClockDevices struct {
	remarks
	Devices []clock.Device
}

// AllClockDevices returns the list.
func AllClockDevices() *ClockDevices { return &ClockDevices{Devices: clock.Devices()} }
