package function

import (
	"context"

	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
)

// The error function, and erfc x = 1 − erf x.
const (
	Erf  Name = "erf"
	Erfc Name = "erfc"
)

func errorFunctions() []*Entry {
	return []*Entry{
		{Name: Erf, unary: unary{exact: exactErf, enclosure: inSquare(special.Erf), leaf: odd, series: byDerivative("2/sqrt(pi)*exp(-x^2)")}},
		{Name: Erfc, unary: unary{domain: erfcDomain, exact: exactErfc, enclosure: inSquare(special.Erfc), series: byFormula("1 - erf(x)")}},
	}
}

// At ±x, both erf and erfc are written with one call at |x|, so that their sums cancel
// exactly. That call is erfc wherever this is small but in range, and else erf.
const (
	erfcSmall = 4      // erfc 4 is about 2⁻²⁶
	erfcRange = 27_281 // the last whole x with erfc x > 2^−MaxMag
)

// keptAsErfc reports whether the call at a size x is erfc.
func keptAsErfc(ctx context.Context, x number.Value) bool {
	return !number.IsInterval(x) && provenAbove(ctx, x, erfcSmall) && !provenAbove(ctx, x, erfcRange)
}

func exactErf(ctx context.Context, x number.Value) (number.Value, error) {
	switch {
	case number.Is(x, number.Zero):
		return number.Zero, nil
	case provenNegative(ctx, x):
		z, err := number.Neg(ctx, x)
		z, err = number.Then(ctx, z, err, Erf.Of)
		return number.Then(ctx, z, err, number.Neg)
	case keptAsErfc(ctx, x):
		z, err := Erfc.Of(ctx, x)
		return number.Then(ctx, z, err, fromOne)
	}
	return nil, nil
}

func erfcDomain(ctx context.Context, x number.Value) error {
	if provenAbove(ctx, x, erfcRange) {
		return number.ErrMagnitude
	}
	return nil
}

func exactErfc(ctx context.Context, x number.Value) (number.Value, error) {
	if number.IsInterval(x) || keptAsErfc(ctx, x) {
		return nil, nil
	}
	z, err := Erf.Of(ctx, x)
	return number.Then(ctx, z, err, fromOne)
}

// fromOne returns 1 − x.
func fromOne(ctx context.Context, x number.Value) (number.Value, error) {
	return number.Sub(ctx, number.One, x)
}
