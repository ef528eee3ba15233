package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number/normal"
)

// The exponential and the logarithm belong to the arithmetic, since x^y is made of them.

// CheckExponent returns an error if eˣ is beyond the limit on magnitude.
func CheckExponent(ctx context.Context, x Value) error {
	c := RoughCalc(ctx)
	if outOfRange(c, x.Enclose(c)) {
		return ErrMagnitude
	}
	return nil
}

// Exp returns eˣ. It knows e⁰, and that e^(r·log b) is bʳ.
func Exp(ctx context.Context, x Value) (Value, error) {
	err := CheckExponent(ctx, x)
	if err != nil {
		return nil, err
	}
	scale, rest := factor(x)
	if base, ok := ArgumentOf(rest, "log"); ok {
		return Pow(ctx, base, scale)
	}
	if Is(x, Zero) {
		return One, nil
	}
	return expCall(x).Value(ctx)
}

func expCall(x Value) Call {
	eval := func(c ball.Calc) ball.Ball { return c.Exp(x.Enclose(c)) }
	enclosure := Enclosure{Eval: eval, Chain: FracChain(ball.ExpSeries.Chain).At(x)}
	return Call{Name: "exp", Args: []Value{x}, Enclosure: enclosure, Lindemann: true, Identities: ByForm((*normal.Calc).Exp)}
}

// Log returns the natural logarithm of x. It brings a power out in front, so that
// logarithms of powers of one number cancel.
func Log(ctx context.Context, x Value) (Value, error) {
	sign, err := SignFor(ctx, x, "whether the logarithm's argument is positive")
	switch {
	case err != nil:
		return nil, err
	case sign <= 0:
		return nil, invalid("the logarithm needs a positive number")
	}
	if exponent, ok := ArgumentOf(x, "exp"); ok {
		return exponent, nil
	}
	base, exponent := asPower(ctx, x)
	switch {
	case Is(base, One):
		return Zero, nil
	case exponent.Equal(One.Frac):
		return logCall(x).Value(ctx)
	}
	log, err := Log(ctx, base)
	return Scaled(ctx, log, err, exponent)
}

func logCall(x Value) Call {
	eval := func(c ball.Calc) ball.Ball { return c.Log(x.Enclose(c)) }
	if r, rational := x.(Rational); rational {
		eval = func(c ball.Calc) ball.Ball { return c.LogFrac(r.Frac) }
	}
	enclosure := Enclosure{Eval: eval, Chain: FracChain(ball.LogChain).At(x)}
	return Call{Name: "log", Args: []Value{x}, Enclosure: enclosure, Lindemann: true, Identities: ByForm((*normal.Calc).Log)}
}

// asPower writes x > 0 as a power of a simpler positive number, if it sees one.
func asPower(ctx context.Context, x Value) (base Value, exponent arith.Frac) {
	switch x := x.(type) {
	case Rational:
		if x.Num.Cmp(x.Den) < 0 {
			return Rational{x.Inv()}, One.Neg()
		}
		root, k := smoothRoot(ctx, x.Frac)
		return Rational{root}, arith.Whole(k)
	case Quadratic:
		if x.A.Sign() == 0 {
			return FromSurd(x.Mul(ctx, x.Surd)), Half.Frac
		}
	case *Real:
		if args, ok := argsOfShape(x, power); ok && args[0].Enclose(RoughCalc(ctx)).Sign() > 0 {
			return args[0], args[1].(Rational).Frac
		}
	}
	return x, One.Frac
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
