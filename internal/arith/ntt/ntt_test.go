package ntt

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func toInt(words []uint64, negative bool) *big.Int {
	var data []byte
	for _, w := range slices.Backward(words) {
		data = binary.BigEndian.AppendUint64(data, w)
	}
	z := new(big.Int).SetBytes(data)
	if negative {
		z.Neg(z)
	}
	return z
}

// randomFactor leans to the words at which carries run furthest.
func randomFactor(r *rand.Rand, n int) *Factor {
	words := make([]uint64, n)
	style := r.IntN(4)
	for i := range words {
		words[i] = [...]uint64{r.Uint64(), math.MaxUint64, -uint64(r.IntN(2)), r.Uint64()}[style]
	}
	return &Factor{Words: words}
}

func check(t *testing.T, s Sum) {
	t.Helper()
	want := new(big.Int).Mul(toInt(s.A.Words, false), toInt(s.B.Words, false))
	if s.C != nil {
		want.Add(want, new(big.Int).Mul(toInt(s.C.Words, s.Subtract), toInt(s.D.Words, false)))
	}
	if toInt(s.Words, s.Negative).Cmp(want) != 0 {
		t.Fatalf("wrong sum with factors of %d and %d words (two products: %v, subtract: %v)",
			len(s.A.Words), len(s.B.Words), s.C != nil, s.Subtract)
	}
}

func eachEngine(t *testing.T, test func(*testing.T, *engine)) {
	for _, k := range allKernels() {
		t.Run(k.name, func(t *testing.T) { test(t, newEngine(k)) })
	}
}

// Every length in use up to past the blocks and slices, on both of its sides.
func TestEveryLength(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *engine) {
		r := rand.New(rand.NewPCG(1, 2))
		most := 3 * sliceLength
		if testing.Short() {
			most = 3 * blockLength
		}
		for length := transformLength(1); length <= most; length = transformLength(length + 1) {
			for _, count := range []int{length, length + 1} {
				n := 1 + r.IntN(min(count, 2*blockLength))
				sums := []Sum{{A: randomFactor(r, n), B: randomFactor(r, count+1-n)}}
				e.sums(t.Context(), sums, wholeWords)
				check(t, sums[0])
			}
		}
	})
}

func TestSumsShareAndKeepTransforms(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *engine) {
		r := rand.New(rand.NewPCG(3, 4))
		for i := range 150 {
			most := 1 << (1 + i%13)
			if testing.Short() {
				most = min(most, 300)
			} else if i == 149 {
				most = 2 * sliceLength
			}
			f := make([]*Factor, 4)
			for k := range f {
				f[k] = randomFactor(r, 1+r.IntN(most))
			}
			f[0].Keep = true
			for range 3 {
				f[1] = randomFactor(r, 1+r.IntN(most))
				sums := []Sum{
					{A: f[0], B: f[1], C: f[2], D: f[3], Subtract: true},
					{A: f[0], B: f[2], C: f[1], D: f[3]},
					{A: f[0], B: f[1], C: f[1], D: f[0], Subtract: true},
					{A: f[1], B: f[1]},
				}
				sums = sums[r.IntN(len(sums)):]
				e.sums(t.Context(), sums, []int{wholeWords, wholeWords, narrow}[r.IntN(3)])
				for _, s := range sums {
					check(t, s)
				}
			}
			f[0].Release()
		}
	})
}

// All-ones factors make the largest coefficients. math/big would take minutes at
// this size, but (Bⁿ − 1)² = B²ⁿ − 2Bⁿ + 1.
func TestLargestCoefficients(t *testing.T) {
	if testing.Short() {
		t.Skip("needs several hundred megabytes")
	}
	ones := func(n int) *Factor { return &Factor{Words: slices.Repeat([]uint64{math.MaxUint64}, n)} }
	square := func(n int) *big.Int {
		power := new(big.Int).Lsh(big.NewInt(1), uint(64*n))
		z := new(big.Int).Lsh(new(big.Int).Sub(power, big.NewInt(2)), uint(64*n))
		return z.Add(z, big.NewInt(1))
	}
	most := int(capacity(wholeWords))
	eachEngine(t, func(t *testing.T, e *engine) {
		full, half, zero := ones(most), ones(most/2), &Factor{Words: []uint64{0}}
		for i, c := range []struct {
			sum  Sum
			want *big.Int
		}{
			{Sum{A: full, B: full}, square(most)},
			{Sum{A: half, B: half, C: zero, D: zero, Subtract: true}, square(most / 2)},
			{Sum{A: zero, B: zero, C: half, D: half, Subtract: true}, new(big.Int).Neg(square(most / 2))},
		} {
			if i > 0 && e.name != allKernels()[0].name {
				break // the bias is the same for all, and these take seconds
			}
			sums := []Sum{c.sum}
			e.sums(t.Context(), sums, wholeWords)
			if toInt(sums[0].Words, sums[0].Negative).Cmp(c.want) != 0 {
				t.Errorf("wrong at the bound, with a first factor of %d words", len(c.sum.A.Words))
			}
		}
	})
	past := ones(most + 1000)
	sums := []Sum{{A: past, B: past}}
	Sums(t.Context(), sums)
	if toInt(sums[0].Words, false).Cmp(square(most+1000)) != 0 {
		t.Error("wrong just past the bound for whole words")
	}
}

func TestPrimes(t *testing.T) {
	product := big.NewInt(1)
	for _, prime := range primes {
		p := new(big.Int).SetUint64(prime.p)
		if !p.ProbablyPrime(0) || big.Jacobi(new(big.Int).SetUint64(prime.nonResidue), p) != -1 {
			t.Errorf("%d is not a prime with the non-residue %d", prime.p, prime.nonResidue)
		}
		product.Mul(product, p)
	}
	for _, width := range []int{wholeWords, narrow} {
		if new(big.Int).Lsh(big.NewInt(capacity(width)), uint(2*width)).Cmp(product) >= 0 {
			t.Errorf("the capacity for %d bits is past the product of the primes", width)
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, n := range []int{64, 100, 1e3, 1100, 1e4, 16500, 1e5, 131100, 524300, 1e6} {
		x, y := randomFactor(r, n), randomFactor(r, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			Sums(b.Context(), []Sum{{A: x, B: y}}) // touches the scratch space
			for b.Loop() {
				Sums(b.Context(), []Sum{{A: x, B: y}})
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(2*n), "ns/word")
		})
	}
}

func TestArenaLendsEachWordOnce(t *testing.T) {
	var a arena
	var lent []span
	r := rand.New(rand.NewPCG(7, 8))
	for range 3000 {
		i := r.IntN(20)
		if i < len(lent) {
			a.giveBack(lent[i : i+1])
			lent = slices.Delete(lent, i, i+1)
			continue
		}
		s := a.borrow(leaf << r.IntN(16))
		if slices.ContainsFunc(lent, func(o span) bool { return o.chunk == s.chunk && o.from < s.to && s.from < o.to }) {
			t.Fatal("two spans overlap")
		}
		lent = append(lent, s)
	}
	chunks := func() int {
		a.expire()
		a.expire()
		a.Lock()
		defer a.Unlock()
		return len(a.chunks)
	}
	if chunks() == 0 {
		t.Error("a chunk was released while in use")
	}
	a.giveBack(lent)
	if chunks() != 0 {
		t.Error("an idle chunk was kept")
	}
}

// Each budget leads to another plan, or lets fewer transforms be kept.
func TestEveryBudgetGivesTheSameSums(t *testing.T) {
	e := newEngine(allKernels()[0])
	r := rand.New(rand.NewPCG(9, 10))
	for budget := int64(1); budget < 256*unbudgetedLength; budget *= 2 {
		ctx := WithBudget(t.Context(), budget)
		kept := randomFactor(r, unbudgetedLength)
		kept.Keep = true
		for _, width := range []int{wholeWords, wholeWords, narrow} {
			x, y := randomFactor(r, unbudgetedLength/2), randomFactor(r, unbudgetedLength/4)
			sums := []Sum{{A: kept, B: x, C: y, D: y, Subtract: true}, {A: y, B: x, C: kept, D: y}}
			e.sums(ctx, sums, width)
			check(t, sums[0])
			check(t, sums[1])
		}
		kept.Release()
		if store.lent.Load() != 0 {
			t.Fatalf("%d words are still lent under a budget of %d", store.lent.Load(), budget)
		}
	}
}
