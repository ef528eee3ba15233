package function

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/work/fault"
)

// Mod is the remainder that has the sign of the divisor.
const Mod Name = "mod"

func roundings() []*Entry {
	return []*Entry{
		{Name: "floor", integerValued: "floor", unary: unary{exact: floorOf, series: stepSeries(-1)}},
		{Name: "ceil", aliases: "ceiling", integerValued: "ceil ceiling", unary: unary{exact: ceilOf, series: stepSeries(1)}},
		{Name: "round", integerValued: "round", unary: unary{exact: nearestWhole, series: roundSeries}},
		{Name: Mod, integerValued: "mod", binary: binary{exact: onPair(mod), series: byFormula("x - y*floor(x/y)")}},
	}
}

// floorOf returns ⌊x⌋.
func floorOf(ctx context.Context, x number.Value) (number.Value, error) {
	return signedFloor(ctx, x, 1)
}

// ceilOf returns ⌈x⌉.
func ceilOf(ctx context.Context, x number.Value) (number.Value, error) {
	return signedFloor(ctx, x, -1)
}

// nearestWhole returns the integer nearest to x. Programs send a half up, away from zero or
// to the even side, so it is refused unless all three agree. An inexact x allows for each.
func nearestWhole(ctx context.Context, x number.Value) (number.Value, error) {
	x = number.Widened(ctx, x, 2)
	if number.IsFormula(x) {
		half := ball.Small(1).Scale(-1)
		return floorOfMoved(ctx, x, func(c ball.Calc, b ball.Ball) ball.Ball { return c.Add(b, half) })
	}
	lo, hi, hasEnds := number.Ends(x)
	if !hasEnds {
		above, err := number.Add(ctx, x, number.Half)
		return number.Then(ctx, above, err, floorOf)
	}
	down := arith.Neg(number.Half.Sub(ctx, lo).Floor(ctx))
	up := number.Half.Add(ctx, hi).Floor(ctx)
	switch {
	case number.IsInterval(x):
		return number.Between(ctx, arith.Whole(down), arith.Whole(up)), nil
	case down.Cmp(up) == 0 || up.Sign() > 0 && up.Bit(0) == 0:
		return number.Int(up), nil
	}
	return nil, invalid("round(%s) is ambiguous, since programs round a half up, away from zero or to an even number: write floor(%[1]s) or ceil(%[1]s)", fault.Brief(x.Text(ctx)))
}

// roundSeries is the rule of round. Beside a half it is ⌊x + 1/2⌋, as everywhere else.
func roundSeries(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	a, _, err := r.SplitConstant(args[0])
	_, err = number.Then(r.Ctx, a, err, f.Of)
	if err != nil {
		return nil, err
	}
	return r.Substitute("floor(x + 1/2)", args[0])
}

// signedFloor returns sign·⌊sign·x⌋. If that has several values for an inexact x, the result
// is inexact too.
func signedFloor(ctx context.Context, x number.Value, sign int64) (number.Value, error) {
	floor := floorOfExact
	x = number.Widened(ctx, x, 1)
	if number.IsFormula(x) {
		floor = floorOfFormula
	}
	z, err := floor(ctx, x, sign)
	return number.Scaled(ctx, z, err, arith.SmallFrac(sign, 1))
}

// floorOfExact returns ⌊sign·x⌋ for a rational, a surd or an interval.
func floorOfExact(ctx context.Context, x number.Value, sign int64) (_ number.Value, err error) {
	if sign < 0 {
		x, err = number.Neg(ctx, x)
		if err != nil {
			return nil, err
		}
	}
	n, err := number.Floor(ctx, x)
	if errors.Is(err, fault.ErrInexact) {
		lo, hi, _ := number.Ends(x)
		return number.Between(ctx, arith.Whole(lo.Floor(ctx)), arith.Whole(hi.Floor(ctx))), nil
	}
	if err != nil {
		return nil, err
	}
	return number.Int(n), nil
}

// floorOfFormula returns ⌊sign·x⌋.
func floorOfFormula(ctx context.Context, x number.Value, sign int64) (number.Value, error) {
	return floorOfMoved(ctx, x, func(_ ball.Calc, b ball.Ball) ball.Ball {
		if sign < 0 {
			return b.Neg()
		}
		return b
	})
}

// floorOfMoved returns ⌊move(x)⌋ for a formula x. An error speaks of x itself.
func floorOfMoved(ctx context.Context, x number.Value, move func(ball.Calc, ball.Ball) ball.Ball) (number.Value, error) {
	err := number.CheckWholePart(ctx, x)
	if err != nil {
		return nil, err
	}
	var n *big.Int
	err = number.Decide(ctx, x, int(number.RoughWholeBits(ctx, x))+64, "which way to round", func(c ball.Calc, b ball.Ball) (ok bool) {
		n, ok = move(c, b).Floor()
		return ok
	})
	if err != nil {
		return nil, err
	}
	return number.Int(n), nil
}

// mod returns x − y·⌊x/y⌋, which is 0 or has the sign of y.
func mod(ctx context.Context, x, y number.Value) (number.Value, error) {
	if number.Is(y, number.Zero) {
		return nil, invalid("mod(x, 0) is a division by zero")
	}
	ratio, err := number.Div(ctx, x, y)
	if err != nil {
		return nil, err
	}
	quotient, err := floorOf(ctx, ratio)
	if err != nil {
		return nil, err
	}
	if number.IsInterval(quotient) {
		// The input holds a jump, on whose sides the remainder is near 0 and near y.
		return number.Mul(ctx, y, number.Between(ctx, number.Zero.Frac, number.One.Frac))
	}
	multiple, err := number.Mul(ctx, y, quotient)
	if err != nil {
		return nil, err
	}
	return number.Sub(ctx, x, multiple)
}

// stepSeries is the rule of floor, whose direction is −1, or of ceil. Either is constant
// near a, but steps if a is whole and the argument leaves it in that direction.
func stepSeries(direction int) seriesRule {
	return func(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
		a, u, err := r.SplitConstant(args[0])
		if err != nil {
			return nil, err
		}
		whole, err := f.Of(r.Ctx, a)
		if err != nil {
			return nil, err
		}
		side, err := number.Cmp(r.Ctx, a, whole)
		if err != nil || side != 0 || r.HoldSteps {
			return r.Constant(whole, err)
		}
		*r.Sided = true
		lead, err := r.Leading(u, series.Exact)
		if err != nil || lead.Sign != direction {
			return r.Constant(whole, err)
		}
		return r.Constant(number.Add(r.Ctx, whole, number.Small(int64(direction), 1)))
	}
}
