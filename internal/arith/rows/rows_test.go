package rows

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelAgainstItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	word := func() uint64 { return []uint64{r.Uint64(), r.Uint64(), 0, 1, ^uint64(0)}[r.IntN(5)] }
	for range 5000 {
		x, y := make([]uint64, 1+r.IntN(9)), make([]uint64, 9)
		for i := range x {
			x[i], y[i] = word(), word()
		}
		a, b, c, d, flip := word()>>1, word()>>1, word()>>1, word()>>1, -r.Uint64N(2)
		wantX, wantY := slices.Clone(x), slices.Clone(y)
		wantHighX, wantHighY := mixGo(wantX, wantY, a, b, c, d, flip)
		if highX, highY := mix(x, y, a, b, c, d, flip); highX != wantHighX || highY != wantHighY || !slices.Equal(x, wantX) || !slices.Equal(y, wantY) {
			t.Fatalf("they differ on %d words", len(x))
		}
	}
}
