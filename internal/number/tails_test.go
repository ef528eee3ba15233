package number

import (
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
)

func firstTerms(t *testing.T, x Value, k kinds.Kind, n int) []*big.Int {
	terms, _, _ := expand.Take(t.Context(), TermsOf(t.Context(), x, k), n) // those before an error stand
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
			tail := parse(t, text)
			terms := firstTerms(t, tail, k, 12)
			got, err := TailDigits(ctx, tail, int(sign), terms)
			if err != nil || len(got) < 5 {
				t.Fatalf("%s has %d tails: %v", text, len(got), err)
			}
			for i, a := range terms {
				want, _ := Digits(ctx, tail, digitsOfTail(a), Cut)
				if got[i] != want {
					t.Fatalf("%s tail %d of %s is %v, want %v", kinds.Names[k], i, text, got[i], want)
				}
				rest, _ := Sub(ctx, tail, Int(a))
				tail, _ = Div(ctx, Small(sign, 1), rest) // which fails only after the last term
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
		x := parse(t, text)
		digits, err := TailDigits(t.Context(), x, 1, firstTerms(t, x, kinds.Regular, len(want)))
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
