package function

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Γ(x), and x! = Γ(x + 1).
const (
	Gamma     Name = "gamma"
	Factorial Name = "factorial"
)

func gammaFunctions() []*Entry {
	return []*Entry{
		{Name: Gamma, aliases: "tgamma", integerValued: "gamma", usage: "(1/3); Euler's constant is euler",
			unary: unary{domain: gammaDomain, exact: exactGamma, enclosure: gammaEnclosure, series: withoutSeries(gammaReason)}},
		{Name: Factorial, aliases: "fac", integerValued: "factorial fac", unary: unary{exact: factorial, series: withoutSeries(gammaReason)}},
	}
}

const gammaReason = "its coefficients are made of Euler's constant and values of zeta, and cannot be proven rational"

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

func gammaDomain(ctx context.Context, x number.Value) error {
	n, whole := wholeOf(x)
	switch {
	case whole && n.Sign() <= 0:
		return invalid("gamma has a pole at 0 and at each negative integer")
	case exceeds(ctx, x, maxGamma):
		return fault.New(fault.ErrTooLarge, "the argument of gamma or a factorial is beyond the limit of ±%d", maxGamma)
	}
	return nil
}

// exactGamma gives Γ(x) at a whole x, and reduces a short fraction to one between 0 and 1.
func exactGamma(ctx context.Context, x number.Value) (number.Value, error) {
	r, rational := x.(number.Rational)
	switch {
	case !rational:
		return nil, nil
	case r.IsInt():
		return exactFactorial(ctx, int(r.Num.Int64()-1))
	}
	// x = f + n, with 0 < f < 1.
	n, rest := arith.DivMod(ctx, r.Num, r.Den)
	f := arith.Frac{Num: rest, Den: r.Den}
	if math.Abs(float64(n.Int64()))*float64(r.Height()) > maxShiftBits {
		return nil, nil
	}
	z, err := gammaBelowOne(ctx, f)
	if n.Sign() < 0 {
		return number.Scaled(ctx, z, err, risingFactorial(ctx, r.Frac, -n.Int64()).Inv())
	}
	return number.Scaled(ctx, z, err, risingFactorial(ctx, f, n.Int64()))
}

// risingFactorial returns x·(x + 1)…(x + count − 1). No factor of the numerator shares a
// prime with the denominator of x, so nothing cancels.
func risingFactorial(ctx context.Context, x arith.Frac, count int64) arith.Frac {
	return arith.Frac{Num: special.Progression(ctx, x.Num, x.Den, count), Den: arith.Pow(ctx, x.Den, int(count))}
}

// gammaBelowOne returns Γ(f) for 0 < f < 1. Above 1/2 it is π/(sin πf·Γ(1 − f)), which is
// used where that sine is a square root, and so costs nothing.
func gammaBelowOne(ctx context.Context, f arith.Frac) (number.Value, error) {
	switch {
	case f.Equal(number.Half.Frac):
		return number.Sqrt(ctx, number.Pi())
	case arith.IsOne(f.Num) || !special.HasEllipticGamma(f.Den):
		return gammaFormula(ctx, number.Rational{Frac: f})
	}
	angle, err := number.Mul(ctx, number.Pi(), number.Rational{Frac: f})
	sine, err := number.Then(ctx, angle, err, Sin.Of)
	if err != nil {
		return nil, err
	}
	product, err := number.Div(ctx, number.Pi(), sine)
	if err != nil {
		return nil, err
	}
	mirrored, err := gammaFormula(ctx, number.Rational{Frac: number.One.Sub(ctx, f)})
	if err != nil {
		return nil, err
	}
	return number.Div(ctx, product, mirrored)
}

// gammaFormula returns Γ(x) as a call, whatever x is.
func gammaFormula(ctx context.Context, x number.Value) (number.Value, error) {
	return Gamma.Entry().unary.formula(ctx, Gamma, x, x)
}

func gammaEnclosure(_ context.Context, x number.Value) number.Enclosure {
	r, rational := x.(number.Rational)
	if !rational {
		return number.Enclosure{Weight: generalGammaWeight, Eval: func(c ball.Calc) ball.Ball { return special.Gamma(c, encloseWithGuardBits(c, x)) }}
	}
	weight := rationalGammaWeight
	switch {
	case r.Height() > special.MaxGammaHeight:
		weight = generalGammaWeight
	case special.HasEllipticGamma(r.Den):
		weight = ellipticGammaWeight
	}
	return number.Enclosure{Weight: weight, Eval: func(c ball.Calc) ball.Ball { return special.GammaOfFrac(c, r.Frac) }}
}

// factorial returns Γ(x + 1).
func factorial(ctx context.Context, x number.Value) (number.Value, error) {
	n, whole := wholeOf(x)
	if whole && n.Sign() < 0 {
		return nil, invalid("a negative integer has no factorial")
	}
	next, err := number.Add(ctx, x, number.One)
	return number.Then(ctx, next, err, Gamma.Of)
}
