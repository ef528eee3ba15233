package pell

import (
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// Baby and giant steps, which find a small regulator R, and bound a large one.
//
// Baby steps walk the cycle (ideal.go) from (1) to a distance W, and store ideals
// with their distances. A conjugate has the opposite distance, so the table covers
// −W … W, and with it R − W … R + W. A giant step multiplies by a fixed stride,
// which jumps ahead by at most 2W, so it cannot clear that window. When it lands
// on an ideal of the table, the difference of the two distances is R.
//
// For D = 211, four baby steps reach [5, 14 + √D] at W = 5.51. Its square reduces to
// the stride [6, 11 + √D], at 10.01. From the next ideal, at 6.50, giant steps land
// on [7, 8 + √D] at 15.59, and on [15, 1 + √D] at 25.05. That is the conjugate of
// [15, 14 + √D], which is in the table at 2.00. So R = 25.05 + 2.00.
//
// To save memory only marked ideals are stored, as in the method of distinguished points. A
// hash of Q marks them. The ideal (1) is marked, and the baby steps end on a marked ideal.
// After each jump the giant walks on to the next marked ideal.
//
// Why this finds R itself, and not a multiple:
//
//  1. R is at least 2W. Otherwise the baby steps would have passed the middle of
//     the period, which they recognise (walk.go), and which gives R at once.
//  2. The giant starts beyond W. While its marked ideal is not in the table, it is
//     outside the window, so before R − W. Then the jump lands before R + W.
//  3. The walk that follows cannot pass R + W, where there is a marked ideal.
//
// So the first ideal found in the table lies in the window around R. Nothing here
// needs a guess at R, a class number, or the marks to be evenly spread. Doubling W
// now and then keeps the two kinds of step in balance, and changes none of this.
//
// Why floating point decides nothing. Whether an ideal is marked, in the table or
// at the middle is a question about integers. The argument needs one fact about
// distances, that a jump is above 0 and at most 2W. The stride is the square of an
// ideal called the half stride, some 2000 or more short of W, so a jump falls short of 2W
// by twice that, less what two reductions add. The error in the half stride's distance is
// common to both sides, and what is added after it is far below 1. Each jump is
// checked with a margin of 1. The R that comes out is only a guide for
// generatorNear, which builds the unit in integers, and fails unless it ends exactly on (1).
//
// By 2 and 3, a giant that starts anywhere else finds the first (1) ahead of it too, unless it
// starts in the window around one.

const (
	// slack is the least distance from (1) to the half stride, and from there to W. It is
	// far more than a reduction can add to a jump, or take from it.
	slack = 2000
	// firstWidth is the first W.
	firstWidth = 4 * slack
	// giantCost is the time of a giant step, in baby steps.
	giantCost = 300
	// maxWidth bounds W, and with it the table, to some 7 million ideals.
	maxWidth = 1 << 30
	// checkEvery is the number of steps, or stored ideals, between checks of the context.
	checkEvery = 1024
)

var errLost = fault.New(fault.ErrMismatch, "internal error: the distance of an ideal is out of bounds")

var errUnmarked = fault.New(fault.ErrMismatch, "internal error: a cycle of ideals has no marked ideal")

// A key stands for an ideal and its conjugate, which differ in P alone.
type key struct{ p, q uint64 }

// keyOf returns the key of w, which has the lesser P of w and its conjugate. The side is 1 if
// that P is w's own, and else −1.
func keyOf(w surd.WordWalker) (k key, side float64) {
	next, _ := w.Step()
	if next.P < w.P {
		return key{next.P, w.Q}, -1
	}
	return key{w.P, w.Q}, 1
}

// A search holds the state of the baby and giant steps.
type search struct {
	*cycle
	markBelow  uint64          // an ideal is marked if its hash is below this
	table      map[key]float64 // the distances of the marked ideals from −W to W
	baby       ideal           // the last ideal stored, at W
	halfStride ideal           // the stride is its square
	ladder     []ideal         // see regulator.go
}

// regulatorBelow approximates the regulator. Once the regulator is proven to be above limit, it
// returns a lower bound and false instead.
func (s *search) regulatorBelow(limit float64) (r float64, found bool, err error) {
	var giant ideal
	for width := float64(firstWidth); giant.distance <= limit; width *= 2 {
		r, found, err = s.widen(width)
		if found || err != nil {
			return r, found, err
		}
		if giant.distance < s.baby.distance {
			giant = s.nextMarked(s.baby)
		}
		r, found, err = s.giantSteps(&giant, s.stepsFor(1))
		if found || err != nil {
			return r, found, err
		}
	}
	return giant.distance - s.baby.distance, false, nil // the giant is not beyond R + W
}

// widen is babySteps, within the limits on memory. It stops at maxWidth, so a caller whose
// proof needs a width must check that it is no greater.
func (s *search) widen(width float64) (r float64, found bool, err error) {
	const bytesPerIdeal = 64
	width = min(width, maxWidth)
	err = memory.Afford(s.ctx, bytesPerIdeal*width*float64(s.markBelow)/0x1p64, "the table of baby steps")
	if err != nil {
		return 0, false, err
	}
	r, found = s.babySteps(width)
	return r, found, nil
}

// stepsFor returns the steps that each of giants can take in the time of the baby steps.
func (s *search) stepsFor(giants int) int { return int(s.baby.distance/giantCost)/giants + 1 }

func newSearch(c *cycle) *search {
	rarity := min(max(c.root.BitLen()/5-1, 4), 7) // one ideal in 2^rarity is marked
	whole := c.identity()
	first, _ := keyOf(whole.WordWalker)
	return &search{
		cycle:      c,
		markBelow:  1 << (64 - rarity),
		table:      map[key]float64{first: 0},
		baby:       whole,
		halfStride: whole,
	}
}

// marked reports whether w is marked. It depends on Q alone, so conjugates agree,
// and Q = 1 has the hash 0.
func (s *search) marked(w surd.WordWalker) bool {
	const spread = 0x9E3779B97F4A7C15 // 2⁶⁴ over the golden ratio
	hash := (w.Q - 1) * spread
	return hash < s.markBelow
}

// nextMarked returns the first marked ideal after from. It aborts if it comes round without one.
func (s *search) nextMarked(from ideal) ideal {
	next := s.walk(from, func(_, at surd.WordWalker) bool { return s.marked(at) || at == from.WordWalker })
	if !s.marked(next.WordWalker) {
		work.Abort(errUnmarked)
	}
	return next
}

// pastMiddle reports whether a step has crossed the middle of the period. The step
// from (1) keeps its P too, and does not count.
func pastMiddle(before, at surd.WordWalker) bool {
	return before.Q == at.Q || before.P == at.P && before.Q != 1
}

// babySteps widens the table to at least width, with the slack on both sides of the
// halfStride. If it meets the middle of the period, it returns about the regulator.
func (s *search) babySteps(width float64) (r float64, found bool) {
	for s.halfStride.distance < slack || s.baby.distance < max(width, s.halfStride.distance+slack) {
		if s.halfStride.distance < slack || s.baby.distance < width-slack {
			s.halfStride = s.baby
		}
		halfway := false
		s.baby = s.walk(s.baby, func(before, at surd.WordWalker) bool {
			halfway = pastMiddle(before, at)
			return halfway || s.marked(at)
		})
		if halfway { // within one step of R/2
			return 2 * s.baby.distance, true
		}
		k, side := keyOf(s.baby.WordWalker)
		s.table[k] = side * s.baby.distance
		if len(s.table)%checkEvery == 0 {
			work.Check(s.ctx)
		}
	}
	return 0, false
}

// giantAt returns the first marked ideal from w on, with its distance from w.
func (s *search) giantAt(w surd.WordWalker) ideal {
	if s.marked(w) {
		return ideal{WordWalker: w}
	}
	return s.nextMarked(ideal{WordWalker: w})
}

// lookUp returns the distance of the (1) beside a marked ideal, if that is in the table.
func (s *search) lookUp(giant ideal) (distance float64, found bool) {
	k, side := keyOf(giant.WordWalker)
	offset, found := s.table[k]
	return giant.distance - side*offset, found
}

// giantSteps moves a marked ideal by up to n giant steps. If one of them would start from an
// ideal of the table, it stops, and returns the distance of the (1) there.
func (s *search) giantSteps(giant *ideal, n int) (distance float64, found bool, err error) {
	stride := s.product(s.halfStride, s.halfStride, nil)
	for i := range n {
		if i%checkEvery == 0 {
			work.Check(s.ctx)
		}
		distance, found = s.lookUp(*giant)
		if found {
			return distance, true, nil
		}
		// The jump is measured from 0, since the giant's distance may be too large
		// for a float64 to show the margin.
		jump := s.product(ideal{WordWalker: giant.WordWalker}, stride, nil)
		if jump.distance < 1 || jump.distance > 2*s.baby.distance-1 {
			return 0, false, errLost
		}
		if !s.marked(jump.WordWalker) {
			jump = s.nextMarked(jump)
		}
		*giant = ideal{jump.WordWalker, giant.distance + jump.distance}
	}
	return 0, false, nil
}
