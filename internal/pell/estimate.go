package pell

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work"
)

// estimateMultiple returns roughly hR, where h is the class number of Z[√D]. By the class
// number formula that is √D times the product of p/(p − (D/p)) over the odd primes. Truncated
// at B = bound, the product typically has a relative error of 1/√(B·log B). No proof rests on
// it.
//
// For D = 211 the primes below 1000 give 27.0, and hR is 27.05.
func estimateMultiple(ctx context.Context, d *big.Int, bound int) float64 {
	high, low := arith.Shift(d, -64).Uint64(), d.Uint64()
	primes := factor.Primes(bound)[1:]
	var products [16]float64
	work.For(ctx, bound > 1<<18, len(products), func(part int) {
		work.Check(ctx)
		product := 1.0
		for i := part; i < len(primes); i += len(products) {
			p := primes[i]
			product *= float64(p) / float64(int64(p)-jacobi(bits.Rem64(high, low, p), p))
		}
		products[part] = product
	})
	estimate := math.Sqrt(size(d))
	for _, product := range products {
		estimate *= product
	}
	return estimate
}

// jacobi returns the symbol (a/n) for an odd n, by quadratic reciprocity.
func jacobi(a, n uint64) int64 {
	var flips uint64 // bit 1 holds the sign
	for a != 0 {
		twos := uint64(bits.TrailingZeros64(a))
		a >>= twos
		flips ^= twos << 1 & (n ^ n>>1) // (2/n) is −1 for n = 3 or 5 modulo 8
		flips ^= a & n                  // reciprocity turns the sign if both are 3 modulo 4
		a, n = n%a, a
	}
	if n != 1 {
		return 0
	}
	return 1 - int64(flips&2)
}
