package simul

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// searchBest tries every q on the numbers nums[i]/den.
func searchBest(nums []int64, den, maxDen int64) []int64 {
	var best []int64
	least := den
	for q := int64(1); q <= maxDen; q++ {
		point := []int64{q}
		worst := int64(0)
		for _, n := range nums {
			r := (q*n%den + den) % den
			if 2*r > den {
				r -= den
			}
			point = append(point, (q*n-r)/den)
			worst = max(worst, r, -r)
		}
		if worst < least {
			best = point
			least = worst
		}
	}
	return best
}

func words(integers []*big.Int) []int64 {
	var all []int64
	for _, n := range integers {
		all = append(all, n.Int64())
	}
	return all
}

func over(den int64, nums []int64) []number.Value {
	var xs []number.Value
	for _, n := range nums {
		xs = append(xs, number.Small(n, den))
	}
	return xs
}

func checkBest(t *testing.T, nums []int64, den, maxDen int64) {
	t.Helper()
	got, err := Best(t.Context(), over(den, nums), big.NewInt(maxDen))
	want := searchBest(nums, den, maxDen)
	if err != nil || !slices.Equal(want, words(got)) {
		t.Fatalf("%v over %d, q ≤ %d: got %v, %v, want %v", nums, den, maxDen, got, err, want)
	}
}

// Small denominators give ties, exact halves and exact hits.
func TestBestOnEverySmallPair(t *testing.T) {
	for den := int64(1); den <= 8; den++ {
		for i := range den * den {
			for maxDen := int64(1); maxDen <= den+1; maxDen++ {
				checkBest(t, []int64{i / den, -(i % den)}, den, maxDen)
			}
		}
	}
	checkBest(t, []int64{41, 73}, 100, 10)
}

func TestBestOnRandomNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		den := 2 + random.Int64N(1<<random.IntN(40))
		nums := make([]int64, 1+random.IntN(5))
		for i := range nums {
			nums[i] = random.Int64N(4*den) - 2*den
		}
		checkBest(t, nums, den, 1+random.Int64N(5000))
	}
}

func TestBestOnReals(t *testing.T) {
	got, err := Best(t.Context(), []number.Value{number.Pi(), number.E(), number.Phi()}, big.NewInt(20000))
	want := searchBest([]int64{3141592653590, 2718281828459, 1618033988750}, 1e12, 20000)
	diff := cmp.Diff(want, words(got))
	if err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestAnAnswerHoldsThroughoutIntervals(t *testing.T) {
	const den, width = 20000, 6
	random := rand.New(rand.NewPCG(3, 4))
	answered := 0
	for range 300 {
		a, b, maxDen := random.Int64N(den), random.Int64N(den), 1+random.Int64N(60)
		interval := func(n int64) number.Value {
			return number.Between(t.Context(), arith.SmallFrac(n, den), arith.SmallFrac(n+width, den))
		}
		got, err := Best(t.Context(), []number.Value{interval(a), interval(b)}, big.NewInt(maxDen))
		if errors.Is(err, fault.ErrInexact) {
			continue
		}
		answered++
		for i := range int64((width + 1) * (width + 1)) {
			nums := []int64{a + i/(width+1), b + i%(width+1)}
			want := searchBest(nums, den, maxDen)
			if !slices.Equal(want, words(got)) {
				t.Fatalf("%v, q ≤ %d: got %v, %v, want %v", nums, maxDen, got, err, want)
			}
		}
	}
	if answered < 100 || answered == 300 {
		t.Errorf("%d of 300 have an answer", answered)
	}
}

func TestLimits(t *testing.T) {
	_, err := Best(t.Context(), over(3, make([]int64, MaxNumbers+1)), arith.One)
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("too many numbers: got %v", err)
	}
	_, err = Best(t.Context(), over(3, []int64{1}), arith.Shift(arith.One, MaxDenBits))
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("too large a bound: got %v", err)
	}
	checkBest(t, slices.Repeat([]int64{2}, MaxNumbers), 7, 5)
}

// Each step is replayed on integer weights, which shows the rule that it followed.
func TestMethodsKeepToTheirRules(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 300 {
		method := Method(trial % 3)
		weights := make([]int64, 2+random.IntN(3))
		for i := range weights {
			weights[i] = 1 + random.Int64N(90)
		}
		start := slices.Clone(weights)
		rule := JacobiPerron
		var last Step
		err := method.Steps(t.Context(), over(start[0], start[1:]), func(step Step) bool {
			live := slices.DeleteFunc(slices.Sorted(slices.Values(weights)), func(w int64) bool { return w == 0 })
			largest, pivot := live[len(live)-1], weights[step.Pivot]
			if rule == Brun && pivot != live[len(live)-2] || rule == Selmer && pivot != live[0] {
				t.Fatalf("method %d on %v: the pivot is %d", rule, weights, pivot)
			}
			changed := 0
			for i, k := range words(step.Multiples) {
				want := weights[i] / pivot
				switch {
				case i == step.Pivot, rule != JacobiPerron && (k == 0 || weights[i] != largest):
					want = 0
				case rule == Selmer:
					want = 1
				}
				if k != want {
					t.Fatalf("method %d on %v: step %v", rule, weights, step)
				}
				weights[i] -= k * pivot
				changed += int(min(k, 1))
			}
			if rule != JacobiPerron && changed != 1 {
				t.Fatalf("method %d changed %d weights", rule, changed)
			}
			rule = method
			last = step
			return true
		})
		// One weight is left, so its point is the start in lowest terms.
		end := words(last.Point)
		for i := range end {
			end[i] *= weights[last.Pivot]
		}
		if err != nil || !slices.Equal(start, end) {
			t.Fatalf("method %d on %v ends at %v, %v", method, start, last.Point, err)
		}
	}
}

func TestStepsOnOneNumberAreItsConvergents(t *testing.T) {
	var got [][]int64
	err := Brun.Steps(t.Context(), []number.Value{number.Pi()}, func(step Step) bool {
		got = append(got, words(step.Point))
		return len(got) < 4
	})
	diff := cmp.Diff([][]int64{{1, 3}, {7, 22}, {106, 333}, {113, 355}}, got)
	if err != nil || diff != "" {
		t.Error(err, diff)
	}
	rough := number.Between(t.Context(), arith.SmallFrac(314, 100), arith.SmallFrac(315, 100))
	err = Brun.Steps(t.Context(), []number.Value{rough}, func(Step) bool { return true })
	if !errors.Is(err, fault.ErrInexact) {
		t.Errorf("got %v", err)
	}
}
