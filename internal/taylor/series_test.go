package taylor

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// taylorTexts returns the first n coefficients of an expression.
func taylorTexts(t *testing.T, text string, n int) (texts []string, _ error) {
	coefficients, err := work.Try(t.Context(), func() ([]arith.Frac, error) { return Coefficients(t.Context(), text, n) })
	for _, c := range coefficients {
		texts = append(texts, c.Text(t.Context()))
	}
	return texts, err
}

// checkSeries also checks that fewer coefficients are the start of more.
func checkSeries(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, coefficients := range cases {
		want := strings.Fields(coefficients)
		for _, n := range []int{1, 2, len(want)} {
			got, err := taylorTexts(t, text, n)
			diff := cmp.Diff(want[:n], got)
			if diff != "" || err != nil {
				t.Errorf("%s: %v\n%s", text, err, diff)
			}
		}
	}
}

// checkVanishing takes identities far enough to use several blocks of a composition.
func checkVanishing(t *testing.T, texts ...string) {
	t.Helper()
	const n = 30
	for _, text := range texts {
		got, err := taylorTexts(t, text, n)
		diff := cmp.Diff(slices.Repeat([]string{"0"}, n), got)
		if diff != "" || err != nil {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
	}
}

func checkRefused(t *testing.T, kind error, reasons map[string]string) {
	t.Helper()
	for text, reason := range reasons {
		_, err := taylorTexts(t, text, 7)
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want %q of the kind %v", text, err, reason, kind)
		}
	}
}

func TestTaylorOfElementaryFunctions(t *testing.T) {
	checkSeries(t, map[string]string{
		"sin(x)/x":            "1 0 -1/6 0 1/120 0 -1/5040",
		"(exp(x)-1-x)/x^2":    "1/2 1/6 1/24 1/120",
		"x/(exp(x)-1)":        "1 -1/2 1/12 0 -1/720 0 1/30240",
		"sqrt(4+x)":           "2 1/4 -1/64 1/512",
		"(1+x)^(1/3)":         "1 1/3 -1/9 5/81",
		"cbrt(x-8)":           "-2 1/12 1/288",
		"(1+x)^x":             "1 0 1 -1/2 5/6 -3/4",
		"(1+x)^(1/x)/e":       "1 -1/2 11/24 -7/16",
		"ln(1+x)/x":           "1 -1/2 1/3 -1/4",
		"arctan(x)":           "0 1 0 -1/3 0 1/5",
		"asin(x)":             "0 1 0 1/6 0 3/40",
		"tanh(x)":             "0 1 0 -1/3 0 2/15 0 -17/315",
		"1/cos(x)":            "1 0 1/2 0 5/24 0 61/720",
		"e^(e^x-1)":           "1 1 1 5/6 5/8 13/30",
		"1/(1-x-x^2)":         "1 1 2 3 5 8 13",
		"1/x - 1/sin(x)":      "0 -1/6 0 -7/360",
		"sin(x^99)/x^99":      "1 0 0",
		"(1+x)^(10^6)":        "1 1000000 499999500000",
		"x^(10^30) + 5% * x":  "0 1/20 0",
		"1 + 2x + O(x^3)":     "1 2 0",
		"sqrt(x-x) + (x-x)^0": "1 0 0",

		"(sin(tan(x))-tan(sin(x)))/x^7": "-1/30 0 -29/756",
	})
}

func TestTaylorThroughIrrationalConstants(t *testing.T) {
	checkSeries(t, map[string]string{
		"sqrt(2)*sqrt(2+x)":      "2 1/2 -1/16 1/64",
		"exp(1+x)/e":             "1 1 1/2 1/6",
		"cos(sqrt(2)*x)":         "1 0 -1 0 1/6",
		"sqrt(8)*sin(x/sqrt(2))": "0 2 0 -1/6",
		"log(2+x)-log(2)":        "0 1/2 -1/8 1/24",
		"acos(x)-pi/2":           "0 -1 0 -1/6",
		"tan(pi/4+x)":            "1 2 2 8/3",
		"cosh(log(2)+x)":         "5/4 3/4 5/8",
		"1 + pi*x^3":             "1 0 0",

		"(1/(1-phi*x)-1/(1+x/phi))/sqrt(5)": "0 1 1 2 3 5 8",
	})
}

func TestTaylorThroughRootsAndCorners(t *testing.T) {
	checkSeries(t, map[string]string{
		"cos(sqrt(x))":          "1 -1/2 1/24 -1/720",
		"cos(sqrt(-x))":         "1 1/2 1/24 1/720",
		"atan(sqrt(x))/sqrt(x)": "1 -1/3 1/5 -1/7",
		"acos(1-x)^2":           "0 2 1/3 4/45",
		"cos(abs(x))":           "1 0 -1/2",
		"abs(x-1)":              "1 -1 0",
		"sqrt(x^4)":             "0 0 1",
		"cbrt(x)^3":             "0 1 0",
	})
}

func TestTaylorInAnyLetter(t *testing.T) {
	for _, letter := range "abcdfghijklmnpqrstuvwxyzSθω" {
		checkSeries(t, map[string]string{strings.ReplaceAll("exp(-#) + #^2 + O(#^4)", "#", string(letter)): "1 -1 3/2 -1/6"})
	}
	checkSeries(t, map[string]string{"exp(-o)": "1 -1 1/2", "2d+1*t": "0 20 0", "S(1)/2 + t": "1/2 1 0"})
}

func TestTaylorRefusesJumpsAndCorners(t *testing.T) {
	checkRefused(t, fault.ErrInvalid, map[string]string{
		"ceil(x^2)":                    "jumps from 0 at 0 to 1",
		"floor(-x^2)":                  "jumps from 0 at 0 to -1",
		"floor(cos(x))":                "jumps from 1 at 0 to 0",
		"ceil(abs(x))":                 "jumps",
		"ceil(x^40)":                   "jumps",
		"ceil(sqrt(x))":                "jumps",
		"floor(x)*cos(sqrt(-x))":       "jumps",
		"floor(x)+floor(-x)":           "jumps",
		"ceil(x^2)*sin(x)/x":           "jumps",
		"exp(x*2)^ceil(x^2)/ceil(x^2)": "jumps",
		"abs(x)^7":                     "x^7 is 1 to the right",
		"x^8*floor(x)":                 "x^8 is 0 to the right",
	})
	checkSeries(t, map[string]string{
		"x^2*ceil(x^2)":     "0 0 1",
		"floor(x)+ceil(-x)": "0 0 0",
		"ceil(-x^2)":        "0 0 0",
		"abs(x)^2+pi*x^9":   "0 0 1",
	})
}

func TestTaylorKeepsIdentities(t *testing.T) {
	checkVanishing(t,
		"sin(x+x^2)^2 + cos(x+x^2)^2 - 1",
		"cosh(sin(x))^2 - sinh(sin(x))^2 - 1",
		"log(exp(tan(x))) - tan(x)",
		"asin(sin(x/(1-x))) - x/(1-x)",
		"atan(tan(x^3)) - x^3",
		"sin(pi/6+x) + sin(pi/6-x) - cos(x)",
		"cos(pi/3+x) + cos(pi/3-x) - cos(x)",
		"sqrtn(1+x, 5)^5 - pow(1+x, 1)",
		"sqrt(3+x)*sqrt(12+4x) - 6 - 2x",
	)
}

func TestTaylorSaysWhyNot(t *testing.T) {
	checkRefused(t, fault.ErrInvalid, map[string]string{
		"cos(x)/x^3":  "pole of order 3",
		"tan(pi/2+x)": "pole of order 1",
		"exp(1/x)":    "argument of this function has a pole",
		"sqrt(x)":     "branch point at x = 0: the series has a term in x^(1/2)",
		"x^(13/2)":    "x^(13/2)",
		"asin(1+x)":   "branch point",
		"x^(1/100)":   "branch point",
		"x^x":         "branch point",
		"log(x)":      "log has a branch point",
		"sqrt(x^2)":   "the coefficient of x is 1 to the right of 0, and -1 to the left",
		"abs(x)/x":    "the constant term is 1 to the right",
		"sqrt(x-1)":   "not real",
		"(x-1)^x":     "not real",
		"log(x-1)":    "needs a positive number",
		"2^x":         "the coefficient of x is log(2), which is irrational",
		"sqrt(2+x)":   "the constant term is sqrt(2), which is irrational",
		"1+pi*x^6":    "the coefficient of x^6 is pi",
		"x*sin(t)":    "both x and t",
		"s(s+1)^2":    "write s*(...)",
		"t(1+t)":      "write t*(...)",
		"1/(2d+1)":    "may be the variable or start an exponent",
		"2.5D-1":      "may be the variable or start an exponent",
		"d/(2d+1)":    "may be the variable or start an exponent",
		"sine(x)":     "write sin(x)",
		"sin(x, 2)":   "takes one number",
		"1/(x-x)":     "division by zero",
		"x*1.5...":    "inexact",
		"x+-1":        "inexact",
		"t1 = x; t1":  "no definitions",
	})
	checkRefused(t, fault.ErrUnprovable, map[string]string{
		"euler*x":           "the coefficient of x is euler, which cannot be proven rational",
		"1/(sin(x)-sin(x))": "all of it cancels",
	})
	checkRefused(t, fault.ErrTooLarge, map[string]string{
		"1+x+O(x^3)":   "only 3 are known",
		"x^(-10^30)":   "a pole may have order",
		"(2+x)^(10^9)": "bits",
	})
}

func TestAShortSeriesSaysHowMuchIsKnown(t *testing.T) {
	for text, known := range map[string]int{"1+x+O(x^3)": 3, "(x+O(x^3))/x": 2, "cos(sqrt(x))+O(x^4)": 4} {
		_, err := taylorTexts(t, text, 7)
		_, shorterErr := taylorTexts(t, text, known)
		if !errors.Is(err, ShortError{Needed: 7, Known: known}) || shorterErr != nil {
			t.Errorf("%s: %v, and then %v", text, err, shorterErr)
		}
	}
}

func TestTaylorPointsAtTheCall(t *testing.T) {
	_, err := taylorTexts(t, "1 + tanh(1/x)", 3)
	at, located := errors.AsType[*fault.Located](err)
	if !located || at.Offset != 4 {
		t.Errorf("got %#v", err)
	}
}
