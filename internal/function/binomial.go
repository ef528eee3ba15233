package function

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// Binomial is the binomial coefficient.
const Binomial Name = "binomial"

func binomialCoefficient() []*Entry {
	return []*Entry{
		{Name: Binomial, aliases: "binom comb choose nchoosek", integerValued: "binomial binom comb choose nchoosek",
			binary: binary{exact: onPair(binomial), series: binomialPolynomial}},
	}
}

// binomial returns n(n − 1)…(n − k + 1)/k! for a whole k ≥ 0, whatever n is, and 0 for a
// whole k < 0. For any other k it is n!/(k!·(n − k)!).
func binomial(ctx context.Context, n, k number.Value) (number.Value, error) {
	const mostFactors = 256 // that are written out, for an n that is not rational
	count, whole := wholeOf(k)
	r, rational := n.(number.Rational)
	switch {
	case !whole:
		return binomialByGamma(ctx, n, k)
	case count.Sign() < 0:
		return number.Zero, nil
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
func wholeBinomial(ctx context.Context, n, k *big.Int) (number.Value, error) {
	switch {
	case n.Sign() < 0: // the same factors, negated and in reverse
		z, err := wholeBinomial(ctx, arith.Sub(arith.Sub(k, n), arith.One), k)
		return number.Scaled(ctx, z, err, arith.SmallFrac(1-2*int64(k.Bit(0)), 1))
	case k.Cmp(n) > 0:
		return number.Zero, nil
	}
	k = arith.Min(k, arith.Sub(n, k))
	if k.Sign() == 0 {
		return number.One, nil
	}
	count := roughCount(k)
	// The sieve costs as much as n does, so it pays only if k is a fair share of n.
	const sievedBits, share = 30, 8
	if n.BitLen() <= sievedBits && n.BitLen()-k.BitLen() < share {
		return sievedBinomial(ctx, int(n.Int64()), int(count))
	}
	err := number.AffordExact(ctx, count*number.Log2(n))
	if err != nil {
		return nil, err
	}
	falling := special.Progression(ctx, n, arith.Neg(arith.One), k.Int64())
	return number.Int(arith.Div(ctx, falling, wholeFactorial(ctx, int(count)))), nil
}

// roughCount returns k as a finite float. It is exact for any count that can be afforded.
func roughCount(k *big.Int) float64 {
	count, _ := k.Float64()
	return math.Min(count, 1e100)
}

// sievedBinomial returns the coefficient for 0 ≤ k ≤ n, from its prime factors.
func sievedBinomial(ctx context.Context, n, k int) (number.Value, error) {
	err := number.AffordExact(ctx, log2Factorial(float64(n))-log2Factorial(float64(k))-log2Factorial(float64(n-k)))
	if err != nil {
		return nil, err
	}
	err = memory.Afford(ctx, float64(n/16), "the sieve for this binomial coefficient")
	if err != nil {
		return nil, err
	}
	return number.Int(arith.FromPrimes(ctx, n, func(p int) int {
		return exponentInFactorial(n, p) - exponentInFactorial(k, p) - exponentInFactorial(n-k, p)
	})), nil
}

// fractionBinomial returns the coefficient for a fraction n = p/q, and k ≥ 0.
//
// It is p(p − q)…(p − (k − 1)q) over qᵏ·k!. A prime that divides q divides no factor above.
// The powers of any other divide as many of them as of 1 … k, or more, so it cancels from k!
// entirely. That gives the lowest terms without a GCD.
func fractionBinomial(ctx context.Context, n arith.Frac, k *big.Int) (number.Value, error) {
	count := roughCount(k)
	err := number.AffordExact(ctx, count*(float64(n.Height())+math.Log2(count+1)))
	if err != nil {
		return nil, err
	}
	length := int(count)
	partOfFactorial := func(dividesQ bool) *big.Int {
		var prime, rest big.Int
		return arith.FromPrimes(ctx, length, func(p int) int {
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
	return number.Rational{Frac: arith.Frac{Num: num, Den: den}}, nil
}

// binomialByFactors returns the coefficient for any n, and a small k ≥ 0.
func binomialByFactors(ctx context.Context, n number.Value, k int64) (number.Value, error) {
	var product number.Value = number.One
	for i := range k {
		factor, err := number.Sub(ctx, n, number.Small(i, 1))
		if err != nil {
			return nil, err
		}
		product, err = number.Mul(ctx, product, factor)
		if err != nil {
			return nil, err
		}
	}
	return number.Div(ctx, product, number.Int(wholeFactorial(ctx, int(k))))
}

// binomialByGamma returns n!/(k!·(n − k)!), where n and k are not both whole.
func binomialByGamma(ctx context.Context, n, k number.Value) (number.Value, error) {
	rest, err := number.Sub(ctx, n, k)
	switch {
	case err != nil:
		return nil, err
	case isNegativeWhole(n):
		return nil, invalid("binomial(n, k) is infinite for a negative integer n, unless k is whole")
	case isNegativeWhole(rest):
		return number.Zero, nil
	}
	z, err := factorial(ctx, n)
	if err != nil {
		return nil, err
	}
	for _, x := range []number.Value{k, rest} {
		divisor, err := factorial(ctx, x)
		if err != nil {
			return nil, err
		}
		z, err = number.Div(ctx, z, divisor)
		if err != nil {
			return nil, err
		}
	}
	return z, nil
}

func isNegativeWhole(v number.Value) bool {
	n, whole := wholeOf(v)
	return whole && n.Sign() < 0
}

// maxBinomialFactors bounds the k of binomial(x, k).
const maxBinomialFactors = 1000

// binomialPolynomial is the rule x·(x − 1)⋯(x − k + 1)/k!, for a whole k ≥ 0.
func binomialPolynomial(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	k, whole := r.WholeConstant(args[1])
	if !whole || k.Sign() < 0 {
		return withoutSeries("unless its second argument is a whole number from 0 on, "+gammaReason)(r, f, args)
	}
	if k.Num.Cmp(big.NewInt(maxBinomialFactors)) > 0 {
		return nil, fault.New(fault.ErrTooLarge, "the series of %s(x, k) is limited to k = %d", f, maxBinomialFactors)
	}
	z := r.Monomial(number.One, 0)
	for i := range k.Num.Int64() {
		factor := r.Sub(args[0], r.Monomial(number.Small(i, 1), 0))
		z = r.Scale(r.Mul(z, factor), arith.SmallFrac(1, i+1))
	}
	return z, nil
}
