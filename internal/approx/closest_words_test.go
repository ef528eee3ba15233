package approx

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

func TestClosestInWordsAgainstTheGeneralSearch(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(7, 8))
	const trials = 30_000
	answered := 0
	for range trials {
		most := []int{4, 12, 66, 130}[random.IntN(4)]
		draw := func() *big.Int { return randomBits(random, 1+random.IntN(most)) }
		x := arith.NewFrac(ctx, arith.Sub(draw(), arith.One), draw())
		if random.IntN(3) == 0 { // just beside what may be a tie, or within the bounds
			x = x.Add(ctx, arith.Scaled(ctx, big.NewInt(2*random.Int64N(2)-1), -50-random.IntN(30), 0))
		}
		if random.IntN(2) == 0 {
			x = x.Neg()
		}
		b := Bounds{MinDen: arith.One, MaxNum: arith.Sub(draw(), arith.One), MaxDen: draw(), Side: random.IntN(3) - 1}
		switch random.IntN(3) {
		case 0:
			b.MaxNum = nil
		case 1:
			b.MaxDen = nil
		}
		got, ok := closestInWords(x, b)
		if !ok {
			continue
		}
		answered++
		want, err := closestThroughout(ctx, number.Rational{Frac: x}, b)
		if err != nil || len(want) != 1 || !got.Reduced.Equal(want[0].Reduced) || got.P.Cmp(want[0].P) != 0 || got.Q.Cmp(want[0].Q) != 0 {
			t.Fatalf("%v within %+v: got %v, want %v, %v", x, b, got, want, err)
		}
	}
	if answered < trials/2 {
		t.Errorf("words answered only %d of %d", answered, trials)
	}
}
