package number

import (
	"context"
	"errors"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
)

// Decide encloses the exact x ever more tightly, from prec bits on, until
// settle accepts a ball. If none will do, the error names the question.
func Decide(ctx context.Context, x Value, prec int, question string, settle func(ball.Calc, ball.Ball) bool) error {
	var last ball.Ball
	err := ball.Refine(ctx, prec, x.Effort(), func(c ball.Calc) bool {
		// Many questions of slowly growing precision then share one enclosure.
		if step := 1 << min(max(bits.Len(uint(c.Prec))-3, 0), 16); c.Prec%step != 0 {
			c = c.More(step - c.Prec%step)
		}
		last = x.Enclose(c)
		return last.Known() && settle(c, last)
	})
	if !errors.Is(err, ball.ErrPrecision) {
		return err
	}
	const seemingBits = 1 << 22
	lo, hi, ok := last.Bounds(ctx, seemingBits)
	if ok && last.RadMag() < -64 {
		r := expand.Simplest(ctx, lo, hi)
		offset, rest := offsetAndRest(RoughCalc(ctx), x)
		differs := r.Sign() == 0 && last.Sign() != 0 || offset.Equal(r) && rest.Sign() != 0
		if !differs && int64(r.Den.BitLen()) < min(-last.RadMag(), seemingBits)/3 {
			return expand.SeemsEqual(ctx, question, r)
		}
	}
	return ball.Explain(err, "cannot decide %s within the precision allowed", question)
}

// Within encloses the exact x with a radius below 2^−bits.
func Within(ctx context.Context, x Value, bits int) (b ball.Ball, err error) {
	err = Decide(ctx, x, bits+int(RoughWholeBits(ctx, x))+16, "the value", func(_ ball.Calc, e ball.Ball) bool {
		b = e
		return b.RadMag() <= -int64(bits)
	})
	return b, err
}

// RoughWholeBits returns about how many bits x has before its point. A first enclosure
// that holds zero says nothing of that, however wide it is.
func RoughWholeBits(ctx context.Context, x Value) int64 {
	rough := x.Enclose(RoughCalc(ctx))
	if rough.Sign() == 0 {
		return 0
	}
	return max(rough.Mag(), 0)
}

// Sign returns −1, 0 or 1.
func Sign(ctx context.Context, x Value) (int, error) { return SignFor(ctx, x, "the sign") }

// SignFor is Sign with the question that an error names.
func SignFor(ctx context.Context, v Value, question string) (sign int, err error) {
	switch x := v.(type) {
	case Rational:
		return x.Sign(), nil
	case Quadratic:
		return x.Sign(ctx), nil
	case Interval:
		if x.Lo.Sign() != x.Hi.Sign() {
			return 0, RanOut(question)
		}
		return x.Lo.Sign(), nil
	}
	err = Decide(ctx, v, 64, question, func(_ ball.Calc, b ball.Ball) bool {
		sign = b.Sign()
		return sign != 0 || b.IsZero()
	})
	return sign, err
}

// Cmp returns the sign of x − y.
func Cmp(ctx context.Context, x, y Value) (sign int, err error) {
	if r, ok := y.(Rational); ok {
		return CmpFrac(ctx, x, r.Frac)
	}
	d, err := Sub(ctx, x, y)
	if err != nil {
		return 0, err
	}
	return SignFor(ctx, d, "which of two numbers is greater, from their difference")
}

// CmpFrac returns the sign of x − r. It needs no GCD, and r need not be in
// lowest terms.
func CmpFrac(ctx context.Context, v Value, r arith.Frac) (sign int, err error) {
	const question = "which side of a fraction the number lies on"
	if lo, hi, ok := Ends(v); ok {
		sign = lo.Cmp(ctx, r)
		if lo != hi && sign != hi.Cmp(ctx, r) {
			return 0, RanOut(question)
		}
		return sign, nil
	}
	const longBits = 1 << 16 // from here on a rough look costs nothing in comparison
	if max(r.Height(), v.Effort().Size) > longBits {
		sign = roughSide(ctx, v, r)
		if sign != 0 {
			return sign, nil
		}
	}
	err = Decide(ctx, v, 2*r.Height()+64, question, func(c ball.Calc, b ball.Ball) bool {
		d := Side(c, b, r)
		sign = d.Sign()
		return sign != 0 || d.IsZero()
	})
	return sign, err
}

// roughSide returns the sign of x − r if a rough enclosure shows it, and else 0.
func roughSide(ctx context.Context, x Value, r arith.Frac) int {
	c := RoughCalc(ctx)
	offset, rest := offsetAndRest(c, x)
	if offset.Equal(r) {
		return rest.Sign()
	}
	return Side(c, x.Enclose(c), r).Sign()
}

// Side encloses a number with the sign of x − r.
func Side(c ball.Calc, x ball.Ball, r arith.Frac) ball.Ball {
	return c.Sub(c.Mul(x, ball.Int(r.Den)), ball.Int(r.Num))
}

// Floor returns ⌊x⌋.
func Floor(ctx context.Context, x Value) (*big.Int, error) {
	terms, _, err := expand.Take(ctx, Widened(ctx, x, 1).Terms(ctx), 1)
	if err != nil {
		return nil, err
	}
	return terms.At(0), nil
}

// MaxAbs returns the greatest size of the values.
func MaxAbs(ctx context.Context, values []Value) (Value, error) {
	var greatest Value = Zero
	for _, v := range values {
		sign, err := Sign(ctx, v)
		size, err := Scaled(ctx, v, err, arith.SmallFrac(int64(sign), 1))
		if err != nil {
			return nil, err
		}
		order, err := Cmp(ctx, size, greatest)
		if err != nil {
			return nil, err
		}
		if order > 0 {
			greatest = size
		}
	}
	return greatest, nil
}
