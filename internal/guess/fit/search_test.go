package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func read(t *testing.T, table string) []Row {
	t.Helper()
	rows, err := ReadTable(t.Context(), table)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// tabulate rounds f at count integers from first.
func tabulate(t *testing.T, f func(n float64) float64, first, count, places int) []Row {
	t.Helper()
	var table strings.Builder
	for n := first; n < first+count; n++ {
		fmt.Fprintf(&table, "%d %.*f\n", n, places, f(float64(n)))
	}
	return read(t, table.String())
}

// draw returns coefficients up to bound, of which the leading ones are not 0.
func draw(random *rand.Rand, s shape, bound int64) []*big.Int {
	var coefficients []*big.Int
	for len(coefficients) < s.size() {
		i := len(coefficients)
		c := random.Int64N(2*bound+1) - bound
		if c != 0 || i != s.num && i != s.size()-1 {
			coefficients = append(coefficients, big.NewInt(c))
		}
	}
	return coefficients
}

// valueAt returns P(n)/Q(n), or nil where Q(n) is 0.
func valueAt(s shape, coefficients []*big.Int, n *big.Rat) *big.Rat {
	at := func(f []*big.Int) *big.Rat {
		sum := new(big.Rat)
		for _, c := range slices.Backward(f) {
			sum.Add(sum.Mul(sum, n), new(big.Rat).SetInt(c))
		}
		return sum
	}
	p, q := s.split(coefficients)
	den := at(q)
	if den.Sign() == 0 {
		return nil
	}
	return den.Quo(at(p), den)
}

// exhaust lists the functions of just that shape that fit, by trying all coefficients.
func exhaust(ctx context.Context, rows []Row, s shape, bound int64, chosen []*big.Int) (found []candidate) {
	if len(chosen) < s.size() {
		for c := -bound; c <= bound; c++ {
			if c > 0 || len(chosen) < s.size()-1 {
				found = append(found, exhaust(ctx, rows, s, bound, append(chosen, big.NewInt(c)))...)
			}
		}
		return found
	}
	for _, r := range rows {
		miss := valueAt(s, chosen, r.N.Rat())
		if miss == nil {
			return nil
		}
		miss.Abs(miss.Sub(miss, r.Value.Rat()))
		if miss.Add(miss, miss).Cmp(r.Unit.Rat()) > 0 {
			return nil
		}
	}
	return []candidate{newCandidate(ctx, s, chosen)}
}

func formulas(ctx context.Context, list []candidate, s shape) (texts []string) {
	for _, c := range list {
		if c.shape == s {
			texts = append(texts, c.ratio().Text(ctx, "n"))
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// The rows have halves and negatives for n, poles between them, ties, zeros and exact cells.
func TestTheSearchAgreesWithExhaustion(t *testing.T) {
	const bound = 3
	ctx := t.Context()
	random := rand.New(rand.NewPCG(7, 8))
	shapes := []shape{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}, {2, 1}, {1, 2}}
	compared := 0
	for trial := range 40 {
		source := shapes[trial%len(shapes)]
		coefficients := draw(random, source, bound)
		var table strings.Builder
		for _, i := range random.Perm(17)[:4] {
			n := big.NewRat(int64(i-6), 2)
			y := valueAt(source, coefficients, n)
			places := random.IntN(3)
			switch {
			case y == nil:
			case random.IntN(10) == 0:
				fmt.Fprintln(&table, n, y)
			default:
				fmt.Fprintln(&table, n, y.FloatString(places))
			}
		}
		rows := read(t, table.String())
		for _, s := range []shape{source, shapes[random.IntN(6)]} {
			want := formulas(ctx, exhaust(ctx, rows, s, bound, nil), s)
			got, complete := newShapeLattice(ctx, rows, s).search(ctx, bound, defaultSteps)
			diff := cmp.Diff(want, formulas(ctx, got, s))
			if diff != "" || !complete || len(want) > 0 && impossible(ctx, rows, s) {
				t.Fatalf("%v for\n%s%s", s, &table, diff)
			}
			compared += len(want)
		}
	}
	if compared < 50 {
		t.Errorf("only %d functions were compared", compared)
	}
}

func TestShortTablesGetTheLeastDegree(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(9, 10))
	for range 100 {
		s := shape{random.IntN(3), random.IntN(3)}
		coefficients := draw(random, s, oneDigit)
		first := []int64{-4, 1, 10}[random.IntN(3)]
		places := 3 + random.IntN(3)
		var table strings.Builder
		for n := first; n < first+10; n++ {
			y := valueAt(s, coefficients, big.NewRat(n, 1))
			if y != nil {
				fmt.Fprintln(&table, n, y.FloatString(places))
			}
		}
		got, err := Find(ctx, read(t, table.String()), 0)
		if err != nil || len(got.Bounds)-1 > s.degree() {
			t.Fatalf("%v gave %v, %v, for\n%s", coefficients, got, err, &table)
		}
	}
}

func TestAStrayRowOfALongTableCounts(t *testing.T) {
	rows := tabulate(t, func(float64) float64 { return 0 }, 1, 500, 1)
	rows[333].Value = arith.SmallFrac(3, 100)
	rows[333].Unit = arith.SmallFrac(1, 100)
	got, err := Find(t.Context(), rows, 0)
	if err != nil || got.Function.Text(t.Context(), "n") != "1/29" {
		t.Errorf("got %v, %v, want 1/29, where the sample alone allows 0", got.Function, err)
	}
}

func TestNoiseIsImpossible(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	rows := tabulate(t, func(float64) float64 { return random.Float64() }, 1, 8, 6)
	if !impossible(t.Context(), rows, shape{2, 2}) {
		t.Error("noise was not dismissed")
	}
}

func TestTheLimitOnWorkLowersTheBound(t *testing.T) {
	ctx := t.Context()
	rows := tabulate(t, math.Sqrt, 1, 10, 3)
	s := search{bound: MaxBound, steps: 3, all: newChecker(ctx, rows)}
	got := s.ofDegree(ctx, 4, rows).proven
	if got >= DefaultBound {
		t.Errorf("3 steps proved %d", got)
	}
	diff := cmp.Diff("99 (only 20 at degree 2, 9 at degrees 3 to 4, where the search hit its step limit)", Bounds{99, 99, 20, 9, 9}.String())
	if diff != "" {
		t.Error(diff)
	}
}

func TestASampleFitsInACube(t *testing.T) {
	size := shape{MaxDegree, 0}.size()
	counterexamples := rand.New(rand.NewPCG(1, 4)).Perm(MaxRows)
	sample := sampleOf(make([]Row, MaxRows), counterexamples)
	if size > lattice.MaxCubeRows || size+len(sample) > lattice.MaxCubeCoordinates {
		t.Errorf("%d coefficients and %d rows", size, len(sample))
	}
}

func TestTheChanceOfTheWorkedExample(t *testing.T) {
	got, err := Find(t.Context(), read(t, "1 0.67\n2 0.67"), 0)
	if err != nil || math.Abs(got.Chance-0.053) > 0.001 || got.Convincing() {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestOtherCurvesAndNoiseSeldomConvince(t *testing.T) {
	const trials = 80
	random := rand.New(rand.NewPCG(11, 12))
	noise := func(float64) float64 { return random.Float64() }
	curves := []func(float64) float64{math.Sqrt, math.Log, math.Atan, func(x float64) float64 { return math.Exp(-x / 9) }, noise}
	var found, convincing int
	for trial := range trials {
		stretch := 0.5 + random.Float64()
		height := 0.5 + random.Float64()
		f := func(n float64) float64 { return height * curves[trial%len(curves)](stretch*n) }
		got, err := Find(t.Context(), tabulate(t, f, 1+random.IntN(20), 4+random.IntN(3), 2+random.IntN(4)), 0)
		if errors.Is(err, fault.ErrNoSolution) {
			continue
		}
		found++
		if got.Convincing() {
			convincing++
		}
	}
	if found < trials/4 || convincing > trials/40 {
		t.Errorf("of %d tables, %d have a fit and %d a convincing one", trials, found, convincing)
	}
}

func TestFindStopsWhenCancelled(t *testing.T) {
	rows := tabulate(t, math.Sqrt, 1, 30, 4)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := work.Try(ctx, func() (Result, error) { return Find(ctx, rows, MaxBound) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
