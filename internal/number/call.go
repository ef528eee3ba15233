package number

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number/normal"
)

// A Function maps a value to a value.
type Function func(context.Context, Value) (Value, error)

// An Operation maps two values to a value.
type Operation func(ctx context.Context, x, y Value) (Value, error)

// A Call is a function applied to arguments in its domain.
type Call struct {
	Name string
	// Parameters is the text of what stands before Args in the brackets, such as "[1], [2], ".
	Parameters string
	Args       []Value
	Enclosure
	// Height, unless nil, says that the value is algebraic.
	Height *Height
	// Lindemann says that, by the theorem of Lindemann and Weierstrass, the value is
	// transcendental if the argument is a rational or a surd.
	Lindemann bool
	// Symmetric says that the order of the arguments does not matter.
	Symmetric bool
	// Identities may be nil. The call is then a leaf of the normal form.
	Identities Identities
	// Leaf, unless nil, makes that leaf, in place of one known by its name and arguments alone.
	Leaf LeafRule
}

// A LeafRule gives the leaf of the normal form for a call, whose arguments have the forms args.
type LeafRule func(ctx context.Context, c *normal.Calc, call *Real, args []normal.Form) normal.Form

// An Enclosure is the method that encloses one call.
type Enclosure struct {
	Eval func(ball.Calc) ball.Ball
	// Weight is the effort of Eval, apart from the arguments. Zero means that of exp.
	Weight ball.Effort
	// Bits is the precision that the value needs as if it held an exact number of that length.
	Bits int
	// Chain, unless nil, gives the value as a product of small matrices, if it can.
	Chain func(context.Context) (ball.Chain, bool)
}

// Identities give the normal form of a call from those of its arguments, or report that
// none of them applies.
type Identities func(ctx context.Context, c *normal.Calc, args []normal.Form) (normal.Form, bool)

// ByForm returns the identities of a function of one argument whose normal form is always f.
func ByForm(f func(*normal.Calc, normal.Form) normal.Form) Identities {
	return func(_ context.Context, c *normal.Calc, args []normal.Form) (normal.Form, bool) {
		return f(c, args[0]), true
	}
}

// Value returns the value of f in its simplest form.
func (f Call) Value(ctx context.Context) (Value, error) { return f.formula().finish(ctx) }

func (f Call) formula() *Real {
	z := &Real{shape: call, text: f.Name, args: f.Args, eval: f.Eval, chain: f.Chain, weight: f.Weight, literals: f.Bits,
		algebraic: f.Height, symmetric: f.Symmetric, identities: f.Identities, leaf: f.Leaf, parameters: f.Parameters}
	// An algebraic argument that is still a formula could be a zero in disguise.
	z.irrational = f.Lindemann && !IsFormula(f.Args[0])
	if f.Weight.Steps == 0 {
		z.weight = transcendental
	}
	return z
}

// ArgumentOf returns x if v is the call name(x).
func ArgumentOf[Name ~string](v Value, name Name) (x Value, ok bool) {
	if z, formula := v.(*Real); formula && z.shape == call && z.text == string(name) {
		return z.args[0], true
	}
	return nil, false
}
