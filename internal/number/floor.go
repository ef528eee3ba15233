package number

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/fault"
)

// floorOf returns ⌊x⌋. If an inexact x has several floors, so has the result.
func floorOf(ctx context.Context, x Value) (Value, error) {
	x = Widened(ctx, x, 1)
	if isFormula(x) {
		return floorOfFormula(ctx, x)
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

func floorOfFormula(ctx context.Context, x Value) (Value, error) {
	err := CheckWholePart(ctx, x)
	if err != nil {
		return nil, err
	}
	var n *big.Int
	err = Decide(ctx, x, int(roughWholeBits(ctx, x))+64, "which way to round", func(_ ball.Calc, b ball.Ball) (ok bool) {
		n, ok = b.Floor()
		return ok
	})
	if err != nil {
		return nil, err
	}
	return Int(n), nil
}

// ceilOf returns ⌈x⌉, which is −⌊−x⌋.
func ceilOf(ctx context.Context, x Value) (Value, error) {
	opposite, err := Neg(ctx, x)
	floor, err := then(ctx, opposite, err, floorOf)
	return then(ctx, floor, err, Neg)
}
