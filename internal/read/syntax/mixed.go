package syntax

import "strings"

// vulgar holds the numerator and denominator of the one-character fractions.
var vulgar = map[rune][2]string{
	'½': {"1", "2"}, '⅓': {"1", "3"}, '⅔': {"2", "3"}, '¼': {"1", "4"}, '¾': {"3", "4"},
	'⅕': {"1", "5"}, '⅖': {"2", "5"}, '⅗': {"3", "5"}, '⅘': {"4", "5"}, '⅙': {"1", "6"}, '⅚': {"5", "6"},
	'⅐': {"1", "7"}, '⅛': {"1", "8"}, '⅜': {"3", "8"}, '⅝': {"5", "8"}, '⅞': {"7", "8"}, '⅑': {"1", "9"}, '⅒': {"1", "10"},
}

func (p *parser) vulgarFraction() Node {
	start, r := p.at, p.peek()
	p.take(string(r))
	return p.fraction(start, vulgar[r][0], vulgar[r][1])
}

func (p *parser) fraction(offset int, above, below string) Node {
	return p.binary(offset, Divide, p.integer(offset, above), p.integer(offset, below))
}

// scanProperFraction consumes the 3/4 of a mixed number: plain digits, with no
// leading zero, and below 1.
func (s *scanner) scanProperFraction() (above, below string, ok bool) {
	ahead := *s
	above = ahead.digits()
	if above == "" || !ahead.accept(slashes...) {
		return "", "", false
	}
	ahead.space()
	below = ahead.digits()
	if !isProper(above, below) || ahead.continuesNumber(below) {
		return "", "", false
	}
	*s = ahead
	return above, below, true
}

// continuesNumber reports whether more follows the digits that end here, as in 2 000,
// 2.5 or 2e3.
func (s scanner) continuesNumber(digits string) bool {
	if s.takePoint() || s.take(groupMarks...) || s.scanExponent().digits != "" {
		return true
	}
	gap := s.space()
	return couldLeadThousands(digits) && gap != "" && !separatesCells(gap) && len(s.digits()) == 3
}

func isProper(above, below string) bool {
	if above == "" || below == "" || len(above) > 1 && above[0] == '0' || below[0] == '0' {
		return false
	}
	return len(above) < len(below) || len(above) == len(below) && above < below
}

// mixed reads the fraction that makes whole a mixed number, if one follows.
func (p *parser) mixed(whole phrase) (phrase, error) {
	wholeText, ahead := p.since(whole.start), p.scanner
	gap := ahead.space()
	fractionStart := ahead.at
	var part Node
	if vulgar[ahead.peek()] != [2]string{} {
		p.scanner = ahead
		part = p.vulgarFraction()
	} else if above, below, ok := ahead.scanProperFraction(); ok {
		p.scanner = ahead
		part = p.fraction(fractionStart, above, below)
		if err := p.checkAfterMixed(whole.start, wholeText, above, below); err != nil {
			return whole, err
		}
	} else {
		return whole, p.checkLaTeXMixed(whole.start)
	}
	if separatesCells(gap) {
		return whole, errSecondLine(fractionStart)
	}
	if err := p.checkBeforeMixed(whole.start, wholeText, p.since(fractionStart)); err != nil {
		return whole, err
	}
	whole.Node = p.binary(whole.start, Add, whole.Node, part)
	return whole, nil
}

// checkBeforeMixed refuses a mixed number whose whole part is itself an exponent,
// a radicand, or the denominator of a fraction written without spaces.
func (p *parser) checkBeforeMixed(start int, whole, fraction string) error {
	before := p.text[:start]
	bound := strings.TrimRight(strings.TrimRightFunc(before, isSpace), "-−+")
	for _, sign := range []string{"^", "**", "√", "∛", "∜"} {
		if strings.HasSuffix(bound, sign) || strings.HasSuffix(before, "/") {
			return p.ambiguous(start, "the fraction may be part of a mixed number or a factor", "("+whole+" "+fraction+")", whole+"*"+fraction)
		}
	}
	return nil
}

// checkAfterMixed refuses a power or a factor that could belong to the denominator.
func (p parser) checkAfterMixed(start int, whole, above, below string) error {
	end := p.at
	if !p.seesPower() && !p.startsFactor() && !p.sees("!") || p.sees("x", "X") || p.seesDegreeSign() {
		return nil
	}
	p.at -= len(below)
	if _, err := p.product(); err != nil {
		return err
	}
	after := p.text[end:p.at]
	return p.ambiguous(start, "what follows may belong to the mixed number or to its denominator",
		"("+whole+" "+above+"/"+below+")"+after, "("+whole+"+"+above+"/("+below+after+"))")
}

// checkLaTeXMixed refuses 2\frac{1}{2}, which is 5/2 at school and 1 in algebra.
func (p parser) checkLaTeXMixed(start int) error {
	whole := p.since(start)
	if !p.accept(fractionCommands...) {
		return nil
	}
	above, below := p.scanDigitGroup(), p.scanDigitGroup()
	if !isProper(above, below) {
		return nil
	}
	return p.ambiguous(start, "the fraction may be part of a mixed number or a factor",
		"("+whole+"+"+above+"/"+below+")", whole+"*"+above+"/"+below)
}
