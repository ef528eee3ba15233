package approx

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestFareyAndItsGapsAgainstSorting(t *testing.T) {
	for n := int64(1); n <= 24; n++ {
		want := fractions(0, 1, n)
		var got []ratio
		for f := range Farey(t.Context(), big.NewInt(n)) {
			got = append(got, ratioOf(f))
		}
		if !slices.Equal(want, got) {
			t.Fatalf("order %d: %s", n, cmp.Diff(want, got))
		}
		var wantGaps, gotGaps [][2]ratio
		for i, right := range want[1:] {
			wantGaps = append(wantGaps, [2]ratio{want[i], right})
		}
		slices.SortStableFunc(wantGaps, func(a, b [2]ratio) int { return sign(a[0].Q*a[1].Q - b[0].Q*b[1].Q) })
		for gap := range Gaps(t.Context(), big.NewInt(n)) {
			gotGaps = append(gotGaps, [2]ratio{ratioOf(gap.Left), ratioOf(gap.Right)})
		}
		if !slices.Equal(wantGaps, gotGaps) {
			t.Fatalf("gaps of order %d: %s", n, cmp.Diff(wantGaps, gotGaps))
		}
	}
}

func TestHugeOrdersStartAtOnce(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(1), 200)
	for f := range Farey(t.Context(), n) {
		if f.Sign() == 0 {
			continue
		}
		if f.Den.Cmp(n) != 0 {
			t.Errorf("after 0 comes %v", f)
		}
		break
	}
	for gap := range Gaps(t.Context(), n) {
		if gap.Left.Sign() != 0 || gap.Right.Den.Cmp(n) != 0 {
			t.Errorf("the widest gap is %v", gap)
		}
		break
	}
}

func TestFareyCountAgainstTotients(t *testing.T) {
	const most = 100_000
	totient := make([]int64, most+1)
	want := int64(1)
	for n := int64(1); n <= most; n++ {
		totient[n] += n // the totients of the divisors of n add up to n
		for multiple := 2 * n; multiple <= most; multiple += n {
			totient[multiple] -= totient[n]
		}
		want += totient[n]
		if n > 1000 && n%997 != 0 {
			continue
		}
		got := FareyCount(t.Context(), n)
		if got.Int64() != want {
			t.Fatalf("order %d: got %v, want %d", n, got, want)
		}
	}
}

func TestMertensWithTheLeastSieve(t *testing.T) {
	const most = 600
	want := newMertens(t.Context(), most, most)
	for n := int64(1); n <= most; n++ {
		got := newMertens(t.Context(), n, int64(math.Ceil(math.Sqrt(float64(n)))))
		for k := int64(1); k <= n; k++ {
			if got.at(n/k) != want.at(n/k) {
				t.Fatalf("n = %d: M(%d) is %d, want %d", n, n/k, got.at(n/k), want.at(n/k))
			}
		}
	}
	if int64(maxSieved)*maxSieved < MaxCountedOrder {
		t.Error("the sieve is too short for the greatest order")
	}
}
