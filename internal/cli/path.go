package cli

import (
	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
)

func (a *app) pathCommand() *cobra.Command {
	var terms countFlag
	cmd := &cobra.Command{
		Use:     "path X",
		GroupID: boundsGroup,
		Short:   "The path to a number in the Stern-Brocot tree, and back",
		Long: `Give the path from 1 down to X > 0 in the Stern-Brocot tree, as runs of steps to
the right and to the left. The path to 1 itself is I. If X is a path, give the
fraction at its end.`,
		Example: `  cfx path 355/113
  cfx path 'R3 L7 R15'
  cfx path e --terms 8`,
		Args: one("a positive number, or a path such as 'R3 L7 R15'"),
	}
	cmd.Flags().Var(&terms, "terms", "give the first `N` runs (default: all of a rational, else 20)")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Path)(nil), func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer.Result, error) {
			x, err := a.number(input)
			if err != nil {
				return nil, err
			}
			return answer.Any(answer.PathRequest{X: x, Runs: terms.n, FromPath: param.IsPath(input)}.Ask(a.ctx))
		})
	})
}
