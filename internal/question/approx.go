package question

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// approx asks for the fraction closest to a number within the bounds. With a range, a
// tolerance or a size of float, it asks for the simplest there instead. With none of these and
// no bound, it asks for the simplest that the number, as it was written, may stand for.
type approx struct {
	bounds           rational.Bounds
	tolerance        *param.Tolerance
	float32, float64 bool
	neighbours       int
	den, modulus     *big.Int
	form             formChoice
}

func (q *approx) Define() ask.Definition {
	return ask.Definition{
		Name:    "approx",
		Group:   ask.MainGroup,
		Summary: "The best fraction under bounds",
		Description: `Find the fraction p/q that is closest to X within the bounds. It is the true
optimum, which is often not a convergent. Ties go to the smaller denominator, then
to the smaller value, and are reported. The error is X - p/q.

With --tol, or with a range LO..HI for X, find the simplest fraction there instead:
the one with the least denominator. With --float32 or --float64, find the simplest
that rounds to the same float as X. For a decimal with no bound, find the simplest
that rounds to the digits typed.

With --mod, X is a residue: find the one fraction with that residue whose numerator
and denominator are less than sqrt(M/2), or within --max-num and --max-den.`,
		Examples: `  cfx approx pi --max-den 100
  cfx approx 314.15 --max-num 255 --max-den 31
  cfx approx 1/3 --min-den 800 --max-den 840
  cfx approx pi --tol 5ppm
  cfx approx 0.61..0.62
  cfx approx 23.976025 --float32
  cfx approx 1.7777778
  cfx approx 2.7 --den 16 --as mixed
  cfx approx 748683265 --mod 998244353`,
		Argument: ask.Number("pi, or a range LO..HI"),
		Params: []ask.Param{
			{Name: "max-den", Label: "Largest denominator", Main: true, Value: param.Positive(&q.bounds.MaxDen), Help: "keep q at most `Q`"},
			{Name: "max-num", Label: "Largest numerator", Value: param.Signed(&q.bounds.MaxNum), Help: "keep |p| at most `P`"},
			{Name: "min-den", Label: "Least denominator", Value: param.Positive(&q.bounds.MinDen), Help: "keep q at least `Q`; unreduced fractions count"},
			{Name: "den", Label: "Denominator", Value: param.Positive(&q.den), Help: "find the nearest multiple of 1/`Q`"},
			{Name: "side", Label: "Side", Value: param.Named(&q.bounds.Side, rational.Below, rational.Above), Help: "keep p/q on one side of X, or equal to it"},
			{Name: "convergent", Label: "Convergent", Value: param.Switch(&q.bounds.Residual), Help: "find the least |qX - p|, not the least |X - p/q|"},
			{Name: "tol", Label: "Tolerance", Value: param.Parsed(&q.tolerance, param.ParseTolerance),
				Help: "find the simplest fraction within `E`: 1e-6, or relative as 0.1% or 5ppm"},
			{Name: "float32", Label: "Same float32", Value: param.Switch(&q.float32), Help: "find the simplest fraction that rounds to the same float32 as X"},
			{Name: "float64", Label: "Same float64", Value: param.Switch(&q.float64), Help: "find the simplest fraction that rounds to the same float64 as X"},
			{Name: "neighbours", Label: "Neighbours", Value: param.Count(&q.neighbours), Help: "also list the `K` fractions on each side of it with q within --max-den"},
			{Name: "mod", Label: "Modulus", Value: param.Positive(&q.modulus), Help: "find the small fraction whose residue modulo `M` is X"},
			q.form.param(),
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("each says how close the fraction must be", "float32", "float64", "tol", "den", "mod"),
			ask.Exclusive("each bounds the denominator", "den", "min-den"),
			ask.Exclusive("each bounds the denominator", "den", "max-den"),
		},
		Prepare:      q.fillBounds,
		ReadsNumbers: true,
		Concurrent:   true,
		Result:       (*approximation)(nil),
	}
}

func (q *approx) fillBounds(context.Context) error {
	if q.den != nil {
		q.bounds.MinDen, q.bounds.MaxDen = q.den, q.den
	}
	if q.modulus != nil && (q.bounds.MinDen != nil || q.bounds.Side != rational.Either || q.bounds.Residual || q.neighbours != 0) {
		return fault.Invalid("with --mod, the only other bounds are --max-num and --max-den")
	}
	return nil
}

// floatSize returns the bits of the float that was asked about, or else 0.
func (q *approx) floatSize() int {
	switch {
	case q.float32:
		return 32
	case q.float64:
		return 64
	}
	return 0
}

func (q *approx) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	search, err := q.read(ctx, r)
	if err != nil {
		return nil, err
	}
	a, err := search.find(ctx, r)
	if err != nil {
		return nil, err
	}
	figures := r.Rounder(ctx)
	if q.form.name != "" {
		a.form, err = q.form.write(ctx, r, a.best.Fraction.Number())
	}
	if err != nil {
		return nil, err
	}
	if search.upper == nil && q.modulus == nil {
		a.miss = figures.Miss(search.x, a.best.Fraction)
	}
	if q.neighbours == 0 || figures.Err != nil {
		return ask.Unless(figures.Err, a)
	}
	run, err := search.fareyRun(ctx, a.best.Fraction)
	for _, f := range run {
		a.neighbours = append(a.neighbours, document.Record{document.Fraction("fraction", f), figures.Miss(search.x, f).Field("error")})
	}
	return ask.Unless(cmp.Or(err, figures.Err), a)
}

func (q *approx) read(ctx context.Context, r *ask.Request) (s approxSearch, err error) {
	s = approxSearch{approx: q, parser: r.Parser}
	first, last, isRange := param.CutRange(r.Args[0])
	digitsCount := q.bounds.MaxDen == nil && q.bounds.MaxNum == nil && q.tolerance == nil && q.floatSize() == 0 && q.modulus == nil
	if digitsCount {
		s.x, s.written, err = r.WrittenNumber(ctx, first)
	} else {
		s.x, err = r.Number(ctx, first)
	}
	if err != nil || !isRange {
		return s, err
	}
	upper, err := r.Number(ctx, last)
	s.upper = &upper
	return s, err
}

// An approximation is the best fraction, in some sense.
type approximation struct {
	best  rational.Approximation
	sense string         // what is least, and where
	miss  ask.Figure     // x − p/q, and absent for a range
	float document.Field // what x rounds to, if that was asked
	form  *form          // unless nil, how the fraction is to be written
	// neighbours are in rising order, with the best in their middle.
	neighbours []document.Record
}

func (a *approximation) tie() document.Field {
	if a.best.Tie == nil {
		return document.Null("tie")
	}
	return document.Unreduced("tie", a.best.Tie.Num, a.best.Tie.Den)
}

func (a *approximation) Record() document.Record {
	fields := document.Record{
		document.Unreduced("fraction", a.best.Num, a.best.Den),
		a.miss.Field("error"),
		document.Fraction("reduced", a.best.Fraction),
		a.tie(),
		document.Text("sense", a.sense),
	}
	if a.form != nil {
		fields = append(fields, a.form.record()...)
	}
	if a.neighbours != nil {
		fields = append(fields, document.Objects("neighbours", document.List(a.neighbours...)))
	}
	return fields
}

func (a *approximation) Table() document.Table {
	if a.neighbours != nil {
		return document.TableOf(a.neighbours...)
	}
	return document.OneRow(a.Record())
}

func (a *approximation) Show(l document.Layout) {
	headline := document.Unreduced("fraction", a.best.Num, a.best.Den)
	var beside document.Record // the fraction in another form than the headline's
	switch {
	case a.form != nil:
		beside = append(document.Record{headline}, a.form.remarks...)
		headline.Text = a.form.text
	case a.best.Den.Cmp(a.best.Fraction.Den()) != 0:
		beside = document.Record{document.Fraction("reduced", a.best.Fraction)}
	}
	l.Headline(headline.Text)
	miss := a.miss.Field("error")
	if a.miss.State == ask.Undecided {
		miss = document.Text("error", "undecided")
	}
	l.Fields(document.Aligned, append(beside, miss, document.Text("tied with", a.tie().Text), document.Text("best by", a.sense), a.float)...)
	if a.neighbours != nil {
		l.Gap()
		l.Table(document.Columns, a.Table())
	}
}
