package function

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// The parts that entries of several families are built from.

// itself is the identity function.
func itself(_ context.Context, x number.Value) (number.Value, error) { return x, nil }

// onPair returns op as the exact case of a function of two arguments.
func onPair(op number.Operation) func(context.Context, pair) (number.Value, error) {
	return func(ctx context.Context, a pair) (number.Value, error) { return op(ctx, a.first, a.second) }
}

// undoes is the exact case of a function at a call of its inverse.
func undoes(inverse Name) number.Function {
	return func(_ context.Context, v number.Value) (number.Value, error) {
		x, _ := number.ArgumentOf(v, inverse)
		return x, nil
	}
}

// onBall is the enclosure that applies f to a ball around the argument.
func onBall(f func(ball.Calc, ball.Ball) ball.Ball) func(context.Context, number.Value) number.Enclosure {
	return func(_ context.Context, x number.Value) number.Enclosure {
		return number.Enclosure{Eval: func(c ball.Calc) ball.Ball { return f(c, x.Enclose(c)) }}
	}
}

// chained is enclosure, with the chain of the function at a fraction.
func chained(enclosure func(context.Context, number.Value) number.Enclosure, chain number.FracChain) func(context.Context, number.Value) number.Enclosure {
	return func(ctx context.Context, x number.Value) number.Enclosure {
		e := enclosure(ctx, x)
		e.Chain = chain.At(x)
		return e
	}
}

// The weights of a series in the square of its argument, if that is a short fraction and if
// it is not.
var (
	shortSeries = ball.Effort{Steps: 2, Space: 16}
	longSeries  = ball.Effort{Steps: 32, Space: 16}
)

// inSquare is the enclosure of a function f that is a series in the square of its argument.
func inSquare(f func(ball.Calc, special.Argument) ball.Ball) func(context.Context, number.Value) number.Enclosure {
	return func(ctx context.Context, x number.Value) number.Enclosure {
		square, short := shortSquare(ctx, x)
		if short {
			return number.Enclosure{Weight: shortSeries, Eval: func(c ball.Calc) ball.Ball {
				return f(c, special.Argument{Ball: x.Enclose(number.RoughCalc(c.Ctx)), Square: square})
			}}
		}
		return number.Enclosure{Weight: longSeries, Eval: func(c ball.Calc) ball.Ball { return f(c, special.Argument{Ball: x.Enclose(c)}) }}
	}
}

// asVariable returns x as the variable of a power series, and the weight of that series.
func asVariable(x number.Value) (special.Variable, ball.Effort) {
	r, rational := x.(number.Rational)
	if rational && r.Height() <= special.ShortSquareBits {
		return special.Variable{Enclose: x.Enclose, Exact: r.Frac}, shortSeries
	}
	return special.Variable{Enclose: x.Enclose, Inexact: number.IsInterval(x)}, longSeries
}

// orderOf returns v, the first argument of the function name, if it can be an order.
func orderOf(name Name, v number.Value) (arith.Frac, error) {
	n, rational := v.(number.Rational)
	switch {
	case !rational:
		return n.Frac, invalid("the order of %s comes first and must be rational, as in %[1]s(1, 2.5)", name)
	case n.Den.Cmp(big.NewInt(special.MaxOrderDenominator)) > 0:
		return n.Frac, fault.New(fault.ErrTooLarge, "the denominator of the order of %s is beyond the limit of 10^8: write a short fraction, such as 1/3", name)
	case n.Num.CmpAbs(big.NewInt(special.MaxOrder*n.Den.Int64())) > 0:
		return n.Frac, fault.New(fault.ErrTooLarge, "the order of %s is beyond the limit of ±%d", name, special.MaxOrder)
	}
	return n.Frac, nil
}

// powerOutOfRange reports whether xⁿ is proven to be below the range of values, for n ≥ 0,
// or above it, for n < 0.
func powerOutOfRange(ctx context.Context, x number.Value, n int64) bool {
	rough := x.Enclose(number.RoughCalc(ctx))
	return rough.Sign() != 0 && max(n, -n)*rough.Mag() < -ball.MaxMag
}

// shortSquare returns x² if that is a short fraction other than 0.
func shortSquare(ctx context.Context, v number.Value) (square arith.Frac, ok bool) {
	if 2*v.Effort().Size > special.ShortSquareBits {
		return square, false
	}
	switch x := v.(type) {
	case number.Rational:
		return x.Mul(ctx, x.Frac), x.Sign() != 0
	case number.Quadratic:
		return x.Mul(ctx, x.Surd).Rational()
	}
	return square, false
}

// encloseWithGuardBits encloses an argument of Γ or ζ, which magnify its radius. Where that is
// cheap, it also has the bits that would cancel against a pole or a zero nearby.
func encloseWithGuardBits(c ball.Calc, x number.Value) ball.Ball {
	const guard = 128
	if number.IsFormula(x) {
		return x.Enclose(c.More(guard))
	}
	return x.Enclose(c.More(guard + x.Effort().Size))
}

// reciprocal returns the function name = 1/f, whose poles are as described.
func reciprocal(name, f Name, poles string) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		below, err := f.Of(ctx, x)
		if err != nil {
			return nil, err
		}
		sign, err := number.SignFor(ctx, below, "whether "+string(name)+" has a pole there, from "+string(f))
		if err != nil {
			return nil, err
		}
		if sign == 0 {
			return nil, invalid("%s is infinite at %s", name, poles)
		}
		return number.Div(ctx, number.One, below)
	}
}

// ratioOf returns f(x)/g(y).
func ratioOf(ctx context.Context, f Name, x number.Value, g Name, y number.Value) (number.Value, error) {
	above, err := f.Of(ctx, x)
	if err != nil {
		return nil, err
	}
	below, err := g.Of(ctx, y)
	if err != nil {
		return nil, err
	}
	return number.Div(ctx, above, below)
}

// wholeOf returns v if it is an integer.
func wholeOf(v number.Value) (n *big.Int, whole bool) {
	r, rational := v.(number.Rational)
	return r.Num, rational && r.IsInt()
}

// provenNegative reports whether x is exact, and a rough enclosure shows that x < 0. An odd
// or even function then takes its value from −x, so that both have one formula.
func provenNegative(ctx context.Context, x number.Value) bool {
	return !number.IsInterval(x) && x.Enclose(number.RoughCalc(ctx)).Sign() < 0
}

// provenAbove reports whether a rough enclosure shows that x > n.
func provenAbove(ctx context.Context, x number.Value, n int64) bool {
	c := number.RoughCalc(ctx)
	return c.Sub(x.Enclose(c), ball.Small(n)).Sign() > 0
}

// exceeds reports whether a rough enclosure shows that x is, or may be if it is inexact,
// above the limit in size.
func exceeds(ctx context.Context, x number.Value, limit float64) bool {
	rough := x.Enclose(number.RoughCalc(ctx))
	if rough.Sign() == 0 && !number.IsInterval(x) {
		return false
	}
	lo, hi := rough.Ends()
	return max(-lo.Float(), hi.Float()) > limit
}

// sideOf returns the sign of x − edge. If that is undecided, the error names the question.
func sideOf(ctx context.Context, x number.Value, edge number.Rational, question string) (int, error) {
	difference, err := number.Sub(ctx, x, edge)
	if err != nil {
		return 0, err
	}
	side, err := number.SignFor(ctx, difference, question)
	if errors.Is(err, fault.ErrSeems) { // which speaks of the difference
		return 0, expand.SeemsEqual(ctx, question, edge.Frac)
	}
	return side, err
}
