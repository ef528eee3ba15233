package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

func (a *app) padeCommand() *cobra.Command {
	var degree string
	cmd := &cobra.Command{
		Use:     "pade SERIES",
		GroupID: numberGroup,
		Short:   "The Padé approximant and continued fraction of a power series",
		Long: `Give the exact Padé approximant of a power series, and the series' continued
fraction as far as the same coefficients determine it.

SERIES is one of:
  an expression in one letter whose series at 0 is rational, such as sin(x)/x
  its rational coefficients, constant first: 1,1,1/2 or [1, 1, 1/2] or 1;1;1/2
  exp, tan, atan, log1p, or erf without its factor 2/sqrt(pi)
  @FILE or @- with any of these; coefficients may then stand one on a line

In a degenerate table the approximant matches fewer coefficients than L + M + 1,
and cfx says so.`,
		Example: `  cfx pade 'tanh(x)' --degree 3/2
  cfx pade 1,1,1/2,1/6,1/24 --degree 2/2
  cfx pade 'x/(exp(x)-1)' --degree 4/4 --format c`,
		Args: one("an expression such as sin(x)/x, or coefficients such as 1,1,1/2"),
	}
	cmd.Flags().StringVar(&degree, "degree", "", "the degrees `L/M` of numerator and denominator (default: all coefficients, or 3/3)")
	return a.command(cmd, (*answer.Pade)(nil), func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer.Result, error) { return a.pade(input, degree) })
	})
}

func (a *app) pade(input, degree string) (answer.Result, error) {
	lines, err := a.seriesLines(input)
	if err != nil {
		return nil, err
	}
	q, notes, err := param.Series(a.ctx, lines...)
	if err != nil {
		return nil, err
	}
	a.inputNotes = append(a.inputNotes, notes...)
	q.Degrees, err = param.Degrees(degree)
	if err != nil {
		return nil, err
	}
	result, err := answer.Any(q.Ask(a.ctx))
	return result, a.hintAtFile(input, param.PointAt(q.Name, err))
}

// seriesLines returns the lines of @FILE that hold something, or else the input itself. It
// notes the first gap among them, since an empty cell moves every coefficient after it.
func (a *app) seriesLines(input string) (lines []string, err error) {
	name, isFile := strings.CutPrefix(input, "@")
	if !isFile {
		return []string{input}, nil
	}
	err = a.readFile(name, func(r io.Reader) error {
		next := 0 // the number of the line after the last
		for line, err := range textfile.Lines(r) {
			if err != nil {
				return err
			}
			if textfile.Missing(line.Text) {
				return fault.New(fault.ErrInvalid, "line %d: %q is not a number: put the coefficient in its place", line.Number, fault.Brief(line.Text))
			}
			if next > 0 && line.Number > next && a.inputNotes == nil {
				a.inputNotes = []string{fmt.Sprintf("line %d is empty or starts with #, so it gave no coefficient", next)}
			}
			next = line.Number + strings.Count(line.Text, "\n") + 1
			lines = append(lines, line.Text)
		}
		return nil
	})
	return lines, err
}
