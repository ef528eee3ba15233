package eval

import (
	"cmp"
	"context"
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
}

// A monomial holds the exponents of x and y.
type monomial [2]int

func (m monomial) degree() int { return m[0] + m[1] }

// A bivariate is a polynomial in x and y. It holds no zero.
type bivariate map[monomial]arith.Frac

// ParseEquation reads an equation. Where it names fewer than two unknowns, y or x is
// added. An error is a *fault.Located.
func ParseEquation(ctx context.Context, text string) (Equation, error) {
	equation, err := syntax.ParseEquation(text)
	if err != nil {
		return Equation{}, err
	}
	q := Equation{Unknowns: twoUnknowns(equation.Unknowns)}
	f, err := readBivariate(ctx, equation.Difference, q.Unknowns[0])
	if err != nil {
		return Equation{}, err
	}
	if f.degree() > 2 {
		return Equation{}, fault.At(0, invalid("the equation has degree %d, and only those of degree up to 2 can be solved", f.degree()))
	}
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

func (f bivariate) at(m monomial) arith.Frac {
	c, ok := f[m]
	if !ok {
		return number.Zero.Frac
	}
	return c
}

func (f bivariate) degree() (degree int) {
	for m := range f {
		degree = max(degree, m.degree())
	}
	return degree
}

// addTerm adds c·m to f.
func (f bivariate) addTerm(ctx context.Context, m monomial, c arith.Frac) {
	f[m] = f.at(m).Add(ctx, c)
	if f[m].Sign() == 0 {
		delete(f, m)
	}
}

func constantBivariate(ctx context.Context, c arith.Frac) bivariate {
	f := bivariate{}
	f.addTerm(ctx, monomial{}, c)
	return f
}

func (f bivariate) checkSize() error {
	for _, c := range f {
		if c.Height() > MaxEquationBits {
			return errEquationSize
		}
	}
	return nil
}

func (f bivariate) mul(ctx context.Context, g bivariate) (bivariate, error) {
	if f.degree()+g.degree() > maxEquationDegree {
		return nil, invalid("this part has a degree above %d, and only equations of degree up to 2 can be solved", maxEquationDegree)
	}
	product := bivariate{}
	for m, a := range f {
		work.Check(ctx)
		for n, b := range g {
			product.addTerm(ctx, monomial{m[0] + n[0], m[1] + n[1]}, a.Mul(ctx, b))
		}
	}
	return product, product.checkSize()
}

func (f bivariate) inverse(ctx context.Context) (bivariate, error) {
	switch {
	case f.degree() > 0:
		return nil, invalid("an unknown cannot stand in a denominator: multiply both sides by it, and drop the solutions that make it zero")
	case len(f) == 0:
		return nil, invalid("division by zero")
	}
	return constantBivariate(ctx, f.at(monomial{}).Inv()), nil
}

func (f bivariate) pow(ctx context.Context, exponent bivariate) (power bivariate, err error) {
	k := exponent.at(monomial{})
	switch {
	case exponent.degree() > 0:
		return nil, invalid("an unknown cannot stand in an exponent")
	case !k.IsInt():
		return nil, invalid("an exponent in an equation must be a whole number")
	case k.Sign() < 0:
		f, err = f.inverse(ctx)
	}
	bits := arith.Abs(k.Num)
	power = constantBivariate(ctx, number.One.Frac)
	for i := bits.BitLen() - 1; i >= 0 && err == nil; i-- {
		power, err = power.mul(ctx, power)
		if err == nil && bits.Bit(i) == 1 {
			power, err = power.mul(ctx, f)
		}
	}
	return power, err
}

// readBivariate multiplies out a side of an equation, whose first unknown is named x.
func readBivariate(ctx context.Context, n syntax.Node, x string) (f bivariate, err error) {
	work.Check(ctx)
	switch n := n.(type) {
	case *syntax.Unknown:
		f = bivariate{{0, 1}: number.One.Frac}
		if n.Name == x {
			f = bivariate{{1, 0}: number.One.Frac}
		}
	case *syntax.Literal:
		f, err = literalBivariate(ctx, n)
	case *syntax.Unary:
		f, err = readBivariate(ctx, n.Operand, x)
		for m, c := range f {
			f[m] = c.Neg()
		}
	case *syntax.Binary:
		f, err = binaryBivariate(ctx, n, x)
	}
	if err == nil {
		err = f.checkSize()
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

func binaryBivariate(ctx context.Context, n *syntax.Binary, x string) (bivariate, error) {
	f, err := readBivariate(ctx, n.Left, x)
	if err != nil {
		return nil, err
	}
	g, err := readBivariate(ctx, n.Right, x)
	if err != nil {
		return nil, err
	}
	switch n.Op {
	case syntax.Multiply:
		return f.mul(ctx, g)
	case syntax.Power:
		return f.pow(ctx, g)
	case syntax.Divide:
		g, err = g.inverse(ctx)
		if err != nil {
			return nil, err
		}
		return f.mul(ctx, g)
	}
	for m, c := range g {
		if n.Op == syntax.Subtract {
			c = c.Neg()
		}
		f.addTerm(ctx, m, c)
	}
	return f, nil
}
