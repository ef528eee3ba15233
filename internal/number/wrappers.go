package number

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/read/syntax"
)

// Other programs print the name of a type around a number. The same name converts there:
// Integer(7/2) is 3, and float(1/3) is not a third. So such a wrapper is read only where
// it would leave its argument as it is.

// A wrapped is one argument of a wrapper.
type wrapped struct {
	call  *syntax.Call
	tree  syntax.Node
	value Value
}

// checkWrapped returns an error if f is a wrapper that would change one of args, which are
// the values of the arguments of call.
func (f *function) checkWrapped(ctx context.Context, call *syntax.Call, args []Value) error {
	for i, arg := range args {
		switch {
		case f.keeps == nil || f.keeps(ctx, wrapped{call, call.Args[i], arg}):
		case f.name == nameInteger:
			return invalid("%s would round this number in other programs: write floor(x) or ceil(x), or x alone to keep it", call.Name)
		default:
			return invalid("%s would take a rounded float in other programs: leave it out to keep the exact number, or give the float's digits", call.Name)
		}
	}
	return nil
}

func integerKeeps(_ context.Context, x wrapped) bool {
	r, rational := x.value.(Rational)
	return rational && r.IsInt()
}

// fractionKeeps refuses Fraction(1/3) and Fraction(pi), for which Python makes a float first,
// and Fraction(float(0.1)), which takes the float and not the digits that it is printed as.
func fractionKeeps(ctx context.Context, x wrapped) bool {
	inner := wrapperOf(x.tree)
	if inner == nil {
		return x.call.Quoted || syntax.SignedLiteral(x.tree) != nil || integerKeeps(ctx, x) || isFloat(ctx, x.value, 64, 0)
	}
	binaryFloat := functionNamed(inner.Name).name == nameDecimal && inner.Name != string(nameDecimal)
	return !binaryFloat || isFloat(ctx, x.value, 64, 0)
}

// symbolicKeeps also accepts a list, another wrapper, and an irrational, which is symbolic already.
func symbolicKeeps(ctx context.Context, x wrapped) bool {
	_, rational := x.value.(Rational)
	_, list := x.tree.(*syntax.List)
	return list || !rational || wrapperOf(x.tree) != nil || fractionKeeps(ctx, x)
}

// wrapperOf returns tree if it is a call of a wrapper, and else nil.
func wrapperOf(tree syntax.Node) *syntax.Call {
	call, _ := tree.(*syntax.Call)
	if call == nil || functionNamed(call.Name) == nil || functionNamed(call.Name).keeps == nil {
		return nil
	}
	return call
}

// floatKeeps accepts a float, and the digits that a float of the type is printed as.
func floatKeeps(ctx context.Context, x wrapped) bool {
	name, lit := x.call.Name, syntax.SignedLiteral(x.tree)
	size := 64
	if name == "float32" {
		size = 32
	}
	switch {
	case lit == nil:
		return isFloat(ctx, x.value, size, 0) || name == string(nameDecimal) && integerKeeps(ctx, x)
	case name == string(nameDecimal), name == "mpf" && x.call.Quoted, IsInterval(x.value):
		return true // these have any number of digits
	}
	return isFloat(ctx, x.value, size, len(strings.Trim(lit.Digits, "0")))
}

// isFloat reports whether v is a float of size bits or, if digits is positive, is such a
// float printed in its shortest form or to that many digits.
func isFloat(ctx context.Context, v Value, size, digits int) bool {
	r, rational := v.(Rational)
	if !rational || r.Height() > maxFloatHeight {
		return false
	}
	nearest, _ := Float64(ctx, r) // a rational always has one
	if size == 32 {
		narrow, _ := Float32(ctx, r)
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
