package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/render"
)

func (a *app) solveCommand() *cobra.Command {
	var (
		within   = integerFlag{signed: true}
		count    countFlag
		positive bool
		factors  []string
	)
	cmd := &cobra.Command{
		Use:     "solve EQUATION",
		GroupID: mainGroup,
		Short:   "Solve a quadratic equation in two integers",
		Long: `Find all integer solutions of an equation of degree up to 2 in any two letters.
Finitely many are listed. Infinitely many are given as families, with the first
few in order of size, which is max(|x|, |y|). Each is checked against the
equation. A proof that there is none is an answer, with exit code 0.`,
		Example: `  cfx solve '2x^2 + y^2 = 16'
  cfx solve 'n(n+1)/2 = m^2' --positive --count 5
  cfx solve '26x^2-91xy-26y^2-58x-59y-71=0' --within 1e30`,
		Args: one("an equation, such as 'x^2 + y^2 = 25'"),
	}
	flags := cmd.Flags()
	flags.Var(&within, "within", "list every solution with |x| and |y| at most `B`")
	flags.Var(&count, "count", "list the `K` smallest solutions (default: all of finitely many, or else 10)")
	flags.BoolVar(&positive, "positive", false, "keep only the solutions with x > 0 and y > 0")
	flags.StringArrayVar(&factors, "factors", nil, "a `LIST` of factors, with commas, of a number that was too hard to factor")
	return a.command(cmd, (*answer.Solved)(nil), func(args []string) error {
		hints, err := param.Integers(strings.Join(factors, ","))
		q := answer.SolveRequest{Within: within.n, Count: count.n, ListOnly: a.format != render.Text && a.format != render.JSON}
		q.Decide = a.format == render.JSON // programs rely on its field "finite"
		err = cmp.Or(param.Within("--factors", err), q.Check())
		if err != nil {
			return err
		}
		return a.eachInput(args[0], func(input string) (answer.Result, error) {
			eq, err := param.Equation(a.ctx, input)
			if err != nil {
				return nil, err
			}
			eq.Positive = positive
			eq.Factors = hints
			q.Equation = eq
			return answer.Any(q.Ask(a.ctx))
		})
	})
}
