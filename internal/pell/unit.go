package pell

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Unit is the fundamental unit of Z[√D] in compact form: a first θ > 0, and
// links that each turn θ into θ²·μ. Its size is the logarithm of the unit's.
type Unit struct {
	d     *big.Int
	Norm  int
	first Element
	links []link
}

// A link holds a μ > 0, and the norm of the θ that it makes.
type link struct {
	ratio
	norm *big.Int
}

const (
	// shortWalk is the half period up to which a walk beats the search.
	shortWalk = 1 << 15
	// QuickRegulator is as far as the search goes for a solution that is to be
	// written out, or for a D above 10³⁰. That takes about a second.
	QuickRegulator = 1e13
	// searchBits is the size of 10³⁰.
	searchBits = 100
	// MaxDigits bounds a solution that is written out.
	MaxDigits = 2e9
)

// FindUnit returns the fundamental unit for a D > 0 that is no square. If it is
// to be written out, the search stops once it must be far too large for that.
func FindUnit(ctx context.Context, d, root *big.Int, written bool) (Unit, error) {
	reach := shortWalk
	if root.BitLen() > maxRootBits {
		reach = start(d, root).Reach() / 2
	}
	if u, ok := walkUnit(ctx, d, root, reach); ok {
		return u, nil
	} else if root.BitLen() > maxRootBits {
		return u, fault.New(fault.ErrTooLarge, "D is beyond both methods: it is above 2^%d, and the period of its root is longer than %d terms", 2*maxRootBits, 2*reach)
	}
	limit := math.Inf(1)
	if written || d.BitLen() > searchBits {
		limit = QuickRegulator
	}
	c := newCircle(ctx, d, root)
	r, found, err := c.regulator(limit)
	switch {
	case err != nil:
		return Unit{}, err
	case found:
		return c.unitNear(r)
	case d.BitLen() > searchBits:
		return Unit{}, fault.New(fault.ErrTooLarge, "D is beyond both methods: it is above 10^30, and x has more than %.2g digits", r/math.Ln10)
	}
	return Unit{}, fault.New(fault.ErrUnwritable, "x has more than %.2g digits, too many to write out", r/math.Ln10)
}

// unitNear builds the unit at about the distance r, by doubling a distance again
// and again. It aims a little short, and the first ideal (1) from there is it.
func (c *circle) unitNear(r float64) (Unit, error) {
	const lag = 200 // more than the reduction of a square, or a step, can add
	margin := 2*lag + r*1e-12
	u, at := Unit{d: c.d, first: one}, c.whole()
	for level := max(math.Ilogb(r/lag), 0); level >= 0; level-- {
		var mu ratio
		if at = c.product(at, at, &mu); level == 0 && at.distance > r-lag/2 {
			return u, errLost
		}
		goal := math.Ldexp(r-margin, -level) - lag
		if at.distance < goal {
			at, mu = c.advance(at, mu, func(a ideal) bool { return a.distance >= goal })
		}
		if level == 0 {
			at, mu = c.advance(at, mu, func(a ideal) bool { return a.Q == 1 || a.distance > r+margin })
		}
		mu.above = c.magnitude(mu.above)
		u.Norm = c.norm(mu.above).Sign()
		u.links = append(u.links, link{mu, big.NewInt(int64(u.Norm) * int64(at.Q))})
	}
	if at.Q != 1 {
		return u, errLost
	}
	return u, nil
}

// advance steps forward until stop accepts an ideal, and multiplies mu by the
// ratio of the generators. After terms with the matrix m, that ratio is
// (q·(P + √D) + q′Q)/Q₀, where q and q′ are the last two denominators.
func (c *circle) advance(a ideal, mu ratio, stop func(ideal) bool) (ideal, ratio) {
	var terms arith.Terms
	below := new(big.Int).SetUint64(a.Q)
	for done := false; !done; done = stop(a) {
		_, term := a.Step()
		terms.AppendWord(term)
		a = c.walk(a, func(_, _ surd.WordWalker) bool { return true })
	}
	m, w := terms.Matrix(c.ctx), a.Big()
	_, x := m.Apply(c.ctx, w.P, w.Q)
	return a, ratio{c.mul(mu.above, Element{x, m.C}), arith.Mul(c.ctx, mu.below, below)}
}

// Value returns the unit, or its power 2 if squared is set, modulo m unless m is
// nil. Every θ is in Z[√D], so each division is exact; modulo m times all the
// divisors still to come, it stays so.
func (u Unit) Value(ctx context.Context, m *big.Int, squared bool) (Element, error) {
	if m == nil && u.links != nil {
		digits := u.enclose(ball.Calc{Ctx: ctx, Prec: 64}).Float() / math.Ln10
		if squared {
			digits *= 2
		}
		if digits > MaxDigits {
			return Element{}, fault.New(fault.ErrUnwritable, "x has about %.3g digits, and the limit is %.0g", digits, MaxDigits)
		}
		if err := work.Afford(ctx, 25*digits, "a solution of "+big.NewFloat(digits).Text('g', 3)+" digits"); err != nil {
			return Element{}, err
		}
	}
	r := ring{ctx, u.d, m}
	for _, l := range u.links {
		if m != nil {
			r.m = arith.Mul(ctx, r.m, l.below)
		}
	}
	theta, norm := u.first, arith.One
	for _, l := range u.links {
		theta, norm = r.div(r.mul(r.square(theta, norm), l.above), l.below), l.norm
		if m != nil {
			r.m = arith.Div(ctx, r.m, l.below)
		}
	}
	if squared {
		return r.square(theta, big.NewInt(int64(u.Norm))), nil
	}
	return r.reduce(theta), nil
}

// enclose encloses the regulator.
func (u Unit) enclose(c ball.Calc) ball.Ball {
	w := c.More(len(u.links) + 16)
	value := func(a Element, below *big.Int) ball.Ball {
		return surd.Surd{A: a.X, B: a.Y, C: below, D: u.d}.Enclose(w)
	}
	theta := value(u.first, arith.One)
	for _, l := range u.links {
		theta = w.Mul(w.Mul(theta, theta), value(l.above, l.below))
	}
	mag := theta.Mag() // far beyond what Log takes
	return w.Add(w.Log(theta.Scale(-mag)), w.Mul(w.Log2(), ball.Small(mag)))
}

// Regulator returns the logarithm of the unit.
func (u Unit) Regulator() number.Value { return number.Opaque("regulator", u.enclose) }

// Digits returns how many digits x has in the least solution of x² − Dy² = 1.
func (u Unit) Digits(ctx context.Context) (*big.Int, error) {
	if u.links == nil {
		a, err := u.Value(ctx, nil, u.Norm < 0)
		return big.NewInt(int64(len(arith.Decimal(ctx, a.X)))), err
	}
	// x is half of the solution ε, plus 1/2ε. The walk gave up, so ε has more than
	// 2·shortWalk complete quotients as factors, and two in a row make more than 2.
	n, err := number.Floor(ctx, number.Opaque("digits", func(c ball.Calc) ball.Ball {
		log := c.Sub(u.enclose(c).Scale(int64(1-u.Norm)/2), c.Log2())
		return c.Div(c.Add(log, ball.Ball{Mid: arith.Zero, Rad: arith.One, Exp: -shortWalk}), c.Log(ball.Small(10)))
	}))
	if err != nil {
		return nil, err
	}
	return arith.Add(n, arith.One), nil
}
