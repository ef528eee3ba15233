package number

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// turns returns r if x is r·π for a rational r.
func turns(x Value) (r Rational, ok bool) {
	if is(x, zero) {
		return zero, true
	}
	r, rest := factor(x)
	_, ok = applied(rest, "pi")
	return r, ok
}

// circular returns the sine or cosine f of x, whose inverse has the given name.
// At a rational multiple of π the value is algebraic, and so is recognised
// wherever it is a rational or a surd.
func circular(ctx context.Context, name, inverse string, x Value, f func(ball.Calc, ball.Ball) ball.Ball) (Value, error) {
	if args, ok := applied(x, inverse); ok {
		return args[0], nil
	}
	z := unary(name, x, f)
	if r, ok := turns(x); ok {
		z.algebraic = circularHeight(r.Den)
	}
	return z.finish(ctx)
}

// Sin returns the sine.
func Sin(ctx context.Context, x Value) (Value, error) {
	return circular(ctx, "sin", "asin", x, ball.Calc.Sin)
}

// Cos returns the cosine.
func Cos(ctx context.Context, x Value) (Value, error) {
	return circular(ctx, "cos", "acos", x, ball.Calc.Cos)
}

// Tan returns the tangent.
func Tan(ctx context.Context, x Value) (Value, error) {
	if args, ok := applied(x, "atan"); ok {
		return args[0], nil
	}
	if r, ok := turns(x); ok && r.Den.Cmp(arith.Two) == 0 {
		return nil, invalid("the tangent is infinite at odd multiples of pi/2")
	} else if ok {
		return quotient(ctx, Sin, x, Cos, x)
	}
	return unary("tan", x, func(c ball.Calc, b ball.Ball) ball.Ball { return c.Div(c.SinCos(b)) }).finish(ctx)
}

// Asin returns the inverse sine.
func Asin(ctx context.Context, x Value) (Value, error) {
	if err := withinUnit(ctx, "asin", x); err != nil {
		return nil, err
	}
	return angle(ctx, unary("asin", x, ball.Calc.Asin), math.Asin, Sin)
}

// Acos returns the inverse cosine.
func Acos(ctx context.Context, x Value) (Value, error) {
	if err := withinUnit(ctx, "acos", x); err != nil {
		return nil, err
	}
	return angle(ctx, unary("acos", x, ball.Calc.Acos), math.Acos, Cos)
}

// Atan returns the inverse tangent.
func Atan(ctx context.Context, x Value) (Value, error) {
	return angle(ctx, unary("atan", x, ball.Calc.Atan), math.Atan, Tan)
}

func withinUnit(ctx context.Context, name string, x Value) error {
	for _, end := range []int64{-1, 1} {
		side, err := Cmp(ctx, x, Small(end, 1))
		if lo, hi, ok := Ends(x); ok && lo.Abs().Cmp(ctx, one.Frac) <= 0 && hi.Abs().Cmp(ctx, one.Frac) <= 0 {
			return nil
		}
		if err != nil {
			return err
		} else if side == int(end) {
			return invalid("%s needs a number from -1 to 1", name)
		}
	}
	return nil
}

// angle returns the inverse function z, or the multiple of π/120 that it
// equals. Floating point proposes the multiple, and forward checks it exactly.
func angle(ctx context.Context, z *Real, rough func(float64) float64, forward Function) (Value, error) {
	const parts = 120
	x := z.args[0]
	if heightOf(x) == nil {
		return z.finish(ctx)
	}
	n := rough(x.Enclose(ball.Calc{Ctx: ctx, Prec: 128}).Float()) / math.Pi * parts
	if !(math.Abs(n-math.Round(n)) < 1e-5) {
		return z.finish(ctx)
	}
	guess, err := Mul(ctx, Pi(), Small(int64(math.Round(n)), parts))
	if back, err := then(ctx, guess, err, forward); err == nil {
		if side, err := Cmp(ctx, back, x); err == nil && side == 0 {
			return guess, nil
		}
	}
	return z.finish(ctx)
}
