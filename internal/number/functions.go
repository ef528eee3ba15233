package number

import (
	"context"
	"slices"
)

// A Function maps a value to a value.
type Function func(context.Context, Value) (Value, error)

// An Operation maps two values to a value.
type Operation func(ctx context.Context, x, y Value) (Value, error)

// A function is a name that an expression may use, with what it does for each number
// of arguments that it takes.
type function struct {
	names    []string // our own, and then those of other programs, in lower case
	constant func() Value
	unary    Function
	binary   Operation
}

// functions holds every name but root and gcf, whose arguments are polynomials.
var functions = []function{
	{names: []string{"pi", "m_pi"}, constant: Pi},
	{names: []string{"e", "m_e"}, constant: E},
	{names: []string{"phi", "goldenratio", "golden_ratio", "golden"}, constant: Phi},
	{names: []string{"euler", "eulergamma", "euler_gamma"}, constant: Euler},
	{names: []string{"catalan"}, constant: Catalan},
	{names: []string{"apery"}, constant: Zeta3},
	{names: []string{"zeta"}, unary: zeta},

	{names: []string{"abs"}, unary: Abs},
	{names: []string{"sqrt"}, unary: Sqrt},
	{names: []string{"cbrt", "cuberoot"}, unary: Cbrt},
	{names: []string{"pow", "power"}, binary: Pow},
	{names: []string{"sqrtn", "surd", "nthroot"}, binary: nthRoot},
	{names: []string{"exp"}, unary: Exp},
	{names: []string{"log"}, unary: Log, binary: logTo},
	{names: []string{"ln"}, unary: Log},
	{names: []string{"log2"}, unary: LogBase(2)},
	{names: []string{"log10"}, unary: LogBase(10)},

	{names: []string{"sin"}, unary: Sin},
	{names: []string{"cos"}, unary: Cos},
	{names: []string{"tan"}, unary: Tan},
	{names: []string{"asin", "arcsin"}, unary: Asin},
	{names: []string{"acos", "arccos"}, unary: Acos},
	{names: []string{"atan", "arctan"}, unary: Atan},
	{names: []string{"sinh"}, unary: Sinh},
	{names: []string{"cosh"}, unary: Cosh},
	{names: []string{"tanh"}, unary: Tanh},

	// Other programs print these around a number to give its type.
	{names: []string{"fraction", "rational", "mpq"}, unary: itself, binary: Div},
	{names: []string{"integer", "mpz", "s", "fromcontinuedfraction"}, unary: itself},
	{names: []string{decimalType, "float", "float32", "float64", "mpf"}, unary: itself},
}

// decimalType is the first name of the types that are printed around rounded digits.
const decimalType = "decimal"

// functionNamed returns the entry for a name, or nil.
func functionNamed(name string) *function {
	i := slices.IndexFunc(functions, func(f function) bool { return slices.Contains(f.names, name) })
	if i < 0 {
		return nil
	}
	return &functions[i]
}

// accepts reports whether f, called by the name, takes so many arguments.
func (f *function) accepts(name string, count int) error {
	switch {
	case count == 0 && f.constant != nil, count == 1 && f.unary != nil, count == 2 && f.binary != nil:
		return nil
	case f.constant != nil:
		return invalid("%s is a constant: write %[1]s*(…) to multiply", name)
	case f.unary == nil:
		return invalid("%s takes two numbers in brackets, as in %[1]s(2, 3)", name)
	case f.binary != nil:
		return invalid("%s takes one number or two in brackets, as in %[1]s(2) or %[1]s(2, 3)", name)
	}
	return invalid("%s takes one number in brackets, as in %[1]s(0.5)", name)
}

// apply returns f of arguments that it accepts.
func (f *function) apply(ctx context.Context, args []Value) (Value, error) {
	switch len(args) {
	case 0:
		return f.constant(), nil
	case 1:
		return f.unary(ctx, args[0])
	}
	return f.binary(ctx, args[0], args[1])
}

func itself(_ context.Context, x Value) (Value, error) { return x, nil }

func zeta(_ context.Context, x Value) (Value, error) {
	if !is(x, Small(3, 1)) {
		return nil, invalid("of the zeta values only zeta(3) is known; zeta(2) is pi^2/6")
	}
	return Zeta3(), nil
}
