package numeral

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

func TestScaleInWordsAgainstLongDivision(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() *big.Int {
		n := new(big.Int).SetUint64(random.Uint64()>>random.UintN(64) | 1)
		return n.Lsh(n, random.UintN(4))
	}
	for range 20_000 {
		x := arith.NewFrac(ctx, draw(), draw())
		shift := random.IntN(45) - 22
		if random.IntN(3) == 0 { // a tie, or exact
			x = arith.Scaled(ctx, draw(), -shift-1, -shift)
		}
		if random.IntN(2) == 0 {
			x = x.Neg()
		}
		round := Rounding(random.IntN(3))
		got, exact := style{10, round}.scale(ctx, x, shift)
		want, wantExact := style{10, round}.scaleLong(ctx, x, shift)
		if got.Cmp(want) != 0 || exact != wantExact {
			t.Fatalf("%v·10^%d by rounding %d: got %v, %t, want %v, %t", x, shift, round, got, exact, want, wantExact)
		}
	}
}
