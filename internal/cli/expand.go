package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func (a *app) expandCommand() *cobra.Command {
	var (
		terms               countFlag
		long, verify, steps bool
		kind                kindFlag
	)
	cmd := &cobra.Command{
		Use:     "expand X",
		GroupID: mainGroup,
		Short:   "The terms of a continued fraction",
		Long: `Expand X as a continued fraction.

Without --terms, a rational is shown whole, a quadratic surd with its shortest
period in brackets, inexact input as far as it holds, and any other number to 20
terms. Terms count from the integer part.

A negative continued fraction is a0 - 1/(a1 - ...), by ceilings. A nearest one is
a0 + 1/(a1 + ...), by the nearest integers, so its terms may be negative.

--format tower draws the stacked fraction. --steps shows Euclid's divisions for a
rational, and the successive tails for any other number.`,
		Example: `  cfx expand pi --terms 1000
  cfx expand pi --terms 1e7 --format lines -o pi.txt
  cfx expand 'sqrt(61)'
  cfx expand -16/7
  cfx expand 3.14159265...
  cfx expand 7/3 --kind negative
  cfx expand 355/113 --format tower
  cfx expand 'sqrt(19)' --steps`,
		Args: one("a number, such as pi or 22/7"),
	}
	cmd.Flags().Var(&terms, "terms", "write out the first `N` terms")
	cmd.Flags().BoolVar(&long, "long", false, "give the other form of a rational, which ends in 1")
	cmd.Flags().BoolVar(&verify, "verify", false, "check the terms against a fresh enclosure before writing them")
	cmd.Flags().BoolVar(&steps, "steps", false, "show the division or the tail that gives each term")
	kind.add(cmd, "the kind of continued fraction")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Expansion)(nil), func(args []string) error {
		return a.eachNumber(args[0], func(x rational.Number) (answer.Result, error) {
			q := answer.ExpandRequest{X: x, Kind: kind.kind(), Terms: terms.n, Long: long, Verify: verify}
			if steps {
				return answer.Any(q.Working(a.ctx))
			}
			return answer.Any(q.Ask(a.ctx))
		})
	})
}
