package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func (a *app) evalCommand() *cobra.Command {
	var (
		digits countFlag
		kind   kindFlag
	)
	cmd := &cobra.Command{
		Use:     "eval X",
		GroupID: numberGroup,
		Short:   "The exact value, and proven digits",
		Long: `Give the exact value of X: a fraction, or a surd with its minimal polynomial.
Any other number, and any number with --digits, is given in significant digits.
They are cut off and not rounded, so each is a digit of X; "..." marks the cut.
If they come from one gcf, a second line says about how many a level of it gains.`,
		Example: `  cfx eval '[3; 1, 4, 1, 5, 9]'
  cfx eval '[(1)]'
  cfx eval 'exp(pi*sqrt(163))' --digits 40
  cfx eval 'gcf(1, -1, 2*n+1)'`,
		Args: one("a number, such as '[3; 7, 15]' or pi"),
	}
	cmd.Flags().Var(&digits, "digits", "give `N` significant digits (default 20)")
	kind.add(cmd, "the kind of a continued fraction that does not name its own")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Value)(nil), func(args []string) error {
		a.parser.Kind = kind.kind()
		return a.eachNumber(args[0], func(x rational.Number) (answer.Result, error) {
			return answer.Any(answer.EvalRequest{X: x, Digits: digits.n}.Ask(a.ctx))
		})
	})
}
