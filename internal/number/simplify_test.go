package number_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/normal"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestWhatCancels(t *testing.T) {
	for want, texts := range map[string][]string{
		"0": {
			"pi+e-pi-e", "log(6)-log(2)-log(3)", "log(10403)-log(101)-log(103)", "log(2*pi)-log(pi)-log(2)", "6^pi-2^pi*3^pi",
			"log(2+sqrt(2))-log(1+sqrt(2))-log(2)/2", "exp(log(1+sqrt(2))+1)-(1+sqrt(2))*e", "sin(pi^2/pi)", "1/(pi-1)-1/(pi+1)-2/(pi^2-1)",
			"sin(pi*(e*euler))-sin(pi*e*euler)", "(1+pi)^1000+e-(1+pi)^1000-e", "exp(log(10201)/2+1)-101e", "asin(sin(e))+e-pi",
			"log((3-pi)^2)-2log(pi-3)", "log(log(6))-log(log(2)+log(3))", "cosh(asinh(pi))-sqrt(1+pi^2)", "sinh(acosh(pi))-sqrt(pi^2-1)",
			"asinh(-pi)+log(pi+sqrt(pi^2+1))", "cosh(atanh(1/pi))^2-pi^2/(pi^2-1)",
		},
		"1": {
			"pi^2/pi/pi", "log10(2)+log10(5)", "6^pi/2^pi/3^pi", "acos(cos(-1))", "tan(4atan(1/5)-atan(1/239))", "cos(asin(1/pi))^2+1/pi^2",
			"(pi^2-1)/(pi-1)/(pi+1)", "cosh(1)^2-sinh(1)^2", "sqrt(pi)*sqrt(2)/sqrt(2pi)", "tanh(pi)*cosh(pi)/sinh(pi)",
		},
		"2":                {"log(101^2)/log(101)", "(sqrt(2)^sqrt(2))^sqrt(2)", "log(3+2sqrt(2))/log(1+sqrt(2))", "sinh(2)/sinh(1)/cosh(1)", "2^(pi+1)/2^pi"},
		"1/2":              {"log(12)/log(144)", "asin(sin(1/2))", "log(sqrt(2)+sqrt(3))/log(5+2sqrt(6))", "sinh(log(phi))"},
		"6":                {"exp(log(2)+log(3))", "log((1+2sqrt(2))^6)/log(1+2sqrt(2))", "10^log10(2)*2^log2(3)"},
		"20":               {"10^(log10(2)+1)"},
		"1000":             {"log(phi^1000)/log(phi)", "log(101^20000)/log(101^20)"},
		"-2":               {"(pi+sqrt(2))*(pi-sqrt(2))-pi^2"},
		"5/2":              {"(pi^2/6)^2/(pi^4/90)"},
		"4/5":              {"cos(asin(3/5))", "cos(asin(-3/5))", "cos(atan(3/4))", "sin(acos(-3/5))", "tanh(log(3))"},
		"-3/5":             {"sin(atan(-3/4))", "sin(pi+asin(3/5))", "cos(pi/2+asin(3/5))"},
		"5/4":              {"cosh(log(2))"},
		"3/4":              {"cos(acos(1/8)/2)"},
		"24/25":            {"sin(2*asin(3/5))", "1/csc(2*atan(3/4))"},
		"2*sqrt(2)":        {"tan(acos(1/3))", "exp(log(6)/2+log(4/3)/2)"},
		"(3+4*sqrt(3))/10": {"sin(pi/3+asin(3/5))"},
		"e":                {"pi+e-pi", "e*pi*euler/pi/euler"},
		"pi":               {"pi^2/pi", "(pi^e)^(1/e)", "1/(1/pi)"},
		"1+pi*e":           {"pi*e+euler+1-euler"},
		"pi/7":             {"asin(sin(pi/7))", "atan(tan(8pi/7))", "acos(cos(13pi/7))"},
		"2-pi":             {"atan(tan(2))", "asin(-sin(2))"},
		"pi/2-1":           {"acos(sin(1))", "asin(cos(1))", "atan(cot(1))"},
		"pi-3":             {"asin(sin(3))", "sqrt((3-pi)^2)", "((3-pi)^6)^(1/6)"},
		"3-pi":             {"cbrt((3-pi)^3)", "cbrt(3-pi)^2*cbrt(3-pi)"},
		"-sin(4)":          {"sqrt(sin(4)^2)"},
	} {
		for _, text := range texts {
			diff := cmp.Diff(want, evaltest.Parse(t, text).Text(t.Context()))
			if diff != "" {
				t.Errorf("%s: %s", text, diff)
			}
		}
	}
}

func TestWhatDoesNotCancelStaysAsTyped(t *testing.T) {
	for _, text := range []string{
		"log(10)", "log(3)/log(2)", "log(2)+log(3)", "log(1/pi)", "log(2*pi)", "pi^2*pi", "pi*e+pi*euler", "(1+pi)*(pi-1)", "sinh(1)", "tanh(1/2)",
		"log(3+2*sqrt(2))", "cos(asin(1/pi))", "exp(1+10000000*log((1+sqrt(5))/2))/e", "exp(1000000*(log(2)+log(3)))", "sin(1000000*asin(3/5))",
	} {
		diff := cmp.Diff(text, evaltest.Parse(t, text).Text(t.Context()))
		if diff != "" {
			t.Error(diff)
		}
	}
}

func TestNothingUndefinedCancels(t *testing.T) {
	const disguisedZero = "(sin(1)^2+cos(1)^2-1)"
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 256})
	for text, want := range map[string]error{
		"1/(log(6)-log(2)-log(3))":                       fault.ErrInvalid,
		"log(pi+e-pi-e)":                                 fault.ErrInvalid,
		"exp(log(3-pi)+log(3-pi))":                       fault.ErrInvalid,
		"sqrt(3-pi)*sqrt(3-pi)":                          fault.ErrInvalid,
		"tan(atan(e)+atan(pi)+atan((1-e*pi)/(e+pi))+pi)": fault.ErrUndecided,
		"pi*" + disguisedZero + "/" + disguisedZero:      fault.ErrUndecided,
	} {
		_, _, err := eval.Evaluator{}.Parse(ctx, text)
		if !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}

// A twin is a value, and the same expression in plain balls.
type twin struct {
	text  string
	value number.Value
	plain ball.Ball
}

// A twinMaker draws on few numbers, and on its own results, so that much cancels.
type twinMaker struct {
	ball.Calc
	random *rand.Rand
	pool   []twin
}

func (m *twinMaker) pick() twin { return m.pool[m.random.IntN(len(m.pool))] }

// realPower returns x^r, with the real root of a negative number.
func (m *twinMaker) realPower(x ball.Ball, r arith.Frac) ball.Ball {
	switch {
	case r.IsInt():
		return m.Pow(x, r.Num)
	case x.Sign() < 0 && r.Den.Bit(0) == 1:
		return m.Pow(m.Root(x.Neg(), r.Den).Neg(), r.Num)
	case x.Sign() > 0:
		return m.Pow(m.Root(x, r.Den), r.Num)
	}
	return ball.Ball{}
}

// next makes a twin of others. It has no value if the plain ball is unknown or large.
func (m *twinMaker) next() (z twin, err error) {
	x := m.pool[max(len(m.pool)-1-m.random.IntN(3), 0)]
	y := m.pick()
	var apply func() (number.Value, error)
	switch m.random.IntN(8) {
	case 0:
		r := number.Small([]int64{-3, -1, 1, 2, 3}[m.random.IntN(5)], 1+m.random.Int64N(3))
		z = twin{text: fmt.Sprintf("(%s)^(%s)", x.text, r.Text(m.Ctx)), plain: m.realPower(x.plain, r.Frac)}
		apply = func() (number.Value, error) { return number.Pow(m.Ctx, x.value, r) }
	case 1, 2, 3:
		functions := []struct {
			name  function.Name
			plain func(ball.Ball) ball.Ball
		}{
			{function.Exp, m.Exp}, {function.Log, m.Log}, {function.Exp, m.Exp}, {function.Log, m.Log}, {function.Sinh, m.Sinh}, {function.Cosh, m.Cosh}, {function.Tanh, m.Tanh},
			{function.Sin, m.Sin}, {function.Cos, m.Cos}, {function.Tan, func(b ball.Ball) ball.Ball { return m.Div(m.SinCos(b)) }},
			{function.Asin, m.Asin}, {function.Acos, m.Acos}, {function.Atan, m.Atan}, {function.Asinh, m.Asinh}, {function.Acosh, m.Acosh}, {function.Atanh, m.Atanh},
		}
		f := functions[m.random.IntN(len(functions))]
		z = twin{text: fmt.Sprintf("%s(%s)", f.name, x.text), plain: f.plain(x.plain)}
		apply = func() (number.Value, error) { return f.name.Of(m.Ctx, x.value) }
	default:
		operations := []struct {
			sign  string
			exact number.Operation
			plain func(a, b ball.Ball) ball.Ball
		}{
			{"+", number.Add, m.Add}, {"-", number.Sub, m.Sub}, {"*", number.Mul, m.Mul}, {"/", number.Div, m.Div},
			{"^", number.Pow, func(a, b ball.Ball) ball.Ball { return m.Exp(m.Mul(m.Log(a), b)) }},
		}
		op := operations[m.random.IntN(len(operations))]
		z = twin{text: fmt.Sprintf("(%s)%s(%s)", x.text, op.sign, y.text), plain: op.plain(x.plain, y.plain)}
		apply = func() (number.Value, error) { return op.exact(m.Ctx, x.value, y.value) }
	}
	if !z.plain.Known() || z.plain.Mag() > 8 || z.plain.RadMag() > -100 {
		return z, nil
	}
	z.value, err = apply()
	return z, err
}

// encloseForm evaluates a normal form, and gives an unknown ball if it breaks an invariant.
func (m *twinMaker) encloseForm(x normal.Form) ball.Ball {
	z := m.Frac(x.Scale)
	for _, p := range x.Powers {
		base := ball.Small(0)
		for _, part := range p.Base.Parts {
			base = m.Add(base, m.encloseForm(part))
		}
		switch p.Base.Kind {
		case normal.Exp:
			z = m.Mul(z, m.Exp(m.Mul(base, m.Frac(p.Exponent)))) // the base alone may be out of range
			continue
		case normal.Log:
			base = m.Log(base)
		case normal.Leaf:
			base = m.Mul(p.Base.Real.Enclose(m.Calc), m.Frac(number.LeafSign(p.Base)))
		}
		if base.Sign() <= 0 && !p.Base.MayVanish() {
			return ball.Ball{}
		}
		z = m.Mul(z, m.realPower(base, p.Exponent))
	}
	return z
}

func (m *twinMaker) agree(x, y ball.Ball) bool {
	difference := m.Sub(x, y)
	return difference.Sign() == 0 && difference.Mag() < -40
}

// Both the value and the form beside it must be what plain balls give.
func TestRandomFormulasKeepTheirValues(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 512})
	m := &twinMaker{Calc: ball.Calc{Ctx: ctx, Prec: 192}, random: rand.New(rand.NewPCG(15, 1))}
	var starts []twin
	for _, text := range strings.Fields("2 3 6 12 -2 1/2 -3/5 4/9 pi e 3-pi pi/4 sqrt(2) -sqrt(3) 1+sqrt(2) 3-2sqrt(2) 1-phi sin(4) log(6) log(2/3) asin(3/5) atan(-2)") {
		x := evaltest.Parse(t, text)
		starts = append(starts, twin{text, x, x.Enclose(m.Calc)})
	}
	cancelled := 0
	for range 120 {
		m.pool = []twin{starts[m.random.IntN(len(starts))], starts[m.random.IntN(len(starts))]}
		for range 10 {
			z, err := m.next()
			if err != nil && !errors.Is(err, fault.ErrUndecided) {
				t.Fatalf("%s: %v", z.text, err)
			}
			if z.value == nil {
				continue
			}
			if !m.agree(z.value.Enclose(m.Calc), z.plain) {
				t.Fatalf("%s is not %s", z.text, z.value.Text(ctx))
			}
			x, formula := z.value.(*number.Real)
			if formula && x.Form() != nil && !m.agree(m.encloseForm(*x.Form()), z.plain) {
				t.Fatalf("%s has a wrong normal form", z.text)
			}
			if !formula && strings.ContainsAny(z.text, "ecnl") {
				cancelled++
			}
			m.pool = append(m.pool, z)
		}
	}
	if cancelled < 40 {
		t.Errorf("only %d formulas cancelled", cancelled)
	}
}

func TestEachInverseTakesItsBranch(t *testing.T) {
	m := &twinMaker{Calc: ball.Calc{Ctx: t.Context(), Prec: 192}}
	for _, k := range []int64{-8, -5, -4, -2, -1, 1, 2, 3, 4, 5, 7, 11, 1000000} {
		for _, sign := range []int64{-1, 1} {
			sin, cos := m.SinCos(ball.Small(k))
			s := ball.Small(sign)
			for format, want := range map[string]ball.Ball{
				"asin(%d*sin(%d))": m.Asin(m.Mul(s, sin)), "asin(%d*cos(%d))": m.Asin(m.Mul(s, cos)),
				"acos(%d*sin(%d))": m.Acos(m.Mul(s, sin)), "acos(%d*cos(%d))": m.Acos(m.Mul(s, cos)),
				"atan(%d*tan(%d))": m.Atan(m.Mul(s, m.Div(sin, cos))), "atan(%d/tan(%d))": m.Atan(m.Mul(s, m.Div(cos, sin))),
			} {
				text := fmt.Sprintf(format, sign, k)
				x := evaltest.Parse(t, text)
				if !m.agree(x.Enclose(m.Calc), want) || strings.Contains(x.Text(m.Ctx), "(") {
					t.Errorf("%s gives %s", text, x.Text(m.Ctx))
				}
			}
		}
	}
}

// allocationsOf counts those of the given number of steps, each of which uses the last.
func allocationsOf(t *testing.T, steps int, step func(ctx context.Context, x number.Value, k number.Rational) (number.Value, error)) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	x := number.Pi()
	for k := range steps {
		var err error
		x, err = step(t.Context(), x, number.Int(big.NewInt(int64(k+2))))
		if err != nil {
			t.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	return float64(after.Mallocs - before.Mallocs)
}

func TestLongFormulasTakeLinearWork(t *testing.T) {
	for name, step := range map[string]func(context.Context, number.Value, number.Rational) (number.Value, error){
		"a sum of logarithms": func(ctx context.Context, x number.Value, k number.Rational) (number.Value, error) {
			log, _ := function.Log.Of(ctx, k)
			return number.Add(ctx, x, log)
		},
		"shared parts": func(ctx context.Context, x number.Value, k number.Rational) (number.Value, error) {
			square, _ := number.Mul(ctx, x, x)
			below, _ := number.Add(ctx, square, k)
			above, _ := number.Add(ctx, x, number.E())
			return number.Div(ctx, above, below)
		},
	} {
		short := allocationsOf(t, 150, step)
		long := allocationsOf(t, 600, step)
		if long > 4.5*short {
			t.Errorf("%s: four times the steps take %.1f times the allocations", name, long/short)
		}
	}
}
