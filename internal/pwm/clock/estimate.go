package clock

// Floats that rule choices out, and why they never rule out a good one.
//
// A float here comes of fewer than 30 roundings of positive numbers, each within 2⁻⁵³, so
// it is within floats.Roundoff of the exact value. Every limit is widened by far more than
// that, so an interval of floats holds the exact one. And the distance from a point to a
// set changes by no more than the point moves: the distance from the rounded ideal value to
// a span, less that value's own error, is at most the true distance.

import (
	"math"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/pwm/floats"
)

func enclose(b Band) floats.Interval {
	if !b.bounded() {
		return floats.Between(0, math.Inf(1))
	}
	return floats.Between(b.Lo.Float64(), b.Hi.Float64()).Widen()
}

func (s span) ends() floats.Interval {
	return floats.Between(float64(s.lo)/float64(s.den), float64(s.hi)/float64(s.den)).Widen()
}

// factors encloses all that a stage can multiply by.
func (s stage) factors() floats.Interval {
	all := s.values[0].ends()
	for _, values := range s.values {
		all = all.Hull(values.ends())
	}
	if s.divides {
		return all.Inv()
	}
	return all
}

// within returns the numerators of the first and the last value of s in v. The span must
// not be dense.
func (s span) within(v floats.Interval) (first, last int64) {
	v = v.Intersect(s.ends())
	if v.IsEmpty() {
		return 1, 0
	}
	units := v.Scale(float64(s.den))
	skipped := max(int64(math.Ceil(units.Lo))-s.lo, 0)
	steps := (skipped + s.step - 1) / s.step
	return s.lo + steps*s.step, min(int64(units.Hi), s.hi)
}

// floatsAround returns the last value of s up to x, and the next. Beyond an end, both are that end. The
// span must not be dense.
func (s span) floatsAround(x float64) (below, above float64) {
	steps := math.Floor((x*float64(s.den) - float64(s.lo)) / float64(s.step))
	at := func(steps float64) float64 {
		return min(float64(s.lo)+max(steps, 0)*float64(s.step), float64(s.hi)) / float64(s.den)
	}
	return at(steps), at(steps + 1)
}

// distance returns about how far x is from the nearest value, as if the span had no ends.
func (s span) distance(x float64) float64 {
	if !s.dense() {
		steps := (x*float64(s.den) - float64(s.lo)) / float64(s.step)
		return math.Abs(steps-math.Round(steps)) * float64(s.step) / float64(s.den)
	}
	const one = 1 << 62
	_, part := math.Modf(x)
	nearest := approx.Small{P: uint64(part * one), Q: one}.Closest(uint64(s.den), uint64(s.den), false)
	return math.Abs(part - float64(nearest.P)/float64(nearest.Q))
}

// errorBound returns a lower bound on |gain·f − target|, where the factor f is
// in u and comes from a value of the span. With no such value it may return NaN, which is
// below no cutoff.
func errorBound(values span, divides bool, gain float64, u floats.Interval, target float64) float64 {
	factors := values.ends()
	ideal := target / gain
	if divides {
		factors = factors.Inv()
		ideal = gain / target
	}
	outputs := u.Intersect(factors).Scale(gain)
	if outputs.IsEmpty() {
		return math.NaN()
	}
	outside := max(outputs.Lo-target, target-outputs.Hi)
	if outside > 0 {
		return max(outside-floats.Roundoff*target, 0)
	}
	distance := max(values.distance(ideal)-floats.Roundoff*ideal, 0)
	if divides {
		// Of the two divisors at that distance, the greater has the less error.
		return target * distance / (ideal + distance)
	}
	return gain * distance
}
