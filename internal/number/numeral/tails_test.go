package numeral_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
)

func firstTerms(t *testing.T, x number.Value, k kinds.Kind, n int) []*big.Int {
	terms, _, _ := expand.Take(t.Context(), number.TermsOf(t.Context(), x, k), n) // those before an error stand
	list := make([]*big.Int, terms.Len())
	for i := range list {
		list[i] = terms.At(i)
	}
	return list
}

// The plain way to a tail is a formula for it.
func TestTailDigitsAgainstFormulas(t *testing.T) {
	ctx := t.Context()
	for _, text := range []string{"pi", "-e/7", "exp(pi*sqrt(163))", "exp(100)", "exp(-60)", "(3-sqrt(61))/5", "-355/131"} {
		for k, sign := range map[kinds.Kind]int64{kinds.Regular: 1, kinds.Negative: -1, kinds.Nearest: 1} {
			tail := evaltest.Parse(t, text)
			terms := firstTerms(t, tail, k, 12)
			got, err := numeral.TailDigits(ctx, tail, int(sign), terms)
			if err != nil || len(got) < 5 {
				t.Fatalf("%s has %d tails: %v", text, len(got), err)
			}
			for i, a := range terms {
				want, _ := numeral.Digits(ctx, tail, numeral.DigitsOfTail(a), numeral.Cut)
				if got[i] != want {
					t.Fatalf("%s tail %d of %s is %v, want %v", kinds.Names[k], i, text, got[i], want)
				}
				rest, _ := number.Sub(ctx, tail, number.Int(a))
				tail, _ = number.Div(ctx, number.Small(sign, 1), rest) // which fails only after the last term
			}
		}
	}
}

func TestTailsWithFewDigits(t *testing.T) {
	for text, want := range map[string][]string{
		"3.141595+-0.000005": {"3.141", "7.062"},
		"[3; 7, 15, ...]":    {"3.1415", "7.06", ""},
		"[3; 7, ...]":        {"3.1", ""},
		"exp(-7e8)":          {"4.652900019e-304006138"},
	} {
		x := evaltest.Parse(t, text)
		digits, err := numeral.TailDigits(t.Context(), x, 1, firstTerms(t, x, kinds.Regular, len(want)))
		var got []string
		for _, d := range digits {
			got = append(got, d.String())
		}
		diff := cmp.Diff(want, got)
		if err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
	}
}

// A rational in disguise goes the way of the enclosures, and must give the same digits.
func TestDigitsOfAFormulaAreThoseOfItsValue(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 3))
	for range 500 {
		x := number.Rational{Frac: arith.Scaled(t.Context(), big.NewInt(21*r.Int64N(1e5)+1), 0, r.IntN(40)-20).Mul(t.Context(), arith.SmallFrac(1-2*r.Int64N(2), 21))}
		n, round := 1+r.IntN(12), numeral.Rounding(r.IntN(3))
		want, _ := numeral.Digits(t.Context(), x, n, round)
		if got, err := numeral.Digits(t.Context(), number.Opaque("x", x.Enclose), n, round); got != want || err != nil {
			t.Fatalf("%s to %d digits: got %v, %v, want %v", x.Text(t.Context()), n, got, err, want)
		}
		printed, _ := new(big.Rat).SetString(new(big.Float).SetPrec(200).SetRat(x.Rat()).Text('e', n-1))
		ours, _ := new(big.Rat).SetString(want.String())
		if round != numeral.Cut && ours.Cmp(printed) != 0 {
			t.Fatalf("%s to %d digits: got %v, want %v", x.Text(t.Context()), n, want, printed)
		}
	}
}
