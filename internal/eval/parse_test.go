package eval_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestSpellings(t *testing.T) {
	for want, texts := range map[string][]string{
		"33333/1000000000": {"3.3333 E-5", "3.3333E-5", "3.3333D-5", "3.3333d-05", "3.3333*^-5", "3.3333`*^-5", "3.3333`20.*^-5", "3.3333×10⁻⁵", `3.3333 \cdot 10^{-5}`, "3.3333 x 10^-5", "%12 = 3.3333 E-5"},
		"2620":             {"2.62 E3", "2.62 e3", "2.62E+003", "2 620", "2\u202f620", `2\,620`, "26\\\n20", "26\\\n>   20", "Out[3]= 2620"},
		"0":                {"0.E-38"},
		"1250/9":           {"16 000 000/115200", "16 000 000 / 115 200"},
		"750":              {"1 500/2"},
		"3/4":              {"1 500/2 000", "3:4", "3 : 4", "3x4", "1.5X2", `\frac34`, `$\tfrac{3}{4}$`, `\(3 \div 4\)`},
		"7/4":              {"1 3 / 4", "1 ¾", "2*1 3/4/2"},
		"239/100":          {"2.39:1"},
		"683/384":          {"1366x768", "1366 x 768"},
		"16":               {"0x10", "2⁴", "Power[2, 4]", "math.pow(2, 4)"},
		"1/6":              {"0.1(6)", `0.1\overline{6}`, `0.1\bar6`},
		"7/12":             {"0.58(3)"},
		"50/3":             {"0.1(6)e2"},
		"333/106":          {"%1 = [3, 7, 15]", "{3, 7, 15}", "[3, 7, 15]~", "[3; 7; 15]", `\left[ 3, \  7, \  15\right]`, "FromContinuedFraction[{3,7,15}]"},
		"-17/7":            {"{-2, -2, -3}", "{-3, 1, 1, 3}"},
		"22/7":             {"Fraction(22, 7)", "fractions.Fraction('22/7')", "Rational[22, 7]", "S(22)/7", `3+\frac{1}{7}`, "t1 = 11; t2 = 2t1; t2/7"},
		"1/10":             {"Fraction('0.1')", `Decimal("0.1")`, "mpf('0.1')", "np.float64(0.1)", "Float('0.1', precision=53)"},
		"3":                {"Log[2, 8]", "log(8, 2)", `\log_2 8`, `\log_{2}{\left(8 \right)}`, "log_2(8)", "log₂(8)", `\ln 8/\ln 2`, `\sqrt[3]{27}`, "sqrtn(27, 3)", "∜81", "³√27", "2,(9)", "3,000 000"},
		"sqrt(59)":         {"Sqrt[59]", "{7, {1, 2, 7, 2, 1, 14}}", "[7, [1, 2, 7, 2, 1, 14]]", "[7; (1, 2, 7, 2, 1, 14)*]", "np.sqrt(59)", `\sqrt{59}`},
		"-sqrt(2)":         {"{-1, {-2}}", `- \sqrt2`},
		"sqrt(6)":          {"√2√3", `\sqrt{2} \sqrt{3}`, "Sqrt[2] Sqrt[3]"},
		"(1+sqrt(5))/2":    {"GoldenRatio", "golden_ratio", `\frac{1+\sqrt{5}}{2}`, `\varphi`, "[[1]]", "{{1}}", "[(1)*]", `[\overline{1}]`},
		"euler":            {"EulerGamma", "np.euler_gamma", `\gamma`},
		"pi/4":             {"ArcTan[1]", "arctan(1)", "math.pi/4", `\frac{\pi}{4}`, `\frac{1}{4}\pi`, `\operatorname{atan}{\left(1 \right)}`, "¼π"},
		"exp(2)*pi":        {"e^(2)pi", "e²π", `e^{2} \pi`, `\mathrm{e}^{2}\pi`},
		"pi*(1+e)":         {"Pi (1 + E)", `\pi \left(1 + e\right)`},
		"sin(1)^2":         {`\sin^{2}{\left(1 \right)}`},
		"root(x^3 - 2)":    {"root(x^3=2)", "root(x^3 == 2)", "root(x^3-4^(1/2))", "root(2^-1*x^3-1)", "root(50%*x^3-sqrt(2)*sqrt(8)/4)", "root(x(x^2)-log(4)/log(2))"},
		"5/2+-3/100":       {"2.50?3", "[2.5 +/- 0.03]", "(25.0±0.3)e-1", "(25.0+/-0.3)×10⁻¹", `2.5 \pm 0.03`},
		"5/2+-1/10":        {"2.5?", "2.5...", "25.?e-1", "2.500`2.", "2.500``1"},
	} {
		for _, text := range texts {
			if got := evaltest.Parse(t, text).Text(t.Context()); got != want {
				t.Errorf("%s = %s, want %s", text, got, want)
			}
		}
	}
}

// Each refusal must offer two texts that can stand in its place, and that differ.
func TestAmbiguitiesShowBothReadings(t *testing.T) {
	for _, text := range []string{
		"1,000", "3, 14", "-1, 234, 567", "12,34,567", "1 125/128", "1 125 / 128", "1.5 10^-3", "1.234 10⁻³", "1.25 10-3", "0.125 1/2", "1.5 100", "1.5_8", "3·141",
		"6.626 e-34", "2e - 5", "2e+ 1", "2 E-5", "2.5 E - 5", "(1+2)e-3",
		"6.67430(15)e-11", "6.674 30 (15) × 10⁻¹¹", "137.035999084(21)", "1.008(2)", "1234(5)", "123(4)e-5", "6.674e-11(15)", "0.1 (6)", "0.1( 6 )", "6.6×10−34",
		"6.02214076×1023", "3x108", "1.602 176 634 x 10-19", "6.674 30(15) × 10−11", "6.674 30 ± 0.000 15 × 10⁻¹¹", "6.67±0.02x10^-11", "0.12340000-100", "3·14", "mpf(0.1)",
		"1/2pi", "3+1/2(3)", "e^2pi", "2e^2pi", "-e^2pi", "3*e^-2pi", "2^(3)^2pi", "√2pi", "2√2(3)", "2³√5", "1/2.5×10⁻³",
		"1+1:2", "6:2*3", "1:2pi", "100±5%", "6.67±0.02e-11", "6.67 ± 0.02 × 10^3", "2 + - 1", "Fraction(0.1)", "log[2](3)",
		"1 1/2^3", "1 1/2 pi", "2^1 1/2", "1/2 1/3", `2\frac{1}{3}`, `\sin 2\pi`, `\sin \pi/4`, `\ln 2^3`,
	} {
		_, err := evaltest.Try(t, eval.Evaluator{}, text)
		a, refused := errors.AsType[*syntax.Ambiguity](err)
		if !refused || !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%s: %v", text, err)
			continue
		}
		var values [2]string
		for i, reading := range a.Readings {
			values[i] = evaltest.Parse(t, strings.Replace(text, a.Text, reading, 1)).Text(t.Context())
		}
		if values[0] == values[1] {
			t.Errorf("%s: both readings are %s", text, values[0])
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text string
		kind error
		says string
	}{
		{"1 5/2", fault.ErrInvalid, "operator"},
		{"22/7\n355/113", fault.ErrInvalid, "second number"},
		{"355\t113", fault.ErrInvalid, "second number"},
		{"sin^2(1)", fault.ErrInvalid, "sin(1)^2"},
		{"ln 2", fault.ErrInvalid, "ln(2)"},
		{"2e 5", fault.ErrInvalid, "expected an operator"},
		{"0 x10", fault.ErrInvalid, "hexadecimal"},
		{"1:2:3", fault.ErrInvalid, "two parts"},
		{"[22, 3; 7, 1]", fault.ErrInvalid, "matrix"},
		{"sqrt(2)\nsqrt(3)", fault.ErrInvalid, "second number"},
		{"1/2\n-1/3", fault.ErrInvalid, "second number"},
		{"3, 1, 4, 0, 5", fault.ErrInvalid, "digits of a decimal"},
		{"pi(100)", fault.ErrInvalid, "constant"},
		{`\tan^{-1} 2`, fault.ErrInvalid, `\arctan`},
		{"root(y^2-2)", fault.ErrInvalid, "is x, not y"},
		{"root(x^3-pi)", fault.ErrInvalid, "rational coefficients"},
		{"RRR...", fault.ErrInexact, "for ever"},
		{"(-2)^(sin(1)^2+cos(1)^2)", fault.ErrUndecided, "cannot decide"},
		{"(-2)^euler", fault.ErrUndecided, "cannot decide"},
		{"(-2)^2.0...", fault.ErrInexact, "ran out"},
		{"(-2)^pi", fault.ErrInvalid, "not real"},
		{"(-2)^(1+2^(1/3))", fault.ErrInvalid, "not real"},
		{"(-2)^log(3)", fault.ErrInvalid, "not real"},
		{"0*gcf(1,n^5,1)", fault.ErrUndecided, "no proven value"},
		{"gcf(1,n^5,1)^0", fault.ErrUndecided, "no proven value"},
		{"gcf(1,n^5,1)-gcf(1,n^5,1)", fault.ErrUndecided, "no proven value"},
	} {
		if _, err := evaltest.Try(t, eval.Evaluator{}, c.text); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: %v", c.text, err)
		}
	}
}

func TestOptionsReachEveryPart(t *testing.T) {
	for _, text := range []string{"root(x^3-2.001)", "gcf(1.5,1,2)", "1+gcf(1,1.5,2)", "gcf(1,1,[2;3])", "t1 = 2.5; root(x^3-t1)"} {
		if _, err := evaltest.Try(t, eval.Evaluator{Inexact: true}, text); err == nil || !strings.Contains(err.Error(), "inexact") {
			t.Errorf("%s: %v", text, err)
		}
	}
	v, err := evaltest.Try(t, eval.Evaluator{Kind: 1}, "root(x-[3; 2, 2])")
	if err != nil || !number.Is(v, number.Small(7, 3)) {
		t.Errorf("a negative continued fraction as a coefficient gives %v, %v", v, err)
	}
}

func TestOpenEnds(t *testing.T) {
	for text, want := range map[string]string{
		"RRRLLL...": "3 in 19/6+-1/6", "R3 L3...": "3 in 19/6+-1/6", "R3 L L L ...": "3 in 19/6+-1/6", "LL...": "0 in 1/4+-1/4",
		"R3 L3 ...": "3 3 in 79/24+-1/24", "3, 1, 2": "3 1 2 in 89/24+-1/24", "3,1,2,": "3 1 2 in 89/24+-1/24", "3, 3, ...": "3 3 in 79/24+-1/24",
		`3+\frac{1}{3+\cdots}`: "3 3 in 79/24+-1/24",
	} {
		x := evaltest.Parse(t, text).(number.Interval)
		terms, _, _ := expand.Take(t.Context(), x.Terms(t.Context()), 10) // they run out
		if got := string(terms.AppendText(t.Context(), nil, " ")) + " in " + x.Text(t.Context()); got != want {
			t.Errorf("%s starts with %s, want %s", text, got, want)
		}
	}
	if v, err := evaltest.Try(t, eval.Evaluator{Whole: true}, "3, 7, 15"); err != nil || !number.Is(v, number.Small(333, 106)) {
		t.Errorf("a whole list gives %v, %v", v, err)
	}
}

func TestMeasured(t *testing.T) {
	for text, want := range map[string]string{
		"-0.50": "-1/2 1/100", "37.5%": "3/8 1/1000", "2.5×10⁻³": "1/400 1/10000", "2.5 E-3": "1/400 1/10000", "mpf('1.5')": "3/2 1/10",
		"1.25?": "5/4 1/100", "1.2500`3": "5/4 1/50", "2.39:1": "239/100 1/100", "2.5+-0.01": "5/2 1/50", "1/3": "1/3 0", "0.(3)": "1/3 0",
	} {
		value, unit, err := eval.Measured(t.Context(), text)
		if err != nil || value.Text(t.Context())+" "+unit.Text(t.Context()) != want {
			t.Errorf("%s: %v, %v, %v", text, value, unit, err)
		}
	}
}

func TestLongPowersThatCancelStayFormulas(t *testing.T) {
	for _, text := range []string{"(1+1e-7)^1e7", "(1+1e-7)^4e7", "(1+1e-7)^5e7", "(1+sqrt(2)/1e7)^4e6"} {
		if _, formula := evaltest.Parse(t, text).(*number.Real); !formula {
			t.Errorf("%s was written out", text)
		}
	}
}
