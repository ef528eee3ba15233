package firmware

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// maxEntries bounds a table of frequencies.
const maxEntries = 1 << 16

func tooManyEntries() error {
	return fault.New(rational.ErrTooLarge, "a table has at most %d entries", maxEntries)
}

// A band is a frequency, or a range with that at its centre.
type band struct {
	ideal  rational.Number
	lo, hi *rational.Number // nil for one frequency
}

// newBand returns the range from lo to hi, or ideal alone if they are the same fraction.
func newBand(ideal, lo, hi rational.Number) band {
	width, exact := hi.Sub(lo).Fraction()
	if exact && width.Num().Sign() == 0 {
		return band{ideal: ideal}
	}
	return band{ideal, &lo, &hi}
}

// newPlanner returns the planner for r within b, which is nil for any frequency.
func newPlanner(ctx context.Context, r pwm.Request, b *band) (*pwm.Planner, error) {
	var errs [3]error
	if b != nil {
		r.Ideal, errs[0] = number.ValueOf(b.ideal)
		r.Lo, r.Hi = nil, nil
	}
	if b != nil && b.lo != nil {
		r.Lo, errs[1] = number.ValueOf(*b.lo)
		r.Hi, errs[2] = number.ValueOf(*b.hi)
	}
	err := cmp.Or(errs[:]...)
	if err != nil {
		return nil, err
	}
	p, err := pwm.NewPlanner(ctx, r)
	return p, pwm.WithOtherMode(ctx, r, err)
}

// readBands returns the frequencies to plan: none, one, or a list. The timer's clock, in hertz,
// is nil if it is not known.
func (s *pwmSearch) readBands(ctx context.Context, clock *big.Rat) (bands []band, _ error) {
	g, texts := s.exactGauge("freq", units.Frequency), s.freq
	if len(s.period) > 0 {
		g, texts = s.exactGauge("period", units.Time), s.period
	}
	ranged := slices.ContainsFunc(texts, isRange)
	switch {
	case s.freqTol != "" && (len(texts) == 0 || ranged):
		return nil, fault.Invalid("--freq-tol needs one frequency in --freq")
	case len(texts) == 0 && len(s.pulse) > 0:
		return nil, fault.Invalid("--pulse needs --freq or --period")
	case len(texts) == 0:
		return nil, nil
	case clock == nil:
		return nil, fault.Invalid("%s needs the timer's clock: add --clock, as in --clock 16MHz", g.flag)
	case slices.ContainsFunc(texts, plusMinus().MatchString):
		return nil, fault.Invalid("%s takes no tolerance: give that as --freq-tol", g.flag)
	case ranged && len(texts) > 1:
		return nil, fault.Invalid("%s is given more than once, which makes a list, and a list takes no range: use --freq-tol", g.flag)
	case ranged:
		b, err := s.rangeBand(ctx, g, texts[0])
		return []band{b}, err
	}
	// No timer is faster than its clock, so 262,294,330 is three tones.
	list := listReader{request: s.request, gauge: g, isOne: func(_ string, x rational.Number, err error) bool {
		order, _ := x.Cmp(ctx, rational.FromRat(clock)) // 0 if undecided
		return err == nil && order <= 0
	}}
	values, err := list.readAll(ctx, texts)
	if err != nil {
		return nil, err
	}
	if len(values) > maxEntries {
		return nil, tooManyEntries()
	}
	for _, value := range values {
		b, err := s.bandAround(ctx, value)
		if err != nil {
			return nil, err
		}
		bands = append(bands, b)
	}
	return bands, nil
}

// frequency returns the frequency that value, from --freq or --period, stands for.
func (s *pwmSearch) frequency(ctx context.Context, value rational.Number) (rational.Number, error) {
	if len(s.period) == 0 {
		return value, nil
	}
	return rational.FromInt64(1).Div(value), checkPositive(ctx, "period", value)
}

func (s *pwmSearch) rangeBand(ctx context.Context, g gauge, text string) (band, error) {
	first, last, _ := param.CutRange(text)
	lo, hi, err := g.between(ctx, first, last)
	if err != nil {
		return band{}, err
	}
	if len(s.period) > 0 {
		lo, hi = hi, lo
	}
	lo, loErr := s.frequency(ctx, lo)
	hi, hiErr := s.frequency(ctx, hi)
	return newBand(lo.Add(hi).Div(rational.FromInt64(2)), lo, hi), cmp.Or(loErr, hiErr)
}

// bandAround returns the frequencies within --freq-tol of the one that value stands for.
func (s *pwmSearch) bandAround(ctx context.Context, value rational.Number) (band, error) {
	ideal, err := s.frequency(ctx, value)
	if err != nil || s.freqTol == "" {
		return band{ideal: ideal}, err
	}
	tolerance, err := param.ParseTolerance(s.freqTol)
	if err != nil {
		tolerance.Amount, err = s.exactGauge("freq-tol", units.Frequency).read(ctx, s.freqTol)
	}
	if err == nil {
		_, err = exactly("freq-tol", tolerance.Amount)
	}
	if err != nil {
		return band{}, err
	}
	lo, hi, err := tolerance.Around(ctx, ideal)
	return newBand(ideal, lo, hi), err
}
