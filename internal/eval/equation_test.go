package eval_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestEquationsAreRead(t *testing.T) {
	for want, texts := range map[string][]string{
		"[26 -91 -26 -58 -59 -71] [x y]": {
			"26x^2-91xy-26y^2-58x-59y-71=0", "26*x**2 - 91*x*y - 26*y**2 - 58*x - 59*y - 71",
			"Eq(26*x**2 - 91*x*y - 26*y**2 - 58*x - 59*y, 71)", "-71 - 58 x + 26 x^2 - 59 y - 91 x y - 26 y^2 == 0",
			"26 \u2062x² − 91 \u2062x\u2062y − 26 \u2062y² − 58 \u2062x − 59 \u2062y − 71 = 0",
			`$26 x^{2} - 91 x \cdot y - 26 y^{2} = 58 x + 59 y + 71$`, "-26x^2+91yx+26y^2+58x+59y+71",
		},
		"[2 0 -1 0 -1 0] [m n]": {"n(n+1)/2 = m^2", "1/2 n (1 + n) == m^2", `\frac{n \left(n + 1\right)}{2} = m^{2}`, "0.5n^2+½n=mm", `\frac12n[n+1]=m²`},
		"[0 1 0 -2 1 -8] [x y]": {"(x+1)(y-2)=6"},
		"[0 0 0 0 1 -2] [x y]":  {"0x+1y=2", "y=2", "x+y=x+2", "y+-2"},
		"[0 0 0 2 3 -5] [e y]":  {"2e + 3y = 5", "2*e+3y=5", "3y+2e=5"},
		"[0 0 0 2 3 -5] [d i]":  {"2d+3i=5"},
		"[0 0 0 1 -1 0] [X x]":  {"X=x"},
		"[0 0 0 1 -1 0] [a B]":  {"B=a"},
		"[1 0 0 0 0 -4] [n x]":  {"n^2=4"},
		"[3 0 0 3 -1 1] [x y]":  {"(x+1)^3-x^3=y"},
		"[0 0 0 0 0 0] [x y]":   {"0=0", "x=x"},
		"[0 0 0 0 0 1] [x y]":   {"1=0"},

		"[1 0 1 0 0 -2000] [x y]":                   {"x^2+y^2=2e3", "x^2+y^2=2_000", "x^2+y^2=2.0e+3"},
		"[0 0 0 1 2 0] [x1 x2]":                     {"2x2+x1"},
		"[0 0 0 2 1 0] [x_2 x_10]":                  {"x_{10}+2x₂"},
		"[1 0 -100000000000000000039 0 0 39] [x y]": {"x^2-(10^20+39)y^2=-39", "x^2-10^20y^2-39y^2+39"},
	} {
		for _, text := range texts {
			q, err := eval.ParseEquation(t.Context(), text)
			got := fmt.Sprint(q.Coefficients, q.Unknowns)
			if err != nil || got != want {
				t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestEquationsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"1/2x=y":       "write 1/2*x or 1/(2*x)",
		"2e+3y=5":      "write 2*10^3 or 2*e+3",
		"x+y+2e-1=0":   "write 2*10^-1 or 2*e-1",
		"3e1+2x=5":     "write 3*10^1 or 3*e_1",
		"x2+y2=25":     "write x^2 or x_2",
		"x2+xy=25":     "write x^2 or x_2",
		"0.1(6)x=y":    "repeating",
		"0.33...x=y":   "exact",
		"x+y=z":        "z is a third after x and y",
		"x+y=X":        "a capital",
		"x^2y=1":       "degree 3",
		"x^1000=1":     "degree above",
		"1/x^5=y":      "denominator may have",
		"1/x y=1":      "unclear",
		"x^(y/y)=1":    "exponent",
		"1/x^2=y":      "degree 3",
		"1/(x-x)=y":    "zero",
		"x/x=1":        "nothing to solve",
		"2^x=y":        "exponent",
		"x^(1/2)=y":    "whole number",
		"x/0=y":        "zero",
		"x<y":          "inequality",
		"x+y>=1":       "inequality",
		"x!=y":         "inequality",
		"x=y=1":        "one equation",
		"x=1, y=2":     "one equation",
		"x+y=1,000":    "without commas",
		"sqrt(2)x=y":   "no functions",
		"πx=y":         "rational",
		"x=":           "the text ends",
		"":             "the text ends",
		"(x+1=y":       "outside all brackets",
		"10^10^10x=y":  "bits at most",
		"1e99999999=x": "bits at most",

		strings.Repeat(`\frac`, 2000): "nests",
	} {
		_, err := eval.ParseEquation(t.Context(), text)
		_, located := errors.AsType[*fault.Located](err)
		if !located || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", fault.Brief(text), err, want)
		}
	}
}
