package syntax

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// groupMarks separate digits and mean nothing else, so they may stand anywhere.
var groupMarks = []string{"_", "'", "’"}

// commas are the spellings of a comma inside a number.
var commas = []string{",", latexComma}

// latexComma is typeset with no space after it, and so never separates arguments.
const latexComma = "{,}"

// markedDigits consumes digits with any group marks between them.
func (s *scanner) markedDigits() string {
	first := s.digits()
	var all strings.Builder
	for ahead := *s; first != "" && ahead.take(groupMarks...) && ahead.digitAt(0); *s = ahead {
		if all.Len() == 0 {
			all.WriteString(first)
		}
		all.WriteString(ahead.digits())
	}
	if all.Len() == 0 {
		return first
	}
	return all.String()
}

// separatesCells reports whether gap separates the cells or the rows of a table.
func separatesCells(gap string) bool { return strings.ContainsAny(gap, "\t\n\r") }

// couldLeadThousands reports whether groups of three may follow these digits.
func couldLeadThousands(digits string) bool {
	return digits != "" && len(digits) <= 3 && digits[0] != '0'
}

// wholeDigits reads the digits before the point, and a decimal comma after them.
// Among the arguments of a call, only LaTeX's {,} belongs to the number.
func (s *scanner) wholeDigits(inCall bool) (digits string, decimalComma bool, err error) {
	start := s.at
	digits, err = s.spacedThousands()
	if err == nil && inCall {
		err = s.checkPaddedArgument(start, digits)
	}
	commas := commas
	if inCall {
		commas = []string{latexComma}
	}
	ahead, groups := *s, []string{digits}
	for digits != "" {
		next := ahead
		if !next.take(commas...) || !next.digitAt(0) {
			break
		}
		groups = append(groups, next.digits())
		ahead = next
	}
	if !inCall && len(groups) == 1 && digits != "" && strings.HasPrefix(s.rest(), ",(") {
		return digits, s.take(","), err // as in 0,(3)
	}
	if err != nil || len(groups) == 1 {
		return digits, false, err
	}
	joined := strings.Join(groups, "")
	switch thousands := inThousands(groups); {
	case thousands && (len(groups) > 2 || ahead.peek() == '.' && ahead.digitAt(1)):
		*s = ahead
		return joined, false, nil
	case thousands && !ahead.seesSpacedDigit(): // only decimal places continue like 3,141 592
		return "", false, pointAt(s.at, ahead.ambiguous(start, "the comma may mark thousands or decimals", joined, strings.Join(groups, ".")))
	case len(groups) > 2:
		return "", false, invalid(s.at, "%s has too many commas for one number; a continued fraction goes in brackets, as [3; 7, 15]", fault.Brief(ahead.since(start)))
	}
	s.take(commas...)
	return digits, true, nil
}

// checkPaddedArgument refuses the 1,024 of log(1,024), where digits were just consumed. A
// leading zero starts a group of digits far more often than an argument.
func (s scanner) checkPaddedArgument(start int, digits string) error {
	if !s.take(",") {
		return nil
	}
	group := s.digits()
	if !inThousands([]string{digits, group}) || group[0] != '0' {
		return nil
	}
	return s.ambiguous(start, "the comma may mark thousands or separate arguments", digits+group, digits+", "+strings.TrimLeft(group[:2], "0")+group[2:])
}

func (s scanner) seesSpacedDigit() bool { return s.space() != "" && s.digitAt(0) }

// inGroups reports whether a space follows the first digits of decimal, before more digits.
func inGroups(decimal string) bool {
	s := scanner{text: decimal}
	for s.digits(); s.takePoint() || s.take(commas...); {
		s.digits()
	}
	return s.seesSpacedDigit()
}

// inThousands reports whether groups could be one number with thousands separators.
func inThousands(groups []string) bool {
	return couldLeadThousands(groups[0]) && !slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 })
}

// spacedThousands reads an integer whose thousands may be separated by spaces.
func (s *scanner) spacedThousands() (string, error) {
	start := s.at
	leads := couldLeadThousands(new(*s).digits())
	groups := []string{s.markedDigits()}
	for leads {
		ahead := *s
		if gap := ahead.space(); gap == "" || separatesCells(gap) {
			break
		}
		fraction := ahead
		group := ahead.digits()
		if len(group) != 3 {
			break
		}
		if above, below, ok := fraction.scanProperFraction(); ok {
			whole := strings.Join(groups, "")
			return "", fraction.ambiguous(start, "the space may separate thousands or the parts of a mixed number",
				whole+above+"/"+below, "("+whole+"+"+above+"/"+below+")")
		}
		groups = append(groups, group)
		*s = ahead
	}
	return strings.Join(groups, ""), nil
}

// placeDigits reads the digits after the point of the number at start. Spaces may separate them
// anywhere, but the last group must not look like a number of its own.
func (s *scanner) placeDigits(start int) (string, error) {
	first := s.at
	groups := []string{s.markedDigits()}
	if err := s.checkFortranKind(start, first); err != nil || groups[0] == "" {
		return "", err
	}
	end, last := s.at, s.at // of the groups before the last, and the start of that
	for ahead := *s; ; *s = ahead {
		const fullLine = 5 // digits, after which a line break may wrap the places
		gap := ahead.space()
		if gap == "" || !ahead.digitAt(0) || strings.Contains(gap, "\t") || separatesCells(gap) && s.at-first < fullLine {
			break
		}
		end, last = s.at, ahead.at
		groups = append(groups, ahead.markedDigits())
	}
	if len(groups) > 1 && s.standsAlone(groups) {
		return "", s.refuseLastGroup(start, end, last)
	}
	return strings.Join(groups, ""), nil
}

// standsAlone reports whether the last of groups, just consumed, may be a factor. That is so
// for the 10 of 1.5 10^-3, a short group before a power or a slash, and a group that is longer
// than the one or two places before it.
func (s scanner) standsAlone(groups []string) bool {
	last, before := groups[len(groups)-1], groups[len(groups)-2]
	operand := s.seesPower() || s.sees(slashes...)
	switch {
	case last[0] == '0':
		return false
	case last == "10" && (operand || s.take(minusSigns...)):
		return true
	case len(groups) == 2 && len(before) < 3:
		return operand || len(last) > len(before)
	}
	return operand && len(last) != len(before)
}

func (s scanner) refuseLastGroup(start, end, last int) error {
	ahead := parser{scanner: scanner{s.text, last}}
	if _, err := ahead.signed(); err != nil {
		return err
	}
	left, right := s.text[start:end], ahead.since(last)
	return ahead.ambiguous(start, "the space may multiply or group digits", left+"*"+right, left+right)
}

// checkFortranKind refuses the decimal places from first on if they end like 1.5_8, which in
// Fortran is 1.5 in eight bytes.
func (s *scanner) checkFortranKind(start, first int) error {
	places, kind, _ := strings.Cut(s.text[first:s.at], "_")
	if kind != "4" && kind != "8" && kind != "16" {
		return nil
	}
	number := s.text[start:first] + places
	return s.ambiguous(start, "the underscore may name a Fortran kind or group digits", number, number+kind)
}
