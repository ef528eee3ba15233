package pell

import (
	"cmp"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The regulator R in about D^(1/5) steps, by Lenstra's method, with no hypothesis.
//
// The ideal (1) lies at just the multiples of R. So there are three stages.
//
//  1. Giant steps from 0 (search.go) either find R, or prove that it is above a bound B.
//  2. Giant steps go both ways from an estimate of a multiple of R (estimate.go), until they
//     meet (1) at some r = mR. If the generalised Riemann hypothesis holds, that is soon. If
//     not, it is only later.
//  3. By 1, m is below r/B. So if m > 1, it has a prime factor q below r/B, and (1) lies at
//     r/q too. Look there for each such q, and start again from any that succeeds. Once none
//     does, r is R.
//
// For D = 10²⁰ + 39, B is about 4·10⁷. The estimate is near 1.965·10¹⁰, and (1) is met at
// r = 19652990481.1. It is not at r/q for any prime q below 540, so that is R.
//
// Stage 3 proves that something is not there, and so needs a bound on the error of a distance.
// It reaches r/q by a ladder, whose first rung is one walk of about 1000, and whose others are
// each the square of the one before. A step of that walk adds an error of a few times 2⁻⁵³, and
// two steps add log 2 or more to the distance. A product adds the relative errors of its
// factors in proportion, and less than 2⁻⁵⁰ of its own. With no more than 200 products on the
// way to an ideal, its distance thus has a relative error below ladderError. Each r is measured
// by the ladder too, and W is made at least 8·ladderError·r. So if r/q is a multiple of R, an
// ideal that seems within W/2 of it truly lies within W, where the next marked ideal is in the
// table.

const ladderError = 0x1p-40

// regulator approximates the regulator.
func (s *search) regulator() (float64, error) {
	// This balances the time of stages 1 and 3.
	r, found, err := s.regulatorBelow(8 * math.Pow(s.sqrtD, 2.0/3))
	if found || err != nil {
		return r, err
	}
	return s.regulatorAbove(r)
}

// regulatorAbove runs stages 2 and 3, where bound is B.
func (s *search) regulatorAbove(bound float64) (float64, error) {
	work.Report(s.ctx, "regulator", 0, 0)
	// This balances the time of the Euler product against that of the search its error
	// requires.
	estimate := estimateMultiple(s.ctx, s.d, int(2*math.Pow(s.sqrtD, 0.4))+100)
	r, err := s.multipleAround(max(estimate, bound))
	if err != nil {
		return 0, err
	}
	return s.leastMultiple(r, bound)
}

// multipleAround approximates the first positive multiple of R that giant steps from estimate
// meet. A step forward from the conjugate of an ideal is a step back from the ideal.
func (s *search) multipleAround(estimate float64) (float64, error) {
	centre, err := s.climb(estimate)
	if err != nil {
		return 0, err
	}
	giants := map[float64]ideal{1: s.giantAt(centre.WordWalker), -1: s.giantAt(conjugate(centre.WordWalker))}
	for width := s.baby.distance; ; width *= 2 {
		r, found, err := s.widen(width)
		if found || err != nil {
			return r, err
		}
		for _, direction := range []float64{1, -1} {
			giant := giants[direction]
			ahead, found, err := s.giantSteps(&giant, s.stepsFor(2))
			giants[direction] = giant
			r := centre.distance + direction*ahead
			if err != nil || found && r > s.baby.distance { // R is at least 2W, so a lesser r is 0
				return r, err
			}
		}
	}
}

// leastMultiple approximates R, given an approximate multiple of R and a lower bound.
func (s *search) leastMultiple(multiple, bound float64) (float64, error) {
	width := 8 * ladderError * multiple
	if width > maxWidth { // not for a multiple near hR, which is below 2⁶⁷ for a searchable D
		return 0, errLost
	}
	r, found, err := s.widen(width)
	if found || err != nil {
		return r, err
	}
	whole := s.identity().WordWalker
	r, found, err = s.oneAhead(whole, multiple)
	if !found {
		return 0, cmp.Or(err, errLost)
	}
	bound = 0.99 * max(bound, 2*s.baby.distance) // allows for the rounding in both
	primes := factor.Primes(int(r/bound) + 1)
	for i := 0; i < len(primes) && float64(primes[i]) <= r/bound; i++ {
		lesser, found, err := s.oneAhead(whole, r/float64(primes[i]))
		if err != nil {
			return 0, err
		}
		if found && lesser < 0.9*r { // and not r itself, after a long way with no mark
			r = lesser
			i = -1
		}
	}
	return r, nil
}

// oneAhead returns the distance from the ideal from to (1), as the ladder measures it. It
// succeeds if the first marked ideal from about x ahead is in the table.
func (s *search) oneAhead(from surd.WordWalker, x float64) (r float64, found bool, err error) {
	way, err := s.climb(x)
	if err != nil {
		return 0, false, err
	}
	at := s.product(ideal{WordWalker: from}, way, nil)
	rest, found := s.lookUp(s.giantAt(at.WordWalker))
	return at.distance + rest, found, nil
}

// climb returns an ideal whose distance is within W/2 of x, as a product of rungs.
func (s *search) climb(x float64) (ideal, error) {
	work.Check(s.ctx)
	const firstSteps = 1000
	if s.ladder == nil {
		steps := 0
		s.ladder = []ideal{s.walk(s.identity(), func(_, _ surd.WordWalker) bool {
			steps++
			return steps == firstSteps
		})}
	}
	for top := s.ladder[len(s.ladder)-1]; top.distance < x/2; {
		top = s.product(top, top, nil)
		s.ladder = append(s.ladder, top)
	}
	reach := s.baby.distance / 2
	at := s.identity()
	for _, rung := range slices.Backward(s.ladder) {
		for x-at.distance > reach && x-at.distance+reach/2 > rung.distance {
			at = s.product(at, rung, nil)
		}
	}
	if math.Abs(x-at.distance) > reach {
		return at, errLost
	}
	return at, nil
}
