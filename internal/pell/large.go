package pell

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Every class, where the period is long.
//
// A class has solutions only if its reduced ideal I (small.go) lies on the cycle of the
// principal ones. Giant steps start from I wherever it lies. If they meet (1) a distance t
// ahead, then Ī lies at t, and has a generator φ there. If they go a whole regulator R without
// meeting it, I is on another cycle.
//
// The solution φ·β/Q is then off t by the skew of β. Unless the walks of small.go met φ, both
// t and R − t are greater than that skew, so the least generator of positive skew is the one
// with t between 0 and R. If they did meet it, it is written out, and its skew has an exact
// sign. Should that generator have the norm −N, the next one, R further on, has the norm N if
// the unit has the norm −1, and otherwise none has.

// maxClassWork bounds the regulator times the number of ideals that are sought on the cycle.
const maxClassWork = 5e16

// leastOfClasses returns the least positive solution of each class that has one, in order.
func (s *search) leastOfClasses(classes []class, unit Unit, regulator float64) (least []compact, err error) {
	places, err := s.distancesOf(classes, regulator)
	if err != nil {
		return nil, err
	}
	for _, c := range classes {
		a, found, err := s.leastOf(c, places, unit, regulator)
		if err != nil {
			return nil, err
		}
		if found {
			least = append(least, a)
		}
	}
	return s.sorted(least)
}

// distancesOf returns the distance ahead to (1), from −W up to R, for the principal ideals among
// the classes that have no φ. It searches for one ideal of each conjugate pair.
func (s *search) distancesOf(classes []class, regulator float64) (map[surd.WordWalker]float64, error) {
	giants := map[surd.WordWalker]*ideal{}
	for _, c := range classes {
		w, _ := c.reduced.Words()
		if c.phi == nil && giants[conjugate(w)] == nil {
			giants[w] = new(s.giantAt(w))
		}
	}
	total := float64(len(giants)) * regulator
	if total > maxClassWork {
		return nil, fault.New(fault.ErrTooLarge, "too many classes have no small solution: their number times the regulator is %.2g, and the limit is %.0g", total, maxClassWork)
	}
	places := map[surd.WordWalker]float64{}
	for width := s.baby.distance; len(giants) > 0; width *= 2 {
		_, _, err := s.widen(min(width, regulator/4)) // short of the middle
		if err != nil {
			return nil, err
		}
		end := 1.01*regulator + s.baby.distance // past the window around R, with room for rounding
		steps := s.stepsFor(len(giants))
		left := 0.0
		for w, giant := range giants {
			ahead, found, err := s.giantSteps(giant, steps)
			if found && ahead > s.baby.distance { // the ladder has less error than many steps
				ahead, found, err = s.oneAhead(w, ahead)
				if !found {
					err = cmp.Or(err, errLost)
				}
			}
			if err != nil {
				return nil, err
			}
			if found {
				places[w] = ahead
			}
			if found || giant.distance > end {
				delete(giants, w)
			} else {
				left += max(regulator-giant.distance, 0)
			}
		}
		work.Report(s.ctx, "classes", int64(math.Sqrt(total-left)), int64(math.Sqrt(total)))
	}
	return places, nil
}

// leastOf returns the least positive solution of a class, if it has one.
func (s *search) leastOf(c class, places map[surd.WordWalker]float64, unit Unit, regulator float64) (a compact, found bool, err error) {
	w, _ := c.reduced.Words()
	t, known := places[w]
	behind, conjugateKnown := places[conjugate(w)]
	tries := 1 + max(-unit.Norm, 0)
	switch {
	case c.phi != nil:
		small := c.generator(s.ring)
		if small.positive() && s.norm(small).Sign() == c.m.Sign() {
			return compact{d: s.d, first: small}, true, nil
		}
		t = s.distanceOf(*c.phi, c.reduced.Q) + regulator
		if small.positive() { // that was the first try
			tries--
		}
	case !known && !conjugateKnown:
		return a, false, nil
	default:
		if !known {
			t = -behind
		}
		if t < 0 {
			t += regulator
		}
	}
	for try := range tries {
		phi, sign, err := s.generatorNear(conjugate(w), t+float64(try)*regulator, regulator)
		if err != nil {
			return a, false, err
		}
		if sign*s.norm(c.beta).Sign() == c.m.Sign() {
			return phi.then(link{ratio: c.toSolution(s.ring)}), true, nil
		}
	}
	return a, false, nil
}

// distanceOf approximates the distance of the generator a, of norm ±q and any length.
func (c *cycle) distanceOf(a Element, q *big.Int) float64 {
	greater := surd.Surd{A: arith.Abs(a.X), B: arith.Abs(a.Y), C: arith.One, D: c.d}
	log := greater.Enclose(ball.Calc{Ctx: c.ctx, Prec: 64}).Log2Float() * math.Ln2
	return float64(a.X.Sign()*a.Y.Sign()) * (log - math.Log(size(q))/2)
}

// sorted puts distinct elements in order.
func (s *search) sorted(elements []compact) (_ []compact, err error) {
	type measured struct {
		compact
		rough ball.Ball
	}
	c := ball.Calc{Ctx: s.ctx, Prec: 128}
	all := make([]measured, len(elements))
	for i, a := range elements {
		all[i] = measured{a, a.log(c)}
	}
	slices.SortFunc(all, func(a, b measured) int {
		order := c.Sub(a.rough, b.rough).Sign()
		if order != 0 {
			return order
		}
		order, undecided := number.Cmp(s.ctx, number.Opaque("a", a.log), number.Opaque("b", b.log))
		err = cmp.Or(err, undecided)
		return order
	})
	for i, a := range all {
		elements[i] = a.compact
	}
	return elements, err
}
