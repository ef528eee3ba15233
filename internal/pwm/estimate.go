package pwm

import (
	"cmp"
	"math"

	"github.com/cfx/cfx/internal/pwm/floats"
)

// An estimate bounds the first two errors by which a divider and a period are ranked.
type estimate struct {
	divider, n    uint64
	first, second floats.Interval
}

func compareUpperBounds(a, b estimate) int {
	return cmp.Or(cmp.Compare(a.first.Hi, b.first.Hi), cmp.Compare(a.second.Hi, b.second.Hi))
}

// A floatTarget is a target in floats. For a duty, value·n is the active steps. For a pulse
// width, value/divider is.
type floatTarget struct {
	value, radius float64
	// The steps are known to be whole if this divides n, or for a pulse if the divider
	// divides this. It is 0 where that is never known.
	exact uint64
}

// An estimator bounds errors in floats.
type estimator struct {
	p       *Planner
	product float64 // of the ideal frequency
	targets []floatTarget
}

func (r *ranker) newEstimator() (*estimator, error) {
	// The ideal is exact, so its bracket is far narrower than the rounding error.
	e := &estimator{p: r.p, product: r.p.rate.Div(r.ctx, r.ideal.hi).Float64()}
	if e.product < 0x1p-60 {
		return nil, invalid("the centre of the range is far above the timer's reach: give a narrower --freq")
	}
	for _, b := range r.targets {
		if r.p.Pulse {
			b = bracket{b.lo.Mul(r.ctx, r.p.rate), b.hi.Mul(r.ctx, r.p.rate)}
		}
		t := floatTarget{value: b.lo.Float64()}
		t.radius = b.hi.Sub(r.ctx, b.lo).Float64() * (1 + floats.Roundoff)
		switch {
		case !b.lo.Equal(b.hi) || b.lo.Height() >= 60:
		case !r.p.Pulse:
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
	var distance floats.Interval // in steps
	if len(e.targets) == 0 {
		distance = floats.Between(0.5, 0.5)
	}
	for _, t := range e.targets {
		distance = distance.Max(e.stepError(t, divider, n))
	}
	step := 1 / float64(n)
	if e.p.Pulse {
		step = float64(divider) / e.product
	}
	duty := floats.Between(distance.Lo*step*(1-floats.Roundoff), distance.Hi*step*(1+floats.Roundoff))
	switch e.p.Prefer {
	case PreferDuty:
		return estimate{divider, n, duty, frequency}
	case PreferFrequency:
		return estimate{divider, n, frequency, duty}
	}
	return estimate{divider, n, frequency.Max(duty), frequency}
}

// stepError bounds the distance from the steps that t wants to the nearest k. That
// distance moves by no more than the wanted steps do.
func (e *estimator) stepError(t floatTarget, divider, n uint64) floats.Interval {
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
	below, above := e.p.Timer.activeStepsAround(uint64(min(max(wanted, 0), maxProduct)), n)
	distance := min(math.Abs(wanted-float64(below)), math.Abs(wanted-float64(above)))
	if isWhole && distance+radius < 1 {
		return floats.Interval{}
	}
	return floats.Around(distance, radius)
}

// ranksAfter reports whether c is proven to rank after count others, whose upper bounds
// are at most those of cutoff.
func (e *estimator) ranksAfter(c, cutoff estimate, count int) bool {
	// One product has one frequency, though floats cannot show that.
	sameFirst := count == 1 && e.p.Prefer == PreferFrequency && c.divider*c.n == cutoff.divider*cutoff.n
	if sameFirst || c.first.Lo == cutoff.first.Hi {
		return c.second.Lo > cutoff.second.Hi
	}
	return c.first.Lo > cutoff.first.Hi
}

// productsWithin returns a span with every product whose frequency has a relative error
// of at most err.
func (e *estimator) productsWithin(err float64) span {
	err += floats.Roundoff
	products := span{max(uint64(min(e.product/(1+err)*(1-floats.Roundoff), maxProduct)), 1), maxProduct}
	if err < 1 {
		products.hi = uint64(min(e.product/(1-err)*(1+floats.Roundoff)+1, maxProduct))
	}
	return products
}
