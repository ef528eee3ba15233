package number

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/kinds"
	"github.com/cfx/cfx/internal/syntax"
	"github.com/cfx/cfx/internal/work"
)

var constants = map[string]func() Value{"pi": Pi, "e": E, "phi": Phi, "euler": Euler, "catalan": Catalan}

var functions = map[string]Function{
	"sqrt": Sqrt, "cbrt": Cbrt, "exp": Exp, "log": Log, "ln": Log, "log2": LogBase(2), "log10": LogBase(10),
	"sin": Sin, "cos": Cos, "tan": Tan, "asin": Asin, "acos": Acos, "atan": Atan,
	"sinh": Sinh, "cosh": Cosh, "tanh": Tanh, "zeta": zeta,
}

var prefixes = map[string]Function{
	"+": func(_ context.Context, x Value) (Value, error) { return x, nil },
	"-": Neg,
	"%": func(ctx context.Context, x Value) (Value, error) { return Mul(ctx, x, Small(1, 100)) },
}

var operators = map[string]func(context.Context, Value, Value) (Value, error){
	"+": Add, "-": Sub, "*": Mul, "/": Div, "^": Pow, "±": PlusMinus,
}

func zeta(_ context.Context, x Value) (Value, error) {
	if !is(x, Small(3, 1)) {
		return nil, invalid("of the zeta values only zeta(3) is known; zeta(2) is pi^2/6")
	}
	return Zeta3(), nil
}

// An Evaluator turns an expression tree into a value.
type Evaluator struct {
	// Inexact takes each decimal with a point, and each finite continued
	// fraction, as if an ellipsis followed it.
	Inexact bool
	// Kind is that of a continued fraction with no name before its brackets.
	Kind kinds.Kind
}

// Parse returns the value of an expression and, if that is one call of gcf, the
// continued fraction itself. An error is a *fault.Located.
func (e Evaluator) Parse(ctx context.Context, text string) (v Value, g *Generalised, err error) {
	if runs, open, ok := syntax.ParsePath(text); ok {
		return fromPath(ctx, runs, open), nil, nil
	}
	tree, err := syntax.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	if call, ok := tree.(*syntax.Call); ok && call.Name == "gcf" {
		if g, err = generalised(ctx, call); err == nil {
			v, err = g.Value(ctx)
		}
		return v, g, fault.At(call.Offset(), err)
	}
	v, err = e.Eval(ctx, tree)
	return v, nil, err
}

// Eval returns the value of n. An error is a *fault.Located.
func (e Evaluator) Eval(ctx context.Context, n syntax.Node) (v Value, err error) {
	work.Check(ctx)
	switch n := n.(type) {
	case *syntax.Literal:
		v, err = literal(ctx, n, n.Inexact || e.Inexact && n.Places > 0 && n.Repeat == "")
	case *syntax.List:
		v, err = list(ctx, n, e.Kind, n.Open || e.Inexact)
	case *syntax.Call:
		v, err = e.call(ctx, n)
	}
	return v, fault.At(n.Offset(), err)
}

func (e Evaluator) call(ctx context.Context, n *syntax.Call) (Value, error) {
	switch n.Name {
	case "root":
		return root(ctx, n)
	case "gcf":
		g, err := generalised(ctx, n)
		if err != nil {
			return nil, err
		}
		return g.Value(ctx)
	}
	f, constant := functions[n.Name], constants[n.Name]
	_, operator := operators[n.Name]
	switch {
	case constant != nil && len(n.Args) == 0:
		return constant(), nil
	case constant != nil:
		return nil, invalid("%s is a constant: write %[1]s*(…) to multiply", n.Name)
	case f != nil && len(n.Args) != 1:
		return nil, invalid("%s takes one number in brackets, as in %[1]s(0.5)", n.Name)
	case f == nil && !operator && prefixes[n.Name] == nil:
		return nil, unknownName(n.Name)
	}
	args := make([]Value, len(n.Args))
	for i, arg := range n.Args {
		var err error
		if args[i], err = e.Eval(ctx, arg); err != nil {
			return nil, err
		}
	}
	switch {
	case len(args) == 2:
		return operators[n.Name](ctx, args[0], args[1])
	case f == nil:
		f = prefixes[n.Name]
	}
	return f(ctx, args[0])
}

// unknownName suggests the name that is nearest, or else lists them all.
func unknownName(name string) error {
	names := append(slices.Sorted(maps.Keys(constants)), slices.Sorted(maps.Keys(functions))...)
	names = append(names, "root", "gcf")
	near := slices.DeleteFunc(slices.Clone(names), func(known string) bool {
		return (len(name) < 2 || !oneSlip(name, known)) && name != "arc"+known[1:]
	})
	if len(near) > 0 {
		return invalid("unknown name %q: did you mean %s?", name, strings.Join(near, " or "))
	}
	return invalid("unknown name %q: the names are %s", fault.Brief(name), strings.Join(names, ", "))
}

// oneSlip reports whether a and b differ by one letter or one exchange.
func oneSlip(a, b string) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) == 1 || len(a) == 2 && b == a[1:]+a[:1]
}
