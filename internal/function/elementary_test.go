package function_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestElementaryExactCases(t *testing.T) {
	for want, texts := range map[string][]string{
		"0": {
			"asinh(0)", "acosh(1)", "atanh(0)", "sinh(0)", "tanh(0)", "cot(pi/2)", "cot(-270deg)", "floor(exp(-1e8))", "ceil(-exp(-1e8))",
			"asinh(1)-log(1+sqrt(2))", "asinh(-2)+asinh(2)", "2atanh(1/3)-log(2)", "acosh(5/4)-asinh(3/4)", "atanh(3/5)-log(2)",
		},
		"1":          {"cosh(0)", "sech(0)", "cot(45 deg)", "cot(1)*tan(1)", "sec(2)*cos(2)", "coth(3)*tanh(3)", "ceil(exp(-1e8))", "abs(-1)", "0!", "sin(90°)"},
		"2":          {"sec(pi/3)", "csc(30 Degree)", "cot(atan(1/2))", "sec(acos(1/2))", "floor(e)", "ceil(sqrt(2))", "floor(3-exp(-1e8))", "log(9, 3)", "log(1/4, 1/2)", "⌊e⌋", "|1-Γ(4)/2|"},
		"3":          {"floor(3)", "ceil(3)", "floor([3; ...])", "floor(3.14...)", "Ceiling[2.5+-0.5/2]", "acosh(cosh(-3))", "coth(atanh(1/3))"},
		"-4":         {"floor(-pi)", "ceil(-9/2)", "floor(-sqrt(10))", "asinh(sinh(-4))"},
		"64":         {"2^3!", `\binom{64}{1}`},
		"3/4":        {"sinh(log(2))", "csch(log(3))", "sinh(asinh(3/4))"},
		"1000000000": {"atanh(tanh(1e9))"},
		"sqrt(2)":    {"cosh(asinh(1))", "sinh(asinh(sqrt(2)))", "cosh(acosh(sqrt(2)))", "exp(asinh(1))-1", "abs(1-sqrt(2))+1"},
		"pi":         {"180deg", "sinh(ArcSinh[pi])", "cosh(arcosh(pi))", "4tanh(atanh(pi/4))", "abs(-pi)"},
		"asinh(pi)":  {"asinh(pi)"},
		"5/2+-1/2":   {"floor(3.0...)", "ceil(2.0...)"},

		"262537412640768743": {"floor(exp(pi*sqrt(163)))"},
	} {
		for _, text := range texts {
			diff := cmp.Diff(want, evaltest.Parse(t, text).Text(t.Context()))
			if diff != "" {
				t.Errorf("%s:\n%s", text, diff)
			}
		}
	}
}

func TestElementaryPolesAndDomains(t *testing.T) {
	for _, c := range []struct {
		text string
		kind error
		says string
	}{
		{"cot(0)", fault.ErrInvalid, "cot is infinite at multiples of pi"},
		{"cot(1e30*pi)", fault.ErrInvalid, "cot is infinite at multiples of pi"},
		{"csc(-180deg)", fault.ErrInvalid, "csc is infinite at multiples of pi"},
		{"sec(3pi/2)", fault.ErrInvalid, "sec is infinite at odd multiples of pi/2"},
		{"coth(0)", fault.ErrInvalid, "coth is infinite at 0"},
		{"csch(0)", fault.ErrInvalid, "csch is infinite at 0"},
		{"acosh(1-1e-99)", fault.ErrInvalid, "at least 1"},
		{"acosh(-pi)", fault.ErrInvalid, "at least 1"},
		{"atanh(-1)", fault.ErrInvalid, "infinite"},
		{"atanh(-pi)", fault.ErrInvalid, "between -1 and 1"},
		{"log(2, 1)", fault.ErrInvalid, "base 1"},
		{"log(2, -3)", fault.ErrInvalid, "positive"},
		{"gamma", fault.ErrInvalid, "Euler's constant is euler"},
		{"degrees(pi)", fault.ErrInvalid, "x/deg"},
		{"cot(3.14...)", fault.ErrInexact, "pole"},
		{"sec(1.57...)", fault.ErrInexact, "pole"},
		{"coth(0.0...)", fault.ErrInexact, "pole"},
		{"acosh(1.0...)", fault.ErrInexact, "at least 1"},
		{"atanh(0.9...)", fault.ErrInexact, "between -1 and 1"},
		{"floor(sin(1)^2+cos(1)^2)", fault.ErrUndecided, "seems to equal 1"},
		{"floor(exp(5e8))", fault.ErrUndecided, "whole part"},
	} {
		_, err := evaltest.Try(t, eval.Evaluator{}, c.text)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: %v", c.text, err)
		}
	}
}

func TestElementaryFunctionalEquations(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	c := ball.Calc{Ctx: t.Context(), Prec: 600}
	for range 12 {
		x := fmt.Sprintf("t1 = %de%d*%s; ", 1+r.IntN(999), -r.IntN(20)-2, []string{"1", "euler"}[r.IntN(2)])
		for _, ratio := range []string{
			"(cot(t1)-tan(t1))/cot(2t1)/2", "sec(t1)^2-tan(t1)^2", "(csc(t1)+cot(t1))*tan(t1/2)",
			"(coth(t1)+tanh(t1))/coth(2t1)/2", "sech(t1)^2+tanh(t1)^2", "(csch(t1)+coth(t1))*tanh(t1/2)",
			"asinh(3t1+4t1^3)/asinh(t1)/3", "acosh(1+2t1^2)/asinh(t1)/2", "atanh(t1/sqrt(1+t1^2))/asinh(t1)",
			"acosh(1+e/t1)/log(1+e/t1+sqrt(e^2/t1^2+2e/t1))", "log(t1, 7)*log(7)/log(t1)",
		} {
			rest := c.Sub(evaltest.Parse(t, x+ratio).Enclose(c), ball.Small(1))
			if rest.Sign() != 0 || rest.Mag() > -400 {
				t.Errorf("%s%s is 1 + %v", x, ratio, rest)
			}
		}
	}
}

// The result must hold the true range, and be at most slack times as wide.
func TestElementaryFunctionsOfIntervals(t *testing.T) {
	for _, c := range []struct {
		text          string
		lo, hi, slack float64
	}{
		{"cot(1.57+-0.01)", 1 / math.Tan(1.58), 1 / math.Tan(1.56), 1.1},
		{"cot(0.5+-0.01)", 1 / math.Tan(0.51), 1 / math.Tan(0.49), 1.1},
		{"sec(1+-0.01)", 1 / math.Cos(0.99), 1 / math.Cos(1.01), 1.1},
		{"csc(1+-0.01)", 1 / math.Sin(1.01), 1 / math.Sin(0.99), 1.1},
		{"coth(-50+-49)", 1 / math.Tanh(-1), 1 / math.Tanh(-99), 1.001},
		{"csch(50+-49)", 1 / math.Sinh(99), 1 / math.Sinh(1), 1.001},
		{"sech(1+-3)", 1 / math.Cosh(4), 1, 1.001},
		{"asinh(1+-30)", math.Asinh(-29), math.Asinh(31), 1.001},
		{"acosh(1.1+-0.1)", 0, math.Acosh(1.2), 1.001},
		{"atanh(0.4+-0.5)", math.Atanh(-0.1), math.Atanh(0.9), 1.001},
		{"abs(1+-3)", 0, 4, 1.001},
		{"log(8+-1, 2.5+-0.5)", math.Log(7) / math.Log(3), math.Log2(9), 1.001},
	} {
		const rounding = 1e-13
		x := evaltest.Parse(t, c.text).(number.Interval)
		lo, _ := x.Lo.Rat().Float64()
		hi, _ := x.Hi.Rat().Float64()
		if lo > c.lo+rounding || hi < c.hi-rounding || hi-lo > c.slack*(c.hi-c.lo) {
			t.Errorf("%s is from %v to %v, want %v to %v", c.text, lo, hi, c.lo, c.hi)
		}
	}
}

// Each entry of the table is checked against package math, so that none can point to the
// wrong enclosure or the wrong exact case.
func TestFunctionsAgreeWithFloats(t *testing.T) {
	for name, rough := range map[function.Name]func(float64) float64{
		function.Abs: math.Abs, "sqrt": math.Sqrt, function.Cbrt: math.Cbrt, function.Exp: math.Exp, function.Log: math.Log, function.Log2: math.Log2, function.Log10: math.Log10,
		function.Sin: math.Sin, function.Cos: math.Cos, function.Tan: math.Tan, function.Asin: math.Asin, function.Acos: math.Acos, function.Atan: math.Atan,
		function.Sinh: math.Sinh, function.Cosh: math.Cosh, function.Tanh: math.Tanh,
	} {
		for _, text := range []string{"0", "1", "-1", "1/2", "-sqrt(2)/2", "sqrt(3)", "8", "-pi/3", "log(5)/2", "exp(-2)", "asin(1/3)", "atan(3)"} {
			x := evaltest.Parse(t, text)
			f, _ := number.Float64(t.Context(), x)
			want := rough(f)
			y, err := name.Of(t.Context(), x)
			if undefined := math.IsNaN(want) || math.IsInf(want, 0); undefined || err != nil {
				if !undefined || !errors.Is(err, fault.ErrInvalid) {
					t.Errorf("%s(%s): %v, want %v", name, text, err, want)
				}
				continue
			}
			if got, err := number.Float64(t.Context(), y); err != nil || math.Abs(got-want) > 1e-13*(1+math.Abs(want)) {
				t.Errorf("%s(%s) is %v, %v, want %v", name, text, got, err, want)
			}
		}
	}
}
