package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

func (a *app) identifyCommand() *cobra.Command {
	var (
		with   []string
		degree countFlag
	)
	cmd := &cobra.Command{
		Use:     "identify X",
		GroupID: numberGroup,
		Short:   "What a decimal or a formula probably is",
		Long: `Find closed forms for X: fractions, surds and other algebraic numbers, and sums,
quotients and products of constants. The digits of a decimal set the precision. It
may have been rounded, cut off, or printed from a float32 or a float64.

For any other X, cfx chooses the digits, and checks a match against twice as many.
That is a conjecture, and no proof.

The chance is how often a random decimal of that length has a match as simple, in
the whole search. A match is convincing if that is at most 1 in 40.`,
		Example: `  cfx identify 0.942857
  cfx identify 2.7083333333333335
  cfx identify 3.14626436994197234232
  cfx identify 0.58224052646501250590 --with 'pi^2,log(2)^2'
  cfx identify 'gcf(3,-n,n+3)'`,
		Args: one("a decimal such as 0.942857, or any other number"),
	}
	cmd.Flags().StringArrayVar(&with, "with", nil, "a `LIST` of constants, with commas, in place of the usual ones")
	cmd.Flags().Var(&degree, "degree", "seek algebraic numbers up to degree `D` (default 8)")
	return a.command(cmd, (*answer.Identity)(nil), func(args []string) error {
		search := rational.Identifier{Degree: degree.n}
		for _, list := range with {
			constants, err := param.Numbers(a.ctx, list)
			if err != nil {
				return param.Within("--with", err)
			}
			search.Constants = append(search.Constants, constants...)
		}
		return a.eachInput(args[0], func(text string) (answer.Result, error) { return a.identify(text, search) })
	})
}

func (a *app) identify(input string, search rational.Identifier) (answer.Result, error) {
	decimal := input
	name, isFile := strings.CutPrefix(input, "@")
	if isFile {
		err := a.readFile(name, func(r io.Reader) (err error) {
			decimal, err = work.Try(a.ctx, func() (string, error) { return textfile.ReadAll(a.ctx, r) })
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	r, err := answer.IdentifyRequest{Text: decimal, Search: search}.Ask(a.ctx)
	return answer.Any(r, a.hintAtFile(input, param.PointAt(decimal, err)))
}
