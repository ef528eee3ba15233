package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
)

// defaultTerms is how many terms are shown of an expansion that has no end.
const defaultTerms = 20

func (a *app) expandCommand() *cobra.Command {
	var (
		terms        countFlag
		long, verify bool
		kind         kindFlag
	)
	cmd := &cobra.Command{
		Use:     "expand X",
		GroupID: mainGroup,
		Short:   "The terms of a continued fraction",
		Long: `Expand X as a continued fraction.

Without --terms, a rational is shown whole, a quadratic surd with its shortest
period in brackets, inexact input as far as it holds, and any other number to 20
terms. Terms count from the integer part.

A negative continued fraction is a0 - 1/(a1 - ...), by ceilings. A nearest one is
a0 + 1/(a1 + ...), by the nearest integers, so its terms may be negative.`,
		Example: `  cfx expand pi --terms 1000
  cfx expand pi --terms 1e7 --format lines -o pi.txt
  cfx expand 'sqrt(61)'
  cfx expand -16/7
  cfx expand 3.14159265...
  cfx expand 7/3 --kind negative`,
		Args: one("a number, such as pi or 22/7"),
	}
	cmd.Flags().Var(&terms, "terms", "write out the first `N` terms")
	cmd.Flags().BoolVar(&long, "long", false, "give the other form of a rational, which ends in 1")
	cmd.Flags().BoolVar(&verify, "verify", false, "check the terms against a fresh enclosure before writing them")
	kind.add(cmd, "the kind of continued fraction")
	a.numberFlags(cmd)
	return a.command(cmd, []string{formatLines, formatLaTeX, formatBFile}, func(args []string) error {
		return a.eachNumber(args[0], func(x rational.Number) (answer, error) {
			if _, ok := x.Fraction(); long && (!ok || kind.kind() != rational.Regular) {
				return answer{}, badInput("--long applies only to the regular expansion of a rational")
			}
			e, err := a.expansion(x.WithKind(kind.kind()), terms)
			if long && e.Len() != terms.n {
				e = e.Long()
			}
			if verify && e.Len() > 0 {
				if err := x.Verify(a.ctx, e); err != nil {
					return answer{}, err
				}
				a.notes = append(a.notes, "verified "+plural(e.Len(), "term"))
			}
			if e.Len() == 0 && (a.format != formatJSON || exitCode(err) != exitUndecided) {
				return answer{}, err
			}
			if e.Period() > 0 && a.format == formatLines {
				a.notes = append(a.notes, "the period is the last "+plural(e.Period(), "term"))
			}
			return expansionAnswer(e), err
		})
	})
}

// expansion returns the terms asked for, or by default all that x determines.
func (a *app) expansion(x rational.Number, terms countFlag) (rational.Expansion, error) {
	_, periodic := x.MinimalPolynomial()
	_, _, inexact := x.Interval()
	if terms.set() || !periodic && !inexact {
		return x.Expand(a.ctx, terms.or(defaultTerms))
	}
	e, err := x.ExpandAll(a.ctx)
	switch {
	case e.Len() > 0:
		return e, a.ranOut(err, false)
	case errors.Is(err, rational.ErrTooLarge) && periodic:
		e, _ = x.Expand(a.ctx, defaultTerms) // err stands, whatever this gives
		return e, hinted{err, "Ask for a number of terms with --terms."}
	}
	return e, err
}
