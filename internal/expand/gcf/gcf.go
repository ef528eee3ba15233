// Package gcf evaluates generalised continued fractions whose elements are
// polynomials: a(1)/(b(1) + a(2)/(b(2) + …)).
//
// Once all later elements are positive, every tail is positive, so the value lies
// between two consecutive convergents. By the theorem of Seidel and Stern those
// close in on one point exactly when deg a ≤ 2·deg b + 2.
package gcf

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// maxSettleBits bounds the level from which the elements keep their signs.
const maxSettleBits = 18

// A Fraction is a(1)/(b(1) + a(2)/(b(2) + …)).
type Fraction struct {
	A, B poly.Poly
	// Multiplying each b by scale, a(1) by it and the other a by its square changes
	// no convergent, and makes a and b integers, b in the end positive.
	scale arith.Frac
	a, b  poly.Poly
	// Depth is the number of levels if some a(n) is zero, and else −1.
	Depth int
	// settled is the level from which no element changes sign, or −1 if too late.
	settled int
	latest  atomic.Pointer[progress]
	tails   atomic.Pointer[map[int]ball.Ball] // as earlyTails returns them
}

// progress is the matrix of the first n levels.
type progress struct {
	n       int
	m       arith.Matrix
	stalled bool
}

// New returns the fraction with these elements.
func New(ctx context.Context, a, b poly.Poly) *Fraction {
	f := &Fraction{A: a, B: b, scale: arith.Whole(poly.Content(ctx, a, b).Den)}
	if b.Lead().Sign() < 0 {
		f.scale = f.scale.Neg()
	}
	f.a = a.Scale(ctx, f.scale.Mul(ctx, f.scale))
	f.b = b.Scale(ctx, f.scale)
	rootBitsOfA := f.a.PositiveRootBound()
	rootBits := max(rootBitsOfA, f.b.PositiveRootBound())
	f.settled = -1
	if rootBits <= maxSettleBits {
		f.settled = 1 << rootBits
	}
	f.Depth = f.a.FirstZero(ctx, 1<<min(rootBitsOfA, maxSettleBits)) - 1
	return f
}

// at returns f(n), for integer coefficients.
func at(ctx context.Context, f poly.Poly, n int) *big.Int {
	work.Check(ctx)
	sum, x := new(big.Int), big.NewInt(int64(n))
	for i := f.Degree(); i >= 0; i-- {
		sum.Mul(sum, x)
		sum.Add(sum, f[i].Num)
	}
	return sum
}

// Empty returns the matrix of no levels, whose convergent is 0.
func (f *Fraction) Empty() arith.Matrix {
	return arith.Matrix{A: arith.Zero, B: arith.One, C: f.scale.Num, D: arith.Zero}
}

// Extend returns m, the matrix of the levels up to from, carried on to level to.
func (f *Fraction) Extend(ctx context.Context, m arith.Matrix, from, to int) arith.Matrix {
	if to-from <= 16 {
		for n := from + 1; n <= to; n++ {
			m = m.PushRatio(ctx, at(ctx, f.a, n), at(ctx, f.b, n))
		}
		return m
	}
	var left, right arith.Matrix
	mid := (from + to) / 2
	work.Do(ctx, to-from > 1024,
		func() { left = f.Extend(ctx, arith.Identity(), from, mid) },
		func() { right = f.Extend(ctx, arith.Identity(), mid, to) })
	return m.Mul(ctx, left.Mul(ctx, right))
}

// Bits returns about the size of the matrix of n levels.
func (f *Fraction) Bits(ctx context.Context, n int) float64 {
	return float64(n) * float64(max(at(ctx, f.a, n).BitLen()/2, at(ctx, f.b, n).BitLen())+1)
}

// Doubt returns why the value cannot be proven, or "" if it can.
func (f *Fraction) Doubt() string {
	switch {
	case f.a.Lead().Sign() < 0 || len(f.b) == 0:
		return "its elements are not eventually positive, so its convergents do not enclose a limit"
	case f.a.Degree() > 2*f.b.Degree()+2:
		return "it diverges, since deg a > 2 deg b + 2: its even and odd convergents have different limits"
	case f.settled < 0:
		return "its elements may change sign too far down"
	}
	return ""
}

// Periodic returns the value if the elements are constants, and there is no Doubt.
func (f *Fraction) Periodic(ctx context.Context) (surd.Surd, bool) {
	if f.a.Degree() > 0 || f.b.Degree() > 0 {
		return surd.Surd{}, false
	}
	t := surd.Root(ctx, arith.One, f.b[0].Num, arith.Neg(f.a[0].Num), 1) // t = a/(b + t)
	return t.Mul(ctx, t.Lift(f.scale.Inv())), true
}

// Stalled returns how many levels were used, if the last enclosure fell short.
func (f *Fraction) Stalled() (levels int, stalled bool) {
	p := f.latest.Load()
	if p == nil {
		return 0, false
	}
	return p.n, p.stalled
}

// Enclose encloses a value of which there is no Doubt. It doubles the levels until
// the ball is tight or, once the matrix is large, that gains too little.
func (f *Fraction) Enclose(c ball.Calc) ball.Ball {
	p := progress{m: f.Empty()}
	latest := f.latest.Load()
	if latest != nil {
		p = progress{n: latest.n, m: latest.m}
	}
	budget := 32 * float64(max(work.LimitsOf(c.Ctx).Precision, ball.DefaultPatience))
	goodBefore := int64(0)
	for {
		enclosure, good := f.between(c, p)
		tight := good >= int64(c.Prec)-8
		nextSize := f.Bits(c.Ctx, 2*p.n)
		wasteful := nextSize > 400*float64(good)
		slowing := goodBefore > 0 && good < goodBefore*5/4
		p.stalled = !tight && nextSize > budget && (wasteful || slowing)
		if tight || p.stalled {
			f.latest.Store(&p)
			return enclosure
		}
		err := work.Afford(c.Ctx, 16*nextSize, "the continued fraction")
		if err != nil {
			work.Abort(err)
		}
		levels := max(2*p.n, 16)
		p = progress{n: levels, m: f.Extend(c.Ctx, p.m, p.n, levels)}
		goodBefore = good
	}
}

// between returns the hull of the last two convergents of p, and its good bits, or
// the unknown ball if the value need not lie there. The value is (A + Bt)/(C + Dt)
// for the tail t, which is positive once the elements have settled. If C and D have
// one sign, that moves from A/C to B/D without a pole as t grows.
func (f *Fraction) between(c ball.Calc, p progress) (hull ball.Ball, good int64) {
	if p.n < f.settled {
		return f.beforeSettling(c, p)
	}
	if p.m.C.Sign()*p.m.D.Sign() <= 0 {
		return ball.Ball{}, 0
	}
	last := c.Div(ball.Int(p.m.A), ball.Int(p.m.C))
	before := c.Div(ball.Int(p.m.B), ball.Int(p.m.D))
	hull = c.Hull(last, before)
	return hull, max(hull.Mag(), 0) - hull.Spread()
}
