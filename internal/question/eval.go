package question

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// eval asks for the exact value of a number, or for its digits.
type eval struct {
	formChoice
	modulus *big.Int
	kind    rational.Kind
}

func (q *eval) Define() ask.Definition {
	return ask.Definition{
		Name:    "eval",
		Group:   ask.NumberGroup,
		Summary: "The exact value, and proven digits",
		Description: `Give the exact value of X: a fraction, or a surd with its minimal polynomial.
Any other number, and any number with --digits, is given in significant digits.
They are cut off and not rounded, so each is a digit of X; "..." marks the cut.
If they come from one gcf, a second line says about how many a level of it gains.

--as writes a fraction with its repeating digits, as a mixed number, or as a greedy
sum of unit fractions. --as engel gives the a, b, ... of 1/a + 1/(a*b) + ..., for
any number. --mod gives the residue of a fraction; approx --mod is the way back.`,
		Examples: `  cfx eval '[3; 1, 4, 1, 5, 9]'
  cfx eval '[(1)]'
  cfx eval 'exp(pi*sqrt(163))' --digits 40
  cfx eval 'gcf(1, -1, 2*n+1)'
  cfx eval 1/7 --as repeating
  cfx eval pi --base 16
  cfx eval pi --as engel --terms 8
  cfx eval 22/7 --mod 10^9+7`,
		Argument: ask.Number("'[3; 7, 15]' or pi"),
		Params: []ask.Param{
			{Name: "digits", Label: "Digits", Main: true, Example: "auto", Value: param.Count(&q.digits), Help: "give `N` significant digits (default 20)"},
			q.param(),
			{Name: "base", Label: "Base", Example: "10", Value: param.Count(&q.base), Help: "write digits in base `B`, from 2 to 36"},
			{Name: "terms", Label: "Engel terms", Example: "auto", Value: param.Count(&q.terms), Help: "give `N` terms of an Engel expansion"},
			{Name: "mod", Label: "Modulus", Value: param.Positive(&q.modulus), Help: "give the residue of a fraction modulo `M`"},
			{Name: "kind", Label: "Kind", Value: param.Kind(&q.kind), Help: "the kind of a continued fraction that does not name its own"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("each says what to write", "digits", "as", "mod"),
			ask.Exclusive("a residue is written in base ten", "base", "mod"),
		},
		Prepare:      q.checkForm,
		ReadsNumbers: true,
		Result:       (*evaluation)(nil),
	}
}

func (q *eval) checkForm(context.Context) error {
	switch {
	case q.terms != 0 && q.name != engel:
		return fault.Invalid("--terms goes with --as engel; for the terms of a continued fraction, use expand")
	case q.base != 0 && q.name != "" && q.name != repeating:
		return fault.Invalid("--base goes with digits, not with --as %s", q.name)
	}
	return nil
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
	form *form // unless nil, the answer
}

func (q *eval) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	r.Parser.Kind = q.kind
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	if q.modulus != nil || q.name != "" || q.base != 0 && q.base != 10 {
		return q.otherForm(ctx, r, x)
	}
	witnessed, witness := function.Witnessed(ctx)
	decimal, err := ask.Digits(witnessed, x, cmp.Or(q.digits, ask.DefaultDigits), numeral.Cut)
	if decimal.Digits == "" {
		return nil, err
	}
	e := newEvaluation(x, decimal)
	e.closed = e.closed && q.digits == 0 && q.base == 0
	err = r.RanOut(err, q.digits != 0)
	if err != nil {
		return e, err
	}
	e.rate, err = work.Try(ctx, func() (*function.Rate, error) { return witness.Rate(ctx), nil })
	return e, err
}

func newEvaluation(x rational.Number, decimal ask.Decimal) *evaluation {
	minimal, algebraic := x.MinimalPolynomial()
	e := &evaluation{x: x, decimal: decimal, closed: algebraic}
	if minimal.Degree() == 2 {
		e.polynomial = minimal.String()
	}
	return e
}

// otherForm answers with a form or a residue in place of the decimal digits.
func (q *eval) otherForm(ctx context.Context, r *ask.Request, x rational.Number) (document.Document, error) {
	write := q.write
	if q.modulus != nil {
		write = q.residue
	}
	f, err := write(ctx, r, x)
	if f == nil {
		return nil, err
	}
	decimal, _ := ask.Digits(ctx, x, ask.DefaultDigits, numeral.Cut) // as many as hold, for the record
	e := newEvaluation(x, decimal)
	e.form = f
	return e, err
}

func (q *eval) residue(ctx context.Context, _ *ask.Request, x rational.Number) (*form, error) {
	f, isFraction := x.Fraction()
	if !isFraction {
		return nil, fault.Invalid("--mod needs a fraction; for the remainder of any number, write mod(x, m)")
	}
	residue, err := f.Residue(ctx, q.modulus)
	if err != nil {
		return nil, err
	}
	field := document.Integer("residue", residue)
	return &form{text: field.Text, fields: document.Record{field}}, nil
}

// rateDigits is how many digits of a rate are given.
const rateDigits = 3

func (e *evaluation) Record() document.Record {
	polynomial := document.Null("polynomial")
	if e.polynomial != "" {
		polynomial = document.Text("polynomial", e.polynomial)
	}
	fields := document.Record{document.Exact("value", e.x), document.Numeral("decimal", e.decimal.String()), document.Boolean("truncated", !e.decimal.Exact), polynomial}
	if e.form != nil {
		return append(fields, e.form.record()...)
	}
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

func (e *evaluation) IsOneLine() bool {
	if e.form != nil {
		return e.form.remarks == nil
	}
	return !e.closed || e.polynomial == ""
}

func (e *evaluation) Show(l document.Layout) {
	switch {
	case e.form != nil:
		l.Headline(e.form.text)
		l.Fields(document.Labelled, e.form.remarks...)
	case e.closed:
		l.Formula(e.x.String(), "")
		l.Fields(document.Labelled, document.Expression("minimal polynomial", e.polynomial))
	default:
		l.Headline(e.decimal.Marked(10))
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
