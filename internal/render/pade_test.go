package render

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/fault"
)

func approximantOf(t *testing.T, function string, l, m int) *answer.Pade {
	return must(answer.PadeRequest{Name: function, Degrees: &answer.Degrees{Num: l, Den: m}}.Ask(t.Context()))
}

// Each text is the approximant of itself, and of its LaTeX.
func TestApproximantsForPeopleReadBack(t *testing.T) {
	latex := Format{Name: "latex", suits: suitsLaTeX, write: writeLaTeX, apart: never}
	for text, typeset := range map[string]string{
		"(2 + x)/(2 - x)":           `\frac{2 + x}{2 - x}`,
		"(2 - x)/(2 + x)":           `\frac{2 - x}{2 + x}`,
		"(x^3 + 15*x)/(6*x^2 + 15)": `\frac{x^{3} + 15x}{6x^{2} + 15}`,
		"(15*x - x^3)/(15 - 6*x^2)": `\frac{15x - x^{3}}{15 - 6x^{2}}`,
		"(2*x + 6)/(x^2 - 4*x + 6)": `\frac{2x + 6}{x^{2} - 4x + 6}`,
		"-x/(x + 1)":                `\frac{-x}{x + 1}`,
		"1/(1 - x)":                 `\frac{1}{1 - x}`,
		"3*x/2":                     `\frac{3x}{2}`,
		"1 - x^2":                   `1 - x^{2}`,
		"0":                         `0`,
	} {
		for _, input := range []string{text, typeset} {
			r := approximantOf(t, input, 3, 3)
			var out strings.Builder
			p := NewPrinter(&out, latex, nil)
			err := errors.Join(p.Print(r), p.Flush())
			line, _, _ := strings.Cut(must(printed(t, Text, r)), "\n")
			diff := cmp.Diff([]string{text, typeset + "\n"}, []string{line, out.String()})
			if diff != "" || err != nil {
				t.Errorf("%s: %v\n%s", input, err, diff)
			}
		}
	}
}

func TestApproximantsInC(t *testing.T) {
	for function, parts := range map[string][]string{
		"x/(3-x^2)":      {"are exact", "p = 1.0;", "p = p * x;", "q = -1.0;", "q = q * x + 3.0;"},
		"7":              {"p = 7.0;", "(void)x;"},
		"(2^53-1)*x":     {"are exact", "p = 9007199254740991.0;"},
		"(2^53+1)*x":     {"rounded", "p = 9.007199254740992e+15;"},
		"1/3 - x/10^30":  {"rounded", "p = -1e-30;", "x + 0.3333333333333333;", "q = 1.0;"},
		"1 + x^2/2^1101": {"x *= 8.881784197001252e-16; /* 2^-50,", "p = 4.6663180925160944e-302;"},
	} {
		got := must(printed(t, C, approximantOf(t, function, 2, 2)))
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q:\n%s", function, part, got)
			}
		}
	}
	got, err := printed(t, C, approximantOf(t, "10^400 + x", 1, 0))
	if got != "" || !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("a constant beyond a double gave %q, %v", got, err)
	}
}
