package number

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/work/memory"
)

// binomial returns n(n − 1)…(n − k + 1)/k! for a whole k ≥ 0, whatever n is, and 0 for a
// whole k < 0. For any other k it is n!/(k!·(n − k)!).
func binomial(ctx context.Context, n, k Value) (Value, error) {
	const mostFactors = 256 // that are written out, for an n that is not rational
	count, whole := wholeOf(k)
	r, rational := n.(Rational)
	switch {
	case !whole:
		return binomialByGamma(ctx, n, k)
	case count.Sign() < 0:
		return zero, nil
	case rational && r.IsInt():
		return wholeBinomial(ctx, r.Num, count)
	case rational:
		return fractionBinomial(ctx, r.Frac, count)
	case count.Cmp(big.NewInt(mostFactors)) <= 0:
		return binomialByFactors(ctx, n, count.Int64())
	}
	return binomialByGamma(ctx, n, k)
}

// wholeBinomial returns the coefficient for a whole n, and k ≥ 0.
func wholeBinomial(ctx context.Context, n, k *big.Int) (Value, error) {
	switch {
	case n.Sign() < 0: // the same factors, negated and in reverse
		z, err := wholeBinomial(ctx, arith.Sub(arith.Sub(k, n), arith.One), k)
		return scaled(ctx, z, err, arith.SmallFrac(1-2*int64(k.Bit(0)), 1))
	case k.Cmp(n) > 0:
		return zero, nil
	}
	k = arith.Min(k, arith.Sub(n, k))
	if k.Sign() == 0 {
		return one, nil
	}
	count := roughCount(k)
	// The sieve costs as much as n does, so it pays only if k is a fair share of n.
	const sievedBits, share = 30, 8
	if n.BitLen() <= sievedBits && n.BitLen()-k.BitLen() < share {
		return sievedBinomial(ctx, int(n.Int64()), int(count))
	}
	err := affordExact(ctx, count*log2(n))
	if err != nil {
		return nil, err
	}
	falling := special.Progression(ctx, n, arith.Neg(arith.One), k.Int64())
	return Int(arith.Div(ctx, falling, wholeFactorial(ctx, int(count)))), nil
}

// roughCount returns k as a finite float. It is exact for any count that can be afforded.
func roughCount(k *big.Int) float64 {
	count, _ := k.Float64()
	return math.Min(count, 1e100)
}

// sievedBinomial returns the coefficient for 0 ≤ k ≤ n, from its prime factors.
func sievedBinomial(ctx context.Context, n, k int) (Value, error) {
	err := affordExact(ctx, log2Factorial(float64(n))-log2Factorial(float64(k))-log2Factorial(float64(n-k)))
	if err != nil {
		return nil, err
	}
	err = memory.Afford(ctx, float64(n/16), "the sieve for this binomial coefficient")
	if err != nil {
		return nil, err
	}
	return Int(fromPrimes(ctx, n, func(p int) int {
		return exponentInFactorial(n, p) - exponentInFactorial(k, p) - exponentInFactorial(n-k, p)
	})), nil
}

// fractionBinomial returns the coefficient for a fraction n = p/q, and k ≥ 0.
//
// It is p(p − q)…(p − (k − 1)q) over qᵏ·k!. A prime that divides q divides no factor above.
// The powers of any other divide as many of them as of 1 … k, or more, so it cancels from k!
// entirely. That gives the lowest terms without a GCD.
func fractionBinomial(ctx context.Context, n arith.Frac, k *big.Int) (Value, error) {
	count := roughCount(k)
	err := affordExact(ctx, count*(float64(n.Height())+math.Log2(count+1)))
	if err != nil {
		return nil, err
	}
	length := int(count)
	partOfFactorial := func(dividesQ bool) *big.Int {
		var prime, rest big.Int
		return fromPrimes(ctx, length, func(p int) int {
			rest.Rem(n.Den, prime.SetInt64(int64(p)))
			if (rest.Sign() == 0) != dividesQ {
				return 0
			}
			return exponentInFactorial(length, p)
		})
	}
	falling := special.Progression(ctx, n.Num, arith.Neg(n.Den), int64(length))
	num := arith.Div(ctx, falling, partOfFactorial(false))
	den := arith.Mul(ctx, arith.Pow(ctx, n.Den, length), partOfFactorial(true))
	return Rational{arith.Frac{Num: num, Den: den}}, nil
}

// binomialByFactors returns the coefficient for any n, and a small k ≥ 0.
func binomialByFactors(ctx context.Context, n Value, k int64) (Value, error) {
	var product Value = one
	for i := range k {
		factor, err := Sub(ctx, n, Small(i, 1))
		if err != nil {
			return nil, err
		}
		product, err = Mul(ctx, product, factor)
		if err != nil {
			return nil, err
		}
	}
	return Div(ctx, product, Int(wholeFactorial(ctx, int(k))))
}

// binomialByGamma returns n!/(k!·(n − k)!), where n and k are not both whole.
func binomialByGamma(ctx context.Context, n, k Value) (Value, error) {
	rest, err := Sub(ctx, n, k)
	switch {
	case err != nil:
		return nil, err
	case isNegativeWhole(n):
		return nil, invalid("binomial(n, k) is infinite for a negative integer n, unless k is whole")
	case isNegativeWhole(rest):
		return zero, nil
	}
	z, err := factorial(ctx, n)
	if err != nil {
		return nil, err
	}
	for _, x := range []Value{k, rest} {
		divisor, err := factorial(ctx, x)
		if err != nil {
			return nil, err
		}
		z, err = Div(ctx, z, divisor)
		if err != nil {
			return nil, err
		}
	}
	return z, nil
}

func isNegativeWhole(v Value) bool {
	n, whole := wholeOf(v)
	return whole && n.Sign() < 0
}
