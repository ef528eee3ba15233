package eval

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// root evaluates root(f) and root(f, k).
func (e Evaluator) root(ctx context.Context, n *syntax.Call) (number.Value, error) {
	if len(n.Args) < 1 || len(n.Args) > 2 {
		return nil, invalid("root takes a polynomial in x and, if it has several real roots, which one: root(x^2-2, 2)")
	}
	f, err := e.polynomial(ctx, n.Args[0], "x")
	if err != nil {
		return nil, err
	}
	k := 0
	if len(n.Args) == 2 {
		v, err := e.Eval(ctx, n.Args[1])
		if err != nil {
			return nil, err
		}
		r, ok := v.(number.Rational)
		if !ok || !r.IsInt() || r.Sign() == 0 || r.Height() > 30 {
			return nil, fault.At(n.Args[1].Offset(), invalid("roots count from 1 for the least, or from -1 for the greatest"))
		}
		k = int(r.Num.Int64())
	}
	return number.Root(ctx, f, k)
}

// A polynomialReader reads a tree as a polynomial with rational coefficients. A part
// without the variable is a number like any other, so it may be sqrt(2)*sqrt(8).
type polynomialReader struct {
	Evaluator
	variable string
	varies   map[syntax.Node]bool
}

// polynomial reads n as a polynomial in the variable.
func (e Evaluator) polynomial(ctx context.Context, n syntax.Node, variable string) (poly.Poly, error) {
	return polynomialReader{e, variable, syntax.Varying(n)}.read(ctx, n)
}

func (r polynomialReader) read(ctx context.Context, n syntax.Node) (f poly.Poly, err error) {
	unary, _ := n.(*syntax.Unary)
	binary, _ := n.(*syntax.Binary)
	call, _ := n.(*syntax.Call)
	switch {
	case call != nil && call.Name == r.variable && syntax.IsVariable(call):
		f = poly.New(number.Zero.Frac, number.One.Frac)
	case call != nil && syntax.IsVariable(call):
		err = invalid("the variable of this polynomial is %s, not %s", r.variable, call.Name)
	case !r.varies[n]:
		f, err = r.coefficient(ctx, n)
	case unary != nil && unary.Op == syntax.Negate:
		f, err = r.read(ctx, unary.Operand)
		f = f.Neg()
	case binary != nil && binary.Op != syntax.PlusMinus:
		f, err = r.operation(ctx, binary)
	default:
		err = invalid("expected a polynomial in %s with rational coefficients", r.variable)
	}
	if err == nil && !number.PolynomialFits(f) {
		err = number.ErrPolynomialSize
	}
	return f, fault.At(n.Offset(), err)
}

func (r polynomialReader) coefficient(ctx context.Context, n syntax.Node) (poly.Poly, error) {
	v, err := r.Eval(ctx, n)
	if err != nil {
		return nil, err
	}
	switch v := v.(type) {
	case number.Rational:
		return poly.New(v.Frac), nil
	case number.Interval:
		return nil, invalid("a polynomial needs exact coefficients, and this one is inexact: write it as a fraction, or try each end of it")
	}
	return nil, invalid("expected a polynomial in %s with rational coefficients", r.variable)
}

func (r polynomialReader) operation(ctx context.Context, n *syntax.Binary) (poly.Poly, error) {
	f, err := r.read(ctx, n.Left)
	if err != nil {
		return nil, err
	}
	g, err := r.read(ctx, n.Right)
	if err != nil {
		return nil, err
	}
	switch n.Op {
	case syntax.Add:
		return f.Add(ctx, g), nil
	case syntax.Subtract:
		return f.Sub(ctx, g), nil
	case syntax.Multiply:
		return f.Mul(ctx, g), nil
	case syntax.Divide:
		if g.Degree() != 0 {
			return nil, invalid("a polynomial can be divided only by a number other than zero")
		}
		return f.Scale(ctx, g[0].Inv()), nil
	}
	return polynomialPower(ctx, f, g)
}

func polynomialPower(ctx context.Context, f, exponent poly.Poly) (poly.Poly, error) {
	k := exponent.At(0)
	switch {
	case exponent.Degree() > 0 || !k.IsInt() || k.Sign() < 0:
		return nil, invalid("an exponent in a polynomial must be a whole number")
	case k.Num.BitLen() > 13:
		return nil, number.ErrPolynomialSize
	}
	power := poly.New(number.One.Frac)
	for range k.Num.Int64() {
		power = power.Mul(ctx, f)
		if !number.PolynomialFits(power) {
			return nil, number.ErrPolynomialSize
		}
	}
	return power, nil
}
