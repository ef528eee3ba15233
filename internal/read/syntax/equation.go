package syntax

// Equations have a grammar of their own, since in them every letter is an unknown: xy is
// a product, X is not x, and 0x starts no hexadecimal number.
//
//	equation = "Eq(" sum "," sum ")" | sum [("=" | "==") sum]
//	sum      = product {("+" | "-") product}
//	product  = signed {["*" | "/"] signed}
//	signed   = {"+" | "-"} atom [superscript | "^" signed]
//	atom     = decimal | vulgar | unknown | "(" sum ")" | "[" sum "]" | "{" sum "}" | "\frac" group group
//	unknown  = letter _ [["_"] _ digits | "_{" digits "}" | lowered digits]
//
// These texts have two readings, and are refused:
//
//	1/2x          x in the numerator     or in the denominator
//	2e+3y, 3e1    an exponent            or the unknown e
//	x2 + y2       a lost superscript     or a subscript
//	0.1(6)        a repeating decimal    or a product

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
)

// An Unknown is a letter in an equation, in its own case, with any subscript.
type Unknown struct {
	position
	Name string
}

// An Equation says that Difference is zero. Difference holds only literals, unknowns, signs,
// the four operations and powers.
type Equation struct {
	Difference Node
	Unknowns   []string // at most two, in the order in which they first appear
}

type equationParser struct {
	parser
	unknowns []string
	mentions int // of unknowns, so far
	// doubts are tentative readings, which are checked once all unknowns are known.
	doubts []doubt
}

type doubt struct {
	settled func() bool
	err     error
}

// invisibleTimes comes along with formulas that are copied from web pages.
const invisibleTimes = "\u2062"

var (
	equalSigns      = []string{"==", "=", "＝", `\[Equal]`}
	inequalities    = []string{"<", ">", "≤", "≥", "≠", "!=", "=<", "=>", `\le`, `\leq`, `\ge`, `\geq`, `\ne`, `\neq`, `\lt`, `\gt`}
	fractions       = []string{`\frac`, `\dfrac`, `\tfrac`}
	closingBrackets = map[rune]string{'(': ")", '[': "]", '{': "}"}
)

// ParseEquation reads an equation in up to two unknowns. An error is a *fault.Located.
func ParseEquation(text string) (Equation, error) {
	joined, joins := joinLines(text)
	p := equationParser{parser: parser{scanner: scanner{text: joined}, joins: joins}}
	p.trimFrame()
	difference, err := p.equation()
	for _, d := range p.doubts {
		if err == nil && !d.settled() {
			err = d.err
		}
	}
	at, located := errors.AsType[*fault.Located](err)
	if located {
		return Equation{}, fault.At(joins.original(at.Offset), at.Err)
	}
	return Equation{difference, p.unknowns}, err
}

func (p *equationParser) equation() (Node, error) {
	called := p.accept("Eq(", "sympy.Eq(", "sp.Eq(")
	left, err := p.sum()
	if err != nil {
		return nil, err
	}
	sign := p.next()
	var right Node = p.integer(sign, "0")
	hasRight := called && p.accept(",") || !called && !p.sees(inequalities...) && p.accept(equalSigns...)
	if hasRight {
		right, err = p.sum()
	}
	switch {
	case err != nil:
		return nil, err
	case called && !p.accept(")"):
		return nil, p.stopped(`an operator or the ")" that ends Eq`)
	case !p.ended():
		return nil, p.stopped("an operator")
	}
	return p.binary(sign, Subtract, left, right), nil
}

// stopped returns the error for unexpected text after a complete operand.
func (p *equationParser) stopped(expected string) error {
	p.space()
	switch {
	case p.sees("<sup>"):
		return invalid(p.at, "write a power with ^, as in x^2")
	case p.sees(inequalities...):
		return invalid(p.at, "only an equation can be solved, not an inequality")
	case p.sees(",") && p.digitAt(1):
		return invalid(p.at, "write a number without commas, as in 1000 or 1.5")
	case p.sees(",", ";", "&&"):
		return invalid(p.at, "give one equation and nothing after it: systems are not solved, and for x > 0 and y > 0 there is --positive")
	case p.sees(equalSigns...):
		return invalid(p.at, `give one equation, with one "=" outside all brackets`)
	case p.sees("±", `\pm`):
		return invalid(p.at, "± makes two equations: solve each by itself")
	case p.digitAt(0):
		return invalid(p.at, "expected an operator before this number: write * for a product, or ^ for a power")
	}
	return p.expected(expected)
}

func (p *equationParser) sum() (Node, error) {
	sum, err := p.product()
	for err == nil {
		sign, op := p.next(), Add
		switch {
		case p.accept("+"):
		case p.accept(minusSigns...):
			op = Subtract
		default:
			return sum, nil
		}
		var term Node
		term, err = p.product()
		sum = p.binary(sign, op, sum, term)
	}
	return nil, err
}

func (p *equationParser) product() (Node, error) {
	start := p.next()
	product, err := p.signed()
	divisor := 0       // where the last factor starts, if the product was divided by it
	byUnknown := false // that factor has an unknown
	for err == nil {
		end, sign, op := p.at, p.next(), Multiply
		unsigned := false
		switch {
		case p.accept(overSigns...):
			op = Divide
		case p.accept(timesSigns...) || p.accept(invisibleTimes):
		case p.seesFactor():
			unsigned = true
		default:
			return product, nil
		}
		from, mentions := p.next(), p.mentions
		var factor Node
		factor, err = p.signed()
		// Mathematica prints half of x as 1/2 x.
		setApart := sign > end && p.mentions > mentions && !byUnknown
		if err == nil && unsigned && divisor > 0 && !setApart {
			last := "*" + p.since(from)
			err = p.ambiguous(start, "it is unclear what the last factor multiplies",
				p.text[start:end]+last, p.text[start:divisor]+"("+p.text[divisor:end]+last+")")
		}
		product = p.binary(sign, op, product, factor)
		divisor = 0
		if op == Divide {
			divisor = from
			byUnknown = p.mentions > mentions
		}
	}
	return nil, err
}

// seesFactor reports whether what comes next multiplies without a sign.
func (p *equationParser) seesFactor() bool {
	ahead := p.scanner
	ahead.space()
	return unicode.IsLetter(ahead.peek()) || closingBrackets[ahead.peek()] != "" || ahead.sees(fractions...)
}

func (p *equationParser) signed() (Node, error) {
	read, err := p.nested(func() (phrase, error) {
		sign := p.at
		negative := p.take(minusSigns...)
		if !negative && !p.take("+") {
			return p.power()
		}
		operand, err := p.signed()
		if negative {
			operand = p.unary(sign, Negate, operand)
		}
		return phrase{Node: operand}, err
	})
	return read.Node, err
}

func (p *equationParser) power() (phrase, error) {
	base := phrase{start: p.at}
	var err error
	base.Node, err = p.atom()
	if err != nil {
		return base, err
	}
	ahead := p.scanner
	ahead.space()
	switch {
	case p.accept(powerSigns...):
		exponent, err := p.signed()
		return phrase{Node: p.binary(ahead.at, Power, base.Node, exponent)}, err
	case isSuperscript(ahead.peek()):
		p.scanner = ahead
		return p.superscript(base)
	}
	return base, nil
}

func (p *equationParser) atom() (Node, error) {
	start, r := p.at, p.peek()
	switch {
	case p.digitAt(0) || r == '.' && p.digitAt(1):
		return p.coefficient()
	case vulgar[r] != [2]string{}:
		return p.vulgarFraction(), nil
	case closingBrackets[r] != "":
		return p.bracketed()
	case p.take(fractions...):
		above, err := p.fractionPart()
		if err != nil {
			return nil, err
		}
		below, err := p.fractionPart()
		return p.binary(start, Divide, above, below), err
	case r == 'π' || radicals[r] != "" || p.sees(`\pi`, `\sqrt`):
		return nil, invalid(start, "the coefficients must be rational, and written without roots or constants")
	case unicode.IsLetter(r):
		return p.unknown()
	case p.take(`\`):
		return nil, invalid(start, `\%s is not read in an equation: write each unknown as one letter, with no functions`, fault.Brief(p.while(unicode.IsLetter)))
	}
	return nil, p.expected("a number or an unknown")
}

func (p *equationParser) bracketed() (Node, error) {
	opener := p.peek()
	p.take(string(opener))
	inner, err := p.sum()
	if err == nil && !p.accept(closingBrackets[opener]) {
		err = p.stopped(`an operator or "` + closingBrackets[opener] + `"`)
	}
	return inner, err
}

// fractionPart reads an argument of \frac: a group, or one digit or letter.
func (p *equationParser) fractionPart() (Node, error) {
	part, err := p.nested(func() (phrase, error) {
		if p.digitAt(0) {
			p.at++
			return phrase{Node: p.integer(p.at-1, p.text[p.at-1:p.at])}, nil
		}
		atom, err := p.atom()
		return phrase{Node: atom}, err
	})
	return part.Node, err
}

// coefficient reads a decimal, which is exact.
func (p *equationParser) coefficient() (Node, error) {
	start := p.at
	lit := p.integer(start, p.digits())
	for p.peek() == '_' && p.digitAt(1) {
		p.take("_")
		lit.Digits += p.digits()
	}
	point := p.takePoint()
	if point {
		places := p.digits()
		lit.Digits += places
		lit.Places = len(places)
	}
	mantissa := p.since(start)
	ahead := p.scanner
	if point && ahead.take("(") && ahead.digits() != "" && ahead.take(")") {
		return nil, invalid(start, "%s may be a repeating decimal or a product: write a fraction, or put * before the bracket", fault.Brief(ahead.since(start)))
	}
	if p.sees(ellipses...) {
		return nil, invalid(start, "an equation needs exact coefficients: write this one as a fraction")
	}
	ahead = p.scanner
	e := ahead.scanExponent()
	if !strings.EqualFold(e.letter, "e") || e.apart || e.spaced {
		return lit, nil
	}
	p.scanner = ahead
	// Nobody writes 1 before an unknown with a subscript, and a third unknown cannot be meant.
	// But 2e+3 looks like a sum, so it needs more evidence to be read as a number.
	scientific := e.sign == "" || (point || mantissa == "1") && !unicode.IsLetter(p.peek())
	p.doubts = append(p.doubts, doubt{
		settled: func() bool {
			named := slices.ContainsFunc(p.unknowns, func(name string) bool { return strings.HasPrefix(name, e.letter) })
			return scientific && !named && (len(p.unknowns) == 2 || mantissa == "1" && e.sign == "")
		},
		err: p.ambiguous(start, "the "+e.letter+" may start an exponent or be an unknown",
			mantissa+"*10^"+strings.TrimPrefix(e.sign, "+")+e.digits, mantissa+"*"+e.letter+cmp.Or(e.sign, "_")+e.digits),
	})
	var err error
	lit.Exp, err = e.value()
	return lit, err
}

// unknown reads a letter and its subscript.
func (p *equationParser) unknown() (Node, error) {
	start := p.at
	word := new(p.scanner).while(unicode.IsLetter)
	if len(slices.Compact(slices.Sorted(slices.Values([]rune(word))))) > 2 {
		return nil, invalid(start, "%q is neither an unknown nor a product of two: each unknown is one letter, and an equation has no functions", fault.Brief(word))
	}
	if word == "pi" || word == "Pi" || word == "ln" {
		return nil, invalid(start, "an equation has no constants or functions such as %s: for a product of two unknowns, put * between them", word)
	}
	letter := string(upright(p.peek()))
	p.take(string(p.peek()))
	name := letter
	switch {
	case p.take("_"):
		braced := p.take("{")
		digits := p.digits()
		if digits == "" || braced && !p.take("}") {
			return nil, invalid(start, "a subscript must be digits, as in x_1")
		}
		name += "_" + digits
	case isSubscriptDigit(p.peek()):
		name += "_" + subscripts.Replace(p.while(isSubscriptDigit))
	case p.digitAt(0):
		digits := p.digits()
		name += digits
		p.doubts = append(p.doubts, doubt{
			settled: func() bool { return slices.Contains(p.unknowns, letter+"1") || digits == "0" },
			err:     p.ambiguous(start, "a superscript may have been lost", letter+"^"+digits, letter+"_"+digits),
		})
	}
	known := slices.IndexFunc(p.unknowns, func(other string) bool {
		return strings.Replace(other, "_", "", 1) == strings.Replace(name, "_", "", 1)
	})
	switch {
	case known >= 0:
		name = p.unknowns[known]
	case len(p.unknowns) == 2:
		return nil, p.thirdUnknown(start, name)
	default:
		p.unknowns = append(p.unknowns, name)
	}
	p.mentions++
	p.operations++
	return &Unknown{p.place(start), name}, nil
}

// thirdUnknown returns the error for name, a third unknown. If an earlier subscript was
// ambiguous, it reports that as the likelier cause.
func (p *equationParser) thirdUnknown(start int, name string) error {
	for _, d := range p.doubts {
		if !d.settled() {
			return d.err
		}
	}
	hint := ""
	if slices.ContainsFunc(p.unknowns, func(other string) bool { return strings.EqualFold(other, name) }) {
		hint = "; a capital is not the same unknown as its small letter"
	}
	return invalid(start, "an equation may have two unknowns, and %s is a third after %s and %s%s", fault.Brief(name), fault.Brief(p.unknowns[0]), fault.Brief(p.unknowns[1]), hint)
}

// upright returns the plain letter for r, if r is a Unicode mathematical letter as word
// processors and web pages write it. The styles are consecutive, each from A to Z and a to z.
func upright(r rune) rune {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	switch {
	case '𝐀' <= r && r <= '𝚣':
		return rune(letters[int(r-'𝐀')%len(letters)])
	case 'Ａ' <= r && r <= 'ｚ':
		return r - 'Ａ' + 'A'
	case r == 'ℎ':
		return 'h'
	}
	return r
}

func isSubscriptDigit(r rune) bool { return '₀' <= r && r <= '₉' }
