package question

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

func TestSeries(t *testing.T) {
	for want, texts := range map[string][]string{
		"[1/1 -1/1 1/2]": {
			"1,-1,1/2", "1, -1, 0.5,", "1;-1;0,5", "1\t-1\t1/2", "1\n-1\n1/2", "1, -1, 1/2, ...",
			"[1, -1, 1/2]", "{1, -1, 1/2}", "(1, -1, 1/2)", "[1; -1; 1/2]", "[1, -1, 1/2]~", "%3 = [1, -1, 1/2]",
			"Out[2]= {1, -1, Rational[1, 2]}", `["1", "-1", "1/2"]`, "['1', '-1', '1/2']", "[\n1\n-1\n5e-1\n]",
			`1","-1","0,5`, "log(2, 2),-1,Fraction(1, 2)", "(2-1),-1,(1/2)", "[1],-1,[0; 2]", "1,-1,1/\\\n2",
			"\x1b[0m%1 = \x1b[0;35m[1, -1, 1/2]\x1b[0m\n\x1b[0m",
		},
		"[5/1]":                {"5", "[5]", "sqrt(25)", "(2+3)"},
		"[1/1 2/1] 1 note":     {"coefficient\n1\n2", "c0,c1\n1,2", "1,(2)"},
		"[1/1 0/1 5/1] 1 note": {"1\n0,5"},
		"[3/2] 1 note":         {"[1;2]"},
		"exp":                  {"exp", " EXP "},
		"(1+x)/(1-x)":          {"(1+x)/(1-x)"},
		"besselj(0, x)":        {"besselj(0, x)"},
	} {
		for _, text := range texts {
			r := new(ask.Request)
			s, err := parseSeries(t.Context(), r, strings.Split(text, "\n"))
			notes := r.Notes()
			got := s.function
			if got == "" {
				got = fmt.Sprint(s.coefficients)
			}
			if notes != nil {
				got += fmt.Sprint(" ", len(notes), " note")
			}
			diff := cmp.Diff(want, got)
			if diff != "" || err != nil {
				t.Errorf("%q: %v\n%s", text, err, diff)
			}
		}
	}
}

func TestSeriesRefusals(t *testing.T) {
	for text, reason := range map[string]string{
		"1,,2":      "coefficient 1",
		"1,x":       "coefficient 1",
		"[1+x]":     "coefficient 0",
		"pi\n1":     "coefficient 0 is not an exact rational",
		"1,0.5...":  "coefficient 1 is not an exact rational",
		"[1; 2, 3]": "continued fraction",
		"[1, 2":     "never closed",
		"[]":        "no coefficients",
		"":          "no coefficients",
	} {
		_, err := parseSeries(t.Context(), new(ask.Request), strings.Split(text, "\n"))
		if !errors.Is(err, rational.ErrInvalid) || !strings.Contains(err.Error(), reason) {
			t.Errorf("%q: got %v, want %q", text, err, reason)
		}
	}
}
