package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

type convergentsOptions struct {
	terms, index countFlag
	maxDen       integerFlag
	semi         bool
	plot         plotFlag
	kind         kindFlag
}

func (a *app) convergentsCommand() *cobra.Command {
	o := convergentsOptions{index: countFlag{zero: true}}
	cmd := &cobra.Command{
		Use:     "convergents X",
		GroupID: mainGroup,
		Short:   "The fractions that a continued fraction passes through",
		Long: `List the convergents p/q of X, counted from 0, each with its error X - p/q and
with alpha = q^2 * error. Both are correctly rounded to five digits.

Without a bound, a rational or inexact input gives all it has, and any other
number 20. If X is one call of gcf, its own convergents are listed unless --kind
or --semi is given.`,
		Example: `  cfx convergents e --terms 12
  cfx convergents pi --max-den 1e6 --semi
  cfx convergents pi --index 999999 --format lines
  cfx convergents 'log2(3/2)' --terms 30 --plot fifths.svg`,
		Args: one("a number, such as pi or 22/7"),
	}
	flags := cmd.Flags()
	flags.Var(&o.terms, "terms", "stop after `N` rows")
	flags.Var(&o.maxDen, "max-den", "stop before the denominator exceeds `Q`")
	flags.Var(&o.index, "index", "give convergent `N` alone")
	flags.BoolVar(&o.semi, "semi", false, "list every fraction that is closer than all with smaller denominators")
	o.kind.add(cmd, "the kind of continued fraction")
	exclusive(cmd, "the closest fractions come from the regular expansion", "kind", "semi")
	o.plot.add(cmd, "error against denominator")
	for _, other := range []string{"terms", "max-den", "semi"} {
		exclusive(cmd, "--index gives one convergent, not a list", "index", other)
	}
	a.numberFlags(cmd)
	return a.command(cmd, (*answer.Convergents)(nil), func(args []string) error { return a.convergents(args[0], &o) })
}

func (a *app) convergents(arg string, o *convergentsOptions) error {
	q := answer.ConvergentsRequest{Terms: o.terms.n, MaxDen: o.maxDen.n, Semi: o.semi}
	q.Bare = a.format == render.Lines && !o.plot.set()
	if o.kind.name != "" {
		q.Kind = new(o.kind.kind())
	}
	if o.index.set() {
		q.Index = &o.index.n
	}
	var points chart.Errors
	err := a.eachNumber(arg, func(x rational.Number) (answer.Result, error) {
		q.X = x
		r, err := q.Ask(a.ctx)
		if err == nil && o.plot.set() {
			points.Watch(a.ctx, r)
		}
		return answer.Any(r, err)
	})
	if !o.plot.set() || points.Empty() && err != nil {
		return err
	}
	return errors.Join(a.draw(o.plot, points.Panels()), err)
}
