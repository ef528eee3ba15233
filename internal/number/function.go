package number

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// A Function maps a value to a value.
type Function func(context.Context, Value) (Value, error)

// An Operation maps two values to a value.
type Operation func(ctx context.Context, x, y Value) (Value, error)

// A function is all that cfx knows of one name. It takes no argument if constant is
// set, one if exact is, and two if binary is.
type function struct {
	name    Name
	aliases string // those of other programs, in lower case and between spaces

	constant func() Value
	binary   Operation

	// domain, unless nil, returns an error unless the function is defined at x.
	domain func(ctx context.Context, x Value) error
	// exact returns the value at x where that has a simpler form than the call itself,
	// and else nil. For a function that is defined by others, it always has.
	exact Function
	// enclose gives the value everywhere else.
	enclose func(ball.Calc, ball.Ball) ball.Ball
	// encloseFrac, unless nil, takes the place of enclose at a rational.
	encloseFrac func(ball.Calc, arith.Frac) ball.Ball
	// weight is the effort of an enclosure, if that is more than an exponential's.
	weight ball.Effort
	// height, unless nil, bounds the value at x where that is known to be algebraic.
	height func(x Value) *height
	// lindemann says that, by the theorem of Lindemann and Weierstrass, the value at an
	// algebraic number is transcendental unless exact gives it.
	lindemann bool
	// keeps is set for the name of another program's type, and reports whether that
	// program would leave the argument as it is.
	keeps func(context.Context, wrapped) bool
}

func (f *function) names() []string { return append(strings.Fields(f.aliases), string(f.name)) }

// Of returns the function of this name, which takes one argument, at x.
func (n Name) Of(ctx context.Context, x Value) (Value, error) {
	return functionNamed(string(n)).at(ctx, x)
}

// OfTwo returns the function of this name, which takes two arguments, at x and y.
func (n Name) OfTwo(ctx context.Context, x, y Value) (Value, error) {
	return functionNamed(string(n)).binary(ctx, x, y)
}

func (f *function) at(ctx context.Context, x Value) (Value, error) {
	if f.domain != nil {
		if err := f.domain(ctx, x); err != nil {
			return nil, err
		}
	}
	if v, err := f.exact(ctx, x); v != nil || err != nil {
		return v, err
	}
	return f.formula(x).finish(ctx)
}

// formula returns the call of f at x, not yet finished.
func (f *function) formula(x Value) *Real {
	z := f.call(func(c ball.Calc) ball.Ball { return f.enclose(c, x.Enclose(c)) }, x)
	r, rational := x.(Rational)
	if rational && f.encloseFrac != nil {
		z.eval = func(c ball.Calc) ball.Ball { return f.encloseFrac(c, r.Frac) }
	}
	if f.height != nil {
		z.algebraic = f.height(x)
	}
	return z
}

// call returns the call of f that eval encloses, not yet finished. It serves a function of
// two arguments, or one that has a better method for some exact arguments.
func (f *function) call(eval func(ball.Calc) ball.Ball, args ...Value) *Real {
	z := &Real{shape: call, function: f, args: args, weight: f.weight, eval: eval}
	if f.weight.Steps == 0 {
		z.weight = transcendental
	}
	return z
}

// accepts reports whether f, called by the name, takes so many arguments.
func (f *function) accepts(name string, count int) error {
	switch {
	case count == 0 && f.constant != nil, count == 1 && f.exact != nil, count == 2 && f.binary != nil:
		return nil
	case f.constant != nil:
		return invalid("%s is a constant: write %[1]s*(…) to multiply", name)
	case count == 0 && f.name == nameGamma:
		return invalid("%s takes one number in brackets, as in %[1]s(1/3); Euler's constant is euler", name)
	case f.exact == nil:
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
		return f.at(ctx, args[0])
	}
	return f.binary(ctx, args[0], args[1])
}

// argumentOf returns x if v is the call name(x).
func argumentOf(v Value, name Name) (x Value, ok bool) {
	if z, formula := v.(*Real); formula && z.shape == call && z.function.name == name {
		return z.args[0], true
	}
	return nil, false
}

func itself(_ context.Context, x Value) (Value, error) { return x, nil }

// atZero is the exact case of a function that maps 0 to y.
func atZero(y Value) Function {
	return func(_ context.Context, x Value) (Value, error) {
		if is(x, zero) {
			return y, nil
		}
		return nil, nil
	}
}

// undoes is the exact case of a function at a call of its inverse.
func undoes(inverse Name) Function {
	return func(_ context.Context, v Value) (Value, error) {
		x, _ := argumentOf(v, inverse)
		return x, nil
	}
}
