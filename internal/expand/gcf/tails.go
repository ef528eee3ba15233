package gcf

// Elements that settle late
//
// The matrix of all the levels before the elements settle can have 10⁸ bits, even if the
// first twenty give every digit that is wanted. What is missing there is only a bound on
// the tail t(n) = a(n+1)/(b(n+1) + t(n+1)). Where the elements have settled, it lies
// between 0 and a(n+1)/b(n+1). From there the same formula, in balls of a few words,
// carries a bound up to the early levels, unless a divisor on the way may be zero.

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
)

// lateBits is the size of the matrix of the unsettled levels from which bounding the
// tails is quicker than forming it.
const lateBits = 1 << 22

// earlyTails returns enclosures of the tails after 1, 2, 4, … unsettled levels. Any that
// is absent is unknown.
func (f *Fraction) earlyTails(ctx context.Context) map[int]ball.Ball {
	cached := f.tails.Load()
	if cached != nil {
		return *cached
	}
	c := ball.Calc{Ctx: ctx, Prec: 128}
	above := func(n int, tail ball.Ball) ball.Ball {
		return c.Div(ball.Int(at(ctx, f.a, n+1)), c.Add(ball.Int(at(ctx, f.b, n+1)), tail))
	}
	tails := map[int]ball.Ball{}
	tail := c.Hull(ball.Small(0), above(f.settled, ball.Small(0)))
	for n := f.settled - 1; n > 0 && tail.Known(); n-- {
		tail = above(n, tail)
		if n&(n-1) == 0 {
			tails[n] = tail
		}
	}
	f.tails.Store(&tails)
	return tails
}

// beforeSettling is between for fewer levels than the elements take to settle. With no
// pole among the tails, (A + Bt)/(C + Dt) is monotonic from the least to the greatest.
func (f *Fraction) beforeSettling(c ball.Calc, p progress) (hull ball.Ball, good int64) {
	if f.Bits(c.Ctx, f.settled) < lateBits {
		return ball.Ball{}, 0
	}
	tail := f.earlyTails(c.Ctx)[p.n]
	w := c.More(64)
	below := func(t ball.Ball) ball.Ball { return w.Add(ball.Int(p.m.C), w.Mul(ball.Int(p.m.D), t)) }
	value := func(t ball.Ball) ball.Ball {
		return w.Div(w.Add(ball.Int(p.m.A), w.Mul(ball.Int(p.m.B), t)), below(t))
	}
	if below(tail).Sign() == 0 {
		return ball.Ball{}, 0
	}
	least, greatest := tail.Ends()
	hull = c.Hull(value(least), value(greatest))
	if !hull.Known() {
		return hull, 0
	}
	return hull, max(hull.Mag(), 0) - hull.Spread()
}
