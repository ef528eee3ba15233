package main

import (
	"errors"
	"iter"
	"math"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/chart"
	"github.com/cfx/cfx/rational"
)

type convergentsOptions struct {
	terms, index countFlag
	maxDen       integerFlag
	semi         bool
	plot         plotFlag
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
number 20.`,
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
	o.plot.add(cmd, "error against denominator")
	for _, other := range []string{"terms", "max-den", "semi"} {
		cmd.MarkFlagsMutuallyExclusive("index", other)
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
	_, finite := x.Fraction()
	_, _, inexact := x.Interval()
	limit := defaultTerms
	if o.maxDen.set() || (finite || inexact) && !o.semi {
		limit = math.MaxInt
	}
	rows := rowsFrom(a.steps(x, o), o.terms.or(limit), func(s rational.Step) (r record, err error) {
		r = record{count("index", s.Index), integer("term", s.Term), fraction("fraction", s.Fraction)}
		if a.format == formatLines && !o.plot.set() {
			return r, nil
		}
		miss, q := x.Sub(s.Fraction.Number()), rational.FromInt(s.Fraction.Den())
		errorField, err := a.rounded("error", miss)
		if err != nil {
			return nil, err
		}
		alpha, err := a.rounded("alpha", miss.Mul(q.Mul(q)))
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
func (a *app) steps(x rational.Number, o convergentsOptions) iter.Seq2[rational.Step, error] {
	return func(yield func(rational.Step, error) bool) {
		if o.index.set() {
			yield(a.stepAt(x, o.index.n))
			return
		}
		steps := x.Steps
		n := 0
		for s, err := range steps(a.ctx) {
			if errors.Is(err, rational.ErrInexact) && n > 0 && !o.terms.set() && !o.maxDen.set() {
				a.note("the input ran out after %s", plural(n, "row"))
				return
			}
			if n++; err == nil && o.maxDen.set() && s.Fraction.Den().Cmp(o.maxDen.n) > 0 || !yield(s, err) {
				return
			}
		}
	}
}

func (a *app) stepAt(x rational.Number, n int) (rational.Step, error) {
	e, err := x.Expand(a.ctx, n+1)
	if err != nil {
		return rational.Step{}, err
	}
	f, err := e.Convergent(a.ctx, n)
	return rational.Step{Index: n, Term: e.Term(n), Fraction: f}, err
}

// errorDigits is how many digits of an error are shown.
const errorDigits = 5

// rounded returns an error or a like figure. Inexact input gives fewer digits,
// or none.
func (a *app) rounded(name string, x rational.Number) (field, error) {
	digits, err := x.Round(a.ctx, errorDigits)
	if errors.Is(err, rational.ErrInexact) {
		err = nil
	}
	return optional(name, digits), err
}

func errorPanel(points chart.Series) chart.Panel {
	bound := chart.Series{Label: "1/q²", Style: chart.Dashed}
	for _, x := range points.X {
		bound.Add(x, -2*x)
	}
	return chart.Panel{Title: "Error against denominator", X: decades("denominator q"), Y: decades("|x − p/q|"),
		Series: []chart.Series{points, bound}}
}
