package eval

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/expand/pattern"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// list returns the value of a continued fraction, and its terms if it is finite.
func (e Evaluator) list(ctx context.Context, l *syntax.List) (number.Value, *number.Listed, error) {
	if l.Kind == syntax.Engel {
		v, err := e.engel(ctx, l)
		return v, nil, err
	}
	head, period, err := e.terms(ctx, l)
	if at, ok := errors.AsType[*fault.Located](err); ok && l.Bare {
		return nil, nil, fault.At(at.Offset, fault.New(fault.ErrContent, "%v: these may be the digits of a decimal", at.Err))
	}
	if err != nil {
		return nil, nil, err
	}
	if l.Block != nil {
		v, err := e.pattern(ctx, head, l)
		return v, nil, err
	}
	open := l.Open || e.Inexact || l.Bare && !e.Whole
	v := number.FromTerms(ctx, head.Kind, head.Terms, period, open)
	if open || period.Len() > 0 {
		return v, nil, nil
	}
	return v, &head, nil
}

// pattern returns the value of l, which is head and then a block of terms in a variable.
func (e Evaluator) pattern(ctx context.Context, head number.Listed, l *syntax.List) (number.Value, error) {
	if head.Kind != kinds.Regular {
		return nil, invalid("only a regular continued fraction may have a pattern: for other numerators than 1, write gcf(b0, a, b)")
	}
	from := arith.ParseDecimal(ctx, l.From)
	variable := poly.FromInts(arith.Sub(from, arith.One), arith.One) // in a k that counts from 1
	p := pattern.Pattern{Head: head.Terms}
	for _, term := range l.Block {
		f, err := e.polynomial(ctx, term, l.Variable)
		if err != nil {
			return nil, err
		}
		f = f.Compose(ctx, variable)
		err = pattern.CheckTerm(ctx, f)
		if err != nil && !arith.IsOne(from) {
			err = fault.Within(err, "with the range shifted to start at 1")
		}
		if err != nil {
			return nil, fault.At(term.Offset(), err)
		}
		p.Block = append(p.Block, f)
	}
	return number.FromPattern(ctx, p), nil
}

// readTerms reads terms, which keep to the rule of k after the first free ones.
func readTerms(ctx context.Context, span syntax.Span, k kinds.Kind, free int) (terms arith.Terms, err error) {
	var before *big.Int
	for offset, text := range span.Terms() {
		if a, err := strconv.ParseUint(text, 10, 64); err == nil && a > 0 && k == kinds.Regular {
			terms.AppendWord(a)
			continue
		}
		digits, negative := strings.CutPrefix(text, "-")
		a := arith.ParseDecimal(ctx, digits)
		if negative {
			a = arith.Neg(a)
		}
		if terms.Len() >= free {
			if rule := k.Rule(before, a); rule != "" {
				return terms, fault.At(offset, invalid("every term after the first, and every term of a period, must be %s, not %s", rule, fault.Brief(text)))
			}
			before = a
		}
		terms.Append(a)
	}
	return terms, nil
}

// fromPath returns the number at the end of a path in the Stern–Brocot tree. The
// runs are the terms, but for one step of the last.
func fromPath(ctx context.Context, path *syntax.Path) (number.Value, error) {
	var ended arith.Terms // the runs before the last
	last, right := arith.Zero, true
	for _, run := range path.Runs {
		steps := arith.ParseDecimal(ctx, run.Digits)
		if run.Right != right && steps.Sign() > 0 {
			ended.Append(last)
			last, right = arith.Zero, run.Right
		}
		last = arith.Add(last, steps)
	}
	m := ended.Matrix(ctx)
	switch {
	case path.End == syntax.Stops:
		return number.Rational{Frac: m.Push(ctx, arith.Add(last, arith.One)).Convergent()}, nil
	case path.End == syntax.Turns:
		ended.Append(last)
		return number.FromTerms(ctx, kinds.Regular, ended, arith.Terms{}, true), nil
	case ended.Len() == 0:
		return nil, number.RanOut("any term: the path may go on to the right for ever")
	}
	// The tail after the runs that have ended lies anywhere from last up.
	x := number.Between(ctx, m.Convergent(), m.Push(ctx, last).Convergent()).(number.Interval)
	return x.WithPrefix(ended), nil
}
