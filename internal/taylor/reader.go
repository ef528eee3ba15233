package taylor

import (
	"errors"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// A reader reads a tree as a series.
type reader struct {
	laurent.Calc
	bound     map[string]laurent.Sum // the series for each variable
	varies    map[syntax.Node]bool
	holdSteps bool // as in an approach
}

func (r reader) read(n syntax.Node) (f laurent.Sum, err error) {
	unary, _ := n.(*syntax.Unary)
	binary, _ := n.(*syntax.Binary)
	call, _ := n.(*syntax.Call)
	switch {
	case !r.varies[n]:
		f, err = r.Constant(eval.Evaluator{}.Eval(r.Ctx, n))
	case unary != nil:
		f, err = r.multiple(unary)
	case binary != nil:
		f, err = r.operation(binary)
	case !syntax.IsVariable(call):
		f, err = r.application(call)
	default:
		f = r.bound[call.Name]
	}
	return f, fault.At(n.Offset(), err)
}

// multiple reads an operator with one operand, each of which multiplies by a constant.
func (r reader) multiple(n *syntax.Unary) (laurent.Sum, error) {
	f, err := r.read(n.Operand)
	if err != nil {
		return nil, err
	}
	return r.Times(laurent.Must(eval.UnaryOperators[n.Op](r.Ctx, number.One)), f), nil
}

func (r reader) operation(n *syntax.Binary) (laurent.Sum, error) {
	f, err := r.read(n.Left)
	if err != nil {
		return nil, err
	}
	g, err := r.read(n.Right)
	if err != nil {
		return nil, err
	}
	switch n.Op {
	case syntax.Add:
		return r.Add(f, g), nil
	case syntax.Subtract:
		return r.Sub(f, g), nil
	case syntax.Multiply:
		return r.Mul(f, g), nil
	case syntax.Divide:
		return r.Div(f, g)
	case syntax.Power:
		return r.power(f, g)
	}
	return nil, laurent.ErrInexact
}

func (r reader) power(f, g laurent.Sum) (laurent.Sum, error) {
	if g.IsConstant() {
		exponent, rational := r.At(g, 0).(number.Rational)
		if rational {
			return r.Pow(f, exponent.Frac)
		}
	}
	lead, err := r.Leading(f, series.Exact)
	switch {
	case err != nil:
		return nil, err
	case lead.Sign == 0 || lead.Power != 0:
		return nil, invalid("this power has a branch point at x = 0, where its base is zero or infinite")
	case lead.Sign < 0:
		return nil, laurent.ErrNotReal
	}
	log, err := r.apply(function.Log.Entry(), f)
	if err != nil {
		return nil, err
	}
	return r.apply(function.Exp.Entry(), r.Mul(g, log))
}

func (r reader) application(n *syntax.Call) (laurent.Sum, error) {
	args := make([]laurent.Sum, len(n.Args))
	for i, arg := range n.Args {
		var err error
		args[i], err = r.read(arg)
		if err != nil {
			return nil, err
		}
	}
	if n.Name == "o" && len(args) == 1 { // as other programs end a series
		return laurent.FromRational(series.Remainder(args[0].Low())), nil
	}
	f, err := eval.Evaluator{}.Callee(r.Ctx, n)
	if err != nil {
		return nil, err
	}
	return r.apply(f, args...)
}

// substitute returns the series of a formula in x and y, which stand for the arguments.
func (r reader) substitute(formula string, args ...laurent.Sum) (laurent.Sum, error) {
	tree, err := function.Parse(formula)
	if err != nil {
		return nil, err
	}
	r.bound = map[string]laurent.Sum{"x": args[0], "y": args[len(args)-1]}
	r.varies = syntax.Varying(tree)
	z, err := r.read(tree)
	at, located := errors.AsType[*fault.Located](err)
	if located {
		return nil, at.Err // the place is in the formula, which the user did not write
	}
	return z, err
}

// apply returns the series of f at args.
func (r reader) apply(f *function.Entry, args ...laurent.Sum) (laurent.Sum, error) {
	return function.Expander{Calc: r.Calc, HoldSteps: r.holdSteps, Substitute: r.substitute}.Apply(f, args...)
}
