package syntax

// plainNumber reads a whole text such as 12, -1.5e-3 or 22/7, and returns nil for any other.
// Long inputs are mostly made of these. It builds the same tree as the parser, without
// looking for the many other things that may follow a digit.
func plainNumber(text string) Node {
	s := scanner{text: text}
	negative := s.take("-")
	lit := s.plainLiteral()
	if lit == nil {
		return nil
	}
	var n Node = lit
	if negative {
		n = &Unary{0, Negate, n}
	}
	slash := position(s.at)
	if s.take("/") {
		divisor := s.plainLiteral()
		if divisor == nil {
			return nil
		}
		n = &Binary{slash, Divide, n, divisor}
	}
	if s.rest() != "" {
		return nil
	}
	return n
}

// plainLiteral consumes digits, with any places and exponent. It returns nil if a part is
// incomplete or too large.
func (s *scanner) plainLiteral() *Literal {
	start := position(s.at)
	whole := s.digits()
	if whole == "" {
		return nil
	}
	var places string
	if s.take(".") {
		places = s.digits()
		if places == "" {
			return nil
		}
	}
	lit := &Literal{position: start, Base: 10, Digits: whole + places, Places: len(places)}
	if !s.take("e", "E") {
		return lit
	}
	var e exponent
	if !s.take("+") && s.take("-") {
		e.sign = "-"
	}
	e.digits = s.digits()
	var err error
	lit.Exp, err = e.value()
	if err != nil {
		return nil
	}
	return lit
}
