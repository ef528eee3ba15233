package answer

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// maxWorkingBits bounds a fraction or a surd whose tails are written out.
const maxWorkingBits = 1 << 15

// An ExpandWorking is an expansion, with the step that gives each term.
type ExpandWorking struct {
	remarks
	Terms rational.Expansion
	Steps []ExpandStep
}

// An ExpandStep takes a term off a tail. The first tail is the number, and the next is
// 1/(tail − term), or 1/(term − tail) for the negative kind.
type ExpandStep struct {
	Term *big.Int
	// Tail is nil unless the number is a fraction or a surd.
	Tail *rational.Number
	// Decimal is the tail, cut off. It has no digits if inexact input leaves none.
	Decimal Decimal
	// Division is nil unless the number is a fraction.
	Division *Division
}

// A Division is a step of Euclid's algorithm: Dividend = term·Divisor + Remainder.
type Division struct{ Dividend, Divisor, Remainder *big.Int }

// Working expands the number as Ask does, and shows how.
func (q ExpandRequest) Working(ctx context.Context) (*ExpandWorking, error) {
	x, err := number.ValueOf(q.X)
	if err != nil {
		return nil, err
	}
	_, exact := q.X.MinimalPolynomial()
	if exact && x.Effort().Size > maxWorkingBits {
		return nil, fault.New(rational.ErrTooLarge, "the number is too long to write out at each step: leave out --steps")
	}
	q.Terms = min(q.Terms, maxWorking+1)
	e, cut := q.Ask(ctx)
	switch {
	case e == nil || e.IsEmpty():
		return nil, cut
	case e.Terms.Len() > maxWorking:
		return nil, fault.New(rational.ErrTooLarge, "the working has more than %d steps: ask for fewer with --terms, or leave out --steps", maxWorking)
	}
	r := &ExpandWorking{remarks: e.remarks, Terms: e.Terms}
	r.Steps, err = work.Try(ctx, func() ([]ExpandStep, error) { return stepsOf(ctx, x, e.Terms) })
	if err != nil {
		return nil, err
	}
	if exact {
		err = r.addTails(ctx, q.X)
	}
	if err != nil {
		return nil, err
	}
	if f, ok := q.X.Fraction(); ok {
		r.addDivisions(f)
	}
	return r, cut
}

// numeratorOf returns that of every level of a continued fraction of the kind k.
func numeratorOf(k rational.Kind) int {
	if k == rational.Negative {
		return -1
	}
	return 1
}

// stepsOf returns a step for each term, with the digits of its tail.
func stepsOf(ctx context.Context, x number.Value, e rational.Expansion) ([]ExpandStep, error) {
	terms := make([]*big.Int, e.Len())
	for i := range terms {
		terms[i] = e.Term(i)
	}
	decimals, err := numeral.TailDigits(ctx, x, numeratorOf(e.Kind()), terms)
	steps := make([]ExpandStep, len(terms))
	for i, decimal := range decimals {
		steps[i] = ExpandStep{Term: terms[i], Decimal: decimal}
	}
	return steps, err
}

// addTails gives each step the exact tail of the fraction or surd x.
func (r *ExpandWorking) addTails(ctx context.Context, x rational.Number) error {
	numerator := rational.FromInt64(int64(numeratorOf(r.Terms.Kind())))
	r.Steps[0].Tail = &x
	for i, step := range r.Steps[:len(r.Steps)-1] {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		rest := step.Tail.Sub(rational.FromInt(step.Term))
		r.Steps[i+1].Tail = new(numerator.Div(rest))
	}
	return nil
}

// addDivisions gives each step its division, starting from the fraction x.
func (r *ExpandWorking) addDivisions(x rational.Fraction) {
	dividend, divisor := x.Num(), x.Den()
	for i, step := range r.Steps {
		multiple := new(big.Int).Mul(step.Term, divisor)
		remainder := new(big.Int).Sub(dividend, multiple)
		r.Steps[i].Division = &Division{dividend, divisor, remainder}
		dividend, divisor = divisor, remainder
		if r.Terms.Kind() == rational.Negative {
			divisor = new(big.Int).Neg(remainder)
		}
	}
}
