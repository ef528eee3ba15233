package identify

import (
	"context"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// firstDigits is how many digits of a formula are searched first, unless the search is wide.
const firstDigits = 30

// Number returns the matches of x, which is not a printed decimal, the likeliest first.
//
// A formula is searched to some digits, and if that finds nothing, to twice as many. What is
// found must then agree with it to twice the digits that were searched.
func (s Search) Number(ctx context.Context, x number.Value) ([]Match, error) {
	switch x := x.(type) {
	case number.Rational:
		return s.Decimal(ctx, x.Frac, arith.Whole(arith.Zero))
	case number.Quadratic:
		return []Match{{Value: x, Family: Surd, Reading: Exact, LogChance: math.Inf(-1)}}, nil
	case number.Interval:
		lo, hi, _ := number.Ends(x)
		return s.interval(ctx, newWindow(ctx, lo, hi, Inexact))
	}
	digits := max(firstDigits, 3*s.Degree, 3*len(s.Constants))
	for _, searched := range []int{digits, 2 * digits} {
		matches, err := s.conjectures(ctx, x, searched)
		if err != nil || len(matches) > 0 {
			return matches, err
		}
	}
	rounded, _, err := around(ctx, x, digits)
	return []Match{{Value: number.Rational{Frac: rounded}, Family: Itself, Reading: Printed}}, err
}

// interval returns the matches in w. The simplest fraction is first, unless another is
// convincing.
func (s Search) interval(ctx context.Context, w window) ([]Match, error) {
	matches, err := s.matches(ctx, []window{w})
	tier := func(m Match) int {
		if m.Convincing() || m.Family == Fraction {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(matches, func(a, b Match) int { return tier(a) - tier(b) })
	return matches, err
}

// conjectures returns the matches of x to the given digits that also hold to twice as many.
func (s Search) conjectures(ctx context.Context, x number.Value, digits int) (held []Match, err error) {
	_, searched, err := around(ctx, x, digits)
	if err != nil {
		return nil, err
	}
	matches, err := s.matches(ctx, []window{searched})
	if err != nil {
		return nil, err
	}
	_, checked, err := around(ctx, x, 2*digits)
	if err != nil {
		return nil, err
	}
	for _, m := range matches {
		m.LogChance += searched.bits() - checked.bits()
		m.Digits = 2 * digits
		if m.Convincing() && checked.holds(ctx, m.Value) {
			held = append(held, m)
		}
	}
	return held, nil
}

// around rounds x to digits places, or to digits significant digits if that is finer. The
// window w is two units wide, and contains x. If x cannot be told from 0, it is rounded to
// places.
func around(ctx context.Context, x number.Value, digits int) (rounded arith.Frac, w window, err error) {
	const mostBits = 1 << 10
	rough, err := number.Within(ctx, x, 128)
	if err == nil && rough.Sign() == 0 {
		rough, err = number.Within(ctx, x, 2*mostBits)
	}
	if err == nil && rough.Sign() != 0 && (rough.Mag() > mostBits || rough.Mag() < -mostBits) {
		err = fault.New(fault.ErrTooLarge, "a formula to identify must lie between 2^-%d and 2^%[1]d in size: try its logarithm", mostBits)
	}
	if err != nil {
		return rounded, w, err
	}
	places := digits
	if rough.Sign() != 0 {
		places += int(math.Ceil(float64(max(-rough.Mag(), 0)) / math.Log2(10)))
	}
	bits := places*10/3 + 8 // so the enclosure is within a small part of a unit
	b, err := number.Within(ctx, x, bits)
	if err != nil {
		return rounded, w, err
	}
	unit := arith.Scaled(ctx, arith.One, -places, -places)
	centre := arith.Scaled(ctx, b.At(-int64(bits)).Mid, -bits, 0)
	units := centre.Div(ctx, unit).Add(ctx, arith.SmallFrac(1, 2)).Floor(ctx)
	rounded = unit.Mul(ctx, arith.Whole(units))
	return rounded, newWindow(ctx, rounded.Sub(ctx, unit), rounded.Add(ctx, unit), Conjecture), nil
}
