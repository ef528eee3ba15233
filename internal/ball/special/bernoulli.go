package special

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// tangentNumbers returns the first count ≥ 1 of 1, 2, 16, 272, …: the odd derivatives of
// the tangent at 0. It uses the triangular recurrence of Brent and Harvey, in place.
func tangentNumbers(ctx context.Context, count int) []*big.Int {
	t := make([]*big.Int, count)
	t[0] = big.NewInt(1)
	for k := 1; k < count; k++ {
		t[k] = new(big.Int).Mul(t[k-1], big.NewInt(int64(k)))
	}
	var word, carried big.Int
	for k := 1; k < count; k++ {
		work.Check(ctx)
		for j := k; j < count; j++ {
			carried.Mul(t[j-1], word.SetInt64(int64(j-k)))
			t[j].Mul(t[j], word.SetInt64(int64(j-k+2)))
			t[j].Add(t[j], &carried)
		}
	}
	return t
}

// Bernoulli returns Bₙ for an even n ≥ 2.
//
// By von Staudt and Clausen, its denominator is the product of the primes p for which p − 1
// divides n. By Euler, |Bₙ| = 2·n!·ζ(n)/(2π)ⁿ. So the numerator is the one integer in a
// narrow enough ball. For n = 12 the primes are 2, 3, 5, 7 and 13, with the product 2730,
// and 2730·2·12!·1.000246/(2π)¹² = 691.0.
func Bernoulli(ctx context.Context, n int64) arith.Frac {
	den := arith.One
	for p := int64(2); p <= n+1; p++ {
		if n%(p-1) == 0 && leastFactor(p) == p {
			den = arith.Mul(ctx, den, big.NewInt(p))
		}
	}
	sizeOfB := ball.Linear{1, 0}.Log2Product(1, n+1) - float64(n)*math.Log2(2*math.Pi)
	prec := den.BitLen() + max(int(sizeOfB), 0) + ball.PartGuard
	var num *big.Int
	err := ball.Refine(ctx, prec, ball.Effort{}, func(c ball.Calc) bool {
		size := c.Mul(c.Div(intZetaBySums(c, n), evenZetaScale(c, n)), ball.Int(den))
		num = size.NearestInt()
		return size.RadMag() < -1
	})
	if err != nil {
		work.Abort(err)
	}
	if n%4 == 0 {
		num = arith.Neg(num)
	}
	return arith.Frac{Num: num, Den: den}
}

// evenZetaScale encloses ζ(n)/|Bₙ| = (2π)ⁿ/(2·n!).
func evenZetaScale(c ball.Calc, n int64) ball.Ball {
	factorial := rising(c, fracOffset{arith.Whole(arith.One)}, 0, n)
	return c.Div(c.Pow(c.Pi(), big.NewInt(n)), factorial).Scale(n - 1)
}

// leastFactor returns the least prime that divides n ≥ 2.
func leastFactor(n int64) int64 {
	for p := int64(2); p*p <= n; p += 1 + p%2 {
		if n%p == 0 {
			return p
		}
	}
	return n
}
