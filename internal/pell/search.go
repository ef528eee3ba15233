package pell

import (
	"math"

	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The regulator R, by baby and giant steps, with no hypothesis.
//
// Some ideals are marked, by a hash of Q, and (1) is among them. Baby steps store
// every marked ideal up to a distance W. An ideal's conjugate has the same Q and
// the opposite distance, so the table covers −W … W. A giant step jumps ahead by
// at most 2W, and walks on to the next marked ideal.
//
// Why this finds R itself, and not a multiple: the baby steps would have seen the
// middle of the period, so R > 2W. A marked ideal before R that is not in the table
// lies before R − W, so the jump from it lands before R + W. The walk cannot pass
// a marked ideal, and there is one at R and one at R + W. So the first ideal found
// in the table is within W of R. Doubling W now and then keeps the two kinds of
// step in balance, and changes none of this.

const (
	// slack, taken off every jump, is far more than a reduction can add to it.
	slack = 2000
	// giantCost is the time of a giant step, in baby steps.
	giantCost = 500
)

var errLost = fault.New(fault.ErrMismatch, "internal error: the distance of an ideal is out of bounds")

// A mark is the same for an ideal and its conjugate, which differ in P alone.
type mark struct{ p, q uint64 }

// markOf returns the mark, and the sign that tells the two apart.
func markOf(w surd.WordWalker) (mark, float64) {
	if next, _ := w.Step(); next.P < w.P {
		return mark{next.P, w.Q}, -1
	}
	return mark{w.P, w.Q}, 1
}

// regulator returns about the regulator, or else, once it is certain to be above
// limit, a lower bound and false.
func (c *circle) regulator(limit float64) (r float64, found bool, err error) {
	rarity := 64 - min(max(c.root.BitLen()/5-1, 4), 9)
	marked := func(_, w surd.WordWalker) bool { return (w.Q-1)*0x9E3779B97F4A7C15>>rarity == 0 }
	middle := func(before, w surd.WordWalker) bool { return before.P == w.P && before.Q != 1 || before.Q == w.Q }
	table := map[mark]float64{{c.root.Uint64(), 1}: 0}

	baby, giant, trail := c.whole(), c.whole(), c.whole()
	for width := 4.0 * slack; giant.distance <= limit; width *= 2 {
		// The trail stays at least the slack from (1) and from the last ideal stored.
		for baby.distance < width || trail.distance < slack || baby.distance < trail.distance+slack {
			if baby.distance < width-slack || trail.distance < slack {
				trail = baby
			}
			halfway := false
			baby = c.walk(baby, func(before, w surd.WordWalker) bool {
				halfway = middle(before, w)
				return halfway || marked(before, w)
			})
			if halfway { // within one step of R/2
				return 2 * baby.distance, true, nil
			}
			key, sign := markOf(baby.WordWalker)
			if table[key] = sign * baby.distance; len(table)%1024 == 0 {
				work.Check(c.ctx)
			}
		}
		stride := c.product(trail, trail, nil)
		if giant.distance < baby.distance {
			giant = c.walk(baby, marked)
		}
		work.Report(c.ctx, "regulator", int64(math.Log2(width)), int64(c.root.BitLen()/2+6))
		for range int(width/giantCost) + 1 {
			key, sign := markOf(giant.WordWalker)
			if offset, ok := table[key]; ok {
				return giant.distance - sign*offset, true, nil
			}
			jumped := c.product(ideal{WordWalker: giant.WordWalker}, stride, nil)
			if jumped.distance < 1 || jumped.distance > 2*baby.distance-1 {
				return 0, false, errLost
			}
			if !marked(jumped.WordWalker, jumped.WordWalker) {
				jumped = c.walk(jumped, marked)
			}
			giant = ideal{jumped.WordWalker, giant.distance + jumped.distance}
		}
	}
	return giant.distance - baby.distance, false, nil
}
