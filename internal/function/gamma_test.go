package function_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestGammaFamilyExactCases(t *testing.T) {
	for text, want := range map[string]string{
		"gamma(1)":                         "1",
		"Gamma[11]":                        "3628800",
		"factorial(0)":                     "1",
		"factorial(1/2)/sqrt(pi)":          "1/2",
		"gamma(-5/2)/sqrt(pi)":             "-8/15",
		"gamma(4/3)/gamma(1/3)":            "1/3",
		"gamma(-9/7)/gamma(5/7)":           "49/18",
		"gamma(1/4)*gamma(3/4)-pi*sqrt(2)": "0",
		"gamma(1/6)*gamma(5/6)/pi":         "2",
		"zeta(2)/pi^2":                     "1/6",
		"zeta(12)/pi^12":                   "691/638512875",
		"zeta(0)":                          "-1/2",
		"zeta(-1)":                         "-1/12",
		"zeta(-11)":                        "691/32760",
		"zeta(-1e100)":                     "0",
		"zeta(3)-apery":                    "0",
		"binomial(1e20, 2)":                "4999999999999999999950000000000000000000",
		"binomial(1e20, 1e20-1)":           "100000000000000000000",
		"binomial(-1, 1e20+1)":             "-1",
		"binomial(5, 1e20)":                "0",
		"binomial(-3, -3)":                 "0",
		"binomial(1/2, 3/2)":               "0",
		"binomial(sqrt(2), 2)*2+sqrt(2)":   "2",
		"binomial(1/2, -1/2)":              "1/2",
		"binomial(pi, 0)+binomial(e, -1)":  "1",
	} {
		got := evaltest.Parse(t, text).Text(t.Context())
		if got != want {
			t.Errorf("%s is %s, and not %s", text, got, want)
		}
	}
}

func TestGammaFamilyTerms(t *testing.T) {
	for text, want := range map[string]string{
		"gamma(1/3)":             "2 1 2 8 1 2 1 1",
		"gamma(pi)":              "2 3 2 8 2 1 4 1",
		"zeta(5)":                "1 27 12 1 1 15 1 5",
		"zeta(1/2)":              "-2 1 1 5 1 4 6 1",
		"log(gamma(1e7+1/3))":    "151180954 1 2 1 7 4 3 1",
		"log(zeta(1e4+1/2)-1)/7": "-991 1 2 1 5 1 1 1",
		"binomial(5, 1/2)":       "2 1 1 2 2 1 1 1",
	} {
		x := evaltest.Parse(t, text)
		terms, _, err := expand.Take(t.Context(), x.Terms(t.Context()), 8)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		diff := cmp.Diff(want, string(terms.AppendText(t.Context(), nil, " ")))
		if diff != "" {
			t.Errorf("%s: %s", text, diff)
		}
		if !number.SameFormula(evaltest.Parse(t, x.Text(t.Context())), x) {
			t.Errorf("%s does not read back from %s", text, x.Text(t.Context()))
		}
	}
}

func TestBinomialAgainstItsDefinition(t *testing.T) {
	for _, text := range []string{"0", "1", "37", "1000", "5000", "10000000000000000000000", "-1", "-30", "1/2", "-7/12", "1001/30", "3/49"} {
		want := big.NewRat(1, 1)
		n, _ := new(big.Rat).SetString(text)
		for k := range int64(50) {
			got := evaltest.Parse(t, fmt.Sprintf("binomial(%s, %d)", text, k)).Text(t.Context())
			if got != want.RatString() {
				t.Fatalf("binomial(%s, %d) is %s, and not %s", text, k, got, want.RatString())
			}
			want.Mul(want, new(big.Rat).Sub(n, big.NewRat(k, 1)))
			want.Quo(want, big.NewRat(k+1, 1))
		}
	}
}

func TestGammaFamilyErrors(t *testing.T) {
	for _, c := range []struct {
		text  string
		kind  error
		cause string
	}{
		{"gamma(0)", fault.ErrInvalid, "pole"},
		{"gamma(-1e30)", fault.ErrInvalid, "pole"},
		{"factorial(-1)", fault.ErrInvalid, "negative integer"},
		{"zeta(1)", fault.ErrInvalid, "pole"},
		{"binomial(-2, 1/2)", fault.ErrInvalid, "infinite"},
		{"gamma(-2+-0.1)", fault.ErrInexact, "defined"},
		{"zeta(1+-0.1)", fault.ErrInexact, "defined"},
		{"factorial(1e30)", fault.ErrTooLarge, "limit"},
		{"gamma(-exp(1000))", fault.ErrTooLarge, "limit"},
		{"gamma(1e8+-1e8)", fault.ErrTooLarge, "limit"},
		{"zeta(1e30)", fault.ErrTooLarge, "limit"},
		{"zeta(-200001)", fault.ErrTooLarge, "limit"},
		{"binomial(1e400, 1e399)", fault.ErrTooLarge, "limit"},
		{"binomial(1/2, 1e400)", fault.ErrTooLarge, "limit"},
	} {
		_, err := evaltest.Try(t, eval.Evaluator{}, c.text)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v", c.text, err)
		}
	}
}
