package gcf

// The tail in powers of n
//
// Let x(n) = b(n) + t(n), so that (x(n) − b(n))·x(n+1) = a(n+1). It grows as nˢ, where s
// is the greater of deg b and half of deg a. Let u be 1/n, or 1/√n if the convergence is
// rootOfLevel, so that u^σ = 1/n for σ = 1 or 2. Put
//
//	x(n) = nˢ·X(u),  x(n+1) = nˢ·Y(u),  b(n) = nˢ·β(u),  a(n+1) = n²ˢ·α(u).
//
// A term cₖuᵏ of X gives Y the binomial series of cₖuᵏ·(1 + u^σ)^(s − k/σ). The equation
// is (X − β)·Y = α, and its orders give the c one by one.
//
// Order 0 is (c₀ − β₀)·c₀ = α₀, of which c₀ is the greater root. In order k, cₖ has the
// factor 2c₀ − β₀. In a parabolic fraction that is zero. Order 1 then holds by itself,
// order 2 is a quadratic of which c₁ is the greater root, and cₖ first shows in order
// k + 1. Its factor there is 2c₁ − β₁, and k·c₀ more if σ = 1, which is positive.
//
// For a = (2n − 1)² and b = 2 that gives x(n) = 2n + 1 + 1/n − …. The series diverges,
// but its first K terms give about K·log₂(8n/K) bits.
//
// The c are algebraic numbers, and the balls hold them. So the orders that were solved
// vanish exactly, though no ball could show it.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// A series is the first K terms of X, in the making or done. Each list of balls has the
// coefficients of a polynomial in u.
type series struct {
	regime
	orders int // K, which exceeds top
	sigma  int
	top    int // σ·s
	prec   int // of the first term

	alpha, beta []ball.Ball // each to order K at least
	x           []ball.Ball // the terms so far
	z           []ball.Ball // X − β
	// y is exact up to order K. Its σ further coefficients hold Lagrange's remainders,
	// so that Y(u) is among the values of y at every u > 0.
	y []ball.Ball
}

// growth returns σ and σ·s.
func (f *Fraction) growth() (sigma, top int) {
	sigma = 1
	if f.regime.convergence == rootOfLevel {
		sigma = 2
	}
	return sigma, max(sigma*f.b.Degree(), sigma*f.a.Degree()/2)
}

// newSeries returns a series with no terms yet, and capacity for the given orders.
func (f *Fraction) newSeries(ctx context.Context, orders int) *series {
	s := &series{regime: f.regime, orders: orders}
	s.sigma, s.top = f.growth()
	s.start(exactBalls(f.a.Translate(ctx, 1)), exactBalls(f.b))
	return s
}

func exactBalls(g poly.Poly) (list []ball.Ball) {
	for _, c := range g {
		list = append(list, ball.Int(c.Num))
	}
	return list
}

// start sets up the equation, from the coefficients of a(n+1) and b(n).
func (s *series) start(nextA, b []ball.Ball) {
	s.alpha = s.inPowersOfU(nextA, 2*s.top)
	s.beta = s.inPowersOfU(b, s.top)
	for _, c := range s.beta {
		s.z = append(s.z, c.Neg())
	}
	s.y = zeros(s.orders + 1 + s.sigma)
}

// inPowersOfU returns g(n)·uᵉ.
func (s *series) inPowersOfU(g []ball.Ball, e int) []ball.Ball {
	list := zeros(max(e, s.orders) + 1)
	for i, c := range g {
		list[e-s.sigma*i] = c
	}
	return list
}

func zeros(n int) []ball.Ball {
	list := make([]ball.Ball, n)
	for i := range list {
		list[i] = ball.Int(arith.Zero)
	}
	return list
}

// grow adds a term, and returns its coefficient. The work of order k is done by calcAt(k).
func (s *series) grow(calcAt func(k int) ball.Calc) ball.Ball {
	k := len(s.x)
	c := calcAt(k)
	work.Check(c.Ctx)
	next := s.nextCoefficient(c)
	s.x = append(s.x, next)
	s.z[k] = c.Add(s.z[k], next)

	// With p = s − k/σ, term i of (1 + h)ᵖ is the one before times h·(p − i + 1)/i.
	term, order := next, k
	for i := 1; order <= s.orders; i++ {
		c = calcAt(order)
		s.y[order] = c.Add(s.y[order], term)
		term = c.Mul(term, ball.Small(int64(s.top-order)))
		term = c.Div(term, ball.Small(int64(s.sigma*i)))
		order += s.sigma
	}
	// The remainder is the first term left out, times a negative power of some 1 + ξ ≥ 1.
	s.y[order] = c.Add(s.y[order], term.PlusMinus())
	return next
}

func (s *series) nextCoefficient(c ball.Calc) ball.Ball {
	k := len(s.x)
	switch {
	case k == 0 && s.parabolic:
		return s.beta[0].Scale(-1)
	case k == 0:
		discriminant := c.Add(c.Mul(s.beta[0], s.beta[0]), s.alpha[0].Scale(2))
		return c.Add(s.beta[0], c.Sqrt(discriminant)).Scale(-1)
	case !s.parabolic:
		return c.Div(s.defect(c, k), c.Add(s.x[0], s.z[0]))
	case k == 1:
		return s.secondParabolic(c)
	}
	factor := c.Add(s.x[1], s.z[1])
	if s.sigma == 1 {
		factor = c.Add(factor, c.Mul(s.x[0], ball.Small(int64(k))))
	}
	return c.Div(s.defect(c, k+1), factor)
}

// secondParabolic returns c₁. With x(n) = b(n)·(1/2 + v(n)), the equation becomes
// v(n)·v(n+1) + (v(n) − v(n+1))/2 = δ(n)/4. So v is about s/2 if σ = 2, and else
// s/2 − 1/(4n), for the s of regime.go.
func (s *series) secondParabolic(c ball.Calc) ball.Ball {
	root := c.Sqrt(ball.Int(s.radicand))
	if s.sigma == 2 {
		return root.Scale(-1)
	}
	return c.Add(s.beta[1].Scale(-1), c.Sub(root, s.beta[0]).Scale(-2))
}

// defect returns order k of α − (X − β)·Y, for the terms so far.
func (s *series) defect(c ball.Calc, k int) ball.Ball {
	defect := s.alpha[k]
	for i := range k + 1 {
		defect = c.Sub(defect, c.Mul(s.z[i], s.y[k-i]))
	}
	return defect
}

// integerIn returns the one integer that a narrow ball holds, if any.
func integerIn(c ball.Calc, x ball.Ball) (n *big.Int, ok bool) {
	n, ok = c.Add(x, ball.Small(1).Scale(-1)).Floor()
	return n, ok && c.Sub(x, ball.Int(n)).Sign() == 0
}
