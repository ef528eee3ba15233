package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball/special"
)

// At ±x, both erf and erfc are written with one call at |x|, so that their sums cancel
// exactly. That call is erfc wherever this is small but in range, and else erf.
const (
	erfcSmall = 4      // erfc 4 is about 2⁻²⁶
	erfcRange = 27_281 // the last whole x with erfc x > 2^−MaxMag
)

// keptAsErfc reports whether the call at a size x is erfc.
func keptAsErfc(ctx context.Context, x Value) bool {
	return !IsInterval(x) && seenAbove(ctx, x, erfcSmall) && !seenAbove(ctx, x, erfcRange)
}

func erf(ctx context.Context, x Value) (Value, error) {
	if is(x, zero) {
		return zero, nil
	}
	size, sign, err := withoutSign(ctx, x)
	if err != nil {
		return nil, err
	}
	var z Value
	if keptAsErfc(ctx, size) {
		z, err = erfc(ctx, size)
		z, err = then(ctx, z, err, fromOne)
	} else {
		z, err = seriesCall(ctx, nameErf, special.Erf, size)
	}
	return scaled(ctx, z, err, arith.SmallFrac(sign, 1))
}

func erfc(ctx context.Context, x Value) (Value, error) {
	if seenAbove(ctx, x, erfcRange) {
		return nil, errMagnitude
	}
	if IsInterval(x) || keptAsErfc(ctx, x) {
		return seriesCall(ctx, nameErfc, special.Erfc, x)
	}
	z, err := erf(ctx, x)
	return then(ctx, z, err, fromOne)
}

// fromOne returns 1 − x.
func fromOne(ctx context.Context, x Value) (Value, error) { return Sub(ctx, one, x) }
