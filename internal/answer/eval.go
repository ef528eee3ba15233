package answer

import (
	"cmp"
	"context"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// A Rate is about how many digits a level of a generalised continued fraction gains.
type Rate = function.Rate

// An EvalRequest asks for the value of X, or for so many of its digits.
type EvalRequest struct {
	X      rational.Number
	Digits int
}

// A Value is a number with its leading digits.
type Value struct {
	remarks
	X       rational.Number
	Decimal Decimal // cut off, not rounded
	// Closed says that X is a fraction or a surd, and that this form is the answer.
	Closed bool
	// Polynomial is the minimal one of a surd, and else nil.
	Polynomial *rational.Polynomial
	// Rate is that of the generalised continued fraction from which the digits come, or
	// nil unless there is just one.
	Rate *Rate
}

// Ask evaluates the number.
func (q EvalRequest) Ask(ctx context.Context) (*Value, error) {
	witnessed, witness := function.Witnessed(ctx)
	decimal, err := decimalOf(witnessed, q.X, cmp.Or(q.Digits, defaultDigits), numeral.Cut)
	if decimal.Digits == "" {
		return nil, err
	}
	minimal, algebraic := q.X.MinimalPolynomial()
	r := &Value{X: q.X, Decimal: decimal, Closed: algebraic && q.Digits == 0}
	if minimal.Degree() == 2 {
		r.Polynomial = &minimal
	}
	err = r.ranOut(err, q.Digits != 0)
	if err != nil {
		return r, err
	}
	r.Rate, err = work.Try(ctx, func() (*Rate, error) { return witness.Rate(ctx), nil })
	return r, err
}
