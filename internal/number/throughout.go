package number

import (
	"context"
	"errors"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Bracket passes settle two rationals that x lies between, ever closer together
// from prec bits on, until it accepts them. A rational comes once as both, and
// an interval once as its ends.
func Bracket(ctx context.Context, x Value, prec int, question string, settle func(lo, hi arith.Frac) bool) error {
	if lo, hi, ok := Ends(x); ok {
		if !settle(lo, hi) {
			return RanOut(question)
		}
		return nil
	}
	return Decide(ctx, x, prec, question, func(_ ball.Calc, b ball.Ball) bool { return settle(b.Bounds(ctx)) })
}

// Throughout answers a question about x by asking it of rationals. The numbers
// that share an answer, or an error, must form an interval: it then holds for x
// once it holds on both sides of x.
func Throughout[T any](ctx context.Context, x Value, prec int, question string, ask func(arith.Frac) (T, error), same func(T, T) bool) (answer T, err error) {
	undecided := Bracket(ctx, x, prec, question, func(lo, hi arith.Frac) bool {
		answer, err = ask(lo)
		if lo == hi {
			return true
		}
		other, otherErr := ask(hi)
		if err != nil || otherErr != nil {
			return err != nil && otherErr != nil && errors.Is(otherErr, errors.Unwrap(err))
		}
		return same(answer, other)
	})
	if undecided != nil {
		var none T
		return none, undecided
	}
	return answer, err
}
