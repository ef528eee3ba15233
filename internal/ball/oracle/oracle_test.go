package oracle

import (
	"math/big"
	"testing"
)

// The other tests would pass whatever they computed, if these checks could not fail.
func TestBallsHoldTheirEndsAndNoMore(t *testing.T) {
	x := Ball{Mid: big.NewInt(-5), Rad: big.NewInt(2), Exp: -3}
	for n := int64(-16); n <= 0; n++ {
		r := big.NewRat(n, 16)
		want := -14 <= n && n <= -6
		if HoldsAll(x, append(Ends(x), r)) != want || HoldsNear(x, New().SetRat(r)) != want {
			t.Errorf("(−5 ± 2)/8 holds %v: want %v", r, want)
		}
	}
}
