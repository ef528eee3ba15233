package ball

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/cfx/cfx/internal/ball/oracle"
)

// sweeney encloses γ as Σ (−1)ᵏ⁺¹nᵏ/(k·k!) − log n, for a power of two n ≥ prec, which is
// off by less than e⁻ⁿ. It shares no step with Euler.
func sweeney(c Calc) Ball {
	twos := bits.Len(uint(c.Prec))
	point := c.Prec + 3<<twos/2 + 64 // rounding errors grow to eⁿ units
	term, sum := new(big.Int).Lsh(big.NewInt(-1), uint(point)), new(big.Int)
	for k := int64(1); term.Sign() != 0; k++ {
		term.Quo(term.Lsh(term, uint(twos)), big.NewInt(-k))
		sum.Add(sum, new(big.Int).Quo(term, big.NewInt(k)))
	}
	w := c.More(32)
	gamma := w.Sub(Int(sum).Scale(-int64(point)), w.Mul(w.Log2(), Small(int64(twos))))
	return w.Add(gamma, Within(-int64(c.Prec)))
}

// The precisions meet every odd part of the argument, and sums of one to many parts.
func TestEulerAgainstSweeney(t *testing.T) {
	const most = 12_000
	want := sweeney(Calc{t.Context(), most + 200})
	for prec := 2; prec < most; prec += 1 + prec/14 {
		got := Calc{t.Context(), prec}.Euler()
		if !oracle.HoldsAll(got, oracle.Ends(want)) || got.Accuracy() < int64(prec)-4 {
			t.Errorf("γ at %d bits is wrong, or has only %d good ones", prec, got.Accuracy())
		}
	}
}
