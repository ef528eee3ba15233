package syntax

import (
	"slices"
	"strings"
)

// degreeNames are the words for the angle π/180, which is a constant like any other.
var degreeNames = []string{"deg", "degree", "degrees"}

// acceptDegreeSign consumes ° or a character that looks like it.
func (s *scanner) acceptDegreeSign() bool {
	ahead := *s
	found := ahead.accept("°", "º", "˚", `\degree`, `\[Degree]`)
	if !found && ahead.accept("^") {
		braced := ahead.accept("{")
		found = ahead.accept(`\circ`) && (!braced || ahead.accept("}"))
	}
	if found {
		*s = ahead
	}
	return found
}

func (s scanner) seesDegreeSign() bool { return s.acceptDegreeSign() }

// A postfixSign applies to the operand before it.
type postfixSign struct {
	// accept consumes the sign if it is next.
	accept func(*scanner) bool
	// apply returns the node for the sign at offset, which has just been consumed.
	apply func(p *parser, offset int, operand Node) (Node, error)
	// unit says that the sign scales its operand. People put such a sign after a whole
	// fraction or power, too.
	unit bool
}

var (
	factorialSign = postfixSign{accept: func(s *scanner) bool { return s.accept("!") }, apply: (*parser).factorial}
	percentSign   = postfixSign{accept: func(s *scanner) bool { return s.accept(percentSigns...) }, apply: (*parser).percent, unit: true}
	degreeSign    = postfixSign{accept: (*scanner).acceptDegreeSign, apply: (*parser).degrees, unit: true}
)

func (s scanner) seesSign(sign postfixSign) bool { return sign.accept(&s) }

func (s scanner) seesPostfix() bool {
	return s.seesSign(factorialSign) || s.seesSign(percentSign) || s.seesSign(degreeSign)
}

// postfix reads the sign that follows operand. No sign may follow an operand that ends in
// a loose part, as √4 and \ln 5 do.
func (p *parser) postfix(operand phrase, sign postfixSign) (phrase, error) {
	end, offset := p.at, p.next()
	sign.accept(&p.scanner)
	node, err := sign.apply(p, offset, operand.Node)
	if err != nil {
		return phrase{}, err
	}
	if operand.loose != 0 {
		return phrase{}, p.unclearPostfix(operand.start, operand.loose, end)
	}
	result := phrase{Node: node, start: operand.start}
	if sign.unit {
		result.unit = end
	}
	return result, nil
}

func (p *parser) percent(offset int, operand Node) (Node, error) {
	return p.unary(offset, Percent, operand), nil
}

func (p *parser) degrees(offset int, angle Node) (Node, error) {
	ahead := p.scanner
	if !separatesCells(ahead.space()) && ahead.digitAt(0) {
		return nil, invalid(ahead.at, "minutes and seconds of arc are not read: write (30+15/60)° for 30°15′")
	}
	p.operations++
	unit := &Call{position: p.place(offset), Name: degreeNames[0]}
	return p.binary(offset, Multiply, angle, unit), nil
}

// hasUnit reports whether the phrase ends in a number and a unit: percent or degrees.
func (x phrase) hasUnit() bool { return x.unit > x.start }

// markUnit returns x, marked as a unit if name is a word for degrees.
func markUnit(x phrase, name string) phrase {
	if slices.Contains(degreeNames, name) {
		x.unit = x.start
	}
	return x
}

func (p *parser) factorial(offset int, operand Node) (Node, error) {
	switch {
	case strings.HasPrefix(p.rest(), "="):
		return nil, invalid(offset, `"!=" is not read: after a factorial, put a space before the "="`)
	case p.sees("!"):
		return nil, invalid(offset, `"!!" is a double factorial in some programs and two factorials in others: write 5*3*1 or (5!)!`)
	}
	p.operations++
	return &Call{position: p.place(offset), Name: "factorial", Args: []Node{operand}}, nil
}

// unclearPostfix refuses the sign that starts at end. It could apply to the text from the
// offset whole, or only to the text from last.
func (p *parser) unclearPostfix(whole, last, end int) error {
	return p.ambiguous(whole, "it is unclear how much the last sign applies to",
		p.text[whole:last]+"("+p.since(last)+")", "("+p.text[whole:end]+")"+p.text[end:p.at])
}
