package approx

// Counting a Farey sequence
//
// Of the n² pairs (p, q) with both from 1 to n, ⌊n/k⌋² have k as a common factor.
// By inclusion and exclusion S = Σ μ(k)⌊n/k⌋² pairs are coprime, where μ is
// Möbius's function. All but (1, 1) come as twins (p, q) and (q, p), so (S + 1)/2
// have p ≤ q. With 0/1 the sequence has (S + 3)/2 members.
//
// ⌊n/k⌋ takes fewer than 2√n values, each for a run of k. The sum of μ over a run
// is a difference of Mertens's function M(v) = μ(1) + … + μ(v), and every run ends
// at some ⌊n/j⌋. Those values of M follow from one another, since
//
//	M(v) + M(⌊v/2⌋) + M(⌊v/3⌋) + … = 1,
//
// which again has fewer than 2√v runs. Sieving M up to n^(2/3), and using the
// identity above that, makes both parts take about n^(2/3) steps.
//
// For n = 5 the runs are k = 1, k = 2 and k = 3 … 5, and M(1), M(2) and M(5) are
// 1, 0 and −2. So S = 1·25 − 1·4 − 2·1 = 19, and there are 11 fractions.

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// MaxCountedOrder bounds the order of a Farey sequence that is counted.
const MaxCountedOrder = 1_000_000_000_000

// maxSieved bounds the memory of the sieve. It is above √MaxCountedOrder.
const maxSieved = 1 << 24

// FareyCount returns the length of the Farey sequence of order n ≥ 1.
func FareyCount(ctx context.Context, n int64) *big.Int {
	sieved := min(int64(math.Pow(float64(n), 2.0/3))+16, maxSieved)
	table := newMertens(ctx, n, sieved)
	sum := big.NewInt(3)
	for start := int64(1); start <= n; {
		quotient := n / start
		end := n / quotient
		weight := table.at(end) - table.at(start-1)
		square := big.NewInt(quotient)
		square.Mul(square, square)
		sum.Add(sum, arith.Mul(ctx, square, big.NewInt(weight)))
		start = end + 1
	}
	return arith.Shift(sum, -1)
}

// A mertens holds M(v) for every v of the form ⌊n/k⌋.
type mertens struct {
	n     int64
	small []int32 // by v
	large []int64 // by k, for the v past the end of small
}

// newMertens tabulates M up to sieved, which must be at least √n.
func newMertens(ctx context.Context, n, sieved int64) *mertens {
	m := &mertens{n: n, small: mobius(ctx, int(sieved)), large: make([]int64, n/sieved+1)}
	for v := 2; v < len(m.small); v++ {
		m.small[v] += m.small[v-1]
	}
	for k := n / sieved; k >= 1; k-- {
		work.Check(ctx)
		m.large[k] = m.fromSmaller(n / k)
	}
	return m
}

func (m *mertens) at(v int64) int64 {
	if v < int64(len(m.small)) {
		return int64(m.small[v])
	}
	return m.large[m.n/v]
}

// fromSmaller returns M(v) as 1 − Σ M(⌊v/j⌋) over j ≥ 2.
func (m *mertens) fromSmaller(v int64) int64 {
	sum := int64(0)
	j := int64(2)
	for ; j*j <= v; j++ {
		sum += m.at(v / j)
	}
	// The other j come in runs, one for each quotient.
	for quotient := v / j; quotient >= 1; quotient-- {
		end := v / quotient
		sum += (end - j + 1) * int64(m.small[quotient])
		j = end + 1
	}
	return 1 - sum
}

// mobius returns μ(0) … μ(n), with μ(0) = 0. It reaches each composite number once,
// as its least prime factor p times some i.
func mobius(ctx context.Context, n int) []int32 {
	const unseen = 2
	mu := make([]int32, n+1)
	mu[1] = 1
	for i := 2; i <= n; i++ {
		mu[i] = unseen
	}
	var primes []int
	for i := 2; i <= n; i++ {
		if i%(1<<20) == 0 {
			work.Check(ctx)
		}
		if mu[i] == unseen {
			mu[i] = -1
			primes = append(primes, i)
		}
		for _, p := range primes {
			if p > n/i {
				break
			}
			if i%p == 0 {
				mu[p*i] = 0
				break
			}
			mu[p*i] = -mu[i]
		}
	}
	return mu
}
