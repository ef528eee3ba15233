//go:build peers

package rational_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// gammaArgument returns an argument that is not whole: a fraction, short or long, an
// irrational, or a number very near an integer, where the poles and the zeros are.
func gammaArgument(r *rand.Rand) string {
	whole := r.IntN(2<<r.IntN(8)) * (1 - 2*r.IntN(2))
	sign := []string{"+", "-"}[r.IntN(2)]
	switch r.IntN(5) {
	case 0:
		q := 2 + r.IntN(12)
		return fmt.Sprintf("(%d+%d/%d)", whole, 1+r.IntN(q-1), q)
	case 1:
		return fmt.Sprintf("(%d+%d/(10^%d+1))", whole, 1+r.IntN(1000), 3+r.IntN(20))
	case 2:
		return fmt.Sprintf("(%d%s1/10^%d)", whole, sign, 1+r.IntN(40))
	case 3:
		return fmt.Sprintf("(%d%sPi/10^%d)", whole, sign, r.IntN(40))
	}
	return fmt.Sprintf("(%d+sin(%d))", whole, 1+r.IntN(1000))
}

func TestGammaFamilyAgainstPARI(t *testing.T) {
	const digits = 30
	r := rand.New(rand.NewPCG(15, 3))
	var texts []string
	for range 1000 {
		texts = append(texts, "gamma"+gammaArgument(r), "zeta"+gammaArgument(r))
	}
	for range 100 {
		texts = append(texts,
			fmt.Sprintf("gamma(%d+%s)", r.IntN(2_000_000)-1_000_000, gammaArgument(r)),
			fmt.Sprintf("zeta(%d)", 2+r.IntN(300)),
			fmt.Sprintf("zeta(%d)", -1-2*r.IntN(300)),
			fmt.Sprintf("binomial(%s, %d)", gammaArgument(r), r.IntN(20)),
			fmt.Sprintf("binomial(%d, %d)", -1-r.IntN(500), r.IntN(500)))
	}
	var script strings.Builder
	script.WriteString("default(realprecision, 100);\n")
	for _, text := range texts {
		value, err := parse(t, text).Round(t.Context(), digits)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		fmt.Fprintf(&script, "print(abs(%s/(%s) - 1) < 1e-%d)\n", text, value, digits-1)
	}
	for i, line := range gp(t, len(texts), script.String()) {
		if line != "1" {
			t.Errorf("%s: PARI disagrees", texts[i])
		}
	}
}

func TestLongGammaExpansionsAgainstPARI(t *testing.T) {
	const terms = 2000
	texts := []string{"gamma(1/3)", "gamma(3/4)", "gamma(1/6)", "gamma(2/7)", "gamma(Pi)", "zeta(5)", "zeta(7)", "zeta(101)", "zeta(1/2)", "zeta(-Pi)"}
	script := "default(realprecision, 2600);\n"
	for _, text := range texts {
		script += fmt.Sprintf("print(contfrac(%s)[1..%d])\n", text, terms)
	}
	for i, want := range gp(t, len(texts), script) {
		e, err := parse(t, texts[i]).Expand(t.Context(), terms)
		if err != nil || "["+string(e.AppendTerms(nil, 0, e.Len(), ", "))+"]" != want {
			t.Errorf("%s differs: %v", texts[i], err)
		}
	}
}
