package syntax

import (
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/fault"
)

const (
	// MaxDepth bounds the nesting of brackets, signs and powers.
	MaxDepth = 1000
	// MaxOperations bounds the operators and names in one expression.
	MaxOperations = 20_000
)

// symbols are the names that have a character of their own.
var symbols = map[rune]string{'π': "pi", 'φ': "phi", 'ϕ': "phi", 'γ': "euler", 'ζ': "zeta", 'ℯ': "e"}

// vulgar holds the numerator and denominator of the one-character fractions.
var vulgar = map[rune]string{
	'½': "12", '⅓': "13", '⅔': "23", '¼': "14", '¾': "34", '⅛': "18", '⅜': "38", '⅝': "58", '⅞': "78",
}

type parser struct {
	scanner
	depth      int
	operations int
	inCall     bool // commas separate arguments
}

// Parse reads one expression. An error is a *fault.Located.
func Parse(text string) (Node, error) {
	p := parser{scanner: scanner{text: text}}
	n, err := p.expression()
	if err != nil {
		return nil, err
	}
	switch p.skipSpace(); {
	case p.at == len(text):
		return n, nil
	case p.peek() == ')':
		return nil, invalid(p.at, `this ")" closes nothing`)
	}
	return nil, p.expected("an operator")
}

func (p *parser) call(offset int, name string, args ...Node) *Call {
	p.operations++
	return &Call{position(offset), name, args}
}

// binary reads the right operand of the operator at offset.
func (p *parser) binary(offset int, name string, left Node, operand func() (Node, error)) (Node, error) {
	right, err := operand()
	return p.call(offset, name, left, right), err
}

func (p *parser) expression() (Node, error) {
	n, err := p.sum()
	if at := p.at; err == nil && p.accept(plusMinus...) {
		return p.binary(at, "±", n, p.sum)
	}
	return n, err
}

func (p *parser) sum() (Node, error) {
	n, err := p.product()
	for err == nil && !p.sees(plusMinus...) {
		switch at := p.at; {
		case p.take("+"):
			n, err = p.binary(at, "+", n, p.product)
		case p.take(minusSigns...):
			n, err = p.binary(at, "-", n, p.product)
		default:
			return n, nil
		}
	}
	return n, err
}

func (p *parser) product() (Node, error) {
	n, err := p.signed()
	for divided := false; err == nil; {
		p.skipSpace()
		switch at := p.at; {
		case p.take(timesSigns...):
			n, err = p.binary(at, "*", n, p.signed)
			divided = false
		case p.take(overSigns...):
			n, err = p.binary(at, "/", n, p.signed)
			divided = true
		case !p.startsFactor():
			return n, nil
		case divided || isCall(n, "^"):
			return nil, invalid(at, "it is unclear what this multiplies: add brackets or a *, as in 1/(2*pi) or 1/2*pi")
		default:
			n, err = p.binary(at, "*", n, p.signed)
		}
	}
	return n, err
}

func isCall(n Node, name string) bool {
	c, ok := n.(*Call)
	return ok && c.Name == name
}

// startsFactor reports whether what comes next multiplies without a sign.
func (p *parser) startsFactor() bool {
	r := p.peek()
	return unicode.IsLetter(r) || r == '(' || r == '√' || r == '∛'
}

// nested runs read one level deeper. All recursion passes through here.
func (p *parser) nested(read func() (Node, error)) (Node, error) {
	p.skipSpace()
	switch {
	case p.depth >= MaxDepth:
		return nil, fault.At(p.at, fault.New(fault.ErrTooLarge, "the expression nests more than %d deep", MaxDepth))
	case p.operations > MaxOperations:
		return nil, fault.At(p.at, fault.New(fault.ErrTooLarge, "the expression has more than %d operations", MaxOperations))
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) signed() (Node, error) {
	return p.nested(func() (Node, error) {
		switch at := p.at; {
		case p.take("+"):
			return p.signed()
		case p.take(minusSigns...):
			n, err := p.signed()
			return p.call(at, "-", n), err
		}
		return p.power()
	})
}

func (p *parser) power() (Node, error) {
	n, err := p.atom()
	if err != nil {
		return nil, err
	}
	p.skipSpace()
	switch at := p.at; {
	case p.take("%"):
		return p.call(at, "%", n), nil
	case p.take(powerSigns...):
		return p.binary(at, "^", n, p.signed)
	case p.take("²"):
		return p.call(at, "^", n, integer(at, "2")), nil
	case p.take("³"):
		return p.call(at, "^", n, integer(at, "3")), nil
	}
	return n, nil
}

func integer(offset int, digits string) *Literal {
	return &Literal{position: position(offset), Base: 10, Digits: digits}
}

func (p *parser) atom() (Node, error) {
	at, r := p.at, p.peek()
	switch {
	case p.digitAt(0) || r == '.':
		return p.number()
	case vulgar[r] != "":
		return p.properFraction(), nil
	case p.take("√"):
		n, err := p.nested(p.atom)
		return p.call(at, "sqrt", n), err
	case p.take("∛"):
		n, err := p.nested(p.atom)
		return p.call(at, "cbrt", n), err
	case p.take("["):
		return p.list(at, "")
	case p.take("("):
		n, err := p.expression()
		if err == nil && !p.accept(")") {
			err = p.expected(`an operator or ")"`)
		}
		// The unary plus records the brackets, which make (2^3)pi unambiguous.
		return &Call{position(at), "+", []Node{n}}, err
	case unicode.IsLetter(r):
		return p.named()
	}
	return nil, p.expected("a number")
}

// number reads a literal, and the fraction that makes it a mixed number.
func (p *parser) number() (Node, error) {
	lit, err := p.literal(!p.inCall)
	if err != nil {
		return nil, err
	}
	if p.skipSpace(); lit.Base == 10 && lit.Places == 0 && lit.Exp == 0 && !lit.Inexact {
		if part := p.properFraction(); part != nil {
			return p.call(lit.Offset(), "+", lit, part), nil
		}
	}
	return lit, nil
}

// properFraction reads 3/4 or ¾, if one is next.
func (p *parser) properFraction() Node {
	at, ahead := p.at, p.scanner
	if parts := vulgar[p.peek()]; parts != "" {
		p.take(string(p.peek()))
		return p.call(at, "/", integer(at, parts[:1]), integer(at, parts[1:]))
	}
	above := ahead.digits()
	if above == "" || !ahead.take(overSigns...) || !ahead.digitAt(0) {
		return nil
	}
	p.scanner = ahead
	return p.call(at, "/", integer(at, above), integer(at, p.digits()))
}

// named reads a constant, a call, or a list of a named kind.
func (p *parser) named() (Node, error) {
	at := p.at
	name := symbols[p.peek()]
	if name != "" {
		p.take(string(p.peek()))
	} else {
		name = strings.ToLower(p.while(func(r rune) bool {
			return unicode.IsLetter(r) && symbols[r] == "" || unicode.IsDigit(r)
		}))
	}
	if p.take("[") {
		return p.list(at, name)
	}
	c := p.call(at, name)
	if !p.accept("(") {
		return c, nil
	}
	outer := p.inCall
	defer func() { p.inCall = outer }()
	for p.inCall = true; len(c.Args) == 0 || p.accept(","); {
		arg, err := p.expression()
		if err != nil {
			return nil, err
		}
		c.Args = append(c.Args, arg)
	}
	if !p.accept(")") {
		return nil, p.expected(`an operator or the ")" that ends ` + fault.Brief(name))
	}
	return c, nil
}
