package rational_test

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/cfx/cfx/rational"
)

func TestFunctionsAgainstPackageMath(t *testing.T) {
	const f = 0.75
	x, two := parse(t, "3/4"), rational.FromInt64(2)
	lower := two.Log().Div(two).Neg().LambertW(-1) // the other branch has −log 2
	for name, c := range map[string]struct {
		got  rational.Number
		want float64
	}{
		"Degree":    {rational.Degree(), math.Pi / 180},
		"LogBase":   {x.LogBase(two), math.Log2(f)},
		"Mod":       {x.Neg().Mod(rational.Pi()), math.Pi - f},
		"Cot":       {x.Cot(), 1 / math.Tan(f)},
		"Sec":       {x.Sec(), 1 / math.Cos(f)},
		"Csc":       {x.Csc(), 1 / math.Sin(f)},
		"Coth":      {x.Coth(), 1 / math.Tanh(f)},
		"Asinh":     {x.Asinh(), math.Asinh(f)},
		"Acosh":     {two.Acosh(), math.Acosh(2)},
		"Atanh":     {x.Atanh(), math.Atanh(f)},
		"Gamma":     {x.Gamma(), math.Gamma(f)},
		"Factorial": {x.Factorial(), math.Gamma(f + 1)},
		"Binomial":  {x.Binomial(two), f * (f - 1) / 2},
		"Zeta":      {two.Zeta(), math.Pi * math.Pi / 6},
		"AGM":       {two.Sqrt().AGM(rational.FromInt64(1)), math.Pow(2*math.Pi, 1.5) / math.Pow(math.Gamma(0.25), 2)},
		"Erf":       {x.Erf(), math.Erf(f)},
		"Erfc":      {x.Erfc(), math.Erfc(f)},
		"LambertW":  {lower, -2 * math.Log(2)},
		"BesselJ":   {x.BesselJ(2), math.Jn(2, f)},
		"BesselI":   {x.BesselI(0).Sub(x.BesselI(2)).Div(x.BesselI(1)), 2 / f},
	} {
		digits, err := c.got.Round(t.Context(), 15)
		got, _ := strconv.ParseFloat(digits, 64)
		if err != nil || math.Abs(got/c.want-1) > 1e-13 {
			t.Errorf("%s gives %s, %v, want %v", name, digits, err, c.want)
		}
	}
}

func TestFunctionsPassOnErrors(t *testing.T) {
	var zero rational.Number
	pole := zero.Cot()
	for i, x := range []rational.Number{pole, pole.Gamma(), pole.BesselJ(0), zero.AGM(pole), zero.LambertW(1), zero.Acosh()} {
		_, err := x.Ceil(t.Context())
		if !errors.Is(err, rational.ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func ExampleNumber_Mod() {
	fmt.Println(rational.FromInt64(-7).Mod(rational.FromInt64(3)))
	// Output: 2
}

func ExampleNumber_Gamma() {
	third := must(rational.Parse("1/3"))
	fmt.Println(must(third.Gamma().Expand(ctx, 8)))
	// Output: [2; 1, 2, 8, 1, 2, 1, 1, ...]
}

func ExampleNumber_BesselI() {
	two := rational.FromInt64(2)
	fmt.Println(must(two.BesselI(1).Div(two.BesselI(0)).Expand(ctx, 6)))
	// Output: [0; 1, 2, 3, 4, 5, ...]
}

func ExampleNumber_Ceil() {
	fmt.Println(must(rational.Pi().Ceil(ctx)), must(rational.Pi().Neg().Ceil(ctx)), must(rational.FromInt64(3).Ceil(ctx)))
	// Output: 4 -3 3
}

func ExampleDegree() {
	fmt.Println(rational.FromInt64(30).Mul(rational.Degree()).Cot())
	// Output: sqrt(3)
}
