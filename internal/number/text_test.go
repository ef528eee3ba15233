package number_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
)

// iterated applies step, which is an expression in t1, to start for the given number of times.
func iterated(t *testing.T, start, step string, times int) number.Value {
	return evaltest.Parse(t, "t1 = "+start+";"+strings.Repeat("t1 = "+step+";", times)+"t1")
}

func TestLongFormulasReadBack(t *testing.T) {
	var factors []string
	for i := range 1100 {
		factors = append(factors, fmt.Sprintf("(pi/%d+1)", i+2))
	}
	for name, c := range map[string]struct {
		x       number.Value
		longest int
	}{
		"a product":          {evaltest.Parse(t, strings.Join(factors, "*")), 15_000},
		"a quotient":         {evaltest.Parse(t, strings.Join(factors, "/")), 15_000},
		"a long sum":         {iterated(t, "1", "t1+e/pi", 6000), 31_000},
		"deep nesting":       {iterated(t, "pi", "sqrt(1+t1)", 1200), 16_000},
		"deep signs":         {iterated(t, "pi", "1-e/t1", 1500), 20_000},
		"shared parts":       {iterated(t, "1/pi", "3t1*(1-t1)", 100), 8000},
		"a long shared leaf": {iterated(t, "pi", "sin(t1)*sin(1/7^2000)", 100), 5000},
	} {
		text := c.x.Text(t.Context())
		want, _ := numeral.Digits(t.Context(), c.x, 30, numeral.Cut)
		got, err := numeral.Digits(t.Context(), evaltest.Parse(t, text), 30, numeral.Cut)
		if err != nil || got != want || len(text) > c.longest {
			t.Errorf("%s: %d bytes read back as %v, %v, want %v", name, len(text), got, err, want)
		}
	}
}

func TestText(t *testing.T) {
	for _, text := range []string{"pi*e*euler", "pi*(e*euler)", "pi/e/euler", "1-2*(pi+e)/3", "pi-e", "2^(1/3)*pi", "(pi*e)^(-2)", "pi+(1+sqrt(5))/2", "pi-sqrt(2)",
		"sqrt(pi)", "e-1", "1+e", "-1-e", "pi+e-1", "2*(pi+e)/3-1/2", "1/(sqrt(e)-1)", "e/pi^2", "(1+pi^2)^3", "sqrt(1+pi)/e", "3/(4*pi^2)", "1-1/(2*(pi+e))",
	} {
		if got := evaltest.Parse(t, text).Text(t.Context()); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
}
