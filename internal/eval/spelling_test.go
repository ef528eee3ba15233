package eval_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// A spelling is a value, computed by math/big, and tokens that stand for it. Space may
// go between any two tokens. Where it must, the first ends in a space.
type spelling struct {
	value  *big.Rat
	tokens []string
	// level is how tightly it binds: 0 for a sum, 1 a product, 2 a power, 3 an atom.
	level int
}

type speller struct{ *rand.Rand }

func (s speller) pick(options ...string) string { return options[s.IntN(len(options))] }

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func (s speller) whole() int { return 1 + s.IntN([]int{9, 99, 999, 9_999_999}[s.IntN(4)]) }

// grouped parts digits in threes, from the right or the left.
func grouped(digits, mark string, fromRight bool) string {
	first := 3
	if fromRight {
		first = (len(digits)-1)%3 + 1
	}
	if len(digits) <= first {
		return digits
	}
	return digits[:first] + mark + grouped(digits[first:], mark, fromRight)
}

// leaf spells a positive rational in one of the supported ways.
func (s speller) leaf() spelling {
	n, m := s.whole(), s.whole()
	whole, places := fmt.Sprint(n), fmt.Sprintf("%0*d", 1+s.IntN(7), m)
	decimal, exp := whole+"."+places, s.IntN(25)-12
	scaled, size, sign := rat(fmt.Sprint(decimal, "e", exp)), fmt.Sprint(max(exp, -exp)), s.pick("+", "")
	if exp < 0 {
		sign = "-"
	}
	raised := strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹").Replace(fmt.Sprint(exp))
	below, square := fmt.Sprint(n+m), fmt.Sprint(int64(n)*int64(n))
	mixed := new(big.Rat).Add(big.NewRat(int64(m), 1), big.NewRat(int64(n), int64(n+m)))
	repeating := new(big.Rat).Add(rat(decimal), rat(whole+"/"+strings.Repeat("9", len(whole))+strings.Repeat("0", len(places))))
	terms := new(big.Rat).Add(rat(whole), big.NewRat(3, int64(3*m+1)))
	options := []spelling{
		{rat(whole), []string{whole}, 3},
		{rat(whole), []string{grouped(whole, s.pick(" ", "_", "'", "\u202f", `\,`), true)}, 3},
		{rat(whole), []string{fmt.Sprintf(s.pick("(%#x)", "%#b", "0o%o"), n)}, 3},
		{rat(decimal), []string{decimal}, 3},
		{rat(decimal), []string{grouped(whole, " ", true) + "." + grouped(places, s.pick(" ", "_"), false)}, 3},
		{rat(decimal), []string{decimal, s.pick("`", "`30", "``30.")}, 3},
		{rat(decimal), []string{s.pick("mpf", "Decimal", "Fraction"), "(", "'", decimal, "'", ")"}, 3},
		{rat(decimal + "e-2"), []string{decimal, "%"}, 2},
		{scaled, []string{decimal, s.pick("e", "E", "D", "*^"), sign, size}, 3},
		{scaled, []string{decimal, s.pick("×", "*", "·", `\times `, "x"), "10", "^", "{", sign, size, "}"}, 1},
		{scaled, []string{decimal, "×", "10", raised}, 1},
		{scaled, []string{decimal + " ", "10", "^", sign, size}, 1},
		{repeating, []string{decimal, "(", whole, ")"}, 3},
		{repeating, []string{decimal, `\overline`, "{", whole, "}"}, 3},
		{mixed, []string{fmt.Sprint(m, " "), whole, "/", below}, 1},
		{rat(fmt.Sprint(4*n+3, "/4")), []string{whole, "¾"}, 2},
		{rat(whole + "/" + below), []string{"(", whole, ":", below, ")"}, 3},
		{rat(whole + "/" + below), []string{s.pick("Fraction", "Rational"), "(", whole, ",", below, ")"}, 3},
		{terms, []string{"[", whole, s.pick(";", ","), fmt.Sprint(m), ",", "3", "]"}, 3},
		{rat(whole), []string{s.pick("Sqrt", "sqrt"), "[", square, "]"}, 3},
		{rat(whole), []string{`\sqrt`, "{", square, "}"}, 3},
		{rat(whole), []string{"√", square}, 2},
		{rat("3"), []string{"Log", "[", "2", ",", "8", "]"}, 3},
	}
	return options[s.IntN(len(options))]
}

// at returns the tokens of x, in brackets if it binds less tightly than level.
func (x spelling) at(level int) []string {
	if x.level >= level {
		return x.tokens
	}
	return slices.Concat([]string{"("}, x.tokens, []string{")"})
}

func (s speller) expression(depth int) spelling {
	if depth == 0 {
		return s.leaf()
	}
	x, y := s.expression(s.IntN(depth)), s.expression(s.IntN(depth))
	join := func(left []string, sign string, right []string) []string {
		return slices.Concat(left, []string{sign}, right)
	}
	z := new(big.Rat)
	switch s.IntN(7) {
	case 0:
		return spelling{z.Add(x.value, y.value), join(x.tokens, "+", y.at(1)), 0}
	case 1:
		return spelling{z.Sub(x.value, y.value), join(x.tokens, s.pick("-", "−"), y.at(1)), 0}
	case 2:
		return spelling{z.Mul(x.value, y.value), join(x.at(1), s.pick("*", "×", `\cdot `), y.at(2)), 1}
	case 3: // with no sign; the zero keeps the bracket from reading as repeating digits
		return spelling{z.Mul(x.value, y.value), slices.Concat(x.at(1), []string{"(", "0", "+"}, y.at(1), []string{")"}), 1}
	case 4:
		return spelling{z.Mul(x.value, x.value), append(slices.Clone(x.at(3)), s.pick("^2", "**2", "²", "^{2}")), 2}
	}
	switch {
	case y.value.Sign() == 0:
		return x
	case s.IntN(3) == 0:
		return spelling{z.Quo(x.value, y.value), slices.Concat([]string{`\frac`, "{"}, x.tokens, []string{"}", "{"}, y.tokens, []string{"}"}), 3}
	}
	return spelling{z.Quo(x.value, y.value), join(x.at(1), s.pick("/", "÷"), y.at(2)), 1}
}

// The rule of the grammar: however a value is spelled and spaced, it reads as that value
// or is refused.
func TestNoSpellingGivesAThirdNumber(t *testing.T) {
	s := speller{rand.New(rand.NewPCG(12, 1))}
	const cases = 20_000
	accepted := 0
	for range cases {
		x := s.expression(s.IntN(3))
		for _, spaces := range [][]string{{""}, {" "}, {"", "", " ", "\u00a0"}} {
			var text strings.Builder
			for _, token := range x.tokens {
				if token != "" {
					text.WriteString(token + s.pick(spaces...))
				}
			}
			v, err := evaltest.Try(t, eval.Evaluator{}, text.String())
			if errors.Is(err, fault.ErrInvalid) {
				continue
			}
			accepted++
			if r, ok := v.(number.Rational); !ok || r.Rat().Cmp(x.value) != 0 {
				t.Fatalf("%s reads as %v, %v, want %v", text.String(), v, err, x.value)
			}
		}
	}
	if accepted < 2*cases {
		t.Errorf("only %d of %d spellings were accepted", accepted, 3*cases)
	}
}
