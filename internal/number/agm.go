package number

import (
	"bytes"
	"context"
	"crypto/sha256"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
)

// agm returns the arithmetic–geometric mean. It has the sign of its arguments.
func agm(ctx context.Context, a, b Value) (Value, error) {
	if is(a, zero) || is(b, zero) {
		return zero, nil
	}
	if sameFormula(a, b) {
		return a, nil
	}
	signA, err := weakSign(ctx, a)
	if err != nil {
		return nil, err
	}
	signB, err := weakSign(ctx, b)
	if err != nil {
		return nil, err
	}
	switch {
	case signA == 0 || signB == 0:
		return zero, nil
	case signA != signB:
		return nil, invalid("agm needs two numbers of the same sign: otherwise it is not real")
	case signA > 0:
		return positiveAGM(ctx, a, b)
	}
	a, err = Neg(ctx, a)
	if err != nil {
		return nil, err
	}
	b, err = Neg(ctx, b)
	if err != nil {
		return nil, err
	}
	z, err := positiveAGM(ctx, a, b)
	return scaled(ctx, z, err, arith.SmallFrac(-1, 1))
}

// weakSign returns the sign of an argument of agm, which an interval has even if one of
// its ends is 0.
func weakSign(ctx context.Context, v Value) (int, error) {
	x, inexact := v.(Interval)
	if inexact && x.Lo.Sign()*x.Hi.Sign() == 0 {
		return x.Lo.Sign() + x.Hi.Sign(), nil
	}
	return signOf(ctx, v, "whether the arguments of agm have the same sign")
}

func positiveAGM(ctx context.Context, a, b Value) (Value, error) {
	z := functionNamed(string(nameAGM)).call(func(c ball.Calc) ball.Ball { return special.AGM(c, a.Enclose(c), b.Enclose(c)) }, a, b)
	if !IsInterval(a) && !IsInterval(b) { // the key ignores their order
		first, second := keyOf(a), keyOf(b)
		keys := [][]byte{first[:], second[:]}
		slices.SortFunc(keys, bytes.Compare)
		z.key = sha256.Sum256(slices.Concat([]byte(nameAGM+"|"), keys[0], keys[1]))
	}
	return z.finish(ctx)
}
