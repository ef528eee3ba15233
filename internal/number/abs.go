package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// exactAbs gives |x| where the sign of x shows at once. Elsewhere it stays a formula, so
// that it needs no decision.
func exactAbs(ctx context.Context, x Value) (Value, error) {
	lo, hi, hasEnds := Ends(x)
	switch {
	case hasEnds && lo.Sign() >= 0:
		return x, nil
	case hasEnds && hi.Sign() <= 0:
		return Neg(ctx, x)
	case hasEnds:
		return Between(ctx, zero.Frac, lo.Abs(), hi), nil
	}
	sign := x.Enclose(ball.Calc{Ctx: ctx, Prec: 2*min(x.Effort().Size, 1<<12) + 64}).Sign()
	if s, ok := x.(Quadratic); ok {
		sign = s.Sign(ctx)
	}
	if sign != 0 {
		return Mul(ctx, x, Small(int64(sign), 1))
	}
	return nil, nil
}

// encloseAbs uses that ||t| − |m|| ≤ |t − m|.
func encloseAbs(_ ball.Calc, b ball.Ball) ball.Ball {
	if b.Known() {
		b.Mid = arith.Abs(b.Mid)
	}
	return b
}
