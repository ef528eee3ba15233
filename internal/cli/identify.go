package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
)

func (a *app) identifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "identify DECIMAL",
		GroupID: numberGroup,
		Short:   "What a measured or printed decimal probably is",
		Long: `Find the simplest fraction, quadratic surd and rational multiple of pi that give
DECIMAL when rounded or cut off. The digits typed set the precision.

The chance is how often a random decimal of that length has a match as simple, in
any of the three families. A match is convincing if that is at most 1 in 40.`,
		Example: `  cfx identify 0.942857
  cfx identify 1.6180339887
  cfx identify 0.785398163`,
		Args: one("a decimal, such as 0.942857"),
	}
	return a.command(cmd, (*answer.Identity)(nil), func(args []string) error { return a.eachInput(args[0], a.identify) })
}

func (a *app) identify(decimal string) (answer.Result, error) {
	name, isFile := strings.CutPrefix(decimal, "@")
	if isFile {
		err := a.readFile(name, func(r io.Reader) (err error) {
			decimal, err = work.Try(a.ctx, func() (string, error) { return textfile.ReadAll(a.ctx, r) })
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	r, err := answer.IdentifyRequest{Decimal: decimal}.Ask(a.ctx)
	return answer.Any(r, param.PointAt(decimal, err))
}
