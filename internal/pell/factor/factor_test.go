package factor

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

func randomPrime(r *rand.Rand, bits int) *big.Int {
	p := big.NewInt(1)
	for range bits - 1 {
		p.SetBit(p.Lsh(p, 1), 0, r.UintN(2))
	}
	for !p.ProbablyPrime(4) {
		p.Add(p, arith.One)
	}
	return p
}

func TestFactorsOfKnownProducts(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(1, 2))
	for _, sizes := range [][]int{{}, {2}, {5, 11}, {13, 14}, {20, 21, 22}, {31, 32}, {38, 39}, {37, 38, 39}, {50, 55}, {3, 100}, {130}} {
		for _, exponent := range []int{1, 3} {
			n, want := arith.One, []Power(nil)
			for _, bits := range sizes {
				p := randomPrime(r, bits)
				n, want = arith.Mul(ctx, n, arith.Pow(ctx, p, exponent)), append(want, Power{Prime: p, Exponent: exponent})
			}
			if got, err := Factor(ctx, n, nil); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("Factor(%v) = %v, %v, want %v", n, got, err, want)
			}
		}
	}
}

func TestContinuedFractionMethod(t *testing.T) {
	ctx := t.Context()
	// The root of the Fermat number 2¹²⁸ + 1 has the period 1, so it needs a multiplier.
	numbers := []*big.Int{arith.Add(arith.Shift(arith.One, 128), arith.One), arith.Add(arith.Shift(arith.One, 64), arith.One)}
	for bits, r := 14, rand.New(rand.NewPCG(3, 4)); bits < 50; bits += 3 {
		numbers = append(numbers, arith.Mul(ctx, randomPrime(r, bits), randomPrime(r, bits+1)))
	}
	for _, n := range numbers {
		if d := cfrac(ctx, n); d == nil || arith.IsOne(d) || d.Cmp(n) == 0 || new(big.Int).Rem(n, d).Sign() != 0 {
			t.Errorf("cfrac(%v) = %v", n, d)
		}
	}
}

func TestPastTheLimit(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(5, 6))
	p, q := randomPrime(r, 90), randomPrime(r, 900)
	n := arith.Mul(ctx, p, q)
	if _, err := Factor(ctx, n, nil); !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("without a hint: %v", err)
	}
	got, err := Factor(ctx, n, []*big.Int{p})
	if want := []Power{{p, 1, false}, {q, 1, true}}; err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("with a hint: %v, %v", got, err)
	}
	if proven(ctx, arith.Mul(ctx, randomPrime(r, 40), randomPrime(r, 40))) {
		t.Error("a composite was proven prime")
	}
}

func TestSquareRootsAgainstSearch(t *testing.T) {
	ctx := t.Context()
	for m := int64(1); m <= 330; m++ {
		powers, _ := Factor(ctx, big.NewInt(6*m), nil)
		for d := int64(-20); d <= 100; d++ {
			var want, got []int64
			for z := range m {
				if (z*z-d)%m == 0 {
					want = append(want, z)
				}
			}
			roots, err := SquareRoots(ctx, big.NewInt(d), big.NewInt(m), powers)
			for _, z := range roots {
				got = append(got, z.Int64())
			}
			if slices.Sort(got); err != nil || !slices.Equal(got, want) {
				t.Fatalf("roots of %d modulo %d: %v, %v, want %v", d, m, got, err, want)
			}
		}
	}
}
