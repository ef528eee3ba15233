package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
)

func (a *app) fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "fit FILE",
		GroupID: numberGroup,
		Short:   "The rational function behind a table of rounded values",
		Long: `Read a table of n and rounded f(n), and find the rational function of least total
degree that reproduces every row to its digits. The spare rows are those beyond one
for each free coefficient: the more there are, the surer the formula.

FILE, or - for standard input, has two columns, separated by commas, semicolons,
tabs or spaces. Title and header rows are skipped.`,
		Example: `  cfx fit values.csv`,
		Args:    one("a file with a table of n and f(n)"),
	}
	return a.command(cmd, (*answer.Fit)(nil), func(args []string) error {
		var fit *answer.Fit
		err := a.readFile(strings.TrimPrefix(args[0], "@"), func(r io.Reader) (err error) {
			fit, err = answer.FitRequest{Table: r}.Ask(a.ctx)
			return err
		})
		return a.show(answer.Any(fit, err))
	})
}
