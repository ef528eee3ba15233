package number

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Numbers too large or too small to write out
//
// An enclosure of exp(−7·10⁸) takes a few words, but a fraction near it takes 10⁹
// bits. Most questions do not need one. Their answer depends only on which side of
// some short fractions the number lies, so a moderate number on the same sides can
// replace it. For the neighbours of order 10, any number between 0 and 1/10 will
// do. A question that does need the digits is refused before any are made.

// RoughCalc returns a Calc with the precision at which every formula is first enclosed.
func RoughCalc(ctx context.Context) ball.Calc { return ball.Calc{Ctx: ctx, Prec: 64} }

// offsetAndRest writes x as the fraction that it adds, or 0, and an enclosure of the rest.
func offsetAndRest(c ball.Calc, x Value) (offset arith.Frac, rest ball.Ball) {
	formula, ok := x.(*Real)
	if !ok {
		return Zero.Frac, x.Enclose(c)
	}
	base, scale, offset := SplitAffine(formula)
	return offset, c.Mul(base.Enclose(c), c.Frac(scale))
}

// Widened returns a number on the same side as x of every fraction with a denominator
// below 2^bits. It is x, unless that is proven to be a fraction a/b plus something tiny.
//
// Any other such fraction p/q is at least 1/(bq) from a/b, which is more than 2^−gap if
// gap is bits plus the length of b. So a smaller addend can be widened to that.
func Widened(ctx context.Context, x Value, bits int) Value {
	if x.Effort().Size <= min(bits, countedMagnitude-1) {
		return x
	}
	offset, rest := offsetAndRest(RoughCalc(ctx), x)
	gap := bits + offset.Den.BitLen()
	if rest.Sign() == 0 || rest.Mag() > -int64(gap) {
		return x
	}
	addend := arith.Scaled(ctx, big.NewInt(int64(rest.Sign())), -gap, 0)
	return Rational{offset.Add(ctx, addend)}
}

// Clamped returns a number on the same side as x of every number that is below 2^bits
// in size. It is ±2^bits if x is proven to be beyond that, and else x.
func Clamped(ctx context.Context, x Value, bits int) Value {
	if x.Effort().Size <= min(bits, countedMagnitude-1) {
		return x
	}
	c := RoughCalc(ctx)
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

// extremeMagnitude returns the binary exponent and the sign of a formula that is proven to
// be past writtenMagnitude. For any other number the sign is 0.
func extremeMagnitude(ctx context.Context, x Value) (mag int64, sign int) {
	formula, ok := x.(*Real)
	if !ok || formula.magnitude <= countedMagnitude {
		return 0, 0
	}
	b := x.Enclose(RoughCalc(ctx))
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
func termsBeforeLongOne(ctx context.Context, mag int64, sign int) arith.Terms {
	if mag > 0 {
		return arith.Terms{}
	}
	return termsBeside(ctx, Zero.Frac, sign)
}

// termsBeside returns the terms that p/q + ε starts with, for every ε of this sign that is
// below 1/(2q²) in size. A fraction has two expansions, […, a] and […, a − 1, 1]. A further
// term raises the one of odd length and lowers the other. So for a tiny ε > 0,
// 1/3 + ε = [0; 2, 1, …] and 1/3 − ε = [0; 3, …].
func termsBeside(ctx context.Context, x arith.Frac, sign int) arith.Terms {
	all, _, err := expand.Take(ctx, expand.Rational(x), 2*x.Height()+2) // more than it has
	if err != nil {
		work.Abort(err)
	}
	if (all.Len()%2 == 1) == (sign > 0) {
		return all
	}
	var terms arith.Terms
	last := all.Len() - 1
	terms.Extend(all.Slice(0, last))
	terms.Append(arith.Sub(all.At(last), arith.One))
	terms.Append(arith.One)
	return terms
}

// nearFractionTerms returns the terms of x if that is a fraction plus something so tiny that
// an enclosure of the sum may not tell the two apart. Else it returns nil.
func nearFractionTerms(ctx context.Context, x *Real) expand.Source {
	if x.shape != affine || x.magnitude <= countedMagnitude {
		return nil
	}
	offset, rest := offsetAndRest(RoughCalc(ctx), x)
	longBits := -rest.Mag() - 2*int64(offset.Den.BitLen()) // of the term after the fraction's
	if offset.Sign() == 0 || rest.Sign() == 0 || longBits <= countedMagnitude {
		return nil
	}
	first := termsBeside(ctx, offset, rest.Sign())
	tooLong := errUnwritten("the next term", longBits)
	if longBits > int64(x.literals)+writtenMagnitude(ctx) {
		return expand.Known(first, tooLong)
	}
	return &prefixedSource{ahead: first, behind: first.Len(), source: expand.Real(x), tooLong: tooLong}
}

// A prefixedSource gives the first terms of a source, which are known, before it asks the source.
type prefixedSource struct {
	ahead   arith.Terms // those still to give
	behind  int         // how many the source has yet to repeat
	source  expand.Source
	tooLong error // why the source cannot repeat them, if it cannot
}

func (s *prefixedSource) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	if s.ahead.Len() > 0 {
		n := min(d.Terms, s.ahead.Len())
		dst.Extend(s.ahead.Slice(0, n))
		s.ahead = s.ahead.Slice(n, s.ahead.Len())
		return nil
	}
	for s.behind > 0 {
		var batch arith.Terms
		err := s.source.Next(ctx, &batch, expand.Demand{Terms: s.behind})
		repeated := min(s.behind, batch.Len())
		s.behind -= repeated
		dst.Extend(batch.Slice(repeated, batch.Len()))
		if s.behind > 0 && errors.Is(err, fault.ErrSeems) {
			return s.tooLong
		}
		if err != nil || batch.Len() > repeated {
			return err
		}
	}
	return s.source.Next(ctx, dst, d)
}
