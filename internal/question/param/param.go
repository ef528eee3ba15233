// Package param reads the text of parameters: counts, choices, ranges, lists and tolerances.
package param

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A Pointed error has the text that could not be read. It shows that with a mark under the place.
type Pointed struct {
	Text  string
	Cause *rational.ParseError
	err   error // which wraps the cause
}

func (p *Pointed) Unwrap() error { return p.err }

func (p *Pointed) Error() string {
	const around = 36
	runes := []rune(p.Text)
	column := p.Cause.Column
	from := max(column-1-around, 0)
	to := min(column+around, len(runes))
	shown := strings.Map(func(r rune) rune { return max(r, ' ') }, string(runes[from:to]))
	return fmt.Sprintf("%v\n  %s\n  %*s", p.err, shown, column-from, "^")
}

// PointAt adds to a parse error the text, if that is one line.
func PointAt(text string, err error) error {
	cause, ok := errors.AsType[*rational.ParseError](err)
	if !ok || strings.ContainsAny(text, "\n\t") {
		return err
	}
	return &Pointed{text, cause, err}
}

// CutRange splits LO..HI, and returns any other text as both ends. Three dots are an
// ellipsis, and @ starts the name of a file.
func CutRange(text string) (lo, hi string, isRange bool) {
	masked := strings.ReplaceAll(text, "...", "___")
	i := strings.Index(masked, "..")
	if i < 0 || strings.HasPrefix(text, "@") {
		return text, text, false
	}
	return text[:i], text[i+2:], true
}

// hyphenated matches a difference that may have been meant as a range.
var hyphenated = Pattern(`^\s*([\d.]+\s*[kKMGmuµn]?(?:Hz|s|V)?)\s*[-–]\s*([\d.]+\s*\pL*)\s*$`)

// HintAtRange returns an error that shows how to write a range, if the text looks like one.
func HintAtRange(text string) error {
	ends := hyphenated().FindStringSubmatch(text)
	if ends == nil {
		return nil
	}
	return fault.Invalid("%s is a difference: for a range, write %s..%s", fault.Brief(text), fault.Brief(strings.TrimSpace(ends[1])), fault.Brief(ends[2]))
}
