package rational_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/rational"
)

func parse(t testing.TB, text string) rational.Number {
	t.Helper()
	x, err := rational.Parse(text)
	if err != nil {
		t.Fatalf("Parse(%q): %v", text, err)
	}
	return x
}

func integer(t testing.TB, text string) *big.Int {
	t.Helper()
	f, _ := parse(t, text).Fraction()
	return f.Num()
}

func TestWholeExpansions(t *testing.T) {
	for text, want := range map[string]string{
		"1229/321": "[3; 1, 4, 1, 5, 9]", "-16/7": "[-3; 1, 2, 2]", "89/55": "[1; 1, 1, 1, 1, 1, 1, 1, 2]",
		"365.2421875": "[365; 4, 7, 1, 3]", "0": "[0]", "1": "[1]", "[3; 7, 15, 1]": "[3; 7, 16]",
		"sqrt(13)": "[3; (1, 1, 1, 1, 6)]", "sqrt(19)": "[4; (2, 1, 3, 1, 2, 8)]", "phi": "[(1)]", "phi^2": "[2; (1)]",
		"(-5+sqrt(17))/4": "[-1; (1, 3, 1)]", "1/(1+sqrt(2))": "[0; (2)]", "sqrt(9/4)": "[1; 2]", "-sqrt(2)": "[-2; 1, 1, (2)]",
		"3.14159...": "[3; 7, ...]", "3.14159265...": "[3; 7, 15, 1, ...]", "2.5+-0.01": "[2; ...]", "[3; 7, 15, 1, ...]": "[3; 7, 15, 1, ...]",
	} {
		e, err := parse(t, text).ExpandAll(t.Context())
		if e.String() != want || errors.Is(err, rational.ErrInexact) == e.Complete() {
			t.Errorf("%s = %v, %v, want %s", text, e, err, want)
		}
	}
}

func TestFirstTerms(t *testing.T) {
	for text, want := range map[string]string{
		"pi":                   "[3; 7, 15, 1, ...]",
		"e":                    "[2; 1, 2, 1, 1, 4, 1, 1, 6, 1, 1, 8, ...]",
		"log(2)":               "[0; 1, 2, 3, 1, 6, 3, 1, 1, 2, 1, ...]",
		"2^(1/3)":              "[1; 3, 1, 5, 1, 1, 4, 1, 1, 8, ...]",
		"tan(1)":               "[1; 1, 1, 3, 1, 5, 1, 7, ...]",
		"euler":                "[0; 1, 1, 2, 1, 2, 1, 4, 3, 13, ...]",
		"catalan":              "[0; 1, 10, 1, 8, 1, 88, ...]",
		"zeta(3)":              "[1; 4, 1, 18, 1, 1, 1, 4, ...]",
		"exp(pi*sqrt(163))":    "[262537412640768743; 1, 1333462407511, 1, 8, ...]",
		"sin(10^22)":           "[-1; 6, 1, 3, 3, 1, 2, 23, ...]",
		"root(x^3-8*x-10)":     "[3; 3, 7, 4, 2, 30, 1, 8, 3, 1, 1, 1, 9, 2, 2, 1, 3, 22986, ...]",
		"4/gcf(1, n^2, 2*n+1)": "[3; 7, 15, 1, 292, 1, 1, 1, 2, ...]",
		"(1+1e-5000)^1e5000":   "[2; 1, 2, 1, 1, 4, ...]",
		"(1+1e-12)^1e12":       "[2; 1, 2, 1, 1, 4, 1, 1, 6, ...]",
		"sqrt(10^60+7)":        "[1000000000000000000000000000000; 285714285714285714285714285714, 3, 2, ...]",
	} {
		if e, err := parse(t, text).Expand(t.Context(), strings.Count(want, " ")); e.String() != want || err != nil {
			t.Errorf("%s = %v, %v, want %s", text, e, err, want)
		}
	}
}

func TestAMillionTermsOfPi(t *testing.T) {
	e, err := rational.Pi().Expand(t.Context(), 1e6)
	if err != nil {
		t.Fatal(err)
	}
	for n, want := range map[int]string{
		1e3: "c9008cb15a32df310aa5d65540d6db13a14db0ecefb8eb94eb2b0c83d78cddee",
		1e6: "8d3205d6e18fa69ae15c2a9221315fa876647266cf7b9359aba246765bfd079c",
	} {
		if got := fmt.Sprintf("%x", sha256.Sum256(append(e.AppendTerms(nil, 0, n, "\n"), '\n'))); got != want {
			t.Errorf("the first %d terms hash to %s", n, got)
		}
	}
	s, err := e.Stats(t.Context())
	if want := []int{0, 1, 2, 4, 307, 431, 28421, 156381, 267313, 453293}; err != nil || !cmp.Equal(s.Records, want) || e.Term(453293).Int64() != 12996958 {
		t.Errorf("records at %v, %v", s.Records, err)
	}
	if err := rational.Pi().Verify(t.Context(), e); err != nil {
		t.Error(err)
	}
	n := 0
	for a, err := range rational.Pi().Terms(t.Context()) {
		if err != nil || a.Cmp(e.Term(n)) != 0 {
			t.Fatalf("lazy term %d is %v, %v", n, a, err)
		}
		n++
		if n == 300_000 {
			break
		}
	}
}

// Euler's pattern and the series for exp are independent of each other.
func TestPatternOfE(t *testing.T) {
	pattern, _ := rational.E().Expand(t.Context(), 20_000)
	computed, err := parse(t, "sinh(1)+cosh(1)").Expand(t.Context(), 20_000)
	if err != nil || computed.String() != pattern.String() {
		t.Errorf("they differ: %v", err)
	}
}

func TestExactValues(t *testing.T) {
	for want, texts := range map[string][]string{
		"4":             {"sqrt(2)*sqrt(8)", "2**2", "2²", "8^(2/3)", "exp(log(4))", "log2(16)", "log(81)/log(3)", "(pi+4)-pi", "0b100", "R3"},
		"-4":            {"-2^2", "−4", "cbrt(-64)", "(-8)^(1/3)*2"},
		"0":             {"sqrt(5+2*sqrt(6))-sqrt(3)-sqrt(2)", "sin(pi)", "log(1)", "e-exp(1)", "acos(1)", "sinh(0)", "root(x^3-x, 2)", "0*3.14...", "0^pi"},
		"1":             {"exp(0)", "cbrt(2+sqrt(5))+cbrt(2-sqrt(5))", "4atan(1)/Pi", "tan(π/4)", "ln(E)", "I", "cosh(0)", "sqrt(pi)^2/pi", "8cos(pi/9)cos(2pi/9)cos(4pi/9)"},
		"1/2":           {"sin(pi/6)", "cos(pi/3)", "50%", "½", ".5", "0,5", "5e-1", "0.4(9)", "asin(1)/pi", "log10(sqrt(10))", "2^-1", "1÷2"},
		"512":           {"2^3^2", "0x200", "5_12", "2×256"},
		"12":            {"0x1.8p3", "3(4)", "(3)(4)"},
		"7/4":           {"1 3/4", "1¾", "[1; 1, 3]", "[1,1,3]", "negative[2; 4]", "nearest[2; -4]", `1 + \cfrac{1}{1 + \cfrac{1}{3}}`},
		"-7/4":          {"-1 3/4"},
		"1/6":           {"0.1(6)"},
		"157/50":        {"3,14", "3.1 4"},
		"1000000":       {"1,000,000", "1 000 000", "1e6", "1'000'000"},
		"sqrt(2)":       {"√2", "[1; (2)]", "sqrt(5+2*sqrt(6))-sqrt(3)", "root(x^4-4, -1)", "2cos(pi/4)", "4^(1/4)", `[1; \overline{2}]`, "gcf(1, 1, 2)"},
		"(1+sqrt(5))/2": {"φ", "PHI", "[(1)]", "2cos(pi/5)", "root(x^2-x-1, 2)", "sqrt(1+phi)"},
		"2*pi":          {"2pi", "2 π", "pi+pi", "12asin(1/2)"},
		"sqrt(6)":       {"sqrt(2)*sqrt(3)"},
		"5/3":           {"gcf(1, 3-n, 2n)-gcf(1, 3-n, 2n)+5/3", "gcf(1, 4-2n, 3)"},
	} {
		for _, text := range texts {
			if got := parse(t, text).String(); got != want {
				t.Errorf("%s = %s, want %s", text, got, want)
			}
		}
	}
}

func TestNearlyRational(t *testing.T) {
	for text, digits := range map[string]int{"1+exp(-1000)": 435, "1+exp(-200000)": 86859, "sqrt(10^600+1)*cbrt(2)^3/2": 301, "exp(1e-500)": 500} {
		if e, err := parse(t, text).Expand(t.Context(), 5); err != nil || len(e.Term(1).String()) != digits {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestUndecided(t *testing.T) {
	e, err := parse(t, "(sin(1)^2+cos(1)^2)*22/7").Expand(t.Context(), 1e7)
	if e.String() != "[3; ...]" || !errors.Is(err, rational.ErrUndecided) || !strings.Contains(err.Error(), "seems to equal 22/7") {
		t.Errorf("got %v, %v", e, err)
	}
	// This is 1 + 2⁻⁴⁰⁰⁰⁰⁰, which only a higher limit can tell from 1.
	near := rational.FromFunc(func(_ context.Context, bits int) (*big.Int, error) {
		n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		return n.Add(n, new(big.Int).Rsh(n, 400_000)), nil
	})
	if _, err := near.Floor(t.Context()); !errors.Is(err, rational.ErrUndecided) {
		t.Errorf("by default: %v", err)
	}
	if n, err := near.Floor(rational.WithLimits(t.Context(), rational.Limits{Precision: 1 << 19})); err != nil || n.Int64() != 1 {
		t.Errorf("with a higher limit: %v, %v", n, err)
	}
}

func TestBadText(t *testing.T) {
	for _, c := range []struct {
		text   string
		column int
		kind   error
		says   string
	}{
		{"1/0", 2, rational.ErrInvalid, "division by zero"},
		{"1+sqrt(-2)", 3, rational.ErrInvalid, "negative"},
		{"π*pii", 3, rational.ErrInvalid, "did you mean"},
		{"", 1, rational.ErrInvalid, "ends"},
		{"(1+2", 5, rational.ErrInvalid, `")"`},
		{"1,000", 2, rational.ErrInvalid, "ambiguous"},
		{"1/2pi", 4, rational.ErrInvalid, "unclear"},
		{"sin(8,2)", 1, rational.ErrInvalid, "one number"},
		{"[3; 0, 2]", 5, rational.ErrInvalid, "at least 1"},
		{"negative[3; 1]", 13, rational.ErrInvalid, "at least 2"},
		{"asin(2)", 1, rational.ErrInvalid, "-1 to 1"},
		{"tan(pi/2)", 1, rational.ErrInvalid, "infinite"},
		{"root(x^2-2)", 1, rational.ErrInvalid, "2 real roots"},
		{"1/(sqrt(2)*sqrt(3)-sqrt(6))", 2, rational.ErrInvalid, "division by zero"},
		{"1/(sin(1)^2+cos(1)^2-1)", 2, rational.ErrUndecided, "seems to equal 0"},
		{"1/0.0...", 2, rational.ErrInexact, "ran out"},
		{"10^10^10", 3, rational.ErrTooLarge, "limit"},
		{"1e999999999999", 1, rational.ErrTooLarge, "limit"},
		{"exp(exp(100))", 1, rational.ErrTooLarge, "limit"},
		{"root(x^1000-2)", 7, rational.ErrTooLarge, "degree"},
		{strings.Repeat("(", 50_000) + "1", 1001, rational.ErrTooLarge, "nests"},
		{strings.Repeat("1+", 50_000) + "1", 40_005, rational.ErrTooLarge, "operations"},
	} {
		x, err := rational.Parse(c.text)
		at, placed := errors.AsType[*rational.ParseError](err)
		if !placed || at.Column != c.column || !errors.Is(x.Err(), c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("Parse(%.30q): %v", c.text, err)
		}
	}
}

func TestDigits(t *testing.T) {
	for _, c := range []struct{ text, cut, rounded string }{
		{"pi", "3.1415...", "3.1416"}, {"-2/3", "-0.66666...", "-0.66667"}, {"1/4", "0.25", "0.25"}, {"0", "0", "0"},
		{"99999.6", "99999...", "1.0000e5"}, {"1e30", "1e30", "1e30"}, {"1200", "1200", "1200"}, {"0.999995", "0.99999...", "1.0000"},
		{"sqrt(2)-239/169", "1.2378e-5...", "1.2379e-5"}, {"exp(-1000)", "5.0759e-435...", "5.0760e-435"}, {"3.14159...", "3.141...", "3.1416"},
	} {
		cut, _ := parse(t, c.text).Digits(t.Context(), 5)
		if rounded, err := parse(t, c.text).Round(t.Context(), 5); cut != c.cut || rounded != c.rounded || err != nil {
			t.Errorf("%s is cut to %s and rounded to %s, %v", c.text, cut, rounded, err)
		}
	}
}

func TestPellSolutions(t *testing.T) {
	for equation, want := range map[[2]int64]string{
		{13, 1}: "[{649 180}]", {13, -1}: "[{18 5}]", {61, 1}: "[{1766319049 226153980}]", {34, -1}: "[]", {16, 1}: "[]",
		{13, 27}: "[{12 3} {40 11} {220 61} {768 213}]", {5, 4}: "[{3 1} {7 3} {18 8}]", {16, 33}: "[{7 1} {17 4}]",
	} {
		s, err := rational.PellEquation{D: big.NewInt(equation[0]), N: big.NewInt(equation[1])}.Solve(t.Context())
		if got := fmt.Sprint(s.Classes()); got != want || errors.Is(err, rational.ErrNoSolution) != (want == "[]") {
			t.Errorf("%v: %s, %v", equation, got, err)
		}
	}
	for d, want := range map[int64]string{
		410286423278424: "103273 37653445023472058840 84777023371728320049",
		100000000000031: "3246579 11171896767762457407 82547075327330420880",
	} {
		s, err := rational.Pell(t.Context(), big.NewInt(d))
		if x := rational.FormatInt(s.X); err != nil || fmt.Sprint(len(x), " ", x[:20], " ", x[len(x)-20:]) != want {
			t.Errorf("D = %d: %v", d, err)
		}
	}
}

func TestRegulators(t *testing.T) {
	for d, want := range map[string]string{"61": "10.99265538265931", "10^20+39": "19652990481.114276244", "10^24+7": "164217395527.031313794"} {
		r, err := rational.PellRegulator(t.Context(), integer(t, d))
		if got, _ := r.Log.Round(t.Context(), len(want)-1); got != want || err != nil {
			t.Errorf("D = %s: %s, %v", d, got, err)
		}
	}
}
