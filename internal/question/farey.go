package question

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// farey asks about the fractions from 0 to 1 with denominators up to an order.
type farey struct {
	around *string
	gaps   int
	count  bool
}

func (q *farey) Define() ask.Definition {
	return ask.Definition{
		Name:    "farey",
		Group:   ask.BoundsGroup,
		Summary: "All fractions from 0 to 1 with denominators up to N",
		Description: `List the Farey sequence of order N, in constant memory. The other forms do not
list it, so N may be huge. With --plot alone, only the picture is made.`,
		Examples: `  cfx farey 5
  cfx farey 1e30 --around pi-3
  cfx farey 256 --gaps 4
  cfx farey 1e9 --count`,
		Argument: ask.Argument{Arity: ask.One, Usage: "N", Label: "Order", Example: "5", Wanted: "an order, such as 5"},
		Params: []ask.Param{
			{Name: "around", Label: "Around", Value: param.Optional(&q.around, param.Text), Help: "give the neighbours strictly below and above `X`"},
			{Name: "gaps", Label: "Widest gaps", Value: param.Count(&q.gaps), Help: "give the `K` widest gaps"},
			{Name: "count", Label: "Count", Value: param.Switch(&q.count), Help: "give the number of fractions"},
		},
		Exclusions:   []ask.Exclusion{ask.Exclusive("each asks a question of its own", "around", "gaps", "count")},
		ReadsNumbers: true,
		Plot:         "the denominator and the error of the nearest fraction",
		Result:       fractions(nil),
	}
}

func (q *farey) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	order, err := r.Integer(ctx, r.Args[0])
	if err == nil && r.WantsPlot {
		err = drawFarey(ctx, r, order)
	}
	switch {
	case err != nil:
		return nil, err
	case q.around != nil:
		x, err := r.Number(ctx, *q.around)
		if err != nil {
			return nil, err
		}
		gap, err := x.FareyNeighbours(ctx, order)
		return ask.Unless(err, fractions(document.List(gap.Left, gap.Right)))
	case q.gaps != 0:
		rows := document.Map(document.First(rational.FareyGaps(ctx, order), q.gaps), func(g rational.Gap) document.Record {
			return document.Record{document.Fraction("left", g.Left), document.Fraction("right", g.Right), document.Fraction("width", g.Width())}
		})
		return &document.Tabular{Name: "gaps", Of: document.NewTable(rows, "left", "right", "width"), Main: "width"}, nil
	case q.count:
		n, err := rational.FareyCount(ctx, order)
		return ask.Unless(err, fareyCount{n})
	case r.WantsPlot:
		return nil, nil
	}
	return fractions(rational.Farey(ctx, order)), nil
}

// fractions is a list in increasing order.
type fractions iter.Seq2[rational.Fraction, error]

func (fs fractions) Lines() document.Rows {
	return document.Map(iter.Seq2[rational.Fraction, error](fs), func(f rational.Fraction) document.Record { return document.Record{document.Fraction("fraction", f)} })
}

func (fs fractions) Record() document.Record {
	return document.Record{document.Values("fractions", fs.Lines())}
}
func (fs fractions) Table() document.Table  { return document.NewTable(fs.Lines(), "fraction") }
func (fs fractions) Show(l document.Layout) { l.Table(document.Bare, fs.Table()) }

type fareyCount struct{ n *big.Int }

func (c fareyCount) Record() document.Record {
	return document.Record{document.Literal("count", c.n.String())}
}
func (c fareyCount) Table() document.Table  { return document.OneRow(c.Record()) }
func (c fareyCount) Lines() document.Rows   { return document.List(c.Record()) }
func (c fareyCount) Show(l document.Layout) { l.Headline(c.n.String()) }
func (c fareyCount) IsOneLine() bool        { return true }

// drawFarey plots the denominator and the error of the fraction nearest to points from 0 to 1.
// The ends and middles of the widest gaps are among those, and evenly spaced ones fill in the rest.
func drawFarey(ctx context.Context, r *ask.Request, order *big.Int) error {
	const (
		count     = 3000 // of each sort
		scaleBits = 62
		scale     = 1 << scaleBits
	)
	if order.BitLen() > 40 {
		return fault.Invalid("a plot can show an order up to 2^40")
	}
	position := func(f rational.Fraction) int64 {
		scaled := new(big.Int).Lsh(f.Num(), scaleBits)
		return scaled.Div(scaled, f.Den()).Int64()
	}
	var xs []int64
	for gap, err := range document.First(rational.FareyGaps(ctx, order), count/3) {
		if err != nil {
			return err
		}
		left := position(gap.Left)
		right := position(gap.Right)
		xs = append(xs, left, left+(right-left)/2, right)
	}
	for i := range int64(count) {
		xs = append(xs, scale/count*i+scale/count/7)
	}
	slices.Sort(xs)
	dens := chart.Series{Style: chart.Dots}
	var misses chart.Series
	for _, x := range xs {
		num, den, err := rational.ApproximateInt64(x, scale, math.MaxInt64, order.Int64())
		if err != nil {
			return err
		}
		miss, _ := new(big.Rat).Sub(big.NewRat(x, scale), big.NewRat(num, den)).Float64()
		dens.Add(float64(x)/scale, float64(den))
		misses.Add(float64(x)/scale, math.Abs(miss))
	}
	x := chart.Axis{Label: "x"}
	r.Draw(
		chart.Panel{Title: "Denominator of the nearest fraction, up to " + order.String(), X: x, Y: chart.Axis{Label: "q"}, Series: []chart.Series{dens}},
		chart.Panel{Title: "Error of the nearest fraction", X: x, Y: chart.Axis{Label: "|x − p/q|"}, Series: []chart.Series{misses}})
	return nil
}
