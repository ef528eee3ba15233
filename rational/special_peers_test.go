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

// specialJudge reads lines of a count of digits, an expression and a decimal. It prints 1
// for each decimal that is within a unit of its last place. Numbers in the expression are
// read at the working precision, which is well above what any case cancels.
const specialJudge = `
from mpmath import *
import mpmath, re, sys
besseli = lambda n, x: mpmath.besseli(abs(n) if isint(n) else n, x) # it takes a limit for a negative order, and may fail
hyper = lambda a, b, x: mpmath.hyper(a, b, x, maxterms=10**6)
round = nint
for line in sys.stdin:
    digits, text, got = line.strip().split(";")
    mp.dps = int(digits) + 130
    want = eval(re.sub(r"[0-9][0-9.]*(e-?[0-9]+)?", r"mpf('\g<0>')", text))
    print(int(abs(mpf(got)/want - 1) < mpf(10)**(1 - int(digits))))
`

// specialArgument returns a positive number from about 10^least to 10^most: a fraction, a
// long decimal, a surd or a formula.
func specialArgument(r *rand.Rand, least, most int) string {
	scale := least + r.IntN(most-least)
	p, q := 1000+r.IntN(9000), 900+r.IntN(100)
	forms := []string{
		fmt.Sprintf("%d/%d", p, q),
		fmt.Sprintf("%d.%d%d", 1+r.IntN(9), r.Uint64(), r.Uint64()),
		fmt.Sprintf("sqrt(%d/%d)", 10*p, q),
		fmt.Sprintf("log(%d)", 3+r.IntN(20000)),
	}
	return fmt.Sprintf("%s*1e%d", forms[r.IntN(len(forms))], scale)
}

func specialCases(r *rand.Rand) []string {
	sign := func() string { return []string{"", "-"}[r.IntN(2)] }
	order := func() int { return (1 - 2*r.IntN(2)) * r.IntN([]int{3, 12, 200}[r.IntN(3)]) }
	beside := func() string { return specialArgument(r, -60, -1) }
	// Each is a zero of Jₙ, cut after 40 digits.
	zeros := []string{
		"besselj(0, 2.404825557695772768621631879326454643124", "besselj(1, 3.831705970207512315614435886308160766564",
		"besselj(0, 5.520078110286310649596604112813027425221", "besselj(2, 5.135622301840682556301401690137765456973",
	}
	return []string{
		fmt.Sprintf("agm(%s, %s)", specialArgument(r, -3, 3), specialArgument(r, -300, 300)),
		fmt.Sprintf("agm(1, 1+%s)-1", beside()),
		fmt.Sprintf("erf(%s%s)", sign(), specialArgument(r, -2, 2)),
		fmt.Sprintf("erf(%s%s)", sign(), beside()),
		fmt.Sprintf("erfc(%s%s)", sign(), specialArgument(r, -2, 1)),
		fmt.Sprintf("erfc(%s)", specialArgument(r, 0, 4)),
		fmt.Sprintf("lambertw(%s)", specialArgument(r, -20, 40)),
		fmt.Sprintf("lambertw(-%s, %d)", specialArgument(r, -20, -1), -r.IntN(2)),
		fmt.Sprintf("lambertw(-1/e+%s, %d)+1", beside(), -r.IntN(2)),
		fmt.Sprintf("besselj(%d, %s%s)", order(), sign(), specialArgument(r, -2, 3)),
		fmt.Sprintf("besselj(%d, %s%s)", order(), sign(), specialArgument(r, 5, 35)),
		fmt.Sprintf("%s+%s)", zeros[r.IntN(len(zeros))], beside()),
		fmt.Sprintf("besseli(%d, %s%s)", order(), sign(), specialArgument(r, -2, 3)),
		fmt.Sprintf("besseli(%d, %s)", order(), specialArgument(r, 5, 8)),
	}
}

// hypergeometricCases has hyper, the functions that are made of it, and round.
func hypergeometricCases(r *rand.Rand) []string {
	sign := func() string { return []string{"", "-"}[r.IntN(2)] }
	fraction := func() string { // never whole
		den := 2 + r.IntN([]int{1, 6, 1000}[r.IntN(3)])
		return fmt.Sprintf("%s%d/%d", sign(), den*r.IntN([]int{2, 6, 60}[r.IntN(3)])+1+r.IntN(den-1), den)
	}
	list := func(count int) string {
		parameters := make([]string, count)
		for i := range parameters {
			parameters[i] = []string{fraction(), fraction(), fmt.Sprint(1 + r.IntN(9))}[r.IntN(3)]
		}
		return strings.Join(parameters, ", ")
	}
	q := r.IntN(4)
	return []string{
		fmt.Sprintf("hyper([%s], [%s], %s%s)", list(r.IntN(q+1)), list(q), sign(), specialArgument(r, -3, 3)),
		fmt.Sprintf("hyper([%s], [%s], %s%s/2)", list(q+1), list(q), sign(), specialArgument(r, -2, 0)),
		fmt.Sprintf("hyper([%s], [%s], %s(1-%s))", list(2), list(1), sign(), specialArgument(r, -3, -1)),
		fmt.Sprintf("hyper([-%d, %s], [%s], %s%s)", r.IntN(60), list(1+r.IntN(3)), list(q), sign(), specialArgument(r, -2, 2)),
		fmt.Sprintf("expint(%d, %s)", r.IntN(40)-8, specialArgument(r, -4, 4)),
		fmt.Sprintf("expint(%s, %s)", fraction(), specialArgument(r, -4, 4)),
		fmt.Sprintf("ellipk(1-%s)", specialArgument(r, -40, 40)),
		fmt.Sprintf("ellipe(1-%s)", specialArgument(r, -40, 40)),
		fmt.Sprintf("besselj(%s, %s)", fraction(), specialArgument(r, -2, 4)),
		fmt.Sprintf("besselj(%s, %s)", fraction(), specialArgument(r, 4, 35)),
		fmt.Sprintf("besseli(%s, %s)", fraction(), specialArgument(r, -2, 6)),
		fmt.Sprintf("round(%s%s*pi)", sign(), specialArgument(r, 0, 20)),
	}
}

func TestSpecialFunctionsAgainstMpmath(t *testing.T) {
	const rounds = 350
	r := rand.New(rand.NewPCG(15, 16))
	var lines []string
	for range rounds {
		for _, text := range append(specialCases(r), hypergeometricCases(r)...) {
			digits := 10 + r.IntN(70)
			x, err := rational.Parse(text)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			got, err := x.Round(t.Context(), digits)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			lines = append(lines, fmt.Sprintf("%d;%s;%s", digits, text, got))
		}
	}
	cmd := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", specialJudge)
	cmd.Stdin = strings.NewReader(strings.Join(lines, "\n"))
	out, err := cmd.CombinedOutput()
	verdicts := strings.Fields(string(out))
	if err != nil || len(verdicts) != len(lines) {
		t.Fatalf("mpmath gave %d answers to %d questions: %v\n%s", len(verdicts), len(lines), err, out[max(len(out)-900, 0):])
	}
	for i, verdict := range verdicts {
		if verdict != "1" {
			t.Errorf("mpmath disagrees with %s", lines[i])
		}
	}
}

func TestLongSpecialValuesAgainstPARI(t *testing.T) {
	const terms = 4000
	texts := []string{
		"agm(1, sqrt(2))", "lambertw(1)", "lambertw(-1/3, -1)", "erfc(1/3)", "erfc(Pi)", "erfc(12*Pi)*exp(1400)",
		"besselj(0, 1)", "besselj(3, Pi)", "besselj(5, 30001/3)", "besseli(2, sqrt(3))", "besseli(1, 4000*Pi)/exp(12560)",
		"hypergeom([1/3, -22/3], [-7/2], -9/10)", "hypergeom([1/3], [2, 5/4], -100*Pi)", "besselj(1/3, 2)", "besseli(-7/2, Pi)",
	}
	script := "default(realprecision, 4600);\n"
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
