// Package eval turns the tree of an expression into a value.
package eval

import (
	"context"

	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// UnaryOperators holds what each operator with one operand does.
var UnaryOperators = map[syntax.Operator]number.Function{
	syntax.Negate: number.Neg,
	syntax.Percent: func(ctx context.Context, x number.Value) (number.Value, error) {
		return number.Mul(ctx, x, number.Small(1, 100))
	},
}

var binaryOperators = map[syntax.Operator]number.Operation{
	syntax.Add: number.Add, syntax.Subtract: number.Sub, syntax.Multiply: number.Mul, syntax.Divide: number.Div, syntax.Power: number.Pow, syntax.PlusMinus: number.PlusMinus,
}

// An Evaluator turns an expression tree into a value. Its options hold in every
// part of the tree.
type Evaluator struct {
	// Inexact takes each decimal with a point, and each finite continued
	// fraction, as if an ellipsis followed it.
	Inexact bool
	// Whole takes a list of terms with no brackets as a finite continued fraction.
	Whole bool
	// Kind is that of a continued fraction with no name before its brackets.
	Kind kinds.Kind

	defined map[string]number.Value
}

// A Form is the continued fraction as which a number was written. At most one field
// is set.
type Form struct {
	Generalised *function.Generalised
	Finite      *number.Listed
}

// Parse returns the value of a text and, if that is one continued fraction, its form.
// An error is a *fault.Located.
func (e Evaluator) Parse(ctx context.Context, text string) (v number.Value, form Form, err error) {
	tree, err := function.Parse(text)
	if err != nil {
		return nil, form, err
	}
	call, _ := tree.(*syntax.Call)
	list, _ := tree.(*syntax.List)
	switch {
	case call != nil && call.Name == "gcf":
		// It stands even if it has no value, since its convergents can be listed.
		form.Generalised, err = e.generalised(ctx, call)
		if err == nil {
			v, err = form.Generalised.Value(ctx)
		}
	case list != nil:
		v, form.Finite, err = e.list(ctx, list)
	default:
		v, err = e.Eval(ctx, tree)
	}
	return v, form, fault.At(tree.Offset(), err)
}

// Eval returns the value of n. An error is a *fault.Located.
func (e Evaluator) Eval(ctx context.Context, n syntax.Node) (v number.Value, err error) {
	work.Check(ctx)
	switch n := n.(type) {
	case *syntax.Literal:
		v, err = literal(ctx, n, n.Inexact || e.Inexact && n.Places > 0 && n.Repeat == "")
	case *syntax.Unary:
		v, err = e.Eval(ctx, n.Operand)
		v, err = number.Then(ctx, v, err, UnaryOperators[n.Op])
	case *syntax.Binary:
		v, err = e.binary(ctx, n)
	case *syntax.Call:
		v, err = e.call(ctx, n)
	case *syntax.List:
		v, _, err = e.list(ctx, n)
	case *syntax.Ladder:
		v, err = e.ladder(ctx, n)
	case *syntax.Path:
		v, err = fromPath(ctx, n)
	case *syntax.Definitions:
		v, err = e.definitions(ctx, n)
	}
	return v, fault.At(n.Offset(), err)
}

func (e Evaluator) binary(ctx context.Context, n *syntax.Binary) (number.Value, error) {
	left, err := e.Eval(ctx, n.Left)
	if err != nil {
		return nil, err
	}
	right, err := e.Eval(ctx, n.Right)
	if err != nil {
		return nil, err
	}
	return binaryOperators[n.Op](ctx, left, right)
}

func (e Evaluator) definitions(ctx context.Context, n *syntax.Definitions) (number.Value, error) {
	e.defined = make(map[string]number.Value, len(n.Names))
	for i, name := range n.Names {
		v, err := e.Eval(ctx, n.Values[i])
		if err != nil {
			return nil, err
		}
		e.defined[name] = v
	}
	return e.Eval(ctx, n.Result)
}

func (e Evaluator) call(ctx context.Context, n *syntax.Call) (number.Value, error) {
	switch {
	case n.Name == "root":
		return e.root(ctx, n)
	case n.Name == "gcf":
		return e.limit(ctx, n)
	case e.defined[n.Name] != nil && len(n.Args) == 0:
		return e.defined[n.Name], nil
	}
	f, err := e.Callee(ctx, n)
	if err != nil {
		return nil, err
	}
	args, err := e.each(ctx, n.Args)
	if err != nil {
		return nil, err
	}
	if err := f.CheckWrapped(ctx, n, args); err != nil {
		return nil, err
	}
	return f.Apply(ctx, args)
}

// Callee returns the function that n applies to its arguments.
func (e Evaluator) Callee(ctx context.Context, n *syntax.Call) (_ *function.Entry, err error) {
	if n.Lists == nil {
		return function.Lookup(n.Name, len(n.Args))
	}
	lists := make([][]number.Value, len(n.Lists))
	for i, list := range n.Lists {
		lists[i], err = e.each(ctx, list)
		if err != nil {
			return nil, err
		}
	}
	return function.HyperWith(ctx, lists[0], lists[1])
}

// each returns the values of nodes.
func (e Evaluator) each(ctx context.Context, nodes []syntax.Node) (values []number.Value, err error) {
	values = make([]number.Value, len(nodes))
	for i, n := range nodes {
		values[i], err = e.Eval(ctx, n)
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }
