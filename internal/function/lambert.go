package function

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
)

// LambertW is the w with w·eʷ = x. A second argument chooses the branch, 0 or −1.
const LambertW Name = "lambertw"

func lambertFunctions() []*Entry {
	return []*Entry{
		{Name: LambertW,
			unary:  unary{domain: principalDomain, exact: exactPrincipal, enclosure: principalEnclosure, series: byFormula("lambertw(x, 0)")},
			binary: binary{domain: branchDomain, exact: exactOnBranch, enclosure: lowerEnclosure, series: lambertSeries}},
		{Name: "productlog", aliases: "lambert_w",
			unary:  unary{exact: LambertW.Of, series: byFormula("lambertw(x, 0)")},
			binary: binary{exact: productLog, series: byFormula("lambertw(y, x)")}},
	}
}

// productLog takes the branch first, as Mathematica and Sage do.
func productLog(ctx context.Context, a pair) (number.Value, error) {
	return LambertW.OfTwo(ctx, a.second, a.first)
}

func exactPrincipal(ctx context.Context, x number.Value) (number.Value, error) {
	if number.Is(x, number.Zero) {
		return number.Zero, nil
	}
	return recogniseW(ctx, x, special.Principal), nil
}

// exactOnBranch hands the principal branch to the function of one argument.
func exactOnBranch(ctx context.Context, a pair) (number.Value, error) {
	if number.Is(a.second, number.Zero) {
		return LambertW.Of(ctx, a.first)
	}
	return recogniseW(ctx, a.first, special.Lower), nil
}

func principalEnclosure(_ context.Context, x number.Value) number.Enclosure {
	return lambertEnclosure(x, special.Principal)
}

func lowerEnclosure(_ context.Context, a pair) number.Enclosure {
	return lambertEnclosure(a.first, special.Lower)
}

func lambertEnclosure(x number.Value, branch special.Branch) number.Enclosure {
	eval := func(c ball.Calc) ball.Ball { return special.LambertW(c, x.Enclose(c), branch) }
	return number.Enclosure{Eval: eval, Weight: ball.Effort{Steps: 2, Space: 20}}
}

func branchDomain(ctx context.Context, a pair) error {
	x, branch := a.first, a.second
	switch {
	case number.Is(branch, number.Zero):
		return nil // exactOnBranch checks x
	case !number.Is(branch, number.Small(-1, 1)):
		return invalid("only the branches 0 and -1 of Lambert's W are real, and the branch comes second: write lambertw(x) or lambertw(x, -1)")
	}
	sign, err := number.SignFor(ctx, x, "whether the argument of lambertw(x, -1) is negative")
	switch {
	case err != nil:
		return err
	case sign >= 0:
		return invalid("lambertw(x, -1) needs a negative x, from -1/e on")
	}
	return principalDomain(ctx, x)
}

// principalDomain returns an error unless x ≥ −1/e.
func principalDomain(ctx context.Context, x number.Value) error {
	if provenAbove(ctx, x, 0) {
		return nil
	}
	const question = "whether the argument of lambertw is at least -1/e"
	lo, hi, hasEnds := number.Ends(x)
	least, greatest := x, x
	if hasEnds {
		least, greatest = number.Rational{Frac: lo}, number.Rational{Frac: hi}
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
		return number.RanOut(question)
	}
	return invalid("lambertw needs a number from -1/e = -0.36787944117… on: below that it is not real")
}

// sideOfBranchPoint returns the sign of x + 1/e, for an exact x.
func sideOfBranchPoint(ctx context.Context, x number.Value, question string) (int, error) {
	distance, err := Exp.Of(ctx, number.Small(-1, 1))
	if err != nil {
		return 0, err
	}
	distance, err = number.Add(ctx, x, distance)
	if err != nil {
		return 0, err
	}
	return number.SignFor(ctx, distance, question)
}

// recogniseW returns W(x) if x has the form t·eᵗ for a t on the branch, and else nil. An
// enclosure proposes t, as a short fraction times a part of x, and the forms must then agree.
func recogniseW(ctx context.Context, x number.Value, branch special.Branch) number.Value {
	const prec, shortBits, depth = 192, 32, 3
	if !number.IsFormula(x) {
		return nil
	}
	c := ball.Calc{Ctx: ctx, Prec: prec}
	w := special.LambertW(c, x.Enclose(c), branch)
	for _, unit := range append(exponentsIn(x, depth), number.One) {
		lo, hi, ok := c.Div(w, unit.Enclose(c)).Bounds(ctx, prec)
		if !ok {
			continue
		}
		multiple := expand.Simplest(ctx, lo, hi)
		if multiple.Sign() == 0 || multiple.Height() > shortBits {
			continue
		}
		t, err := number.Mul(ctx, unit, number.Rational{Frac: multiple})
		if err != nil || !timesItsExponentialIs(ctx, t, x) {
			continue
		}
		side, err := number.Cmp(ctx, t, number.Small(-1, 1))
		if err == nil && side != -int(branch) {
			return t
		}
	}
	return nil
}

// exponentsIn lists the arguments of exp, and the logarithms, in the top levels of v.
func exponentsIn(v number.Value, depth int) (found []number.Value) {
	x, formula := v.(*number.Real)
	if !formula || depth == 0 {
		return nil
	}
	exponent, isExp := number.ArgumentOf(x, Exp)
	if isExp {
		return []number.Value{exponent}
	}
	_, isLog := number.ArgumentOf(x, Log)
	if isLog {
		return []number.Value{x}
	}
	for _, arg := range x.Args() {
		found = append(found, exponentsIn(arg, depth-1)...)
	}
	return found
}

// timesItsExponentialIs reports whether t·eᵗ has the form of x, or t/e⁻ᵗ has.
func timesItsExponentialIs(ctx context.Context, t, x number.Value) bool {
	agrees := func(exponent number.Function, op number.Operation) bool {
		z, err := exponent(ctx, t)
		z, err = number.Then(ctx, z, err, Exp.Of)
		if err != nil {
			return false
		}
		z, err = op(ctx, t, z)
		return err == nil && number.SameFormula(z, x)
	}
	return agrees(itself, number.Mul) || agrees(number.Neg, number.Div)
}

// lambertCoefficients is that of Lambert's W at 0, whose coefficients are (−k)ᵏ⁻¹/k!.
func lambertCoefficients(ctx context.Context, a []arith.Frac) arith.Frac {
	k := int64(len(a))
	if k == 0 {
		return number.Zero.Frac
	}
	return arith.NewFrac(ctx, arith.Pow(ctx, big.NewInt(-k), int(k-1)), new(big.Int).MulRange(1, k))
}

// lambertSeries is the rule of W on a constant branch.
func lambertSeries(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	branch, whole := r.WholeConstant(args[1])
	if !whole {
		return nil, invalid("the branch of %s must be 0 or -1", f)
	}
	a, u, err := r.SplitConstant(args[0])
	if err != nil {
		return nil, err
	}
	w, err := f.OfTwo(r.Ctx, a, branch)
	switch {
	case err != nil:
		return nil, err
	case number.Is(w, number.Zero):
		return r.Compose(lambertCoefficients, u), nil
	case number.Is(w, number.Small(-1, 1)):
		return nil, invalid("%s has a branch point at x = 0, where its argument is -1/e", f)
	}
	return solveLambert(r, args[0], w)
}

// solveLambert returns the y with y·eʸ = g whose constant term is w ≠ −1. If y is right
// below tᵏ, a step of Newton's method starts at tᵏ, and leaves it right below t²ᵏ.
func solveLambert(r Expander, g laurent.Sum, w number.Value) (laurent.Sum, error) {
	y := r.Monomial(w, 0)
	known := min(g.Known(), r.Length)
	for k := 1; k < known; k *= 2 {
		step, err := r.Substitute("(y - x*exp(-y))/(1 + y)", r.Below(g, 2*k), y)
		if err != nil {
			return nil, err
		}
		y = r.Below(r.Sub(y, r.From(step, k)), 2*k)
		if y.Known() < 2*k {
			break
		}
		y = r.Map(y, series.Series.Terms)
	}
	return r.Below(y, known), nil
}
