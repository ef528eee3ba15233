package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// The hyperbolic functions are rational in eˣ, and their inverses are logarithms. They
// take those forms where that leaves only short fractions and surds, as in
// sinh(log 2) = 3/4 and asinh 1 = log(1 + √2), so that what is known of logarithms
// holds for them too. Elsewhere they stay calls, whose enclosures do not cancel.

// shortExactBits bounds the fractions and surds that are worth those forms.
const shortExactBits = 256

func isShortExact(x Value) bool {
	return !isFormula(x) && !IsInterval(x) && x.Effort().Size <= shortExactBits
}

// exactGrowth returns e^(k·x) if that is a fraction or a surd, and else nil.
func exactGrowth(ctx context.Context, x Value, k int64) (Value, error) {
	const moderate = 12 // the bits of an x whose exponential is quickly written out
	if !is(x, zero) && (!isFormula(x) || x.Enclose(roughCalc(ctx)).Mag() > moderate) {
		return nil, nil
	}
	exponent, err := Mul(ctx, x, Small(k, 1))
	growth, err := then(ctx, exponent, err, NameExp.Of)
	if err != nil || isFormula(growth) {
		return nil, err
	}
	return growth, nil
}

// exactHalfSum is the exact case of sinh or cosh, which is op(eˣ, e⁻ˣ)/2.
func exactHalfSum(inverse Name, op Operation) Function {
	return func(ctx context.Context, x Value) (Value, error) {
		if y, ok := argumentOf(x, inverse); ok {
			return y, nil
		}
		growth, err := exactGrowth(ctx, x, 1)
		if growth == nil {
			return nil, err
		}
		decay, err := Div(ctx, one, growth)
		if err != nil {
			return nil, err
		}
		twice, err := op(ctx, growth, decay)
		return scaled(ctx, twice, err, half.Frac)
	}
}

// exactTanh uses that tanh x = (e²ˣ − 1)/(e²ˣ + 1).
func exactTanh(ctx context.Context, x Value) (Value, error) {
	if y, ok := argumentOf(x, NameAtanh); ok {
		return y, nil
	}
	growth, err := exactGrowth(ctx, x, 2)
	if growth == nil {
		return nil, err
	}
	return differenceOverSum(ctx, growth, one)
}

// differenceOverSum returns (x − y)/(x + y).
func differenceOverSum(ctx context.Context, x, y Value) (Value, error) {
	difference, err := Sub(ctx, x, y)
	if err != nil {
		return nil, err
	}
	total, err := Add(ctx, x, y)
	if err != nil {
		return nil, err
	}
	return Div(ctx, difference, total)
}

func exactAsinh(ctx context.Context, x Value) (Value, error) {
	if y, ok := argumentOf(x, NameSinh); ok {
		return y, nil
	}
	if !isShortExact(x) {
		return nil, nil
	}
	sign, err := Sign(ctx, x)
	size, err := scaled(ctx, x, err, arith.SmallFrac(int64(sign), 1))
	if err != nil {
		return nil, err
	}
	log, err := logWithRoot(ctx, size, one)
	if log == nil {
		return nil, err
	}
	return Mul(ctx, log, Small(int64(sign), 1))
}

func exactAcosh(ctx context.Context, x Value) (Value, error) {
	if y, ok := argumentOf(x, NameCosh); ok {
		return NameAbs.Of(ctx, y)
	}
	if interval, ok := x.(Interval); ok { // whose ball would reach below an end at 1
		return NameAcosh.monotonicOn(ctx, interval)
	}
	if !isShortExact(x) {
		return nil, nil
	}
	return logWithRoot(ctx, x, Small(-1, 1))
}

// logWithRoot returns log(x + √(x² + k)) if the root is that of a fraction, and the sum
// is a fraction or a surd. Otherwise it returns nil.
func logWithRoot(ctx context.Context, x Value, k Rational) (Value, error) {
	square, err := Mul(ctx, x, x)
	fraction, ok := square.(Rational)
	if !ok {
		return nil, err
	}
	root := FromSurd(surd.Sqrt(ctx, fraction.Add(ctx, k.Frac)))
	_, rationalX := x.(Rational)
	_, _, shared := sameField(ctx, x, root)
	if !rationalX && !shared {
		return nil, nil
	}
	growth, err := Add(ctx, x, root)
	return then(ctx, growth, err, NameLog.Of)
}

// exactAtanh uses that atanh x = −log((1 − x)/(1 + x))/2.
func exactAtanh(ctx context.Context, x Value) (Value, error) {
	if y, ok := argumentOf(x, NameTanh); ok {
		return y, nil
	}
	if interval, ok := x.(Interval); ok { // whose ball may reach a pole
		return NameAtanh.monotonicOn(ctx, interval)
	}
	if !isShortExact(x) {
		return nil, nil
	}
	decay, err := differenceOverSum(ctx, one, x)
	log, err := then(ctx, decay, err, NameLog.Of)
	return scaled(ctx, log, err, half.Neg())
}

func acoshDomain(ctx context.Context, x Value) error {
	_, isCosh := argumentOf(x, NameCosh)
	lo, _, hasEnds := Ends(x)
	if isCosh || hasEnds && lo.Cmp(ctx, one.Frac) >= 0 {
		return nil
	}
	side, err := sideOf(ctx, x, one, "whether the argument of acosh is at least 1")
	if err == nil && side < 0 {
		return invalid("acosh needs a number that is at least 1")
	}
	return err
}

func atanhDomain(ctx context.Context, x Value) error {
	if _, ok := argumentOf(x, NameTanh); ok {
		return nil
	}
	size, err := NameAbs.Of(ctx, x)
	if err != nil {
		return err
	}
	side, err := sideOf(ctx, size, one, "whether the argument of atanh is between -1 and 1")
	switch {
	case err != nil:
		return err
	case side == 0:
		return invalid("atanh is infinite at -1 and 1")
	case side > 0:
		return invalid("atanh needs a number between -1 and 1")
	}
	return nil
}

// sideOf returns the sign of x − edge. If that is undecided, the error names the question.
func sideOf(ctx context.Context, x, edge Value, question string) (int, error) {
	difference, err := Sub(ctx, x, edge)
	if err != nil {
		return 0, err
	}
	return signOf(ctx, difference, question)
}
