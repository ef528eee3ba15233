package syntax

import (
	"slices"
	"strings"
)

// degreeNames are the words for the angle π/180, which is a constant like any other.
var degreeNames = []string{"deg", "degree", "degrees"}

// acceptDegreeSign consumes ° or one of its likenesses.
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

// degrees reads the sign after an angle.
func (p *parser) degrees(angle phrase) (phrase, error) {
	end, sign := p.at, p.next()
	p.acceptDegreeSign()
	if angle.loose != 0 {
		return phrase{}, p.unclearPostfix(angle.start, angle.loose, end)
	}
	ahead := p.scanner
	if !partsCells(ahead.space()) && ahead.digitAt(0) {
		return phrase{}, invalid(ahead.at, "minutes and seconds of arc are not read: write (30+15/60)° for 30°15′")
	}
	p.operations++
	unit := &Call{position: p.place(sign), Name: degreeNames[0]}
	return phrase{Node: p.binary(sign, Multiply, angle.Node, unit), start: angle.start, unit: end}, nil
}

// inDegrees reports whether the phrase ends in a number and a sign or word for degrees.
func (x phrase) inDegrees() bool { return x.unit > x.start }

// markUnit notes that the name x is a word for degrees, if it is.
func markUnit(x phrase, name string) phrase {
	if slices.Contains(degreeNames, name) {
		x.unit = x.start
	}
	return x
}

// factorial reads the "!" after an operand.
func (p *parser) factorial(operand phrase) (phrase, error) {
	end, sign := p.at, p.next()
	p.accept("!")
	switch {
	case strings.HasPrefix(p.rest(), "="):
		return phrase{}, invalid(sign, `"!=" is not read: after a factorial, put a space before the "="`)
	case p.sees("!"):
		return phrase{}, invalid(sign, `"!!" is a double factorial in some programs and two factorials in others: write 5*3*1 or (5!)!`)
	case operand.loose != 0:
		return phrase{}, p.unclearPostfix(operand.start, operand.loose, end)
	}
	p.operations++
	call := &Call{position: p.place(sign), Name: "factorial", Args: []Node{operand.Node}}
	return phrase{Node: call, start: operand.start}, nil
}

// unclearPostfix refuses a sign that runs from end to here. It may apply to the text
// from whole on, or only to that from last on.
func (p *parser) unclearPostfix(whole, last, end int) error {
	return p.ambiguous(whole, "it is unclear how much the last sign applies to",
		p.text[whole:last]+"("+p.since(last)+")", "("+p.text[whole:end]+")"+p.text[end:p.at])
}
