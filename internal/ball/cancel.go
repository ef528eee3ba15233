package ball

// Common factors
//
// P, Q and T of a run have a large common factor, which is known beforehand. Each term of T is
// a weight times p(1)…p(i)·q(i+1)…q(n), and P and Q are the cases i = n and i = 0. If a prime
// does not divide the slope of a linear factor, then a power m of it divides every m-th value of
// that. So i values of a factor of p, and n − i of one of q, hold at least
//
//	⌊i/m⌋ + ⌊(n − i)/m⌋ ≥ ⌊(n + 1)/m⌋ − 1
//
// multiples of m. That is so for each such pair of factors, and for each power of the prime.
// Together they make up nearly n! for each pair: for π, a third of the length of a run of 4,000
// terms. Only the ratios of P, Q and T count, so one division by that factor shortens every
// product above it in the tree.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// commonFactor returns an odd divisor of P, Q and T of every run of n or more terms.
func (s Series) commonFactor(ctx context.Context, n int64) *big.Int {
	return arith.FromPrimes(ctx, int(n/2+1), func(p int) int {
		prime := int64(p)
		if prime == 2 {
			return 0
		}
		exponent := 0
		for m := prime; m <= n; m *= prime {
			exponent += int((n+1)/m - 1)
		}
		pairs := min(countCoprime(s.P, prime), countCoprime(s.Q, prime))
		return pairs * exponent
	})
}

// countCoprime returns the number of factors whose slope the prime does not divide.
func countCoprime(factors []Linear, prime int64) (count int) {
	for _, f := range factors {
		if f[0]%prime != 0 {
			count++
		}
	}
	return count
}

// A cancelling says which runs of a tree lose their common factor. The zero value is none.
type cancelling struct {
	terms   int64 // those runs have this many terms, or one more
	runs    int64 // how many they are
	divisor arith.ExactDivisor
}

// levelsAbove is the number of levels of the tree that gain from the cancelling. The division
// costs about as much as one level, and the factor is a greater share of a longer run.
const levelsAbove = 7

// planCancelling chooses for the tree of the terms from … to−1, if that is long enough to gain.
func (s Series) planCancelling(ctx context.Context, from, to, termBits int64) cancelling {
	const leastTerms, mostTerms = 128, 1 << 14
	c := cancelling{terms: (to - from) >> levelsAbove, runs: 1 << levelsAbove}
	for c.terms > mostTerms {
		c.terms, c.runs = c.terms/2, 2*c.runs
	}
	if c.terms < leastTerms || c.terms*termBits < 2*inPlaceBits { // a leaf is never cancelled
		return cancelling{}
	}
	factor := s.commonFactor(ctx, c.terms)
	if int64(factor.BitLen()) < c.terms*termBits/8 { // too small a share to pay for the division
		return cancelling{}
	}
	longest := (c.terms+1)*termBits + s.weightBits(to) // the bits of T
	c.divisor = arith.NewExactDivisor(ctx, factor, int(longest))
	return c
}

// cancel returns r without the common factor, if it is one of the runs that c is for.
func (c cancelling) cancel(ctx context.Context, r run, terms int64) run {
	if c.runs == 0 || terms != c.terms && terms != c.terms+1 {
		return r
	}
	z := c.divisor.Quotients(ctx, r.p, r.q, r.t)
	arith.Recycle(r.p, r.q, r.t)
	r.p, r.q, r.t = z[0], z[1], z[2]
	return r
}

// cancelledScale returns the residue by which all the cancelling multiplies P, Q and T.
func (c cancelling) cancelledScale() arith.Residue {
	if c.runs == 0 {
		return 1
	}
	return arith.ResidueOf(c.divisor.Y).Pow(c.runs).Inverse()
}
