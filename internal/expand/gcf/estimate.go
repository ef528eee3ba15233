package gcf

// A narrow interval for the tail
//
// Let P(n) be the first K terms of the series for x(n) = b(n) + t(n), and let
// m = K/σ − 1 ≥ 6. Suppose that for all n ≥ N ≥ 2, a keeps its sign, and
//
//	(1)  0 < b(n) ≤ (2 + 2/n)·P(n),
//	(2)  |(P(n) − b(n))·P(n+1) − a(n+1)| ≤ r(n)·P(n)·P(n+1),
//
// where r(n) = r₀·(N/n)ᵐ⁺¹ and r₀ ≤ 1/N². Over a power of n, each is an inequality
// between polynomials in u. The first term that is not zero decides it for all n ≥ N, if
// it outweighs the sizes of the others at N.
//
// Then x(n) = P(n)·(1 + ε(n)) with |ε(n)| ≤ E(n) = n·r(n), for two reasons.
//
// First, the levels keep to these intervals. By (1) and (2), |a(n+1)|/(P(n)·P(n+1)) is at
// most 1 + 3/n. So if |ε(n+1)| ≤ E(n+1), which is at most 1/(n+1), then
//
//	|ε(n)| ≤ r(n) + (1 + 3/n)·E(n+1)/(1 − E(n+1))
//	       ≤ E(n)·(1/n + (1 + 1/n)⁴⁻ᵐ) ≤ E(n).
//
// The intervals that deeper and deeper levels send to level n are thus nested, and some
// solution x of the recurrence stays inside at every level. It is positive.
//
// Second, that solution is the limit of the convergents. If a is positive, any positive
// solution lies between each two consecutive convergents. If a is negative, the
// convergents start from b(k) > x(k), and levels are increasing maps. So they fall to a
// limit x + D with D ≥ 0. Unless D is 0, the recurrence gives
//
//	1/D(n) = x(n+1)/|a(n+1)| + x(n+1)²/|a(n+1)| · 1/D(n+1),
//
// so 1/D(N) exceeds a series whose terms have the ratios x(k)·x(k+1)/|a(k+1)|. Since the
// series for x took the greater roots, these are at least 1 − 1/k − O(1/k²). By Gauss's
// test the sum is infinite, so D is 0.
//
// For a = −n⁴ and b = 2n² + 2n + 1, x(n) = n² solves the recurrence exactly, but has the
// ratios 1 − 2/k + …, and would give the value 0. The greater root has x(n) = n² + n + …,
// whose ratios are 1 + O(1/k²), and gives 6/π².

import (
	"context"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// leastOrders gives m ≥ 6 for either σ.
const leastOrders = 16

// seriesOf returns a series with at least the given orders, precise enough for any level up
// to deepest.
func (f *Fraction) seriesOf(ctx context.Context, orders, deepest int) *series {
	s := f.series.Load()
	if s != nil && s.orders >= orders {
		return s
	}
	s = f.newSeries(ctx, orders)
	const mostCancelled = 1 << 13
	s.complete(ctx, deepest, 2*guardBits+min(f.a.Height(), mostCancelled))
	f.series.Store(s)
	return s
}

// complete finds all the terms, with spare bits beyond what any level up to deepest needs.
func (s *series) complete(ctx context.Context, deepest, spare int) {
	bitsEach := bits.Len(uint(deepest))/s.sigma + 1
	s.prec = s.orders*bitsEach + spare
	afford(ctx, float64(s.orders)*float64(s.prec))
	calcAt := func(k int) ball.Calc { return ball.Calc{Ctx: ctx, Prec: s.prec - k*bitsEach} }
	for range s.orders {
		s.grow(calcAt)
	}
}

func afford(ctx context.Context, bytes float64) {
	err := memory.Afford(ctx, bytes, "the continued fraction")
	if err != nil {
		work.Abort(err)
	}
}

// u encloses u at level n.
func (s *series) u(c ball.Calc, n int) ball.Ball {
	u := c.Div(ball.Small(1), ball.Small(int64(n)))
	if s.sigma == 2 {
		return c.Sqrt(u)
	}
	return u
}

// relativeError returns a ball that holds ε(n), for n ≥ 2 from which a and b keep their signs.
// It fails if the inequalities cannot be shown from so early a level.
func (s *series) relativeError(ctx context.Context, n int) (epsilon ball.Ball, ok bool) {
	c := ball.Calc{Ctx: ctx, Prec: 64}
	u := s.u(c, n)
	least, ok := s.least(c, u)
	if !ok {
		return ball.Ball{}, false
	}
	// Since P(n+1) is (n+1)ˢ times a value of X, P(n)·P(n+1) is at least n²ˢ·least².
	level := ball.Small(int64(n))
	r := c.Div(s.residual(c, u), c.Mul(least, least))
	epsilon = c.Mul(r, level)
	return epsilon, c.Mul(epsilon, level).Mag() <= 0
}

// least returns a positive lower bound of X from 0 to u, if inequality (1) can be shown
// there. If not, no further terms would help.
func (s *series) least(c ball.Calc, u ball.Ball) (bound ball.Ball, ok bool) {
	x := valuesUpTo(c, s.x, u)
	if x.Sign() <= 0 || valuesUpTo(c, s.margin(c), u).Sign() <= 0 {
		return ball.Ball{}, false
	}
	bound, _ = x.Ends()
	return bound, true
}

// margin returns (2 + 2u^σ)·X − β, over u if its first term is zero.
func (s *series) margin(c ball.Calc) []ball.Ball {
	fine := c.With(s.prec) // the first terms may nearly cancel
	list := zeros(s.orders + s.sigma)
	for k, x := range s.x {
		list[k] = fine.Add(list[k], fine.Add(x, s.z[k]))
		list[k+s.sigma] = x.Scale(1)
	}
	if s.parabolic {
		return list[1:]
	}
	return list
}

// residual returns a ball that holds ((X − β)·Y − α)·(u/v)ᴷ at every v from 0 to u. The
// orders below K vanish, so the sizes of the others at u bound it.
func (s *series) residual(c ball.Calc, u ball.Ball) ball.Ball {
	sum := ball.Small(0)
	for _, size := range sizes(c, s.alpha, u)[s.orders:] {
		sum = c.Add(sum, size)
	}
	ofY := sizes(c, s.y, u)
	late := ball.Small(0) // the terms of Y from order K − i on
	for _, size := range ofY[s.orders+1:] {
		late = c.Add(late, size)
	}
	for i, size := range sizes(c, s.z, u) {
		late = c.Add(late, ofY[s.orders-i])
		sum = c.Add(sum, c.Mul(size, late))
	}
	return sum
}

// sizes returns for each term of a polynomial a ball about zero that holds it, from 0 to u.
func sizes(c ball.Calc, coefficients []ball.Ball, u ball.Ball) []ball.Ball {
	list := make([]ball.Ball, len(coefficients))
	power := ball.Small(1)
	for k, coefficient := range coefficients {
		list[k] = c.Mul(coefficient, power).PlusMinus()
		power = c.Mul(power, u)
	}
	return list
}

// valuesUpTo returns a ball that holds a polynomial from 0 to u.
func valuesUpTo(c ball.Calc, coefficients []ball.Ball, u ball.Ball) ball.Ball {
	sum := coefficients[0]
	for _, size := range sizes(c, coefficients, u)[1:] {
		sum = c.Add(sum, size)
	}
	return sum
}

// narrowTail returns the interval for t(n), given the relative error epsilon of the series there.
func (f *Fraction) narrowTail(c ball.Calc, s *series, n int, epsilon ball.Ball) interval {
	return intervalOf(c.Sub(s.at(c, n, epsilon), ball.Int(at(c.Ctx, f.b, n))))
}

// at encloses x(n), given the relative error epsilon of the series there.
func (s *series) at(c ball.Calc, n int, epsilon ball.Ball) ball.Ball {
	u := s.u(c, n)
	x := horner(c, s.x, u)
	for range s.top {
		x = c.Div(x, u)
	}
	return c.Add(x, c.Mul(x, epsilon))
}

// horner encloses a polynomial at u.
func horner(c ball.Calc, coefficients []ball.Ball, u ball.Ball) ball.Ball {
	sum := ball.Small(0)
	for _, coefficient := range slices.Backward(coefficients) {
		sum = c.Add(c.Mul(sum, u), coefficient)
	}
	return sum
}
