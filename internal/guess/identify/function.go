package identify

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// Values of functions
//
// Half of the family's prior goes to x = f(y), evenly among the functions f. The inverse of f maps
// the window of x to one of y. That is searched for a fraction, a surd, a multiple of π, and a
// combination of 1 and one constant. A match is as likely an accident in the one window as in the
// other, so its length changes by the ratio of their widths.
//
// The other half goes to small multiples and the like of such values (multiple.go).

// An invertible is a function that is one to one on the range of its inverse.
type invertible struct{ of, inverse number.Function }

const (
	simpleBits     = 64   // a simple argument or value has a size within 2^±simpleBits
	floatRangeBits = 1024 // but exp takes simple arguments to any size that a float can have
	exponential    = 0    // the index of exp in invertibles
)

var invertibles = []invertible{
	{number.Exp, number.Log}, {number.Log, number.Exp},
	{odd(function.Sin), function.Asin.Of}, {odd(function.Asin), function.Sin.Of},
	{function.Cos.Of, function.Acos.Of}, {function.Acos.Of, function.Cos.Of},
	{odd(function.Tan), function.Atan.Of}, {odd(function.Atan), function.Tan.Of},
	{unlessAlgebraic(number.Sqrt), square}, {unlessAlgebraic(reciprocal), reciprocal},
	{unlessAlgebraic(reciprocalOf(number.Sqrt)), reciprocalOf(square)},
}

func square(ctx context.Context, x number.Value) (number.Value, error) { return number.Mul(ctx, x, x) }

func reciprocal(ctx context.Context, x number.Value) (number.Value, error) {
	return number.Div(ctx, number.One, x)
}

func reciprocalOf(f number.Function) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		y, err := f(ctx, x)
		return number.Then(ctx, y, err, reciprocal)
	}
}

// odd returns the odd function f, written with its sign outside: −sin(1).
func odd(f function.Name) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		build := formula{ctx}
		sign := int64(cmp.Or(x.Enclose(number.RoughCalc(ctx)).Sign(), 1))
		return build.times(sign, build.call(f.Of, build.times(sign, x))), nil
	}
}

// unlessAlgebraic returns f, but with the value nil at an algebraic number. Those have their own
// families, which write √(5 + 2√6) as √2 + √3.
func unlessAlgebraic(f number.Function) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		if number.HeightOf(x) != nil {
			return nil, nil
		}
		return f(ctx, x)
	}
}

// functionValues returns the candidates f(y).
func (c *constants) functionValues(ctx context.Context, w window) (found []candidate) {
	var singles [][]int
	for i := range c.terms {
		singles = append(singles, []int{i})
	}
	for i, f := range invertibles {
		mostSize := float64(simpleBits)
		if i == exponential {
			mostSize = floatRangeBits
		}
		if math.Abs(log2(w.lo)) > mostSize || math.Abs(log2(w.hi)) > mostSize {
			continue
		}
		inner, ok := w.through(ctx, f.inverse)
		if !ok {
			continue
		}
		arguments := slices.Concat([]candidate{simplestFraction(ctx, inner)}, smallSurds(ctx, inner), c.combinations(ctx, inner, singles))
		multiple, err := multipleOfPi(ctx, inner)
		if err == nil {
			arguments = append(arguments, multiple)
		}
		for _, y := range arguments {
			length := lengthIn(Function, y.length+log2(inner.width)-log2(w.width)+math.Log2(float64(2*len(invertibles))))
			if length < w.bits() {
				found = append(found, candidate{Function, length, func() number.Value { return formula{ctx}.call(f.of, y.value()) }})
			}
		}
	}
	return found
}

// through returns about the image of w under f. It fails outside the domain of f, and where the
// image is too large or too small for a simple argument.
func (w window) through(ctx context.Context, f number.Function) (image window, ok bool) {
	bits := max(w.widthBits(), 0) + 4*simpleBits
	var ends []arith.Frac
	for _, end := range []arith.Frac{w.lo, w.hi} {
		y, err := f(ctx, number.Rational{Frac: end})
		if err != nil {
			return image, false
		}
		rough := y.Enclose(number.RoughCalc(ctx))
		if rough.Sign() == 0 || math.Abs(rough.Log2Float()) > simpleBits {
			return image, false
		}
		b, err := number.Within(ctx, y, bits)
		if err != nil {
			return image, false
		}
		ends = append(ends, arith.Scaled(ctx, b.At(-int64(bits)).Mid, -bits, 0))
	}
	slices.SortFunc(ends, func(a, b arith.Frac) int { return a.Cmp(ctx, b) })
	image = newWindow(ctx, ends[0], ends[1], w.reading)
	return image, image.width.Sign() > 0
}

// largeFunctionValue returns the likeliest match in the windows of a number whose mantissa was
// searched in vain, or a match of chance 1. This is the family's second try, so it costs a bit.
func (s Search) largeFunctionValue(ctx context.Context, windows []window) (best Match, err error) {
	constants, err := s.constants(ctx)
	if err != nil {
		return best, err
	}
	for _, w := range windows {
		for _, c := range slices.Concat(constants.functionValues(ctx, w), multiples(ctx, w)) {
			c.length++
			m, ok := match(ctx, c, windows)
			if ok && m.LogChance < best.LogChance {
				best = m
			}
		}
	}
	return best, nil
}
