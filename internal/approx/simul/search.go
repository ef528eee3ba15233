package simul

// The search for the best denominator
//
// Write each xᵢ as tᵢ/scale, and call max |q·tᵢ − pᵢ·scale| the miss of q. Let Q be
// the greatest denominator, and δ the miss of some q already seen. The vectors
//
//	(δ·q, Q·(q·t₁ − p₁·scale), …, Q·(q·tₙ − pₙ·scale)),
//
// for all integers q and pᵢ, form a lattice. Those with q ≤ Q and a miss of at most
// δ are just its vectors in the cube where no entry exceeds δQ. Enumeration lists
// all that lie in the ball around that cube, so the best q cannot escape it.
//
// That is slow while δ is far too large, since the ball is then crowded. So as soon
// as a q halves δ, the search starts again with the smaller δ. In the last round
// nothing halves it, so the vectors are far apart, and few lie in the ball.
//
// For 0.41 and 0.73, with scale = 100 and Q = 10, q = 1 gives δ = 41. The cube holds
// q = 7, at (287, −130, 110), whose miss is 13. With δ = 13 it holds only ±(91, −130,
// 110), which is q = 7 again. So the answer is 3/7 and 5/7.
//
// If a tᵢ is known only within a radius, each miss is off by up to Q radii, and the
// best q can seem worse than another by twice that: the slack. The search keeps
// every q within the slack of the least miss, and its caller compares them exactly.

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A search holds the values named in the account above.
type search struct {
	ctx           context.Context
	t             []*big.Int // modulo scale
	scale, maxDen *big.Int
	slack         *big.Int
	delta         *big.Int   // the δ of the current lattice
	least         *big.Int   // the least miss so far
	seen          []*big.Int // each was within the slack of the least miss when it was found
}

// newSearch returns the search for xs, or false if one has no enclosure at the precision of c.
// The scale is a multiple of each short denominator, so ties between fractions are exact.
func newSearch(c ball.Calc, xs []number.Value, maxDen *big.Int) (*search, bool) {
	ctx := c.Ctx
	common := arith.One
	for _, x := range xs {
		f, short := shortFraction(c, x)
		if short {
			lacking := arith.Div(ctx, f.Den, arith.GCD(ctx, common, f.Den))
			common = arith.Mul(ctx, common, lacking)
		}
	}
	s := &search{
		ctx:    ctx,
		scale:  arith.Shift(common, c.Prec),
		maxDen: maxDen,
		slack:  arith.Zero,
		delta:  arith.One,
		seen:   []*big.Int{arith.One},
	}
	for _, x := range xs {
		scaled := s.timesScale(c, x)
		if !scaled.Known() {
			return nil, false
		}
		t := arith.Mod(ctx, scaled.Mid, s.scale)
		s.t = append(s.t, t)
		drift := arith.Mul(ctx, scaled.Rad, maxDen)
		s.slack = arith.Max(s.slack, arith.Shift(drift, 1))
	}
	s.least = s.miss(arith.One)
	return s, true
}

// shortFraction returns x if it is a fraction with a denominator that c can hold.
func shortFraction(c ball.Calc, x number.Value) (arith.Frac, bool) {
	r, rational := x.(number.Rational)
	return r.Frac, rational && r.Den.BitLen() <= c.Prec
}

// timesScale encloses x·scale with an integer centre and radius.
func (s *search) timesScale(c ball.Calc, x number.Value) ball.Ball {
	f, short := shortFraction(c, x)
	if short {
		return ball.Ball{Mid: arith.Div(s.ctx, arith.Mul(s.ctx, f.Num, s.scale), f.Den), Rad: arith.Zero}
	}
	wholeBits := max(x.Enclose(c).Mag(), 0)
	if wholeBits > int64(number.FractionBits(c, x)) {
		return ball.Ball{}
	}
	wide := c.With(s.scale.BitLen() + int(wholeBits))
	scaled := wide.Mul(x.Enclose(wide), ball.Int(s.scale))
	if !scaled.Known() {
		return scaled
	}
	return scaled.At(0)
}

// miss returns the miss of q, with the nearest numerators.
func (s *search) miss(q *big.Int) *big.Int {
	worst := arith.Zero
	half := arith.Shift(s.scale, -1)
	for _, t := range s.t {
		shifted := arith.Mod(s.ctx, arith.Add(arith.Mul(s.ctx, q, t), half), s.scale)
		residue := arith.Sub(shifted, half)
		if residue.CmpAbs(worst) > 0 {
			worst = arith.Abs(residue)
		}
	}
	return worst
}

// tolerance returns the greatest miss that the best q could seem to have.
func (s *search) tolerance() *big.Int { return arith.Add(s.least, s.slack) }

// halved reports whether the round should start again with a smaller δ.
func (s *search) halved() bool { return arith.Shift(s.least, 1).Cmp(s.delta) < 0 }

// consider records the denominator of v, if it may be the best.
func (s *search) consider(v lattice.Vector) {
	q := arith.Div(s.ctx, arith.Abs(v[0]), s.delta)
	if q.Sign() == 0 || q.Cmp(s.maxDen) > 0 {
		return
	}
	miss := s.miss(q)
	if miss.Cmp(s.tolerance()) <= 0 {
		s.seen = append(s.seen, q)
		s.least = arith.Min(miss, s.least)
	}
}

// run returns sorted denominators that include the best, or nil if the numbers need more
// precision.
func (s *search) run() []*big.Int {
	rows := s.firstBasis()
	for {
		work.Check(s.ctx)
		if s.least.Sign() == 0 && s.slack.Sign() == 0 {
			return []*big.Int{s.commonDenominator()}
		}
		if arith.Shift(s.slack, 2).Cmp(s.least) >= 0 {
			return s.nearlyExact()
		}
		rows = s.round(rows)
		if !s.halved() {
			break
		}
	}
	near := slices.DeleteFunc(s.seen, func(q *big.Int) bool { return s.miss(q).Cmp(s.tolerance()) > 0 })
	slices.SortFunc(near, (*big.Int).Cmp)
	return slices.CompactFunc(near, equal)
}

// nearlyExact returns the best denominator if some q is proven to have a miss below 1/(2Q), and
// else nil. For any q′ that is as good, |q·p′ᵢ − q′·pᵢ| is at most q + q′ times that miss,
// which is below 1. So q′ gives the same fractions, and their least common denominator is the
// best.
func (s *search) nearlyExact() []*big.Int {
	if arith.Mul(s.ctx, s.tolerance(), arith.Shift(s.maxDen, 1)).Cmp(s.scale) >= 0 {
		return nil
	}
	q := slices.MinFunc(s.seen, func(a, b *big.Int) int { return s.miss(a).Cmp(s.miss(b)) })
	half := arith.Shift(s.scale, -1)
	common := q
	for _, t := range s.t {
		p := arith.Div(s.ctx, arith.Add(arith.Mul(s.ctx, q, t), half), s.scale)
		common = arith.GCD(s.ctx, common, p)
	}
	return []*big.Int{arith.Div(s.ctx, q, common)}
}

// firstBasis returns a vector for q and one for each pᵢ, with δ = 1.
func (s *search) firstBasis() []lattice.Vector {
	rows := make([]lattice.Vector, len(s.t)+1)
	for i := range rows {
		rows[i] = slices.Repeat(lattice.Vector{arith.Zero}, len(rows))
	}
	rows[0][0] = arith.One
	for i, t := range s.t {
		rows[0][i+1] = arith.Mul(s.ctx, t, s.maxDen)
		rows[i+1][i+1] = arith.Mul(s.ctx, s.scale, s.maxDen)
	}
	return rows
}

// round lowers δ to the least miss and searches that lattice, to the end or until δ
// is halved. It returns the reduced basis, from which the next round starts.
func (s *search) round(rows []lattice.Vector) []lattice.Vector {
	for _, row := range rows {
		q := arith.Div(s.ctx, row[0], s.delta)
		row[0] = arith.Mul(s.ctx, q, s.least)
	}
	s.delta = s.least
	basis := lattice.Reduce(s.ctx, rows)
	for _, v := range basis.Short(s.ctx) {
		s.consider(v)
	}
	basis.Enumerate(s.ctx, s.squaredRadius(), func(v lattice.Vector) *big.Int {
		s.consider(v)
		return s.squaredRadius()
	})
	return basis.Rows
}

// squaredRadius returns the squared radius of a ball that contains every q that may be the
// best, or −1 to end the round.
func (s *search) squaredRadius() *big.Int {
	if s.halved() {
		return big.NewInt(-1)
	}
	first := arith.Mul(s.ctx, s.delta, s.maxDen)
	other := arith.Mul(s.ctx, s.tolerance(), s.maxDen)
	others := arith.Mul(s.ctx, arith.Mul(s.ctx, other, other), big.NewInt(int64(len(s.t))))
	return arith.Add(arith.Mul(s.ctx, first, first), others)
}

// commonDenominator returns the least q whose miss is zero.
func (s *search) commonDenominator() *big.Int {
	g := s.scale
	for _, t := range s.t {
		g = arith.GCD(s.ctx, g, t)
	}
	return arith.Div(s.ctx, s.scale, g)
}
