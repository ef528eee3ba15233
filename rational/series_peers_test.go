//go:build peers

package rational_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// randomSeries returns an expression that is 0 at x = 0, has a rational series, and means the
// same to PARI.
func randomSeries(r *rand.Rand, depth int) string {
	if depth == 0 {
		return fmt.Sprintf("(%d/%d*x^%d%+d*x^3)", 1+r.IntN(4), 1+r.IntN(3), 1+r.IntN(2), r.IntN(5)-2)
	}
	forms := strings.Fields(`sin(U) tan(U) asin(U) atan(U) sinh(U) tanh(U) log(1+U) lambertw(U) besselj(2,U) besseli(1,U)
		(exp(U)-1) (cos(U)-1) (cosh(U)-1) (sqrt(4+U)-2) ((1+U)^(-2/3)-1) ((1+U)^V-1) (agm(1,1+U)-1)
		(U+V) (U-V) (U*V) (U/(3+V)) ((sin(U)-U)/x^2) (U*V/x)`)
	form := forms[r.IntN(len(forms))]
	return strings.NewReplacer("U", randomSeries(r, depth-1), "V", randomSeries(r, r.IntN(depth))).Replace(form)
}

func TestRandomSeriesAgainstPARI(t *testing.T) {
	const cases, l, m = 1000, 6, 5
	r := rand.New(rand.NewPCG(3, 4))
	// PARI leaves a factor out of the series of a Bessel function. A pair with Q·f − P a
	// multiple of xⁿ is in the kernel of m equations.
	script := fmt.Sprintf(`l = %d; m = %d;
		J(n, u) = (u/2)^n/n!*besselj(n, u);
		K(n, u) = (u/2)^n/n!*besseli(n, u);
		approximant(c) = my(q = Polrev(matker(matrix(m, m+1, i, j, c[l+i-j+2]))[,1], 't)); (q*Polrev(c, 't) %% 't^(l+1))/q;
		check(f, c, g) = print(vector(l+m+1, k, polcoef(f, k-1)) == c && approximant(c) == g);
		x = 't + O('t^40);
`, l, m)
	inPARI := strings.NewReplacer("besselj", "J", "besseli", "K")
	var texts []string
	for range cases {
		text := randomSeries(r, 1+r.IntN(3))
		series, err := rational.Series(t.Context(), text, l+m+1)
		p, padeErr := rational.Pade(t.Context(), series, l, m)
		if err != nil || padeErr != nil {
			t.Fatalf("%s: %v", text, errors.Join(err, padeErr))
		}
		list := strings.ReplaceAll(fmt.Sprint(series), " ", ",")
		script += fmt.Sprintf("check(%s, %s, %s)\n", inPARI.Replace(text), list, p.Function.Text("t"))
		texts = append(texts, text)
	}
	for i, line := range gp(t, cases, script) {
		if line != "1" {
			t.Errorf("%s: PARI says %s", texts[i], line)
		}
	}
}
