package question

import (
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/question/asktest"
	"github.com/cfx/cfx/internal/work/fault"
)

// Each text is the approximant of itself, and of its LaTeX.
func TestApproximantsForPeopleReadBack(t *testing.T) {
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
			line, _, _ := strings.Cut(answer(t, new(pade), "text", input+"+0*x", "--degree=3/3").Output, "\n")
			check(t, input, text, line)
			check(t, input, typeset+"\n", answer(t, new(pade), "latex", input+"+0*x", "--degree=3/3").Output)
		}
	}
}

func TestApproximantsInC(t *testing.T) {
	for function, parts := range map[string][]string{
		"x/(3-x^2)":      {"are exact", "p = 1.0;", "p = p * x;", "q = -1.0;", "q = q * x + 3.0;"},
		"7+0*x":          {"p = 7.0;", "(void)x;"},
		"(2^53-1)*x":     {"are exact", "p = 9007199254740991.0;"},
		"(2^53+1)*x":     {"rounded", "p = 9.007199254740992e+15;"},
		"1/3 - x/10^30":  {"rounded", "p = -1e-30;", "x + 0.3333333333333333;", "q = 1.0;"},
		"1 + x^2/2^1101": {"x *= 8.881784197001252e-16; /* 2^-50,", "p = 4.6663180925160944e-302;"},
	} {
		got := answer(t, new(pade), "c", function, "--degree=2/2").Output
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q:\n%s", function, part, got)
			}
		}
	}
	reply := asktest.Ask(t.Context(), new(pade), "c", "10^400 + x", "--degree=1/0")
	if reply.Output != "" || !errors.Is(reply.Err, fault.ErrTooLarge) {
		t.Errorf("a constant beyond a double gave %q, %v", reply.Output, reply.Err)
	}
}
