package number

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/memory"
)

// Rounding never reverses the order of two numbers. So once both ends of an enclosure
// round to the same value, everything between them does.

// Float64 returns the float nearest to v, a tie going to the even one.
func Float64(ctx context.Context, v Value) (float64, error) {
	return nearestFloat(ctx, v, (*big.Rat).Float64, (*big.Float).Float64)
}

// Float32 rounds v once. By way of a float64, a number near a tie would land on it.
func Float32(ctx context.Context, v Value) (float32, error) {
	return nearestFloat(ctx, v, (*big.Rat).Float32, (*big.Float).Float32)
}

func nearestFloat[F float32 | float64](ctx context.Context, v Value, ofRat func(*big.Rat) (F, bool), ofFloat func(*big.Float) (F, big.Accuracy)) (F, error) {
	const question, bits = "the nearest float", 53
	lo, hi, hasEnds := Ends(v)
	if hasEnds {
		below, _ := ofRat(lo.Rat())
		above, _ := ofRat(hi.Rat())
		if below != above {
			return 0, RanOut(question)
		}
		return below, nil
	}
	var f F
	err := Decide(ctx, v, bits+32, question, func(_ ball.Calc, b ball.Ball) bool {
		lo, hi := b.Ends()
		below, _ := ofFloat(exactFloat(lo))
		f, _ = ofFloat(exactFloat(hi))
		return below == f
	})
	if err != nil {
		return 0, err
	}
	return f, nil
}

// BigFloat returns v rounded to prec ≥ 1 bits, a tie going to the even value.
func BigFloat(ctx context.Context, v Value, prec uint) (f *big.Float, err error) {
	const question = "the nearest float"
	if err := memory.Afford(ctx, 8*float64(prec), "so precise a float"); err != nil {
		return nil, err
	}
	if lo, hi, ok := Ends(v); ok {
		f = fracFloat(ctx, lo, prec)
		if lo != hi && f.Cmp(fracFloat(ctx, hi, prec)) != 0 {
			return nil, RanOut(question)
		}
		return f, nil
	}
	err = Decide(ctx, v, int(min(prec, math.MaxInt32-32))+32, question, func(_ ball.Calc, b ball.Ball) bool {
		lo, hi := b.Ends()
		f = exactFloat(hi).SetPrec(prec)
		return b.IsZero() || b.Sign() != 0 && f.Cmp(exactFloat(lo).SetPrec(prec)) == 0
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// exactFloat returns the centre of a ball.
func exactFloat(b ball.Ball) *big.Float {
	f := new(big.Float).SetInt(b.Mid)
	return f.SetMantExp(f, int(max(min(b.Exp, math.MaxInt32), math.MinInt32)))
}

// fracFloat rounds x. It divides to two bits more than prec, and lets a last bit stand
// for any remainder, which rounds as the remainder would.
func fracFloat(ctx context.Context, x arith.Frac, prec uint) *big.Float {
	shift := int(prec) + 2 + x.Den.BitLen() - x.Num.BitLen()
	q, r := arith.DivMod(ctx, arith.Shift(x.Num, max(shift, 0)), arith.Shift(x.Den, max(-shift, 0)))
	marked := arith.Add(arith.Shift(q, 1), big.NewInt(int64(r.Sign())))
	return exactFloat(ball.Int(marked).Scale(int64(-shift - 1))).SetPrec(prec)
}

// FromBigFloat returns the value of a finite f.
func FromBigFloat(ctx context.Context, f *big.Float) (Value, error) {
	if f.Sign() == 0 {
		return Zero, nil
	}
	mantissa := new(big.Float)
	bits := int(f.MinPrec())
	exp := int64(f.MantExp(mantissa)) - int64(bits)
	if err := AffordExact(ctx, math.Abs(float64(exp))+float64(bits)); err != nil {
		return nil, err
	}
	n, _ := mantissa.SetMantExp(mantissa, bits).Int(nil) // exact
	return Rational{arith.Scaled(ctx, n, int(exp), 0)}, nil
}
