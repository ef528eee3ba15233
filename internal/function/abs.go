package function

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
)

// Abs is the absolute value.
const Abs Name = "abs"

func absoluteValue() []*Entry {
	return []*Entry{
		{Name: Abs, aliases: "fabs", integerValued: "abs", unary: unary{exact: exactAbs, enclosure: onBall(encloseAbs), series: absSeries, leaf: even}},
	}
}

// exactAbs gives |x| where the sign of x shows at once. Elsewhere it stays a formula, so
// that it needs no decision.
func exactAbs(ctx context.Context, x number.Value) (number.Value, error) {
	lo, hi, hasEnds := number.Ends(x)
	switch {
	case hasEnds && lo.Sign() >= 0:
		return x, nil
	case hasEnds && hi.Sign() <= 0:
		return number.Neg(ctx, x)
	case hasEnds:
		return number.Between(ctx, number.Zero.Frac, lo.Abs(), hi), nil
	}
	sign := x.Enclose(ball.Calc{Ctx: ctx, Prec: 2*min(x.Effort().Size, 1<<12) + 64}).Sign()
	if s, ok := x.(number.Quadratic); ok {
		sign = s.Sign(ctx)
	}
	if sign != 0 {
		return number.Mul(ctx, x, number.Small(int64(sign), 1))
	}
	return nil, nil
}

// encloseAbs uses that ||t| − |m|| ≤ |t − m|.
func encloseAbs(_ ball.Calc, b ball.Ball) ball.Ball {
	return b.Abs()
}

// absSeries takes the sign from the leading term.
func absSeries(r Expander, _ Name, args []laurent.Sum) (laurent.Sum, error) {
	lead, err := r.Leading(args[0], series.Exact)
	if err != nil {
		return nil, err
	}
	if lead.Power != 0 {
		*r.Sided = true
	}
	return r.Scale(args[0], arith.SmallFrac(int64(lead.Sign), 1)), nil
}
