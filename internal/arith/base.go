package arith

import (
	"context"
	"math"
	"math/big"
	"strings"
)

// InBase returns the digits of x ≥ 0 in a base from 2 to 36, in near-linear time. Zeros before
// them make up the given width.
func InBase(ctx context.Context, x *big.Int, base, width int) string {
	const shortBits = 1 << 13
	var digits string
	switch {
	case base == 10:
		digits = Decimal(ctx, x)
	case x.BitLen() <= shortBits || base&(base-1) == 0:
		digits = x.Text(base)
	default:
		half := int(float64(x.BitLen()) / math.Log2(float64(base)) / 2)
		high, low := DivMod(ctx, x, Pow(ctx, big.NewInt(int64(base)), half))
		digits = InBase(ctx, high, base, 0) + InBase(ctx, low, base, half)
	}
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}
