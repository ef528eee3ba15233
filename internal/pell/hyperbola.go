package pell

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A hyperbola is an equation with a nonsquare D > 0 and N ≠ 0. Its large solutions are computed
// on demand.
type hyperbola struct {
	d, n, root *big.Int
	roots      []root
	classes    []class // those of the roots, if the period is long and they could be walked
	decided    atomic.Pointer[orbits]
	first      atomic.Pointer[Element] // the least solution, once it has been computed
}

// orbits describes all solutions: each element of least, times the powers of the unit's
// generator.
type orbits struct {
	unit  Unit
	least []compact // in order
}

// budgetLimits holds two limits for each small budget: the bits of a D with a long period, and
// the number of roots for any D. Within them, the regulator and the classes take a few seconds
// at most.
var budgetLimits = map[work.Budget]struct{ bits, roots int }{
	work.SecondBudget:      {bits: 84, roots: 1 << 14},
	work.MillisecondBudget: {bits: 72, roots: 1 << 8},
}

// solveHyperbola finds the small solutions, and whether there are any at all.
func (s *Solutions) solveHyperbola(ctx context.Context, rootOfD *big.Int, roots []root) error {
	if len(roots) == 0 {
		return nil
	}
	r := ring{ctx: ctx, d: s.D}
	h := &hyperbola{d: s.D, n: s.N, root: rootOfD, roots: roots}
	unit, short := r.walkUnit(rootOfD, new(arith.Terms), shortWalk)
	most, hurried := budgetLimits[work.BudgetOf(ctx)]
	slow := !short && s.D.BitLen() > most.bits || len(roots) > most.roots
	if hurried && slow {
		return fault.New(fault.ErrTooLarge, "its Pell equation has a long period, or many classes")
	}
	if short {
		all, err := h.byWalking(r, unit)
		if err != nil {
			return err
		}
		h.decided.Store(all)
	} else if h.walkClasses(r) {
		exists := false
		s.small, exists = h.smallSolutions(r)
		s.smallBelow = smallBits - 2
		if exists {
			s.hyperbola = h
			return nil
		}
	}
	all, err := h.decide(ctx)
	if err == nil && len(all.least) > 0 {
		s.hyperbola = h
	}
	return err
}

// walkClasses sets h.classes, and reports whether it could.
func (h *hyperbola) walkClasses(r ring) bool {
	classes := make([]class, len(h.roots))
	for i, of := range h.roots {
		work.Report(r.ctx, "classes", int64(i), int64(len(h.roots)))
		c, ok := r.walkClass(of)
		if !ok {
			return false
		}
		classes[i] = c
	}
	h.classes = classes
	return true
}

// smallSolutions returns an initial segment of the positive solutions, in order. It includes
// all with x below 2^(smallBits−2). It also reports whether the walks met any solution, in
// which case positive ones exist.
func (h *hyperbola) smallSolutions(r ring) (small []Element, exists bool) {
	for _, c := range h.classes {
		if c.phi == nil {
			continue
		}
		a := c.generator(r)
		if r.norm(a).Cmp(h.n) != 0 {
			continue
		}
		exists = true
		// The walks have found all with x + y√D < 2^smallBits·√|N|, and that sum is
		// below 2x + √|N|.
		if a.positive() && a.X.BitLen() < smallBits-1+(h.n.BitLen()-1)/2 {
			small = append(small, a)
		}
	}
	slices.SortFunc(small, Element.cmp)
	return small, exists
}

// decide returns all the solutions. Goroutines that call it at once may each do the work.
func (h *hyperbola) decide(ctx context.Context) (all *orbits, err error) {
	all = h.decided.Load()
	if all != nil {
		return all, nil
	}
	if h.classes != nil && searchable(h.root) && h.n.CmpAbs(arith.One) != 0 {
		all, err = h.bySearching(ctx)
	} else {
		var unit Unit
		unit, err = FindUnit(ctx, h.d, h.root)
		if err != nil {
			return nil, err
		}
		all, err = h.byWalking(ring{ctx: ctx, d: h.d}, unit)
	}
	if err != nil {
		return nil, err
	}
	h.decided.Store(all)
	return all, nil
}

func (h *hyperbola) bySearching(ctx context.Context) (*orbits, error) {
	s := newSearch(newCycle(ctx, h.d, h.root))
	unit, regulator, err := s.unit()
	if err != nil {
		return nil, err
	}
	least, err := s.leastOfClasses(h.classes, unit, regulator)
	return &orbits{unit, least}, err
}

// byWalking walks round the period of each class. N = ±1 needs only the unit.
func (h *hyperbola) byWalking(r ring, unit Unit) (*orbits, error) {
	all := &orbits{unit: unit}
	switch {
	case arith.IsOne(h.n):
		all.least = []compact{unit.generator()}
	case h.n.Cmp(minusOne) != 0:
		least, err := r.leastByWalking(h.roots, unit)
		if err != nil {
			return nil, err
		}
		for _, a := range least {
			all.least = append(all.least, compact{d: h.d, first: a})
		}
	case unit.Norm < 0:
		all.least = []compact{unit.compact}
	}
	return all, nil
}
