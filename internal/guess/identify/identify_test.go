package identify

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
)

var usualSearch = Search{Degree: DefaultDegree}

func matchesOf(t *testing.T, decimal string) []Match {
	t.Helper()
	value, unit, err := eval.Measured(t.Context(), decimal)
	if err != nil {
		t.Fatal(err)
	}
	matches, err := usualSearch.Decimal(t.Context(), value, unit)
	if err != nil {
		t.Fatal(err)
	}
	return matches
}

func parse(t *testing.T, expression string) number.Value {
	t.Helper()
	v, _, err := eval.Evaluator{}.Parse(t.Context(), expression)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// equal reports whether x is the expression, as far as 1000 bits show.
func equal(t *testing.T, x number.Value, expression string) bool {
	c := ball.Calc{Ctx: t.Context(), Prec: 1000}
	return c.Sub(parse(t, x.Text(t.Context())).Enclose(c), parse(t, expression).Enclose(c)).Sign() == 0
}

func TestRoundedAndCutOffDecimals(t *testing.T) {
	for expression, decimals := range map[string][]string{
		"2/3":           {"0.666666", "0.666667", "2/3"},
		"-22/7":         {"-3.1428571428", "-3.1428571429"},
		"sqrt(2)":       {"1.4142135623", "1.4142135624"},
		"(1-sqrt(5))/2": {"-0.618033988", "-0.618033989"},
		"1000+sqrt(7)":  {"1002.64575131106"},
		"3*pi/4":        {"2.35619449"},
		"12345/16384":   {"0.75347900390625"},
	} {
		for _, decimal := range decimals {
			best := matchesOf(t, decimal)[0]
			if best.Value.Text(t.Context()) != parse(t, expression).Text(t.Context()) || !best.Convincing() {
				t.Errorf("%s: got %s, with a chance of 2^%.1f", decimal, best.Value.Text(t.Context()), best.LogChance)
			}
		}
	}
}

func TestWhatComesFirstWhereNothingConvinces(t *testing.T) {
	for decimal, want := range map[string]string{
		"17": "17", "0.3": "3/10", "0.04": "1/25", "72.004": "18001/250", "0.33": "1/3", "3.14": "pi",
		"23.976024627685547": "24000/1001",
	} {
		best := matchesOf(t, decimal)[0]
		if best.Value.Text(t.Context()) != want || best.Convincing() {
			t.Errorf("%s: got %s, with a chance of 2^%.1f", decimal, best.Value.Text(t.Context()), best.LogChance)
		}
	}
}

func TestFloatsAsProgramsPrintThem(t *testing.T) {
	check := func(decimal, want string, readings ...Reading) {
		t.Helper()
		best := matchesOf(t, decimal)[0]
		if !equal(t, best.Value, want) || !best.Convincing() || !slices.Contains(readings, best.Reading) {
			t.Errorf("%s: got %s as a %s, want %s", decimal, best.Value.Text(t.Context()), best.Reading, want)
		}
	}
	check("2.7083333333333335", "65/24", Double)
	check("1.4142135623730951", "sqrt(2)", Double)
	check("0.30000000000000004", "3/10", Double)
	check("0.1000000000000000055511151231257827021181583404541015625", "1/10", Double)
	check("2.718281828459050000", "e", Padded)
	check("0.333333333333333000", "1/3", Padded)
	check("3.333333333333333e+20", "10^21/3", Printed, Double)
	check("-6.283185e12", "-2e12*pi", Printed, Single)
	check("1.06864745815e13", "exp(30)", Printed)
	check("2.3538526683702e+17", "exp(40)", Printed, Double)
	check("2.6881171418161356e+43", "exp(100)", Printed, Double)
	check("-0.33333334", "-1/3", Single)
	check("3.1415927410125732", "pi", Single)
	random := rand.New(rand.NewPCG(5, 6))
	for range 8 {
		p, q := 1+random.IntN(99), 3+2*random.IntN(10)
		if p%q == 0 {
			continue
		}
		x, want := float64(p)/float64(q), fmt.Sprint(p, "/", q)
		check(fmt.Sprint(math.Float64frombits(math.Float64bits(x)+random.Uint64N(7)-3)), want, Printed, Double)
		check(fmt.Sprint(float64(float32(x))), want, Single)
	}
}

// A float is a fraction over a power of two, to as many digits as are printed.
func TestARandomFloatIsNotItsOwnExplanation(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	convincing := 0
	for range 10 {
		for _, decimal := range []string{fmt.Sprint(float64(1 + random.Float32())), fmt.Sprintf("%.52f", 1+random.Float64())} {
			if matchesOf(t, decimal)[0].Convincing() {
				convincing++
			}
		}
	}
	if convincing > 1 {
		t.Errorf("%d of 20 are convincing", convincing)
	}
}

func TestClosedForms(t *testing.T) {
	for _, c := range []struct {
		expression string
		family     Family
		plain      bool // it is written with no root()
	}{
		{"sqrt(2)+sqrt(7)", Algebraic, true}, {"100+cbrt(2)", Algebraic, true}, {"1/2-sqrt(2+sqrt(2))", Algebraic, true},
		{"cbrt(1-sqrt(2))+1", Algebraic, true}, {"root(x^5-x-1)", Algebraic, false}, {"root(x^8+x^3-3*x-1, 1)", Algebraic, false},
		{"pi^2/6", Combination, true}, {"3*pi-2*e+euler/5-1", Combination, true}, {"pi^2/12-log(2)^2/2", Combination, true},
		{"pi+e+euler+catalan-log(3)", Combination, true},
		{"(e+1)/(e-1)", Quotient, true}, {"(2+3*pi)/(7-5*pi)", Quotient, true},
		{"pi^(2/3)/sqrt(2)", Product, true}, {"-7*zeta(3)/(4*pi^2)", Product, true}, {"440*2^(1/12)", Product, true},
	} {
		digits, _ := numeral.Digits(t.Context(), parse(t, c.expression), 25, numeral.HalfAway)
		best := matchesOf(t, digits.String())[0]
		text := best.Value.Text(t.Context())
		if !equal(t, best.Value, c.expression) || best.Family != c.family || !best.Convincing() || strings.Contains(text, "root") == c.plain {
			t.Errorf("%s: got the %s %s", c.expression, best.Family, text)
		}
	}
}

func TestFunctionValuesAreWrittenNaturally(t *testing.T) {
	for _, formula := range []string{
		"log(10)", "exp(pi)", "tan(1)", "4/log(5)", "1/(sqrt(e)-1)", "-sin(1)", "sin(10)", "atan(2)", "asin(1/3)", "acos(-1/3)",
		"3*log(2)", "exp(-20)", "log((3+sqrt(13))/2)", "1+log(5)", "1/sqrt(2*pi)", "2*cos(6*pi/17)", "sqrt(2)+sqrt(3)",
	} {
		digits, _ := numeral.Digits(t.Context(), parse(t, formula), 16, numeral.HalfAway)
		best := matchesOf(t, digits.String())[0]
		if text := best.Value.Text(t.Context()); text != formula || !best.Convincing() {
			t.Errorf("%s: got %s, with a chance of 2^%.1f", formula, text, best.LogChance)
		}
	}
}

// The digits beyond the prefix that is searched must still be checked.
func TestOnlyTheLastDigitMayBeOff(t *testing.T) {
	for _, c := range []struct {
		formula       string
		places, units int
		want          Reading // empty for no match
	}{
		{"pi+e/2", 19, 1, Misprinted}, {"pi+e/2", 19, 4, ""}, {"-22/7", 12, -2, Misprinted}, {"22/7", 8, -2, ""},
		{"sqrt(2)+5", 20, 2, Misprinted}, {"root(x^5-x-1)", 25, -2, Misprinted}, {"log(10)", 22, 2, Misprinted},
		{"9*euler^2", 2000, 0, Printed}, {"9*euler^2", 2000, -2, Misprinted}, {"9*euler^2", 2000, 4, ""},
	} {
		moved := parse(t, fmt.Sprintf("%s+(%d)/10^%d", c.formula, c.units, c.places))
		digits, _ := numeral.Digits(t.Context(), moved, c.places+1, numeral.HalfAway)
		best := matchesOf(t, digits.String())[0]
		named := best.Convincing() && equal(t, best.Value, c.formula)
		if named != (c.want != "") || named && best.Reading != c.want {
			t.Errorf("%v: got %.40s as a %s", c, best.Value.Text(t.Context()), best.Reading)
		}
	}
}

func TestAConjectureMustHoldForTwiceTheDigits(t *testing.T) {
	for expression, want := range map[string]string{
		"gcf(3,-n,n+3)":     "e",
		"sin(1)^2+cos(1)^2": "1",
		"gamma(1/2)/1e40":   "sqrt(pi)/1e40",
		"pi+log(5)/1e45":    "",
	} {
		matches, err := usualSearch.Number(t.Context(), parse(t, expression))
		if err != nil {
			t.Fatal(err)
		}
		best := matches[0]
		if best.Convincing() != (want != "") || want != "" && (!equal(t, best.Value, want) || best.Reading != Conjecture) {
			t.Errorf("%s: got %s as a %s", expression, best.Value.Text(t.Context()), best.Reading)
		}
	}
}

var (
	trials = flag.Int("trials", 1, "random decimals of each length")
	step   = flag.Int("step", 4, "the difference between lengths")
)

func TestRandomDecimalsOfEveryLength(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	count, convincing := 0, 0
	for length := 4; length <= 60; length += *step {
		before := convincing
		for range *trials {
			decimal := fmt.Sprint([]string{"", "-"}[random.IntN(2)], 1+random.IntN(9), ".")
			for range length - 1 {
				decimal += fmt.Sprint(random.IntN(10))
			}
			value, unit, _ := eval.Measured(ctx, decimal)
			matches := matchesOf(t, decimal)
			for _, m := range matches {
				miss, _ := number.Sub(ctx, m.Value, number.Rational{Frac: value})
				outward, _ := number.Div(ctx, miss, number.Rational{Frac: unit.Mul(ctx, arith.SmallFrac(int64(value.Sign()), 1))})
				near, _ := number.CmpFrac(ctx, outward, arith.SmallFrac(-1, 2))
				far, _ := number.CmpFrac(ctx, outward, arith.SmallFrac(1, 1))
				if m.Reading == Printed && (near < 0 || far >= 0) {
					t.Fatalf("%s does not print as %s", m.Value.Text(ctx), decimal)
				}
			}
			count++
			if matches[0].Convincing() {
				convincing++
			}
		}
		t.Logf("%d digits: %d of %d", length, convincing-before, *trials)
	}
	if convincing > (count+39)/40 {
		t.Errorf("%d of %d random decimals are convincing", convincing, count)
	}
}

func TestTheSharesAddUpToOne(t *testing.T) {
	total := dyadicShare
	for _, share := range shares {
		total += share
	}
	for _, choices := range [][]branch{branches(), forms} {
		sum := 0.0
		for _, choice := range choices {
			sum += choice.share
		}
		if math.Abs(sum-1) > 1e-9 {
			t.Errorf("the choices for a multiple have %v", sum)
		}
	}
	sets := 0.0
	for n := 1; n <= MaxConstants; n++ {
		ways, _ := new(big.Int).Binomial(MaxConstants, int64(n)).Float64()
		sets += ways * math.Exp2(-logSets(n, MaxConstants))
	}
	if math.Abs(total-1) > 1e-9 || sets > 1 {
		t.Errorf("the families have %v, and the sets of constants %v", total, sets)
	}
}

func TestFractionsAreNotUndercounted(t *testing.T) {
	for _, q := range []int64{1, 5, 1<<16 - 1, 1 << 16, 1<<16 + 1, 1e6} {
		count := new(big.Rat).SetInt(arith.Sub(approx.FareyCount(t.Context(), q), arith.One))
		excess, _ := new(big.Rat).Quo(fractionsUpTo(t.Context(), big.NewInt(q)).Rat(), count).Float64()
		if excess < 1 || excess > 1.01 {
			t.Errorf("order %d: the bound is %v times the count", q, excess)
		}
	}
}

// Adding an integer to a root moves b by 2a, so the b from 0 to 2a − 1 give each
// surd of a unit interval once.
func TestSurdsAreNotUndercounted(t *testing.T) {
	for _, size := range []int64{5, 8, 15, 31, 127, 500, 2047} {
		count := int64(0)
		for a := int64(1); a <= size; a++ {
			for b := range 2 * a {
				for disc := b * b % (4 * a); a*disc <= size; disc += 4 * a {
					root := new(big.Int).Sqrt(big.NewInt(disc)).Int64()
					if root*root != disc {
						count += 2
					}
				}
			}
		}
		bound := surdsUpTo(t.Context(), big.NewInt(size)).Rat()
		if bound.Cmp(big.NewRat(count, 1)) < 0 {
			t.Errorf("size %d: %d surds, but the bound is %v", size, count, bound)
		}
	}
}
