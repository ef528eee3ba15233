package eval

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
)

const openLadder = "the dots fix no value unless every numerator is 1 and every term a positive integer"

var errOpenLadder = invalid(openLadder + ": write gcf(b0, a, b), with the numerators a and the denominators b as formulas in n")

// ladder returns the number that starts with the terms of l, if l is a regular continued
// fraction. The rest of any other may have any value.
func (e Evaluator) ladder(ctx context.Context, l *syntax.Ladder) (number.Value, error) {
	var numerators, terms []arith.Frac
	var failure error
	add := func(list *[]arith.Frac, n syntax.Node) {
		v, err := e.Eval(ctx, n)
		r, rational := v.(number.Rational)
		if failure == nil && !rational {
			failure = cmp.Or(err, errOpenLadder)
		}
		*list = append(*list, r.Frac)
	}
	if l.Start == nil {
		terms = append(terms, number.Zero.Frac)
	} else {
		add(&terms, l.Start)
	}
	for _, level := range l.Levels {
		add(&numerators, level.Numerator)
		add(&terms, level.Denominator)
	}
	if l.Last != nil {
		add(&numerators, l.Last)
	}
	if failure != nil {
		return nil, failure
	}

	var regular arith.Terms
	for i, term := range terms {
		if term.IsInt() && (i == 0 || term.Sign() > 0) {
			regular.Append(term.Num)
		}
	}
	isNotOne := func(a arith.Frac) bool { return !a.Equal(number.One.Frac) }
	if regular.Len() == len(terms) && !l.Falls && !slices.ContainsFunc(numerators, isNotOne) {
		return number.FromTerms(ctx, kinds.Regular, regular, arith.Terms{}, true), nil
	}
	call, ok := fittingCall(ctx, numerators, terms)
	if !ok || l.Falls && numerators[len(numerators)-1].Sign() > 0 {
		return nil, errOpenLadder
	}
	return nil, invalid(openLadder+": if the levels go on as they start, write %s", call)
}

// fittingCall returns an expression in gcf that starts with these numerators and terms. The first
// level may break the rule of the others, as in 4/gcf(1, n^2, 2*n+1).
func fittingCall(ctx context.Context, numerators, terms []arith.Frac) (call string, ok bool) {
	const longest = 200
	for skipped := range min(2, len(terms)-1) {
		a, okA := fittingRule(ctx, numerators[skipped:])
		b, okB := fittingRule(ctx, terms[skipped+1:])
		if !okA || !okB {
			continue
		}
		call = fmt.Sprintf("gcf(%s, %s, %s)", terms[skipped].Text(ctx), a, b)
		if skipped == 1 {
			call = fmt.Sprintf("%s/%s", numerators[0].Text(ctx), call)
		}
		if skipped == 1 && terms[0].Sign() != 0 {
			call = terms[0].Text(ctx) + " + " + call
		}
		return call, len(call) <= longest
	}
	return "", false
}

// fittingRule returns a polynomial in n that has the values at 1, 2, 3, …, with one to spare. Three
// values leave none for a square, so a multiple of the square of a line needs none.
func fittingRule(ctx context.Context, values []arith.Frac) (rule string, ok bool) {
	const mostDegree = 8
	if len(values) < 2 {
		return "", false
	}
	f := poly.Through(ctx, 1, values[:min(len(values), mostDegree+2)])
	for i, value := range values {
		if !f.Eval(ctx, arith.SmallFrac(int64(i+1), 1)).Equal(value) {
			return "", false
		}
	}
	isSquare := f.Degree() == 2 && poly.GCD(ctx, f, f.Derivative(ctx)).Degree() == 1
	return strings.ReplaceAll(f.Text(ctx, "n"), " ", ""), isSquare || f.Degree() < len(values)-1
}
