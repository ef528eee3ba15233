package conic

// Solutions that are the values of polynomials x(t) and y(t), in order of size.
//
// Cut the integers t at the real roots of x, y, x − y, x + y and the two derivatives. Between
// two cuts, x and y keep their signs, each only rises or only falls, and the same one is the
// larger in absolute value. So there the points come in order, one way or the other, and are
// all positive or all not. A merge of these runs lists the solutions at a cost that does not
// depend on how far out they lie. A point that is left out is a cut too, and so a run of its own.
//
// For x = t and y = t² − 100 the cuts are at 0, ±10 and near ±9.5 and ±10.5. The run from
// 1 to 8 is read from 8, where the size is 36, down to 1, where it is 99.

import (
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// curves is a set of solutions given by pairs of integer-valued polynomials.
type curves struct {
	stretches [][]run // each is consecutive runs of one curve, by increasing t, whose points count
}

// A run is the points of a curve from t to last, or without end if that is nil.
type run struct {
	curve         *Formulas
	t, step, last *big.Int // the step is ±1
	first         Point    // at t
}

func (r run) point() Point { return r.first }

func (c calc) pointAt(curve *Formulas, t *big.Int) Point { return c.member(*curve, t, c.mul(t, t)) }

func (s solver) keepCurves(all []Formulas) {
	var set curves
	for i := range all {
		runs := s.runsOf(&all[i], s.problem.Except)
		set.stretches = append(set.stretches, stretches(s.problem, runs)...)
	}
	if len(set.stretches) == 0 {
		s.Why = noneAdmitted
		return
	}
	s.set = set
}

// runsOf splits a curve into runs that are each in order, and in which any of the points
// apart stands alone. The runs come by increasing t.
func (c calc) runsOf(curve *Formulas, apart []Point) []run {
	x, y := curve.X.Coefficients, curve.Y.Coefficients
	derivative := func(q quadratic) quadratic { return quadratic{q[1], arith.Shift(q[2], 1), arith.Zero} }
	sum := c.combine(curve.Y.Denominator, x, curve.X.Denominator, y)
	difference := c.combine(curve.Y.Denominator, x, arith.Neg(curve.X.Denominator), y)
	var cuts []*big.Int
	for _, q := range []quadratic{x, y, sum, difference, derivative(x), derivative(y)} {
		cuts = append(cuts, c.rootFloors(q)...)
	}
	meets := func(f Formula, value *big.Int) []*big.Int {
		q := f.Coefficients
		return c.rootFloors(quadratic{arith.Sub(q[0], c.mul(value, f.Denominator)), q[1], q[2]})
	}
	for _, p := range apart {
		cuts = slices.Concat(cuts, meets(curve.X, p.X), meets(curve.Y, p.Y))
	}
	cuts = sortedSet(cuts) // there is one, as x or a derivative, or else y, is linear
	from := func(t, step, last *big.Int) run { return run{curve, t, step, last, c.pointAt(curve, t)} }
	runs := []run{from(arith.Sub(cuts[0], arith.One), minusOne, nil)}
	for i, cut := range cuts {
		runs = append(runs, from(cut, arith.One, cut))
		low := arith.Add(cut, arith.One)
		if i == len(cuts)-1 {
			runs = append(runs, from(low, arith.One, nil))
			break
		}
		high := arith.Sub(cuts[i+1], arith.One)
		if low.Cmp(high) <= 0 {
			ways := []run{from(low, arith.One, high), from(high, minusOne, low)}
			runs = append(runs, slices.MinFunc(ways, func(r, s run) int { return r.first.cmp(s.first) }))
		}
	}
	return runs
}

func (set curves) finite() bool {
	return !slices.ContainsFunc(slices.Concat(set.stretches...), func(r run) bool { return r.last == nil })
}

func (set curves) each(c calc, _ *big.Int, emit func(Point) bool) error {
	var waiting queue[run]
	for _, r := range slices.Concat(set.stretches...) {
		waiting.add(r)
	}
	for waiting.Len() > 0 {
		r := waiting.take()
		if !emit(r.first) {
			break
		}
		if r.last == nil || r.t.Cmp(r.last) != 0 {
			r.t = arith.Add(r.t, r.step)
			r.first = c.pointAt(r.curve, r.t)
			waiting.add(r)
		}
	}
	return nil
}

func (set curves) families(c calc, _ int) ([]Family, error) {
	families := make([]Family, len(set.stretches))
	for i, stretch := range set.stretches {
		families[i] = c.familyOf(stretch)
	}
	sortFamilies(families)
	return families, nil
}

// familyOf returns the family of the points of stretch. It shifts the parameter so that t = 0
// gives a least point. It chooses its sign so that a single bound is a lower one, and otherwise
// so that the first term in t is positive.
func (c calc) familyOf(stretch []run) Family {
	least := slices.MinFunc(stretch, func(r, s run) int { return r.first.cmpAsStart(s.first) })
	moved := func(f Formula, step *big.Int) Formula {
		return c.formula(c.along(f.Coefficients, least.t, step), f.Denominator)
	}
	slope := moved(least.curve.X, arith.One).Coefficients[1]
	if slope.Sign() == 0 {
		slope = moved(least.curve.Y, arith.One).Coefficients[1]
	}
	low := stretch[0].end(minusOne)
	high := stretch[len(stretch)-1].end(arith.One)
	reversed := slope.Sign() < 0
	if (low == nil) != (high == nil) { // a single bound must be the lower
		reversed = low == nil
	}
	step := arith.One
	if reversed {
		step = minusOne
		low, high = high, low
	}
	bound := func(t *big.Int) *big.Int {
		if t == nil {
			return nil
		}
		return c.mul(arith.Sub(t, least.t), step)
	}
	formulas := Formulas{moved(least.curve.X, step), moved(least.curve.Y, step)}
	return Family{Kind: Polynomial, Formulas: formulas, Start: least.first, From: bound(low), To: bound(high)}
}

// end returns the furthest t of r in the direction ±1, or nil if there is none.
func (r run) end(direction *big.Int) *big.Int {
	if r.step.Cmp(direction) == 0 {
		return r.last
	}
	return r.t
}

func sortFamilies(families []Family) {
	slices.SortStableFunc(families, func(f, g Family) int { return f.Start.cmpAsStart(g.Start) })
}
