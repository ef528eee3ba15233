package syntax

import (
	"strconv"
	"strings"
)

// Digits in brackets after a decimal have three meanings: they repeat, they are the
// uncertainty of a measurement, or they multiply.

// maxUncertaintyDigits is the most digits in which an uncertainty is quoted.
const maxUncertaintyDigits = 3

// scanBracketedDigits consumes "(15)" with any spaces, and returns "15".
func (s *scanner) scanBracketedDigits() string {
	ahead := *s
	if !ahead.accept("(") {
		return ""
	}
	ahead.space()
	digits := ahead.digits()
	if digits == "" || !ahead.accept(")") {
		return ""
	}
	*s = ahead
	return digits
}

// bracketedDigits reads the repeating digits of lit, if it has any.
func (p *parser) bracketedDigits(lit *Literal, start int, point bool) error {
	if point && p.accept(`\overline`, `\bar`) {
		return p.overlinedDigits(lit)
	}
	mantissa, end := p.since(start), p.at
	digits := p.scanBracketedDigits()
	if digits == "" {
		return nil
	}
	spaced := p.at-end > len(digits)+2
	product := mantissa + "*" + digits
	ahead := p.scanner
	scale := ahead.scanScale()
	if looksMeasured(lit, digits, scale != "", point) {
		p.scanner = ahead
		if point {
			return p.ambiguous(start, "the brackets may hold an uncertainty or repeating digits",
				measurement(mantissa, lit.Places, digits, scale), mantissa+"("+longPeriod(digits)+")"+scale)
		}
		return p.ambiguous(start, "the brackets may hold an uncertainty or a factor",
			measurement(mantissa, 0, digits, scale), product+scale)
	}
	switch {
	case !point:
		p.at = end
	case spaced:
		return p.ambiguous(start, "the brackets may hold a factor or repeating digits", product, mantissa+"("+digits+")")
	default:
		lit.Repeat = digits
	}
	return nil
}

func (p *parser) overlinedDigits(lit *Literal) error {
	braced := p.accept("{")
	p.space()
	lit.Repeat = p.digits()
	switch {
	case lit.Repeat == "":
		return p.expected("the digits that repeat")
	case braced && !p.accept("}"):
		return p.expected(`the "}" after the digits that repeat`)
	case !braced && len(lit.Repeat) > 1:
		return invalid(p.at, `put the digits that repeat in braces, as in 0.\overline{142857}`)
	}
	return nil
}

// scanScale consumes "e-11" or "×10⁻¹¹", and returns it in a form that may follow
// any decimal.
func (s *scanner) scanScale() string {
	if e := s.scanExponent(); e.digits != "" {
		return "e" + e.sign + e.digits
	}
	ahead := parser{scanner: *s}
	if !ahead.acceptTypesetTimes() && !ahead.accept("*") || !ahead.seesScale() {
		return ""
	}
	from := ahead.next()
	ahead.accept("10")
	if ahead.take(minusSigns...) {
		*s = ahead.scanner
		return "e-" + s.digits()
	}
	ahead.space()
	if ahead.take(powerSigns...) {
		closer := ""
		if ahead.accept("(", "{") {
			closer = map[byte]string{'(': ")", '{': "}"}[ahead.text[ahead.at-1]]
		}
		ahead.accept(minusSigns...)
		ahead.space()
		if ahead.digits() == "" || closer != "" && !ahead.accept(closer) {
			return ""
		}
	}
	ahead.while(isSuperscript)
	*s = ahead.scanner
	return "*" + s.since(from)
}

// looksMeasured reports whether digits could be the uncertainty of lit. An uncertainty has few
// digits and is small beside the value, so 0.1(6) and 0.58(3) repeat. If scaled, a power of ten
// follows, which is rare after a repeating decimal. Then any value above the uncertainty
// counts. An integer needs four digits, since 12(3) is a common way to write a product.
func looksMeasured(lit *Literal, digits string, scaled, point bool) bool {
	significant := len(strings.TrimLeft(lit.Digits, "0"))
	switch {
	case len(digits) > maxUncertaintyDigits || digits[0] == '0':
		return false
	case scaled:
		return significant > len(digits)
	case !point && significant < 4:
		return false
	}
	return significant >= len(digits)+2
}

// measurement returns the text of mantissa ± units in its last place, followed by scale.
func measurement(mantissa string, places int, units, scale string) string {
	radius := units
	if places > 0 {
		radius = strings.Repeat("0", max(places+1-len(units), 0)) + units
		radius = radius[:len(radius)-places] + "." + radius[len(radius)-places:]
	}
	if scale == "" {
		return mantissa + "+-" + radius
	}
	return "(" + mantissa + "+-" + radius + ")" + scale
}

// longPeriod repeats digits until they are too long to be an uncertainty.
func longPeriod(digits string) string {
	return strings.Repeat(digits, maxUncertaintyDigits/len(digits)+1)
}

// checkLateUncertainty refuses 6.674e-11(15), where the brackets follow the exponent.
func (p parser) checkLateUncertainty(lit *Literal, start int) error {
	value := p.since(start)
	digits := p.scanBracketedDigits()
	if digits == "" || !looksMeasured(lit, digits, true, true) {
		return nil
	}
	return p.ambiguous(start, "the brackets may hold an uncertainty or a factor",
		value+"+-"+digits+"e"+strconv.FormatInt(lit.Exp-int64(lit.Places), 10), value+"*"+digits)
}
