package syntax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// closers maps the opener of a list or a period to its closer.
var closers = map[string]string{"[": "]", "{": "}", "(": ")", `\overline{`: "}"}

// opener consumes one of the symbols after any space, and returns its closer.
func (s *scanner) opener(symbols ...string) (closer string) {
	start := s.next()
	if !s.accept(symbols...) {
		return ""
	}
	return closers[s.text[start:s.at]]
}

// seesBracedList reports whether the brace that is next opens a list of terms, as in
// Mathematica, and not a group, as in LaTeX.
func (s scanner) seesBracedList() bool {
	s.take("{")
	if s.sees("{") {
		return true
	}
	s.accept(minusSigns...)
	s.space()
	return s.skipTerm() && s.sees(",", "}")
}

// list reads a continued fraction in brackets:
//
//	[3; 7, 15]   [3, 7, ...]   [1; 2, (3, 4)]   [(1)]   [1, [2]]   [1; (2)*]   {1, {2}}   [2; (1, 2k, 1)]
func (p *parser) list(start int, kind string) (Node, error) {
	l := &List{position: p.place(start), Kind: kind}
	closer := p.opener("[", "{")
	periodOpeners := []string{"(", "[", "{", `\overline{`}
	more := true
	var err error
	if !p.sees(periodOpeners...) {
		l.Head, more, err = p.terms()
		if err != nil {
			return nil, err
		}
	}
	if more && p.sees(periodOpeners...) {
		err = p.period(l, p.opener(periodOpeners...))
		if err != nil {
			return nil, err
		}
	} else {
		l.Open = p.acceptEllipsis()
	}
	if p.seesVariable() {
		return nil, invalid(p.next(), "terms in a variable go in a block, in brackets of its own, as in [2; (1, 2k, 1)]")
	}
	if !p.accept(closer) {
		return nil, p.expected(`a whole number, "," or "` + closer + `"`)
	}
	if closer == "}" && l.Block == nil && l.mirrored() {
		l.Head.unsigned, l.Period.unsigned = true, true
		return p.unary(start, Negate, l), nil
	}
	return l, p.blockRange(l)
}

// mirrored reports whether l has several terms and none is positive. Mathematica writes −x that
// way, by negating the terms of x.
func (l *List) mirrored() bool {
	count := 0
	for _, span := range []Span{l.Head, l.Period} {
		for _, term := range span.Terms() {
			if term[0] != '-' && (term != "0" || count > 0) {
				return false
			}
			count++
		}
	}
	return count > 1 || l.Period.text != ""
}

// terms reads one or more integers between separators, and reports whether a
// separator follows the last.
func (p *parser) terms() (span Span, separator bool, err error) {
	start, commas := p.at, false
	var plain []byte // the text so far in plain digits, once a term has had an exponent
	for first := true; first || separator; first = false {
		if p.at+1 < len(p.text) && p.text[p.at] == ' ' && p.digitAt(1) {
			p.at++ // the fast path, which matters in a list of millions
		}
		if !p.digitAt(0) {
			p.space()
			if !p.take(minusSigns...) && !first && !p.digitAt(0) {
				break
			}
		}
		termStart := p.at
		if p.digits() == "" {
			return Span{}, false, p.expected("a whole number")
		}
		if p.at == termStart+1 && p.peek() != ',' {
			plain, err = p.rewriteTerm(plain, start, termStart)
			if err != nil {
				return Span{}, false, err
			}
		}
		separator = p.take(",") || p.accept(",")
		commas = commas || separator
		if !separator && p.sees(";") && commas {
			return Span{}, false, invalid(p.next(), "a semicolon may follow only the first term: this looks like a matrix")
		}
		separator = separator || p.accept(";")
	}
	text := string(plain) + p.text[start+len(plain):p.at]
	return Span{text: text, offset: start, joins: p.joins}, separator, nil
}

// rewriteTerm consumes the term at termStart if it has an exponent, and appends it in digits to
// plain, a copy of the text from start. It pads the term with spaces to preserve offsets.
func (p *parser) rewriteTerm(plain []byte, start, termStart int) ([]byte, error) {
	ahead := scanner{p.text, termStart}
	digits, found := ahead.scanScientificTerm()
	switch {
	case !found:
		return plain, nil
	case digits == "":
		return nil, invalid(termStart, "the term %s is not whole, or may have been rounded: write all its digits", fault.Brief(ahead.since(termStart)))
	}
	p.scanner = ahead
	plain = append(plain, p.text[start+len(plain):termStart]...)
	return append(plain, digits+strings.Repeat(" ", p.at-termStart-len(digits))...), nil
}

// skipTerm consumes a term without its sign, and reports whether there was one.
func (s *scanner) skipTerm() bool {
	_, found := s.scanScientificTerm()
	return found || s.digits() != ""
}

// scanScientificTerm consumes a number such as 2.92E+02, if one is next. It returns digits only
// for an integer that cannot have been rounded: one written down to its units, and short enough
// for a float64.
func (s *scanner) scanScientificTerm() (digits string, found bool) {
	const maxExponent = 14
	ahead := *s
	first, places := ahead.digits(), ""
	if ahead.takePoint() {
		places = ahead.digits()
	}
	if len(first) != 1 || !ahead.take("e", "E") {
		return "", false
	}
	negative := !ahead.take("+") && ahead.take(minusSigns...)
	power := ahead.digits()
	if power == "" {
		return "", false
	}
	*s = ahead
	exp, err := strconv.Atoi(power)
	if err != nil || negative && exp > 0 || exp > min(len(places), maxExponent) || strings.Trim(places[exp:], "0") != "" {
		return "", true
	}
	return cmp.Or(strings.TrimLeft(first+places[:exp], "0"), "0"), true
}

// ScientificTerm returns the plain digits of text, with any "-" before them, if it is a
// term with an exponent that a list would accept.
func ScientificTerm(text string) (digits string, ok bool) {
	s := scanner{text: text}
	s.take("-")
	sign := text[:s.at]
	digits, _ = s.scanScientificTerm()
	return sign + digits, digits != "" && s.rest() == ""
}

// bareList reads a whole text such as "3, 7, 15, 1", the form of the OEIS. It refuses a text
// that could also be one number with commas.
func (p parser) bareList() (Node, error) {
	start := p.at
	first := p.scanner
	first.take(minusSigns...)
	if !first.skipTerm() || !first.sees(",", ";") {
		return nil, nil
	}
	head, more, err := p.terms()
	if err != nil && first.seesSpacedTerms() {
		return nil, err
	}
	if err != nil {
		return nil, nil
	}
	text := p.since(start)
	l := &List{position: p.place(start), Head: head, Bare: true}
	l.Open = p.acceptEllipsis()
	if !l.Open {
		p.accept(".") // that ends a sentence
	}
	if !p.ended() {
		return nil, nil
	}
	// A decimal has two parts, and a number in thousands only short ones.
	var parts []string
	for _, term := range head.Terms() {
		if len(parts) >= 2 && (len(term) > 3 || len(term) < 2) {
			return l, nil
		}
		parts = append(parts, strings.TrimPrefix(term, "-"))
	}
	sign, spaced := text[:strings.IndexFunc(text, func(r rune) bool { return '0' <= r && r <= '9' })], strings.ContainsFunc(text, isSpace)
	switch {
	case len(parts) == 1:
		return nil, nil
	case more && l.Open || strings.ContainsAny(text, ";."): // a point is in a term such as 1.5E+01
		return l, nil
	case !spaced && !more && (len(parts) == 2 || inThousands(parts)):
		return nil, nil
	case len(parts) == 2:
		return nil, p.ambiguous(start, "the comma may separate terms or mark decimals", "["+text+"]", sign+strings.Join(parts, "."))
	case inThousands(parts) || !spaced && inLakhs(parts):
		return nil, p.ambiguous(start, "the commas may separate terms or groups of digits", "["+text+"]", sign+strings.Join(parts, ""))
	}
	return l, nil
}

// seesSpacedTerms reports whether the rest of the text is terms, each after a separator and
// a space, and perhaps an ellipsis. Unlike 1,5e3, that cannot be one number.
func (s scanner) seesSpacedTerms() bool {
	for s.accept(",", ";") {
		if s.space() == "" {
			return false
		}
		s.take(minusSigns...)
		if !s.skipTerm() {
			break
		}
	}
	s.acceptEllipsis()
	return s.ended()
}

// inLakhs reports whether the groups could be one number as India writes it: 12,34,567.
func inLakhs(groups []string) bool {
	last := len(groups) - 1
	return len(groups[0]) <= 2 && len(groups[last]) == 3 && !slices.ContainsFunc(groups[1:last], func(g string) bool { return len(g) != 2 })
}
