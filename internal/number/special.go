package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
)

const (
	nameAGM     Name = "agm"
	nameErf     Name = "erf"
	nameErfc    Name = "erfc"
	nameLambert Name = "lambertw"
	nameBesselJ Name = "besselj"
	nameBesselI Name = "besseli"
)

// The weights of a series in the square of its argument, if that is a short fraction and if
// it is not.
var (
	shortSeries = ball.Effort{Steps: 2, Space: 16}
	longSeries  = ball.Effort{Steps: 32, Space: 16}
)

// seriesCall returns the call of a function that is a series in the square of its last
// argument.
func seriesCall(ctx context.Context, name Name, enclose func(ball.Calc, special.Argument) ball.Ball, args ...Value) (Value, error) {
	x := args[len(args)-1]
	square, short := shortSquare(ctx, x)
	z := functionNamed(string(name)).call(func(c ball.Calc) ball.Ball {
		if short {
			return enclose(c, special.Argument{Ball: x.Enclose(roughCalc(c.Ctx)), Square: square})
		}
		return enclose(c, special.Argument{Ball: x.Enclose(c)})
	}, args...)
	z.weight = longSeries
	if short {
		z.weight = shortSeries
	}
	return z.finish(ctx)
}

// shortSquare returns x² if that is a short fraction other than 0.
func shortSquare(ctx context.Context, v Value) (square arith.Frac, ok bool) {
	if 2*v.Effort().Size > special.ShortSquareBits {
		return square, false
	}
	switch x := v.(type) {
	case Rational:
		return x.Mul(ctx, x.Frac), x.Sign() != 0
	case Quadratic:
		return x.Mul(ctx, x.Surd).Rational()
	}
	return square, false
}

// withoutSign writes x as sign·size, where sign is −1 if an exact x shows at once that it
// is negative, and else 1. An odd or even function so gets one formula for x and −x.
func withoutSign(ctx context.Context, x Value) (size Value, sign int64, err error) {
	if IsInterval(x) || x.Enclose(roughCalc(ctx)).Sign() >= 0 {
		return x, 1, nil
	}
	size, err = Neg(ctx, x)
	return size, -1, err
}

// seenAbove reports whether a rough enclosure shows that x > n.
func seenAbove(ctx context.Context, x Value, n int64) bool {
	c := roughCalc(ctx)
	return c.Sub(x.Enclose(c), ball.Small(n)).Sign() > 0
}
