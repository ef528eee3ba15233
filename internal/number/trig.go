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
	base, formula := rest.(*Real)
	return r, formula && base.shape == circle
}

// heightAtTurn bounds the sine and the cosine of a rational multiple of π. They are
// algebraic, and so are recognised wherever they are a rational or a surd.
func heightAtTurn(x Value) *height {
	r, ok := turns(x)
	if !ok {
		return nil
	}
	return circularHeight(r.Den)
}

func exactTan(ctx context.Context, x Value) (Value, error) {
	r, ok := turns(x)
	switch {
	case !ok:
		return undoes(NameAtan)(ctx, x)
	case r.Den.Cmp(arith.Two) == 0:
		return nil, invalid("the tangent is infinite at odd multiples of pi/2")
	}
	return ratioOf(ctx, NameSin, x, NameCos, x)
}

func encloseTan(c ball.Calc, x ball.Ball) ball.Ball { return c.Div(c.SinCos(x)) }

// withinUnit is the domain from −1 to 1.
func withinUnit(name Name) func(context.Context, Value) error {
	return func(ctx context.Context, x Value) error {
		lo, hi, hasEnds := Ends(x)
		if hasEnds && lo.Abs().Cmp(ctx, one.Frac) <= 0 && hi.Abs().Cmp(ctx, one.Frac) <= 0 {
			return nil
		}
		for _, end := range []int{-1, 1} {
			side, err := Cmp(ctx, x, Small(int64(end), 1))
			if err != nil {
				return err
			}
			if side == end {
				return invalid("%s needs a number from -1 to 1", name)
			}
		}
		return nil
	}
}

// exactAngle is the exact case of an inverse function: the multiple of π/120 that it
// equals. Floating point proposes the multiple, and forward checks it exactly.
func exactAngle(rough func(float64) float64, forward Name) Function {
	const parts = 120
	return func(ctx context.Context, x Value) (Value, error) {
		if heightOf(x) == nil {
			return nil, nil
		}
		n := rough(x.Enclose(ball.Calc{Ctx: ctx, Prec: 128}).Float()) / math.Pi * parts
		if !(math.Abs(n-math.Round(n)) < 1e-5) {
			return nil, nil
		}
		guess, err := Mul(ctx, Pi(), Small(int64(math.Round(n)), parts))
		back, err := then(ctx, guess, err, forward.Of)
		if err != nil {
			return nil, nil // such as tan(π/2): the guess is wrong
		}
		if side, err := Cmp(ctx, back, x); err != nil || side != 0 {
			return nil, nil
		}
		return guess, nil
	}
}
