package syntax

import (
	"strings"
	"unicode"
)

// radicals holds the index of each root sign.
var radicals = map[rune]string{'√': "2", '∛': "3", '∜': "4"}

func (p *parser) atom() (phrase, error) {
	start, r := p.at, p.peek()
	if !p.digitAt(0) && p.seesDots() {
		return p.readDots(), nil
	}
	if p.digitAt(0) || r == '.' {
		return p.number()
	}
	if f, ok := p.nextFence(); ok {
		return p.fenced(f)
	}
	switch {
	case vulgar[r] != [2]string{}:
		return phrase{Node: p.vulgarFraction(), start: start}, nil
	case radicals[r] != "":
		p.take(string(r))
		return p.radical(start, radicals[r])
	case isSuperscriptDigit(r):
		return p.indexedRadical()
	case r == '[' && p.seesBall():
		p.take("[")
		ball, err := p.enclosed("]")
		return phrase{Node: ball, start: start}, err
	case r == '[' || r == '{' && !p.latex && p.seesBracedList():
		list, err := p.list(start, "")
		return phrase{Node: list, start: start}, err
	case r == '{':
		return p.group()
	case r == '(':
		return p.bracketed()
	case r == '\\':
		return p.latexAtom()
	case unicode.IsLetter(r):
		return p.named()
	}
	return phrase{}, p.expected("a number")
}

func (p *parser) integer(offset int, digits string) *Literal {
	return &Literal{position: p.place(offset), Base: 10, Digits: digits}
}

// enclosed reads an expression and then closer.
func (p *parser) enclosed(closer string) (Node, error) {
	outer := p.inBrackets
	p.inBrackets = true
	inner, err := p.expression()
	p.inBrackets = outer
	trailsOff := p.dots != nil && p.ended() // people seldom close the brackets after dots
	if err == nil && !trailsOff && !p.accept(closer) {
		err = p.unfinished(`an operator or "` + closer + `"`)
	}
	return inner.Node, err
}

// bracketed reads an expression in round brackets.
func (p *parser) bracketed() (phrase, error) {
	start := p.at
	p.take("(")
	inner, err := p.enclosed(")")
	if err != nil {
		return phrase{}, err
	}
	return p.afterBracket(start, inner)
}

// afterBracket finishes the bracket that runs from start to the current offset and holds inner.
// A measurement may have an exponent after it: (6.67 ± 0.02)e-11.
func (p *parser) afterBracket(start int, inner Node) (_ phrase, err error) {
	end := p.at
	power := p.scanExponent()
	measured, _ := inner.(*Binary)
	switch {
	case power.digits == "":
	case measured != nil && measured.Op == PlusMinus && !power.spaced:
		scale := p.integer(end, "1")
		scale.Exp, err = power.value()
		inner = p.binary(end, Multiply, inner, scale)
	case power.couldBeEuler():
		err = power.ambiguous(&p.scanner, start, p.text[start:end]+"*1", p.text[start:end])
	default:
		p.at = end
	}
	return phrase{Node: inner, start: start}, err
}

// seesBall reports whether Arb's [3.14 +/- 0.01] is next.
func (s scanner) seesBall() bool {
	s.take("[")
	s.while(func(r rune) bool { return strings.ContainsRune("0123456789.e+-", r) })
	return s.sees("+/-")
}

// indexedRadical reads a root such as ³√2.
func (p *parser) indexedRadical() (phrase, error) {
	start := p.at
	index := superscripts.Replace(p.while(isSuperscriptDigit))
	if !p.take("√") {
		return phrase{}, invalid(start, "a raised number must follow its base, or stand before √")
	}
	return p.radical(start, index)
}

// radical reads the atom under the root sign that was just consumed.
func (p *parser) radical(start int, index string) (phrase, error) {
	radicand, err := p.nested(p.atom)
	if err != nil {
		return radicand, err
	}
	root := phrase{Node: p.root(start, radicand.Node, p.integer(start, index)), start: start}
	if opener := p.text[radicand.start]; opener != '(' && opener != '{' {
		root.loose, root.radical = radicand.start, true
	}
	return root, nil
}

// root returns radicand^(1/index).
func (p *parser) root(offset int, radicand, index Node) Node {
	return p.binary(offset, Power, radicand, &Binary{p.place(offset), Divide, p.integer(offset, "1"), index})
}
