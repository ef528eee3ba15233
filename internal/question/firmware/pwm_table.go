package firmware

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A sweep is the targets of a table: entry i is from + (to − from)·(i/(count − 1))^gamma.
type sweep struct {
	from, to rational.Number
	gamma    *rational.Number
	count    int
}

func (s sweep) targets() []rational.Number {
	targets := make([]rational.Number, s.count)
	width := s.to.Sub(s.from)
	for i := range targets {
		share := rational.FromRat(big.NewRat(int64(i), int64(s.count-1)))
		if s.gamma != nil && i > 0 && i < s.count-1 {
			share = share.Pow(*s.gamma)
		}
		targets[i] = s.from.Add(width.Mul(share))
	}
	return targets
}

// A pwmTable has the best plan for each of its targets.
type pwmTable struct {
	setup
	levels   []pwmLevel
	isTones  bool // the levels differ in frequency, and not in duty
	warnings []string
}

// A pwmLevel is one entry of a table.
type pwmLevel struct {
	channel
	aims document.Record // its duty or pulse width, and among tones its frequency
}

// aim returns the target x as the named field: exact if x is rational, and else rounded.
func (s *pwmSearch) aim(name string, x rational.Number) document.Field {
	f, exact := x.Fraction()
	if exact {
		return document.Ratio(name, f.Rat())
	}
	return s.figures.Round(x, outputDigits).Field(name)
}

// newTable returns the table of levels. Its advice, which may be empty, ends the warning that
// the period changes between levels.
func (s *pwmSearch) newTable(levels []pwmLevel, advice string) *pwmTable {
	t := &pwmTable{setup: s.setup(), levels: levels, isTones: s.tones != nil}
	for _, level := range levels {
		for _, warning := range level.Warnings {
			if !slices.Contains(t.warnings, warning) {
				t.warnings = append(t.warnings, warning)
			}
		}
	}
	if s.retunes(levels) {
		t.warnings = append(t.warnings, t.Timer.Retuning+advice)
	}
	if t.AssumesClock() {
		s.request.Note("the clock is assumed to be %s Hz: --clock sets another", t.Clock.RatString())
	}
	noteAll(s.request, t.warnings)
	return t
}

func (s *pwmSearch) planSweep(ctx context.Context) (*pwmTable, error) {
	err := pwm.CheckLevels(ctx, s.sweep.count)
	if err != nil {
		return nil, err
	}
	targets := s.sweep.targets()
	values, err := valuesOf(targets)
	if err != nil {
		return nil, err
	}
	plans, err := s.planner.Table(ctx, values)
	if err != nil {
		return nil, err
	}
	levels := make([]pwmLevel, len(plans))
	for i, plan := range plans {
		levels[i] = pwmLevel{s.describe(plan, targets[i]), document.Record{s.aim("target", targets[i])}}
	}
	if !s.retunes(levels) {
		return s.newTable(levels, ""), nil
	}
	fixed, err := s.planner.Fixed(ctx, values[0])
	if err != nil {
		return nil, err
	}
	return s.newTable(levels, fmt.Sprintf("; or hold one period, as with --steps %d", fixed.Steps)), nil
}

// planTones plans the one target at each frequency.
func (s *pwmSearch) planTones(ctx context.Context) (*pwmTable, error) {
	levels := make([]pwmLevel, len(s.tones))
	for i, tone := range s.tones {
		work.Report(ctx, "tones", int64(i), int64(len(s.tones)))
		plan, err := s.planAt(ctx, tone)
		if err != nil {
			return nil, fault.Within(err, "entry %d of the table", i)
		}
		levels[i] = pwmLevel{plan, document.Record{s.aim("target", s.targets[0]), s.aim("target_hz", tone.ideal)}}
	}
	return s.newTable(levels, ""), nil
}

func (s *pwmSearch) planAt(ctx context.Context, tone band) (_ channel, err error) {
	at := *s
	at.band = &tone
	at.planner, err = newPlanner(ctx, s.planner.Asked(), at.band)
	values, valueErr := valuesOf(s.targets)
	if err != nil || valueErr != nil {
		return channel{}, cmp.Or(err, valueErr)
	}
	ways, err := at.planner.Plans(ctx, values, 1)
	if err != nil {
		return channel{}, err
	}
	return at.describe(ways[0][0], s.targets[0]), nil
}

// retunes reports whether levels differ in period, on a timer that warns about that.
func (s *pwmSearch) retunes(levels []pwmLevel) bool {
	differs := func(level pwmLevel) bool { return !level.SharesPeriod(levels[0].Plan) }
	return s.planner.Timer.Retuning != "" && slices.ContainsFunc(levels, differs)
}
