package question

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// The limits of the working: its steps, and the bits of a fraction or a surd whose tails are
// written out.
const (
	maxSteps       = 1000
	maxWorkingBits = 1 << 15
)

// A working is an expansion, with the step that gives each term. Its record and its table start
// as those of the expansion, and so read back as one.
type working struct {
	expansion *document.Expansion
	steps     []expandStep
}

// An expandStep takes a term off a tail. The first tail is the number, and the next is
// 1/(tail − term), or 1/(term − tail) for the negative kind.
type expandStep struct {
	term *big.Int
	tail *rational.Number // nil unless the number is a fraction or a surd
	// decimal is the tail, cut off. It has no digits if inexact input leaves none.
	decimal ask.Decimal
	// For a fraction, the step of Euclid's algorithm is dividend = term·divisor + remainder.
	dividend, divisor, remainder *big.Int
}

// working expands x, and shows how.
func (q *expand) working(ctx context.Context, r *ask.Request, x rational.Number) (document.Document, error) {
	value, err := number.ValueOf(x)
	if err != nil {
		return nil, err
	}
	_, exact := x.MinimalPolynomial()
	if exact && value.Effort().Size > maxWorkingBits {
		return nil, fault.New(rational.ErrTooLarge, "the number is too long to write out at each step: leave out --steps")
	}
	e, cut := q.expansion(ctx, r, x, min(q.terms, maxSteps+1))
	switch {
	case e == nil || e.Terms.Len() == 0:
		return nil, cut
	case e.Terms.Len() > maxSteps:
		return nil, fault.New(rational.ErrTooLarge, "the working has more than %d steps: ask for fewer with --terms, or leave out --steps", maxSteps)
	}
	w := &working{expansion: e}
	w.steps, err = work.Try(ctx, func() ([]expandStep, error) { return stepsOf(ctx, value, e.Terms) })
	if err == nil && exact {
		err = w.addTails(ctx, x)
	}
	if err != nil {
		return nil, err
	}
	f, finite := x.Fraction()
	if finite {
		w.addDivisions(f)
	}
	return w, cut
}

// numeratorOf returns that of every level of a continued fraction of the kind k.
func numeratorOf(k rational.Kind) int {
	if k == rational.Negative {
		return -1
	}
	return 1
}

// stepsOf returns a step for each term, with the digits of its tail.
func stepsOf(ctx context.Context, x number.Value, e rational.Expansion) ([]expandStep, error) {
	terms := make([]*big.Int, e.Len())
	for i := range terms {
		terms[i] = e.Term(i)
	}
	decimals, err := numeral.TailDigits(ctx, x, numeratorOf(e.Kind()), terms)
	steps := make([]expandStep, len(terms))
	for i, decimal := range decimals {
		steps[i] = expandStep{term: terms[i], decimal: decimal}
	}
	return steps, err
}

// addTails gives each step the exact tail of the fraction or surd x.
func (w *working) addTails(ctx context.Context, x rational.Number) error {
	numerator := rational.FromInt64(int64(numeratorOf(w.expansion.Kind)))
	w.steps[0].tail = &x
	for i, step := range w.steps[:len(w.steps)-1] {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		rest := step.tail.Sub(rational.FromInt(step.term))
		w.steps[i+1].tail = new(numerator.Div(rest))
	}
	return nil
}

// addDivisions gives each step its division, starting from the fraction x.
func (w *working) addDivisions(x rational.Fraction) {
	dividend, divisor := x.Num(), x.Den()
	for i, step := range w.steps {
		multiple := new(big.Int).Mul(step.term, divisor)
		remainder := new(big.Int).Sub(dividend, multiple)
		w.steps[i].dividend, w.steps[i].divisor, w.steps[i].remainder = dividend, divisor, remainder
		dividend, divisor = divisor, remainder
		if w.expansion.Kind == rational.Negative {
			divisor = new(big.Int).Neg(remainder)
		}
	}
}

func (s expandStep) record() document.Record {
	tail, decimal := document.Null("tail"), document.Null("decimal")
	if s.tail != nil {
		tail = document.Exact("tail", *s.tail)
	}
	if s.decimal.Digits != "" {
		decimal = document.Numeral("decimal", s.decimal.String())
	}
	return document.Record{tail, decimal, document.Integer("dividend", s.dividend), document.Integer("divisor", s.divisor), document.Integer("remainder", s.remainder)}
}

// rows returns start(i) and then the fields of step i, for each i.
func (w *working) rows(start func(i int) document.Record) (rows []document.Record) {
	for i, s := range w.steps {
		rows = append(rows, slices.Concat(start(i), s.record()))
	}
	return rows
}

func (w *working) Record() document.Record {
	indexAndTerm := func(i int) document.Record { return w.expansion.Row(i)[:2] }
	return append(w.expansion.Record(), document.Objects("steps", document.List(w.rows(indexAndTerm)...)))
}

func (w *working) Table() document.Table { return document.TableOf(w.rows(w.expansion.Row)...) }

func (w *working) Show(l document.Layout) {
	l.Terms(w.expansion)
	l.Gap()
	if w.steps[0].divisor != nil {
		l.Table(document.FlushRight, w.divisions())
		return
	}
	l.Table(document.FlushLeft, w.tails())
	terms := w.expansion.Terms
	if terms.Period() > 0 {
		l.Sentence(document.TailName(terms.Len()) + " = " + document.TailName(terms.Len()-terms.Period()) + ", so the terms repeat from there")
	}
}

// divisions returns lines such as 355 = 3 * 113 + 16.
func (w *working) divisions() document.Table {
	var lines [][]string
	for _, s := range w.steps {
		sign := "+"
		if s.remainder.Sign() < 0 || w.expansion.Kind == rational.Negative {
			sign = "-"
		}
		divisor := rational.FormatInt(s.divisor)
		if s.divisor.Sign() < 0 {
			divisor = "(" + divisor + ")"
		}
		size := rational.FormatInt(new(big.Int).Abs(s.remainder))
		lines = append(lines, []string{rational.FormatInt(s.dividend), "=", rational.FormatInt(s.term), "*", divisor, sign, size})
	}
	return document.Grid(lines)
}

// tails returns lines such as x1 = (1+sqrt(3))/2 = 1.366025403... = 1 + 1/x2.
func (w *working) tails() document.Table {
	var lines [][]string
	for i, s := range w.steps {
		var tail, decimal string
		if s.tail != nil {
			tail = "= " + s.tail.String()
		}
		if s.decimal.Digits != "" {
			decimal = "= " + s.decimal.String() + "..."
		}
		split := "= " + rational.FormatInt(s.term) + document.LevelSign(w.expansion.Kind) + "1/" + document.TailName(i+1)
		lines = append(lines, []string{document.TailName(i), tail, decimal, split})
	}
	return document.Grid(lines)
}
