package question

import (
	"context"
	"fmt"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// identify asks what a number probably is.
type identify struct {
	with   []string
	search rational.Identifier
}

func (q *identify) Define() ask.Definition {
	return ask.Definition{
		Name:    "identify",
		Group:   ask.NumberGroup,
		Summary: "What a decimal or a formula probably is",
		Description: `Find closed forms for X: fractions, surds and other algebraic numbers; sums,
quotients and products of constants; and values of exp, log, sqrt and the circular
functions. The digits of a decimal set the precision. It may have been rounded, cut
off, or printed from a float32 or a float64, and its last digit may be off by two.

For any other X, cfx chooses the digits, and checks a match against twice as many.
That is a conjecture, and no proof.

The chance is how often a random decimal of that length has a match as simple, in
the whole search. A match is convincing if that is at most 1 in 40.`,
		Examples: `  cfx identify 0.942857
  cfx identify 2.7083333333333335
  cfx identify 3.14626436994197234232
  cfx identify 0.58224052646501250590 --with 'pi^2,log(2)^2'
  cfx identify 'gcf(3,-n,n+3)'`,
		Argument: ask.Argument{Arity: ask.One, Usage: "X", Label: "Decimal or formula", Example: "0.942857",
			Wanted: "a decimal such as 0.942857, or any other number"},
		Params: []ask.Param{
			{Name: "with", Label: "Constants", Value: param.Texts(&q.with), Help: "a `LIST` of constants, with commas, in place of the usual ones"},
			{Name: "degree", Label: "Degree", Value: param.Count(&q.search.Degree), Help: "seek algebraic numbers up to degree `D` (default 8)"},
		},
		Result:  matches(nil),
		Prepare: q.readConstants,
	}
}

func (q *identify) readConstants(ctx context.Context) error {
	for _, list := range q.with {
		constants, err := param.Numbers(ctx, list)
		if err != nil {
			return fault.Within(err, "--with")
		}
		q.search.Constants = append(q.search.Constants, constants...)
	}
	return nil
}

func (q *identify) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	// The library takes the text, since the digits of a decimal set the precision.
	text, err := r.Text(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	found, err := q.search.Identify(ctx, text)
	if err != nil {
		return nil, r.HintAtFile(r.Args[0], param.PointAt(text, err))
	}
	r.NoteReading(ask.Reading{Text: text})
	return matches(found), nil
}

// matches lists closed forms, the likeliest first. There is at least one.
type matches []rational.Match

// chanceField is for the chance that a match or a fit is an accident.
func chanceField(chance float64) document.Field { return document.Float("chance", chance, 2) }

// readingFields say how a match fits. What does not apply is null.
func readingFields(m rational.Match) document.Record {
	ulps, digits := document.Null("ulps"), document.Null("checked_digits")
	switch m.Reading {
	case "float32", "float64", "misprinted":
		ulps = document.Count("ulps", m.Ulps)
	case "conjecture":
		digits = document.Count("checked_digits", m.Digits)
	}
	return document.Record{document.Text("reading", m.Reading), ulps, digits}
}

func (ms matches) Table() document.Table {
	rows := document.RowsOf(ms, func(m rational.Match) document.Record {
		fields := document.Record{document.Exact("value", m.Value), document.Text("family", m.Family), chanceField(m.Chance), document.Boolean("convincing", m.Convincing)}
		return append(fields, readingFields(m)...)
	})
	return document.NewTable(rows, "value", "family", "chance", "convincing", "reading")
}

func (ms matches) Record() document.Record {
	best := ms[0]
	fields := document.Record{document.Exact("value", best.Value), document.Boolean("convincing", best.Convincing), chanceField(best.Chance), document.Objects("candidates", ms.Table().Rows)}
	return append(fields, readingFields(best)...)
}

func (ms matches) Lines() document.Rows { return ms.Table().Column("value") }

func (ms matches) Show(l document.Layout) {
	best := ms[0]
	chance := chanceField(best.Chance).Text
	if best.Convincing {
		l.Formula(best.Value.String(), "")
		l.Sentence("convincing: the chance of so simple a match by accident is " + chance)
	} else {
		l.Sentence("no convincing match: the chance that the best one is an accident is " + chance)
	}
	showReading(l, best)
	l.Gap()
	columns := []string{"value", "family", "chance"}
	if slices.ContainsFunc(ms, func(m rational.Match) bool { return m.Reading != best.Reading }) {
		columns = append(columns, "reading")
	}
	l.Table(document.Columns, document.NewTable(ms.Table().Rows, columns...))
}

// showReading says how m fits, unless it simply gives the digits.
func showReading(l document.Layout, m rational.Match) {
	switch {
	case m.Reading == "conjecture":
		l.Sentence(fmt.Sprintf("a conjecture, not proven: it was found from %d digits, and agrees to %d", m.Digits/2, m.Digits))
	case !m.Convincing && m.Reading == "decimal":
		l.Sentence("more digits, --with or --degree may find one")
	case m.Reading == "padded":
		l.Sentence("read as 15 digits that were filled up with zeros")
	case m.Reading == "misprinted":
		l.Sentence("read with its last digit off by one or two")
	case m.Ulps > 0:
		l.Sentence(fmt.Sprintf("read as a %s that is off by up to %d units in its last place", m.Reading, m.Ulps))
	case m.Reading == "float32" || m.Reading == "float64":
		l.Sentence(fmt.Sprintf("read as a %s: it rounds to the same one", m.Reading))
	}
}
