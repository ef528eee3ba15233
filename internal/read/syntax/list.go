package syntax

import (
	"slices"
	"strings"
)

// closers holds what ends a list or a period, by what starts it.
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
	return s.digits() != "" && s.sees(",", "}")
}

// list reads a continued fraction in brackets:
//
//	[3; 7, 15]   [3, 7, ...]   [1; 2, (3, 4)]   [(1)]   [1, [2]]   [1; (2)*]   {1, {2}}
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
		periodCloser := p.opener(periodOpeners...)
		l.Period, _, err = p.terms()
		if err != nil {
			return nil, err
		}
		if !p.accept(periodCloser) {
			return nil, p.expected(`"," or the "` + periodCloser + `" that ends the period`)
		}
		p.accept("*")
	} else {
		l.Open = p.accept(ellipses...)
	}
	if !p.accept(closer) {
		return nil, p.expected(`a whole number, "," or "` + closer + `"`)
	}
	if closer == "}" && l.mirrored() {
		l.Head.unsigned, l.Period.unsigned = true, true
		return p.unary(start, Negate, l), nil
	}
	return l, nil
}

// mirrored reports whether l has several terms and none is positive. Mathematica
// writes −x so, as the terms of x with their signs changed.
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
	for first := true; first || separator; first = false {
		if p.at+1 < len(p.text) && p.text[p.at] == ' ' && p.digitAt(1) {
			p.at++ // the usual case, which is worth its speed in a list of millions
		}
		if !p.digitAt(0) {
			p.space()
			if !p.take(minusSigns...) && !first && !p.digitAt(0) {
				break
			}
		}
		if p.digits() == "" {
			return Span{}, false, p.expected("a whole number")
		}
		separator = p.take(",") || p.accept(",")
		commas = commas || separator
		if !separator && p.sees(";") && commas {
			return Span{}, false, invalid(p.next(), "a semicolon may follow only the first term: this looks like a matrix")
		}
		separator = separator || p.accept(";")
	}
	return Span{text: p.text[start:p.at], offset: start, joins: p.joins}, separator, nil
}

// bareList reads a whole text such as "3, 7, 15, 1", as the OEIS gives terms. It must
// not also read as one number with commas in it.
func (p parser) bareList() (Node, error) {
	start := p.at
	first := p.scanner
	first.take(minusSigns...)
	if first.digits() == "" || !first.sees(",", ";") {
		return nil, nil
	}
	head, more, err := p.terms()
	if err != nil {
		return nil, nil
	}
	l := &List{position: p.place(start), Head: head, Bare: true}
	l.Open = p.accept(ellipses...)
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
	text := strings.TrimSpace(head.text)
	sign, spaced := text[:strings.IndexFunc(text, func(r rune) bool { return '0' <= r && r <= '9' })], strings.ContainsFunc(text, isSpace)
	switch {
	case len(parts) == 1:
		return nil, nil
	case more && l.Open || strings.Contains(text, ";"):
		return l, nil
	case !spaced && !more && (len(parts) == 2 || inThousands(parts)):
		return nil, nil
	case len(parts) == 2:
		return nil, p.ambiguous(start, "the comma may part terms or mark decimals", "["+text+"]", sign+strings.Join(parts, "."))
	case inThousands(parts) || !spaced && inLakhs(parts):
		return nil, p.ambiguous(start, "the commas may part terms or groups of digits", "["+text+"]", sign+strings.Join(parts, ""))
	}
	return l, nil
}

// inLakhs reports whether the groups could be one number as India writes it: 12,34,567.
func inLakhs(groups []string) bool {
	last := len(groups) - 1
	return len(groups[0]) <= 2 && len(groups[last]) == 3 && !slices.ContainsFunc(groups[1:last], func(g string) bool { return len(g) != 2 })
}
