package eval

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// These read an expansion or a rational function as it was printed, and not for its value.

// ParseList reads a continued fraction in brackets. Open says that it ends in dots.
func ParseList(ctx context.Context, text string) (head number.Listed, period arith.Terms, open bool, err error) {
	tree, err := function.Parse(text)
	if err != nil {
		return head, period, false, err
	}
	l, ok := tree.(*syntax.List)
	if !ok || l.Bare || l.Block != nil || l.Kind == syntax.Engel {
		return head, period, false, fault.At(0, invalid("expected terms in brackets, such as [3; 7, 15]"))
	}
	head, period, err = Evaluator{}.terms(ctx, l)
	return head, period, l.Open, err
}

// terms returns those of l before its period, and those in it.
func (e Evaluator) terms(ctx context.Context, l *syntax.List) (head number.Listed, period arith.Terms, err error) {
	head.Kind = e.Kind
	if l.Kind != "" {
		head.Kind = kinds.Kind(slices.Index(kinds.Names, l.Kind)) // the parser knows the same names
	}
	head.Terms, err = readTerms(ctx, l.Head, head.Kind, 1)
	if err != nil {
		return head, period, err
	}
	period, err = readTerms(ctx, l.Period, head.Kind, 0)
	return head, period, err
}

// maxPrintedDegree bounds a polynomial that is read term by term.
const maxPrintedDegree = 1 << 12

// ParseRatio reads a quotient of two sums of terms c*x^k, with whole c and k, or one
// such sum. The two are returned as they are written.
func ParseRatio(ctx context.Context, text string) (num, den poly.Poly, err error) {
	tree, err := function.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	den = poly.New(number.One.Frac)
	if quotient, ok := tree.(*syntax.Binary); ok && quotient.Op == syntax.Divide {
		tree = quotient.Left
		den, err = sumOfTerms(ctx, quotient.Right)
	}
	if err != nil {
		return nil, nil, err
	}
	num, err = sumOfTerms(ctx, tree)
	return num, den, err
}

func sumOfTerms(ctx context.Context, n syntax.Node) (poly.Poly, error) {
	sum, ok := n.(*syntax.Binary)
	if !ok || sum.Op != syntax.Add && sum.Op != syntax.Subtract {
		return term(ctx, n)
	}
	left, err := sumOfTerms(ctx, sum.Left)
	if err != nil {
		return nil, err
	}
	right, err := term(ctx, sum.Right)
	if sum.Op == syntax.Subtract {
		right = right.Neg()
	}
	return left.Add(ctx, right), err
}

// term reads c, x^k or c*x^k, with any sign.
func term(ctx context.Context, n syntax.Node) (poly.Poly, error) {
	if sign, ok := n.(*syntax.Unary); ok && sign.Op == syntax.Negate {
		f, err := term(ctx, sign.Operand)
		return f.Neg(), err
	}
	coefficient, degree := n, powerOfX(n)
	if degree >= 0 {
		return poly.New(number.One.Frac).Shift(degree), nil
	}
	if product, ok := n.(*syntax.Binary); ok && product.Op == syntax.Multiply && powerOfX(product.Right) >= 0 {
		coefficient, degree = product.Left, powerOfX(product.Right)
	}
	v, err := Evaluator{}.Eval(ctx, coefficient)
	if c, rational := v.(number.Rational); rational && c.IsInt() {
		return poly.New(c.Frac).Shift(max(degree, 0)), nil
	}
	if errors.Is(err, fault.ErrTooLarge) {
		return nil, err
	}
	return nil, fault.At(n.Offset(), invalid("expected a term such as 3*x^2, with a whole coefficient and a degree up to %d", maxPrintedDegree))
}

// powerOfX returns k if n is x^k, and else −1.
func powerOfX(n syntax.Node) int {
	degree := 1
	if power, ok := n.(*syntax.Binary); ok && power.Op == syntax.Power {
		exponent, _ := power.Right.(*syntax.Literal)
		if exponent == nil || !spells(exponent, exponent.Digits) {
			return -1
		}
		n = power.Left
		degree, _ = strconv.Atoi(exponent.Digits) // too long a run gives the greatest int
	}
	if x, ok := n.(*syntax.Call); ok && x.Name == "x" && len(x.Args) == 0 && degree <= maxPrintedDegree {
		return degree
	}
	return -1
}
