package saved

import (
	"regexp"
	"strconv"
	"strings"
)

// Bar is the character that draws the bars of a stacked fraction.
const Bar = "─"

// A tower is a stacked fraction, in parts that each define a tail xN, where N is the index
// of its first term. A level is a term and a bar under a line that holds a 1. A part ends
// in the name of the next tail, or else the tower ends: in its last term, in a term and
// dots, or in the name of the tail at which its period starts.
const towerLine = `^(?:x(\d+) = )?(?:(-?\d+)(?: ([+-]) (` + Bar + `+|\.\.\.))?|x(\d+))$`

// isTower reports whether content is drawn as a tower. With one term it has no bar.
func isTower(content string) bool {
	beforeDots, open := strings.CutSuffix(content, " ...")
	first, _, _ := strings.Cut(content, "\n")
	stacked := strings.TrimSpace(first) == "1" && strings.Contains(content, " "+Bar)
	return stacked || open && isLevel(beforeDots)
}

// isLevel reports whether text is a term and a sign.
func isLevel(text string) bool {
	term, sign, _ := strings.Cut(text, " ")
	return isInteger(term) && (sign == "+" || sign == "-")
}

// A towerReader gathers the terms of a tower, line by line.
type towerReader struct {
	pattern   *regexp.Regexp
	kind      string
	terms     []string
	numerator bool   // the line before was a 1 that is not yet accounted for
	bar       string // the last one
	periodAt  int    // or −1
	ended     bool
	open      bool
}

// fromTower reads the tower in text, where body is text without its comments.
func fromTower(text, body string) (string, error) {
	r := towerReader{pattern: regexp.MustCompile(towerLine), kind: headedKind(text), periodAt: -1}
	offset := 0
	for line := range strings.Lines(body) {
		trimmed := strings.TrimSpace(line)
		if trimmed != "" && !r.read(trimmed) {
			return "", invalid(offset, "this line of the tower is altered or has an abridged term: save the expansion in another format")
		}
		offset += len(line)
	}
	if r.numerator && r.bar == Bar { // then that 1 was the last term
		r.terms = append(r.terms, "1")
		r.ended = true
	}
	if !r.ended {
		return "", invalid(len(strings.TrimRight(body, " \n")), "the tower stops short of its last denominator")
	}
	l := listing{kind: r.kind}
	for i, term := range r.terms {
		l.add(term, i == r.periodAt)
	}
	return l.finish(!r.open)
}

// read consumes line, and reports whether it is valid at this place in the tower.
func (r *towerReader) read(line string) bool {
	match := r.pattern.FindStringSubmatch(line)
	if match == nil || r.ended {
		return false
	}
	label, term, sign, rest, name := match[1], match[2], match[3], match[4], match[5]
	next := strconv.Itoa(len(r.terms))
	level := strings.HasPrefix(rest, Bar)
	if label != "" && label != next || level != r.numerator || sign != "" && (sign == "-") != (r.kind == "negative") {
		return false
	}
	r.numerator = line == "1"
	switch {
	case r.numerator || name == next:
		return true
	case name != "":
		r.ended = true
		r.periodAt, _ = strconv.Atoi(name) // too long a run gives the greatest int
		return r.periodAt < len(r.terms)
	}
	r.terms = append(r.terms, term)
	r.bar = rest
	r.ended = !level
	r.open = rest == "..."
	return true
}
