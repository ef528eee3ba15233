package function_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// checkClose fails unless x/y is within 2^−bits of 1.
func checkClose(t *testing.T, x, y string, bits int) {
	t.Helper()
	gap, err := number.Within(t.Context(), evaltest.Parse(t, "("+x+")/("+y+")-1"), bits+4)
	if err != nil || gap.Mag() > -int64(bits) {
		t.Errorf("%s is not %s: %v", x, y, err)
	}
}

func TestKnownValuesOfHypergeometricFunctions(t *testing.T) {
	for text, want := range map[string]string{
		"e*expint(1, 1)": "0.5963473623231940743411", "besseli(1/2, 1)": "0.9376748882454876467173",
		"ellipk(1/2)": "1.854074677301371918434", "ellipe(1/2)": "1.350643881047675502520",
		"hyper([1/3, 2/3], [3/2], 1/4)": "1.041889066001582093110",
	} {
		checkClose(t, text, want, 69)
	}
}

// The two sides of each identity take different ways.
func TestIdentitiesOfHypergeometricFunctions(t *testing.T) {
	for text, want := range map[string]string{
		"hyper([1, 1], [2], 0.99)": "log(100)/0.99", "hyper([1/2, 1], [3/2], -1/pi)": "sqrt(pi)*atan(1/sqrt(pi))",
		"hyper([1], [2], -1000pi)": "(1-exp(-1000pi))/1000/pi", "hyper([], [1/2], -2500)": "cos(100)",
		"hyper([-201/2], [-77/3], 40)": "exp(40)*hyper([201/2-77/3], [-77/3], -40)",
		"hyper([-40, 3], [1/2], 1/pi)": "(1-1/pi)^(75/2)*hyper([81/2, -5/2], [1/2], 1/pi)",
		"ellipk(-3)":                   "pi/4*hyper([1/2, 1/2], [1], 3/4)", "ellipe(-3)": "pi*hyper([-1/2, 1/2], [1], 3/4)",
		"ellipe(1e-30)*ellipk(1-1e-30)+(ellipe(1-1e-30)-ellipk(1-1e-30))*ellipk(1e-30)": "pi/2",
		"expint(1/2, 2)": "sqrt(pi/2)*erfc(sqrt(2))", "expint(1/2, 900)": "sqrt(pi)/30*erfc(30)",
		"7expint(8, pi)": "exp(-pi)-pi*expint(7, pi)", "-7/3*expint(-4/3, 50)": "exp(-50)-50expint(-7/3, 50)",
		"expint(1, 200)":     "200hyper([1, 1], [2, 2], -200)-euler-log(200)",
		"besselj(1/2, 1e30)": "sqrt(2/pi)/1e15*sin(1e30)", "besselj(-3/2, e)": "-sqrt(2/pi/e)*(cos(e)/e+sin(e))",
		"besseli(-1/2, 30)": "cosh(30)/sqrt(15pi)", "besseli(1/2, 80)": "sinh(80)/sqrt(40pi)", "besseli(1/2, 1000)": "sinh(1000)/sqrt(500pi)",
		"besselj(-7/3, 512)": "hyper([], [-4/3], -2^16)/256^(7/3)/gamma(-4/3)", "besseli(1/3, 432)": "6hyper([], [4/3], 216^2)/gamma(4/3)",
	} {
		for _, bits := range []int{30, 300} {
			checkClose(t, text, want, bits)
		}
	}
}

func TestExactCasesOfHypergeometricFunctions(t *testing.T) {
	checkExact(t, map[string]string{
		"hyper([], [], 1)": "e", "hyper([1/2, 7], [7], 1/2)": "sqrt(2)", "hyper([1, 2, 3], [], 0)": "1", "hyper([0, 1], [-1], pi)": "1",
		"hyper([-2, 1], [-3], 3)": "6", "hyper([-3, 3], [1/2], (1-sqrt(2))/2)": "5sqrt(2)", "hyper([-1, 2, 3], [], pi)": "1-6pi",
		"hyper([-500, 1], [3], 1)": "1/251", "hyper([1, 2], [3], 1/pi)-hyper([2, 1], [3], 1/pi)": "0",
		"expint(3, 0)": "1/2", "expint(0, -1)": "-e", "e*expint(-2, 1)": "5", "besselj(1/3, 0)": "0",
		"ellipk(0)": "pi/2", "ellipe(0)": "pi/2", "ellipe(1)": "1", "ellipk(-1)*agm(1, sqrt(2))": "pi/2",
		"round(pi)": "3", "round(-e)": "-3", "round(-0.49)": "0", "round(1.5)": "2", "round(sqrt(7))": "3", "round(1/2+exp(-99))": "1",
		"round(5/2-exp(-10^7))": "2", "round(5/2+exp(-10^7))": "3", "round(-exp(-10^7))": "0",
	})
	if !number.IsFormula(evaltest.Parse(t, "hyper([1], [3], 1)-hyper([1], [4], 1)")) {
		t.Error("calls with different parameters cancel")
	}
	got := evaltest.Parse(t, "round(3+-1/2)").Text(t.Context())
	if got != "3+-1" {
		t.Errorf("from 2.5 to 3.5, round gives %s", got)
	}
}

func TestSpellingsOfHypergeometricFunctions(t *testing.T) {
	checkExact(t, map[string]string{
		"hyper((1/3, 2/3), (3/2,), 1/4)": "hyper([1/3,2/3],[3/2],1/4)", "HypergeometricPFQ[{}, {1}, 2]": "hyper([],[1],2)",
		"hypergeom([1,500],[3],0.5)": "hyper([1, 500], [3], 1/2)", "mpmath.hyp2f1(1, 2, 3, 1/4)": "hyper([1,2],[3],1/4)",
		"Hypergeometric1F1[1, 3, 2]": "hyper([1],[3],2)", "hyp0f1(2, 3)": "hyper((), (2,), 3)",
		"EllipticK[1/2]": "ellipk(1/2)", "EllipticE[1/2]": "ellipe(1/2)", "ExpIntegralE[2, 3]": "expint(2, 3)",
	})
}

func TestHypergeometricFunctionsRefuse(t *testing.T) {
	for kind, cases := range map[error]map[string]string{
		fault.ErrInvalid: {
			"hyper([1, 1], [2], 1)": "disc", "hyper([1, 1], [2], -pi)": "disc", "hyper([1, 1], [], 1/9)": "diverges",
			"hyper([1], [0], 1)": "pole", "hyper([-3], [-2], 1)": "pole", "hyper([-2], [-2], 1)": "ambiguous",
			"hyper([pi], [1], 1)": "rational", "hyper([1+-1], [1], 1)": "exact", "hyper(1, 2, 3)": "two lists", "hyper([1], 2, 3)": "a list",
			"hyper([1], [2], 3, 4)": "one number", "hyper([1; 2], [2], 3)": "ends the parameters", "hyp2f1(1, 2, 3)": "3 parameters",
			"expint(1)": "ambiguous", "expint(1, 0)": "infinite", "expint(1, -1)": "not real", "expint(e, 1)": "rational",
			"ellipk(1)": "infinite", "ellipe(1.1)": "not real", "ellK(1/2)": "modulus", "EllipticK(1/2)": "modulus",
			"besseli(-1/2, 0)": "infinite", "round(2.5)": "ambiguous", "round(-1.5)": "ambiguous", "round(-1/2)": "ambiguous", "round(pi, 2)": "one number",
		},
		fault.ErrTooLarge: {
			"hyper([1e-13], [1], 1)": "limit", "hyper([-100001], [1], 1)": "degree", "hyper([1e-12], [1], 1e30)": "terms",
			"expint(1, 1e10)": "limit", "besselj(1e-9, 1)": "denominator",
		},
		fault.ErrSeems:   {"round(agm(1, 4)/agm(2, 8))": "equal 1/2,", "ellipe(2*agm(1, 4)/agm(2, 8))": "equal 1,"},
		fault.ErrInexact: {"hyper([1, 1], [2], 1+-0.1)": "between", "expint(2, 0+-1)": "positive", "ellipk(1+-0.1)": "below 1"},
	} {
		for text, words := range cases {
			_, err := evaltest.Try(t, eval.Evaluator{}, text)
			if !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}

// This is cos 2√−x, whose greatest value, 1, lies inside the interval, at −π².
func TestHyperOfAnIntervalHoldsItsExtreme(t *testing.T) {
	ctx := t.Context()
	lo, hi, _ := number.Ends(evaltest.Parse(t, "hyper([], [1/2], -9.865+-0.01)"))
	if hi.Cmp(ctx, number.One.Frac) < 0 || hi.Sub(ctx, lo).Float64() > 1e-3 {
		t.Errorf("it is from %v to %v", lo.Float64(), hi.Float64())
	}
}
