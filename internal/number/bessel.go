package number

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/work/fault"
)

// besselJ uses that J₋ₙ = (−1)ⁿ·Jₙ.
func besselJ(ctx context.Context, order, x Value) (Value, error) {
	n, err := besselOrder(nameBesselJ, order)
	if err != nil {
		return nil, err
	}
	z, err := bessel(ctx, nameBesselJ, special.BesselJ, max(n, -n), x)
	if n < 0 && n%2 != 0 {
		return then(ctx, z, err, Neg)
	}
	return z, err
}

// besselI uses that I₋ₙ = Iₙ.
func besselI(ctx context.Context, order, x Value) (Value, error) {
	n, err := besselOrder(nameBesselI, order)
	if err != nil {
		return nil, err
	}
	err = exponentialRange(ctx, x)
	if err != nil {
		return nil, err
	}
	return bessel(ctx, nameBesselI, special.BesselI, max(n, -n), x)
}

func besselOrder(name Name, order Value) (int64, error) {
	n, rational := order.(Rational)
	if !rational || !n.IsInt() {
		return 0, invalid("the order of %s comes first and must be a whole number, as in %[1]s(0, 2.5)", name)
	}
	if n.Num.CmpAbs(big.NewInt(special.MaxOrder)) > 0 {
		return 0, fault.New(fault.ErrTooLarge, "the order of %s is beyond the limit of ±%d", name, special.MaxOrder)
	}
	return n.Num.Int64(), nil
}

// bessel returns either function for n ≥ 0. It is even or odd as n is.
func bessel(ctx context.Context, name Name, enclose func(ball.Calc, int64, special.Argument) ball.Ball, n int64, x Value) (Value, error) {
	switch {
	case is(x, zero) && n == 0:
		return one, nil
	case is(x, zero):
		return zero, nil
	case powerUnderflows(ctx, x, n):
		return nil, errMagnitude
	}
	size, sign, err := withoutSign(ctx, x)
	if err != nil {
		return nil, err
	}
	z, err := seriesCall(ctx, name, func(c ball.Calc, x special.Argument) ball.Ball { return enclose(c, n, x) }, Small(n, 1), size)
	if n%2 == 0 {
		return z, err
	}
	return scaled(ctx, z, err, arith.SmallFrac(sign, 1))
}

// powerUnderflows reports whether xⁿ is seen to be below the range of values.
func powerUnderflows(ctx context.Context, x Value, n int64) bool {
	rough := x.Enclose(roughCalc(ctx))
	return rough.Sign() != 0 && n*rough.Mag() < -ball.MaxMag
}
