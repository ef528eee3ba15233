package approx

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

// searchWindow tries every denominator, from the greatest down.
func searchWindow(x ratio, first, last int64, residual bool) ratio {
	var best, least ratio
	for q := last; q >= first; q-- {
		r := (q*x.P%x.Q + x.Q) % x.Q
		miss := ratio{r, q}
		if residual {
			miss.Q = 1
		}
		if q == last || miss.compare(least) < 0 {
			best = ratio{(q*x.P - r) / x.Q, q}
			least = miss
		}
	}
	return best
}

func checkWindow(t *testing.T, x ratio, first, last int64) {
	for _, residual := range []bool{false, true} {
		want := searchWindow(x, first, last, residual)
		p, q := belowInWindow(t.Context(), x.frac(), big.NewInt(first), big.NewInt(last), residual)
		if want != (ratio{p.Int64(), q.Int64()}) {
			t.Fatalf("%v, q from %d to %d, residual %v: got %v/%v, want %v", x, first, last, residual, p, q, want)
		}
		w, ok := leap(t.Context(), x.frac(), big.NewInt(first), big.NewInt(last))
		if !ok {
			continue
		}
		w.finish(t.Context(), big.NewInt(first), residual)
		if w.q.Int64() != want.Q {
			t.Fatalf("%v, q from %d to %d, residual %v: the leap leads to %v, want %v", x, first, last, residual, w.q, want)
		}
	}
	if x.P < 0 || x.P > x.Q {
		return
	}
	small := Small{uint64(x.P), uint64(x.Q)}
	below := searchWindow(x, first, last, false)
	above := searchWindow(ratio{-x.P, x.Q}, first, last, false)
	want := [2]Small{{uint64(below.P), uint64(below.Q)}, {uint64(-above.P), uint64(above.Q)}}
	got := [2]Small{small.Below(uint64(first), uint64(last)), small.Above(uint64(first), uint64(last))}
	if got != want {
		t.Fatalf("%v, q from %d to %d, in words: got %v, want %v", x, first, last, got, want)
	}
}

func TestEverySmallWindow(t *testing.T) {
	for _, x := range fractions(0, 1, 19) {
		for last := int64(1); last <= 16; last++ {
			for first := int64(1); first <= last; first++ {
				checkWindow(t, x, first, last)
			}
		}
	}
}

func TestRandomWindows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 6000 {
		d := 1 + random.Int64N(1<<random.IntN(24))
		first := 1 + random.Int64N(1<<random.IntN(14))
		width := random.Int64N(1 << random.IntN(10))
		checkWindow(t, ratioOf(arith.SmallFrac(random.Int64N(4*d)-2*d, d)), first, first+width)
	}
}

func TestLeapingAgreesWithWalking(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(7, 8))
	for range 400 {
		x := randomTerms(random, 200).Matrix(ctx).Convergent()
		first := randomBits(random, 1+random.IntN(x.Den.BitLen()))
		last := arith.Add(first, randomBits(random, 1+random.IntN(first.BitLen()+8)))
		for _, residual := range []bool{false, true} {
			want := startWalk(ctx, x, last)
			want.finish(ctx, first, residual)
			_, q := belowInWindow(ctx, x, first, last, residual)
			if q.Cmp(want.q) != 0 {
				t.Fatalf("%v, q from %v to %v, residual %v: got %v, want %v", x, first, last, residual, q, want.q)
			}
		}
	}
}

// The plain walk allocates several times for each of some 4,000 terms.
func TestALongWindowTakesFewSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	x := arith.NewFrac(t.Context(), randomBits(random, 16000), randomBits(random, 16000))
	first := randomBits(random, 8000)
	last := arith.Add(first, randomBits(random, 7000))
	allocations := testing.AllocsPerRun(1, func() { belowInWindow(t.Context(), x, first, last, false) })
	if allocations > 4000 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestWordsAgreeWithIntegersAtFullWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	integer := func(n uint64) *big.Int { return new(big.Int).SetUint64(n) }
	for range 500 {
		d := math.MaxUint64 - random.Uint64()>>random.IntN(64)>>1
		x := Small{random.Uint64N(d), d}
		last := random.Uint64()>>random.IntN(8) | 1
		first := last - random.Uint64N(last)>>random.IntN(64)
		p, q := belowInWindow(t.Context(), x.Frac(t.Context()), integer(first), integer(last), false)
		got := x.Below(first, last)
		if got != (Small{p.Uint64(), q.Uint64()}) {
			t.Fatalf("%v, q from %d to %d: got %v, want %v/%v", x, first, last, got, p, q)
		}
		if got.Cmp(x) != got.Frac(t.Context()).Rat().Cmp(x.Frac(t.Context()).Rat()) || x.Cmp(got) != -got.Cmp(x) {
			t.Fatalf("%v and %v are compared wrongly", got, x)
		}
	}
}

func TestClosestInWordsOnEverySmallFraction(t *testing.T) {
	for _, x := range fractions(0, 3, 14) {
		for maxNum := range int64(8) {
			for maxDen := int64(1); maxDen < 8; maxDen++ {
				b := box{maxNum, 1, maxDen, 0, false}
				down := b.search(x)[0]
				up := b.search(ratio{-x.P, x.Q})[0]
				want := [2]Small{{uint64(down.P), uint64(down.Q)}, {uint64(-up.P), uint64(up.Q)}}
				unreduced := Small{uint64(3 * x.P), uint64(3 * x.Q)}
				got := [2]Small{unreduced.Closest(uint64(maxNum), uint64(maxDen), false), unreduced.Closest(uint64(maxNum), uint64(maxDen), true)}
				if got != want {
					t.Fatalf("%v in %+v: got %v, want %v", x, b, got, want)
				}
			}
		}
	}
}
