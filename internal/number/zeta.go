package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// maxZeta bounds the size of an argument of ζ, other than a trivial zero.
	maxZeta = 10_000_000
	// maxZetaInPi is the greatest even s for which ζ(s) is written in π.
	maxZetaInPi = 10_000
	// maxBernoulli is the greatest n for which Bₙ is found, as ζ(1 − n) needs.
	maxBernoulli = 200_000
)

// Zeta3 returns ζ(3).
func Zeta3() Value {
	x := constant("zeta(3)", ball.Effort{Steps: 2, Space: 4}, ball.Calc.Zeta3)
	x.irrational = true // by Apéry
	return x
}

func zetaDomain(ctx context.Context, s Value) error {
	n, whole := wholeOf(s)
	switch {
	case is(s, one):
		return invalid("zeta has a pole at 1")
	case whole && n.Sign() < 0 && n.Bit(0) == 0:
		return nil
	case seenBeyond(ctx, s, maxZeta):
		return fault.New(fault.ErrTooLarge, "the argument of zeta is beyond the limit of ±%d", maxZeta)
	}
	return nil
}

// zeta returns ζ(s).
func zeta(ctx context.Context, s Value) (Value, error) {
	n, whole := wholeOf(s)
	switch {
	case !whole:
		enclose := func(c ball.Calc) ball.Ball { return special.Zeta(c, encloseSharply(c, s)) }
		return zetaCall(ctx, s, generalZetaWeight, enclose)
	case n.Sign() <= 0:
		return zetaUpToZero(ctx, n)
	case n.Int64() == 3:
		return Zeta3(), nil
	case n.Bit(0) == 0 && n.Int64() <= maxZetaInPi:
		return evenZeta(ctx, n.Int64())
	}
	weight := ball.Effort{Steps: int(min(4*n.Int64(), 64)), Space: 16}
	return zetaCall(ctx, s, weight, func(c ball.Calc) ball.Ball { return special.ZetaOfWhole(c, n.Int64()) })
}

// generalZetaWeight is the effort of ζ at a number that is not whole.
var generalZetaWeight = ball.Effort{Steps: 256, Space: 16}

// zetaCall returns ζ(s) as a formula.
func zetaCall(ctx context.Context, s Value, weight ball.Effort, enclose func(ball.Calc) ball.Ball) (Value, error) {
	z := functionNamed(string(nameZeta)).call(enclose, s)
	z.weight = weight
	// ζ(s) is 1 + 2⁻ˢ + 3⁻ˢ + …, so its first terms are as long as if those were written out.
	rough := s.Enclose(roughCalc(ctx))
	if rough.Sign() > 0 && !IsInterval(s) {
		z.literals = 2 * int(min(rough.Float(), maxZeta))
	}
	return z.finish(ctx)
}

// zetaUpToZero returns ζ(s) for a whole s ≤ 0. With n = 1 − s ≥ 2, it is −Bₙ/n.
func zetaUpToZero(ctx context.Context, s *big.Int) (Value, error) {
	switch {
	case s.Sign() == 0:
		return Small(-1, 2), nil
	case s.Bit(0) == 0:
		return zero, nil
	}
	n := 1 - s.Int64()
	if n > maxBernoulli {
		return nil, fault.New(fault.ErrTooLarge, "zeta of a negative odd number is a long fraction, and the limit is zeta(%d)", 1-maxBernoulli)
	}
	return Rational{special.Bernoulli(ctx, n).Mul(ctx, arith.SmallFrac(-1, n))}, nil
}

// evenZeta returns ζ(n) = |Bₙ|·2ⁿ⁻¹/n!·πⁿ, for an even n ≥ 2.
func evenZeta(ctx context.Context, n int64) (Value, error) {
	scale := arith.NewFrac(ctx, arith.Shift(arith.One, int(n-1)), wholeFactorial(ctx, int(n)))
	power, err := Pow(ctx, Pi(), Small(n, 1))
	return scaled(ctx, power, err, special.Bernoulli(ctx, n).Abs().Mul(ctx, scale))
}
