package cli

import (
	"errors"
	"iter"
	"math"

	"github.com/spf13/cobra"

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
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		points := chart.Series{Label: "convergents", Style: chart.Dots}
		err := a.eachNumber(args[0], func(x rational.Number) (answer, error) { return a.convergents(x, o, &points), nil })
		if !o.plot.set() || len(points.X) == 0 && err != nil {
			return err
		}
		return errors.Join(a.draw(o.plot, errorPanel(points)), err)
	})
}

func (a *app) convergents(x rational.Number, o convergentsOptions, points *chart.Series) answer {
	x = x.WithKind(o.kind.kind())
	own := x.IsGeneralised() && o.kind.name == "" && !o.semi
	_, finite := x.Fraction()
	_, _, inexact := x.Interval()
	limit := defaultTerms
	if o.maxDen.set() || (finite || inexact) && !o.semi && !own && o.kind.kind() != rational.Negative {
		limit = math.MaxInt
	}
	rows := rowsFrom(a.steps(x, o, own), o.terms.or(limit), func(s rational.Step) (r record, err error) {
		if o.maxDen.set() && s.Fraction.Den().Cmp(o.maxDen.n) > 0 {
			return nil, nil
		}
		r = record{count("index", s.Index), optional("term", ""), fraction("fraction", s.Fraction)}
		if !own {
			r[1] = integer("term", s.Term)
		}
		if a.format == formatLines && !o.plot.set() {
			return r, nil
		}
		miss, q := x.Sub(s.Fraction.Number()), rational.FromInt(s.Fraction.Den())
		errorField, err := a.rounded("error", miss)
		alpha := optional("alpha", "")
		if errorField.text != "" || inexact {
			alpha, err = a.rounded("alpha", miss.Mul(q.Mul(q)))
		}
		r = append(r, errorField, alpha)
		if o.plot.set() {
			points.Add(chart.Log10(q.String()), chart.Log10(r.get("error")))
		}
		return r, err
	})
	columns := []string{"index", "term", "fraction", "error", "alpha"}
	return answer{
		fields: record{list("convergents", rows)},
		table:  &table{columns, "fraction", rows},
		text:   func(p *printer) { p.aligned([]string{"n", "a(n)", "p/q", "error", "alpha"}, columns, rows) },
	}
}

// steps yields the steps that the options select, without a limit on their count.
func (a *app) steps(x rational.Number, o convergentsOptions, own bool) iter.Seq2[rational.Step, error] {
	steps := x.Steps(a.ctx)
	if o.semi {
		steps = x.BestSteps(a.ctx)
	} else if own {
		steps = x.GeneralisedSteps(a.ctx, o.index.n)
	}
	return func(yield func(rational.Step, error) bool) {
		if o.index.set() && !own {
			yield(x.Step(a.ctx, o.index.n))
			return
		}
		asked := true // until there is a row
		for s, err := range steps {
			if err != nil && a.ranOut(err, asked) == nil {
				return
			}
			if o.index.set() && err == nil && s.Index != o.index.n {
				err = badInput("convergent %d is infinite", o.index.n)
			}
			if asked = o.terms.set() || o.maxDen.set(); !yield(s, err) || o.index.set() {
				return
			}
		}
	}
}

func errorPanel(points chart.Series) chart.Panel {
	bound := chart.Series{Label: "1/q²", Style: chart.Dashed}
	for _, x := range points.X {
		bound.Add(x, -2*x)
	}
	return chart.Panel{Title: "Error against denominator", X: decades("denominator q"), Y: decades("|x − p/q|"),
		Series: []chart.Series{points, bound}}
}
