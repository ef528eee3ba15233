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
	searchable := root.BitLen() <= maxRootBits
	reach := shortWalk
	if !searchable {
		reach = start(d, root).Reach() / 2
	}
	var terms arith.Terms
	u, short := ring{ctx: ctx, d: d}.walkUnit(root, &terms, reach)
	if short {
		return u, nil
	}
	if !searchable {
		return Unit{}, fault.New(fault.ErrTooLarge, "D is beyond both methods: it is above 2^%d, and the period of its root is longer than %d terms", 2*maxRootBits, 2*reach)
	}
	c := newCircle(ctx, d, root)
	r, found, err := c.regulator(searchLimit(d, written))
	if err != nil {
		return Unit{}, err
	}
	if !found {
		return Unit{}, beyondSearch(d, r)
	}
	return c.unitNear(r)
}

// searchLimit returns the regulator at which the search gives up.
func searchLimit(d *big.Int, written bool) float64 {
	if written || d.BitLen() > searchBits {
		return QuickRegulator
	}
	return math.Inf(1)
}

// beyondSearch returns the error for a search that gave up at a regulator above r.
func beyondSearch(d *big.Int, r float64) error {
	digits := r / math.Ln10
	if d.BitLen() > searchBits {
		return fault.New(fault.ErrTooLarge, "D is beyond both methods: it is above 10^30, and x has more than %.2g digits", digits)
	}
	return fault.New(fault.ErrUnwritable, "x has more than %.2g digits, too many to write out", digits)
}

// unitNear builds the unit at about the distance r.
//
// Squaring an ideal doubles its distance. So it aims at r/2ⁿ, …, r/4, r/2 and r in
// turn, always a little short: it squares, walks up to the goal, and keeps the exact
// ratio of the generators as a link. The first ideal (1) after the last goal is the
// unit. An r that is wrong by more than the margin gives an error. To find a power
// of the unit instead, it would have to be wrong by nearly a whole regulator.
func (c *circle) unitNear(r float64) (Unit, error) {
	const lag = 200           // more than the reduction of a square, or a step, can add
	margin := 2*lag + r*1e-12 // allows for the rounding in r
	u := Unit{d: c.d, first: one}
	at := c.whole()
	for level := max(math.Ilogb(r/lag), 0); level >= 0; level-- {
		var mu ratio
		at = c.product(at, at, &mu)
		if level == 0 && at.distance > r-lag/2 {
			return Unit{}, errLost
		}
		goal := math.Ldexp(r-margin, -level) - lag
		if at.distance < goal {
			at, mu = c.advance(at, mu, func(a ideal) bool { return a.distance >= goal })
		}
		if level == 0 {
			at, mu = c.advance(at, mu, func(a ideal) bool { return a.Q == 1 || a.distance > r+margin })
		}
		// The new θ is θ²·μ, so its norm ±Q has the sign of the norm of μ.
		mu.above = c.magnitude(mu.above)
		u.Norm = c.norm(mu.above).Sign()
		u.links = append(u.links, link{mu, big.NewInt(int64(u.Norm) * int64(at.Q))})
	}
	if at.Q != 1 {
		return Unit{}, errLost
	}
	return u, nil
}

// advance steps forward until stop accepts an ideal, and multiplies mu by the
// ratio of the generators. That ratio is (q·(P + √D) + q′Q)/Q₀, where q and q′ are
// the last two denominators of the terms passed, and Q₀ is the Q of from.
func (c *circle) advance(from ideal, mu ratio, stop func(ideal) bool) (ideal, ratio) {
	var terms arith.Terms
	at := from
	for {
		_, term := at.Step()
		terms.AppendWord(term)
		at = c.step(at)
		if stop(at) {
			break
		}
	}
	convergents := terms.Matrix(c.ctx)
	end := at.Big()
	_, x := convergents.Apply(c.ctx, end.P, end.Q)
	mu.above = c.mul(mu.above, Element{x, convergents.C})
	mu.below = arith.Mul(c.ctx, mu.below, new(big.Int).SetUint64(from.Q))
	return at, mu
}

// Value returns the unit, or its power 2 if squared is set, modulo m unless m is
// nil. Every θ is in Z[√D], so each division is exact; modulo m times all the
// divisors still to come, it stays so.
func (u Unit) Value(ctx context.Context, m *big.Int, squared bool) (Element, error) {
	r := ring{ctx: ctx, d: u.d, m: m}
	if m != nil {
		for _, l := range u.links {
			r.m = arith.Mul(ctx, r.m, l.below)
		}
	} else if u.links != nil {
		err := u.affordable(ctx, squared)
		if err != nil {
			return Element{}, err
		}
	}
	theta, norm := u.first, arith.One
	for _, l := range u.links {
		theta = r.square(theta, norm)
		theta = r.mul(theta, l.above)
		theta = r.div(theta, l.below)
		norm = l.norm
		if m != nil {
			r.m = arith.Div(ctx, r.m, l.below)
		}
	}
	if squared {
		return r.square(theta, big.NewInt(int64(u.Norm))), nil
	}
	return r.reduce(theta), nil
}

// affordable returns an error if the unit, or its square, is too long to write out.
func (u Unit) affordable(ctx context.Context, squared bool) error {
	const bytesPerDigit = 25
	digits := u.enclose(ball.Calc{Ctx: ctx, Prec: 64}).Float() / math.Ln10
	if squared {
		digits *= 2
	}
	if digits > MaxDigits {
		return fault.New(fault.ErrUnwritable, "x has about %.3g digits, and the limit is %.0g", digits, MaxDigits)
	}
	return work.Afford(ctx, bytesPerDigit*digits, "a solution of "+big.NewFloat(digits).Text('g', 3)+" digits")
}

// enclose encloses the regulator.
func (u Unit) enclose(c ball.Calc) ball.Ball {
	w := c.More(len(u.links) + 16) // each squaring doubles the relative error
	value := func(a Element, below *big.Int) ball.Ball {
		return surd.Surd{A: a.X, B: a.Y, C: below, D: u.d}.Enclose(w)
	}
	// The unit so far is theta·2^twos, as it soon outgrows the exponent of a ball.
	theta, twos := value(u.first, arith.One), int64(0)
	for _, l := range u.links {
		theta = w.Mul(w.Mul(theta, theta), value(l.above, l.below))
		twos = 2*twos + theta.Mag()
		theta = theta.Scale(-theta.Mag())
	}
	return w.Add(w.Log(theta), w.Mul(w.Log2(), ball.Small(twos)))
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
		logSolution := u.enclose(c)
		if u.Norm < 0 { // the solution is the square of the unit
			logSolution = logSolution.Scale(1)
		}
		neglected := ball.Ball{Mid: arith.Zero, Rad: arith.One, Exp: -shortWalk}
		logX := c.Add(c.Sub(logSolution, c.Log2()), neglected)
		return c.Div(logX, c.Log(ball.Small(10)))
	}))
	if err != nil {
		return nil, err
	}
	return arith.Add(n, arith.One), nil
}
