package question

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// examinedTerms is the number of terms of a formula in which a pattern is sought by default.
const examinedTerms = 500

// A patternAnswer is a pattern, or the lack of one.
type patternAnswer struct{ rational.Pattern }

// findPattern returns the pattern of x.
func (q *expand) findPattern(ctx context.Context, r *ask.Request, x rational.Number) (document.Document, error) {
	if q.kind != rational.Regular {
		return nil, fault.Invalid("--pattern is for regular terms: leave out --kind")
	}
	_, finite := x.Fraction()
	_, _, inexact := x.Interval()
	count := examinedTerms
	if finite || inexact {
		count = math.MaxInt
	}
	p, err := x.Pattern(ctx, cmp.Or(q.terms, count))
	switch {
	case err != nil:
		return nil, err
	case r.View == document.AsLaTeX && p.Text != "" && !p.Proven:
		r.Note("this is a conjecture, from %d terms", p.Examined)
	case finite && p.Text != "":
		r.Note("the list ends, so it was taken as the start of a longer one")
	case finite && p.Examined == 0:
		r.Note("the number is rational, so its terms end; for the start of a longer number, add --inexact")
	}
	return patternAnswer{p}, nil
}

func (a patternAnswer) Show(l document.Layout) {
	if a.Text == "" {
		l.Headline("none")
	} else {
		l.Formula(a.Text, "")
	}
	switch {
	case a.Proven:
		l.Sentence("proven")
	case a.Text != "":
		l.Sentence(fmt.Sprintf("conjecture: it fits all %d terms examined, and %d of them were not needed to find it", a.Examined, a.Spare))
	case a.Examined > 0:
		l.Sentence("no pattern shows in " + document.Plural(a.Examined, "term"))
	}
}

func (a patternAnswer) Record() document.Record {
	text, examined, spare := document.Null("pattern"), document.Null("examined"), document.Null("spare")
	if a.Text != "" {
		text = document.Text("pattern", a.Text)
	}
	if !a.Proven {
		examined, spare = document.Count("examined", a.Examined), document.Count("spare", a.Spare)
	}
	return document.Record{text, document.Boolean("proven", a.Proven), examined, spare}
}

func (a patternAnswer) Table() document.Table { return document.TableOf(a.Record()) }

func (a patternAnswer) LaTeX() string { return cmp.Or(a.Pattern.LaTeX, `\text{none}`) }
