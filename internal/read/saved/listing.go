package saved

import (
	"strings"

	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// A listing builds the bracket form of an expansion.
type listing struct {
	kind     string
	text     strings.Builder
	count    int
	periodic bool
}

func (l *listing) add(term string, inPeriod bool) {
	l.count++
	if l.count > 1 {
		l.text.WriteByte(',')
	}
	if inPeriod && !l.periodic {
		l.periodic = true
		l.text.WriteByte('(')
	}
	l.text.WriteString(term)
}

func (l *listing) finish(complete bool) (string, error) {
	kind := strings.ToLower(strings.TrimSpace(l.kind))
	if strings.ContainsFunc(kind, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return "", invalid(0, "unknown kind of continued fraction %q", fault.Brief(l.kind))
	}
	end := ",...]"
	if l.periodic {
		end = ")]"
	} else if complete {
		end = "]"
	}
	return kind + "[" + l.text.String() + end, nil
}

// plainInteger returns the digits of the integer text, which may be written as 2.92E+02.
func plainInteger(text string) (digits string, ok bool) {
	if isInteger(text) {
		return text, true
	}
	return syntax.ScientificTerm(text)
}

// isInteger reports whether text is digits, with at most a minus sign first.
func isInteger(text string) bool {
	text = strings.TrimPrefix(text, "-")
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}
