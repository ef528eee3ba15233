package rational

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

var (
	errNotFinite = invalid("no fraction rounds to NaN or to an infinity")
	errPastInt64 = fault.New(ErrTooLarge, "the simplest fraction of this float does not fit in int64: use Number.SimplestFloat")
)

// SimplestFloat64 returns the fraction p/q with the least denominator that
// rounds to f. It does not allocate. If several integers round to f, as they
// can above 2⁵³, it returns the one nearest zero, which need not be f. Both
// zeros give 0/1.
//
// If f is NaN or an infinity, the error is [ErrInvalid]. The result fits in
// int64 if 2⁻⁶³ ≤ |f| ≤ 2⁶³. Outside that range the error is [ErrTooLarge]: use
// [Number.SimplestFloat].
func SimplestFloat64(f float64) (p, q int64, err error) { return simplestInt64(f, approx.Float64) }

// SimplestFloat32 is like [SimplestFloat64] for a float32. Several integers can
// round to f above 2²⁴.
func SimplestFloat32(f float32) (p, q int64, err error) {
	return simplestInt64(float64(f), approx.Float32)
}

func simplestInt64(f float64, format approx.Format) (p, q int64, err error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return 0, 0, errNotFinite
	}
	best, fits := format.SimplestSmall(math.Abs(f))
	switch {
	case !fits:
		return 0, 0, errPastInt64
	case f < 0:
		return -int64(best.P), int64(best.Q), nil
	}
	return int64(best.P), int64(best.Q), nil
}

// SimplestFloat returns the simplest fraction that rounds to the same float as
// x, and lies on the given side of x. "Simplest" is as for [SimplestFloat64].
// The bitSize is 32 for float32 or 64 for float64, and x is rounded directly to
// that format. With [FromFloat64], SimplestFloat handles floats of any
// magnitude.
//
// If x rounds to zero, the result is 0/1. If x rounds to an infinity, the error
// is [ErrInvalid]. If x is inexact and its ends round to different floats, the
// error is [ErrInexact].
func (x Number) SimplestFloat(ctx context.Context, bitSize int, side Side) (Fraction, error) {
	return compute(ctx, x, func(v number.Value) (Fraction, error) {
		format, err := approx.FormatOf(bitSize)
		if err != nil {
			return Fraction{}, err
		}
		f, err := format.Round(ctx, v)
		if err != nil {
			return Fraction{}, err
		}
		return simplestBeside(ctx, format.Span(ctx, f), v, side)
	})
}

func simplestBeside(ctx context.Context, span approx.Span, x number.Value, side Side) (Fraction, error) {
	err := side.check()
	if err != nil {
		return Fraction{}, err
	}
	f, err := span.SimplestBeside(ctx, x, int(side))
	if err != nil {
		return Fraction{}, err
	}
	return Fraction{f}, nil
}
