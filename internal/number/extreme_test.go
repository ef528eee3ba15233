package number

import (
	"errors"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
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
		x := parse(t, text)
		mild := Clamped(ctx, Widened(ctx, x, bits), bits)
		if mild != x {
			replaced++
		}
		for q := int64(1); q < 1<<bits; q++ {
			for p := 1 - q<<bits; p < q<<bits; p++ {
				want, wantErr := CmpFrac(ctx, x, arith.SmallFrac(p, q))
				got, err := CmpFrac(ctx, mild, arith.SmallFrac(p, q))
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
		x := parse(t, text)
		floor, err := Floor(ctx, x)
		if err != nil || floor.Int64() != want {
			t.Errorf("%s has the floor %v, %v", text, floor, err)
		}
		for n, wantSide := range map[int64]int{want: 1, want + 1: -1} {
			side, err := CmpFrac(ctx, x, arith.SmallFrac(n, 1))
			if err != nil || side != wantSide {
				t.Errorf("%s against %d: got %d, %v", text, n, side, err)
			}
		}
	}
}

func TestBracketsOfATinyNumberAreShort(t *testing.T) {
	for _, text := range []string{"exp(-7e8)", "-exp(-7e8)"} {
		err := Bracket(t.Context(), parse(t, text), 64, "the test", func(lo, hi arith.Frac) bool {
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

func TestTermsBesideAFraction(t *testing.T) {
	ctx := t.Context()
	for q := int64(1); q < 12; q++ {
		for p := -2 * q; p <= 2*q; p++ {
			for _, sign := range []int64{-1, 1} {
				x := arith.SmallFrac(p, q)
				got := termsBeside(ctx, x, int(sign))
				want, _, _ := expand.Take(ctx, expand.Rational(x.Add(ctx, arith.SmallFrac(sign, 1e6))), 20)
				if got.CommonPrefix(want) != got.Len() || want.At(got.Len()).Int64() < 1000 {
					t.Fatalf("%d/%d on the side %d starts with %s", p, q, sign, got.AppendText(ctx, nil, " "))
				}
			}
		}
	}
}

func TestANumberNearAFractionDoesNotSeemToBeIt(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 64})
	for text, want := range map[string]string{"1+exp(-7e8)": "1", "1/3-exp(-7e8)": "0 3", "1/3+exp(-7e8)": "0 2 1", "1-(1+1e-7)^-1e14": "0 1"} {
		terms, _, err := expand.Take(ctx, parse(t, text).Terms(ctx), 5)
		got := string(terms.AppendText(ctx, nil, " "))
		if got != want || !errors.Is(err, fault.ErrUndecided) || errors.Is(err, fault.ErrSeems) {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestAHeadStartRepeatsNoTerm(t *testing.T) {
	ctx := t.Context()
	want, _, _ := expand.Take(ctx, Pi().Terms(ctx), 40)
	for n := range 6 {
		got, _, err := expand.Take(ctx, &headStart{ahead: want.Slice(0, n), behind: n, source: Pi().Terms(ctx)}, 40)
		if err != nil || got.CommonPrefix(want) != 40 {
			t.Errorf("after %d terms: %s, %v", n, got.AppendText(ctx, nil, " "), err)
		}
	}
}
