package question

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// eval asks for the exact value of a number, or for its digits.
type eval struct {
	digits int
	kind   rational.Kind
}

func (q *eval) Define() ask.Definition {
	return ask.Definition{
		Name:    "eval",
		Group:   ask.NumberGroup,
		Summary: "The exact value, and proven digits",
		Description: `Give the exact value of X: a fraction, or a surd with its minimal polynomial.
Any other number, and any number with --digits, is given in significant digits.
They are cut off and not rounded, so each is a digit of X; "..." marks the cut.
If they come from one gcf, a second line says about how many a level of it gains.`,
		Examples: `  cfx eval '[3; 1, 4, 1, 5, 9]'
  cfx eval '[(1)]'
  cfx eval 'exp(pi*sqrt(163))' --digits 40
  cfx eval 'gcf(1, -1, 2*n+1)'`,
		Argument: ask.Number("'[3; 7, 15]' or pi"),
		Params: []ask.Param{
			{Name: "digits", Label: "Digits", Main: true, Example: "auto", Value: param.Count(&q.digits), Help: "give `N` significant digits (default 20)"},
			{Name: "kind", Label: "Kind", Value: param.Kind(&q.kind), Help: "the kind of a continued fraction that does not name its own"},
		},
		ReadsNumbers: true,
		Result:       (*evaluation)(nil),
	}
}

// An evaluation is a number with its leading digits.
type evaluation struct {
	x          rational.Number
	decimal    ask.Decimal // cut off, not rounded
	closed     bool        // x is a fraction or a surd, and that form is the answer
	polynomial string      // the minimal one, if x is a surd
	// rate is that of the generalised continued fraction from which the digits come, or
	// nil unless there is just one.
	rate *function.Rate
}

func (q *eval) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	r.Parser.Kind = q.kind
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	witnessed, witness := function.Witnessed(ctx)
	decimal, err := ask.Digits(witnessed, x, cmp.Or(q.digits, ask.DefaultDigits), numeral.Cut)
	if decimal.Digits == "" {
		return nil, err
	}
	minimal, algebraic := x.MinimalPolynomial()
	e := &evaluation{x: x, decimal: decimal, closed: algebraic && q.digits == 0}
	if minimal.Degree() == 2 {
		e.polynomial = minimal.String()
	}
	err = r.RanOut(err, q.digits != 0)
	if err != nil {
		return e, err
	}
	e.rate, err = work.Try(ctx, func() (*function.Rate, error) { return witness.Rate(ctx), nil })
	return e, err
}

// rateDigits is how many digits of a rate are given.
const rateDigits = 3

func (e *evaluation) Record() document.Record {
	polynomial := document.Null("polynomial")
	if e.polynomial != "" {
		polynomial = document.Text("polynomial", e.polynomial)
	}
	fields := document.Record{document.Exact("value", e.x), document.Numeral("decimal", e.decimal.String()), document.Boolean("truncated", !e.decimal.Exact), polynomial}
	if e.rate == nil {
		return fields
	}
	level := document.Null("level")
	if e.rate.Level != 0 {
		level = document.Count("level", e.rate.Level)
	}
	rate := document.Record{document.Float("digits_per_level", e.rate.Digits, rateDigits), document.Text("trend", string(e.rate.Trend)), level}
	return append(fields, document.Object("convergence", rate))
}

func (e *evaluation) Table() document.Table { return document.OneRow(e.Record()) }

func (e *evaluation) IsOneLine() bool { return !e.closed || e.polynomial == "" }

func (e *evaluation) Show(l document.Layout) {
	switch {
	case e.closed:
		l.Headline(e.x.String())
		l.Fields(document.Labelled, document.Text("minimal polynomial", e.polynomial))
	case e.decimal.Exact:
		l.Headline(e.decimal.String())
	default:
		l.Headline(e.decimal.String() + "...")
	}
	if e.rate == nil {
		return
	}
	rate := fmt.Sprintf("%.*g", rateDigits, e.rate.Digits)
	if e.rate.Level != 0 {
		rate += fmt.Sprintf(" at level %d, and %s", e.rate.Level, e.rate.Trend)
	}
	l.Fields(document.Labelled, document.Text("digits per level", rate))
}
