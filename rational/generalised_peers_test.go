//go:build peers

package rational_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// namedFractions are those of Lambert, Gauss, Apéry, Euler, Stieltjes and Ramanujan, and
// some of the kinds that the Ramanujan Machine finds, with their values for mpmath.
var namedFractions = [][2]string{
	{"1, -1, 2n+1", "cot(1)"},
	{"1, -100, 2n+1", "10*cot(10)"},
	{"1, 1/9, 2n+1", "coth(1/F(3))/3"},
	{"1, n^2, 2n+1", "4/pi"},
	{"1, 10^4*n^2, 2n+1", "100/atan(100)"},
	{"1, -9999/10000*n^2, 2n+1", "sqrt(9999)/100/atanh(sqrt(9999)/100)"},
	{"5, -n^6, 34n^3+51n^2+27n+5", "6/zeta(3)"},
	{"3, n^4, 11n^2+11n+3", "30/pi**2"},
	{"1, (2n-1)^2, 2", "4/pi"},
	{"3, (2n-1)^2, 6", "pi"},
	{"1, n^2, 1", "1/log(2)"},
	{"1, n*(n+1), 1", "2/(pi-2)"},
	{"1, n, 1", "1/(sqrt(pi*e/2)*erfc(1/sqrt(2)))"},
	{"2, -n^2, 2n+2", "1/(e*e1(1))"},
	{"1, -n^4, 2n^2+2n+1", "6/pi**2"},
	{"1, -n^6, 2n^3+3n^2+3n+1", "1/zeta(3)"},
	{"1, -n^10, n^5+(n+1)^5", "1/zeta(5)"},
	{"1, (2n-1)^4, 8n", "1/catalan"},
	{"1, n^4, 2n+1", "12/pi**2"},
	{"3, -n, n+3", "e"},
	{"4, -n, n+4", "e/(e-2)"},
	{"2, -n, n+2", "e/(e-1)"},
	{"1, n, n+1", "1/(e-2)"},
	{"0, n, n", "1/(e-1)"},
	{"1, 2n, 2n+1", "1/(sqrt(e)-1)"},
	{"3, -n*(2n-1), 3n+3", "4/(3*pi-8)"},
	{"1, -n*(2n-1), 3n+1", "2/pi"},
	{"2, -n*(2n-1), 3n+2", "2/(pi-2)"},
	{"0, -n*(2n-3), 3n", "2/(pi+2)"},
	{"2, -2n^2, 3n+2", "1/log(2)"},
	{"3, -n^2, 6n+3", "2/log(2)"},
	{"1, n^3-2n^4, 3n^2+3n+1", "8/pi**2"},
	{"1, 3n^3-2n^4, 3n^2+3n+1", "16/(4+pi**2)"},
	{"2, 8n^4, 7n^2+7n+2", "24/pi**2"},
	{"2, -2n^3*(2n-1), 5n^2+6n+2", "18/pi**2"},
	{"1, -2n^4, 3n^2+3n+1", "1/(2*catalan)"},
	{"1, -n^6, (2n+1)*(3n^2+3n+1)", "8/(7*zeta(3))"},
	{"2, -16n^6, (2n+1)*(5n^2+5n+2)", "12/(7*zeta(3))"},
	{"2, 2n^5*(2n-1), 2+n*(2+n)*(4+3n)", "5/(2*zeta(3))"},
	{"5, -n^6, (2n+1)*(n^2+n+5)", "1/(zeta(3)-1)"},
	{"3, -n^8, n^4+(n+1)^4+2*(n^2+(n+1)^2)", "-1/(zeta(4)+4*zeta(2)-8)"},
	{"7, -n^10, n^5+(n+1)^5+6*(n^3+(n+1)^3)", "2/(2*zeta(5)+6*zeta(3)-9)"},
}

// drawnFractions returns members of families whose values are known, of every pace.
func drawnFractions(r *rand.Rand) (list [][2]string) {
	for range 15 {
		p, q := 1+r.IntN(40), 1+r.IntN(9)
		family := func(elements, value string) {
			list = append(list, [2]string{
				strings.ReplaceAll(elements, "X", fmt.Sprintf("(%d/%d)", p, q)),
				strings.ReplaceAll(value, "X", fmt.Sprintf("(F(%d)/%d)", p, q)),
			})
		}
		family("X, (2n-1)^2, 2*X", "4*(gamma((X+3)/4)/gamma((X+1)/4))**2")
		family("X^2, -(n-1+X)^4, (n-1+X)^2+(n+X)^2", "1/zeta(2,X)")
		family("-X^3, -(n-1+X)^6, -(n-1+X)^3-(n+X)^3", "-1/zeta(3,X)")
		family("X+1, -n^2, 2n+1+X", "1/(exp(X)*e1(X))")
		family("X*pi, (2n-1)^2, 2*X*pi", "4*(gamma((X*pi+3)/4)/gamma((X*pi+1)/4))**2")
		family("1, -X*pi, 2n+1", "sqrt(X*pi)*cot(sqrt(X*pi))")
		family("1, X^2*n^2/(4n^2-1), 1", "X/atan(X)")
		family("1, X*ceil(n/2)^2, n+1", "X/log(1+X)")
		family("1, X*ceil(n/2), 1", "X/(exp(1/X)*e1(1/X))")
		family("1, X*(-1)^n, 2+mod(n+1,2)*(n-1)", "X/(exp(X)-1)")
		family("1, exp(-X*n), 1", "(lambda q: qp(q**2,q**5)*qp(q**3,q**5)/qp(q,q**5)/qp(q**4,q**5))(exp(-X))")
		family("X, n, X", "1/(sqrt(pi/2)*exp(X**2/2)*erfc(X/sqrt(2)))")
		family("-1/7-X, -100, n-1/7-X", "10*besselj(-8/F(7)-X,20)/besselj(-1/F(7)-X,20)")
	}
	return list
}

func TestGeneralisedFractionsAgainstMpmath(t *testing.T) {
	fractions := append(drawnFractions(rand.New(rand.NewPCG(15, 1))), namedFractions...)
	script := "from mpmath import *\nmp.dps = 130\nF = mpf\n"
	for _, f := range fractions {
		script += fmt.Sprintf("print(nstr(+(%s), 120))\n", f[1])
	}
	python := exec.Command("/usr/bin/python3")
	python.Stdin = strings.NewReader(script)
	out, err := python.CombinedOutput()
	values := strings.Fields(string(out))
	if err != nil || len(values) != len(fractions) {
		t.Fatalf("mpmath gave %d values for %d fractions: %v\n%.500s", len(values), len(fractions), err, out)
	}
	for i, f := range fractions {
		miss, err := rational.Parse(fmt.Sprintf("(gcf(%s)/(%s) - 1)^2 - 1e-200", f[0], values[i]))
		if err != nil {
			t.Fatalf("gcf(%s): %v", f[0], err)
		}
		sign, err := miss.Sign(t.Context())
		if err != nil || sign >= 0 {
			t.Errorf("gcf(%s) is not %s to 100 digits: %v", f[0], f[1], err)
		}
	}
}
