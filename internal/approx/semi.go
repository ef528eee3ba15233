package approx

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// FirstBest returns the least k for which the semiconvergent m.Push(k) is closer
// to x than the convergent of m, where a is the next term of x. That holds for
// every k above a/2 and for none below; at a/2 itself, x decides.
func FirstBest(ctx context.Context, x number.Value, m arith.Matrix, a *big.Int) (*big.Int, error) {
	half := arith.Shift(a, -1)
	if a.Bit(0) == 1 {
		return arith.Add(half, arith.One), nil
	}
	semi := m.Push(ctx, half)
	sum := arith.Dots(ctx, arith.Dot{A: m.A, B: semi.C, C: semi.A, D: m.C}, arith.Dot{A: m.C, B: semi.C})
	midpoint := arith.Frac{Num: sum[0], Den: arith.Shift(sum[1], 1)}
	side, err := number.CmpFrac(ctx, x, midpoint)
	if err != nil {
		return nil, err
	}
	if side == semi.Det() { // which is the side of the midpoint that semi is on
		return half, nil
	}
	return arith.Add(half, arith.One), nil
}
