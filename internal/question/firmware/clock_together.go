package firmware

import (
	"cmp"
	"context"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// tolerated matches a tolerance, up to the comma that ends its item of a list.
var tolerated = param.Pattern(`(?:±|\+/?-)((?:[^,]|,\d+\s*(?:%|ppm))*)(?:,|$)`)

// planTogether plans the outputs in --out.
func (q *Clock) planTogether(ctx context.Context, r *ask.Request, planner *clock.Planner) (document.Document, error) {
	var targets []clock.Target
	for _, text := range q.out {
		for strings.TrimSpace(text) != "" {
			frequencies, tolerance, rest := text, "", ""
			if at := tolerated().FindStringSubmatchIndex(text); at != nil {
				frequencies, tolerance, rest = text[:at[0]], cmp.Or(text[at[2]:at[3]], " "), text[at[1]:]
			}
			more, err := readTargets(ctx, frequencyList(ctx, r, "out", planner), frequencies, tolerance)
			if err != nil {
				return nil, err
			}
			targets, text = append(targets, more...), rest
		}
	}
	if targets == nil {
		return nil, fault.Invalid("--out needs a frequency, as in --out 48MHz")
	}
	var numbers []rational.Number
	for _, t := range targets {
		numbers = append(numbers, rational.FromRat(t.Frequency.Rat()))
	}
	if len(targets) == 1 && targets[0].Tolerance.Den == nil {
		return q.plan(ctx, r, planner, numbers)
	}
	plan, err := planner.Together(ctx, targets)
	if err != nil {
		return nil, err
	}
	figures := r.Rounder(ctx)
	result := q.newPlans(r, planner)
	result.plans = []clockPlan{describeClock(figures, plan, numbers...)}
	return result, figures.Err
}

// readTargets reads a list of frequencies, of which the last has the tolerance, unless that is empty.
func readTargets(ctx context.Context, list *listReader, frequencies, tolerance string) (targets []clock.Target, _ error) {
	numbers, err := list.readAll(ctx, []string{frequencies})
	if err != nil {
		return nil, err
	}
	for _, x := range numbers {
		f, exact := x.Fraction()
		if !exact || f.Sign() <= 0 {
			return nil, fault.Invalid("--out takes exact frequencies above 0, each with any tolerance after it, as in 48MHz+-0.25%%")
		}
		targets = append(targets, clock.Target{Frequency: clock.Exactly(f.Rat())})
	}
	if tolerance == "" {
		return targets, nil
	}
	errTolerance := fault.Invalid("--out: write a frequency and then a tolerance with its unit, as in 48MHz+-0.25%%, +-100ppm, +-5kHz or +-0")
	share, err := param.ParseTolerance(tolerance)
	amount := share.Amount
	switch {
	case targets == nil:
		return nil, errTolerance
	case list.hasUnit(tolerance) && list.hasUnit(frequencies[strings.LastIndex(frequencies, ",")+1:]):
		amount, err = list.read(ctx, tolerance)
		amount = amount.Div(numbers[len(numbers)-1])
	case !share.Relative && strings.TrimSpace(tolerance) != "0":
		return nil, errTolerance
	}
	f, exact := amount.Fraction()
	if err != nil || !exact || f.Sign() < 0 {
		return nil, errTolerance
	}
	targets[len(targets)-1].Tolerance = clock.Exactly(f.Rat())
	return targets, nil
}
