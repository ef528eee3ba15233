package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func (a *app) simulCommand() *cobra.Command {
	var (
		maxDen integerFlag
		terms  countFlag
		method string
	)
	methods := map[string]rational.Method{"jacobi-perron": rational.JacobiPerron, "brun": rational.Brun, "selmer": rational.Selmer}
	cmd := &cobra.Command{
		Use:     "simul X1 X2 ...",
		GroupID: boundsGroup,
		Short:   "One denominator for several numbers",
		Long: `Find the q up to --max-den with the least error, which is the greatest |q*X - p|
over the numbers. It is the proven optimum, and of several the least q.

With --method, list the steps of a multidimensional continued fraction instead. Each
takes the weight numbered pivot (0 for the 1, then the numbers) from each weight so
many times, and arrives at an approximation.`,
		Example: `  cfx simul 'log2(3/2)' 'log2(5/4)' --max-den 100
  cfx simul '2^(1/3)' '4^(1/3)' --method jacobi-perron --terms 8`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	flags.Var(&maxDen, "max-den", "keep q at most `Q`")
	choice(cmd, &method, "method", []string{"", "jacobi-perron", "brun", "selmer"}, "list the steps of an algorithm")
	flags.Var(&terms, "terms", "stop after `N` steps (default 20, without --max-den)")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Simultaneous)(nil), func(args []string) error {
		q := answer.SimulRequest{MaxDen: maxDen.n}
		for _, arg := range args {
			x, err := a.number(arg)
			if err != nil {
				return err
			}
			q.Xs = append(q.Xs, x)
		}
		switch {
		case method != "":
			return a.show(answer.Any(q.Steps(a.ctx, methods[method], terms.n)))
		case !maxDen.set() || terms.set():
			return badInput("simul needs --max-den, or else --method, which alone takes --terms")
		}
		return a.show(answer.Any(q.Best(a.ctx)))
	})
}
