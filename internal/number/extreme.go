package number

// Numbers too large or too small to write out
//
// An enclosure of exp(−7·10⁸) takes a few words, but a fraction near it takes 10⁹
// bits. Most questions do not need one. Their answer depends only on which side of
// some short fractions the number lies, so a milder number on the same sides can
// stand in for it. For the neighbours of order 10, any number between 0 and 1/10 will
// do. A question that does need the digits is refused before any are made.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// roughCalc has the precision at which every formula is first enclosed.
func roughCalc(ctx context.Context) ball.Calc { return ball.Calc{Ctx: ctx, Prec: 64} }

// offsetAndRest writes x as the fraction that it adds, or 0, and an enclosure of the rest.
func offsetAndRest(c ball.Calc, x Value) (offset arith.Frac, rest ball.Ball) {
	formula, ok := x.(*Real)
	if !ok {
		return zero.Frac, x.Enclose(c)
	}
	base, scale, offset := split(formula)
	return offset, c.Mul(base.Enclose(c), c.Frac(scale))
}

// Widened returns a number on the same side as x of every fraction with a denominator
// below 2^bits. It is x, unless that is seen to be a fraction a/b plus something tiny.
//
// Any other such fraction p/q is at least 1/(bq) from a/b, which is more than 2^−gap if
// gap is bits plus the length of b. So a smaller addend can be widened to that.
func Widened(ctx context.Context, x Value, bits int) Value {
	if x.Effort().Size <= min(bits, countedMagnitude-1) {
		return x
	}
	offset, rest := offsetAndRest(roughCalc(ctx), x)
	gap := bits + offset.Den.BitLen()
	if rest.Sign() == 0 || rest.Mag() > -int64(gap) {
		return x
	}
	addend := arith.Scaled(ctx, big.NewInt(int64(rest.Sign())), -gap, 0)
	return Rational{offset.Add(ctx, addend)}
}

// Clamped returns a number on the same side as x of every number that is below 2^bits
// in size. It is ±2^bits if x is seen to be beyond that, and else x.
func Clamped(ctx context.Context, x Value, bits int) Value {
	if x.Effort().Size <= min(bits, countedMagnitude-1) {
		return x
	}
	c := roughCalc(ctx)
	b := x.Enclose(c)
	edge := ball.Small(int64(b.Sign())).Scale(int64(bits))
	if c.Sub(b, edge).Sign()*b.Sign() <= 0 {
		return x
	}
	return Int(arith.Shift(edge.Mid, bits))
}

// FractionBits returns how many bits, on either side of the point, are worth writing out
// of an enclosure of x by c. That grows with the precision, whose memory is checked.
func FractionBits(c ball.Calc, x Value) int {
	const guard = 256 // an enclosure may have more bits than were asked for
	return 2*c.Prec + min(x.Effort().Size, MaxBits) + guard
}

// writtenMagnitude returns the greatest binary exponent, up or down, of a formula whose
// digits are written out as far as the point.
func writtenMagnitude(ctx context.Context) int64 {
	const byDefault = 1 << 29
	return int64(max(work.LimitsOf(ctx).Precision, byDefault))
}

func errUnwritten(what string, bits int64) error {
	return fault.New(fault.ErrUndecided, "%s has about %.2g bits, which is beyond the precision allowed", what, float64(bits))
}

// extremeMagnitude returns the binary exponent and the sign of a formula that is seen to
// be past writtenMagnitude. For any other number the sign is 0.
func extremeMagnitude(ctx context.Context, x Value) (mag int64, sign int) {
	formula, ok := x.(*Real)
	if !ok || formula.magnitude <= countedMagnitude {
		return 0, 0
	}
	b := x.Enclose(roughCalc(ctx))
	if max(b.Mag(), -b.Mag()) <= int64(formula.literals)+writtenMagnitude(ctx) {
		return 0, 0
	}
	return b.Mag(), b.Sign()
}

// CheckWholePart returns an error if x is a formula whose whole part is too long to find.
func CheckWholePart(ctx context.Context, x Value) error {
	mag, sign := extremeMagnitude(ctx, x)
	if sign != 0 && mag > 0 {
		return errUnwritten("the whole part of the number", mag)
	}
	return nil
}

// termsBeforeLongOne returns the short terms that a huge or a tiny number starts with.
// For a tiny ε > 0, these are ε = [0; ⌊1/ε⌋, …] and −ε = [−1; 1, ⌊1/ε⌋ − 1, …].
func termsBeforeLongOne(mag int64, sign int) (terms arith.Terms) {
	switch {
	case mag > 0:
	case sign > 0:
		terms.Append(arith.Zero)
	default:
		terms.Append(arith.Neg(arith.One))
		terms.Append(arith.One)
	}
	return terms
}
