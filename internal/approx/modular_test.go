package approx

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestReconstructAgainstSearch(t *testing.T) {
	for m := int64(3); m < 64; m++ {
		for maxNum := int64(1); 2*maxNum < m; maxNum += 1 + maxNum/3 {
			want := map[int64]arith.Frac{}
			for q := int64(1); 2*maxNum*q < m; q++ {
				inverse := new(big.Int).ModInverse(big.NewInt(q), big.NewInt(m))
				for p := -maxNum; p <= maxNum && inverse != nil; p++ {
					want[(p+m)*inverse.Int64()%m] = arith.SmallFrac(p, q)
				}
			}
			for r := range m {
				got, err := Reconstruct(t.Context(), big.NewInt(r-m), big.NewInt(m), big.NewInt(maxNum), nil)
				x, exists := want[r]
				if exists && (err != nil || !got.Equal(x)) || !exists && !errors.Is(err, fault.ErrNoSolution) {
					t.Fatalf("%d modulo %d, |p| <= %d: got %v, %v; want %v", r, m, maxNum, got, err, x)
				}
			}
		}
	}
}

func TestLongFractionsComeBackFromTheirResidues(t *testing.T) {
	ctx := t.Context()
	power := func(base int64, n int) *big.Int { return arith.Pow(ctx, big.NewInt(base), n) }
	for _, n := range []int{20, 70, 500, 40_000} {
		m := power(10, n)
		for _, x := range []arith.Frac{
			{Num: arith.Neg(power(3, n)), Den: power(7, n/2)}, {Num: arith.One, Den: power(3, n)}, {Num: power(3, n), Den: big.NewInt(7)},
		} {
			r, err := Residue(ctx, x, m)
			if err != nil || new(big.Int).Mod(arith.Sub(arith.Mul(ctx, r, x.Den), x.Num), m).Sign() != 0 {
				t.Fatalf("modulo 10^%d, the residue is wrong: %v", n, err)
			}
			got, err := Reconstruct(ctx, r, m, nil, nil)
			if err != nil || !got.Equal(x) {
				t.Errorf("modulo 10^%d, the fraction is wrong: %v", n, err)
			}
		}
	}
}
