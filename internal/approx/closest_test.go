package approx

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// A ratio is a small fraction, as it is written.
type ratio struct{ P, Q int64 }

func (x ratio) frac() arith.Frac    { return arith.SmallFrac(x.P, x.Q) }
func (x ratio) compare(y ratio) int { return sign(x.P*y.Q - y.P*x.Q) }

func ratioOf(f arith.Frac) ratio { return ratio{f.Num.Int64(), f.Den.Int64()} }
func sign(n int64) int           { return int(min(max(n, -1), 1)) }
func abs(n int64) int64          { return max(n, -n) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

// fractions lists those from lo to hi with denominators up to order, by sorting.
func fractions(lo, hi, order int64) []ratio {
	var all []ratio
	for q := int64(1); q <= order; q++ {
		for p := lo * q; p <= hi*q; p++ {
			if gcd(p, q) == 1 {
				all = append(all, ratio{p, q})
			}
		}
	}
	slices.SortFunc(all, ratio.compare)
	return all
}

func randomBits(random *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for range bits - 1 {
		n.Lsh(n, 1)
		n.SetBit(n, 0, random.UintN(2))
	}
	return n
}

// A box is Bounds in small integers.
type box struct {
	maxNum, minDen, maxDen int64
	side                   int
	residual               bool
}

const none = -1

func (b box) bounds() Bounds {
	bound := func(n int64) *big.Int {
		if n == none {
			return nil
		}
		return big.NewInt(n)
	}
	return Bounds{MaxNum: bound(b.maxNum), MinDen: bound(b.minDen), MaxDen: bound(b.maxDen), Side: b.side, Residual: b.residual}
}

// search tries every fraction in the box, and returns the best and any of another
// value that ties with it.
func (b box) search(x ratio) []ratio {
	maxDen := b.maxDen
	if maxDen == none {
		maxDen = b.maxNum*x.Q/max(abs(x.P), 1) + b.minDen + 3
	}
	var best []ratio
	var least ratio
	for q := max(b.minDen, 1); q <= maxDen; q++ {
		maxNum := b.maxNum
		if maxNum == none {
			maxNum = abs(x.P)*q/x.Q + 1
		}
		for p := -maxNum; p <= maxNum; p++ {
			f := ratio{p, q}
			miss := ratio{abs(p*x.Q - q*x.P), q}
			if b.residual {
				miss.Q = 1
			}
			switch {
			case f.compare(x)*b.side < 0:
			case best == nil || miss.compare(least) < 0:
				best = []ratio{f}
				least = miss
			case miss.compare(least) == 0 && len(best) == 1 && f.compare(best[0]) != 0:
				best = append(best, f)
			}
		}
	}
	return best
}

// boxes returns the given sizes with each side and each measure.
func boxes(sizes ...[3]int64) []box {
	var all []box
	for _, size := range sizes {
		for side := -1; side <= 1; side++ {
			all = append(all, box{size[0], size[1], size[2], side, false}, box{size[0], size[1], size[2], side, true})
		}
	}
	return all
}

func written(t *testing.T, pairs []Pair) []ratio {
	t.Helper()
	var all []ratio
	for _, pair := range pairs {
		f := ratio{pair.P.Int64(), pair.Q.Int64()}
		if !pair.Reduced.Equal(f.frac()) {
			t.Fatalf("%v is reduced to %v", f, pair.Reduced)
		}
		all = append(all, f)
	}
	return all
}

func TestClosestOnEverySmallFraction(t *testing.T) {
	var sizes [][3]int64
	for _, maxNum := range []int64{none, 0, 1, 4} {
		for _, window := range [][2]int64{{1, 1}, {1, 5}, {2, 5}, {3, 3}, {4, 6}, {5, 8}, {1, none}, {3, none}} {
			if maxNum != none || window[1] != none {
				sizes = append(sizes, [3]int64{maxNum, window[0], window[1]})
			}
		}
	}
	for _, x := range fractions(-1, 2, 11) {
		for _, b := range boxes(sizes...) {
			want := b.search(x)
			got, err := Closest(t.Context(), number.Small(x.P, x.Q), b.bounds())
			if errors.Is(err, fault.ErrNoSolution) != (want == nil) || !slices.Equal(want, written(t, got)) {
				t.Fatalf("%v in %+v: got %v, %v, want %v", x, b, got, err, want)
			}
		}
	}
}

// The answer changes only at fractions of twice the greatest denominator, so the
// points below, which have those and one between each two, show all that can happen.
func TestAnAnswerHoldsThroughoutAnInterval(t *testing.T) {
	var points []ratio
	changes := fractions(-1, 1, 10)
	for i, x := range changes[1:] {
		points = append(points, changes[i], ratio{changes[i].P*2 + x.P, changes[i].Q*2 + x.Q}, ratio{changes[i].P + 2*x.P, changes[i].Q + 2*x.Q})
	}
	answered := map[bool]int{}
	for _, b := range boxes([3]int64{none, none, 4}, [3]int64{none, 3, 5}, [3]int64{2, 2, 5}, [3]int64{1, 2, none}) {
		wants := make([][]ratio, len(points))
		for i, x := range points {
			wants[i] = b.search(x)
			wants[i] = wants[i][:min(len(wants[i]), 1)]
		}
		guarded := b.residual && b.minDen > 1
		for lo := range points {
			for _, length := range []int{1, 2, 5, 12} {
				hi := min(lo+length, len(points)-1)
				constant := !slices.ContainsFunc(wants[lo:hi+1], func(want []ratio) bool { return !slices.Equal(want, wants[lo]) })
				got, err := Closest(t.Context(), number.Between(t.Context(), points[lo].frac(), points[hi].frac()), b.bounds())
				if errors.Is(err, fault.ErrInexact) {
					if constant && !guarded {
						t.Fatalf("%v to %v in %+v: undecided, want %v", points[lo], points[hi], b, wants[lo])
					}
					continue
				}
				answered[guarded]++
				if !constant || !slices.Equal(wants[lo], written(t, got)) {
					t.Fatalf("%v to %v in %+v: got %v, %v, want %v", points[lo], points[hi], b, got, err, wants[lo:hi+1])
				}
			}
		}
	}
	if answered[true] < 100 || answered[false] < 100 {
		t.Errorf("too few intervals have an answer: %v", answered)
	}
}

func TestResidualsAreUndecidedWhereTwoCouldChangePlaces(t *testing.T) {
	for _, c := range []struct {
		lo, hi ratio
		box    box
		want   []ratio
	}{
		{ratio{444, 1000}, ratio{446, 1000}, box{none, 20, 40, 0, true}, nil}, // 0.445..., which holds 4/9
		{ratio{4445, 10000}, ratio{446, 1000}, box{none, 20, 36, 0, true}, []ratio{{12, 27}}},
		{ratio{4445, 10000}, ratio{446, 1000}, box{none, 20, 37, 0, true}, nil}, // 33/74 has just twice the bound
		{ratio{4445, 10000}, ratio{446, 1000}, box{4, 2, none, 0, true}, []ratio{{4, 9}}},
		{ratio{-446, 1000}, ratio{-4445, 10000}, box{12, 20, none, 0, true}, nil},
	} {
		got, err := Closest(t.Context(), number.Between(t.Context(), c.lo.frac(), c.hi.frac()), c.box.bounds())
		if errors.Is(err, fault.ErrInexact) != (c.want == nil) || !slices.Equal(c.want, written(t, got)) {
			t.Errorf("%v to %v in %+v: got %v, %v, want %v", c.lo, c.hi, c.box, got, err, c.want)
		}
	}
}

func TestClosestToPi(t *testing.T) {
	near := ratio{245850922, 78256779}
	for _, b := range boxes([3]int64{none, none, 120}, [3]int64{none, 50, 60}, [3]int64{100, 9, none}) {
		got, err := Closest(t.Context(), number.Pi(), b.bounds())
		if err != nil {
			t.Fatal(err)
		}
		diff := cmp.Diff(b.search(near), written(t, got))
		if diff != "" {
			t.Errorf("%+v: %s", b, diff)
		}
	}
}

func TestAnEmptyWindowHasNoSolution(t *testing.T) {
	_, err := Closest(t.Context(), number.Pi(), box{none, 6, 5, 0, false}.bounds())
	if !errors.Is(err, fault.ErrNoSolution) {
		t.Errorf("got %v", err)
	}
}

func ExampleClosest() {
	best, _ := Closest(context.Background(), number.Small(21, 47), Bounds{MaxNum: big.NewInt(2), MaxDen: big.NewInt(8)})
	fmt.Println(best[0].P, best[0].Q)
	best, _ = Closest(context.Background(), number.Small(21, 47), Bounds{MinDen: big.NewInt(11), MaxDen: big.NewInt(25), Side: -1})
	fmt.Println(best[0].P, best[0].Q)
	// Output:
	// 2 5
	// 8 18
}
