package number

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work/fault"
)

// Sqrt returns the square root of x.
func Sqrt(ctx context.Context, x Value) (Value, error) { return Pow(ctx, x, Half) }

// Pow returns x^y. A negative x needs a rational y with an odd denominator.
func Pow(ctx context.Context, x, y Value) (Value, error) {
	r, rational := y.(Rational)
	switch {
	case Is(y, Zero) || Is(x, One):
		return One, nil
	case Is(y, One):
		return x, nil
	case rational && r.IsInt() && r.Sign() > 0:
		return integerPower(ctx, x, r.Num)
	}
	sign, err := SignFor(ctx, x, "the sign of the base")
	switch {
	case err != nil:
		return nil, err
	case sign == 0:
		if sign, err := Sign(ctx, y); err != nil || sign > 0 {
			return Zero, err
		}
		return nil, invalid("division by zero: 0 has no negative power")
	case sign < 0 && Is(y, Half):
		return nil, invalid("the square root of a negative number is not real")
	case sign < 0 && IsInterval(y):
		return nil, RanOut("whether this power of a negative number is real")
	case sign < 0 && !rational && !KnownIrrational(y):
		return nil, fault.New(fault.ErrUnprovable, "cannot decide whether this power of a negative number is real: "+
			"the exponent must be a fraction with an odd denominator, so write it as one if it is")
	case sign < 0 && (!rational || r.Den.Bit(0) == 0):
		return nil, invalid("this power of a negative number is not real: the exponent must be a fraction with an odd denominator")
	case sign < 0:
		size, err := Neg(ctx, x)
		if err != nil {
			return nil, err
		}
		z, err := Pow(ctx, size, y)
		return Scaled(ctx, z, err, arith.SmallFrac(1-2*int64(r.Num.Bit(0)), 1))
	case rational:
		return rationalPower(ctx, x, r.Frac)
	}
	log, err := Log(ctx, x)
	if err != nil {
		return nil, err
	}
	exponent, err := Mul(ctx, log, y)
	return Then(ctx, exponent, err, Exp)
}

// rationalPower returns x^r for x > 0.
func rationalPower(ctx context.Context, x Value, r arith.Frac) (Value, error) {
	if z, merged, err := mergePowers(ctx, x, r); merged {
		return z, err
	}
	if r.Sign() < 0 && !IsFormula(x) {
		inverse, err := Div(ctx, One, x)
		if err != nil {
			return nil, err
		}
		return Pow(ctx, inverse, Rational{r.Neg()})
	}
	if q, ok := x.(Rational); ok && r.Den.Cmp(arith.Two) == 0 {
		return Pow(ctx, FromSurd(surd.Sqrt(ctx, q.Frac)), Int(r.Num))
	}
	return powerFormula(ctx, x, r)
}

// mergePowers simplifies (eᵗ)ʳ, and (bˢ)ʳ where b > 0.
func mergePowers(ctx context.Context, x Value, r arith.Frac) (z Value, merged bool, err error) {
	if t, ok := ArgumentOf(x, "exp"); ok {
		z, err = Mul(ctx, t, Rational{r})
		z, err = Then(ctx, z, err, Exp)
		return z, true, err
	}
	if args, ok := argsOfShape(x, power); ok && args[0].Enclose(RoughCalc(ctx)).Sign() > 0 {
		z, err = Pow(ctx, args[0], Rational{args[1].(Rational).Mul(ctx, r)})
		return z, true, err
	}
	return nil, false, nil
}

// integerPower returns xⁿ for n ≥ 2. A power too long to write out, such as
// (1 + 10⁻⁹)^(10⁹), becomes a formula.
func integerPower(ctx context.Context, x Value, n *big.Int) (Value, error) {
	if z, merged, err := mergePowers(ctx, x, arith.Whole(n)); merged {
		return z, err
	}
	count, _ := n.Float64()
	switch x := x.(type) {
	case Rational:
		if x.Height() == 1 { // 0 or ±1
			return Int(arith.Pow(ctx, x.Num, 2+int(n.Bit(0)))), nil
		}
		bits := count * max(Log2(x.Num), Log2(x.Den))
		if err := AffordExact(ctx, bits); err != nil && x.IsInt() && bits <= MaxBits {
			return nil, err // as a formula it would not be known to be whole
		}
		if worthWriting(ctx, bits, count*(Log2(x.Num)-Log2(x.Den))) {
			k := int(n.Int64())
			return Rational{arith.Frac{Num: arith.Pow(ctx, x.Num, k), Den: arith.Pow(ctx, x.Den, k)}}, nil
		}
	case Quadratic:
		magnitude := count * x.Enclose(ball.Calc{Ctx: ctx, Prec: 2*x.Height() + 64}).Log2Float()
		if worthWriting(ctx, 4*count*float64(x.Height()+1), 4*magnitude) {
			z := x.Surd
			for i := n.BitLen() - 2; i >= 0; i-- {
				z = z.Mul(ctx, z)
				if n.Bit(i) == 1 {
					z = z.Mul(ctx, x.Surd)
				}
			}
			return FromSurd(z), nil
		}
	}
	return powerFormula(ctx, x, arith.Whole(n))
}

// worthWriting reports whether to write out a power of the given bits, whose value is
// about 2^magnitude. It must fit, and one of millions of digits must owe a fair share of
// them to its size: the first terms of any other are far quicker to find from a formula.
func worthWriting(ctx context.Context, bits, magnitude float64) bool {
	const short, share = 1 << 26, 16
	return AffordExact(ctx, bits) == nil && (bits <= short || bits <= share*math.Abs(magnitude))
}

// maxExponentBits bounds the exponents that are taken bit by bit, a product each.
const maxExponentBits = 1 << 12

// powerFormula returns x^r as a formula, for x > 0 or an integer r > 0.
func powerFormula(ctx context.Context, x Value, r arith.Frac) (Value, error) {
	c := ball.Calc{Ctx: ctx, Prec: 64 + min(r.Num.BitLen(), ball.DefaultExtraPrec)}
	b := x.Enclose(c)
	if b.Sign() <= 0 && r.IsInt() && r.Num.BitLen() > maxExponentBits {
		return nil, fault.New(fault.ErrTooLarge, "an exponent of more than %d bits needs a positive base", maxExponentBits)
	}
	if b.Sign() < 0 {
		b = b.Neg()
	}
	if outOfRange(c, c.Mul(c.Log(b), c.Frac(r))) {
		return nil, ErrMagnitude
	}
	z := &Real{shape: power, args: []Value{x, Rational{r}}, weight: elementary, algebraic: HeightOf(x).power(x, r),
		eval: func(c ball.Calc) ball.Ball {
			if r.Num.BitLen() > maxExponentBits {
				w := c.More(r.Num.BitLen())
				return c.Exp(c.Mul(c.Log(x.Enclose(w)), c.Frac(r)))
			}
			return c.Pow(c.More(r.Num.BitLen()).Root(x.Enclose(c), r.Den), r.Num)
		}}
	return z.finish(ctx)
}

// outOfRange reports whether eᵗ is certainly beyond the limit on magnitude.
func outOfRange(c ball.Calc, t ball.Ball) bool {
	limit := ball.Small(ball.MaxMag * 7 / 10) // just above MaxMag·log 2
	return c.Sub(t, limit).Sign() > 0 || c.Add(t, limit).Sign() < 0
}

// Log2 returns roughly the binary logarithm of |n| ≥ 1, for estimates of size.
func Log2(n *big.Int) float64 {
	if word, fits := arith.Magnitude(n); fits {
		return math.Log2(float64(word))
	}
	return ball.Int(n).Log2Float()
}
