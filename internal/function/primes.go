package function

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// Factorials and binomial coefficients, from their prime factors
//
// Of the numbers up to n, ⌊n/p⌋ are multiples of the prime p, ⌊n/p²⌋ are multiples of p², and
// so on. The sum of these is the exponent of p in n!. So 10! = 2⁸·3⁴·5²·7. Going through the
// bits of the exponents from the top, that is ((2²·3)²·5)²·7: a few squarings, and products
// of primes that are far shorter than the result.

// log2Factorial returns roughly the binary logarithm of n!.
func log2Factorial(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

// exactFactorial returns n! for n ≥ 0, if it may be made.
func exactFactorial(ctx context.Context, n int) (number.Value, error) {
	err := number.AffordExact(ctx, log2Factorial(float64(n)))
	if err != nil {
		return nil, err
	}
	return number.Int(wholeFactorial(ctx, n)), nil
}

// wholeFactorial returns n! for n ≥ 0.
func wholeFactorial(ctx context.Context, n int) *big.Int {
	return arith.FromPrimes(ctx, n, func(p int) int { return exponentInFactorial(n, p) })
}

func exponentInFactorial(n, p int) (exponent int) {
	for n >= p {
		n /= p
		exponent += n
	}
	return exponent
}
