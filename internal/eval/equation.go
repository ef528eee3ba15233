package eval

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on each part of an equation, before its terms cancel.
const (
	maxEquationDegree = 16
	maxDivisorDegree  = 4
	MaxEquationBits   = 1 << 14
)

var errEquationSize = fault.New(fault.ErrTooLarge, "a coefficient of an equation may have %d bits at most", MaxEquationBits)

// An Equation has a degree up to 2 in two unknowns.
type Equation struct {
	// Coefficients are those of x², xy, y², x, y and 1, with all terms on the left and
	// the denominators cleared. The first that is not zero is positive.
	Coefficients [6]*big.Int
	// Unknowns are the names of x and y, in alphabetical order.
	Unknowns [2]string
	// Except holds the x and y of each solution that makes a denominator zero, and so is none.
	Except [][2]*big.Int
}

// ParseEquation reads an equation. Where it names fewer than two unknowns, y or x is
// added. An error is a *fault.Located.
func ParseEquation(ctx context.Context, text string) (Equation, error) {
	equation, err := syntax.ParseEquation(text)
	if err != nil {
		return Equation{}, err
	}
	q := Equation{Unknowns: twoUnknowns(equation.Unknowns)}
	r := sideReader{x: q.Unknowns[0]}
	difference, err := r.read(ctx, equation.Difference)
	if err != nil {
		return Equation{}, err
	}
	f := difference.above
	if len(f) == 0 && len(r.divisors) > 0 {
		return Equation{}, fault.At(0, invalid("the two sides are equal wherever no denominator is zero, so there is nothing to solve"))
	}
	for _, g := range r.divisors { // a factor of a divisor is zero at no solution
		for common := f.gcd(ctx, g); common.degree() > 0; common = f.gcd(ctx, g) {
			f = f.over(ctx, common)
		}
	}
	if f.degree() > 2 {
		return Equation{}, fault.At(0, invalid("the equation has degree %d, and only those of degree up to 2 can be solved", f.degree()))
	}
	for _, g := range r.divisors {
		zeros, err := f.commonZeros(ctx, g)
		if err != nil {
			return Equation{}, fault.At(0, err)
		}
		q.Except = append(q.Except, zeros...)
	}
	order := func(p, q [2]*big.Int) int { return cmp.Or(p[0].Cmp(q[0]), p[1].Cmp(q[1])) }
	slices.SortFunc(q.Except, order)
	q.Except = slices.CompactFunc(q.Except, func(p, q [2]*big.Int) bool { return order(p, q) == 0 })
	var terms []arith.Frac
	for _, m := range []monomial{{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}} {
		terms = append(terms, f.at(m))
	}
	scale := arith.One
	for _, term := range terms {
		scale = arith.Mul(ctx, scale, arith.Div(ctx, term.Den, arith.GCD(ctx, scale, term.Den)))
	}
	first := slices.IndexFunc(terms, func(term arith.Frac) bool { return term.Sign() != 0 })
	if first >= 0 && terms[first].Sign() < 0 {
		scale = arith.Neg(scale)
	}
	for i, term := range terms {
		q.Coefficients[i] = term.Mul(ctx, arith.Whole(scale)).Num
	}
	return q, nil
}

// twoUnknowns fills up the names and sorts them: by letter, then by subscript.
func twoUnknowns(names []string) [2]string {
	for _, spare := range []string{"x", "y"} {
		taken := slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, spare) })
		if len(names) < 2 && !taken {
			names = append(names, spare)
		}
	}
	slices.SortFunc(names, func(a, b string) int {
		letter := func(name string) string { return strings.ToLower(strings.TrimRight(name, "_0123456789")) }
		a = strings.Replace(a, "_", "", 1)
		b = strings.Replace(b, "_", "", 1)
		return cmp.Or(cmp.Compare(letter(a), letter(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	return [2]string(names)
}

// A quotient is the value of a part of an equation. A constant denominator is 1.
type quotient struct{ above, below bivariate }

func wholeQuotient(f bivariate) quotient { return quotient{f, bivariate{{}: number.One.Frac}} }

func (f quotient) neg(ctx context.Context) quotient {
	return quotient{bivariate{}.minus(ctx, f.above), f.below}
}

func (f quotient) mul(ctx context.Context, g quotient) (quotient, error) {
	above, errAbove := f.above.mul(ctx, g.above)
	below, errBelow := f.below.mul(ctx, g.below)
	return quotient{above, below}, cmp.Or(errAbove, errBelow)
}

func (f quotient) sub(ctx context.Context, g quotient) (quotient, error) {
	if maps.EqualFunc(f.below, g.below, arith.Frac.Equal) {
		return quotient{f.above.minus(ctx, g.above), f.below}, nil
	}
	left, errLeft := f.mul(ctx, quotient{g.below, g.below})
	right, errRight := g.above.mul(ctx, f.below)
	err := cmp.Or(errLeft, errRight)
	if err != nil {
		return quotient{}, err
	}
	return quotient{left.above.minus(ctx, right), left.below}, nil
}

// A sideReader multiplies out the sides of an equation.
type sideReader struct {
	x        string      // the name of the first unknown
	divisors []bivariate // with an unknown; the equation has a meaning where none is zero
}

func (r *sideReader) inverse(ctx context.Context, f quotient) (quotient, error) {
	switch degree := f.above.degree(); {
	case len(f.above) == 0:
		return f, invalid("division by zero")
	case degree == 0:
		return wholeQuotient(f.below.over(ctx, f.above)), nil
	case degree > maxDivisorDegree:
		return f, invalid("a denominator may have a degree of %d at most", maxDivisorDegree)
	}
	r.divisors = append(r.divisors, f.above)
	return quotient{f.below, f.above}, nil
}

func (r *sideReader) pow(ctx context.Context, f, exponent quotient) (power quotient, err error) {
	k := exponent.above.at(monomial{})
	switch {
	case exponent.above.degree()+exponent.below.degree() > 0:
		return f, invalid("an unknown cannot stand in an exponent")
	case !k.IsInt():
		return f, invalid("an exponent in an equation must be a whole number")
	case k.Sign() < 0:
		f, err = r.inverse(ctx, f)
	}
	bits := arith.Abs(k.Num)
	power = wholeQuotient(constantBivariate(ctx, number.One.Frac))
	for i := bits.BitLen() - 1; i >= 0 && err == nil; i-- {
		power, err = power.mul(ctx, power)
		if err == nil && bits.Bit(i) == 1 {
			power, err = power.mul(ctx, f)
		}
	}
	return power, err
}

func (r *sideReader) read(ctx context.Context, n syntax.Node) (f quotient, err error) {
	work.Check(ctx)
	switch n := n.(type) {
	case *syntax.Unknown:
		f = wholeQuotient(bivariate{{0, 1}: number.One.Frac})
		if n.Name == r.x {
			f = wholeQuotient(bivariate{{1, 0}: number.One.Frac})
		}
	case *syntax.Literal:
		var constant bivariate
		constant, err = literalBivariate(ctx, n)
		f = wholeQuotient(constant)
	case *syntax.Unary:
		f, err = r.read(ctx, n.Operand)
		f = f.neg(ctx)
	case *syntax.Binary:
		f, err = r.binary(ctx, n)
	}
	if err == nil {
		err = f.above.checkSize()
	}
	return f, fault.At(n.Offset(), err)
}

func literalBivariate(ctx context.Context, n *syntax.Literal) (bivariate, error) {
	if len(n.Digits) > MaxEquationBits || max(n.Exp, -n.Exp) > MaxEquationBits {
		return nil, errEquationSize
	}
	twos, fives := lastPlace(n)
	return constantBivariate(ctx, arith.Scaled(ctx, mantissa(ctx, n), twos, fives)), nil
}

func (r *sideReader) binary(ctx context.Context, n *syntax.Binary) (quotient, error) {
	f, err := r.read(ctx, n.Left)
	if err != nil {
		return f, err
	}
	g, err := r.read(ctx, n.Right)
	if err != nil {
		return g, err
	}
	switch n.Op {
	case syntax.Multiply:
		return f.mul(ctx, g)
	case syntax.Power:
		return r.pow(ctx, f, g)
	case syntax.Divide:
		g, err = r.inverse(ctx, g)
		if err != nil {
			return g, err
		}
		return f.mul(ctx, g)
	case syntax.Subtract:
		return f.sub(ctx, g)
	}
	return f.sub(ctx, g.neg(ctx))
}
