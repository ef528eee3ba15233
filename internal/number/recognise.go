package number

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work/fault"
)

// The heights, in bits, up to which a rational or a surd is looked for.
const (
	rationalSearchBits = 1 << 18
	surdSearchBits     = 256
)

var errTooHigh = fault.New(fault.ErrUndecided, "the height of the number is too great to recognise it")

// recognise returns the rational or quadratic surd that the algebraic x equals,
// or else x. Its height leaves one candidate of each kind, which is then proven
// equal or unequal. If that takes too much precision, x stays a formula.
func (x *Real) recognise(ctx context.Context) (Value, error) {
	h := int(max(x.algebraic.upper, x.algebraic.lower))
	y, err := x.confirm(ctx, h, x.rationalCandidate)
	x.irrational = y == nil && err == nil
	if y == nil && (err == nil || errors.Is(err, fault.ErrUndecided)) {
		y, err = x.confirm(ctx, h, x.surdCandidate)
	}
	if y == nil && (err == nil || errors.Is(err, fault.ErrUndecided)) {
		return x, nil
	}
	return y, err
}

// confirm returns the candidate if x equals it, and nil if there is none or x is proven
// to differ from it.
func (x *Real) confirm(ctx context.Context, h int, candidate func(context.Context, int) (Value, error)) (Value, error) {
	y, err := candidate(ctx, h)
	if y == nil {
		return nil, err
	}
	equal, err := x.equals(ctx, y)
	if !equal {
		return nil, err
	}
	return y, nil
}

// rationalCandidate uses that a rational of this height has a denominator of at
// most 2ʰ, and that two such fractions differ by at least 2⁻²ʰ.
func (x *Real) rationalCandidate(ctx context.Context, h int) (Value, error) {
	if h > rationalSearchBits {
		return nil, errTooHigh
	}
	b, err := Within(ctx, x, 2*h+16)
	if err != nil {
		return nil, err
	}
	lo, hi, ok := b.Bounds(ctx, 2*h+32)
	if !ok {
		return nil, errTooHigh
	}
	r := expand.Simplest(ctx, lo, hi)
	if r.Height() <= h+1 {
		return Rational{r}, nil
	}
	return nil, nil
}

// surdCandidate uses that the minimal polynomial of a surd of this height has
// coefficients of at most 2h + 1 bits. At a scale of 10h bits it is by far the
// shortest vector of the lattice.
func (x *Real) surdCandidate(ctx context.Context, h int) (Value, error) {
	if degree := x.algebraic.degree(); h > surdSearchBits || degree < 2 || x.algebraic.gap() > 4*ball.DefaultExtraPrec {
		return nil, nil
	}
	scale := 10*h + 64
	b, err := Within(ctx, x, scale+h+2)
	if err != nil {
		return nil, err
	}
	c := ball.Calc{Ctx: ctx, Prec: scale + 2*h + 8}
	if x.isRadical() {
		// A real radical of degree d has a rational d-th power, so it needs no lattice.
		lo, hi, ok := c.Mul(b, b).Bounds(ctx, c.Prec+4*h)
		if ok {
			return squareRootBetween(ctx, lo, hi, 2*h+2), nil
		}
	}
	rows := make([]lattice.Vector, 3)
	for i := range rows {
		rows[i] = lattice.Vector{arith.Zero, arith.Zero, arith.Zero, c.Pow(b, big.NewInt(int64(i))).At(int64(-scale)).Mid}
		rows[i][i] = arith.One
	}
	f := lattice.Reduce(ctx, rows).Rows[0]
	disc := arith.Sub(arith.Mul(ctx, f[1], f[1]), arith.Shift(arith.Mul(ctx, f[0], f[2]), 2))
	if f[2].Sign() == 0 || disc.Sign() <= 0 || max(f[0].BitLen(), f[1].BitLen(), f[2].BitLen()) > 2*h+2 {
		return nil, nil
	}
	// At a root, 2ax + b is ±√disc.
	side := c.Add(c.Mul(b, ball.Int(f[2])).Scale(1), ball.Int(f[1])).Sign()
	return FromSurd(surd.Root(ctx, f[2], f[1], f[0], side)), nil
}

// isRadical reports whether x is a power of a positive rational.
func (x *Real) isRadical() bool {
	if x.shape != power {
		return false
	}
	base, rational := x.args[0].(Rational)
	return rational && base.Sign() > 0
}

// squareRootBetween returns the root of the simplest fraction from lo to hi, or nil if that
// is above the height.
func squareRootBetween(ctx context.Context, lo, hi arith.Frac, height int) Value {
	square := expand.Simplest(ctx, lo, hi)
	if square.Sign() <= 0 || square.Height() > height {
		return nil
	}
	return FromSurd(surd.Sqrt(ctx, square))
}

// equals decides whether the algebraic x equals the exact y.
func (x *Real) equals(ctx context.Context, y Value) (equal bool, err error) {
	h := x.algebraic.plus(HeightOf(y))
	if h == nil {
		return false, errTooHigh
	}
	err = ball.Refine(ctx, 128, x.effort, func(c ball.Calc) bool {
		d := c.Sub(x.Enclose(c), y.Enclose(c))
		equal = d.Mag() <= -h.gap()
		return equal || d.Sign() != 0
	})
	return equal, err
}
