package approx

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// MaxCountedOrder bounds the order of a Farey sequence that is counted.
const MaxCountedOrder = 1_000_000_000_000

// FareyCount returns the length of the Farey sequence of order n ≥ 1, which is
// (3 + Σ μ(k)⌊n/k⌋²)/2, in about n^(2/3) steps.
func FareyCount(ctx context.Context, n int64) *big.Int {
	mertens := mertensTable(ctx, n)
	sum := big.NewInt(3)
	for k, before := int64(1), int64(0); k <= n; {
		end, v := n/(n/k), big.NewInt(n/k)
		upTo := mertens(end)
		sum.Add(sum, arith.Mul(ctx, v.Mul(v, v), big.NewInt(upTo-before)))
		k, before = end+1, upTo
	}
	return arith.Shift(sum, -1)
}

// mertensTable returns M(v) = μ(1) + … + μ(v), for v of the form ⌊n/k⌋. Small
// values are sieved, and the others follow from Σ M(⌊v/j⌋) = 1.
func mertensTable(ctx context.Context, n int64) func(v int64) int64 {
	size := min(int64(math.Pow(float64(n), 2.0/3))+16, 1<<24) // any size above √n is right
	small := mobius(ctx, int(size))
	for i := 2; i < len(small); i++ {
		small[i] += small[i-1]
	}
	large := make([]int64, n/size+1)
	at := func(v int64) int64 {
		if v <= size {
			return int64(small[v])
		}
		return large[n/v]
	}
	for k := n / size; k >= 1; k-- {
		work.Check(ctx)
		v, m, j := n/k, int64(1), int64(2)
		for ; j*j <= v; j++ {
			m -= at(v / j)
		}
		for w := v / j; w >= 1; w-- { // the j from here on, by the value w of ⌊v/j⌋
			end := v / w
			m -= (end - j + 1) * int64(small[w])
			j = end + 1
		}
		large[k] = m
	}
	return at
}

// mobius returns μ(0) … μ(n).
func mobius(ctx context.Context, n int) []int32 {
	const unseen = 2
	mu := make([]int32, n+1)
	for i := 2; i <= n; i++ {
		mu[i] = unseen
	}
	mu[1] = 1
	var primes []int
	for i := 2; i <= n; i++ {
		if i%(1<<20) == 0 {
			work.Check(ctx)
		}
		if mu[i] == unseen {
			mu[i], primes = -1, append(primes, i)
		}
		for _, p := range primes {
			if p > n/i {
				break
			}
			if mu[p*i] = -mu[i]; i%p == 0 {
				mu[p*i] = 0
				break
			}
		}
	}
	return mu
}
