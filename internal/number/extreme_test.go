package number_test

import (
	"errors"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The exponents are small enough here that the number itself can be compared.
func TestStandInsKeepTheirSides(t *testing.T) {
	ctx := t.Context()
	const bits = 3
	replaced := 0
	for _, text := range []string{
		"exp(-30)", "-exp(-30)", "1/7+exp(-30)", "1/7-exp(-30)", "2/15-exp(-30)", "2/15+exp(-5)", "1/1000", "exp(-2)",
		"exp(30)", "-exp(30)", "exp(2)", "-1000", "7+exp(-30)",
	} {
		x := evaltest.Parse(t, text)
		mild := number.Clamped(ctx, number.Widened(ctx, x, bits), bits)
		if mild != x {
			replaced++
		}
		for q := int64(1); q < 1<<bits; q++ {
			for p := 1 - q<<bits; p < q<<bits; p++ {
				want, wantErr := number.CmpFrac(ctx, x, arith.SmallFrac(p, q))
				got, err := number.CmpFrac(ctx, mild, arith.SmallFrac(p, q))
				if got != want || err != nil || wantErr != nil {
					t.Fatalf("%s against %d/%d: got %d, %v, want %d, %v", text, p, q, got, err, want, wantErr)
				}
			}
		}
	}
	if replaced < 10 {
		t.Errorf("only %d numbers had a stand-in", replaced)
	}
}

func TestFloorAndSideOfExtremeNumbers(t *testing.T) {
	ctx := t.Context()
	for text, want := range map[string]int64{"exp(-7e8)": 0, "-exp(-7e8)": -1, "5+exp(-7e8)": 5, "5-exp(-7e8)": 4} {
		x := evaltest.Parse(t, text)
		floor, err := number.Floor(ctx, x)
		if err != nil || floor.Int64() != want {
			t.Errorf("%s has the floor %v, %v", text, floor, err)
		}
		for n, wantSide := range map[int64]int{want: 1, want + 1: -1} {
			side, err := number.CmpFrac(ctx, x, arith.SmallFrac(n, 1))
			if err != nil || side != wantSide {
				t.Errorf("%s against %d: got %d, %v", text, n, side, err)
			}
		}
	}
}

func TestBracketsOfATinyNumberAreShort(t *testing.T) {
	for _, text := range []string{"exp(-7e8)", "-exp(-7e8)"} {
		err := number.Bracket(t.Context(), evaltest.Parse(t, text), 64, "the test", func(lo, hi arith.Frac) bool {
			if lo.Sign()*hi.Sign() != 0 || lo.Sign() >= hi.Sign() || max(lo.Height(), hi.Height()) > ball.MaxMag>>10 {
				t.Errorf("%s has ends of the signs %d and %d, and %d and %d bits", text, lo.Sign(), hi.Sign(), lo.Height(), hi.Height())
			}
			return true
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func TestANumberNearAFractionDoesNotSeemToBeIt(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 64})
	for text, want := range map[string]string{"1+exp(-7e8)": "1", "1/3-exp(-7e8)": "0 3", "1/3+exp(-7e8)": "0 2 1", "1-(1+1e-7)^-1e14": "0 1"} {
		terms, _, err := expand.Take(ctx, evaltest.Parse(t, text).Terms(ctx), 5)
		got := string(terms.AppendText(ctx, nil, " "))
		if got != want || !errors.Is(err, fault.ErrUndecided) || errors.Is(err, fault.ErrSeems) {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}
