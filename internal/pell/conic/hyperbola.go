package conic

// The solutions on a hyperbola, in order of size.
//
// u is an affine function of x and y, so a bound on the size of a point bounds |u|. Hence
// the solutions of Pell's equation up to some u give all the points in a box, with no need
// of the unit, and a point can be given out once u has passed the bound for its size.
//
// The branches of the hyperbola are those on which u + v√D is positive and negative. A branch
// with one solution has infinitely many toward both of its ends (orbits.go). So the positive
// solutions are infinitely many if and only if such a branch has an end that heads into the
// positive quadrant. If not, they lie on bounded arcs.

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A hyperbola is an infinite set of solutions. No square divides both its d and its n.
type hyperbola struct {
	pellForm
	fromPoint affine
	pairs     *pell.Solutions
	problem   Problem
}

func (s solver) solveHyperbola(form pellForm) error {
	found, err := s.solvePell(form)
	if err != nil {
		return err
	}
	if found.None() {
		s.Why = noClassFits
		return nil
	}
	pairs, g := found.Reduced()
	stretch := linearMap(arith.Matrix{A: g, B: arith.Zero, C: arith.Zero, D: arith.One})
	h := hyperbola{pairs: pairs, problem: s.problem}
	h.pellForm = pellForm{pairs.D, pairs.N, s.compose(form.toPoint, stretch), found.Hints}
	h.fromPoint = s.invert(h.toPoint)

	branches := []int{1, -1}
	if h.problem.Positive {
		branches = h.positiveBranches(s.calc)
	}
	infinite, err := h.hasSolution(s.calc, branches)
	if err != nil {
		return err
	}
	if infinite {
		s.set = h
		return nil
	}
	if !h.problem.Positive {
		s.Why = noClassFits
		return nil
	}
	var all []Point
	err = h.within(s.calc, s.arcBound(s.eq), func(p Point) bool {
		all = append(all, p)
		return true
	})
	s.keepPoints(all, "the curve has no positive solution near the origin, and can have none further out")
	return err
}

// branchOf returns the sign of u + v√d.
func (h hyperbola) branchOf(pair Point) int {
	if h.n.Sign() > 0 {
		return pair.X.Sign()
	}
	return pair.Y.Sign()
}

// positiveBranches returns the branches with an end on which x and y both grow. On the four
// ends, (u, v) has the directions (±√d, ±1).
func (h hyperbola) positiveBranches(c calc) (branches []int) {
	m := h.toPoint.linear
	for _, u := range bothSigns(arith.One) {
		for _, v := range bothSigns(arith.One) {
			x := surd.Surd{A: c.mul(m.B, v), B: c.mul(m.A, u), D: h.d}
			y := surd.Surd{A: c.mul(m.D, v), B: c.mul(m.C, u), D: h.d}
			if x.Sign(c.ctx) > 0 && y.Sign(c.ctx) > 0 {
				branches = append(branches, h.branchOf(Point{u, v}))
			}
		}
	}
	return branches
}

// arcBound bounds the size of a point on any bounded arc that the axes cut from eq. On such an
// arc, y is greatest on the y axis or at a horizontal tangent. That is at a root of one of two
// integer polynomials, and likewise for x. By Cauchy's bound, no root exceeds their largest
// coefficient by more than 1.
func (c calc) arcBound(eq Equation) *big.Int {
	inX, inY := c.discriminantInX(eq), c.discriminantInX(eq.swapped())
	bound := arith.Zero
	for _, n := range []*big.Int{eq.D, eq.E, eq.F, inX[0], inX[1], inY[0], inY[1]} {
		bound = arith.Max(bound, arith.Abs(n))
	}
	return arith.Add(bound, arith.One)
}

// searchBound returns the size up to which solutions are enumerated one by one.
func (h hyperbola) searchBound() *big.Int {
	const bits = 1 << 12
	return arith.Shift(arith.Add(h.toPoint.shift.size(), arith.Abs(h.n)), bits)
}

// hasSolution reports whether any of branches has a solution. It tries the small ones first.
func (h hyperbola) hasSolution(c calc, branches []int) (bool, error) {
	if len(branches) == 0 {
		return false, nil
	}
	const tries = 64
	found, tried := false, 0
	err := h.pairsUpTo(c, h.uBound(c, h.searchBound()), func(pair Point) bool {
		found = slices.ContainsFunc(c.images(h.pellForm, pair), func(p Point) bool {
			return slices.Contains(branches, h.branchOf(h.pairOf(c, p)))
		})
		tried++
		return !found && tried < tries
	})
	if found || err != nil {
		return found, err
	}
	all, err := h.residues(c)
	if err != nil {
		return false, err
	}
	patterns, err := h.patterns(c, all)
	for _, p := range patterns {
		if slices.ContainsFunc(p.hits, func(at hit) bool { return slices.Contains(branches, at.branch) }) {
			return true, nil
		}
	}
	return false, err
}

// pairOf returns the (u, v) of a solution.
func (h hyperbola) pairOf(c calc, p Point) Point {
	pair, _ := c.apply(h.fromPoint, p) // a solution has integers there
	return pair
}

// uBound returns a bound on |u| for the points of at most the given size.
func (h hyperbola) uBound(c calc, size *big.Int) *big.Int {
	m := h.fromPoint.linear
	slope := arith.Add(arith.Abs(m.A), arith.Abs(m.B))
	return c.div(arith.Add(c.mul(slope, size), arith.Abs(h.fromPoint.shift.X)), h.fromPoint.denominator)
}

// pairsUpTo passes to emit the pairs with 0 ≤ u ≤ most and v ≥ 0, by increasing u. It may
// pass one more, with v = 0.
func (h hyperbola) pairsUpTo(c calc, most *big.Int, emit func(Point) bool) error {
	for _, pair := range h.pairs.Zeros() {
		if !emit(Point(pair)) {
			return nil
		}
	}
	return h.pairs.UpTo(c.ctx, most, func(pair pell.Element) bool { return emit(Point(pair)) })
}

// A sorter takes solutions in any order, and emits those that the problem admits in order.
type sorter struct {
	calc
	h       hyperbola
	wanted  func(size *big.Int) bool
	emit    func(Point) bool
	waiting queue[Point]
	stopped bool // emit has returned false
}

func (s *sorter) add(found ...Point) {
	for _, p := range found {
		if s.wanted(p.size()) && s.h.problem.admits(p) {
			s.waiting.add(p)
		}
	}
}

// release emits the solutions that are known to be next, given that all with |u| < frontier
// have been added. A nil frontier means that all have. It reports whether emit wants more.
func (s *sorter) release(frontier *big.Int) bool {
	for !s.stopped && s.waiting.Len() > 0 {
		if frontier != nil && s.h.uBound(s.calc, s.waiting.items[0].size()).Cmp(frontier) >= 0 {
			break
		}
		s.stopped = !s.emit(s.waiting.take())
	}
	return !s.stopped
}

func (hyperbola) finite() bool { return false }

func (h hyperbola) each(c calc, bound *big.Int, emit func(Point) bool) error {
	if bound != nil {
		return h.within(c, bound, emit)
	}
	horizon := h.searchBound()
	more := true
	err := h.within(c, horizon, func(p Point) bool {
		more = emit(p)
		return more
	})
	if err != nil || !more {
		return err
	}
	return h.beyond(c, horizon, emit)
}

// within passes the solutions of size at most bound to emit.
func (h hyperbola) within(c calc, bound *big.Int, emit func(Point) bool) error {
	s := &sorter{calc: c, h: h, emit: emit, wanted: func(size *big.Int) bool { return size.Cmp(bound) <= 0 }}
	// The first few pairs may be all that can be found without the regulator.
	eager := 8
	var failure error
	err := h.pairsUpTo(c, h.uBound(c, bound), func(pair Point) bool {
		s.add(c.images(h.pellForm, pair)...)
		eager--
		if eager >= 0 {
			failure = s.catchUp(pair.X)
		}
		return failure == nil && s.release(pair.X)
	})
	err = cmp.Or(err, failure)
	if err == nil {
		s.release(nil)
	}
	return err
}

const (
	// maxStepBits bounds the step of a recurrence that is used to list solutions.
	maxStepBits = 1 << 22
	// maxMisses bounds the rounds of all classes in which no solution turns up.
	maxMisses = 16
)

// beyond passes the solutions of size above bound to emit. Few pairs may map to a solution, so
// it follows the recurrence if the step is short enough.
func (h hyperbola) beyond(c calc, bound *big.Int, emit func(Point) bool) error {
	s := &sorter{calc: c, h: h, emit: emit, wanted: func(size *big.Int) bool { return size.Cmp(bound) > 0 }}
	families, err := h.wholeFamilies(c, maxStepBits)
	switch {
	case err == nil:
		h.follow(s, families)
		return nil
	case !errors.Is(err, fault.ErrTooLarge):
		return err
	case !errors.Is(err, errLongUnit):
		return fault.New(fault.ErrTooLarge, "the next solution is out of reach: %v", err)
	}
	classes, err := h.pairs.Classes(c.ctx)
	if err != nil {
		return err
	}
	var misses int64
	var failure error
	err = h.pairs.Each(c.ctx, func(pair pell.Element) bool {
		found := c.images(h.pellForm, Point(pair))
		misses++
		if len(found) > 0 {
			misses = 0
		}
		if misses > maxMisses*classes {
			failure = fault.New(fault.ErrTooLarge, "the next solution is out of reach")
			return false
		}
		s.add(found...)
		failure = s.catchUp(pair.X)
		return failure == nil && !s.stopped
	})
	return cmp.Or(err, failure)
}

// catchUp emits the queued solutions that no pair after the one at u can precede. It does not
// compute the next pair, which may be far longer.
func (s *sorter) catchUp(u *big.Int) error {
	if s.waiting.Len() == 0 {
		return nil
	}
	largest := slices.MaxFunc(s.waiting.items, Point.cmp)
	frontier := arith.Add(s.h.uBound(s.calc, largest.size()), arith.One)
	err := s.h.pairsUpTo(s.calc, frontier, func(pair Point) bool {
		later := pair.X.Cmp(u) > 0
		if later {
			frontier = pair.X
		}
		return !later
	})
	if err == nil {
		s.release(frontier)
	}
	return err
}

// follow adds the members of families to s, a step at a time in both directions. Along a family
// |u| falls and then rises. Once it rises in every family, its minimum is a frontier.
func (h hyperbola) follow(s *sorter, families []Family) {
	type walker struct {
		step Formulas
		at   Point
		u    *big.Int
	}
	var walkers []walker
	for _, f := range families {
		s.add(f.Start)
		u := arith.Abs(h.pairOf(s.calc, f.Start).X)
		walkers = append(walkers, walker{f.Formulas, f.Start, u}, walker{f.Back, f.Start, u})
	}
	for !s.stopped {
		frontiers := make([]*big.Int, len(walkers))
		for i, w := range walkers {
			next := s.member(w.step, w.at.X, w.at.Y)
			u := arith.Abs(h.pairOf(s.calc, next).X)
			s.add(next)
			walkers[i] = walker{w.step, next, u}
			frontiers[i] = u
			if u.Cmp(w.u) < 0 {
				frontiers[i] = arith.Zero
			}
		}
		work.Check(s.ctx)
		s.release(slices.MinFunc(frontiers, (*big.Int).Cmp))
	}
}
