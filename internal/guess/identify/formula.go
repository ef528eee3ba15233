package identify

import (
	"context"

	"github.com/cfx/cfx/internal/number"
)

// A formula builds the value of a candidate. A step that fails returns nil, and so does each
// step that uses its result. Such a candidate does not match.
type formula struct{ ctx context.Context }

func (f formula) apply(op func(context.Context, number.Value, number.Value) (number.Value, error), x, y number.Value) number.Value {
	if x == nil || y == nil {
		return nil
	}
	z, err := op(f.ctx, x, y)
	if err != nil {
		return nil
	}
	return z
}

func (f formula) call(function number.Function, x number.Value) number.Value {
	return f.apply(func(ctx context.Context, x, _ number.Value) (number.Value, error) { return function(ctx, x) }, x, x)
}

func (f formula) add(x, y number.Value) number.Value { return f.apply(number.Add, x, y) }
func (f formula) mul(x, y number.Value) number.Value { return f.apply(number.Mul, x, y) }
func (f formula) div(x, y number.Value) number.Value { return f.apply(number.Div, x, y) }

func (f formula) times(n int64, x number.Value) number.Value { return f.mul(number.Small(n, 1), x) }

// inverse returns 1/x, and whether that is shorter to write.
func (f formula) inverse(x number.Value) (inverse number.Value, plainer bool) {
	inverse = f.div(number.Small(1, 1), x)
	return inverse, inverse != nil && len(inverse.Text(f.ctx)) < len(x.Text(f.ctx))
}

// power returns x^(p/q), for q > 0.
func (f formula) power(x number.Value, p, q int64) number.Value {
	return f.apply(number.Pow, x, number.Small(p, q))
}

// sum returns Σ coefficients[i]·terms[i], with the positive parts first.
func (f formula) sum(coefficients []int64, terms []number.Value) number.Value {
	var total number.Value = number.Small(0, 1)
	for i, c := range coefficients {
		if c > 0 {
			total = f.add(total, f.times(c, terms[i]))
		}
	}
	for i, c := range coefficients {
		if c < 0 {
			total = f.apply(number.Sub, total, f.times(-c, terms[i]))
		}
	}
	return total
}
