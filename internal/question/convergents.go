package question

import (
	"context"
	"iter"
	"math"
	"math/big"
	"strconv"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// convergents asks for the fractions that the expansion of a number passes through.
type convergents struct {
	terms  int
	maxDen *big.Int
	index  *int
	semi   bool
	// kind, if nil, is the regular one, or for a generalised continued fraction its own.
	kind *rational.Kind
}

func (q *convergents) Define() ask.Definition {
	const indexIsAlone = "--index gives one convergent, not a list"
	return ask.Definition{
		Name:    "convergents",
		Group:   ask.MainGroup,
		Summary: "The fractions that a continued fraction passes through",
		Description: `List the convergents p/q of X, counted from 0, each with its error X - p/q and
with alpha = q^2 * error. Both are correctly rounded to five digits.

Without a bound, a rational or inexact input gives all it has, and any other
number 20. If X is one call of gcf, its own convergents are listed unless --kind
or --semi is given.`,
		Examples: `  cfx convergents e --terms 12
  cfx convergents pi --max-den 1e6 --semi
  cfx convergents pi --index 999999 --format lines
  cfx convergents 'log2(3/2)' --terms 30 --plot fifths.svg`,
		Argument: ask.Number("pi or 22/7"),
		Params: []ask.Param{
			{Name: "terms", Label: "Rows", Main: true, Example: "auto", Value: param.Count(&q.terms), Help: "stop after `N` rows"},
			{Name: "max-den", Label: "Largest denominator", Value: param.Positive(&q.maxDen), Help: "stop before the denominator exceeds `Q`"},
			{Name: "index", Label: "Index", Value: param.Optional(&q.index, param.Index), Help: "give convergent `N` alone"},
			{Name: "semi", Label: "Semiconvergents", Value: param.Switch(&q.semi), Help: "list every fraction that is closer than all with smaller denominators"},
			{Name: "kind", Label: "Kind", Value: param.Optional(&q.kind, param.Kind), Help: "the kind of continued fraction"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("the closest fractions come from the regular expansion", "kind", "semi"),
			ask.Exclusive(indexIsAlone, "index", "terms"),
			ask.Exclusive(indexIsAlone, "index", "max-den"),
			ask.Exclusive(indexIsAlone, "index", "semi"),
		},
		ReadsNumbers: true,
		Plot:         "error against denominator",
		Result:       (*document.Tabular)(nil),
	}
}

// A convergent p/q has the error x − p/q, and alpha is q² times that. Its Term is nil in
// a generalised continued fraction.
type convergent struct {
	rational.Step
	miss, alpha ask.Figure
}

// A convergentList is the question, put to one number.
type convergentList struct {
	*convergents
	x    rational.Number
	bare bool // leave out the errors, which cost more than the fractions
}

func (q *convergents) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	list := convergentList{q, x.WithKind(q.kindInUse()), r.View == document.AsLines && !r.WantsPlot}
	points := chart.Series{Label: "convergents", Style: chart.Dots}
	r.Plot = func() []chart.Panel { return errorPanels(points) }
	fractions := convergentWriter{consecutive: list.isRegular() && q.index == nil}
	rows := document.Map(list.rows(ctx, r), func(c convergent) document.Record {
		if r.WantsPlot {
			points.Add(chart.Log10Int(c.Fraction.Den()), log10Figure(ctx, c.miss))
		}
		return document.Record{
			document.Count("index", c.Index),
			document.Integer("term", c.Term),
			document.Numeral("fraction", fractions.next(c.Step)),
			c.miss.Field("error"),
			c.alpha.Field("alpha"),
		}
	})
	table := document.NewTable(rows, "index", "term", "fraction", "error", "alpha").Titled("n", "a(n)", "p/q", "error", "alpha")
	return &document.Tabular{Name: "convergents", Of: table, Main: "fraction"}, nil
}

func (q *convergents) kindInUse() rational.Kind {
	if q.kind == nil {
		return rational.Regular
	}
	return *q.kind
}

func (q convergentList) rows(ctx context.Context, r *ask.Request) iter.Seq2[convergent, error] {
	return func(yield func(convergent, error) bool) {
		figures := r.Rounder(ctx)
		asked := true // until there is a row
		for step, err := range document.First(q.steps(ctx), q.limit()) {
			row := convergent{Step: step.Step}
			switch {
			case err != nil && r.RanOut(err, asked) == nil:
				return
			case err != nil:
			case q.index != nil && step.Index != *q.index:
				err = fault.Invalid("convergent %d is infinite", *q.index)
			case q.maxDen != nil && exceeds(step.Fraction.Den(), q.maxDen):
				return
			case !q.bare:
				row.miss, row.alpha = q.measure(figures, step)
				err = figures.Err
			}
			if !yield(row, err) || err != nil {
				return
			}
			asked = q.terms != 0 || q.maxDen != nil
		}
	}
}

// isGeneralised reports whether the convergents are those of x as it was written.
func (q convergentList) isGeneralised() bool { return q.x.IsGeneralised() && q.kind == nil && !q.semi }

// isRegular reports whether they are those of the regular expansion.
func (q convergentList) isRegular() bool {
	return !q.isGeneralised() && !q.semi && q.kindInUse() == rational.Regular
}

func (q convergentList) limit() int {
	_, finite := q.x.Fraction()
	_, _, inexact := q.x.Interval()
	short := (finite || inexact) && !q.semi && !q.isGeneralised() && q.kindInUse() != rational.Negative
	switch {
	case q.index != nil:
		return 1
	case q.terms != 0:
		return q.terms
	case q.maxDen != nil || short:
		return math.MaxInt
	}
	return defaultTerms
}

func (q convergentList) steps(ctx context.Context) iter.Seq2[placedStep, error] {
	switch {
	case q.isGeneralised() && q.index != nil:
		return unplaced(q.x.GeneralisedSteps(ctx, *q.index))
	case q.isGeneralised():
		return unplaced(q.x.GeneralisedSteps(ctx, 0))
	case q.index != nil:
		return func(yield func(placedStep, error) bool) { yield(q.step(ctx, *q.index)) }
	case q.semi:
		return unplaced(q.x.BestSteps(ctx))
	case q.isRegular() && !q.bare:
		return withNearby(q.x.Steps(ctx))
	}
	return unplaced(q.x.Steps(ctx))
}

// step returns step n, and for a distant one of a formula or a surd, the terms near it.
func (q convergentList) step(ctx context.Context, n int) (_ placedStep, err error) {
	var e rational.Expansion
	_, finite := q.x.Fraction()
	if q.isRegular() && !q.bare && !finite && n >= firstNearby && n < math.MaxInt-reach {
		e, _ = q.x.Expand(ctx, n+reach+1) // an error that matters comes again below
	}
	if e.Len() <= n+reach || e.Len() == 0 {
		step, err := q.x.Step(ctx, n)
		return placedStep{Step: step}, err
	}
	step := placedStep{rational.Step{Index: n, Term: e.Term(n)}, new(nearby)}
	for i := n - reach + 1; i <= n+reach; i++ {
		step.terms.push(e.Term(i))
	}
	step.Fraction, err = e.Convergent(ctx, n)
	return step, err
}

// measure returns the figures of a step, from the terms near it if they are known and suffice.
func (q convergentList) measure(figures *ask.Rounder, step placedStep) (miss, alpha ask.Figure) {
	if step.terms != nil {
		miss, alpha, settled := step.terms.figures(step.Step)
		if settled {
			return miss, alpha
		}
	}
	miss = figures.Miss(q.x, step.Fraction)
	if miss.State == ask.Undecided || figures.Err != nil { // to try again would double the time that was lost
		return miss, miss
	}
	den := rational.FromInt(step.Fraction.Den())
	return miss, figures.Round(miss.Value.Mul(den.Mul(den)), ask.ErrorDigits)
}

// errorPanels shows the points beside the bound 1/q².
func errorPanels(points chart.Series) []chart.Panel {
	bound := chart.Series{Label: "1/q²", Style: chart.Dashed, Colour: 1}
	for _, x := range points.X {
		bound.Add(x, -2*x)
	}
	return []chart.Panel{{
		Title:  "Error against denominator",
		X:      chart.Decades("denominator q"),
		Y:      chart.Decades("|x − p/q|"),
		Series: []chart.Series{points, bound},
	}}
}

// log10Figure returns NaN for a figure with no digits, and takes an inexact one at its middle.
func log10Figure(ctx context.Context, f ask.Figure) float64 {
	if !f.Known() {
		return math.NaN()
	}
	if f.State == ask.Rounded {
		digits, _ := strconv.ParseFloat("0."+f.Decimal.Digits, 64) // they are digits
		return math.Log10(digits) + float64(f.Decimal.Exp+1)
	}
	x := f.Value
	lo, hi, inexact := x.Interval()
	if inexact {
		x = lo.Number().Add(hi.Number()).Div(rational.FromInt64(2))
	}
	rounded, err := x.BigFloat(ctx, chart.LogBits)
	if err != nil {
		return math.NaN()
	}
	return chart.Log10(rounded)
}
