package rational_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// Short binary fractions are often ties in decimal, and fmt prints a float exactly.
func TestFormatAgreesWithFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 1))
	for range 5000 {
		f := math.Ldexp(float64(r.Int64N(2<<r.IntN(30))-1<<r.IntN(20)), r.IntN(60)-40)
		format := fmt.Sprintf("%%%s%s.%d%c", []string{"", "+", " ", "-", "0", "+0"}[r.IntN(6)], []string{"", "14"}[r.IntN(2)], r.IntN(12), "eEfFgG"[r.IntN(6)])
		x := rational.FromFloat64(f)
		fraction, _ := x.Fraction()
		if got, want := fmt.Sprintf(format, x), fmt.Sprintf(format, f); got != want || fmt.Sprintf(format, fraction) != want {
			t.Fatalf("%s of %v is %s, want %s", format, x, got, want)
		}
	}
}

func TestFormat(t *testing.T) {
	for _, c := range [][3]string{
		{"%.10f", "pi", "3.1415926536"}, {"%f", "-sqrt(2)", "-1.414214"}, {"%e", "exp(-1000)", "5.075959e-435"}, {"%.2f", "-exp(-7e8)", "-0.00"},
		{"%g", "pi", "3.1415926535897932385"}, {"%g", "1/4", "0.25"}, {"%g", "1e6", "1e+06"}, {"%.0f", "exp(50)", "5184705528587072464087"},
		{"%.3f", "sin(1)^2+cos(1)^2-1", "0.000"}, {"%.3f", "3.14159...", "3.142"}, {"%.2f", "0.125", "0.12"}, {"%.2f", "1.015", "1.02"},
		{"%v", "22/7", "22/7"}, {"%6s|", "pi", "    pi|"}, {"%q", "e", `"e"`}, {"%d", "pi", "%!d(rational.Number=pi)"},
	} {
		if got := fmt.Sprintf(c[0], parse(t, c[1])); got != c[2] {
			t.Errorf("%s of %s is %s, want %s", c[0], c[1], got, c[2])
		}
	}
	for _, format := range []string{"%.9f", "%.9e", "%.9g"} {
		if got := fmt.Sprintf(format, parse(t, "3.14...")); !strings.Contains(got, "(rational.Number=the input ran out") {
			t.Errorf("%s of an inexact number is %s", format, got)
		}
	}
}

func TestFloat64(t *testing.T) {
	for text, want := range map[string]float64{
		"pi": math.Pi, "-e": -math.E, "sqrt(2)": math.Sqrt2, "log(10)": math.Ln10, "0.1": 0.1, "0": 0, "(sin(1)^2+cos(1)^2)/2": 0.5,
		"2^53+1": 1 << 53, "2^53+3": 1<<53 + 4, "2^53+1+exp(-200)": 1<<53 + 2, "2^53+3-exp(-200)": 1<<53 + 2,
		"2^-1075": 0, "2^-1075*(1+exp(-99))": math.SmallestNonzeroFloat64, "pi*2^-1074": 3 * math.SmallestNonzeroFloat64,
		"exp(-7e8)": 0, "-exp(7e8)": math.Inf(-1), "2^1024-2^970-pi": math.MaxFloat64, "2^1024-2^970": math.Inf(1), "3.14159265358979323846...": math.Pi,
	} {
		if got, err := parse(t, text).Float64(t.Context()); got != want || err != nil {
			t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
		}
	}
	if _, err := parse(t, "3.14...").Float64(t.Context()); !errors.Is(err, rational.ErrInexact) {
		t.Errorf("an inexact number gives %v", err)
	}
}

func TestBigFloatBothWays(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 2))
	for range 2000 {
		prec, q := 1+r.UintN(90), big.NewRat(r.Int64N(1<<r.IntN(60))-99, 1+r.Int64N(1<<r.IntN(60)))
		n := big.NewInt(r.Int64N(1000))
		wantRoot := new(big.Float).SetPrec(400).Sqrt(new(big.Float).SetInt(n)).SetPrec(prec)
		for x, want := range map[rational.Number]*big.Float{rational.FromRat(q): new(big.Float).SetPrec(prec).SetRat(q), rational.Sqrt(n): wantRoot} {
			got, err := x.BigFloat(t.Context(), prec)
			if err != nil || got.Cmp(want) != 0 || got.Prec() != prec {
				t.Fatalf("%v to %d bits is %v, %v, want %v", x, prec, got, err, want)
			}
			exact, _ := got.Rat(nil)
			if back, _ := rational.FromBigFloat(got).Fraction(); back.Rat().Cmp(exact) != 0 {
				t.Fatalf("%v comes back as %v", got, back)
			}
		}
	}
}

func TestSignAndAbs(t *testing.T) {
	for text, want := range map[string]string{"-22/7": "22/7", "3-pi": "pi-3", "1-sqrt(2)": "sqrt(2)-1", "0": "0", "1+-3": "2+-2", "-2+-1": "2+-1"} {
		if got := parse(t, text).Abs().String(); got != want {
			t.Errorf("|%s| is %s, want %s", text, got, want)
		}
	}
	if got := fmt.Sprintf("%.9f", parse(t, "sin(1)^2+cos(1)^2-1").Abs()); got != "0.000000000" {
		t.Errorf("the size of a zero in disguise is %s", got)
	}
	if sign, err := parse(t, "22/7-pi").Sign(t.Context()); sign != 1 || err != nil {
		t.Errorf("got %d, %v", sign, err)
	}
	f, err := rational.NewFraction(big.NewInt(6), big.NewInt(-4))
	if err != nil || fmt.Sprint(f, f.Sign(), f.Abs()) != "-3/2 -1 3/2" {
		t.Errorf("got %v, %v", f, err)
	}
	if _, err := rational.NewFraction(big.NewInt(1), new(big.Int)); !errors.Is(err, rational.ErrInvalid) {
		t.Errorf("1/0 gives %v", err)
	}
}

func TestEqualityNeverPanics(t *testing.T) {
	x, y := parse(t, "[3; 7, ...]"), parse(t, "[3; 7, ...]")
	if copied := x; x == y || x != copied {
		t.Error("== should tell a copy from an equal value")
	}
}

// A rough enclosure of this iteration widens beyond any exponent.
func TestDeepFormulas(t *testing.T) {
	logistic := func(start string, steps int) rational.Number {
		x := parse(t, start)
		for range steps {
			x = rational.FromInt64(3).Mul(x).Mul(rational.FromInt64(1).Sub(x))
		}
		return x
	}
	for _, steps := range []int{64, 121, 1000} {
		want := math.Pi / 4
		for range steps {
			want = 3 * want * (1 - want)
		}
		got, err := logistic("pi/4", steps).Float64(t.Context())
		order, _ := logistic("pi/4", steps).Cmp(t.Context(), parse(t, "1/2"))
		if text := fmt.Sprintf("%.6f", logistic("pi/4", steps)); err != nil || math.Abs(got-want) > 1e-9 || order != 1 || text != fmt.Sprintf("%.6f", want) {
			t.Errorf("%d steps: got %v, %v, %d and %s, want %v", steps, got, err, order, text, want)
		}
	}
	if x := logistic("0.3+-1e-30", 40); len(x.String()) > 10_000 || fmt.Sprintf("%.3f", x) != fmt.Sprintf("%.3f", logistic("0.3+exp(-99)", 40)) {
		t.Errorf("an interval has become %.3f, in %d bytes", x, len(x.String()))
	}
}
