package number

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
)

// Where the reciprocal functions are infinite.
const (
	wholeTurns = "multiples of pi"
	oddTurns   = "odd multiples of pi/2"
	origin     = "0"
)

// reciprocal returns the function name = 1/f, whose poles are as described.
func reciprocal(name, f Name, poles string) Function {
	return func(ctx context.Context, x Value) (Value, error) {
		below, err := f.Of(ctx, x)
		if err != nil {
			return nil, err
		}
		sign, err := signOf(ctx, below, "whether "+string(name)+" has a pole there, from "+string(f))
		if err != nil {
			return nil, err
		}
		if sign == 0 {
			return nil, invalid("%s is infinite at %s", name, poles)
		}
		return Div(ctx, one, below)
	}
}

// cot is 1/tan, which cancels against a tangent, unless x may be at a pole of that.
func cot(ctx context.Context, x Value) (Value, error) {
	c := roughCalc(ctx)
	if !IsInterval(x) && c.Cos(x.Enclose(c)).Sign() != 0 {
		return reciprocal(NameCot, NameTan, wholeTurns)(ctx, x)
	}
	cosecant, err := reciprocal(NameCot, NameSin, wholeTurns)(ctx, x)
	if err != nil {
		return nil, err
	}
	cosine, err := NameCos.Of(ctx, x)
	if err != nil {
		return nil, err
	}
	return Mul(ctx, cosine, cosecant)
}

// hyperbolicReciprocal is reciprocal for a function that is monotonic on either side of
// 0. It takes an interval by its ends, since a ball around a wide range of f holds 0.
func hyperbolicReciprocal(name, f Name) Function {
	return func(ctx context.Context, x Value) (Value, error) {
		interval, inexact := x.(Interval)
		switch {
		case !inexact:
			return reciprocal(name, f, origin)(ctx, x)
		case interval.Lo.Sign() == interval.Hi.Sign():
			return name.monotonicOn(ctx, interval)
		case f != NameCosh:
			return nil, RanOut("whether " + string(name) + " has a pole there")
		}
		size, err := NameAbs.Of(ctx, x) // as the function is even
		if err != nil {
			return nil, err
		}
		return name.monotonicOn(ctx, size.(Interval))
	}
}

// monotonicOn returns the function of this name over an interval on which it is monotonic.
func (n Name) monotonicOn(ctx context.Context, x Interval) (Value, error) {
	first, err := n.Of(ctx, Rational{x.Lo})
	if err != nil {
		return nil, err
	}
	last, err := n.Of(ctx, Rational{x.Hi})
	if err != nil {
		return nil, err
	}
	hull := func(c ball.Calc) ball.Ball { return c.Hull(first.Enclose(c), last.Enclose(c)) }
	return functionNamed(string(n)).call(hull, x).finish(ctx)
}
