package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

func (a *app) statsCommand() *cobra.Command {
	var (
		terms countFlag
		plot  plotFlag
	)
	cmd := &cobra.Command{
		Use:     "stats X",
		GroupID: numberGroup,
		Short:   "Means, frequencies and records of the terms",
		Long: `Compare the terms of X with those of almost every number: their geometric mean
with Khinchin's constant, the n-th root of the last denominator with Lévy's, and
their frequencies with the Gauss-Kuzmin law. All three leave out the integer
part. A record is a term that exceeds all before it.`,
		Example: `  cfx stats pi --terms 1e6
  cfx stats '2^(1/3)' --terms 1e5 --plot cbrt2.png`,
		Args: one("a number, such as pi"),
	}
	cmd.Flags().Var(&terms, "terms", "describe the first `N` terms (default 10000)")
	plot.add(cmd, "the running mean, the frequencies and the records")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Stats)(nil), func(args []string) error {
		return a.eachNumber(args[0], func(x rational.Number) (answer.Result, error) {
			r, cut := answer.StatsRequest{X: x, Terms: terms.n}.Ask(a.ctx)
			if r != nil && plot.set() {
				err := a.draw(plot, chart.Stats(r))
				if err != nil {
					return nil, err
				}
			}
			return answer.Any(r, cut)
		})
	})
}
