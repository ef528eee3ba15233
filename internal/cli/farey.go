package cli

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

func (a *app) fareyCommand() *cobra.Command {
	var (
		around  string
		gaps    countFlag
		counted bool
		plot    plotFlag
	)
	cmd := &cobra.Command{
		Use:     "farey N",
		GroupID: boundsGroup,
		Short:   "All fractions from 0 to 1 with denominators up to N",
		Long: `List the Farey sequence of order N, in constant memory. The other forms do not
list it, so N may be huge. With --plot alone, only the picture is made.`,
		Example: `  cfx farey 5
  cfx farey 1e30 --around pi-3
  cfx farey 256 --gaps 4
  cfx farey 1e9 --count`,
		Args: one("an order, such as 5"),
	}
	flags := cmd.Flags()
	flags.StringVar(&around, "around", "", "give the neighbours strictly below and above `X`")
	flags.Var(&gaps, "gaps", "give the `K` widest gaps")
	flags.BoolVar(&counted, "count", false, "give the number of fractions")
	plot.add(cmd, "the denominator and the error of the nearest fraction")
	exclusive(cmd, "each asks a question of its own", "around", "gaps", "count")
	a.numberFlags(cmd)
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer, error) {
			order, err := a.integer(input)
			if err == nil && plot.set() {
				err = a.drawFarey(plot, order)
			}
			switch {
			case err != nil:
				return answer{}, err
			case flags.Changed("around"):
				return a.fareyNeighbours(order, around)
			case gaps.set():
				return a.fareyGaps(order, gaps.n)
			case counted:
				return a.fareyCount(order)
			case plot.set():
				return answer{}, nil
			}
			return fractionList(rational.Farey(a.ctx, order))
		})
	})
}

func fractionList(fractions iter.Seq2[rational.Fraction, error]) (answer, error) {
	rows := rowsFrom(fractions, math.MaxInt, func(f rational.Fraction) (record, error) { return record{fraction("fraction", f)}, nil })
	t := &table{[]string{"fraction"}, "fraction", rows}
	return answer{fields: record{column("fractions", rows)}, table: t, text: func(p *printer) { p.lines(t) }}, nil
}

func (a *app) fareyNeighbours(order *big.Int, around string) (answer, error) {
	x, err := a.number(around)
	if err != nil {
		return answer{}, err
	}
	gap, err := x.FareyNeighbours(a.ctx, order)
	if err != nil {
		return answer{}, err
	}
	return fractionList(func(yield func(rational.Fraction, error) bool) { _ = yield(gap.Left, nil) && yield(gap.Right, nil) })
}

func (a *app) fareyGaps(order *big.Int, limit int) (answer, error) {
	rows := rowsFrom(rational.FareyGaps(a.ctx, order), limit, func(g rational.Gap) (record, error) {
		return record{fraction("left", g.Left), fraction("right", g.Right), fraction("width", g.Width())}, nil
	})
	return answer{fields: record{list("gaps", rows)}, table: &table{[]string{"left", "right", "width"}, "width", rows}}, nil
}

func (a *app) fareyCount(order *big.Int) (answer, error) {
	n, err := rational.FareyCount(a.ctx, order)
	if err != nil {
		return answer{}, err
	}
	r := record{{name: "count", text: n.String()}}
	t := &table{[]string{"count"}, "count", single(r)}
	return answer{fields: r, table: t, text: func(p *printer) { p.lines(t) }, short: true}, nil
}

// drawFarey shows, for each x, the nearest fraction's denominator and error. The
// widest gaps are drawn exactly, and points across 0 … 1 fill in the rest.
func (a *app) drawFarey(plot plotFlag, order *big.Int) error {
	const samples = 3000
	if order.BitLen() > 40 {
		return badInput("a plot can show an order up to 2^40")
	}
	var xs []int64
	const scale = 1 << 62
	position := func(f rational.Fraction) int64 {
		return new(big.Int).Div(new(big.Int).Lsh(f.Num(), 62), f.Den()).Int64()
	}
	for g, err := range rational.FareyGaps(a.ctx, order) {
		if err != nil {
			return err
		}
		left, right := position(g.Left), position(g.Right)
		if xs = append(xs, left, left+(right-left)/2, right); len(xs) >= samples {
			break
		}
	}
	for i := range int64(samples) {
		xs = append(xs, scale/samples*i+scale/samples/7)
	}
	slices.Sort(xs)
	dens, errs := chart.Series{Style: chart.Dots}, chart.Series{}
	for _, x := range xs {
		p, q, err := rational.ApproximateInt64(x, scale, math.MaxInt64, order.Int64())
		if err != nil {
			return err
		}
		miss, _ := new(big.Rat).Sub(big.NewRat(x, scale), big.NewRat(p, q)).Float64()
		dens.Add(float64(x)/scale, float64(q))
		errs.Add(float64(x)/scale, math.Abs(miss))
	}
	x := chart.Axis{Label: "x"}
	return a.draw(plot,
		chart.Panel{Title: "Denominator of the nearest fraction, up to " + order.String(), X: x, Y: chart.Axis{Label: "q"}, Series: []chart.Series{dens}},
		chart.Panel{Title: "Error of the nearest fraction", X: x, Y: chart.Axis{Label: "|x − p/q|"}, Series: []chart.Series{errs}})
}
