package approx

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
)

// A Span is an interval with rational ends, such as the numbers that round to one value.
type Span struct {
	Lo, Hi         arith.Frac
	OpenLo, OpenHi bool // the end is left out
}

// DigitSpan returns the numbers that round to x, a multiple of unit, at that unit. Halves round
// away from zero.
func DigitSpan(ctx context.Context, x, unit arith.Frac) Span {
	half := unit.Mul(ctx, arith.SmallFrac(1, 2))
	return Span{Lo: x.Sub(ctx, half), Hi: x.Add(ctx, half), OpenLo: x.Sign() <= 0, OpenHi: x.Sign() >= 0}
}

func (s Span) empty(ctx context.Context) bool {
	order := s.Lo.Cmp(ctx, s.Hi)
	return order > 0 || order == 0 && (s.OpenLo || s.OpenHi)
}

// Simplest returns the fraction of least denominator in s, which must not be empty. Among
// integers it returns the one nearest zero.
//
// The mediant of the ends a/b and c/d lies between them, so the answer has a denominator
// of at most b + d. Any such fraction but a/b itself is at least 1/(b(b + d)) from a/b.
// So an open end may move inwards by that much and be closed, and no candidate is lost.
// For example, (1/3, 1/2) becomes [1/3 + 1/15, 1/2 − 1/10], which is the one point 2/5.
func (s Span) Simplest(ctx context.Context) arith.Frac {
	f := expand.Simplest(ctx, s.Lo, s.Hi)
	leftOut := s.OpenLo && f.Equal(s.Lo) || s.OpenHi && f.Equal(s.Hi)
	if !leftOut {
		return f
	}
	maxDen := arith.Add(s.Lo.Den, s.Hi.Den)
	margin := func(den *big.Int) arith.Frac { return arith.Whole(arith.Mul(ctx, den, maxDen)).Inv() }
	lo, hi := s.Lo, s.Hi
	if s.OpenLo {
		lo = lo.Add(ctx, margin(lo.Den))
	}
	if s.OpenHi {
		hi = hi.Sub(ctx, margin(hi.Den))
	}
	return expand.Simplest(ctx, lo, hi)
}

// SimplestBeside is like Simplest for the part of s at or below x if side is −1, or at or above
// x if side is 1. If side is 0, it uses all of s. The span must contain x.
func (s Span) SimplestBeside(ctx context.Context, x number.Value, side int) (arith.Frac, error) {
	f := s.Simplest(ctx)
	if side == 0 {
		return f, nil
	}
	order, err := number.Cmp(ctx, number.Rational{Frac: f}, x)
	if err != nil || order != -side {
		return f, err
	}
	// Cutting s at the two ends of a bracket of x gives a subset and a superset of the part. If
	// those have the same simplest fraction, the part has it too.
	err = number.Bracket(ctx, x, 128, "the simplest fraction", func(lo, hi arith.Frac) bool {
		atLo := s.cut(lo, side)
		atHi := s.cut(hi, side)
		if atLo.empty(ctx) || atHi.empty(ctx) {
			return false
		}
		f = atLo.Simplest(ctx)
		return f.Equal(atHi.Simplest(ctx))
	})
	return f, err
}

// cut returns the part of s on the given side of x, with x as a closed end.
func (s Span) cut(x arith.Frac, side int) Span {
	if side < 0 {
		return Span{Lo: s.Lo, OpenLo: s.OpenLo, Hi: x}
	}
	return Span{Lo: x, Hi: s.Hi, OpenHi: s.OpenHi}
}
