package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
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
	return a.command(cmd, nil, func(args []string) error {
		var (
			f     rational.Function
			spare int
		)
		if err := a.readFile(strings.TrimPrefix(args[0], "@"), func(r io.Reader) (err error) {
			f, spare, err = rational.Fit(a.ctx, r)
			return err
		}); err != nil {
			return err
		}
		return a.show(answer{
			fields: append(functionFields(f, "n"), count("spare", spare)),
			text:   func(p *printer) { p.put(f.Text("n"), "\nconfirmed by ", plural(spare, "spare row"), "\n") },
		}, nil)
	})
}

// functionFields gives the coefficients, constant first, and the formula.
func functionFields(f rational.Function, variable string) record {
	return record{
		integers("numerator", f.Num().Coefficients()), integers("denominator", f.Den().Coefficients()),
		text("formula", f.Text(variable)),
	}
}
