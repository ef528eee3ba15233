package number

import (
	"context"
	"errors"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/memory"
)

// Bracket passes settle two rationals that x lies between, ever closer together
// from prec bits on, until it accepts them. A rational comes once as both, and
// an interval once as its ends.
func Bracket(ctx context.Context, x Value, prec int, question string, settle func(lo, hi arith.Frac) bool) error {
	lo, hi, hasEnds := Ends(x)
	if hasEnds {
		if !settle(lo, hi) {
			return RanOut(question)
		}
		return nil
	}
	err := CheckWholePart(ctx, x)
	if err != nil {
		return err
	}
	const bytesPerBit = 10 // for two fractions, and what is done with them
	if prec > 1<<16 {
		err = memory.Afford(ctx, bytesPerBit*float64(prec), question)
		if err != nil {
			return err
		}
	}
	return Decide(ctx, x, prec, question, func(c ball.Calc, b ball.Ball) bool {
		lo, hi, ok := b.Bounds(ctx, FractionBits(c, x))
		return ok && settle(lo, hi)
	})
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
