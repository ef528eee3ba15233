package arith

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

// FromPrimes returns the product of p^exponent(p) over the primes up to n.
func FromPrimes(ctx context.Context, n int, exponent func(p int) int) *big.Int {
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
	z := One
	for i := len(byBit) - 1; i >= 0; i-- {
		z = Mul(ctx, Mul(ctx, z, z), productOfWords(ctx, byBit[i]))
	}
	return Shift(z, exponent(2))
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
	const parallelFactors = 1 << 10
	if len(words) == 1 {
		return Word(words[0])
	}
	var left, right *big.Int
	work.Do(ctx, len(words) > parallelFactors,
		func() { left = productOfWords(ctx, words[:len(words)/2]) },
		func() { right = productOfWords(ctx, words[len(words)/2:]) })
	return Mul(ctx, left, right)
}
