package ball

import (
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestBoundsKeepToTheirBits(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		mid, rad, exp int64
		want          []string
	}{
		{21, 2, -5, []string{"1/2", "3/4"}},
		{-21, 1, -5, []string{"-3/4", "-5/8"}},
		{3, 0, 1, []string{"6", "6"}},
		{5, 1, -1 << 40, []string{"0", "1/8"}},
		{-5, 1, -1 << 40, []string{"-1/8", "0"}},
		{0, 1, -1 << 40, []string{"-1/8", "1/8"}},
		{1, 0, 3, nil},
		{0, 1, 1 << 40, nil},
	} {
		var got []string
		lo, hi, ok := Ball{Mid: big.NewInt(c.mid), Rad: big.NewInt(c.rad), Exp: c.exp}.Bounds(ctx, 3)
		if ok {
			got = []string{lo.Text(ctx), hi.Text(ctx)}
		}
		if !cmp.Equal(got, c.want) {
			t.Errorf("(%d ± %d)·2^%d: got %q, want %q", c.mid, c.rad, c.exp, got, c.want)
		}
	}
}

func TestFloorDoesNotWriteOutAHugeExponent(t *testing.T) {
	_, ok := Small(1).Scale(1 << 40).Floor()
	if ok {
		t.Error("2^(2^40) was written out")
	}
}
