package syntax

// raisedN is a letter to Unicode, but it ends the name before it, as in eⁿ.
const raisedN = "ⁿ"

// seesRaisedN reports whether a superscript follows that starts with a multiple of n.
func (s scanner) seesRaisedN() bool {
	s.space()
	s.take("⁻")
	s.while(isSuperscriptDigit)
	return s.take(raisedN)
}

// raisedLinear reads a superscript such as ⁿ, ⁻ⁿ or ²ⁿ⁺¹ as the exponent of base.
func (p *parser) raisedLinear(base phrase) (phrase, error) {
	p.space()
	start := p.at
	negative := p.take("⁻")
	slope := superscripts.Replace(p.while(isSuperscriptDigit))
	var exponent Node = &Call{position: p.place(p.at), Name: "n"}
	p.take(raisedN)
	if slope != "" {
		exponent = p.binary(start, Multiply, p.integer(start, slope), exponent)
	}
	if negative {
		exponent = p.unary(start, Negate, exponent)
	}
	op := Add
	if p.peek() == '⁻' {
		op = Subtract
	}
	if p.take("⁺", "⁻") {
		offset := superscripts.Replace(p.while(isSuperscriptDigit))
		if offset == "" {
			return phrase{}, p.expected("a raised digit")
		}
		exponent = p.binary(start, op, exponent, p.integer(start, offset))
	}
	if isSuperscript(p.peek()) || p.take(raisedN, "√") {
		return phrase{}, invalid(start, "this superscript is unclear: write a power as in 2^(2n+1), and * before a root")
	}
	return phrase{Node: p.binary(start, Power, base.Node, exponent), start: base.start}, nil
}
