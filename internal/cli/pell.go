package cli

import (
	"cmp"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/rational"
)

type pellOptions struct {
	rhs, modulus                       integerFlag
	count, digits                      countFlag
	factors                            []string
	classes, regulator, steps, records bool
}

func (a *app) pellCommand() *cobra.Command {
	o := &pellOptions{rhs: integerFlag{signed: true}}
	cmd := &cobra.Command{
		Use:     "pell D",
		GroupID: mainGroup,
		Short:   "Solve x^2 - D*y^2 = N",
		Long: `Solve x^2 - D*y^2 = N in integers x > 0 and y > 0, for any D and N. By default
give the least solution, or all where there are finitely many. Each is checked
against the equation. A proof that there is none is an answer, with exit code 0.

D may be a range LO..HI, which is solved on all cores and written in order.
In place of D and --rhs, the equation itself may be given.`,
		Example: `  cfx pell 61
  cfx pell 13 --rhs 27 --count 6
  cfx pell 'x^2 - 13y^2 = -1'
  cfx pell 10^20+39 --regulator
  cfx pell 10^20+39 --mod 1e9+7
  cfx pell 2..1000 --records`,
		Args: one("an integer D, or a range LO..HI"),
	}
	flags := cmd.Flags()
	flags.Var(&o.rhs, "rhs", "the right-hand side `N` (default 1)")
	flags.Var(&o.count, "count", "give the `K` least solutions")
	flags.BoolVar(&o.classes, "classes", false, "give the least solution of each class, and the unit that generates the rest")
	flags.Var(&o.modulus, "mod", "give x and y modulo `M`, without writing them out")
	flags.StringArrayVar(&o.factors, "factors", nil, "a `LIST` of factors of N, with commas, for an N too large to factor")
	flags.BoolVar(&o.regulator, "regulator", false, "give the logarithm of the fundamental unit of Z[sqrt(D)], its norm, and the length of x")
	flags.Var(&o.digits, "digits", "round the regulator to `N` significant digits (default 20)")
	flags.BoolVar(&o.steps, "steps", false, "show the working for a small D")
	flags.BoolVar(&o.records, "records", false, "of a range, keep each D whose x exceeds all before it")
	exclusive(cmd, "each says which solutions to give", "count", "classes", "steps", "records")
	exclusive(cmd, "each asks a question of its own", "regulator", "steps", "records")
	exclusive(cmd, "the working and the records need x written out", "mod", "steps", "records")
	exclusive(cmd, "the working is that for a right-hand side of 1", "rhs", "steps")
	exclusive(cmd, "the working is that for a right-hand side of 1", "factors", "steps")
	return a.command(cmd, (*answer.Pell)(nil), func(args []string) error {
		q, err := o.request()
		if err != nil {
			return err
		}
		return a.eachInput(args[0], func(input string) (answer.Result, error) { return a.pell(input, q, o) })
	})
}

// request returns all of the request but D.
func (o *pellOptions) request() (answer.PellRequest, error) {
	factors, err := param.Integers(strings.Join(o.factors, ","))
	q := answer.PellRequest{
		Equation:  rational.PellEquation{N: o.rhs.n, Modulus: o.modulus.n, Factors: factors},
		Count:     o.count.n,
		Classes:   o.classes,
		Regulator: o.regulator,
		Digits:    o.digits.n,
	}
	return q, cmp.Or(param.Within("--factors", err), q.Check())
}

func (a *app) pell(input string, q answer.PellRequest, o *pellOptions) (answer.Result, error) {
	first, last, isRange := param.CutRange(input)
	d, err := a.integer(first)
	switch {
	case err != nil && !isRange:
		return a.pellEquation(input, err, q, o)
	case err != nil:
		return nil, err
	case isRange:
		return a.pellRange(d, last, q, o)
	case o.records:
		return nil, badInput("--records needs a range, such as 2..1000")
	case o.steps:
		return answer.Any(answer.PellWorkingRequest{D: d}.Ask(a.ctx))
	}
	q.Equation.D = d
	return answer.Any(q.Ask(a.ctx))
}

// pellEquation takes an input that is no integer, for the reason given, as an equation.
func (a *app) pellEquation(input string, reason error, q answer.PellRequest, o *pellOptions) (answer.Result, error) {
	form, meant, err := param.PellForm(a.ctx, input)
	switch {
	case !meant:
		return nil, reason
	case err != nil:
		return nil, err
	case o.records:
		return nil, badInput("--records needs a range, such as 2..1000")
	}
	return form.Ask(a.ctx, q, o.steps)
}

func (a *app) pellRange(lo *big.Int, last string, q answer.PellRequest, o *pellOptions) (answer.Result, error) {
	hi, err := a.integer(last)
	if err != nil {
		return nil, err
	}
	inJSON := a.format == render.JSON
	r, err := answer.PellRangeRequest{PellRequest: q, Lo: lo, Hi: hi, Records: o.records, EveryD: inJSON && !o.records}.Ask(a.ctx)
	if err == nil && (o.steps || o.classes && !inJSON || a.out.Input != "") {
		return nil, badInput("a range goes with neither --steps nor -, and with --classes only in JSON")
	}
	return answer.Any(r, err)
}
