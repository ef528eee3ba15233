package arith

import (
	"context"
	"math/big"
	"strconv"

	"github.com/cfx/cfx/internal/work"
)

// A Frac is a fraction in lowest terms with Den > 0. It stands in for big.Rat,
// which runs a quadratic GCD on every result.
type Frac struct{ Num, Den *big.Int }

// NewFrac returns p/q in lowest terms, for q ≠ 0.
func NewFrac(ctx context.Context, p, q *big.Int) Frac {
	if q.Sign() < 0 {
		p, q = Neg(p), Neg(q)
	}
	p, q, _ = cancel(ctx, p, q)
	return Frac{p, q}
}

// Whole returns n/1.
func Whole(n *big.Int) Frac { return Frac{n, One} }

// SmallFrac returns p/q in lowest terms, for q ≠ 0.
func SmallFrac(p, q int64) Frac {
	return NewFrac(context.Background(), big.NewInt(p), big.NewInt(q))
}

// cancel divides x and y by their greatest common divisor g.
func cancel(ctx context.Context, x, y *big.Int) (a, b, g *big.Int) {
	if IsOne(x) || IsOne(y) {
		return x, y, One
	}
	g, ok := shortGCD(x, y)
	if !ok {
		g = GCD(ctx, x, y)
	}
	if IsOne(g) {
		return x, y, g
	}
	return Div(ctx, x, g), Div(ctx, y, g), g
}

// Sign returns −1, 0 or 1.
func (x Frac) Sign() int { return x.Num.Sign() }

// IsInt reports whether x is an integer.
func (x Frac) IsInt() bool { return IsOne(x.Den) }

// Equal reports whether x = y.
func (x Frac) Equal(y Frac) bool { return x.Num.Cmp(y.Num) == 0 && x.Den.Cmp(y.Den) == 0 }

// Height returns the bits of the larger of numerator and denominator.
func (x Frac) Height() int { return max(x.Num.BitLen(), x.Den.BitLen()) }

// Neg returns −x.
func (x Frac) Neg() Frac { return Frac{Neg(x.Num), x.Den} }

// Abs returns |x|.
func (x Frac) Abs() Frac { return Frac{Abs(x.Num), x.Den} }

// Inv returns 1/x for x ≠ 0.
func (x Frac) Inv() Frac {
	if x.Sign() < 0 {
		return Frac{Neg(x.Den), Neg(x.Num)}
	}
	return Frac{x.Den, x.Num}
}

// Add returns x + y. With the denominators a·g and b·g, for coprime a and b, the
// sum is (x.Num·b + y.Num·a)/(a·b·g). That numerator is coprime to a and to b, so
// only a factor of g can cancel.
func (x Frac) Add(ctx context.Context, y Frac) Frac {
	work.Check(ctx)
	if sum, ok := addWords(x, y); ok {
		return sum
	}
	a, b, g := cancel(ctx, x.Den, y.Den)
	z := Dots(ctx, Dot{x.Num, b, y.Num, a}, Dot{A: a, B: b})
	num, restOfG, _ := cancel(ctx, z[0], g)
	return Frac{num, Mul(ctx, z[1], restOfG)}
}

// Sub returns x − y.
func (x Frac) Sub(ctx context.Context, y Frac) Frac { return x.Add(ctx, y.Neg()) }

// Mul returns x·y.
func (x Frac) Mul(ctx context.Context, y Frac) Frac {
	work.Check(ctx)
	if product, ok := mulWords(x, y); ok {
		return product
	}
	a, d, _ := cancel(ctx, x.Num, y.Den)
	c, b, _ := cancel(ctx, y.Num, x.Den)
	return Frac{Mul(ctx, a, c), Mul(ctx, b, d)}
}

// Div returns x/y for y ≠ 0.
func (x Frac) Div(ctx context.Context, y Frac) Frac { return x.Mul(ctx, y.Inv()) }

// Cmp returns the sign of x − y.
func (x Frac) Cmp(ctx context.Context, y Frac) int {
	return Mul(ctx, x.Num, y.Den).Cmp(Mul(ctx, y.Num, x.Den))
}

// Floor returns ⌊x⌋.
func (x Frac) Floor(ctx context.Context) *big.Int { return Div(ctx, x.Num, x.Den) }

// Float64 returns the float64 nearest to x.
func (x Frac) Float64() float64 {
	f, _ := x.Rat().Float64()
	return f
}

// Rat returns a fresh big.Rat equal to x, without a GCD: Num and Denom are
// documented to return references into a Rat that has been set.
func (x Frac) Rat() *big.Rat {
	r := big.NewRat(1, 1)
	r.Num().Set(x.Num)
	r.Denom().Set(x.Den)
	return r
}

// Text returns "p/q", or "p" for an integer.
func (x Frac) Text(ctx context.Context) string {
	if x.IsInt() {
		return Decimal(ctx, x.Num)
	}
	return RatioText(ctx, x.Num, x.Den)
}

// RatioText returns "p/q".
func RatioText(ctx context.Context, p, q *big.Int) string {
	if !p.IsInt64() || !q.IsInt64() {
		return Decimal(ctx, p) + "/" + Decimal(ctx, q)
	}
	text := strconv.AppendInt(make([]byte, 0, 48), p.Int64(), 10)
	return string(strconv.AppendInt(append(text, '/'), q.Int64(), 10))
}

// Scaled returns n·2^twos·5^fives. It needs no GCD, so a long decimal is put
// in lowest terms in linear time.
func Scaled(ctx context.Context, n *big.Int, twos, fives int) Frac {
	if n.Sign() == 0 {
		return Whole(n)
	}
	if x, ok := scaledWord(n, twos, fives); ok {
		return x
	}
	five := Word(5)
	n, removed := Remove(ctx, n, five, -fives)
	fives += removed
	zeros := int(n.TrailingZeroBits())
	n = Shift(n, -zeros)
	twos += zeros
	num := Mul(ctx, n, Pow(ctx, five, max(fives, 0)))
	den := Pow(ctx, five, max(-fives, 0))
	return Frac{Shift(num, max(twos, 0)), Shift(den, max(-twos, 0))}
}
