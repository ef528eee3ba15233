package number

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/expand"
)

func principalW(ctx context.Context, x Value) (Value, error) { return lambertW(ctx, x, zero) }

// productLog takes the branch first, as Mathematica and Sage do.
func productLog(ctx context.Context, k, x Value) (Value, error) { return lambertW(ctx, x, k) }

// lambertW returns the w with w·eʷ = x on the branch k.
func lambertW(ctx context.Context, x, k Value) (Value, error) {
	branch := special.Principal
	args := []Value{x}
	switch {
	case is(k, Small(-1, 1)):
		branch = special.Lower
		args = append(args, k)
	case !is(k, zero):
		return nil, invalid("only the branches 0 and -1 of Lambert's W are real, and the branch comes second: write lambertw(x) or lambertw(x, -1)")
	case is(x, zero):
		return zero, nil
	}
	w := seenW(ctx, x, branch)
	if w != nil {
		return w, nil
	}
	err := lambertDomain(ctx, x, branch)
	if err != nil {
		return nil, err
	}
	eval := func(c ball.Calc) ball.Ball { return special.LambertW(c, x.Enclose(c), branch) }
	return functionNamed(string(nameLambert)).call(eval, args...).finish(ctx)
}

func lambertDomain(ctx context.Context, x Value, branch special.Branch) error {
	if branch == special.Lower {
		sign, err := signOf(ctx, x, "whether the argument of lambertw(x, -1) is negative")
		if err != nil {
			return err
		}
		if sign >= 0 {
			return invalid("lambertw(x, -1) needs a negative x, from -1/e on")
		}
	}
	if seenAbove(ctx, x, 0) {
		return nil
	}
	const question = "whether the argument of lambertw is at least -1/e"
	lo, hi, hasEnds := Ends(x)
	least, greatest := x, x
	if hasEnds {
		least, greatest = Rational{lo}, Rational{hi}
	}
	side, err := sideOfBranchPoint(ctx, least, question)
	if err != nil || side >= 0 {
		return err
	}
	side, err = sideOfBranchPoint(ctx, greatest, question)
	if err != nil {
		return err
	}
	if side >= 0 {
		return RanOut(question)
	}
	return invalid("lambertw needs a number from -1/e = -0.36787944117… on: below that it is not real")
}

// sideOfBranchPoint returns the sign of x + 1/e, for an exact x.
func sideOfBranchPoint(ctx context.Context, x Value, question string) (int, error) {
	distance, err := NameExp.Of(ctx, Small(-1, 1))
	if err != nil {
		return 0, err
	}
	distance, err = Add(ctx, x, distance)
	if err != nil {
		return 0, err
	}
	return signOf(ctx, distance, question)
}

// seenW returns W(x) if x is seen to be t·eᵗ for a t on the branch, and else nil. An
// enclosure proposes t, as a short fraction times a part of x, and the forms must then agree.
func seenW(ctx context.Context, x Value, branch special.Branch) Value {
	const prec, shortBits, depth = 192, 32, 3
	if !isFormula(x) {
		return nil
	}
	c := ball.Calc{Ctx: ctx, Prec: prec}
	w := special.LambertW(c, x.Enclose(c), branch)
	for _, unit := range append(exponentsIn(x, depth), one) {
		lo, hi, ok := c.Div(w, unit.Enclose(c)).Bounds(ctx, prec)
		if !ok {
			continue
		}
		multiple := expand.Simplest(ctx, lo, hi)
		if multiple.Sign() == 0 || multiple.Height() > shortBits {
			continue
		}
		t, err := Mul(ctx, unit, Rational{multiple})
		if err != nil || !timesItsExponentialIs(ctx, t, x) {
			continue
		}
		side, err := Cmp(ctx, t, Small(-1, 1))
		if err == nil && side != -int(branch) {
			return t
		}
	}
	return nil
}

// exponentsIn lists the arguments of exp, and the logarithms, in the top levels of v.
func exponentsIn(v Value, depth int) (found []Value) {
	x, formula := v.(*Real)
	if !formula || depth == 0 {
		return nil
	}
	exponent, isExp := argumentOf(x, NameExp)
	if isExp {
		return []Value{exponent}
	}
	_, isLog := argumentOf(x, NameLog)
	if isLog {
		return []Value{x}
	}
	for _, arg := range x.args {
		found = append(found, exponentsIn(arg, depth-1)...)
	}
	return found
}

// timesItsExponentialIs reports whether t·eᵗ has the form of x, or t/e⁻ᵗ has.
func timesItsExponentialIs(ctx context.Context, t, x Value) bool {
	agrees := func(exponent Function, op Operation) bool {
		z, err := exponent(ctx, t)
		z, err = then(ctx, z, err, NameExp.Of)
		if err != nil {
			return false
		}
		z, err = op(ctx, t, z)
		return err == nil && sameFormula(z, x)
	}
	return agrees(itself, Mul) || agrees(Neg, Div)
}
