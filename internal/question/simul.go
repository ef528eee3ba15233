package question

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// simul asks for one denominator for several numbers.
type simul struct {
	maxDen *big.Int
	method *rational.Method
	steps  int
}

func (q *simul) Define() ask.Definition {
	method := func(m *rational.Method) param.Value {
		return param.Choice(m, []string{"jacobi-perron", "brun", "selmer"}, rational.JacobiPerron, rational.Brun, rational.Selmer)
	}
	return ask.Definition{
		Name:    "simul",
		Group:   ask.BoundsGroup,
		Summary: "One denominator for several numbers",
		Description: `Find the q up to --max-den with the least error, which is the greatest |q*X - p|
over the numbers. It is the proven optimum, and of several the least q.

With --method, list the steps of a multidimensional continued fraction instead. Each
takes the weight numbered pivot (0 for the 1, then the numbers) from each weight so
many times, and arrives at an approximation.`,
		Examples: `  cfx simul 'log2(3/2)' 'log2(5/4)' --max-den 100
  cfx simul '2^(1/3)' '4^(1/3)' --method jacobi-perron --terms 8`,
		Argument: ask.Argument{Arity: ask.OneOrMore, Usage: "X1 X2 ...", Label: "Number", Wanted: "some numbers, such as pi e"},
		Params: []ask.Param{
			{Name: "max-den", Label: "Largest denominator", Main: true, Value: param.Positive(&q.maxDen), Help: "keep q at most `Q`"},
			{Name: "method", Label: "Method", Value: param.Optional(&q.method, method), Help: "list the steps of an algorithm"},
			{Name: "terms", Label: "Steps", Value: param.Count(&q.steps), Help: "stop after `N` steps (default 20, without --max-den)"},
		},
		ReadsNumbers: true,
		Result:       (*shared)(nil),
	}
}

func (q *simul) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	var xs []rational.Number
	for _, arg := range r.Args {
		x, err := r.Number(ctx, arg)
		if err != nil {
			return nil, err
		}
		xs = append(xs, x)
	}
	figures := r.Rounder(ctx)
	switch {
	case q.method != nil:
		table := document.NewTable(q.methodRows(ctx, figures, xs), "index", "pivot", "multiples", "denominator", "numerators", "error")
		return &document.Tabular{Name: "steps", Of: table, Main: "denominator"}, nil
	case q.maxDen == nil || q.steps != 0:
		return nil, fault.Invalid("simul needs --max-den, or else --method; --terms is only for a method")
	}
	best, err := rational.Simultaneous(ctx, xs, q.maxDen)
	if err != nil {
		return nil, err
	}
	miss, err := greatestError(ctx, figures, xs, best)
	return ask.Unless(err, &shared{best, miss})
}

func (q *simul) methodRows(ctx context.Context, figures *ask.Rounder, xs []rational.Number) document.Rows {
	limit := defaultTerms
	if q.maxDen != nil {
		limit = math.MaxInt
	}
	return func(yield func(document.Record, error) bool) {
		index := 0
		for step, err := range document.First(q.method.Steps(ctx, xs), cmp.Or(q.steps, limit)) {
			if err == nil && exceeds(step.Den, q.maxDen) {
				return
			}
			s := shared{SharedDenominator: step.SharedDenominator}
			if err == nil {
				s.miss, err = greatestError(ctx, figures, xs, s.SharedDenominator)
			}
			row := document.Record{document.Count("index", index), document.Count("pivot", step.Pivot), document.Integers("multiples", step.Multiples)}
			if !yield(append(row, s.Record()...), err) || err != nil {
				return
			}
			index++
		}
	}
}

// A shared denominator q has as its error the greatest |q·x − p|.
type shared struct {
	rational.SharedDenominator
	miss ask.Figure
}

func (s *shared) Record() document.Record {
	return document.Record{document.Integer("denominator", s.Den), document.Integers("numerators", s.Nums), s.miss.Field("error")}
}

func (s *shared) Table() document.Table {
	rows := document.RowsOf(s.Nums, func(p *big.Int) document.Record {
		return document.Record{document.Integer("numerator", p), document.Integer("denominator", s.Den)}
	})
	return document.NewTable(rows, "numerator", "denominator")
}

func (s *shared) Lines() document.Rows {
	return document.RowsOf(s.Nums, func(p *big.Int) document.Record { return document.Record{document.Unreduced("fraction", p, s.Den)} })
}

func (s *shared) Show(l document.Layout) {
	l.Table(document.Bare, document.NewTable(s.Lines(), "fraction"))
	l.Fields(document.Aligned, s.miss.Field("error"))
}

// greatestError returns the greatest |q·x − p|, or the first that has no digits.
func greatestError(ctx context.Context, figures *ask.Rounder, xs []rational.Number, s rational.SharedDenominator) (ask.Figure, error) {
	var greatest ask.Figure
	for i, x := range xs {
		residual := x.Mul(rational.FromInt(s.Den)).Sub(rational.FromInt(s.Nums[i]))
		miss := figures.Round(residual, ask.ErrorDigits)
		if !miss.Known() {
			return miss, figures.Err
		}
		if i == 0 {
			greatest = miss.Abs()
			continue
		}
		var err error
		greatest, err = greater(ctx, figures, greatest, miss.Abs())
		if err != nil || !greatest.Known() {
			return greatest, err
		}
	}
	return greatest, nil
}

// tieBits is the precision spent on telling apart two errors that round alike.
const tieBits = 256

// greater returns the greater of two errors.
func greater(ctx context.Context, figures *ask.Rounder, a, b ask.Figure) (ask.Figure, error) {
	// Errors that round alike may be equal, as those of π and −π are, which no precision
	// would prove. Either of them then has the digits of the greater.
	alike := a.RoundsAs(b)
	limited := ctx
	if alike {
		limited = work.WithLimits(ctx, work.Limits{Precision: tieBits, Memory: work.LimitsOf(ctx).Memory})
	}
	order, err := a.Value.Cmp(limited, b.Value)
	switch {
	case err == nil && order < 0:
		return b, nil
	case err == nil:
		return a, nil
	case errors.Is(err, rational.ErrInexact):
		return greaterOfOverlapping(ctx, figures, a.Value, b.Value)
	case errors.Is(err, rational.ErrUndecided) && alike:
		return a, nil
	}
	return ask.Figure{}, err
}

// greaterOfOverlapping is for inexact errors of which either may be the greater. That lies
// between the greater of their lower ends and the greater of their upper ends.
func greaterOfOverlapping(ctx context.Context, figures *ask.Rounder, a, b rational.Number) (ask.Figure, error) {
	aLo, aHi := ends(a)
	bLo, bHi := ends(b)
	lo, loErr := maximum(ctx, aLo, bLo)
	hi, hiErr := maximum(ctx, aHi, bHi)
	if loErr != nil || hiErr != nil {
		return ask.Figure{}, cmp.Or(loErr, hiErr)
	}
	radius := hi.Sub(lo).Div(rational.FromInt64(2))
	greatest := figures.Round(lo.Add(radius).PlusMinus(radius), ask.ErrorDigits)
	return greatest, figures.Err
}

func ends(x rational.Number) (lo, hi rational.Number) {
	least, greatest, inexact := x.Interval()
	if !inexact {
		return x, x
	}
	return least.Number(), greatest.Number()
}

func maximum(ctx context.Context, x, y rational.Number) (rational.Number, error) {
	order, err := x.Cmp(ctx, y)
	if order < 0 {
		return y, err
	}
	return x, err
}
