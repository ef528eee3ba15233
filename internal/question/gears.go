package question

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// gears asks for the trains closest to a ratio.
type gears struct {
	teeth, owned param.Ranges
	top          int
	box          rational.Gearbox
}

func (q *gears) Define() ask.Definition {
	return ask.Definition{
		Name:    "gears",
		Group:   ask.BoundsGroup,
		Summary: "The gear train closest to a ratio",
		Description: `Find the train whose ratio, the product of the drivers over the product of the
driven gears, is closest to X. The search is complete, so nothing closer exists.
Ties go to the smaller denominator, then to the smaller ratio. The error is X less
the ratio.`,
		Examples: `  cfx gears 1/6.931 --teeth 12..60 --stages 2
  cfx gears 127/500 --set 20,25,30,35,40,45,50,55,60,63 --stages 2 --top 3`,
		Argument: ask.Argument{Arity: ask.One, Usage: "X", Label: "Ratio", Example: "1/6.931", Wanted: "a ratio, such as 1/6.931"},
		Params: []ask.Param{
			{Name: "teeth", Label: "Teeth", Main: true, Example: "12..60", Value: param.Appended(&q.teeth, param.List),
				Help: "use any gears with `LO..HI` teeth, or from a list such as 12,16,20..40"},
			{Name: "set", Label: "Set of gears", Value: param.Appended(&q.owned, param.List), Help: "use each gear of the `LIST` at most once"},
			{Name: "stages", Label: "Stages", Main: true, Example: "2", Value: param.Count(&q.box.Stages), Help: "use `K` pairs of gears, up to 4 (default 2)"},
			{Name: "top", Label: "Trains", Value: param.Count(&q.top), Help: "list the `K` closest trains"},
		},
		Exclusions:   []ask.Exclusion{ask.Exclusive("each says which gears there are", "teeth", "set")},
		ReadsNumbers: true,
		Result:       trains(nil),
		Prepare:      q.fillBox,
	}
}

func (q *gears) fillBox(context.Context) error {
	if q.teeth == nil && q.owned == nil {
		return fault.Invalid("gears needs to know which gears there are: give --teeth LO..HI, or --set with a list")
	}
	q.box.Teeth = slices.Concat(q.teeth, q.owned).Members()
	q.box.Once = q.owned != nil
	q.box.Stages = cmp.Or(q.box.Stages, 2)
	return nil
}

func (q *gears) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	found, err := x.Gears(ctx, q.box, cmp.Or(q.top, 1))
	if err != nil {
		return nil, err
	}
	figures := r.Rounder(ctx)
	var best trains
	for _, t := range found {
		best = append(best, train{t, figures.Miss(x, t.Ratio)})
	}
	return ask.Unless(figures.Err, best)
}

// A train has the error x less its ratio.
type train struct {
	rational.Train
	miss ask.Figure
}

func (t train) record() document.Record {
	var pairs []string
	for _, s := range t.Stages {
		pairs = append(pairs, strconv.Itoa(s.Driver)+"/"+strconv.Itoa(s.Driven))
	}
	stages := document.RowsOf(t.Stages, func(s rational.Stage) document.Record {
		return document.Record{document.Numeral("driver", strconv.Itoa(s.Driver)), document.Numeral("driven", strconv.Itoa(s.Driven))}
	})
	return document.Record{document.Fraction("fraction", t.Ratio), document.Objects("stages", stages), document.Text("train", strings.Join(pairs, " * ")), t.miss.Field("error")}
}

// trains lists the best first. There is at least one.
type trains []train

func (ts trains) Record() document.Record {
	return append(ts[0].record(), document.Objects("trains", ts.Table().Rows))
}
func (ts trains) Table() document.Table {
	return document.NewTable(document.RowsOf(ts, train.record), "fraction", "train", "error")
}
func (ts trains) Lines() document.Rows   { return ts.Table().Column("train") }
func (ts trains) Show(l document.Layout) { l.Table(document.Columns, ts.Table()) }
