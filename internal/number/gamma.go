package number

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	nameGamma Name = "gamma"
	nameZeta  Name = "zeta"
)

const (
	// maxGamma bounds the size of an argument of Γ. Just above it, Γ passes ball.MaxMag.
	maxGamma = 44_000_000
	// maxShiftBits bounds the fraction that is taken out of Γ(r) to leave 0 < r < 1.
	maxShiftBits = 1 << 20
)

// The efforts of Γ at a third, a quarter or a sixth, at another fraction, and elsewhere.
var (
	ellipticGammaWeight = ball.Effort{Steps: 2, Space: 12}
	rationalGammaWeight = ball.Effort{Steps: 16, Space: 16}
	generalGammaWeight  = ball.Effort{Steps: 64, Space: 128}
)

// wholeOf returns v if it is an integer.
func wholeOf(v Value) (n *big.Int, whole bool) {
	r, rational := v.(Rational)
	return r.Num, rational && r.IsInt()
}

// seenBeyond reports whether a rough enclosure shows that x is, or may be if it is inexact,
// above the limit in size.
func seenBeyond(ctx context.Context, x Value, limit float64) bool {
	rough := x.Enclose(roughCalc(ctx))
	if rough.Sign() == 0 && !IsInterval(x) {
		return false
	}
	lo, hi := rough.Ends()
	return max(-lo.Float(), hi.Float()) > limit
}

// encloseSharply encloses an argument of Γ or ζ, which magnify its radius. Where that is
// cheap, it also has the bits that would cancel against a pole or a zero nearby.
func encloseSharply(c ball.Calc, x Value) ball.Ball {
	const guard = 128
	if isFormula(x) {
		return x.Enclose(c.More(guard))
	}
	return x.Enclose(c.More(guard + x.Effort().Size))
}

func gammaDomain(ctx context.Context, x Value) error {
	n, whole := wholeOf(x)
	switch {
	case whole && n.Sign() <= 0:
		return invalid("gamma has a pole at 0 and at each negative integer")
	case seenBeyond(ctx, x, maxGamma):
		return fault.New(fault.ErrTooLarge, "the argument of gamma or a factorial is beyond the limit of ±%d", maxGamma)
	}
	return nil
}

// gamma returns Γ(x).
func gamma(ctx context.Context, x Value) (Value, error) {
	r, rational := x.(Rational)
	switch {
	case !rational:
		return gammaCall(ctx, x, generalGammaWeight, func(c ball.Calc) ball.Ball { return special.Gamma(c, encloseSharply(c, x)) })
	case r.IsInt():
		return exactFactorial(ctx, int(r.Num.Int64()-1))
	}
	// x = f + n, with 0 < f < 1.
	n, rest := arith.DivMod(ctx, r.Num, r.Den)
	f := arith.Frac{Num: rest, Den: r.Den}
	if math.Abs(float64(n.Int64()))*float64(r.Height()) > maxShiftBits {
		return gammaOfFrac(ctx, r.Frac)
	}
	z, err := gammaBelowOne(ctx, f)
	if n.Sign() < 0 {
		return scaled(ctx, z, err, risingFactorial(ctx, r.Frac, -n.Int64()).Inv())
	}
	return scaled(ctx, z, err, risingFactorial(ctx, f, n.Int64()))
}

// risingFactorial returns x·(x + 1)…(x + count − 1). No factor of the numerator shares a
// prime with the denominator of x, so nothing cancels.
func risingFactorial(ctx context.Context, x arith.Frac, count int64) arith.Frac {
	return arith.Frac{Num: special.Progression(ctx, x.Num, x.Den, count), Den: arith.Pow(ctx, x.Den, int(count))}
}

// gammaBelowOne returns Γ(f) for 0 < f < 1. Above 1/2 it is π/(sin πf·Γ(1 − f)), which is
// used where that sine is a square root, and so costs nothing.
func gammaBelowOne(ctx context.Context, f arith.Frac) (Value, error) {
	switch {
	case f.Equal(half.Frac):
		return Sqrt(ctx, Pi())
	case arith.IsOne(f.Num) || !special.HasEllipticGamma(f.Den):
		return gammaOfFrac(ctx, f)
	}
	angle, err := Mul(ctx, Pi(), Rational{f})
	sine, err := then(ctx, angle, err, NameSin.Of)
	if err != nil {
		return nil, err
	}
	product, err := Div(ctx, Pi(), sine)
	if err != nil {
		return nil, err
	}
	mirrored, err := gammaOfFrac(ctx, one.Sub(ctx, f))
	if err != nil {
		return nil, err
	}
	return Div(ctx, product, mirrored)
}

// gammaOfFrac returns Γ(x) as a formula.
func gammaOfFrac(ctx context.Context, x arith.Frac) (Value, error) {
	weight := rationalGammaWeight
	switch {
	case x.Height() > special.MaxGammaHeight:
		weight = generalGammaWeight
	case special.HasEllipticGamma(x.Den):
		weight = ellipticGammaWeight
	}
	return gammaCall(ctx, Rational{x}, weight, func(c ball.Calc) ball.Ball { return special.GammaOfFrac(c, x) })
}

func gammaCall(ctx context.Context, x Value, weight ball.Effort, enclose func(ball.Calc) ball.Ball) (Value, error) {
	z := functionNamed(string(nameGamma)).call(enclose, x)
	z.weight = weight
	return z.finish(ctx)
}

// factorial returns Γ(x + 1).
func factorial(ctx context.Context, x Value) (Value, error) {
	n, whole := wholeOf(x)
	if whole && n.Sign() < 0 {
		return nil, invalid("a negative integer has no factorial")
	}
	next, err := Add(ctx, x, one)
	return then(ctx, next, err, nameGamma.Of)
}
