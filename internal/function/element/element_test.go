package element_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/number"
)

func TestKnownValues(t *testing.T) {
	c := ball.Calc{Ctx: t.Context(), Prec: 200}
	for text, want := range map[string]string{
		"gcf(0, (1/n)^0, 1)":                      "1/phi",
		"gcf(0, 1, 1+round(n/3))":                 "gcf(0, 1, 1+floor((n+1)/3))",
		"gcf(0, hyper([1], [2], (-1)^n/2), n)":    "gcf(0, (exp((-1)^n/2)-1)*2*(-1)^n, n)",
		"gcf(1, 2n, 2n+1)":                        "1/(sqrt(e)-1)",
		"gcf(1, n^2/(4n^2-1), 1)":                 "4/pi",
		"gcf(0, floor((n+1)/2), 1)":               "0.6768750281787008684414",
		"gcf(0, 1, pi*n)":                         "0.3032024616697370071665",
		"gcf(0, 1/2^n, 1)":                        "0.4086159797350052051324",
		"gcf(pi, (2n-1)^2, 2pi)":                  "4*(gamma((pi+3)/4)/gamma((pi+1)/4))^2",
		"gcf(0, n, -sqrt(2))":                     "sqrt(2)-1/(sqrt(pi/2)*e*(1-erf(1)))",
		"pi/gcf(2, pi^2, 4n+2)":                   "tanh(pi/2)",
		"gcf(1, -2*pi, 2n+1)":                     "sqrt(2pi)/tan(sqrt(2pi))",
		"exp(-2pi/5)/gcf(1, exp(-2*pi*n), 1)":     "sqrt(phi*sqrt(5))-phi",
		"exp(-pi/5)/gcf(1, (-exp(-pi))^n, 1)":     "sqrt((5-sqrt(5))/2)-1/phi",
		"1/gcf(1, ceil(n/2)^2/((n+1)*n), 1)":      "log(2)",
		"gcf(2, 1, 1+floor(mod(n,3)/2)*(2n-1)/3)": "e",
		"gcf(pi, 1, 2+(-1)^n)":                    "pi+(sqrt(21)-3)/2",
		"gcf(0, (n-3)*pi, 1/(n-3))":               "-2pi/(pi-1/2)",
	} {
		miss := c.Sub(evaltest.Parse(t, text).Enclose(c), evaltest.Parse(t, want).Enclose(c))
		if miss.Mag() > -70 {
			t.Errorf("%s differs from %s by %v", text, want, miss)
		}
	}
}

func TestExactValuesAndNames(t *testing.T) {
	for text, want := range map[string]string{
		"gcf(0, hyp1f1(1, 2, (-1)^n), n)": "gcf(0, hyper([1], [2], (-1)^n), n)",
		"gcf(0, -n, 2-n)":                 "-2",
		"2*gcf(0, -3n-3, 3n+1)":           "-5",
		"1/gcf(0, n+2, n)":                "3/4",
		"gcf(0, 2+1/n, 1+1/n)":            "1",
		"gcf(0, (−1)ⁿ, 1)":                "(sqrt(5)-3)/2",
		"gcf(0, 1/2ⁿ⁻¹, 3⁻²ⁿ⁺¹+eⁿn²)":     "gcf(0, 1/2^(n - 1), 3^(-2*n + 1) + e^n*n^2)",
		"gcf(0, (-1)^n, 1)":               "(sqrt(5)-3)/2",
		"gcf(1, (3-n)/2^n, 1/(n-3))":      "-1/3",
		"gcf(1, (n+1)^2/2, 2n)":           "gcf(1, 1/2*n^2 + n + 1/2, 2*n)",
		"gcf(0,(-1/2)^(n-1),n-(1-n))":     "gcf(0, (-1/2)^(n - 1), n - (1 - n))",
	} {
		got := evaltest.Parse(t, text).Text(t.Context())
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	if _, ok := evaltest.Parse(t, "gcf(0, n+27, n)").(number.Rational); !ok {
		t.Error("tails with 26 poles were not found")
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"gcf(0, 2^n, 1)":                           "Seidel",
		"gcf(0, 1, 1/2^n)":                         "Seidel",
		"gcf(0, pi*n^3, 1)":                        "Seidel",
		"gcf(0, n^3-(-1)^n, 1)":                    "diverges",
		"gcf(0, 1, 1/n^2)":                         "diverges",
		"gcf(0, -1-mod(n,2), 1)":                   "2 levels at a time, it diverges",
		"gcf(0, 2-mod(n-1,3)*(mod(n-1,3)+1)/2, 1)": "no proof", // each contraction converges
		"gcf(0, -pi, 1)":                           "no proof",
		"gcf(0, 1, pi*mod(n,2))":                   "no proof",
		"gcf(0, (1/(n-3))^0, 1)":                   "a(n) is undefined at n = 3",
		"gcf(0, 1, round(n+1/2))":                  "ambiguous",
		"gcf(0, 1/(n-3), 1)":                       "a(n) is undefined at n = 3",
		"gcf(0, (n-3)/(n-3), 1)":                   "a(n) is undefined at n = 3",
		"gcf(0, 1, 1/(1/(2^n-32)))":                "b(n) is undefined at n = 5",
		"gcf(0, 1, 1/mod(n,3))":                    "b(n) is undefined at n = 3",
		"gcf(0, pi*(n-2), n-1)":                    "last denominator is 0",
		"gcf(0, mod(n,31), 1)":                     "modulo a number up to 30",
		"gcf(0, sqrt(n), 1)":                       "an element of gcf is made of",
		"gcf(0, n^n, 1)":                           "an element of gcf is made of",
		"gcf(0, 1, 2ⁿ²)":                           "superscript is unclear",
		"gcf(0, 1, 2ⁿ√3)":                          "superscript is unclear",
		"gcf(0, 1, 2ⁿ⁺)":                           "a raised digit",
		"gcf(0, 1, ⁿ)":                             "unknown name",
		"gcf(0, 1/k, 1)":                           "is n, not k",
		"gcf(0, 1/n^101, 1)":                       "degree 100",
	} {
		_, err := evaltest.Try(t, eval.Evaluator{}, "0*"+text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// These lie on the side of convergence, though only just.
func TestSeriesOfSeidelAndSternThatDiverge(t *testing.T) {
	for _, text := range []string{"gcf(0, pi*n^2, 1)", "gcf(0, 1, 40pi/n)", "gcf(0, 4^n*n, 99*2^n)", "gcf(0, 2^ceil(n/2), 99)", "gcf(0, ceil(n/2)^3, 1)"} {
		evaltest.Parse(t, "0*"+text)
	}
}

var variable = regexp.MustCompile(`\bn\b`)

// The plain twin puts each n into the text, and evaluates from the last level up.
func TestRandomFractionsAgainstEvaluationFromBelow(t *testing.T) {
	const levels = 60
	ctx := t.Context()
	c := ball.Calc{Ctx: ctx, Prec: 400}
	random := rand.New(rand.NewPCG(3, 4))
	parts := []string{"1", "n", "(-1)^n", "floor(n/2)", "ceil(n/3)", "mod(n,3)", "1/(2*n-5)", "n/(n+1)", "sqrt(2)", "pi", "n/2^n", "(-2/3)^(2*n-1)", "cos(pi*n/2)"}
	draw := func() string {
		return fmt.Sprintf("%d*%s + %s", random.IntN(9)-4, parts[random.IntN(len(parts))], parts[random.IntN(len(parts))])
	}
	for range 25 {
		a, b := draw(), draw()+" + 9*n - 20"
		at := func(text string, n int) number.Value {
			return evaltest.Parse(t, variable.ReplaceAllString(text, fmt.Sprint(n)))
		}
		want := ball.Small(0)
		for n := levels; n > 0; n-- {
			numerator := at(a, n)
			want = c.Div(numerator.Enclose(c), c.Add(at(b, n).Enclose(c), want))
		}
		if !want.Known() {
			continue
		}
		text := fmt.Sprintf("gcf(0, %s, %s)", a, b)
		v, form, err := eval.Evaluator{}.Parse(ctx, text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for _, x := range []number.Value{v, evaltest.Parse(t, v.Text(ctx))} {
			if c.Sub(x.Enclose(c), want).Mag() > -150 {
				t.Errorf("%s: got %v, want %v", text, x.Enclose(c), want)
			}
		}
		own := form.Generalised.Levels()
		if own == nil || form.Generalised.Depth >= 0 {
			continue
		}
		convergent, _ := form.Generalised.Convergent(ctx, own.Extend(ctx, own.Empty(), 0, levels))
		if c.Sub(c.Frac(convergent), want).Sign() != 0 {
			t.Errorf("%s: convergent %d is wrong", text, levels)
		}
	}
}
