package number

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on a polynomial in an expression.
const (
	MaxDegree          = 100
	MaxCoefficientBits = 1 << 12
)

var errPolynomialSize = fault.New(fault.ErrTooLarge,
	"a polynomial may have degree %d and coefficients of %d bits at most", MaxDegree, MaxCoefficientBits)

func fits(f poly.Poly) bool { return f.Degree() <= MaxDegree && f.Height() <= MaxCoefficientBits }

// A polynomialReader reads a tree as a polynomial with rational coefficients. A part
// without the variable is a number like any other, so it may be sqrt(2)*sqrt(8).
type polynomialReader struct {
	Evaluator
	variable string
	varies   varying
}

// polynomial reads n as a polynomial in the variable.
func (e Evaluator) polynomial(ctx context.Context, n syntax.Node, variable string) (poly.Poly, error) {
	r := polynomialReader{e, variable, varying{}}
	r.varies.mark(n)
	return r.read(ctx, n)
}

// A varying is the set of the nodes that hold a variable.
type varying map[syntax.Node]bool

// mark records which nodes of n hold a variable, and reports whether n does.
func (v varying) mark(n syntax.Node) bool {
	var parts []syntax.Node
	switch n := n.(type) {
	case *syntax.Unary:
		parts = []syntax.Node{n.Operand}
	case *syntax.Binary:
		parts = []syntax.Node{n.Left, n.Right}
	case *syntax.Call:
		v[n] = syntax.IsVariable(n)
		if n.Name != "root" && n.Name != "gcf" { // these have variables of their own
			parts = n.Args
		}
	}
	for _, part := range parts {
		if v.mark(part) {
			v[n] = true
		}
	}
	return v[n]
}

func (r polynomialReader) read(ctx context.Context, n syntax.Node) (f poly.Poly, err error) {
	unary, _ := n.(*syntax.Unary)
	binary, _ := n.(*syntax.Binary)
	call, _ := n.(*syntax.Call)
	switch {
	case call != nil && call.Name == r.variable && syntax.IsVariable(call):
		f = poly.New(zero.Frac, one.Frac)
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
	if err == nil && !fits(f) {
		err = errPolynomialSize
	}
	return f, fault.At(n.Offset(), err)
}

func (r polynomialReader) coefficient(ctx context.Context, n syntax.Node) (poly.Poly, error) {
	v, err := r.Eval(ctx, n)
	if err != nil {
		return nil, err
	}
	switch v := v.(type) {
	case Rational:
		return poly.New(v.Frac), nil
	case Interval:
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
		return nil, errPolynomialSize
	}
	power := poly.New(one.Frac)
	for range k.Num.Int64() {
		power = power.Mul(ctx, f)
		if !fits(power) {
			return nil, errPolynomialSize
		}
	}
	return power, nil
}
