package rational_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/rational"
)

func classesOf(d *big.Int, s rational.PellSolutions) string {
	return fmt.Sprint(d, s.Classes(), s.Finite())
}

func TestPellRangeEqualsPell(t *testing.T) {
	var got, want []string
	for s, err := range rational.PellRange(t.Context(), big.NewInt(-3), big.NewInt(3000)) {
		got = append(got, fmt.Sprint(s.D, s.X, s.Y, err))
	}
	for d := int64(-3); d <= 3000; d++ {
		s, err := rational.Pell(t.Context(), big.NewInt(d))
		if !errors.Is(err, rational.ErrNoSolution) {
			want = append(want, fmt.Sprint(d, s.X, s.Y, err))
		}
	}
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestSolveRangeEqualsSolve(t *testing.T) {
	for _, eq := range []rational.PellEquation{{}, {N: big.NewInt(-1)}, {N: big.NewInt(36)}, {N: big.NewInt(-4), Modulus: big.NewInt(97)}} {
		var got, want []string
		for s, err := range eq.SolveRange(t.Context(), big.NewInt(-9), big.NewInt(300)) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, classesOf(s.D, s.Solutions))
		}
		for d := int64(-9); d <= 300; d++ {
			eq.D = big.NewInt(d)
			s, _ := eq.Solve(t.Context()) // a failure leaves no classes, and so shows
			want = append(want, classesOf(eq.D, s))
		}
		diff := cmp.Diff(want, got)
		if diff != "" {
			t.Errorf("N = %v: %s", eq.N, diff)
		}
	}
}

func TestSolveRangeRefusesABadEquationOnce(t *testing.T) {
	for _, eq := range []rational.PellEquation{{Modulus: new(big.Int)}, {Factors: []*big.Int{big.NewInt(2)}}, {Factors: []*big.Int{nil}}} {
		var errs []error
		for _, err := range eq.SolveRange(t.Context(), big.NewInt(2), big.NewInt(9)) {
			errs = append(errs, err)
		}
		if len(errs) != 1 || !errors.Is(errs[0], rational.ErrInvalid) {
			t.Errorf("%+v: got %v", eq, errs)
		}
	}
}

// The range would never end, and its goroutines are known by their package.
func TestLeavingARangeEndsItsWork(t *testing.T) {
	working := func() bool {
		stacks := make([]byte, 1<<20)
		return bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("ordered.start"))
	}
	for s := range rational.PellRange(t.Context(), big.NewInt(2), big.NewInt(1e18)) {
		if s.D.Int64() < 5000 {
			continue
		}
		if !working() {
			t.Error("no goroutine works ahead")
		}
		break
	}
	if working() {
		t.Error("a goroutine outlives the loop")
	}
}
