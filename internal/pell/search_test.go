package pell

import (
	"math/big"
	"testing"
)

// For these D no ideal is marked until a distance above 6000.
func TestSearchWhenTheFirstMarkComesLate(t *testing.T) {
	for _, text := range []string{"400000000000000000000000017079", "400000000000000000000000047933"} {
		d, _ := new(big.Int).SetString(text, 10)
		root, _ := rootOf(t.Context(), d)
		bound, found, err := newCircle(t.Context(), d, root).regulator(1e6)
		if err != nil || found || bound < 9e5 {
			t.Errorf("D = %v: got %v, %v, %v, want a bound near 10⁶ or above", d, bound, found, err)
		}
	}
}
