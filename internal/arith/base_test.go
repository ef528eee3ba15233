package arith

import (
	"math/big"
	"testing"
)

func TestInBaseAgainstMathBig(t *testing.T) {
	for _, base := range []int{2, 3, 10, 36} {
		for _, n := range []int{0, 50, 1500, 9000} {
			power := Pow(t.Context(), big.NewInt(int64(base)), n)
			for _, x := range []*big.Int{Add(power, One), Sub(power, One), Pow(t.Context(), big.NewInt(7), n)} {
				want := "00" + x.Text(base)
				if InBase(t.Context(), x, base, len(want)) != want {
					t.Errorf("base %d, exponent %d: the digits differ", base, n)
				}
			}
		}
	}
}
