package firmware

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// newPlanner reads all the parameters but the targets.
func (q *Clock) newPlanner(ctx context.Context, r *ask.Request) (*clock.Planner, error) {
	device, err := q.findDevice(ctx, r)
	err = cmp.Or(checkName(q.name), err)
	if err != nil {
		return nil, err
	}
	options, err := q.readOptions(ctx)
	if err != nil {
		return nil, err
	}
	return clock.NewPlanner(ctx, device, options)
}

func (q *Clock) findDevice(ctx context.Context, r *ask.Request) (none clock.Device, _ error) {
	switch {
	case q.file == "" && q.device == "":
		return none, fault.Invalid("clock needs --device, as in --device rp2040-pll: --list-devices shows them")
	case q.file == "":
		return clock.Find(clock.Devices(), q.device)
	}
	text, err := r.FileText(ctx, q.file)
	if err != nil {
		return none, err
	}
	devices, err := clock.Read(text)
	switch {
	case err != nil:
		return none, fault.Within(err, "--device-file")
	case q.device != "":
		return clock.Find(devices, q.device)
	case len(devices) > 1:
		return none, fault.Invalid("the file has %d devices: choose one with --device, as in --device %s", len(devices), devices[0].Name)
	}
	return devices[0], nil
}

func (q *Clock) readOptions(ctx context.Context) (o clock.Options, err error) {
	o = q.options
	if q.ref != "" {
		ref, err := frequencyGauge("ref").exact(ctx, q.ref)
		if err != nil {
			return o, err
		}
		o.Ref = clock.Exactly(ref)
	}
	if q.samplePoint != "" {
		point, err := gauge{flag: "sample-point"}.exact(ctx, q.samplePoint)
		if err != nil {
			return o, err
		}
		o.SamplePoint = clock.Exactly(point)
	}
	o.PFD, err = clockBand(ctx, "pfd", q.pfd)
	if err != nil {
		return o, err
	}
	o.VCO, err = clockBand(ctx, "vco", q.vco)
	return o, err
}

// clockBand reads text, which is one frequency or a range.
func clockBand(ctx context.Context, flag fault.Parameter, text string) (clock.Band, error) {
	if text == "" {
		return clock.Band{}, nil
	}
	first, last, _ := param.CutRange(text)
	from, to, err := frequencyGauge(flag).between(ctx, first, last)
	if err != nil {
		return clock.Band{}, err
	}
	lo, loErr := exactly(flag, from)
	hi, hiErr := exactly(flag, to)
	if loErr != nil || hiErr != nil {
		return clock.Band{}, cmp.Or(loErr, hiErr)
	}
	return clock.Band{Lo: clock.Exactly(lo), Hi: clock.Exactly(hi)}, nil
}

// thousands matches digits in groups of three.
var thousands = param.Pattern(`^\d{1,3}(,\d{3})+(\.\d*)?\s*\pL*$`)

// targets returns the frequencies that planner is to aim at. It notes in r how it read
// an ambiguous comma.
func (q *Clock) targets(ctx context.Context, r *ask.Request, planner *clock.Planner) ([]rational.Number, error) {
	if strings.Join(q.freq, "") == "" {
		return nil, fault.Invalid("clock needs a target: add --freq, as in --freq 48MHz")
	}
	errListed := fault.Invalid("a list in --freq is a table already: it takes no range, --table or --step")
	spaced := q.entries != 0 || q.step != ""
	ranged := slices.ContainsFunc(q.freq, isRange)
	switch {
	case q.entries > maxEntries:
		return nil, tooManyEntries()
	case ranged && (len(q.freq) > 1 || strings.Contains(q.freq[0], ",")):
		return nil, errListed
	case ranged:
		return q.targetsWithin(ctx, q.freq[0])
	}
	targets, err := frequencyList(ctx, r, "freq", planner).readAll(ctx, q.freq)
	switch {
	case err != nil:
		return nil, err
	case len(targets) > maxEntries:
		return nil, tooManyEntries()
	case !spaced:
		return targets, nil
	case len(targets) > 1:
		return nil, errListed
	case q.entries == 0 || q.step == "":
		return nil, fault.Invalid("a table from one frequency needs both --step and --table; or give --freq a range LO..HI")
	}
	step, err := q.readStep(ctx)
	if err != nil {
		return nil, err
	}
	return progression(targets[0], step, q.entries), nil
}

// frequencyList returns the reader of the lists in a parameter. No PLL gives 10 GHz, and no UART is
// faster than its clock: 150,300,600 is three rates.
func frequencyList(ctx context.Context, r *ask.Request, flag fault.Parameter, planner *clock.Planner) *listReader {
	most := rational.FromInt64(1e10)
	if planner.Device.Serial {
		most = rational.FromRat(planner.Ref)
	}
	return &listReader{request: r, gauge: frequencyGauge(flag), isOne: func(text string, x rational.Number, _ error) bool {
		order, _ := x.Cmp(ctx, most) // 0 for what was not read, whose error then stands
		return thousands().MatchString(text) && order <= 0
	}}
}

// targetsWithin returns evenly spaced frequencies over the range in text.
func (q *Clock) targetsWithin(ctx context.Context, text string) ([]rational.Number, error) {
	band, err := clockBand(ctx, "freq", text)
	if err != nil {
		return nil, err
	}
	first := rational.FromRat(band.Lo.Rat())
	width := new(big.Rat).Sub(band.Hi.Rat(), band.Lo.Rat())
	switch {
	case width.Sign() <= 0:
		return nil, fault.Invalid("--freq: the range must rise: put its lower end first")
	case (q.entries == 0) == (q.step == ""):
		return nil, fault.Invalid("a range in --freq makes a table: give either --table, the number of entries, or --step, their spacing")
	case q.entries == 1:
		return nil, fault.Invalid("a table over a range has both its ends: --table must be at least 2")
	case q.entries != 0:
		return progression(first, width.Quo(width, big.NewRat(int64(q.entries-1), 1)), q.entries), nil
	}
	step, err := q.readStep(ctx)
	if err != nil {
		return nil, err
	}
	quotient := new(big.Rat).Quo(width, step)
	steps := new(big.Int).Quo(quotient.Num(), quotient.Denom())
	if steps.Cmp(big.NewInt(maxEntries)) >= 0 {
		return nil, tooManyEntries()
	}
	return progression(first, step, int(steps.Int64())+1), nil
}

func (q *Clock) readStep(ctx context.Context) (*big.Rat, error) {
	step, err := frequencyGauge("step").exact(ctx, q.step)
	if err == nil && step.Sign() <= 0 {
		err = fault.Invalid("--step must be above 0")
	}
	return step, err
}

// progression returns count numbers from first, each step above the one before.
func progression(first rational.Number, step *big.Rat, count int) (all []rational.Number) {
	for i := range int64(count) {
		offset := new(big.Rat).Mul(step, big.NewRat(i, 1))
		all = append(all, first.Add(rational.FromRat(offset)))
	}
	return all
}
