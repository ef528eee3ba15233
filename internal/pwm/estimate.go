package pwm

import (
	"cmp"
	"math"

	"github.com/cfx/cfx/internal/pwm/floats"
)

// An estimate bounds the two errors of a divider and a period that count first.
type estimate struct {
	divider, n    uint64
	first, second floats.Interval
}

func compareUpperBounds(a, b estimate) int {
	return cmp.Or(cmp.Compare(a.first.Hi, b.first.Hi), cmp.Compare(a.second.Hi, b.second.Hi))
}

// A roughTarget is a duty, which times n gives the active steps, or a pulse's length as a
// product, which over the divider gives them.
type roughTarget struct {
	value, radius float64
	// The steps are known to be whole if this divides n, or for a pulse if the divider
	// divides this. It is 0 where that is never known.
	exact uint64
}

// An estimator bounds errors in floats.
type estimator struct {
	p       *Planner
	product float64 // of the ideal frequency
	targets []roughTarget
}

func (j *judge) newEstimator() (*estimator, error) {
	// The ideal is exact, so its bracket is far narrower than the rounding error.
	e := &estimator{p: j.p, product: j.p.rate.Div(j.ctx, j.ideal.hi).Float64()}
	if e.product < 0x1p-60 {
		return nil, invalid("the centre of the range is far above the timer's reach: give a narrower --freq")
	}
	for _, b := range j.targets {
		if j.p.Pulse {
			b = bracket{b.lo.Mul(j.ctx, j.p.rate), b.hi.Mul(j.ctx, j.p.rate)}
		}
		t := roughTarget{value: b.lo.Float64()}
		t.radius = b.hi.Sub(j.ctx, b.lo).Float64() * (1 + floats.Roundoff)
		switch {
		case !b.lo.Equal(b.hi) || b.lo.Height() >= 60:
		case !j.p.Pulse:
			t.exact = b.lo.Den.Uint64()
		case b.lo.IsInt():
			t.exact = b.lo.Num.Uint64()
		}
		e.targets = append(e.targets, t)
	}
	return e, nil
}

func (e *estimator) estimate(divider, n uint64) estimate {
	ratio := e.product / float64(divider*n)
	frequency := floats.Around(math.Abs(ratio-1), floats.Roundoff*max(ratio, 1))
	var miss floats.Interval // in steps
	if len(e.targets) == 0 {
		miss = floats.Between(0.5, 0.5)
	}
	for _, t := range e.targets {
		miss = miss.Max(e.missedSteps(t, divider, n))
	}
	step := 1 / float64(n)
	if e.p.Pulse {
		step = float64(divider) / e.product
	}
	duty := floats.Between(miss.Lo*step*(1-floats.Roundoff), miss.Hi*step*(1+floats.Roundoff))
	switch e.p.Prefer {
	case PreferDuty:
		return estimate{divider, n, duty, frequency}
	case PreferFrequency:
		return estimate{divider, n, frequency, duty}
	}
	return estimate{divider, n, frequency.Max(duty), frequency}
}

// missedSteps bounds the distance from the steps that a target wants to the nearest k. That
// distance moves by no more than the wanted steps do.
func (e *estimator) missedSteps(t roughTarget, divider, n uint64) floats.Interval {
	scale := float64(n)
	isWhole := t.exact != 0 && n%t.exact == 0
	if e.p.Pulse {
		scale = 1 / float64(divider)
		isWhole = t.exact != 0 && t.exact%divider == 0
	}
	wanted := t.value * scale
	radius := t.radius*scale + floats.Roundoff*(math.Abs(wanted)+float64(n))
	if e.p.Invert {
		wanted = float64(n) - wanted
	}
	below, above := e.p.Timer.activesAround(uint64(min(max(wanted, 0), maxProduct)), n)
	miss := min(math.Abs(wanted-float64(below)), math.Abs(wanted-float64(above)))
	if isWhole && miss+radius < 1 {
		return floats.Interval{}
	}
	return floats.Around(miss, radius)
}

// fallsShort reports whether a candidate surely ranks after count others, whose upper bounds
// are at most those of the bar.
func (e *estimator) fallsShort(c, bar estimate, count int) bool {
	// One product has one frequency, though floats cannot show that.
	sameFirst := count == 1 && e.p.Prefer == PreferFrequency && c.divider*c.n == bar.divider*bar.n
	if sameFirst || c.first.Lo == bar.first.Hi {
		return c.second.Lo > bar.second.Hi
	}
	return c.first.Lo > bar.first.Hi
}

// productsWithin returns a span with every product whose frequency has at most this error.
func (e *estimator) productsWithin(err float64) span {
	err += floats.Roundoff
	products := span{max(uint64(min(e.product/(1+err)*(1-floats.Roundoff), maxProduct)), 1), maxProduct}
	if err < 1 {
		products.hi = uint64(min(e.product/(1-err)*(1+floats.Roundoff)+1, maxProduct))
	}
	return products
}
