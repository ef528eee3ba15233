package param

import (
	"cmp"
	"context"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A Tolerance is an amount, or a share of the number that it is about.
type Tolerance struct {
	Amount   rational.Number
	Relative bool
	Text     string // as it was given, to quote in an error
}

// ParseTolerance reads an amount such as 1e-6, or a share such as 0.1%, 5ppm or 2ppb.
func ParseTolerance(text string) (*Tolerance, error) {
	expression := strings.TrimPrefix(strings.TrimSpace(text), "±")
	for suffix, parts := range map[string]int64{"%": 100, "ppm": 1e6, "ppb": 1e9} {
		end := len(expression) - len(suffix)
		if end >= 0 && strings.EqualFold(expression[end:], suffix) {
			amount, err := rational.Parse(expression[:end])
			return &Tolerance{Amount: amount.Div(rational.FromInt64(parts)), Relative: true, Text: text}, err
		}
	}
	amount, err := rational.Parse(expression)
	return &Tolerance{Amount: amount, Text: text}, err
}

// Around returns the ends of the interval about x.
func (t Tolerance) Around(ctx context.Context, x rational.Number) (lo, hi rational.Number, err error) {
	sign, err := t.Amount.Cmp(ctx, rational.Number{})
	switch {
	case err != nil:
		return lo, hi, err
	case sign < 0:
		return lo, hi, fault.Invalid("a tolerance must be at least 0, not %s", cmp.Or(t.Text, t.Amount.String()))
	case !t.Relative:
		return x.Sub(t.Amount), x.Add(t.Amount), nil
	}
	sign, err = x.Cmp(ctx, rational.Number{})
	share := t.Amount.Mul(rational.FromInt64(int64(sign)))
	one := rational.FromInt64(1)
	return x.Mul(one.Sub(share)), x.Mul(one.Add(share)), err
}
