package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/rational"
)

func (a *app) padeCommand() *cobra.Command {
	var degree string
	cmd := &cobra.Command{
		Use:     "pade SERIES",
		GroupID: numberGroup,
		Short:   "The Padé approximant and continued fraction of a power series",
		Long: `Give the exact Padé approximant of a power series, and the series' continued
fraction as far as the same coefficients determine it.

SERIES is its rational coefficients, constant first and separated by commas, or
@FILE with them, or one of exp, tan, atan, log1p and erf (without its factor
2/sqrt(pi)). In a degenerate table the approximant matches fewer coefficients than
L + M + 1, and cfx says so.`,
		Example: `  cfx pade 1,1,1/2,1/6,1/24 --degree 2/2
  cfx pade tan --degree 5/4`,
		Args: one("coefficients such as 1,1,1/2, or a name such as exp"),
	}
	cmd.Flags().StringVar(&degree, "degree", "", "the degrees `L/M` of numerator and denominator (default: all coefficients, or 3/3)")
	return a.command(cmd, (*answer.Pade)(nil), func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer.Result, error) { return a.pade(input, degree) })
	})
}

func (a *app) pade(input, degree string) (_ answer.Result, err error) {
	q := answer.PadeRequest{Name: param.SeriesName(input)}
	if q.Name == "" {
		q.Coefficients, err = a.coefficients(input)
		if err != nil {
			return nil, err
		}
	}
	q.Degrees, err = param.Degrees(degree)
	if err != nil {
		return nil, err
	}
	return answer.Any(q.Ask(a.ctx))
}

// coefficients reads a list, or @FILE with one.
func (a *app) coefficients(input string) ([]rational.Fraction, error) {
	name, isFile := strings.CutPrefix(input, "@")
	if !isFile {
		return param.Coefficients(a.ctx, input)
	}
	var lines []string
	err := a.readFile(name, func(r io.Reader) error {
		for line, err := range textfile.Lines(r) {
			if err != nil {
				return err
			}
			lines = append(lines, line.Text)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return param.Coefficients(a.ctx, lines...)
}
