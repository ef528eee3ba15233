package ball

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

// plainRun returns P, Q and T of the terms from … to−1, one factor at a time.
func plainRun(s Series, from, to int64) (p, q, t *big.Int) {
	p, q, t = big.NewInt(1), big.NewInt(1), new(big.Int)
	for k := from; k < to; k++ {
		for _, f := range s.P {
			p.Mul(p, big.NewInt(f.At(k)))
		}
		if s.X != nil {
			p.Mul(p, s.X)
		}
		for _, z := range []*big.Int{q, t} {
			for _, f := range s.Q {
				z.Mul(z, big.NewInt(f.At(k)))
			}
			z.Lsh(z, uint(s.Shift))
		}
		t.Add(t, new(big.Int).Mul(p, s.weight(k)))
	}
	return p, q, t
}

// randomSeries returns a series whose factors fit a word for k below 2^kBits. They lean to
// the greatest of their length, which tries the bounds on a group hardest.
func randomSeries(r *rand.Rand, kBits int) Series {
	number := func(mostBits int) int64 {
		top := int64(1)<<(1+r.IntN(mostBits)) - 1
		return top - r.Int64N(top)*r.Int64N(2)
	}
	sign := func() int64 { return 1 - 2*r.Int64N(2) }
	factorBits := 1 + r.IntN(61-kBits)
	s := Series{Shift: []int64{0, 1, 31, 64, 300}[r.IntN(5)]}
	for range 1 + r.IntN(1+r.IntN(12)) {
		s.A = append(s.A, number(62))
	}
	for range r.IntN(5) {
		s.P = append(s.P, Linear{sign() * number(factorBits), sign() * number(factorBits)})
	}
	for range r.IntN(5) {
		s.Q = append(s.Q, Linear{number(factorBits), number(factorBits)})
	}
	if r.IntN(2) == 0 {
		s.X = arith.Shift(big.NewInt(sign()*number(62)), []int{0, 0, 2, 700}[r.IntN(4)])
	}
	return s
}

func TestRunsAgreeWithAPlainLoop(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	c := Calc{t.Context(), 64}
	for range 3000 {
		kBits := 10 + r.IntN(1+r.IntN(40))
		s := randomSeries(r, kBits)
		from := 1 + r.Int64N(1<<(kBits-1))*r.Int64N(2)
		to := from + 1 + r.Int64N(1+r.Int64N(150))
		got := c.split(s, from, to, s.termBits(to))
		p, q, sum := plainRun(s, from, to)
		if got.p.Cmp(p) != 0 || arith.Shift(got.q, int(got.twos)).Cmp(q) != 0 || got.t.Cmp(sum) != 0 {
			t.Fatalf("the terms %d to %d of %+v are wrong", from, to, s)
		}
	}
}
