package syntax

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestSignsForFunctions(t *testing.T) {
	for want, texts := range map[string][]string{
		"factorial:5":                 {"5!", "5 !", "(5)!", `$5!$`},
		"(^ 2 factorial:3)":           {"2^3!", "2^{3!}"},
		"(- factorial:3)":             {"-3!"},
		"(^ factorial:3 2)":           {"3!^2", "3!²"},
		"(/ 1 factorial:2)":           {"1/2!", `\frac{1}{2!}`},
		"factorial:factorial:3":       {"(3!)!"},
		"(* factorial:2 pi)":          {"2!pi"},
		"root:(- factorial:3 x)":      {"root(3! = x)"},
		"gamma:(/ 1 3)":               {"Γ(1/3)", `\Gamma(1/3)`, `\Gamma\left(\frac{1}{3}\right)`, "scipy.special.gamma(1/3)"},
		"(* 2 zeta:5)":                {"2ζ(5)", `2\zeta(5)`, `2 \zeta\left(5\right)`},
		"erf:1":                       {`\operatorname{erf}(1)`, `\operatorname{erf}{\left(1 \right)}`},
		"agm:1:2":                     {`\operatorname{agm}(1,2)`, `\operatorname{agm}{\left(1, 2 \right)}`},
		"binomial:5:2":                {`\binom{5}{2}`, `{\binom52}`, `\dbinom{5}{2}`},
		"(* 2 floor:pi)":              {"2⌊π⌋", `2\lfloor \pi \rfloor`, `2 \left\lfloor{\pi}\right\rfloor`},
		"ceil:catalan":                {"⌈catalan⌉", `\lceil\mathrm{catalan}\rceil`},
		"(* 2 abs:(- 3))":             {"2|-3|", "2*|-3|", `2\left|{-3}\right|`, `2\lvert -3 \rvert`},
		"abs:(- abs:1 abs:2)":         {"||1|-|2||"},
		"(* abs:1 abs:2)":             {"|1|*|2|", `\left|1\right| \left|2\right|`},
		"(/ ln:abs:2 3)":              {`\ln|2|/3`},
		"(* 30 deg)":                  {"30°", "30 °", "30º", "30deg", "30 deg", `30^\circ`, `30^{\circ}`, `30\degree`, `30 \[Degree]`, `30\,\mathrm{deg}`},
		"(- (* 30 deg))":              {"-30°"},
		"sin:(* 30 deg)":              {"sin(30°)", `\sin 30°`, `\sin 30^\circ`, `\sin{30}^{\circ}`, `\sin(30^\circ)`},
		"(* (+ 22 (/ 1 2)) deg)":      {"22 1/2°", "22½°", `22 1/2^\circ`, "22 1/2º"},
		"(/ (* 90 deg) (* 30 deg))":   {"90°/30°"},
		"(/ pi deg)":                  {"pi/deg"},
		"(± (* 30 deg) (* 1 deg))":    {"30°±1°", "30 deg ± 1 deg"},
		"(* sin:(* 1 deg) cot:(- 2))": {`\sin 1^\circ \cot(-2)`},
	} {
		for _, text := range texts {
			n, err := Parse(text)
			if err != nil {
				t.Errorf("%s: %v", text, err)
				continue
			}
			diff := cmp.Diff(want, show(n))
			if diff != "" {
				t.Errorf("%s:\n%s", text, diff)
			}
		}
	}
}

func TestUnclearSignsShowBothReadings(t *testing.T) {
	for _, text := range []string{"√4!", `\ln 5!`, "1 1/2!", "√30°", "1/2°", "10^-3°", `1/2^\circ`, "30±1°", "30 ± 1 deg", "30±2*1°", "1/2|3|", "1/2⌊3⌋"} {
		_, err := Parse(text)
		a, refused := errors.AsType[*Ambiguity](err)
		if !refused {
			t.Errorf("%s: %v", text, err)
			continue
		}
		var trees [2]string
		for i, reading := range a.Readings {
			n, err := Parse(strings.Replace(text, a.Text, reading, 1))
			if err != nil {
				t.Fatalf("%s: the reading %s: %v", text, reading, err)
			}
			trees[i] = show(n)
		}
		if trees[0] == trees[1] {
			t.Errorf("%s: both readings are %s", text, trees[0])
		}
	}
}

func TestSignsThatAreRefused(t *testing.T) {
	for text, says := range map[string]string{
		"5!!": "double factorial", "5! !": "double factorial", "5!=120": `"!="`, "root(x!=2)": `"!="`, "!5": "expected a number",
		"2³!": "in brackets", "10⁻³°": "in brackets", "30°15′": "minutes", "|1|pi|2|": "put * before it", "|2|-3|+1|": "put * before it",
		"|1": `"|"`, "⌊1⌉": `"⌋"`, `\lceil 1`: `\rceil`, "||": "a number",
	} {
		_, err := Parse(text)
		if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestNestedFencesAreBounded(t *testing.T) {
	for _, unit := range []string{"|", "⌊", `\lceil `, `\binom`, `\agm(`, "2!*"} {
		_, err := Parse(strings.Repeat(unit, 100_000) + "1")
		if !errors.Is(err, fault.ErrTooLarge) {
			t.Errorf("%s: %v", unit, err)
		}
	}
}
