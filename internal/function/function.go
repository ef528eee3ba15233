// Package function defines the constants and functions that an expression may name.
//
// Each family has one file, whose entries hold the names, the domain, the exact cases, the
// enclosure, the series and the identities of its functions. A new family is such a file,
// and one line in [All].
package function

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Name is that of an entry, as cfx prints it.
type Name string

// An Entry is all that cfx knows of one name. It takes no argument if constant is set,
// one if unary has a series, and two if binary has.
type Entry struct {
	Name    Name
	aliases string // the names in other programs, in lower case and between spaces
	// integerValued lists those of its names that are commonly used to write an integer.
	integerValued string
	// usage, unless empty, ends the message for the name without arguments.
	usage string

	constant func() number.Value
	unary    unary
	binary   binary
	// wrapper, unless nil, says that this is the name of a type in another program.
	wrapper *wrapper
}

// A definition is that of a function whose arguments have the type A.
type definition[A any] struct {
	// domain, unless nil, returns an error unless the function is defined at a.
	domain func(ctx context.Context, a A) error
	// exact, unless nil, returns the value at a where that has a simpler form than the call
	// itself, and else nil. For a function that is defined by others, it always has.
	exact func(ctx context.Context, a A) (number.Value, error)
	// enclosure chooses the method that encloses the value everywhere else.
	enclosure func(ctx context.Context, a A) number.Enclosure
	// series gives the series of the function, or the reason why it has none.
	series seriesRule

	// The rest are as in a number.Call.
	height               func(a A) *number.Height
	lindemann, symmetric bool
	identities           number.Identities
	leaf                 number.LeafRule
	parameters           string
}

type (
	unary  = definition[number.Value]
	binary = definition[pair]
	pair   struct{ first, second number.Value }
)

// at returns the value of the function name at a, whose values in order are args.
func (d *definition[A]) at(ctx context.Context, name Name, a A, args ...number.Value) (number.Value, error) {
	if d.domain != nil {
		if err := d.domain(ctx, a); err != nil {
			return nil, err
		}
	}
	if d.exact != nil {
		if v, err := d.exact(ctx, a); v != nil || err != nil {
			return v, err
		}
	}
	return d.formula(ctx, name, a, args...)
}

// formula is like at, but skips the domain and the exact cases.
func (d *definition[A]) formula(ctx context.Context, name Name, a A, args ...number.Value) (number.Value, error) {
	call := number.Call{Name: string(name), Args: args, Enclosure: d.enclosure(ctx, a),
		Lindemann: d.lindemann, Symmetric: d.symmetric, Identities: d.identities, Leaf: d.leaf, Parameters: d.parameters}
	if d.height != nil {
		call.Height = d.height(a)
	}
	return call.Value(ctx)
}

// Of returns the function n, which takes one argument, at x.
func (n Name) Of(ctx context.Context, x number.Value) (number.Value, error) {
	return n.Entry().unary.at(ctx, n, x, x)
}

// OfTwo returns the function n, which takes two arguments, at x and y.
func (n Name) OfTwo(ctx context.Context, x, y number.Value) (number.Value, error) {
	return n.Entry().binary.at(ctx, n, pair{x, y}, x, y)
}

// Names returns the aliases of f, and then its own name.
func (f *Entry) Names() []string { return append(strings.Fields(f.aliases), string(f.Name)) }

// Lookup returns the entry for a call of name with count arguments, or says what is wrong
// with that call.
func Lookup(name string, count int) (*Entry, error) {
	f := Name(name).Entry()
	if f == nil {
		return nil, unknownName(name)
	}
	takesOne, takesTwo := f.unary.series != nil, f.binary.series != nil
	switch {
	case count == 0 && f.constant != nil, count == 1 && takesOne, count == 2 && takesTwo:
		return f, nil
	case f.Name == Hyper:
		return nil, invalid("%s takes two lists and a number, as in %[1]s([1/3, 2/3], [3/2], 1/4)", name)
	case f.constant != nil:
		return nil, invalid("%s is a constant: write %[1]s*(…) to multiply", name)
	case count == 0 && f.usage != "":
		return nil, invalid("%s takes one number in brackets, as in %[1]s%s", name, f.usage)
	case !takesOne:
		return nil, invalid("%s takes two numbers in brackets, as in %[1]s(2, 3)", name)
	case takesTwo:
		return nil, invalid("%s takes one number or two in brackets, as in %[1]s(2) or %[1]s(2, 3)", name)
	}
	return nil, invalid("%s takes one number in brackets, as in %[1]s(0.5)", name)
}

// Apply returns f at args, whose number Lookup has accepted.
func (f *Entry) Apply(ctx context.Context, args []number.Value) (number.Value, error) {
	switch len(args) {
	case 0:
		return f.constant(), nil
	case 1:
		return f.unary.at(ctx, f.Name, args[0], args[0])
	}
	return f.Name.OfTwo(ctx, args[0], args[1])
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }
