package function

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
)

// Other programs print the name of a type around a number. The same name converts there:
// Integer(7/2) is 3, and float(1/3) is not a third. So such a wrapper is read only where
// it would leave its argument as it is.

const nameDecimal Name = "decimal"

func wrappers() []*Entry {
	const toFloat = "take a rounded float in other programs: leave it out to keep the exact number, or give the float's digits"
	const toInteger = "round this number in other programs: write floor(x) or ceil(x), or x alone to keep it"
	same := unary{exact: itself, series: byFormula("x")}
	return []*Entry{
		{Name: "fraction", aliases: "rational mpq", wrapper: &wrapper{fractionPreserves, toFloat},
			unary: same, binary: binary{exact: onPair(number.Div), series: byFormula("x/y")}},
		{Name: "integer", aliases: "mpz", integerValued: "integer mpz", wrapper: &wrapper{integerPreserves, toInteger},
			unary: unary{exact: itself, series: withoutSeries("it rounds in other programs; write floor or ceil")}},
		{Name: nameDecimal, aliases: "float float32 float64 mpf", wrapper: &wrapper{floatPreserves, toFloat}, unary: same},
		{Name: "s", aliases: "fromcontinuedfraction", integerValued: "s", wrapper: &wrapper{symbolicPreserves, toFloat}, unary: same},
	}
}

// IsDecimalType reports whether name is that of a type of floats or decimals.
func IsDecimalType(name string) bool { return Name(name).Entry() == nameDecimal.Entry() }

// A wrapper says what the name of a type does in its own program.
type wrapper struct {
	// preserves reports whether it would leave the argument x as it is.
	preserves func(ctx context.Context, x wrapped) bool
	// otherwise says what it would do to any other.
	otherwise string
}

// CheckWrapped returns an error if f is a wrapper that would change one of args, which are
// the values of the arguments of call.
func (f *Entry) CheckWrapped(ctx context.Context, call *syntax.Call, args []number.Value) error {
	for i, arg := range args {
		if f.wrapper != nil && !f.wrapper.preserves(ctx, wrapped{call, call.Args[i], arg}) {
			return invalid("%s would %s", call.Name, f.wrapper.otherwise)
		}
	}
	return nil
}

// A wrapped is one argument of a wrapper.
type wrapped struct {
	call  *syntax.Call
	tree  syntax.Node
	value number.Value
}

func integerPreserves(_ context.Context, x wrapped) bool {
	r, rational := x.value.(number.Rational)
	return rational && r.IsInt()
}

// fractionPreserves refuses Fraction(1/3) and Fraction(pi), for which Python makes a float first,
// and Fraction(float(0.1)), which takes the float and not the digits that it is printed as.
func fractionPreserves(ctx context.Context, x wrapped) bool {
	inner := wrapperOf(x.tree)
	if inner == nil {
		return x.call.Quoted || syntax.SignedLiteral(x.tree) != nil || integerPreserves(ctx, x) || isFloat(ctx, x.value, 64, 0)
	}
	binaryFloat := IsDecimalType(inner.Name) && inner.Name != string(nameDecimal)
	return !binaryFloat || isFloat(ctx, x.value, 64, 0)
}

// symbolicPreserves also accepts a list, another wrapper, and an irrational, which is symbolic already.
func symbolicPreserves(ctx context.Context, x wrapped) bool {
	_, rational := x.value.(number.Rational)
	_, list := x.tree.(*syntax.List)
	return list || !rational || wrapperOf(x.tree) != nil || fractionPreserves(ctx, x)
}

// wrapperOf returns tree if it is a call of a wrapper, and else nil.
func wrapperOf(tree syntax.Node) *syntax.Call {
	call, _ := tree.(*syntax.Call)
	if call == nil || Name(call.Name).Entry() == nil || Name(call.Name).Entry().wrapper == nil {
		return nil
	}
	return call
}

// floatPreserves accepts a float, and the digits that a float of the type is printed as.
func floatPreserves(ctx context.Context, x wrapped) bool {
	name, lit := x.call.Name, syntax.SignedLiteral(x.tree)
	size := 64
	if name == "float32" {
		size = 32
	}
	switch {
	case lit == nil:
		return isFloat(ctx, x.value, size, 0) || name == string(nameDecimal) && integerPreserves(ctx, x)
	case name == string(nameDecimal), name == "mpf" && x.call.Quoted, number.IsInterval(x.value):
		return true // these have any number of digits
	}
	return isFloat(ctx, x.value, size, len(strings.Trim(lit.Digits, "0")))
}

// isFloat reports whether v is a float of size bits or, if digits is positive, is such a
// float printed in its shortest form or to that many digits.
func isFloat(ctx context.Context, v number.Value, size, digits int) bool {
	r, rational := v.(number.Rational)
	if !rational || r.Height() > maxFloatHeight {
		return false
	}
	nearest, _ := number.Float64(ctx, r) // a rational always has one
	if size == 32 {
		narrow, _ := number.Float32(ctx, r)
		nearest = float64(narrow)
	}
	texts := []string{strconv.FormatFloat(nearest, 'x', -1, 64)}
	if digits > 0 {
		texts = append(texts, strconv.FormatFloat(nearest, 'e', -1, size), strconv.FormatFloat(nearest, 'e', digits-1, size))
	}
	for _, text := range texts {
		printed, finite := new(big.Rat).SetString(text)
		if finite && printed.Cmp(r.Rat()) == 0 {
			return true
		}
	}
	return false
}

// maxFloatHeight is more than the bits of any float written out as a decimal fraction.
const maxFloatHeight = 1 << 13
