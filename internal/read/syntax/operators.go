package syntax

import (
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
)

// A phrase is a node and the way its text ends, which decides what may follow without an
// operator.
type phrase struct {
	Node
	start int
	// loose, unless 0, is the offset of an operand whose end nothing delimits: the 2 of e^2, of
	// √2 or of \sin 2. A factor after it could be meant as part of it.
	loose int
	// radical says that the loose operand is under a root sign.
	radical bool
	// unit, unless 0, is the offset of the percent or degree sign that ends the phrase.
	unit int
	// constant, unless empty, is the name of the constant that the phrase is, up to sign.
	constant string
}

func (p *parser) unary(offset int, op Operator, operand Node) *Unary {
	p.operations++
	return &Unary{p.place(offset), op, operand}
}

func (p *parser) binary(offset int, op Operator, left, right Node) *Binary {
	p.operations++
	return &Binary{p.place(offset), op, left, right}
}

// nested calls read one level deeper, within MaxDepth. All recursion passes through it.
func (p *parser) nested(read func() (phrase, error)) (phrase, error) {
	p.space()
	switch {
	case p.depth >= MaxDepth:
		return phrase{}, fault.At(p.at, fault.New(fault.ErrTooLarge, "the expression nests more than %d deep", MaxDepth))
	case p.operations > MaxOperations:
		return phrase{}, fault.At(p.at, fault.New(fault.ErrTooLarge, "the expression has more than %d operations", MaxOperations))
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) expression() (phrase, error) {
	first, err := p.product()
	if err != nil {
		return first, err
	}
	if p.sees(ratioSigns...) {
		return p.ratio(first)
	}
	sum, err := p.sumFrom(first)
	if err != nil || !p.sees(plusMinus...) {
		return sum, err
	}
	return p.uncertain(sum)
}

// ratio reads the colon and the second part. Since a colon is also a sign of
// division, which binds more tightly, no operator may follow.
func (p *parser) ratio(first phrase) (phrase, error) {
	colon := p.next()
	p.accept(ratioSigns...)
	second, err := p.signed()
	if err != nil {
		return second, err
	}
	if second.hasUnit() && !first.hasUnit() {
		return phrase{}, p.unclearPostfix(first.start, second.start, second.unit)
	}
	end := p.at
	if p.sees(timesSigns...) || p.sees(overSigns...) || p.sees("+") || p.sees(minusSigns...) || p.startsFactor() {
		p.at = second.start
		if _, err := p.sum(); err != nil {
			return phrase{}, err
		}
		return phrase{}, p.ambiguous(first.start, colonDoubt,
			p.text[first.start:second.start]+"("+p.since(second.start)+")", "("+p.text[first.start:end]+")"+p.text[end:p.at])
	}
	return phrase{Node: p.binary(colon, Divide, first.Node, second.Node), start: first.start}, nil
}

const colonDoubt = "the colon may make a ratio of both sides or divide only its two neighbours"

func (p *parser) sum() (phrase, error) {
	first, err := p.product()
	if err != nil {
		return first, err
	}
	return p.sumFrom(first)
}

// sumFrom reads the terms that follow the first.
func (p *parser) sumFrom(sum phrase) (phrase, error) {
	for !p.sees(plusMinus...) {
		sign, op := p.next(), Add
		if err := p.checkSign(sum.start); err != nil {
			return sum, err
		}
		switch {
		case p.accept("+"):
		case p.accept(minusSigns...):
			op = Subtract
		default:
			return sum, nil
		}
		term, err := p.product()
		if err != nil {
			return term, err
		}
		end := p.at
		if p.accept(ratioSigns...) {
			if _, err := p.signed(); err != nil {
				return phrase{}, err
			}
			return phrase{}, p.ambiguous(sum.start, colonDoubt,
				"("+p.text[sum.start:end]+")"+p.text[end:p.at], p.text[sum.start:term.start]+"("+p.since(term.start)+")")
		}
		sum.Node = p.binary(sign, op, sum.Node, term.Node)
		sum.unit = term.unit
	}
	return sum, nil
}

// checkSign refuses a sign that may not be meant to add or subtract.
func (p parser) checkSign(start int) error {
	before := p.since(start)
	newLine := strings.Contains(p.space(), "\n")
	switch {
	case p.take("+") && p.accept(minusSigns...) && p.space() != "":
		from := p.at
		if _, err := p.product(); err != nil {
			return err
		}
		return p.ambiguous(start, "the signs may mean ± or a negative term", before+" +- "+p.since(from), before+" - "+p.since(from))
	case newLine && !p.inBrackets && p.take(minusSigns...) && p.space() == "":
		return errSecondLine(p.at)
	}
	return nil
}

// ErrSecondNumber reports a line or a cell that may not belong to the number before it.
var ErrSecondNumber = fault.New(fault.ErrInvalid, "this could be a second number, and only one is read: to continue the first number, put an operator after it")

func errSecondLine(offset int) error { return fault.At(offset, ErrSecondNumber) }

// uncertain reads the ± and the radius.
func (p *parser) uncertain(centre phrase) (phrase, error) {
	centreText, sign := p.since(centre.start), p.next()
	p.accept(plusMinus...)
	radius, err := p.sum()
	if err != nil {
		return radius, err
	}
	radiusText := p.since(radius.start)
	if isPercent(radius.Node) && !isPercent(centre.Node) {
		share := strings.TrimRight(radiusText, `\% `)
		return phrase{}, p.ambiguous(centre.start, "the percentage may be relative to the value or absolute",
			"("+centreText+")*(1+-"+share+"/100)", centreText+"+-"+share+"/100")
	}
	if radius.hasUnit() && !centre.hasUnit() {
		return phrase{}, p.unclearPostfix(centre.start, radius.start, radius.unit)
	}
	if mantissa, scale, shared := sharedScale(centreText, radiusText); shared {
		return phrase{}, p.ambiguous(centre.start, "the power of ten may scale both numbers or the last alone",
			"("+centreText+"+-"+mantissa+")"+scale, centreText+"+-("+radiusText+")")
	}
	return phrase{Node: p.binary(sign, PlusMinus, centre.Node, radius.Node), start: centre.start}, nil
}

func isPercent(n Node) bool {
	u, ok := n.(*Unary)
	return ok && (u.Op == Percent || isPercent(u.Operand))
}

// sharedScale reports whether the radius is written to as many places as the centre,
// is smaller than it, and is followed by a power of ten, as in 6.67 ± 0.02e-11.
func sharedScale(centre, radius string) (mantissa, scale string, shared bool) {
	c, r := scanner{text: centre}, scanner{text: radius}
	c.take(minusSigns...)
	centreWhole, radiusWhole := c.digits(), r.digits()
	if !c.take(".", ",") || !r.take(".", ",") || c.countPlaces() != r.countPlaces() || !c.ended() {
		return "", "", false
	}
	mantissa, scale = r.since(0), r.rest()
	smaller := radiusWhole == "0" || len(radiusWhole) < len(centreWhole)
	scaled := r.sees("e", "E") || (r.accept(timesSigns...) || r.accept("x", "X")) && r.seesPowerOfTen()
	return mantissa, scale, smaller && scaled
}

// countPlaces consumes digits in any groups, and returns how many there are.
func (s *scanner) countPlaces() int {
	count := len(s.markedDigits())
	for ahead := *s; ahead.space() != "" && ahead.digitAt(0); *s = ahead {
		count += len(ahead.markedDigits())
	}
	return count
}

func (p *parser) product() (phrase, error) {
	product, err := p.signed()
	// divisor is the offset of the last factor, if the product was divided by it.
	divisor, last := 0, product
	for err == nil {
		sign, end, op := p.next(), p.at, Multiply
		read := p.signed
		switch {
		case p.seesForeignOperator():
			return product, p.refuseForeignOperator(product.start)
		case p.accept(overSigns...):
			op = Divide
		case p.acceptTypesetTimes():
			if err := p.checkScientific(product.start, last.start, divisor, end); err != nil {
				return product, err
			}
		case p.accept(timesSigns...):
		case p.startsFactor():
			if err := p.checkImplicitProduct(product.start, last, divisor); err != nil {
				return product, err
			}
			if last.constant != "" && p.seesArguments() {
				read = func() (phrase, error) {
					return p.nested(func() (phrase, error) { return p.bracketAfterConstant(last) })
				}
			}
		default:
			return product, nil
		}
		last, err = read()
		if err == nil && op == Divide && last.hasUnit() && !product.hasUnit() {
			return phrase{}, p.unclearPostfix(product.start, last.start, last.unit)
		}
		product.Node = p.binary(sign, op, product.Node, last.Node)
		product.unit = last.unit
		divisor = 0
		if op == Divide {
			divisor = last.start
		}
	}
	return product, err
}

// acceptTypesetTimes consumes × or a similar sign. The letter x counts only in 2x10^3, and not
// inside a call, where it could be the variable.
func (p *parser) acceptTypesetTimes() bool {
	ahead := p.scanner
	if ahead.accept(typesetTimes...) || !p.inCall && ahead.accept("x", "X") && ahead.seesScale() {
		p.scanner = ahead
		return true
	}
	return false
}

func (s scanner) seesPowerOfTen() bool { return s.accept("10") && s.seesPower() }

// seesScale is like seesPowerOfTen, but also accepts a negative power that has lost its
// superscript.
func (s scanner) seesScale() bool {
	return s.seesPowerOfTen() || s.accept("10") && s.take(minusSigns...)
}

func (s scanner) seesPower() bool {
	s.space()
	return s.sees(powerSigns...) && !s.seesDegreeSign() || isSuperscript(s.peek()) || s.seesRaisedN()
}

// checkScientific refuses ambiguous text after a typeset multiplication sign. The product so
// far runs from start to end, and its last factor starts at factor.
func (p parser) checkScientific(start, factor, divisor, end int) error {
	left, right := p.text[start:end], p.next()
	if divisor > 0 && p.seesPowerOfTen() {
		if _, err := p.signed(); err != nil {
			return err
		}
		return p.ambiguous(start, "the power of ten may belong to the divisor or not",
			p.text[start:divisor]+"("+p.since(divisor)+")", "("+left+")"+p.text[end:p.at])
	}
	raised := p.text[end:right] == "·"
	p.space()
	digits := p.digits()
	if digits == "10" && p.take(minusSigns...) && p.digitAt(0) {
		exponent := p.digits()
		return p.ambiguous(start, "a superscript may have been lost", left+"*10^-"+exponent, left+"*10-"+exponent)
	}
	whole := p.text[factor:end]
	if len(whole) > 2 && whole[1] == '.' && hidesExponent(digits) && !p.seesPower() && !p.sees(".") {
		return p.ambiguous(start, "a superscript may have been lost", left+"*10^"+digits[2:], left+"*"+digits)
	}
	decimalLike := whole == "0" && digits != "" || len(digits) >= 2 && digits != "10" && strings.Trim(whole, "0123456789") == ""
	if raised && decimalLike && factor == start && !p.seesPower() && !p.sees("·", ".") {
		return p.ambiguous(start, "the dot may multiply or be a decimal point", whole+"*"+digits, whole+"."+digits)
	}
	return nil
}

// hidesExponent reports whether digits could be 10 and an exponent that has lost its
// superscript, as in 6.022×1023.
func hidesExponent(digits string) bool {
	return (len(digits) == 3 || len(digits) == 4) && digits[:2] == "10" && digits[2] != '0'
}

// startsFactor reports whether what comes next multiplies without a sign.
func (p parser) startsFactor() bool {
	if p.seesFenceAsFactor() {
		return true
	}
	p.space()
	r := p.peek()
	if r == '\\' {
		return !p.sees(plusMinus...) && !p.sees(ellipses...) && !p.seesFenceCloser() && p.command() != ""
	}
	return unicode.IsLetter(r) || r == '(' || radicals[r] != "" || r == '{' && p.latex
}

// checkImplicitProduct refuses an implicit multiplication if its left operand is unclear. The product
// so far starts at start, and ends with last.
func (p parser) checkImplicitProduct(start int, last phrase, divisor int) error {
	end, left := p.at, p.since(start)
	if strings.Contains(p.space(), "\n") && !p.inBrackets {
		return errSecondLine(p.at)
	}
	operand := divisor
	if operand == 0 && (!last.radical || radicals[p.peek()] == "") { // √2√3 has one value either way
		operand = last.loose
	}
	if operand == 0 {
		return nil
	}
	right, err := p.signed()
	if err != nil {
		return err
	}
	factor := "*" + p.since(right.start)
	return pointAt(right.start, p.ambiguous(start, "it is unclear what the last factor multiplies",
		p.text[start:operand]+"("+p.text[operand:end]+factor+")", left+factor))
}

func (p *parser) signed() (phrase, error) {
	return p.nested(func() (phrase, error) {
		sign := p.at
		negative := p.take(minusSigns...)
		if !negative && !p.take("+") {
			return p.power()
		}
		operand, err := p.signed()
		operand.start = sign
		if negative {
			operand.Node = p.unary(sign, Negate, operand.Node)
		}
		return operand, err
	})
}

func (p *parser) power() (phrase, error) {
	base, err := p.atom()
	if err != nil {
		return base, err
	}
	return p.suffixed(base)
}

// suffixed reads the postfix signs and the exponent that follow the atom base.
func (p *parser) suffixed(base phrase) (_ phrase, err error) {
	if p.seesSign(factorialSign) {
		base, err = p.postfix(base, factorialSign)
	}
	if err != nil {
		return base, err
	}
	ahead := p.scanner
	ahead.space()
	sign := ahead.at
	switch {
	case p.seesSign(percentSign) && !p.seesRemainderSign():
		return p.postfix(base, percentSign)
	case p.seesSign(degreeSign):
		return p.postfix(base, degreeSign)
	case p.accept(powerSigns...):
		return p.exponent(base, sign)
	case p.seesRaisedN():
		return p.raisedLinear(base)
	case isSuperscript(ahead.peek()):
		p.scanner = ahead
		return p.superscript(base)
	}
	return base, nil
}

// exponent reads what follows the ^ at sign.
func (p *parser) exponent(base phrase, sign int) (phrase, error) {
	read := p.signed
	if p.sees("{") {
		read = p.group
	}
	exponent, err := read()
	if err != nil {
		return exponent, err
	}
	if exponent.hasUnit() {
		return phrase{}, p.unclearPostfix(base.start, exponent.start, exponent.unit)
	}
	power := phrase{Node: p.binary(sign, Power, base.Node, exponent.Node), start: base.start, loose: exponent.start}
	text := p.since(exponent.start)
	if bracketed := strings.IndexAny(text, "({") == 0 && strings.LastIndexAny(text, ")}") == len(text)-1; bracketed {
		power.loose = exponent.loose
	}
	return power, nil
}

var superscripts = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

func isSuperscriptDigit(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", r) }

func isSuperscript(r rune) bool {
	return r > unicode.MaxASCII && (r == '⁻' || r == '⁺' || isSuperscriptDigit(r))
}

// superscript reads a raised integer as the exponent of base.
func (p *parser) superscript(base phrase) (phrase, error) {
	sign := p.at
	negative := !p.take("⁺") && p.take("⁻")
	digits := superscripts.Replace(p.while(isSuperscriptDigit))
	if digits == "" {
		return phrase{}, p.expected("a raised digit")
	}
	end := p.at
	if !negative && p.take("√") {
		radicand, err := p.nested(p.atom)
		if err != nil {
			return radicand, err
		}
		return phrase{}, p.ambiguous(base.start, "the raised number may be a power or the index of the root",
			p.text[base.start:end]+"*"+p.since(end), p.text[base.start:sign]+"*"+p.since(radicand.start)+"^(1/"+digits+")")
	}
	var exponent Node = p.integer(sign, digits)
	if negative {
		exponent = p.unary(sign, Negate, exponent)
	}
	return phrase{Node: p.binary(sign, Power, base.Node, exponent), start: base.start}, nil
}
