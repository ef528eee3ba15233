package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func (a *app) gearsCommand() *cobra.Command {
	var (
		teeth, owned listFlag
		stages, top  countFlag
	)
	cmd := &cobra.Command{
		Use:     "gears X",
		GroupID: boundsGroup,
		Short:   "The gear train closest to a ratio",
		Long: `Find the train whose ratio, the product of the drivers over the product of the
driven gears, is closest to X. The search is complete, so nothing closer exists.
Ties go to the smaller denominator, then to the smaller ratio. The error is X less
the ratio.`,
		Example: `  cfx gears 1/6.931 --teeth 12..60 --stages 2
  cfx gears 127/500 --set 20,25,30,35,40,45,50,55,60,63 --stages 2 --top 3`,
		Args: one("a ratio, such as 1/6.931"),
	}
	flags := cmd.Flags()
	flags.Var(&teeth, "teeth", "use any gears with `LO..HI` teeth, or from a list such as 12,16,20..40")
	flags.Var(&owned, "set", "use each gear of the `LIST` at most once")
	flags.Var(&stages, "stages", "use `K` pairs of gears, up to 3 (default 2)")
	flags.Var(&top, "top", "list the `K` closest trains")
	exclusive(cmd, "each says which gears there are", "teeth", "set")
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Trains)(nil), func(args []string) error {
		if !teeth.set() && !owned.set() {
			return badInput("gears needs to know which gears there are: give --teeth LO..HI, or --set with a list")
		}
		all := slices.Concat(teeth.ranges, owned.ranges)
		box := rational.Gearbox{Teeth: all.Members(), Once: owned.set(), Stages: stages.n}
		return a.eachNumber(args[0], func(x rational.Number) (answer.Result, error) {
			return answer.Any(answer.GearsRequest{X: x, Box: box, Top: top.n}.Ask(a.ctx))
		})
	})
}
