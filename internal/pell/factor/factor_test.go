package factor

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

var byValue = cmp.Comparer(func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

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
	ctx := t.Context()
	r := rand.New(rand.NewPCG(1, 2))
	for _, sizes := range [][]int{{}, {2}, {5, 11}, {13, 14}, {20, 21, 22}, {31, 32}, {37, 38, 39}, {3, 100}, {130}} {
		for _, exponent := range []int{1, 3} {
			n := arith.One
			var want []Power
			for _, bits := range sizes {
				p := randomPrime(r, bits)
				n = arith.Mul(ctx, n, arith.Pow(ctx, p, exponent))
				want = append(want, Power{Prime: p, Exponent: exponent})
			}
			got, err := Factor(ctx, n, nil)
			if err != nil || !cmp.Equal(got, want, byValue) {
				t.Errorf("Factor(%v) = %v, %v, want %v", n, got, err, want)
			}
		}
	}
}

func TestContinuedFractionMethod(t *testing.T) {
	ctx := t.Context()
	// The root of the Fermat number 2¹²⁸ + 1 has the period 1, so it needs a multiplier.
	numbers := []*big.Int{arith.Add(arith.Shift(arith.One, 128), arith.One), arith.Add(arith.Shift(arith.One, 64), arith.One)}
	r := rand.New(rand.NewPCG(3, 4))
	for bits := 14; bits < 50; bits += 3 {
		numbers = append(numbers, arith.Mul(ctx, randomPrime(r, bits), randomPrime(r, bits+1)))
	}
	for _, n := range numbers {
		d := cfrac(ctx, n)
		if d == nil || arith.IsOne(d) || d.Cmp(n) == 0 || new(big.Int).Rem(n, d).Sign() != 0 {
			t.Errorf("cfrac(%v) = %v", n, d)
		}
	}
}

func TestPastTheLimit(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(5, 6))
	p, q := randomPrime(r, 90), randomPrime(r, 900)
	n := arith.Mul(ctx, arith.Pow(ctx, p, 40), q)
	_, err := Factor(ctx, n, nil)
	if !errors.Is(err, fault.ErrTooLarge) || !strings.Contains(err.Error(), "the limit for other methods is 4096") {
		t.Errorf("without a hint: %v", err)
	}
	got, err := Factor(ctx, n, []*big.Int{p})
	want := []Power{{p, 40, false}, {q, 1, true}}
	if err != nil || !cmp.Equal(got, want, byValue) {
		t.Errorf("with a hint: %v, %v", got, err)
	}
	if proven(ctx, arith.Mul(ctx, randomPrime(r, 40), randomPrime(r, 40)), thorough) {
		t.Error("a composite was proven prime")
	}
}

func TestSquareRootsAgainstSearch(t *testing.T) {
	ctx := t.Context()
	ns := []int64{2 * 2 * 3 * 3 * 5 * 5, 3 * 3 * 3 * 3 * 3 * 3, 1 << 10, 8 * 27 * 7}
	for n := range int64(256) {
		ns = append(ns, n+1)
	}
	for _, n := range ns {
		powers, _ := Factor(ctx, big.NewInt(n), nil)
		for d := int64(-20); d <= 82; d++ {
			var want, got [][3]int64
			for f := int64(1); f*f <= n; f++ {
				m := n / (f * f)
				for z := int64(0); z < m && f*f*m == n; z++ {
					if (z*z-d)%m == 0 {
						want = append(want, [3]int64{f, m, z})
					}
				}
			}
			found, err := SquareRoots(ctx, big.NewInt(d), powers)
			for _, roots := range found {
				for _, z := range roots.Z {
					got = append(got, [3]int64{roots.F.Int64(), roots.M.Int64(), z.Int64()})
				}
			}
			slices.SortFunc(got, func(a, b [3]int64) int { return slices.Compare(a[:], b[:]) })
			if err != nil || !slices.Equal(got, want) {
				t.Fatalf("roots of %d for %d: %v, %v, want %v", d, n, got, err, want)
			}
		}
	}
}

func TestSquareRootsModuloHighPowers(t *testing.T) {
	d := big.NewInt(73) // a square modulo every power of 2 and of 3
	found, err := SquareRoots(t.Context(), d, []Power{{Prime: arith.Two, Exponent: 41}, {Prime: big.NewInt(3), Exponent: 301}})
	count := 0
	for _, roots := range found {
		for _, z := range roots.Z {
			count++
			residual := new(big.Int).Mul(z, z)
			if residual.Sub(residual, d).Mod(residual, roots.M).Sign() != 0 {
				t.Fatalf("%v is no root modulo %v", z, roots.M)
			}
		}
	}
	const want = (20*4 + 1) * (151 * 2)
	if err != nil || count != want {
		t.Errorf("got %d roots, %v, want %d", count, err, want)
	}
}

// Trial division changes to single words below 2⁶⁴.
func TestFactorsAroundTheWordSize(t *testing.T) {
	ctx := t.Context()
	for _, k := range []int{2 * trialBits, 32, 63, 64} {
		for offset := int64(-6); offset <= 6; offset++ {
			n := arith.Add(arith.Shift(arith.One, k), big.NewInt(offset))
			powers, err := Factor(ctx, n, nil)
			product := big.NewInt(1)
			for _, p := range powers {
				if !p.Prime.ProbablyPrime(4) || p.Unproven {
					t.Errorf("Factor(%v) has %v", n, p)
				}
				product.Mul(product, new(big.Int).Exp(p.Prime, big.NewInt(int64(p.Exponent)), nil))
			}
			if err != nil || product.Cmp(n) != 0 {
				t.Errorf("Factor(%v) = %v, %v", n, powers, err)
			}
		}
	}
}
