//go:build peers

package rational_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// checkPrinted requires that text, as an argument and as a file, is within a relative
// 10^−digits of the plain decimal want.
func checkPrinted(t *testing.T, text, want string, digits int) {
	t.Helper()
	fromFile, _ := rational.Parser{}.Read(t.Context(), strings.NewReader(text+"\n"))
	fromText, _ := rational.Parse(text)
	for _, x := range []rational.Number{fromText, fromFile} {
		miss := x.Div(parse(t, want)).Sub(rational.FromInt64(1))
		order, err := miss.Mul(miss).Cmp(t.Context(), parse(t, fmt.Sprint("1e-", 2*digits)))
		if err != nil || order > 0 {
			t.Errorf("%s reads as %v, %v, want %s", text, x, err, want)
		}
	}
}

func TestWhatPARIPrints(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	var script string
	var wants []string
	for range 200 {
		want := fmt.Sprintf("%d/%d*10^%d", r.IntN(2e6)*2-1999999, 1+r.IntN(1e6), r.IntN(160)-80)
		for _, form := range []string{"x", "x*1.", "contfrac(x)", "contfrac(x)~", `strprintf("%.30E", x)`, "strtex(x)", "strtex(x*1.)"} {
			script += fmt.Sprintf("x = %s; print(%s)\n", want, form)
			wants = append(wants, want)
		}
	}
	for i, line := range gp(t, len(wants), script) {
		checkPrinted(t, line, wants[i], 28)
		checkPrinted(t, fmt.Sprintf("%%%d = %s", i, line), wants[i], 28)
	}
}

// printers writes a line of JSON for each spelling: the text, its value, and how many
// digits of that it holds.
const printers = `
import decimal, fractions, json, random
import mpmath
from sympy import *
random.seed(9)

def leaf():
    if random.random() < 0.3:
        return random.choice([pi, E, GoldenRatio, EulerGamma, Catalan, zeta(3)])
    return Rational(random.randint(1, 40), random.randint(1, 9))

def tree(depth):
    if depth == 0:
        return leaf()
    x, y = tree(depth - 1), tree(random.randrange(depth))
    return random.choice([x + y, x - y, x*y, x/y, x**2, (x**2)**Rational(1, 3), sqrt(x**2 + 1), log(x**2 + 2), exp(1/(1 + x**2)), sin(x), atan(x)])

def show(text, x, digits):
    print(json.dumps([str(text), str(x.evalf(45)), str(digits)]))

for _ in range(250):
    x = tree(random.randint(1, 3))
    if not x.evalf().is_real or abs(x.evalf()) < 1e-6 or x.has(Abs):
        continue
    for text in str(x), '$%s$' % latex(x), mathematica_code(x):
        show(text, x, 40)
    x *= Integer(10)**random.randint(-40, 40)
    mpmath.mp.dps = 30
    real, exact = mpmath.mpf(x.evalf(35)), fractions.Fraction(float(x))
    for text in x.evalf(30), latex(x.evalf(30)), srepr(x.evalf(30)), real, repr(real), repr(decimal.Decimal(str(real))):
        show(text, x, 28)
    for text in float(x), repr(exact), exact, float(x).hex():
        show(text, x, 15)
for _ in range(30):
    p, q, d = random.randint(-9, 9), random.randint(1, 5), random.choice([2, 3, 7, 13, 19])
    terms = continued_fraction_periodic(p, q, d)
    for text in terms, latex(terms):
        show(text, (p + sqrt(d))/q, 40)
`

func TestWhatSymPyAndMpmathPrint(t *testing.T) {
	out, err := exec.Command("/usr/bin/python3", "-c", printers).CombinedOutput() // the one that Debian's packages serve
	if err != nil || strings.Count(string(out), "\n") < 2000 {
		t.Fatalf("%v: %.2000s", err, out[max(len(out)-2000, 0):])
	}
	for line := range strings.Lines(string(out)) {
		var printed [3]string
		if err := json.Unmarshal([]byte(line), &printed); err != nil {
			t.Fatal(err)
		}
		checkPrinted(t, printed[0], printed[1], int(integer(t, printed[2]).Int64()))
	}
}
