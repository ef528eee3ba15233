package firmware

import (
	"cmp"
	"context"
	"math/big"
	"regexp"
	"strings"

	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A gauge reads the text of one parameter as a quantity with a unit.
type gauge struct {
	flag   fault.Parameter
	unit   units.Unit
	parser rational.Parser
}

func frequencyGauge(flag fault.Parameter) gauge { return gauge{flag: flag, unit: units.Frequency} }

// within returns err after the name of the parameter, or nil if err is nil.
func (g gauge) within(err error) error { return fault.Within(err, "%v", g.flag) }

// A respelling turns a way in which code or a schematic writes a quantity into the usual one.
type respelling struct {
	from func() *regexp.Regexp
	to   string
}

var respellings = map[string][]respelling{
	units.Frequency.Symbol(): {
		{param.Pattern(`\(\s*u?int\d+_t\s*\)`), ""},                             // (uint32_t)8000000
		{param.Pattern(`(?i)\b(0x[\da-f]+|\d+)(ull|llu|ul|lu|ll|u|l)\b`), "$1"}, // 16000000UL
		{param.Pattern(`(?i)\b(\d[\d.]*(e[+-]?\d+)?)f\b`), "$1"},                // 16e6f, but not 0x1f
		{param.Pattern(`(?i)([\dkm]\s*)(baud|bps|bits?/s)\s*$`), "${1}Hz"},      // 9600 baud
		{param.Pattern(`^\s*(\d+)([kKM])(\d+)\s*$`), "$1.$3$2"},                 // 115k2
	},
	units.Voltage.Symbol(): {{param.Pattern(`^\s*(\d+)[vV](\d+)\s*$`), "$1.$2"}}, // 3V3
}

func (g gauge) read(ctx context.Context, text string) (rational.Number, error) {
	x, err := g.readScaled(ctx, text, 0)
	f, exact := x.Fraction()
	if err != nil || exact && f.Num().Sign() < 0 {
		err = cmp.Or(g.within(param.HintAtRange(text)), err)
	}
	return x, err
}

// readScaled reads text, and multiplies it by 10^barePower if it has no unit.
func (g gauge) readScaled(ctx context.Context, text string, barePower int) (rational.Number, error) {
	if strings.Contains(text, "mHz") {
		return rational.Number{}, fault.Invalid("%s: %s could be milli or mega: write MHz, or give the value in Hz", g.flag, fault.Brief(text))
	}
	for _, r := range respellings[g.unit.Symbol()] {
		text = r.from().ReplaceAllString(text, r.to)
	}
	if g.unit.Symbol() == units.Frequency.Symbol() && endsInTime().MatchString(text) {
		return rational.Number{}, fault.Invalid("%s takes no time: give a frequency, or in pwm the time alone as --period", g.flag)
	}
	first, rest, compound := g.cutAfterUnit(text)
	if compound {
		return g.readCompound(ctx, first, rest)
	}
	expression, power, marked := g.unit.Cut(text)
	err := param.RefuseDimensions(expression)
	if err != nil {
		return rational.Number{}, g.within(err)
	}
	if !marked {
		power = barePower
	}
	x, err := g.parser.Parse(ctx, expression)
	scale := rational.FromInt64(10).Pow(rational.FromInt64(int64(power)))
	return x.Mul(scale), g.within(param.PointAt(expression, err))
}

var (
	endsInTime = param.Pattern(`\d\s*[muµμn]?s\)?\s*$`)
	plusMinus  = param.Pattern(`±|\+/?-`)
)

// cutAfterUnit splits a text such as 72MHz/2 or (14MHz + 1kHz) at the first operator that
// follows a unit.
func (g gauge) cutAfterUnit(text string) (first, rest string, found bool) {
	text = strings.TrimSpace(text)
	enclosed := strings.HasPrefix(text, "(") && strings.Trim(param.OuterMarks(text), "_") == ")"
	if enclosed && g.hasUnit(text[1:len(text)-1]) {
		return "0" + g.unit.Symbol(), "+" + text[1:len(text)-1], true
	}
	for i, mark := range param.OuterMarks(text) {
		_, _, marked := g.unit.Cut(text[:i])
		if marked && strings.ContainsRune("+-*/×", mark) && endsInQuantity().MatchString(text[:i]) {
			return text[:i], text[i:], true
		}
	}
	return "", "", false
}

// endsInQuantity matches a number with one word after it.
var endsInQuantity = param.Pattern(`[\d)]\s*\pL+\s*$`)

func (g gauge) hasUnit(text string) bool {
	_, _, marked := g.unit.Cut(text)
	_, _, compound := g.cutAfterUnit(text)
	return marked || compound
}

// addsTerms matches a sign that is not the first, nor that of an exponent.
var addsTerms = param.Pattern(`([^eE^]|\D[eE])[+-]`)

// readCompound reads the quantity first followed by rest, which is factors with no unit, or a
// term with its own.
func (g gauge) readCompound(ctx context.Context, first, rest string) (rational.Number, error) {
	x, err := g.read(ctx, first)
	if err != nil {
		return x, err
	}
	if plusMinus().MatchString(rest) {
		return x, fault.Invalid("%s: put one unit after the whole, as in (1.5+-0.1)%s", g.flag, g.unit.Symbol())
	}
	isSum := rest[0] == '+' || rest[0] == '-'
	if isSum && g.hasUnit(rest) {
		y, err := g.read(ctx, rest)
		return x.Add(y), err
	}
	if addsTerms().MatchString(param.OuterMarks(first+rest)) || g.hasUnit(rest) || strings.HasPrefix(rest, "**") {
		return x, fault.Invalid("%s: the unit of %s is unclear: put one unit after the whole, as in (72/2+1)%s",
			g.flag, fault.Brief(first+rest), g.unit.Symbol())
	}
	factor, err := rational.Parser{}.Parse(ctx, "1"+rest)
	return x.Mul(factor), g.within(param.PointAt("1"+rest, err))
}

// exact reads text, which must be rational.
func (g gauge) exact(ctx context.Context, text string) (*big.Rat, error) {
	x, err := g.read(ctx, text)
	if err != nil {
		return nil, err
	}
	return exactly(g.flag, x)
}

func exactly(flag fault.Parameter, x rational.Number) (*big.Rat, error) {
	f, exact := x.Fraction()
	if !exact {
		return nil, fault.Invalid("%s must be an exact rational, not %s", flag, fault.Brief(x.String()))
	}
	return f.Rat(), nil
}

// between reads the range first..last, in which first may share the unit of last.
// 19..21kHz is all in kHz, and 500..2kHz cannot be, but 1..100kHz could be meant either way.
func (g gauge) between(ctx context.Context, first, last string) (lo, hi rational.Number, err error) {
	lo, loErr := g.read(ctx, first)
	hi, hiErr := g.read(ctx, last)
	_, power, _ := g.unit.Cut(last)
	if loErr != nil || hiErr != nil || power == 0 || g.hasUnit(first) {
		return lo, hi, cmp.Or(loErr, hiErr)
	}
	scaled, err := g.readScaled(ctx, first, power)
	above := func(x, y rational.Number) bool {
		order, orderErr := x.Cmp(ctx, y)
		err = cmp.Or(err, orderErr)
		return order > 0
	}
	switch {
	case above(lo, hi) || !above(lo, rational.Number{}):
		return scaled, hi, err
	case above(scaled, hi):
		return lo, hi, err
	case !above(hi, scaled.Add(scaled)):
		return scaled, hi, err
	}
	return lo, hi, cmp.Or(err, fault.Invalid("%s: the lower end could be %v %s or %v %[3]s: give it a unit", g.flag, lo, g.unit.Symbol(), scaled))
}

// positive reads text, which must be above 0. It returns nil if text is empty.
func (g gauge) positive(ctx context.Context, text string) (*rational.Number, error) {
	if text == "" {
		return nil, nil
	}
	x, err := g.read(ctx, text)
	if err != nil {
		return nil, err
	}
	return &x, checkPositive(ctx, g.flag, x)
}

func checkPositive(ctx context.Context, flag fault.Parameter, x rational.Number) error {
	sign, err := x.Sign(ctx)
	if err == nil && sign <= 0 {
		return fault.Invalid("%s must be above 0", flag)
	}
	return err
}

func isRange(text string) bool {
	_, _, found := param.CutRange(text)
	return found
}
