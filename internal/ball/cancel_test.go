package ball

import (
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

func seriesWithCommonFactors() []Series {
	return []Series{chudnovsky().Series, catalan().Series, zeta3().Series, arc{a: 1, b: 3}.series().Series, arc{2, 7, true}.series().Series}
}

func TestTheCommonFactorDividesEveryRun(t *testing.T) {
	for i, s := range seriesWithCommonFactors() {
		for n := int64(1); n < 130; n += 1 + n/8 {
			factor := s.commonFactor(t.Context(), n)
			for _, from := range []int64{1, 2, 3*n + 1, 1_000_003} {
				p, q, sum := plainRun(s, from, from+n+from%2)
				for _, x := range []*big.Int{p, q, sum} {
					if new(big.Int).Rem(x, factor).Sign() != 0 {
						t.Fatalf("series %d: %v does not divide the %d terms from %d", i, factor, n, from)
					}
				}
			}
		}
	}
}

func TestCancellingKeepsTheRatios(t *testing.T) {
	ctx := arith.WithChecks(t.Context())
	for i, s := range seriesWithCommonFactors() {
		const from, to = 5, 1<<17 + 777
		size := s.termBits(to)
		got := Calc{ctx, ParallelBits + 1}.split(s, from, to, size)
		tree := splitting{ctx: t.Context(), Series: s, termBits: size, leafTerms: 8}
		want := tree.run(from, to)
		same := func(x, y *big.Int) bool { return arith.Mul(ctx, x, want.q).Cmp(arith.Mul(ctx, y, got.q)) == 0 }
		if got.twos != want.twos || !same(got.p, want.p) || !same(got.t, want.t) || got.q.BitLen() >= want.q.BitLen() {
			t.Errorf("series %d is wrong, or no shorter", i)
		}
	}
}
