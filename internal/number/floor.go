package number

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/fault"
)

// floorOf returns ⌊x⌋.
func floorOf(ctx context.Context, x Value) (Value, error) { return rounded(ctx, x, 1) }

// ceilOf returns ⌈x⌉.
func ceilOf(ctx context.Context, x Value) (Value, error) { return rounded(ctx, x, -1) }

// rounded returns sign·⌊sign·x⌋. If that has several values for an inexact x, the result
// is inexact too.
func rounded(ctx context.Context, x Value, sign int64) (Value, error) {
	floor := floorOfExact
	x = Widened(ctx, x, 1)
	if isFormula(x) {
		floor = floorOfFormula
	}
	z, err := floor(ctx, x, sign)
	return scaled(ctx, z, err, arith.SmallFrac(sign, 1))
}

// floorOfExact returns ⌊sign·x⌋ for a rational, a surd or an interval.
func floorOfExact(ctx context.Context, x Value, sign int64) (_ Value, err error) {
	if sign < 0 {
		x, err = Neg(ctx, x)
		if err != nil {
			return nil, err
		}
	}
	n, err := Floor(ctx, x)
	if errors.Is(err, fault.ErrInexact) {
		lo, hi, _ := Ends(x)
		return Between(ctx, arith.Whole(lo.Floor(ctx)), arith.Whole(hi.Floor(ctx))), nil
	}
	if err != nil {
		return nil, err
	}
	return Int(n), nil
}

// floorOfFormula returns ⌊sign·x⌋. An error speaks of x itself.
func floorOfFormula(ctx context.Context, x Value, sign int64) (Value, error) {
	err := CheckWholePart(ctx, x)
	if err != nil {
		return nil, err
	}
	var n *big.Int
	err = Decide(ctx, x, int(roughWholeBits(ctx, x))+64, "which way to round", func(_ ball.Calc, b ball.Ball) (ok bool) {
		if sign < 0 {
			b = b.Neg()
		}
		n, ok = b.Floor()
		return ok
	})
	if err != nil {
		return nil, err
	}
	return Int(n), nil
}
