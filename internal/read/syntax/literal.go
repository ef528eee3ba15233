package syntax

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
)

// number reads what starts with a digit or a point: a literal or a mixed number.
func (p *parser) number() (phrase, error) {
	start := p.at
	lit, err := p.based()
	if lit != nil || err != nil {
		return phrase{Node: lit, start: start}, err
	}
	lit, err = p.decimal()
	if err != nil {
		return phrase{}, err
	}
	if whole := !strings.ContainsAny(p.since(start), ".,eEdD^?`…") && lit.Places == 0 && !lit.Inexact; whole {
		return p.mixed(phrase{Node: lit, start: start})
	}
	return phrase{Node: lit, start: start}, nil
}

// decimal reads a number in base ten. It includes a comma only where commas are not separators.
func (p *parser) decimal() (*Literal, error) {
	start := p.at
	lit := p.integer(start, "")
	whole, decimalComma, err := p.wholeDigits(p.inCall)
	if err != nil {
		return nil, err
	}
	lit.Digits = whole
	point := decimalComma || p.takePoint()
	if point {
		places, err := p.placeDigits(start)
		if err != nil {
			return nil, err
		}
		lit.Digits, lit.Places = whole+places, len(places)
	}
	if err := p.bracketedDigits(lit, start, point); err != nil {
		return nil, err
	}
	if lit.Digits+lit.Repeat == "" {
		p.at = start
		return nil, p.expected("a number")
	}
	mark := p.scanMark()
	if err := p.decimalExponent(lit, start, point); err != nil {
		return nil, err
	}
	if mark.sign == "" && p.takeEllipsis() {
		mark.sign = "..."
	}
	mark.apply(lit)
	if mark.sign != "" && lit.Repeat != "" {
		return nil, invalid(start, "a repeating decimal is exact: drop the brackets or the %s", mark.sign)
	}
	return lit, nil
}

// takePoint consumes a decimal point, but not the start of an ellipsis or range.
func (s *scanner) takePoint() bool { return !strings.HasPrefix(s.rest(), "..") && s.take(".") }

// takeEllipsis consumes an ellipsis and any further dots, such as the one that ends a sentence.
func (s *scanner) takeEllipsis() bool {
	if !s.take(ellipses...) {
		return false
	}
	s.while(func(r rune) bool { return r == '.' })
	return true
}

// acceptEllipsis is takeEllipsis after any space. It moves only if it succeeds.
func (s *scanner) acceptEllipsis() bool {
	if !s.sees(ellipses...) {
		return false
	}
	s.space()
	return s.takeEllipsis()
}

// An exponent is text that may be the e-5 of a decimal.
type exponent struct {
	offset int
	letter string
	sign   string // "", "+" or "-"
	digits string // empty if there is no exponent
	apart  bool   // a space stands before the letter
	spaced bool   // a space stands after the letter or the sign
}

// scanExponent consumes whatever could be an exponent, however it is spaced.
func (s *scanner) scanExponent() exponent {
	ahead := *s
	e := exponent{apart: ahead.space() != "", offset: ahead.next()}
	if !ahead.take("e", "E", "d", "D", "*^") {
		return exponent{}
	}
	e.letter = ahead.since(e.offset)
	afterLetter := ahead.at
	switch {
	case ahead.accept("+"):
		e.sign = "+"
	case ahead.accept(minusSigns...):
		e.sign = "-"
	}
	ahead.space()
	e.spaced = strings.ContainsFunc(ahead.text[afterLetter:ahead.at], isSpace)
	e.digits = ahead.digits()
	loneLetter := e.spaced && e.sign == "" && e.letter != "*^"
	if e.digits == "" || loneLetter || ahead.peek() == '.' && ahead.digitAt(1) {
		return exponent{}
	}
	*s = ahead
	return e
}

// couldBeEuler reports whether the exponent also reads as e plus or minus a number.
func (e exponent) couldBeEuler() bool { return e.sign != "" && strings.EqualFold(e.letter, "e") }

// ambiguous refuses the text from start. The two suggested readings spell the mantissa as
// scaled before an exponent, and as factor before Euler's number.
func (e exponent) ambiguous(s *scanner, start int, scaled, factor string) error {
	return s.ambiguous(start, "the "+e.letter+" may start an exponent or be Euler's number",
		scaled+"e"+e.sign+e.digits, factor+"*e"+e.sign+e.digits)
}

func (e exponent) value() (int64, error) {
	n, err := strconv.ParseInt(e.sign+e.digits, 10, 56)
	if err != nil {
		return 0, fault.At(e.offset, fault.New(fault.ErrTooLarge, "the exponent %s is too large", fault.Brief(e.digits)))
	}
	return n, nil
}

// decimalExponent reads the exponent of lit, if it has one. With spaces in it, it
// could be Euler's number and a term. PARI's "3.3 E-5" is known by its point, its
// capital and its one space, which no program prints for a product. NIST's
// "6.644 657 e-27" is known by its groups of digits.
func (p *parser) decimalExponent(lit *Literal, start int, point bool) (err error) {
	mantissa := p.since(start)
	e := p.scanExponent()
	if e.digits == "" {
		return p.checkFortranExponent(lit, start)
	}
	pari := point && e.letter == "E" && !e.spaced
	nist := e.apart && !e.spaced && inGroups(mantissa)
	if e.couldBeEuler() && (e.apart || e.spaced) && !pari && !nist {
		return e.ambiguous(&p.scanner, start, mantissa, mantissa)
	}
	lit.Exp, err = e.value()
	if err != nil || !point {
		return err
	}
	return p.checkLateUncertainty(lit, start)
}

// checkFortranExponent refuses 0.12345678-100. Fortran leaves out the letter before an
// exponent of three digits.
func (p parser) checkFortranExponent(lit *Literal, start int) error {
	const leastPlaces = 6
	mantissa, sign := p.since(start), p.at
	if lit.Places < leastPlaces || len(lit.Digits) != lit.Places+1 || !p.take("+", "-") || len(p.digits()) != 3 || !p.ended() {
		return nil
	}
	return p.ambiguous(start, "Fortran writes a long exponent so", mantissa+"e"+p.since(sign), mantissa+" "+p.since(sign))
}

// A mark follows the digits of a decimal, and says how many of them are accurate.
type mark struct {
	sign   string // "", "...", "?", "`" or "``"
	digits string // of the number after the sign, without its fraction
}

func (s *scanner) scanMark() (m mark) {
	start := s.next()
	switch {
	case s.acceptEllipsis():
		return mark{sign: "..."}
	case !s.accept("?", "``", "`"):
		return mark{}
	}
	m.sign = s.since(start)
	m.digits = s.digits()
	if m.sign != "?" && m.digits != "" && s.takePoint() {
		s.digits()
	}
	return m
}

// apply gives lit the uncertainty that m states.
//
// Sage's 1.414?3 is within 3 units of the last place. Mathematica's 1.414`20 has 20
// good digits, and 1.414“20 has 20 good places. It prints more digits than are
// good; where it has not, the digits stand as any decimal does.
func (m mark) apply(lit *Literal) {
	lastPlace := lit.Exp - int64(lit.Places)
	radius := func(digits string, exp int64) {
		lit.Inexact = true
		lit.Radius = &Literal{position: lit.position, Base: 10, Digits: digits, Exp: exp}
	}
	good, err := strconv.ParseInt(m.digits, 10, 56)
	significant := int64(len(strings.TrimLeft(lit.Digits, "0")))
	switch {
	case m.sign == "..." || m.sign == "?" && strings.Trim(m.digits, "0") == "":
		lit.Inexact = true
	case m.sign == "?":
		radius(m.digits, lastPlace)
	case err != nil: // no number, or more good digits than a text can have
	case m.sign == "`" && significant > good:
		radius("1", lastPlace+significant-good)
	case m.sign == "``" && -good > lastPlace:
		radius("1", -good)
	}
}

// based reads a number that starts with 0x, 0o or 0b, if one is next.
func (p *parser) based() (*Literal, error) {
	start := p.at
	lit := p.integer(start, "")
	switch {
	case p.take("0x", "0X"):
		lit.Base = 16
	case p.take("0o", "0O"):
		lit.Base = 8
	case p.take("0b", "0B"):
		lit.Base = 2
	default:
		return nil, nil
	}
	alphabet := "_" + "0123456789abcdef"[:lit.Base]
	digits := func() string {
		run := p.while(func(r rune) bool { return strings.ContainsRune(alphabet, unicode.ToLower(r)) })
		return strings.ReplaceAll(run, "_", "")
	}
	lit.Digits = digits()
	if p.takePoint() {
		places := digits()
		lit.Digits, lit.Places = lit.Digits+places, len(places)
		bracketed, opens := strings.CutPrefix(strings.TrimSpace(p.rest()), "(")
		period, _, shuts := strings.Cut(bracketed, ")")
		if opens && shuts && strings.Trim(strings.ToLower(period), alphabet+" ") == "" {
			return nil, invalid(p.at, "digits repeat only in base 10: write a fraction, or put * before the bracket for a product")
		}
	}
	if lit.Digits == "" || p.digitAt(0) {
		return nil, p.expected("a digit in base " + strconv.Itoa(lit.Base))
	}
	var err error
	lit.Exp, err = p.binaryExponent()
	lit.Inexact = p.acceptEllipsis()
	return lit, err
}

// binaryExponent reads the p-3 of a hexadecimal float, if it is next.
func (s *scanner) binaryExponent() (int64, error) {
	ahead, e := *s, exponent{offset: s.at}
	if !ahead.take("p", "P") {
		return 0, nil
	}
	if !ahead.take("+") && ahead.take(minusSigns...) {
		e.sign = "-"
	}
	e.digits = ahead.digits()
	if e.digits == "" {
		return 0, nil
	}
	*s = ahead
	return e.value()
}
