// Package saved reads the forms in which numbers and expansions are kept in
// files: digits, JSON, CSV, one term a line, OEIS b-files and LaTeX. Each is
// checked where it stands, and then rewritten as an expression.
package saved

import (
	"context"
	"errors"
	"strings"

	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/syntax"
)

// The marks that say what a list of terms stands for. In CSV they fill the
// column "note"; a b-file has each in a comment before the term it concerns.
const (
	PeriodMark = "period" // the period starts here and runs to the last term
	LastMark   = "last"   // this term ends a finite expansion
	// Heading starts the first comment of a b-file, and is followed by the kind.
	Heading = "continued fraction:"
)

// Expression returns the expression that the text of a file stands for, and
// whether offsets in it are offsets in the file. A list of terms with no mark is
// taken as the start of a longer expansion, unless whole is set.
func Expression(ctx context.Context, text string, whole bool) (expr string, verbatim bool, err error) {
	body := blankComments(text)
	content := strings.TrimSpace(body)
	switch {
	case content == "":
		return "", false, invalid(0, "the file holds no number")
	case content[0] == '{':
		expr, err = fromJSON(text, whole)
		return expr, false, err
	case strings.HasPrefix(content, `[`) && strings.Contains(content, `"`):
		return strings.ReplaceAll(body, `"`, " "), true, nil
	case IsLaTeX(content):
		expr, err = FromLaTeX(content)
		return expr, false, err
	}
	if digits, ok, err := fromDigits(content); ok || err != nil {
		return digits, false, err
	}
	if !strings.Contains(content, "\n") && !strings.Contains(text, Heading) || strings.Contains(content, "[") {
		if cell := strings.TrimRight(content, ",;"); len(cell) > 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			return cell[1 : len(cell)-1], false, nil
		}
		return body, true, nil
	}
	expr, err = fromTable(ctx, text, whole)
	if errors.Is(err, errNoTable) {
		return body, true, nil
	}
	if err != nil && strings.ContainsAny(content, "*/^(+") {
		if _, syntaxErr := syntax.Parse(body); syntaxErr == nil {
			return body, true, nil // a formula over several lines
		}
	}
	return expr, false, err
}

// blankComments turns the lines that start with # into spaces.
func blankComments(text string) string {
	if !strings.Contains(text, "#") {
		return text
	}
	var body strings.Builder
	body.Grow(len(text))
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "#") {
			line = strings.Repeat(" ", len(line)-1) + "\n"
		}
		body.WriteString(line)
	}
	return body.String()
}

func invalid(offset int, format string, args ...any) error {
	return fault.At(offset, fault.New(fault.ErrInvalid, format, args...))
}

// A listing builds the bracket form of an expansion.
type listing struct {
	kind     string
	text     strings.Builder
	count    int
	periodic bool
}

func (l *listing) add(term string, inPeriod bool) {
	if l.count++; l.count > 1 {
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
