package arith

import (
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// These tests hold the accounts in reduce.go, div.go and sqrt.go to the code.

func wantInts(t *testing.T, what string, got []*big.Int, want ...int64) {
	t.Helper()
	values := make([]int64, len(got))
	for i, x := range got {
		values[i] = x.Int64()
	}
	if !cmp.Equal(values, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestHalfGCDExample(t *testing.T) {
	const u, v, k = 2718281, 1000000, 8
	var terms Terms
	reduceWord(u>>k, v>>k, 1<<8, &terms)
	if !cmp.Equal(terms.words, []uint32{2, 1, 2}) {
		t.Errorf("the quotients are %v", terms.words)
	}
	m := terms.Matrix(t.Context())
	wantInts(t, "matrix", []*big.Int{m.A, m.B, m.C, m.D}, 8, 3, 3, 1)
	highU, highV := m.Solve(t.Context(), big.NewInt(u>>k), big.NewInt(v>>k))
	wantInts(t, "upper pair", []*big.Int{highU, highV}, 1100, 606)
	deltaU, deltaV := m.Solve(t.Context(), big.NewInt(73), big.NewInt(64))
	wantInts(t, "whole pair", []*big.Int{ShiftAdd(highU, k, deltaU), ShiftAdd(highV, k, deltaV)}, 281719, 154843)
}

// Every upper pair of nine bits, at the least floor that is above its room. What
// the low bits add is linear in them, so their four extremes stand for all.
func TestLowBitsCostOneBitOfFloor(t *testing.T) {
	const n, k, s = 9, 6, 10
	floor := upperFloor(s, k)
	steps := 0
	for highU := uint64(1); highU < 1<<n; highU++ {
		for highV := uint64(1); highV <= highU; highV++ {
			var terms Terms
			m := reduceWord(highU, highV, 1<<floor, &terms)
			if m.a+m.b >= 1<<(n-floor) {
				t.Fatalf("(%d, %d): the matrix %v is past the room", highU, highV, m)
			}
			for _, low := range [][2]uint64{{0, 0}, {0, 1<<k - 1}, {1<<k - 1, 0}, {1<<k - 1, 1<<k - 1}} {
				u, v := highU<<k+low[0], highV<<k+low[1]
				for _, a := range terms.words {
					quotient := u / v
					u, v = v, u%v
					if quotient != uint64(a) || min(v, u-v) < 1<<s {
						t.Fatalf("(%d, %d) with low bits %v does not take the quotients %v", highU, highV, low, terms.words)
					}
					steps++
				}
			}
		}
	}
	if steps == 0 {
		t.Error("no step was allowed")
	}
}

func TestNewtonExample(t *testing.T) {
	seven := big.NewInt(7)
	z := newtonStep(t.Context(), top(seven, 10+guard), big.NewInt(18), 4, 10)
	q, r := divisor{seven, Shift(z, guard), 10}.divMod(t.Context(), new(transformCache), big.NewInt(8001))
	wantInts(t, "reciprocal, quotient and remainder", []*big.Int{z, q, r}, 1170, 1143, 0)
}

func TestSqrtExample(t *testing.T) {
	s, r := new(divisor).extendRoot(t.Context(), big.NewInt(21), big.NewInt(40), big.NewInt(4), Zero, 4)
	wantInts(t, "root and remainder", []*big.Int{s, r}, 350, 700)
}

// Every number from the least with S ≥ B, for B = 8.
func TestOneCorrectionMendsTheRoot(t *testing.T) {
	const k = 3
	plain := func(x int64) (s, r int64) {
		s = new(big.Int).Sqrt(big.NewInt(x)).Int64()
		return s, x - s*s
	}
	for x := int64(1) << (4 * k); x < 1<<(4*k+2); x++ {
		root, rest := plain(x >> (2 * k))
		s, r := new(divisor).extendRoot(t.Context(), big.NewInt(root), big.NewInt(rest), big.NewInt(x>>k%8), big.NewInt(x%8), k)
		wantS, wantR := plain(x)
		if s.Int64() != wantS || r.Int64() != wantR {
			t.Fatalf("%d: got %v² + %v", x, s, r)
		}
	}
}
