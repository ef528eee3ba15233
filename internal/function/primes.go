package function

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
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
	return fromPrimes(ctx, n, func(p int) int { return exponentInFactorial(n, p) })
}

func exponentInFactorial(n, p int) (exponent int) {
	for n >= p {
		n /= p
		exponent += n
	}
	return exponent
}

// fromPrimes returns the product of p^exponent(p) over the primes up to n.
func fromPrimes(ctx context.Context, n int, exponent func(p int) int) *big.Int {
	// byBit[i] holds the odd primes whose exponent has bit i, multiplied up into words.
	var byBit [][]uint64
	forOddPrimes(ctx, n, func(p int) {
		for rest := uint(exponent(p)); rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros(rest)
			for len(byBit) <= i {
				byBit = append(byBit, []uint64{1})
			}
			last := &byBit[i][len(byBit[i])-1]
			overflow, product := bits.Mul64(*last, uint64(p))
			if overflow == 0 {
				*last = product
			} else {
				byBit[i] = append(byBit[i], uint64(p))
			}
		}
	})
	z := arith.One
	for i := len(byBit) - 1; i >= 0; i-- {
		z = arith.Mul(ctx, arith.Mul(ctx, z, z), productOfWords(ctx, byBit[i]))
	}
	return arith.Shift(z, exponent(2))
}

// forOddPrimes calls visit with each odd prime up to n, by the sieve of Eratosthenes.
func forOddPrimes(ctx context.Context, n int, visit func(p int)) {
	composite := make([]uint8, n/16+1) // a bit for each odd number
	for p := 3; p <= n; p += 2 {
		if composite[p/16]>>(p/2%8)&1 == 1 {
			continue
		}
		visit(p)
		if p > n/p {
			continue
		}
		work.Check(ctx)
		for m := p * p; m <= n; m += 2 * p {
			composite[m/16] |= 1 << (m / 2 % 8)
		}
	}
}

// productOfWords multiplies one word or more, by a tree.
func productOfWords(ctx context.Context, words []uint64) *big.Int {
	const parallelWords = 1 << 10
	if len(words) == 1 {
		return arith.Word(words[0])
	}
	var left, right *big.Int
	work.Do(ctx, len(words) > parallelWords,
		func() { left = productOfWords(ctx, words[:len(words)/2]) },
		func() { right = productOfWords(ctx, words[len(words)/2:]) })
	return arith.Mul(ctx, left, right)
}
