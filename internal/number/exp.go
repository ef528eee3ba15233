package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// exponentialRange is the domain of a function that grows like eˣ.
func exponentialRange(ctx context.Context, x Value) error {
	c := roughCalc(ctx)
	if outOfRange(c, x.Enclose(c)) {
		return errMagnitude
	}
	return nil
}

// exactExp knows e⁰, and that e^(r·log b) is bʳ.
func exactExp(ctx context.Context, x Value) (Value, error) {
	scale, rest := factor(x)
	if base, ok := argumentOf(rest, NameLog); ok {
		return Pow(ctx, base, scale)
	}
	return atZero(one)(ctx, x)
}

func logDomain(ctx context.Context, x Value) error {
	sign, err := signOf(ctx, x, "whether the logarithm's argument is positive")
	if err == nil && sign <= 0 {
		return invalid("the logarithm needs a positive number")
	}
	return err
}

// exactLog brings a power out in front, so that logarithms of powers of one number cancel.
func exactLog(ctx context.Context, x Value) (Value, error) {
	if exponent, ok := argumentOf(x, NameExp); ok {
		return exponent, nil
	}
	base, exponent := asPower(ctx, x)
	switch {
	case is(base, one):
		return zero, nil
	case exponent.Equal(one.Frac):
		return nil, nil
	}
	log, err := NameLog.Of(ctx, base)
	return scaled(ctx, log, err, exponent)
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
		if args, ok := shaped(x, power); ok && args[0].Enclose(roughCalc(ctx)).Sign() > 0 {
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

// logBase returns the logarithm to a base above 1.
func logBase(base int64) Function {
	return func(ctx context.Context, x Value) (Value, error) { return logTo(ctx, x, Small(base, 1)) }
}

// logTo returns the logarithm of x to any base.
func logTo(ctx context.Context, x, base Value) (Value, error) {
	if is(base, one) {
		return nil, invalid("a logarithm cannot have the base 1")
	}
	return ratioOf(ctx, NameLog, x, NameLog, base)
}

// ratioOf returns f(x)/g(y).
func ratioOf(ctx context.Context, f Name, x Value, g Name, y Value) (Value, error) {
	above, err := f.Of(ctx, x)
	if err != nil {
		return nil, err
	}
	below, err := g.Of(ctx, y)
	if err != nil {
		return nil, err
	}
	return Div(ctx, above, below)
}
