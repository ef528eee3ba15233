package rational

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/number"
)

// FromFloat64 returns the exact value of f, which must be finite.
// FromFloat64(0.1) is not one tenth: use [Parse] for decimals. Negative zero
// becomes 0.
func FromFloat64(f float64) Number {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return failed(invalid("%v is not a real number", f))
	}
	return FromRat(new(big.Rat).SetFloat64(f))
}

// FromBigFloat returns the exact value of f, which must be finite.
func FromBigFloat(f *big.Float) Number {
	switch {
	case f == nil:
		return failed(errNil)
	case f.IsInf():
		return failed(invalid("%v is not a real number", f))
	}
	return build(context.Background(), func(ctx context.Context) (number.Value, error) { return number.FromBigFloat(ctx, f) })
}

// Float64 returns the float64 nearest to x. As in IEEE 754, ties round to even
// and overflow gives an infinity. If x is inexact and its ends round to
// different floats, the error is [ErrInexact].
func (x Number) Float64(ctx context.Context) (float64, error) {
	return compute(ctx, x, func(v number.Value) (float64, error) { return number.Float64(ctx, v) })
}

// Float32 returns the float32 nearest to x, by the rules of [Number.Float64].
// It rounds x once, not through a float64.
func (x Number) Float32(ctx context.Context) (float32, error) {
	return compute(ctx, x, func(v number.Value) (float32, error) { return number.Float32(ctx, v) })
}

// BigFloat returns x correctly rounded to prec bits, by the rules of
// [Number.Float64]. The result's Acc method does not describe that rounding.
func (x Number) BigFloat(ctx context.Context, prec uint) (*big.Float, error) {
	return compute(ctx, x, func(v number.Value) (*big.Float, error) {
		if prec < 1 || prec > number.MaxBits {
			return nil, invalid("the precision must be from 1 to %d bits, not %d", number.MaxBits, prec)
		}
		return number.BigFloat(ctx, v, prec)
	})
}

// Float64 returns the float64 nearest to f, and reports whether it equals f
// exactly.
func (f Fraction) Float64() (nearest float64, exact bool) { return f.Rat().Float64() }
