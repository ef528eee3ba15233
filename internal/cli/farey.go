package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/render/chart"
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
	return a.command(cmd, (*answer.Fractions)(nil), func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer.Result, error) {
			order, err := a.integer(input)
			q := answer.FareyRequest{Order: order}
			if err == nil && plot.set() {
				err = a.drawFarey(plot, q)
			}
			switch {
			case err != nil:
				return nil, err
			case flags.Changed("around"):
				x, err := a.number(around)
				if err != nil {
					return nil, err
				}
				return answer.Any(q.Neighbours(a.ctx, x))
			case gaps.set():
				return answer.Any(q.Gaps(a.ctx, gaps.n))
			case counted:
				return answer.Any(q.Count(a.ctx))
			case plot.set():
				return nil, nil
			}
			return answer.Any(q.Sequence(a.ctx))
		})
	})
}

func (a *app) drawFarey(plot plotFlag, q answer.FareyRequest) error {
	samples, err := q.Samples(a.ctx)
	if err != nil {
		return err
	}
	return a.draw(plot, chart.Farey(q.Order, samples))
}
