package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/syntax"
)

// Measured reads a rational as it was printed, with the unit of its last place.
// That is 0 for a fraction or a repeating decimal, which are exact.
func Measured(ctx context.Context, text string) (value, unit arith.Frac, err error) {
	tree, err := syntax.Parse(text)
	if err != nil {
		return value, unit, err
	}
	scale, n := one.Frac, tree
	for call, ok := n.(*syntax.Call); ok && len(call.Args) == 1 && prefixes[call.Name] != nil; call, ok = n.(*syntax.Call) {
		factor, _ := prefixes[call.Name](ctx, one) // a sign or a percent cannot fail
		scale, n = scale.Mul(ctx, factor.(Rational).Frac), call.Args[0]
	}
	lit, digits := n.(*syntax.Literal)
	if digits {
		lit.Inexact = false
	}
	v, err := Evaluator{}.Eval(ctx, tree)
	r, rational := v.(Rational)
	switch {
	case err != nil:
		return value, unit, err
	case !rational:
		return value, unit, fault.At(0, invalid("expected a number in digits, such as 0.942857"))
	case !digits || lit.Repeat != "":
		return r.Frac, zero.Frac, nil
	}
	twos, fives := lastPlace(lit)
	return r.Frac, arith.Scaled(ctx, arith.One, twos, fives).Mul(ctx, scale.Abs()), nil
}
