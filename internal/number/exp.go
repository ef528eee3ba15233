package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

func unary(name string, x Value, f func(ball.Calc, ball.Ball) ball.Ball) *Real {
	return &Real{name: name, args: []Value{x}, weight: transcendental,
		eval: func(c ball.Calc) ball.Ball { return f(c, x.Enclose(c)) }}
}

// growing returns f(x) for an f that grows like eˣ and maps 0 to atZero.
func growing(ctx context.Context, name string, x, atZero Value, f func(ball.Calc, ball.Ball) ball.Ball) (Value, error) {
	if is(x, zero) {
		return atZero, nil
	}
	if c := (ball.Calc{Ctx: ctx, Prec: 64}); outOfRange(c, x.Enclose(c)) {
		return nil, errMagnitude
	}
	return unary(name, x, f).finish(ctx)
}

// Exp returns eˣ.
func Exp(ctx context.Context, x Value) (Value, error) {
	scale, rest := factor(x)
	if args, ok := applied(rest, "log"); ok {
		return Pow(ctx, args[0], scale)
	}
	return growing(ctx, "exp", x, one, ball.Calc.Exp)
}

// Sinh returns the hyperbolic sine.
func Sinh(ctx context.Context, x Value) (Value, error) {
	return growing(ctx, "sinh", x, zero, ball.Calc.Sinh)
}

// Cosh returns the hyperbolic cosine.
func Cosh(ctx context.Context, x Value) (Value, error) {
	return growing(ctx, "cosh", x, one, ball.Calc.Cosh)
}

// Tanh returns the hyperbolic tangent.
func Tanh(ctx context.Context, x Value) (Value, error) {
	if is(x, zero) {
		return zero, nil
	}
	return unary("tanh", x, ball.Calc.Tanh).finish(ctx)
}

// Log returns the natural logarithm. Powers come out in front, so that
// logarithms of powers of one number cancel.
func Log(ctx context.Context, x Value) (Value, error) {
	if sign, err := signOf(ctx, x, "whether the logarithm's argument is positive"); err != nil {
		return nil, err
	} else if sign <= 0 {
		return nil, invalid("the logarithm needs a positive number")
	}
	if args, ok := applied(x, "exp"); ok {
		return args[0], nil
	}
	base, exponent := asPower(ctx, x)
	if is(base, one) {
		return zero, nil
	}
	if !exponent.Equal(one.Frac) {
		log, err := Log(ctx, base)
		return scaled(ctx, log, err, exponent)
	}
	return unary("log", x, ball.Calc.Log).finish(ctx)
}

// asPower writes x > 0 as a power of a simpler positive number, if it sees one.
func asPower(ctx context.Context, x Value) (base Value, exponent arith.Frac) {
	switch x := x.(type) {
	case Rational:
		if x.Num.Cmp(x.Den) < 0 {
			return Rational{x.Inv()}, one.Neg()
		}
		root, k := smoothRoot(ctx, x.Frac)
		return Rational{root}, arith.Whole(k)
	case Quadratic:
		if x.A.Sign() == 0 {
			return FromSurd(x.Mul(ctx, x.Surd)), half.Frac
		}
	case *Real:
		if args, ok := applied(x, "^"); ok && args[0].Enclose(ball.Calc{Ctx: ctx, Prec: 64}).Sign() > 0 {
			return args[0], args[1].(Rational).Frac
		}
	}
	return x, one.Frac
}

// smoothRoot writes x as rootᵏ with the greatest k, if its prime factors are
// below 100, and otherwise with k = 1.
func smoothRoot(ctx context.Context, x arith.Frac) (root arith.Frac, k *big.Int) {
	counts := map[int64]int{}
	num, den := x.Num, x.Den
	k = arith.Zero
	for p := int64(2); p < 100; p++ {
		var up, down int
		num, up = arith.Remove(ctx, num, big.NewInt(p), num.BitLen())
		den, down = arith.Remove(ctx, den, big.NewInt(p), den.BitLen())
		counts[p] = up - down
		k = arith.GCD(ctx, k, big.NewInt(int64(up-down)))
	}
	if !arith.IsOne(num) || !arith.IsOne(den) || k.Cmp(arith.One) <= 0 {
		return x, arith.One
	}
	for p, count := range counts {
		n := count / int(k.Int64())
		num = arith.Mul(ctx, num, arith.Pow(ctx, big.NewInt(p), max(n, 0)))
		den = arith.Mul(ctx, den, arith.Pow(ctx, big.NewInt(p), max(-n, 0)))
	}
	return arith.Frac{Num: num, Den: den}, k
}

// LogBase returns the logarithm to a base above 1.
func LogBase(base int64) Function {
	return func(ctx context.Context, x Value) (Value, error) { return logTo(ctx, x, Small(base, 1)) }
}

// logTo returns the logarithm of x to any base.
func logTo(ctx context.Context, x, base Value) (Value, error) {
	if is(base, one) {
		return nil, invalid("a logarithm cannot have the base 1")
	}
	return quotient(ctx, Log, x, Log, base)
}

// quotient returns f(x)/g(y).
func quotient(ctx context.Context, f Function, x Value, g Function, y Value) (Value, error) {
	above, err := f(ctx, x)
	if err != nil {
		return nil, err
	}
	below, err := g(ctx, y)
	if err != nil {
		return nil, err
	}
	return Div(ctx, above, below)
}
