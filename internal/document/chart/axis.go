package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// An Axis is labelled. On one of Decades the coordinates are logarithms to base
// ten, so it can show values far outside the range of a float64.
type Axis struct {
	Label   string `json:"label"`
	Decades bool   `json:"-"`

	// [Panel.Framed] sets these.
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Ticks []Tick  `json:"ticks"`
}

// A Tick is a labelled place on an axis.
type Tick struct {
	At    float64 `json:"at"`
	Label string  `json:"label"`
}

// mostTicks bounds the intervals between the ticks of an axis.
const mostTicks = 7

// holding returns the axis with room for the values, and so great a share more at each end.
func (a Axis) holding(values []float64, margin float64) Axis {
	if len(values) == 0 {
		values = []float64{0, 1}
	}
	lo, hi := slices.Min(values), slices.Max(values)
	room := hi*margin - lo*margin
	if room <= 1e-12*math.Abs(hi) {
		room = max(0.5, 0.01*math.Abs(hi))
	}
	a.Min = max(lo-room, -math.MaxFloat64)
	a.Max = min(hi+room, math.MaxFloat64)
	switch {
	case !a.Decades:
		a.Ticks = evenTicks(a.Min, a.Max)
	case a.Max-a.Min < 2 && math.Abs(a.Min) < 300:
		a.Ticks = shortDecadeTicks(a.Min, a.Max)
	default:
		a.Ticks = decadeTicks(a.Min, a.Max)
	}
	return a
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// multiples returns those of a step from lo to hi.
func multiples(step, lo, hi float64) (all []float64) {
	first := math.Ceil(lo / step)
	for i := range mostTicks + 1 {
		at := (first + float64(i)) * step
		if at <= hi {
			all = append(all, at)
		}
	}
	return all
}

func valueLabel(x float64) string {
	if math.Abs(x) >= 1e7 {
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return strconv.FormatFloat(x, 'g', 12, 64)
}

func evenTicks(lo, hi float64) (ticks []Tick) {
	for _, at := range multiples(roundStep(hi/mostTicks-lo/mostTicks), lo, hi) {
		ticks = append(ticks, Tick{at, valueLabel(at)})
	}
	return ticks
}

// shortDecadeTicks labels plain values, where the axis spans too few powers of ten.
func shortDecadeTicks(lo, hi float64) (ticks []Tick) {
	if hi-lo < 0.7 {
		for _, tick := range evenTicks(math.Pow(10, lo), math.Pow(10, hi)) {
			ticks = append(ticks, Tick{math.Log10(tick.At), tick.Label})
		}
		return ticks
	}
	for power := math.Floor(lo); power <= hi; power++ {
		for _, factor := range []float64{1, 2, 5} {
			at := power + math.Log10(factor)
			if lo <= at && at <= hi {
				ticks = append(ticks, Tick{at, valueLabel(factor * math.Pow(10, power))})
			}
		}
	}
	return ticks
}

func decadeTicks(lo, hi float64) (ticks []Tick) {
	step := max(roundStep((hi-lo)/mostTicks), 1)
	for _, at := range multiples(step, lo, hi) {
		label := fmt.Sprintf("1e%d", int64(at))
		if at == 0 || lo > -3 && hi < 5 {
			label = valueLabel(math.Pow(10, at))
		}
		ticks = append(ticks, Tick{at, label})
	}
	return ticks
}
