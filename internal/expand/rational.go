package expand

import (
	"context"
	"errors"
	"io"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

// Rational returns the terms of x. The last is never 1, unless it is a₀.
func Rational(x arith.Frac) Source {
	if x.Num.IsUint64() && x.Den.IsUint64() {
		return &wordRational{x.Num.Uint64(), x.Den.Uint64()}
	}
	return &rational{pair{u: x.Num, v: x.Den, exact: true}}
}

// A wordRational is the tail u/v, in machine words.
type wordRational struct{ u, v uint64 }

func (r *wordRational) Next(_ context.Context, dst *arith.Terms, d Demand) error {
	dst.Grow(min(d.Terms, bits.Len64(r.v)+1))
	for i := 0; i < d.Terms && r.v != 0; i++ {
		dst.AppendWord(r.u / r.v)
		r.u, r.v = r.v, r.u%r.v
	}
	if r.v == 0 {
		return io.EOF
	}
	return nil
}

type rational struct{ pair }

func (r *rational) Next(ctx context.Context, dst *arith.Terms, d Demand) error {
	if bits := r.u.BitLen(); bits > halvingBits {
		ctx = arith.ForSize(ctx, bits)
	}
	if r.v.BitLen() >= arith.CheckedBits/2 { // an exact pair needs half the bits for its terms
		ctx = arith.WithChecks(ctx)
	}
	arith.Repeat(ctx, "a step of Euclid's algorithm", func() { r.advance(ctx, dst, d.Terms, func(arith.Matrix) {}) })
	arith.Require(r.v.Sign() != 0 || r.intact())
	if r.v.Sign() == 0 {
		return io.EOF
	}
	return nil
}

// Interval returns the terms that hold for every number from lo to hi, where
// lo < hi, and ends with the error end. The numbers that start with given terms
// form an interval, so these are just the terms that lo and hi share.
func Interval(lo, hi arith.Frac, end error) Source {
	return &interval{NewCursor(Rational(lo)), NewCursor(Rational(hi)), end}
}

type interval struct {
	lo, hi *Cursor
	end    error
}

func (v *interval) Next(ctx context.Context, dst *arith.Terms, _ Demand) error {
	a, _ := v.lo.Batch(ctx) // empty at the end
	b, _ := v.hi.Batch(ctx)
	n := a.CommonPrefix(b)
	dst.Extend(a.Slice(0, n))
	v.lo.Unread(a.Len() - n)
	v.hi.Unread(b.Len() - n)
	if n == 0 {
		return v.end
	}
	return nil
}

// Simplest returns the fraction of least denominator from lo to hi, ends
// included, and of several integers the one nearest zero. No other fraction
// there has a smaller numerator either.
func Simplest(ctx context.Context, lo, hi arith.Frac) arith.Frac {
	switch {
	case lo.Equal(hi):
		return lo
	case hi.Sign() < 0:
		return Simplest(ctx, hi.Neg(), lo.Neg()).Neg()
	case lo.Sign() <= 0:
		return arith.Whole(arith.Zero)
	}
	shared, _, _ := Take(ctx, Interval(lo, hi, errEndsDiffer), math.MaxInt)
	m := shared.Matrix(ctx)
	// The tails have different floors, so the least integer at or above the
	// smaller one lies between them. An end that has run out is itself simplest.
	var least *big.Int
	for _, end := range []arith.Frac{lo, hi} {
		u, v := m.Solve(ctx, end.Num, end.Den)
		if v.Sign() == 0 {
			return end
		}
		ceiling := arith.Neg(arith.Div(ctx, arith.Neg(u), v))
		if least == nil || ceiling.Cmp(least) < 0 {
			least = ceiling
		}
	}
	return m.Push(ctx, least).Convergent()
}

var errEndsDiffer = errors.New("the ends of the interval differ here")
