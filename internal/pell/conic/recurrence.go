package conic

// The families of a hyperbola. Their step is the least ±ηᵏ that takes the hits of every
// class to hits. Each solution is then, in just one way, a hit with a power below k times
// a power of the step.

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

var errLongStep = fault.New(fault.ErrUnwritable, "the step from one solution to the next is too long")

// wholeFamilies returns the families of all integer solutions, whether they count or not.
func (h hyperbola) wholeFamilies(c calc, maxBits int) ([]Family, error) {
	all, err := h.exactClasses(c, maxBits)
	if err != nil {
		return nil, err
	}
	unitBits := all.unit.X.BitLen() - 1
	if unitBits > maxBits {
		return nil, errLongUnit
	}
	patterns, err := h.patterns(c, all)
	if err != nil {
		return nil, err
	}
	step, found := c.leastStep(patterns, min(maxBits/unitBits, maxSteps))
	if !found {
		return nil, errLongStep
	}
	if h.isRestricted() && step.branch < 0 { // see restricted.go
		step = hit{2 * step.power, 1}
	}
	type start struct {
		first Point
		at    hit
	}
	var starts []start
	for _, p := range patterns {
		for _, at := range p.hits {
			for power := at.power; power < step.power; power += p.period {
				work.Check(c.ctx)
				starts = append(starts, start{p.first, hit{power, at.branch}})
			}
		}
	}
	const numbersPerFamily = 16
	bytes := float64(len(starts)) * numbersPerFamily * (float64(step.power)*float64(unitBits+1)/8 + 40)
	err = memory.Afford(c.ctx, bytes, "the families")
	if err != nil {
		return nil, err
	}
	unit := h.power(c, all.unit, step)
	next := h.stepBy(c, unit)
	back := h.stepBy(c, Point{unit.X, arith.Neg(unit.Y)})
	if next.X.Coefficients[2].Sign() < 0 { // either may be called forward
		next, back = back, next
	}
	families := make([]Family, len(starts))
	for i, start := range starts {
		p, whole := c.apply(h.toPoint, h.halfProduct(c, start.first, h.power(c, all.unit, start.at)))
		if !whole {
			return nil, errCheck
		}
		families[i] = Family{Kind: Recurrence, Formulas: next, Start: h.leastMember(c, p, next, back), Back: back}
	}
	sortFamilies(families)
	return families, nil
}

// leastStep returns the least ±ηᵏ that maps the hits to themselves, if k ≤ most.
func (c calc) leastStep(patterns []pattern, most int) (step hit, found bool) {
	hits := make([]map[hit]bool, len(patterns))
	for i, p := range patterns {
		hits[i] = map[hit]bool{}
		for _, at := range p.hits {
			hits[i][at] = true
		}
	}
	keeps := func(step hit) bool {
		for i, p := range patterns {
			for _, at := range p.hits {
				if !hits[i][hit{(at.power + step.power) % p.period, at.branch * step.branch}] {
					return false
				}
			}
		}
		return true
	}
	for power := 1; power <= most; power++ {
		work.Check(c.ctx)
		for _, branch := range []int{1, -1} {
			if keeps(hit{power, branch}) {
				return hit{power, branch}, true
			}
		}
	}
	return hit{}, false
}

// power returns 2·(±ηᵏ) for the sign and power in to, where unit is 2η.
func (h hyperbola) power(c calc, unit Point, to hit) Point {
	result := Point{big.NewInt(int64(2 * to.branch)), arith.Zero}
	for k := to.power; k > 0; k /= 2 {
		if k%2 == 1 {
			result = h.halfProduct(c, result, unit)
		}
		if k > 1 {
			unit = h.halfProduct(c, unit, unit)
		}
	}
	return result
}

// stepBy returns multiplication by unit/2, as formulas in x and y.
func (h hyperbola) stepBy(c calc, unit Point) Formulas {
	onPairs := affine{h.multiplier(c, unit), origin, arith.Two}
	return c.formulas(c.compose(h.toPoint, c.compose(onPairs, h.fromPoint)))
}

// leastMember returns the least member of the family of start. It follows next and back until
// |u| is rising and too large for a smaller member.
func (h hyperbola) leastMember(c calc, start Point, next, back Formulas) Point {
	least := start
	for _, step := range []Formulas{next, back} {
		p := start
		before := h.pairOf(c, p).X
		for {
			work.Check(c.ctx)
			p = c.member(step, p.X, p.Y)
			u := h.pairOf(c, p).X
			if u.CmpAbs(before) > 0 && u.CmpAbs(h.uBound(c, least.size())) > 0 {
				break
			}
			if p.cmpAsStart(least) < 0 {
				least = p
			}
			before = u
		}
	}
	return least
}
