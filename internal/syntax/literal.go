package syntax

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/fault"
)

// literal reads a number that starts with a digit or a point. A comma belongs
// to it only where commas separate nothing.
func (s *scanner) literal(commas bool) (*Literal, error) {
	if lit, err := s.binaryLiteral(); lit != nil || err != nil {
		return lit, err
	}
	lit := &Literal{position: position(s.at), Base: 10}
	whole, decimalComma, err := s.wholeDigits(commas)
	if err != nil {
		return nil, err
	}
	lit.Digits = whole
	if decimalComma || s.takePoint() {
		places := s.groupedDigits(func(next scanner) bool { return !next.startsFraction() })
		lit.Digits, lit.Places = whole+places, len(places)
		lit.Repeat = s.repeat()
	}
	if lit.Digits+lit.Repeat == "" {
		s.at = lit.Offset()
		return nil, s.expected("a number")
	}
	lit.Inexact = s.accept(ellipses...)
	if !lit.Inexact {
		s.at = len(strings.TrimRightFunc(s.text[:s.at], unicode.IsSpace))
	}
	if lit.Exp, err = s.exponent("e", "E"); err != nil {
		return nil, err
	}
	lit.Inexact = lit.Inexact || s.take(ellipses...)
	if lit.Inexact && lit.Repeat != "" {
		return nil, invalid(lit.Offset(), "a repeating decimal is exact: drop the brackets or the dots")
	}
	return lit, nil
}

// takePoint consumes a decimal point, but not the start of an ellipsis or range.
func (s *scanner) takePoint() bool { return !strings.HasPrefix(s.rest(), "..") && s.take(".") }

// startsFraction reports whether digits and a slash come next.
func (s scanner) startsFraction() bool { return s.digits() != "" && s.take(overSigns...) }

// groupedDigits reads digits that may be grouped by underscores, apostrophes or
// spaces. A space continues the number only if joins accepts what follows it.
func (s *scanner) groupedDigits(joins func(next scanner) bool) string {
	first := s.digits()
	var all strings.Builder
	for first != "" {
		next := *s
		if !next.take("_", "'", "’") && (next.while(unicode.IsSpace) == "" || !joins(next)) || !next.digitAt(0) {
			break
		}
		if all.Len() == 0 {
			all.WriteString(first)
		}
		all.WriteString(next.digits())
		*s = next
	}
	if all.Len() == 0 {
		return first
	}
	return all.String()
}

// wholeDigits reads the digits before the point, and a decimal comma after them.
func (s *scanner) wholeDigits(commas bool) (digits string, decimalComma bool, err error) {
	start, first := s.at, *s
	leads := len(first.digits()) <= 3 && s.peek() != '0' // could start groups of three
	digits = s.groupedDigits(func(next scanner) bool {
		return leads && !next.startsFraction() && len(next.digits()) == 3
	})
	if !commas || s.peek() != ',' || !s.digitAt(1) {
		return digits, false, nil
	}
	ahead, groups := *s, []string{digits}
	for leads = leads && len(digits) <= 3; ahead.peek() == ',' && ahead.digitAt(1); {
		ahead.at++
		groups = append(groups, ahead.digits())
		leads = leads && len(groups[len(groups)-1]) == 3
	}
	text, joined := s.text[start:ahead.at], strings.Join(groups, "")
	switch {
	case leads && (len(groups) > 2 || ahead.peek() == '.' && ahead.digitAt(1)):
		*s = ahead
		return joined, false, nil
	case leads:
		return "", false, invalid(s.at, "%s is ambiguous, since the comma may mark thousands or decimals: write %s or %s",
			text, joined, strings.Join(groups, "."))
	case len(groups) > 2:
		return "", false, invalid(s.at, "%s has too many commas for one number; a continued fraction goes in brackets, as [3; 7, 15]", fault.Brief(text))
	}
	s.at++
	return digits, true, nil
}

// repeat reads the bracketed digits of a repeating decimal.
func (s *scanner) repeat() string {
	ahead := *s
	if !ahead.take("(") {
		return ""
	}
	digits := ahead.digits()
	if digits == "" || !ahead.take(")") {
		return ""
	}
	*s = ahead
	return digits
}

// exponent reads one of the markers and a signed integer, if both are there.
func (s *scanner) exponent(markers ...string) (int64, error) {
	ahead := *s
	if !ahead.take(markers...) {
		return 0, nil
	}
	negative := !ahead.take("+") && ahead.take(minusSigns...)
	digits := ahead.digits()
	if digits == "" {
		return 0, nil
	}
	n, err := strconv.ParseInt(digits, 10, 56)
	if err != nil {
		return 0, fault.At(s.at, fault.New(fault.ErrTooLarge, "the exponent %s is too large", fault.Brief(digits)))
	}
	if *s = ahead; negative {
		n = -n
	}
	return n, nil
}

// binaryLiteral reads a number that starts with 0x, 0o or 0b, if one is next.
func (s *scanner) binaryLiteral() (*Literal, error) {
	lit := &Literal{position: position(s.at)}
	switch {
	case s.take("0x", "0X"):
		lit.Base = 16
	case s.take("0o", "0O"):
		lit.Base = 8
	case s.take("0b", "0B"):
		lit.Base = 2
	default:
		return nil, nil
	}
	alphabet := "_" + "0123456789abcdef"[:lit.Base]
	digits := func() string {
		run := s.while(func(r rune) bool { return strings.ContainsRune(alphabet, unicode.ToLower(r)) })
		return strings.ReplaceAll(run, "_", "")
	}
	if lit.Digits = digits(); s.takePoint() {
		places := digits()
		lit.Digits, lit.Places = lit.Digits+places, len(places)
	}
	if lit.Digits == "" || s.digitAt(0) {
		return nil, s.expected("a digit in base " + strconv.Itoa(lit.Base))
	}
	var err error
	lit.Exp, err = s.exponent("p", "P")
	lit.Inexact = s.take(ellipses...)
	return lit, err
}
