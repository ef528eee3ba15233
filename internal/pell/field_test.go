package pell

import (
	"math/big"
	"testing"
)

// The search at a third of the regulator must agree with the cube root of the unit in full.
func TestIndexOfLongUnits(t *testing.T) {
	seen := map[int64]int{}
	for d := int64(20_000_000_005); seen[1] < 2 || seen[3] < 4; d += 8 {
		f, err := FindField(t.Context(), big.NewInt(d), nil)
		if err != nil {
			t.Fatal(d, err)
		}
		if f.Unit.short() {
			continue
		}
		seen[f.Index]++
		_, isCube, err := f.Unit.cubeRoot(t.Context())
		if err != nil || isCube != (f.Index == 3) {
			t.Fatalf("D = %d: the index is %d, but a cube root exists: %t, %v", d, f.Index, isCube, err)
		}
	}
}
