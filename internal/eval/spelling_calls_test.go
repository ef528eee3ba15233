package eval_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// postfixSigns returns what each sign, or none, does to a value.
func postfixSigns() map[string]number.Function {
	times := func(y number.Value) number.Function {
		return func(ctx context.Context, x number.Value) (number.Value, error) { return number.Mul(ctx, x, y) }
	}
	percent, degrees := times(number.Small(1, 100)), times(number.Degree())
	return map[string]number.Function{"": times(number.One), "!": function.Name("factorial").Of, "%": percent, `\%`: percent, "°": degrees, `^\circ`: degrees}
}

// namesInDialects returns the ways to write a name of the table before the given bracket.
func namesInDialects(name, bracket string) []string {
	names := []string{name, strings.ToUpper(name[:1]) + name[1:], "np." + name, `\operatorname{` + name + `}`}
	switch name {
	case "gamma":
		return append(names, "Γ", `\Gamma`)
	case "euler":
		return append(names, "γ", `\gamma`)
	}
	// These commands have their own use for braces, and \sqrt for square brackets too.
	braced, square := strings.Contains(bracket, "{"), strings.Contains(bracket, "[")
	if name == "binom" && braced || name == "sqrt" && (braced || square) {
		return names
	}
	if strings.ContainsAny(name, "_0123456789") || name == "degree" { // no command, or a sign
		return names
	}
	return append(names, `\`+name)
}

// outcome returns the text of a value, or "refused".
func outcome(t *testing.T, v number.Value, err error) string {
	if err != nil {
		return "refused"
	}
	return v.Text(t.Context())
}

// However a call is spelled, it has the value that its entry in the table gives, or is
// refused if that gives none. No comma becomes a decimal point, and no constant a factor.
func TestEveryCallInEverySpelling(t *testing.T) {
	for _, f := range function.All() {
		for count := range 4 {
			digits := []string{"2", "8", "3"}[:count]
			brackets := []string{"(%s)", "[%s]", `\left(%s\right)`, `\left[%s\right]`, `{\left(%s \right)}`}
			if count == 0 {
				brackets = []string{""}
			}
			for _, name := range f.Names() {
				for _, bracket := range brackets {
					var args []number.Value
					for _, digit := range digits {
						args = append(args, evaltest.Parse(t, digit))
					}
					if name == "log" && strings.Contains(bracket, "[") {
						slices.Reverse(args)
					}
					checkCall(t, f, name, bracket, digits, args)
				}
			}
		}
	}
}

// checkCall reads the call of f in each dialect and with each postfix sign. The digits
// spell its arguments, and args are their values in the table's order.
func checkCall(t *testing.T, f *function.Entry, name, bracket string, digits []string, args []number.Value) {
	for sign, apply := range postfixSigns() {
		if sign != "" && name != string(f.Name) {
			continue // an alias is read as the function's own name is
		}
		v, err := work.Try(t.Context(), func() (number.Value, error) {
			if _, err := function.Lookup(name, len(args)); err != nil {
				return nil, err
			}
			v, err := f.Apply(t.Context(), args)
			return number.Then(t.Context(), v, err, apply)
		})
		want := outcome(t, v, err)
		for i, spelled := range namesInDialects(name, bracket) {
			text := spelled
			if len(args) > 0 {
				text += fmt.Sprintf(bracket, strings.Join(digits, []string{",", ",", ", "}[i%3]))
			}
			text += sign
			v, err := evaltest.Try(t, eval.Evaluator{}, text)
			got := outcome(t, v, err)
			// After a command with no arguments, a sign may be taken for its power or argument.
			excused := err != nil && len(args) == 0 && sign != "" && spelled[0] == '\\'
			if got != want && !excused {
				t.Errorf("%s reads as %s (%v), want %s", text, got, err, want)
			}
		}
	}
}

// checkBothReadings checks that text is refused, with two readings of the given values.
func checkBothReadings(t *testing.T, text string, values ...string) {
	t.Helper()
	_, err := evaltest.Try(t, eval.Evaluator{}, text)
	a, ambiguous := errors.AsType[*syntax.Ambiguity](err)
	if !ambiguous {
		t.Errorf("%s: %v", text, err)
		return
	}
	for i, reading := range a.Readings {
		got, want := evaltest.Parse(t, strings.Replace(text, a.Text, reading, 1)), evaltest.Parse(t, values[i])
		if got.Text(t.Context()) != want.Text(t.Context()) {
			t.Errorf("%s: the reading %s is not %s", text, reading, values[i])
		}
	}
}

func TestEveryPostfixSignAfterALooseOperand(t *testing.T) {
	for sign := range postfixSigns() {
		if sign == "" {
			continue
		}
		for text, function := range map[string]string{"√4": "sqrt", `\ln 4`: "ln", `\ln{4}`: "ln", `\log_2 4`: "log2", `\arctan 4`: "atan"} {
			checkBothReadings(t, text+sign, function+"(4"+sign+")", function+"(4)"+sign)
		}
		if sign != "!" {
			checkBothReadings(t, "1/2"+sign, "1/(2"+sign+")", "0.5"+sign)
			checkBothReadings(t, "1:2"+sign, "1/(2"+sign+")", "0.5"+sign)
			checkBothReadings(t, "2^3"+sign, "2^(3"+sign+")", "8"+sign)
		}
	}
}

func TestOperatorsOfOtherPrograms(t *testing.T) {
	for _, left := range []string{"100", "1e20", "-7", "2^10", "3*5", "7/2", "5!", "√50", "pi", "(1+2)"} {
		for _, right := range []string{"7", ".3", "pi", "(2*pi)", "-3", "√2", "2^3", "sqrt(2)", `\pi`, "½", "[3; 7]"} {
			x, y := "("+left+")", "("+right+")"
			percentage := x + "%*" + y
			if right[0] == '-' {
				percentage = x + "% + " + y
			}
			for _, space := range []string{"", " "} {
				checkBothReadings(t, left+space+"%"+space+right, "mod("+x+","+y+")", percentage)
				checkBothReadings(t, left+space+"//"+space+right, x+"/"+y, "floor("+x+"/"+y+")")
			}
		}
	}
}

func TestSignsAndBracketsThatHaveOneReading(t *testing.T) {
	for text, want := range map[string]string{
		"5%-3%": "1/50", "5% - 3": "-59/20", "5%+1": "21/20", `5\%\cdot 3`: "3/20", "|-5%|": "1/20", "50%/25%": "2", "12 1/2%": "1/8",
		"2 mod(7, 4)": "6", "pi(1+e)^2": "pi*(1+e)^2", `\pi \left(1 + \sqrt{5}\right)`: "pi*(1+sqrt(5))", `\ln{(1+2)/3}`: "0",
		"Integer(6/2)": "3", "mpz(-7)": "-7", "float(1/4)": "1/4", "np.float32(0.1)": "0.1", "float(0.10000000000000001)": "0.10000000000000001",
		"Fraction(10^30+1)": "10^30+1", "Fraction(Decimal('0.1'), 2)": "1/20", "S('1/3')": "1/3", "S(pi)": "pi",
		"Float('1.00000000000000000000001', precision=83)": "1+1e-23",
	} {
		if got, want := evaltest.Parse(t, text).Text(t.Context()), evaltest.Parse(t, want).Text(t.Context()); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

func TestWhatConvertsOrIsAFunctionElsewhere(t *testing.T) {
	texts := []string{
		"Integer(7/2)", "Integer(pi)", "mpz(2.7)", "mpz('2.7')", "float(1/3)", "float(pi)", "float(2^53+1)", "float(9007199254740993)",
		"float('0.12345678901234567890123')", "float(1e400)", "float32(16777217)", "np.float64(1/3)", "mpf(1/3)", "mpf('1/3')",
		"Decimal(1/3)", "Fraction(1/3)", "Fraction(math.pi)", "Rational(1, 0.1)", "mpq(0.1)", "S(1/3)", "Float('0.123456', dps=3)",
		`\log{8,2}`, `\operatorname{float}(1/3)`,
	}
	for _, constant := range []string{"pi", "π", `\pi`, "phi", `\varphi`, "euler", `\gamma`, "E", "catalan", "-2pi"} {
		for _, argument := range []string{"10^6", "2^10-1", "1e6", "10!+1", "1/3", "-1", "2.5", "2,1", "1,2+e", "e^10", "sqrt(1000)"} {
			texts = append(texts, constant+"("+argument+")", constant+`{\left(`+argument+`\right)}`)
		}
	}
	for _, text := range texts {
		v, err := evaltest.Try(t, eval.Evaluator{}, text)
		if !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%s reads as %s (%v)", text, outcome(t, v, err), err)
		}
	}
}
