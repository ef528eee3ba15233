package lattice

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

// The floats must steer to as short a vector as the exact reduction does, and keep a basis.
func TestRelationsAgainstReduce(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		n := 2 + r.IntN(7)
		bits := n * (3 + r.IntN(25))
		point := bits + 64
		values := make([]*big.Int, n)
		for i := range values {
			values[i] = new(big.Int)
			for values[i].BitLen() < point {
				values[i] = arith.ShiftAdd(values[i], 64, arith.Word(r.Uint64()))
			}
			values[i] = arith.Shift(values[i], point-values[i].BitLen()+r.IntN(9)-4)
		}
		if r.IntN(2) == 0 && n > 2 { // plant a relation
			values[0] = arith.Sub(arith.Mul(ctx, values[1], big.NewInt(3)), values[2])
		}
		vector := func(c []int64) (v Vector) {
			sum := arith.Zero
			for i, x := range values {
				v = append(v, big.NewInt(c[i]<<20))
				sum = arith.Add(sum, arith.Mul(ctx, x, big.NewInt(c[i])))
			}
			return append(v, arith.Shift(sum, bits-point+20))
		}
		var start, coefficients []Vector
		for i := range n {
			unit := make([]int64, n)
			unit[i] = 1
			start = append(start, vector(unit))
		}
		length := func(v Vector) float64 {
			square, _ := dot(ctx, v, v).Float64()
			return math.Sqrt(square)
		}
		got := math.Inf(1)
		for _, c := range Relations(ctx, values, point, bits) {
			got = min(got, length(vector(c)))
			coefficients = append(coefficients, vector(c)[:n])
		}
		want := length(Reduce(ctx, start).Rows[0])
		volume := newBasis(ctx, coefficients).d[n]
		if got > 1.5*want || volume.Cmp(arith.Shift(arith.One, 40*n)) != 0 {
			t.Fatalf("%d values at %d bits: a length of %v against %v, and a volume of %v", n, bits, got, want, volume)
		}
	}
}
