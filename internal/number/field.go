package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// SplitAffine writes x as scale·base + offset.
func SplitAffine(x *Real) (base *Real, scale, offset arith.Frac) {
	if x.shape == affine {
		return x.args[0].(*Real), x.args[1].(Rational).Frac, x.args[2].(Rational).Frac
	}
	return x, One.Frac, Zero.Frac
}

// join returns scale·base + offset.
func join(ctx context.Context, base *Real, scale, offset arith.Frac) (Value, error) {
	switch {
	case scale.Sign() == 0:
		return Rational{offset}, nil
	case scale.Equal(One.Frac) && offset.Sign() == 0:
		return base, nil
	}
	s, o := Rational{scale}, Rational{offset}
	x := &Real{shape: affine, args: []Value{base, s, o}, weight: elementary,
		algebraic: base.algebraic.times(HeightOf(s)).plus(HeightOf(o)),
		eval: func(c ball.Calc) ball.Ball {
			scaled := c.Div(c.Mul(base.Enclose(c), ball.Int(scale.Num)), ball.Int(scale.Den))
			return c.Add(scaled, c.Frac(offset))
		}}
	return x.finish(ctx)
}

// factor writes v as scale·rest, with a rational scale pulled out where v is a
// multiple of a formula.
func factor(v Value) (scale Rational, rest Value) {
	if x, ok := v.(*Real); ok {
		if base, scale, offset := SplitAffine(x); offset.Sign() == 0 {
			return Rational{scale}, base
		}
	}
	return One, v
}

func binary(ctx context.Context, s shape, x, y Value, h *Height, op func(ball.Calc, ball.Ball, ball.Ball) ball.Ball) (Value, error) {
	z := &Real{shape: s, args: []Value{x, y}, weight: elementary, algebraic: h,
		eval: func(c ball.Calc) ball.Ball { return op(c, x.Enclose(c), y.Enclose(c)) }}
	return z.finish(ctx)
}

// affordBoth returns an error unless an exact sum or product of x and y may be made.
func affordBoth(ctx context.Context, x, y Value) error {
	return AffordExact(ctx, float64(x.Effort().Size)+float64(y.Effort().Size))
}

// Add returns x + y.
func Add(ctx context.Context, x, y Value) (Value, error) {
	if err := affordBoth(ctx, x, y); err != nil {
		return nil, err
	}
	if z, ok := byCorners(ctx, x, y, arith.Frac.Add); ok {
		return z, nil
	}
	if s, t, ok := sameField(ctx, x, y); ok {
		return FromSurd(s.Add(ctx, t)), nil
	}
	if _, ok := x.(Rational); ok {
		x, y = y, x
	}
	if x, ok := x.(*Real); ok {
		base, scale, offset := SplitAffine(x)
		switch y := y.(type) {
		case Rational:
			return join(ctx, base, scale, offset.Add(ctx, y.Frac))
		case *Real:
			if b, s, o := SplitAffine(y); b.key == base.key {
				return join(ctx, base, scale.Add(ctx, s), offset.Add(ctx, o))
			}
		}
	}
	return binary(ctx, sum, x, y, HeightOf(x).plus(HeightOf(y)), ball.Calc.Add)
}

// Neg returns −x.
func Neg(ctx context.Context, x Value) (Value, error) {
	if exact, ok := x.(Rational); ok {
		return Rational{exact.Neg()}, nil
	}
	return Mul(ctx, x, Rational{One.Neg()})
}

// Sub returns x − y.
func Sub(ctx context.Context, x, y Value) (Value, error) {
	y, err := Neg(ctx, y)
	if err != nil {
		return nil, err
	}
	return Add(ctx, x, y)
}

// Mul returns x·y.
func Mul(ctx context.Context, x, y Value) (Value, error) {
	if err := affordBoth(ctx, x, y); err != nil {
		return nil, err
	}
	if z, ok := byCorners(ctx, x, y, arith.Frac.Mul); ok {
		return z, nil
	}
	if s, t, ok := sameField(ctx, x, y); ok {
		return FromSurd(s.Mul(ctx, t)), nil
	}
	if _, ok := x.(Rational); ok {
		x, y = y, x
	}
	if y, ok := y.(Rational); ok {
		base, scale, offset := SplitAffine(x.(*Real))
		return join(ctx, base, scale.Mul(ctx, y.Frac), offset.Mul(ctx, y.Frac))
	}
	s, x := factor(x)
	t, y := factor(y)
	z, err := multiplyBare(ctx, x, y)
	return Scaled(ctx, z, err, s.Mul(ctx, t.Frac))
}

// multiplyBare multiplies two values that have no rational factor left.
func multiplyBare(ctx context.Context, x, y Value) (Value, error) {
	if SameFormula(x, y) {
		return Pow(ctx, x, Int(arith.Two))
	}
	a, okA := ArgumentOf(x, "exp")
	b, okB := ArgumentOf(y, "exp")
	if okA && okB {
		exponent, err := Add(ctx, a, b)
		return Then(ctx, exponent, err, Exp)
	}
	for _, pair := range [][2]Value{{x, y}, {y, x}} {
		if q, ok := argsOfShape(pair[0], quotient); ok && SameFormula(q[1], pair[1]) {
			return q[0], nil
		}
	}
	return binary(ctx, product, x, y, HeightOf(x).times(HeightOf(y)), ball.Calc.Mul)
}

// SameFormula reports whether x and y are exact and written alike, and so equal.
func SameFormula(x, y Value) bool {
	return !IsInterval(x) && !IsInterval(y) && keyOf(x) == keyOf(y)
}

// Scaled returns factor·z, unless making z failed.
func Scaled(ctx context.Context, z Value, err error, factor arith.Frac) (Value, error) {
	if err != nil {
		return nil, err
	}
	return Mul(ctx, z, Rational{factor})
}

// Then returns f(z), unless making z failed.
func Then(ctx context.Context, z Value, err error, f Function) (Value, error) {
	if err != nil {
		return nil, err
	}
	return f(ctx, z)
}

// Div returns x/y.
func Div(ctx context.Context, x, y Value) (Value, error) {
	if sign, err := SignFor(ctx, y, "whether the divisor is zero"); err != nil {
		return nil, err
	} else if sign == 0 {
		return nil, invalid("division by zero")
	}
	switch y := y.(type) {
	case Rational:
		return Mul(ctx, x, Rational{y.Inv()})
	case Quadratic:
		return Mul(ctx, x, Quadratic{y.Inv(ctx)})
	case Interval:
		return Mul(ctx, x, Interval{Lo: y.Hi.Inv(), Hi: y.Lo.Inv()})
	}
	s, x := factor(x)
	t, y := factor(y)
	if r, ok := x.(Rational); ok {
		s, x = r, One
	}
	ratio := s.Div(ctx, t.Frac)
	if ratio.Sign() == 0 || SameFormula(x, y) {
		return Rational{ratio}, nil
	}
	z, err := binary(ctx, quotient, x, y, HeightOf(x).times(HeightOf(y).inverse()), ball.Calc.Div)
	return Scaled(ctx, z, err, ratio)
}
