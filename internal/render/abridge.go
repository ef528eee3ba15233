package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
)

// asideDigits is the length of the longest number that an aside has in full on a terminal.
const asideDigits = 1000

var digitRun = regexp.MustCompile(`[0-9]+`)

// abridged returns the two ends of a long integer, and its number of digits.
func abridged(integer string) string {
	const kept = 16 // characters at either end
	digits := len(strings.TrimPrefix(integer, "-"))
	return fmt.Sprintf("%s...%s (%d digits)", integer[:kept], integer[len(integer)-kept:], digits)
}

// An asideLayout is a textLayout that abridges long numbers.
type asideLayout struct{ textLayout }

// Abridged implements [document.Abridger].
func (l textLayout) Abridged() document.Layout {
	if !l.IsTerminal {
		return l
	}
	return asideLayout{l}
}

func (l asideLayout) shorten(text string) string {
	return digitRun.ReplaceAllStringFunc(text, func(digits string) string {
		if len(digits) <= asideDigits {
			return digits
		}
		if !l.hasAbridged {
			l.note("numbers of over %d digits are abridged on a terminal; for all their digits, add -o FILE or | cat", asideDigits)
		}
		l.hasAbridged = true
		return abridged(digits)
	})
}

func (l asideLayout) shortenAll(r document.Record) document.Record {
	r = slices.Clone(r)
	for i := range r {
		r[i].Text = l.shorten(r[i].Text)
	}
	return r
}

func (l asideLayout) Headline(text string)        { l.textLayout.Headline(l.shorten(text)) }
func (l asideLayout) Formula(text, remark string) { l.textLayout.Formula(l.shorten(text), remark) }
func (l asideLayout) Sentence(text string)        { l.textLayout.Sentence(l.shorten(text)) }

func (l asideLayout) Fields(style document.FieldStyle, fields ...document.Field) {
	l.textLayout.Fields(style, l.shortenAll(fields)...)
}

func (l asideLayout) Table(style document.TableStyle, t document.Table) (rows int, whole bool) {
	t.Rows = document.Map(t.Rows, l.shortenAll)
	return l.textLayout.Table(style, t)
}
