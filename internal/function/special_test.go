package function_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestSpecialFunctionsHaveTheirKnownTerms(t *testing.T) {
	for text, want := range map[string]string{
		"agm(1, sqrt(2))":           "1 5 21 3 4 14 1",
		"erf(1)":                    "0 1 5 2 1 3 1 29",
		"lambertw(1)":               "0 1 1 3 4 2 10 4",
		"besseli(1,2)/besseli(0,2)": "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20",
	} {
		ctx := t.Context()
		terms, _, err := expand.Take(ctx, evaltest.Parse(t, text).Terms(ctx), len(strings.Fields(want)))
		if err != nil {
			t.Fatal(err)
		}
		diff := cmp.Diff(want, string(terms.AppendText(ctx, nil, " ")))
		if diff != "" {
			t.Errorf("%s: %s", text, diff)
		}
	}
}

func TestSpecialFunctionsAgreeWithFloats(t *testing.T) {
	functions := map[string]func(float64) float64{"erf(%s)": math.Erf, "erfc(%s)": math.Erfc}
	for _, n := range []int{-3, -2, 0, 1, 4} {
		functions[fmt.Sprintf("besselj(%d, %%s)", n)] = func(x float64) float64 { return math.Jn(n, x) }
	}
	for form, rough := range functions {
		for _, text := range []string{"0", "1/3", "-1", "-sqrt(2)/2", "1+sqrt(2)", "4", "4.01", "-9/2", "-pi", "7pi"} {
			x, _ := number.Float64(t.Context(), evaltest.Parse(t, text))
			call := fmt.Sprintf(form, text)
			got, _ := number.Float64(t.Context(), evaltest.Parse(t, call))
			want := rough(x)
			if !(math.Abs(got-want) <= 1e-11*math.Abs(want)) {
				t.Errorf("%s is %v, want %v", call, got, want)
			}
		}
	}
}

func TestExactCasesOfSpecialFunctions(t *testing.T) {
	for text, want := range map[string]string{
		"agm(0, -3)": "0", "agm(pi, pi)": "pi", "agm(1, pi)-agm(pi, 1)": "0", "agm(-1, -2)+agm(1, 2)": "0",
		"erf(0)": "0", "erfc(0)": "1", "erf(-1)+erf(1)": "0", "erf(1)+erfc(1)": "1", "erf(9)+erfc(9)": "1",
		"erfc(pi)+erfc(-pi)": "2", "erfc(50)+erfc(-50)": "2", "erf(1e6)-erfc(-1e6)": "-1",
		"besselj(0, 0)": "1", "besseli(0, 0)": "1", "besselj(-2, 0)": "0",
		"besselj(-3, 2)+besselj(3, 2)": "0", "besselj(2, -pi)-besselj(-2, pi)": "0",
		"besseli(-3, 2)-besseli(3, 2)": "0", "besseli(3, -2)+besseli(3, 2)": "0",
		"lambertw(0)": "0", "lambertw(e)": "1", "lambertw(2e^2)": "2", "lambertw(pi*exp(pi))": "pi",
		"lambertw(-1/e)": "-1", "lambertw(-exp(-1), -1)": "-1", "lambertw(-2/e^2, -1)": "-2",
		"lambertw(2log(2))": "log(2)", "lambertw(-log(2)/2)": "-log(2)", "lambertw(-log(2)/2, -1)": "-2log(2)",
		"ProductLog[-1, -3/E^3]": "-3", "lambertw(1, 0)-productlog(1)": "0",
	} {
		got := evaltest.Parse(t, text)
		if !number.SameFormula(got, evaltest.Parse(t, want)) {
			t.Errorf("%s is %s, want %s", text, got.Text(t.Context()), want)
		}
	}
}

// Each is t·eᵗ, or next to it, but its W is not t.
func TestLambertIsNotGuessed(t *testing.T) {
	for text, near := range map[string]string{
		"lambertw(-2/e^2)": "-2", "lambertw(-exp(-1/2)/2, -1)": "-1/2", "lambertw(e+1e-100)": "1", "lambertw(-1/e+1e-1000)": "-1",
	} {
		side, err := number.Cmp(t.Context(), evaltest.Parse(t, text), evaltest.Parse(t, near))
		if err != nil || side == 0 {
			t.Errorf("%s beside %s: %d, %v", text, near, side, err)
		}
	}
}

func TestSpecialFunctionsReadBack(t *testing.T) {
	for _, text := range []string{
		"agm(pi, 1/3)", "erf(-5)", "erfc(1/2)", "productlog(-1, -1/4)", "lambertw(pi)", "besselj(-3, 1+e)", "besseli(2, 5)",
		"hyper([], [-1/2], pi)", "1/hyper([2/3, 1/3], [3/2], -1/4)", "expint(-1/2, e)", "expint(-20, pi)", "ellipk(1/3)", "ellipe(-pi)", "besselj(-1/3, 2)",
	} {
		x := evaltest.Parse(t, text)
		if !number.SameFormula(x, evaltest.Parse(t, x.Text(t.Context()))) {
			t.Errorf("%s is written as %s", text, x.Text(t.Context()))
		}
	}
}

func TestSpecialFunctionsOfIntervals(t *testing.T) {
	for _, test := range []struct{ form, centre, radius string }{
		{"agm(2, %s)", "1/2", "1/2"}, {"agm(%s, -3)", "-1", "1e-20"}, {"erf(%s)", "0", "3"}, {"erf(%s)", "-5", "1e-3"},
		{"erfc(%s)", "30", "1e-15"}, {"erfc(%s)", "-1", "1/2"}, {"lambertw(%s)", "-0.3", "0.0678"}, {"lambertw(%s, -1)", "-0.1", "1e-30"},
		{"besselj(0, %s)", "1.5", "1e-2"}, {"besselj(1, %s)", "1e30", "1e-6"}, {"besselj(9, %s)", "0", "2"}, {"besseli(0, %s)", "1e-3", "1e-20"},
		{"hyper([1], [2], %s)", "-20", "1e-3"}, {"hyper([1, 1], [2], %s)", "0.5", "0.4"}, {"hyper([-30], [1], %s)", "9", "1e-9"},
		{"expint(2, %s)", "30", "1"}, {"ellipk(%s)", "0.9", "0.09"}, {"ellipe(%s)", "1/2", "1/2"},
	} {
		ctx := t.Context()
		at := func(sign string) number.Value {
			return evaltest.Parse(t, fmt.Sprintf(test.form, test.centre+sign+test.radius))
		}
		lo, hi, _ := number.Ends(at("+-"))
		ends := []number.Value{at("-"), at("+")}
		for _, end := range ends {
			below, _ := number.CmpFrac(ctx, end, lo)
			above, _ := number.CmpFrac(ctx, end, hi)
			if below < 0 || above > 0 {
				t.Errorf("%v misses an end", test)
			}
		}
		change, _ := number.Sub(ctx, ends[0], ends[1])
		share, _ := number.Div(ctx, change, number.Rational{Frac: hi.Sub(ctx, lo)})
		filled, _ := number.Float64(ctx, share)
		if math.Abs(filled) < 0.98 {
			t.Errorf("%v fills only %v of its interval", test, filled)
		}
	}
}

func TestSpecialFunctionsRefuse(t *testing.T) {
	for text, want := range map[string]struct {
		kind  error
		words string
	}{
		"agm(1, -2)":                       {fault.ErrInvalid, "same sign"},
		"agm(1, 0+-1)":                     {fault.ErrInexact, "same sign"},
		"erfc(27282)":                      {fault.ErrTooLarge, "limit"},
		"lambertw(-0.3678794411714423216)": {fault.ErrInvalid, "-1/e"},
		"lambertw(-1/e-1e-1000)":           {fault.ErrInvalid, "-1/e"},
		"lambertw(-1+-0.1)":                {fault.ErrInvalid, "-1/e"},
		"lambertw(-0.36+-0.01)":            {fault.ErrInexact, "-1/e"},
		"lambertw(0, -1)":                  {fault.ErrInvalid, "negative"},
		"lambertw(e, -1)":                  {fault.ErrInvalid, "negative"},
		"lambertw(1, 1)":                   {fault.ErrInvalid, "branches"},
		"besselj(1/2, -1)":                 {fault.ErrInvalid, "not real"},
		"besseli(pi, 1)":                   {fault.ErrInvalid, "rational"},
		"besselj(-100001, 1)":              {fault.ErrTooLarge, "order"},
		"besselj(100000, 1e-10000)":        {fault.ErrTooLarge, "limit"},
		"besseli(0, -1e10)":                {fault.ErrTooLarge, "limit"},
	} {
		_, err := evaltest.Try(t, eval.Evaluator{}, text)
		if !errors.Is(err, want.kind) || !strings.Contains(err.Error(), want.words) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
