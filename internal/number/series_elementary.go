package number

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
)

// exponentialSeries is that of eᵘ.
func exponentialSeries(ctx context.Context, a []arith.Frac) arith.Frac {
	k := int64(len(a))
	if k == 0 {
		return one.Frac
	}
	return a[k-1].Mul(ctx, arith.SmallFrac(1, k))
}

// oscillation is the series of the y with y″ = −y, from its value and its slope at 0.
func oscillation(value, slope Rational) recurrence {
	return func(ctx context.Context, a []arith.Frac) arith.Frac {
		k := int64(len(a))
		if k < 2 {
			return []arith.Frac{value.Frac, slope.Frac}[k]
		}
		return a[k-2].Mul(ctx, arith.SmallFrac(-1, k*(k-1)))
	}
}

// expSeries is the rule e^(a + u) = eᵃ·eᵘ.
func expSeries(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
	a, u, err := r.centre(args[0])
	if err != nil {
		return nil, err
	}
	front, err := f.at(r.ctx, a)
	if err != nil {
		return nil, err
	}
	return r.times(front, r.compose(exponentialSeries, u)), nil
}

func sinSeries(r seriesReader, _ *function, args []seriesSum) (seriesSum, error) {
	return r.wave(args[0], oscillation(zero, one), oscillation(one, zero))
}

func cosSeries(r seriesReader, _ *function, args []seriesSum) (seriesSum, error) {
	return r.wave(args[0], oscillation(one, zero), oscillation(zero, Small(-1, 1)))
}

// wave returns f(a + u) = cos a·f(u) + sin a·f′(u), which holds for the sine and the cosine.
func (c seriesCalc) wave(argument seriesSum, f, derivative recurrence) (seriesSum, error) {
	a, u, err := c.centre(argument)
	if err != nil {
		return nil, err
	}
	if is(a, zero) {
		return c.compose(f, u), nil
	}
	cos, err := NameCos.Of(c.ctx, a)
	if err != nil {
		return nil, err
	}
	sin, err := NameSin.Of(c.ctx, a)
	if err != nil {
		return nil, err
	}
	return c.add(c.times(cos, c.compose(f, u)), c.times(sin, c.compose(derivative, u))), nil
}

// absSeries takes the sign from the leading term.
func absSeries(r seriesReader, _ *function, args []seriesSum) (seriesSum, error) {
	lead, err := r.lead(args[0], series.Exact)
	if err != nil {
		return nil, err
	}
	if lead.power != 0 {
		*r.sided = true
	}
	return r.scale(args[0], arith.SmallFrac(int64(lead.sign), 1)), nil
}

// stepSeries is the rule of floor, whose direction is −1, or of ceil. Either is constant
// near a, but steps if a is whole and the argument leaves it in that direction.
func stepSeries(direction int) seriesRule {
	return func(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
		a, u, err := r.centre(args[0])
		if err != nil {
			return nil, err
		}
		whole, err := f.at(r.ctx, a)
		if err != nil {
			return nil, err
		}
		side, err := Cmp(r.ctx, a, whole)
		if err != nil || side != 0 || r.holdSteps {
			return r.constant(whole, err)
		}
		*r.sided = true
		lead, err := r.lead(u, series.Exact)
		if err != nil || lead.sign != direction {
			return r.constant(whole, err)
		}
		return r.constant(Add(r.ctx, whole, Small(int64(direction), 1)))
	}
}
