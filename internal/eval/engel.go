package eval

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
)

// engel returns the value of engel[a, b, c], which is 1/a + 1/(a·b) + 1/(a·b·c). After dots, the
// terms could at least be c for ever, so what follows is at most 1/(c − 1) of the last fraction.
func (e Evaluator) engel(ctx context.Context, l *syntax.List) (number.Value, error) {
	terms, err := readTerms(ctx, l.Head, kinds.Regular, 0)
	if err != nil {
		return nil, err
	}
	if l.Repeats() {
		return nil, invalid("an Engel expansion takes a plain list of terms, as in engel[2, 3, 4]")
	}
	num, den, last := arith.Zero, arith.One, arith.One
	for i := range terms.Len() {
		work.Check(ctx)
		if terms.At(i).Cmp(last) < 0 {
			return nil, invalid("the terms of an Engel expansion never fall, but term %d does", i+1)
		}
		last = terms.At(i)
		num, den = arith.Add(arith.Mul(ctx, num, last), arith.One), arith.Mul(ctx, den, last)
	}
	sum := arith.NewFrac(ctx, num, den)
	switch {
	case !l.Open && !e.Inexact:
		return number.Rational{Frac: sum}, nil
	case arith.IsOne(last):
		return nil, number.RanOut("the size of the number: any number of ones may follow")
	}
	rest := arith.Frac{Num: arith.One, Den: arith.Mul(ctx, den, arith.Sub(last, arith.One))}
	return number.Between(ctx, sum, sum.Add(ctx, rest)), nil
}
