// Package simul approximates several numbers by fractions with one denominator.
package simul

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits of the search for the optimum, whose cost is exponential in the count.
const (
	MaxNumbers = 12
	MaxDenBits = 1 << 10
)

// A Point is a denominator, followed by a numerator for each number.
type Point []*big.Int

// Best returns the point with q ≤ maxDen that has the least max |q·xᵢ − pᵢ|, and
// of several the one with the least q.
func Best(ctx context.Context, xs []number.Value, maxDen *big.Int) (Point, error) {
	const question = "the best denominator"
	if len(xs) > MaxNumbers || maxDen.BitLen() > MaxDenBits {
		return nil, fault.New(fault.ErrTooLarge, "the limits are %d numbers, and a denominator of %d bits", MaxNumbers, MaxDenBits)
	}
	var (
		effort  ball.Effort
		inexact bool
		near    []*big.Int
	)
	for _, x := range xs {
		e := x.Effort()
		effort.Size, effort.Steps = max(effort.Size, e.Size), effort.Steps+e.Steps+8
		inexact = inexact || number.IsInterval(x)
	}
	err := ball.Refine(ctx, 2*maxDen.BitLen()+64, effort, func(c ball.Calc) bool {
		if s, ok := newSearch(c, xs, maxDen); ok {
			near = s.run()
		}
		return near != nil || inexact
	})
	switch {
	case err != nil:
		return nil, ball.Explain(err, "cannot decide %s: one seems to make every fraction exact", question)
	case near == nil:
		return nil, number.RanOut(question)
	}
	return closest(ctx, xs, near)
}

// closest decides exactly among the denominators that the search left.
func closest(ctx context.Context, xs []number.Value, denominators []*big.Int) (best Point, err error) {
	var least number.Value
	for _, q := range denominators {
		p := Point{q}
		for _, x := range xs {
			n, err := nearest(ctx, x, q)
			if err != nil {
				return nil, err
			}
			p = append(p, n)
		}
		if len(denominators) == 1 {
			return p, nil
		}
		miss, err := p.Miss(ctx, xs)
		order := -1
		if err == nil && least != nil {
			order, err = number.Cmp(ctx, miss, least)
		}
		if err != nil {
			return nil, err
		}
		if order < 0 {
			best, least = p, miss
		}
	}
	return best, nil
}

// nearest returns the integer nearest to qx, and of two the smaller.
func nearest(ctx context.Context, x number.Value, q *big.Int) (*big.Int, error) {
	return number.Throughout(ctx, x, q.BitLen()+64, "a numerator",
		func(x arith.Frac) (*big.Int, error) {
			twice := arith.Sub(x.Den, arith.Shift(arith.Mul(ctx, q, x.Num), 1))
			return arith.Neg(arith.Div(ctx, twice, arith.Shift(x.Den, 1))), nil
		},
		func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// Miss returns max |q·xᵢ − pᵢ|.
func (p Point) Miss(ctx context.Context, xs []number.Value) (number.Value, error) {
	var misses []number.Value
	for i, x := range xs {
		qx, err := number.Mul(ctx, x, number.Int(p[0]))
		if err != nil {
			return nil, err
		}
		miss, err := number.Sub(ctx, qx, number.Int(p[i+1]))
		if err != nil {
			return nil, err
		}
		misses = append(misses, miss)
	}
	return number.MaxAbs(ctx, misses)
}

// A search works on integers tᵢ, each within radius of xᵢ·scale.
//
// A q with a miss of at most δ is a lattice vector (δq, Q(q·tᵢ − pᵢ·scale)) in a
// cube of side 2δQ. Reduction finds a good q, and so a smaller δ. Once no vector
// halves δ, the vectors are so far apart that few lie in the ball around the cube,
// and enumeration lists them all.
type search struct {
	ctx           context.Context
	t             []*big.Int
	scale, maxDen *big.Int
	slack         *big.Int // by which the radius can make a worse miss look better
	best          *big.Int // the least miss so far
	seen          []*big.Int
}

func newSearch(c ball.Calc, xs []number.Value, maxDen *big.Int) (*search, bool) {
	s := &search{ctx: c.Ctx, scale: arith.Shift(arith.One, c.Prec), maxDen: maxDen, slack: arith.Zero, seen: []*big.Int{arith.One}}
	common := arith.One
	for _, x := range xs {
		if r, ok := x.(number.Rational); ok && r.Den.BitLen() <= c.Prec {
			common = arith.Mul(c.Ctx, common, arith.Div(c.Ctx, r.Den, arith.GCD(c.Ctx, common, r.Den)))
		}
	}
	s.scale = arith.Mul(c.Ctx, s.scale, common)
	for _, x := range xs {
		t := ball.Ball{Rad: arith.Zero}
		if r, ok := x.(number.Rational); ok && r.Den.BitLen() <= c.Prec {
			t.Mid = arith.Div(c.Ctx, arith.Mul(c.Ctx, r.Num, s.scale), r.Den)
		} else {
			w := c.More(common.BitLen() + int(min(max(x.Enclose(c).Mag(), 0), ball.MaxMag)))
			if t = w.Mul(x.Enclose(w), ball.Int(s.scale)); !t.Known() {
				return nil, false
			}
			t = t.At(0)
		}
		_, t.Mid = arith.DivMod(c.Ctx, t.Mid, s.scale)
		s.t = append(s.t, t.Mid)
		s.slack = arith.Max(s.slack, arith.Shift(arith.Mul(c.Ctx, t.Rad, maxDen), 1))
	}
	s.best = s.miss(arith.One)
	return s, true
}

func (s *search) miss(q *big.Int) *big.Int {
	worst := arith.Zero
	for _, t := range s.t {
		half := arith.Shift(s.scale, -1)
		_, r := arith.DivMod(s.ctx, arith.Add(arith.Mul(s.ctx, q, t), half), s.scale)
		if r = arith.Sub(r, half); r.CmpAbs(worst) > 0 {
			worst = arith.Abs(r)
		}
	}
	return worst
}

// consider takes in the denominator of a vector that was scaled by delta.
func (s *search) consider(v lattice.Vector, delta *big.Int) {
	if q := arith.Div(s.ctx, arith.Abs(v[0]), delta); q.Sign() > 0 && q.Cmp(s.maxDen) <= 0 {
		if miss := s.miss(q); miss.Cmp(arith.Add(s.best, s.slack)) <= 0 {
			s.seen, s.best = append(s.seen, q), arith.Min(miss, s.best)
		}
	}
}

// run returns, in order, denominators among which is the best, or nil if the
// numbers are not known well enough.
func (s *search) run() []*big.Int {
	ctx, n := s.ctx, len(s.t)+1
	rows, delta := make([]lattice.Vector, n), arith.One
	for i := range rows {
		rows[i] = slices.Repeat(lattice.Vector{arith.Zero}, n)
		if rows[i][i] = arith.One; i > 0 {
			rows[0][i], rows[i][i] = arith.Mul(ctx, s.t[i-1], s.maxDen), arith.Mul(ctx, s.scale, s.maxDen)
		}
	}
	halved := func() bool { return arith.Shift(s.best, 1).Cmp(delta) < 0 }
	for again := true; again; again = halved() {
		work.Check(ctx)
		switch {
		case s.best.Sign() == 0 && s.slack.Sign() == 0: // all are fractions over the least common denominator
			g := s.scale
			for _, t := range s.t {
				g = arith.GCD(ctx, g, t)
			}
			return []*big.Int{arith.Div(ctx, s.scale, g)}
		case arith.Shift(s.slack, 2).Cmp(s.best) >= 0:
			return nil
		}
		for _, row := range rows {
			row[0] = arith.Mul(ctx, arith.Div(ctx, row[0], delta), s.best)
		}
		basis := lattice.Reduce(ctx, rows)
		rows, delta = basis.Rows, s.best
		for _, v := range basis.Short(ctx) {
			s.consider(v, delta)
		}
		limit := func() *big.Int {
			if halved() {
				return big.NewInt(-1)
			}
			first, other := arith.Mul(ctx, delta, s.maxDen), arith.Mul(ctx, arith.Add(s.best, s.slack), s.maxDen)
			return arith.Add(arith.Mul(ctx, first, first), arith.Mul(ctx, arith.Mul(ctx, other, other), big.NewInt(int64(n-1))))
		}
		basis.Enumerate(ctx, limit(), func(v lattice.Vector) *big.Int {
			s.consider(v, delta)
			return limit()
		})
	}
	near := slices.DeleteFunc(s.seen, func(q *big.Int) bool { return s.miss(q).Cmp(arith.Add(s.best, s.slack)) > 0 })
	slices.SortFunc(near, (*big.Int).Cmp)
	return slices.CompactFunc(near, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}
