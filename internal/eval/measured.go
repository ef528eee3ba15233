package eval

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// Measured reads a rational as it was printed, with the unit of its last good place.
// That is 0 for a fraction or a repeating decimal, which are exact. A radius of r about
// the digits counts as a unit of 2r.
func Measured(ctx context.Context, text string) (value, unit arith.Frac, err error) {
	tree, err := function.Parse(text)
	if err != nil {
		return value, unit, err
	}
	if b, ok := tree.(*syntax.Binary); ok && b.Op == syntax.PlusMinus {
		value, err = rationalIn(ctx, b.Left)
		if err != nil {
			return value, unit, err
		}
		radius, err := rationalIn(ctx, b.Right)
		if err != nil {
			return value, unit, err
		}
		return value, radius.Add(ctx, radius).Abs(), nil
	}
	lit := printedDigits(tree)
	if lit != nil {
		lit.Inexact = false
	}
	value, err = rationalIn(ctx, tree)
	if err != nil || lit == nil || lit.Repeat != "" {
		return value, number.Zero.Frac, err
	}
	// The tree is a multiple of lit, so with one unit there it gives one unit.
	radius := lit.Radius
	lit.Digits = "1"
	if radius != nil {
		*lit = *radius
	}
	unit, err = rationalIn(ctx, tree)
	if err != nil {
		return value, unit, err
	}
	if radius != nil {
		unit = unit.Add(ctx, unit)
	}
	return value, unit.Abs(), nil
}

func rationalIn(ctx context.Context, tree syntax.Node) (arith.Frac, error) {
	v, err := Evaluator{}.Eval(ctx, tree)
	r, rational := v.(number.Rational)
	if _, path := tree.(*syntax.Path); err == nil && (!rational || path) {
		err = fault.At(0, invalid("expected a number in digits, such as 0.942857"))
	}
	return r.Frac, err
}

// printedDigits returns the literal of which n is a multiple by a sign, a percent or a
// power of ten, perhaps inside the name of its type. For any other tree it returns nil.
func printedDigits(n syntax.Node) *syntax.Literal {
	switch n := n.(type) {
	case *syntax.Literal:
		return n
	case *syntax.Unary:
		return printedDigits(n.Operand)
	case *syntax.Binary:
		if n.Op == syntax.Multiply && isPowerOfTen(n.Right) || n.Op == syntax.Divide && spells(n.Right, "1") {
			return printedDigits(n.Left)
		}
	case *syntax.Call:
		if function.IsDecimalType(n.Name) && len(n.Args) == 1 {
			return printedDigits(n.Args[0])
		}
	}
	return nil
}

func isPowerOfTen(n syntax.Node) bool {
	power, ok := n.(*syntax.Binary)
	return ok && power.Op == syntax.Power && spells(power.Left, "10")
}

// spells reports whether n is the whole number with these decimal digits.
func spells(n syntax.Node, digits string) bool {
	lit, ok := n.(*syntax.Literal)
	return ok && lit.Base == 10 && lit.Digits == digits && lit.Places == 0 && lit.Exp == 0
}
