package function

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Zeta is Riemann's ζ.
const Zeta Name = "zeta"

func zetaFunction() []*Entry {
	return []*Entry{
		{Name: Zeta, unary: unary{
			domain: zetaDomain, exact: exactZeta, enclosure: zetaEnclosure,
			series: withoutSeries("its coefficients, such as -log(2*pi)/2 at 0 and Euler's constant at 1, cannot be proven rational"),
		}},
	}
}

const (
	// maxZeta bounds the size of an argument of ζ, other than a trivial zero.
	maxZeta = 10_000_000
	// maxZetaInPi is the greatest even s for which ζ(s) is written in π.
	maxZetaInPi = 10_000
	// maxBernoulli is the greatest n for which Bₙ is found, as ζ(1 − n) needs.
	maxBernoulli = 200_000
)

func zetaDomain(ctx context.Context, s number.Value) error {
	n, whole := wholeOf(s)
	switch {
	case number.Is(s, number.One):
		return invalid("zeta has a pole at 1")
	case whole && n.Sign() < 0 && n.Bit(0) == 0:
		return nil
	case exceeds(ctx, s, maxZeta):
		return fault.New(fault.ErrTooLarge, "the argument of zeta is beyond the limit of ±%d", maxZeta)
	}
	return nil
}

func exactZeta(ctx context.Context, s number.Value) (number.Value, error) {
	n, whole := wholeOf(s)
	switch {
	case !whole:
		return nil, nil
	case n.Sign() <= 0:
		return zetaUpToZero(ctx, n)
	case n.Int64() == 3:
		return number.Zeta3(), nil
	case n.Bit(0) == 0 && n.Int64() <= maxZetaInPi:
		return evenZeta(ctx, n.Int64())
	}
	return nil, nil
}

func zetaEnclosure(ctx context.Context, s number.Value) number.Enclosure {
	e := number.Enclosure{Weight: ball.Effort{Steps: 256, Space: 16}}
	e.Eval = func(c ball.Calc) ball.Ball { return special.Zeta(c, encloseWithGuardBits(c, s)) }
	if n, whole := wholeOf(s); whole {
		e.Weight.Steps = int(min(4*n.Int64(), 64))
		e.Eval = func(c ball.Calc) ball.Ball { return special.ZetaOfWhole(c, n.Int64()) }
	}
	// ζ(s) is 1 + 2⁻ˢ + 3⁻ˢ + …, so its first terms are as long as if those were written out.
	rough := s.Enclose(number.RoughCalc(ctx))
	if rough.Sign() > 0 && !number.IsInterval(s) {
		e.Bits = 2 * int(min(rough.Float(), maxZeta))
	}
	return e
}

// zetaUpToZero returns ζ(s) for a whole s ≤ 0. With n = 1 − s ≥ 2, it is −Bₙ/n.
func zetaUpToZero(ctx context.Context, s *big.Int) (number.Value, error) {
	switch {
	case s.Sign() == 0:
		return number.Small(-1, 2), nil
	case s.Bit(0) == 0:
		return number.Zero, nil
	}
	n := 1 - s.Int64()
	if n > maxBernoulli {
		return nil, fault.New(fault.ErrTooLarge, "zeta of a negative odd number is a long fraction, and the limit is zeta(%d)", 1-maxBernoulli)
	}
	return number.Rational{Frac: special.Bernoulli(ctx, n).Mul(ctx, arith.SmallFrac(-1, n))}, nil
}

// evenZeta returns ζ(n) = |Bₙ|·2ⁿ⁻¹/n!·πⁿ, for an even n ≥ 2.
func evenZeta(ctx context.Context, n int64) (number.Value, error) {
	scale := arith.NewFrac(ctx, arith.Shift(arith.One, int(n-1)), wholeFactorial(ctx, int(n)))
	power, err := number.Pow(ctx, number.Pi(), number.Small(n, 1))
	return number.Scaled(ctx, power, err, special.Bernoulli(ctx, n).Abs().Mul(ctx, scale))
}
