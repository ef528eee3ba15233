package question

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/rational"
)

// stats asks how the first terms of a number compare with those of almost every number.
type stats struct{ terms int }

func (q *stats) Define() ask.Definition {
	return ask.Definition{
		Name:    "stats",
		Group:   ask.NumberGroup,
		Summary: "Means, frequencies and records of the terms",
		Description: `Compare the terms of X with those of almost every number: their geometric mean
with Khinchin's constant, the n-th root of the last denominator with Lévy's, and
their frequencies with the Gauss-Kuzmin law. All three leave out the integer
part. A record is a term that exceeds all before it.`,
		Examples: `  cfx stats pi --terms 1e6
  cfx stats '2^(1/3)' --terms 1e5 --plot cbrt2.png`,
		Argument: ask.Number("pi"),
		Params: []ask.Param{
			{Name: "terms", Label: "Terms", Main: true, Example: "10000", Value: param.Count(&q.terms), Help: "describe the first `N` terms (default 10000)"},
		},
		ReadsNumbers: true,
		OnDisk:       true,
		Plot:         "the running mean, the frequencies and the records",
		Result:       (*statistics)(nil),
	}
}

func (q *stats) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	const defaultCount = 10_000
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	s, cut := x.Stats(ctx, cmp.Or(q.terms, defaultCount))
	if s.Count == 0 || ctx.Err() != nil {
		return nil, cut
	}
	r.Plot = func() []chart.Panel { return statsPanels(s) }
	return &statistics{s}, r.RanOut(cut, q.terms != 0)
}

type statistics struct{ rational.Stats }

func (s *statistics) frequencies() document.Rows {
	share := func(name string, f float64) document.Field {
		return document.Literal(name, strconv.FormatFloat(f, 'f', 6, 64))
	}
	return document.RowsOf(s.Frequencies, func(f rational.Frequency) document.Record {
		term := strconv.Itoa(f.Term)
		if f.Term == 0 {
			term = ">" + strconv.Itoa(len(s.Frequencies)-1)
		}
		return document.Record{document.Text("term", term), document.Count("count", f.Count), share("share", f.Share), share("expected", f.Expected)}
	})
}

func (s *statistics) recordTerms() document.Rows {
	rows := make([]document.Record, len(s.Records))
	for i, index := range s.Records {
		rows[i] = document.Record{document.Count("index", index), document.Integer("term", s.RecordTerms[i])}
	}
	return document.List(rows...)
}

// meanDigits is how many digits of a mean are given.
const meanDigits = 10

func (s *statistics) Record() document.Record {
	return document.Record{
		document.Count("count", s.Count),
		document.Float("geometric_mean", s.GeometricMean, meanDigits),
		document.Float("khinchin", rational.Khinchin, meanDigits),
		document.Float("levy_ratio", s.LevyRatio, meanDigits),
		document.Float("levy", rational.Levy, meanDigits),
		document.Objects("frequencies", s.frequencies()),
		document.Objects("records", s.recordTerms()),
	}
}

func (s *statistics) Table() document.Table {
	var rows []document.Record
	add := func(measure, key, value, expected string) {
		rows = append(rows, document.Record{document.Text("measure", measure), document.Text("key", key), document.Text("value", value), document.Text("expected", expected)})
	}
	all := s.Record()
	add("count", "", all.Get("count").Text, "")
	add("geometric_mean", "", all.Get("geometric_mean").Text, all.Get("khinchin").Text)
	add("levy_ratio", "", all.Get("levy_ratio").Text, all.Get("levy").Text)
	for row := range s.frequencies() {
		add("frequency", row.Get("term").Text, row.Get("share").Text, row.Get("expected").Text)
	}
	for row := range s.recordTerms() {
		add("record", row.Get("index").Text, row.Get("term").Text, "")
	}
	return document.TableOf(rows...)
}

func (s *statistics) Show(l document.Layout) {
	beside := func(label string, mean float64, name string, expected float64) document.Field {
		return document.Text(label, fmt.Sprintf("%-12.*g (%s: %.*g)", meanDigits, mean, name, meanDigits, expected))
	}
	l.Fields(document.Aligned,
		document.Count("terms", s.Count),
		beside("geometric mean", s.GeometricMean, "Khinchin", rational.Khinchin),
		beside("q(n)^(1/n)", s.LevyRatio, "Lévy", rational.Levy))
	l.Gap()
	l.Table(document.Columns, document.NewTable(s.frequencies(), "term", "count", "share", "expected").Titled("term", "count", "share", "Gauss-Kuzmin"))
	l.Gap()
	l.Table(document.Columns, document.NewTable(s.recordTerms(), "index", "term").Titled("index", "record"))
}
