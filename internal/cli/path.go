package cli

import (
	"math"
	"strings"

	"github.com/spf13/cobra"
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
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer, error) {
			x, err := a.number(input)
			if err != nil {
				return answer{}, err
			}
			end, limit := optional("fraction", ""), defaultTerms
			if f, ok := x.Fraction(); ok {
				end, limit = fraction("fraction", f), math.MaxInt
			}
			path, err := x.Path(a.ctx, terms.or(limit))
			if path == "" {
				return answer{}, err
			}
			shown := path
			if isPath := strings.Trim(input, "RLrlI0123456789 \t\n") == "" && strings.ContainsAny(input, "RLrlI"); isPath {
				shown = end.text
			}
			return answer{
				fields: record{text("path", path), end},
				text:   func(p *printer) { p.put(shown, "\n") },
				short:  true,
				own:    map[string]func(*printer){formatLines: func(p *printer) { p.put(strings.ReplaceAll(shown, " ", "\n"), "\n") }},
			}, a.ranOut(err, terms.set())
		})
	})
}
