package arith

import (
	"context"
	"math/big"
)

// GCD returns the greatest common divisor of x and y, which is not negative. It has memory of
// its own, unless x or y is 1.
//
// Each round takes a third of the bits off, or from a short pair all that Lehmer's algorithm can,
// which then needs no matrix. It starts with a division, which puts the pair in order, and makes
// headway where either would stop at a huge quotient.
func GCD(ctx context.Context, x, y *big.Int) *big.Int {
	if IsOne(x) || IsOne(y) {
		return One
	}
	x, y = Abs(x), Abs(y)
	var unused Terms
	for min(size(x), size(y)) >= smallWords {
		x, y = y, Mod(ctx, x, y)
		switch {
		case y.Sign() == 0:
		case size(x) > thresholds().gcd:
			_, x, y = Reduce(ctx, x, y, x.BitLen()-x.BitLen()/3, &unused)
			unused.Reset()
		default:
			x, y = lehmer(x, y, wordFloor, &unused, nil)
		}
	}
	return new(big.Int).GCD(nil, nil, x, y)
}
