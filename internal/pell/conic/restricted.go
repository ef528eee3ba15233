package conic

// The families of a hyperbola of which only some points count.
//
// Take a step that keeps to one branch. The differences d of x along a family then satisfy
// dₙ₊₂ = T·dₙ₊₁ − dₙ with T > 2, so once they grow in size with one sign, they do so for ever.
// If x has that sign too, it only moves away from zero, and likewise y. As the asymptotes have
// irrational slopes, both come to that in each direction. Past that place, and past the points
// that are left out, either all members count or none does.
//
// For x² − 2y² = 1, the family of (1, 0) goes on to (3, 2), (17, 12) and (99, 70), and back to
// (3, −2). Its positive members are (3, 2) and all that follow.

import (
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

func (h hyperbola) isRestricted() bool { return h.problem.Positive || len(h.problem.Except) > 0 }

func (h hyperbola) families(c calc, maxBits int) ([]Family, error) {
	whole, err := h.wholeFamilies(c, maxBits)
	if err != nil || !h.isRestricted() {
		return whole, err
	}
	var families []Family
	for _, f := range whole {
		families = append(families, h.restrict(c, f)...)
	}
	sortFamilies(families)
	return families, nil
}

// restrict returns families of the members of f that count. Those that belong to no endless
// stretch are each a family of one.
func (h hyperbola) restrict(c calc, f Family) (parts []Family) {
	behind := h.untilSettled(c, f.Start, f.Back)
	slices.Reverse(behind)
	members := slices.Concat(behind, h.untilSettled(c, f.Start, f.Formulas)[1:])
	for _, stretch := range stretches(h.problem, members) {
		first, last := stretch[0], stretch[len(stretch)-1]
		goesBack := first.equal(members[0])
		goesOn := last.equal(members[len(members)-1])
		switch {
		case goesBack && goesOn:
			parts = append(parts, f)
		case goesOn:
			parts = append(parts, Family{Recurrence, f.Formulas, first, f.Back, arith.Zero, nil})
		case goesBack:
			parts = append(parts, Family{Recurrence, f.Back, last, f.Formulas, arith.Zero, nil})
		default:
			for _, p := range stretch {
				parts = append(parts, Family{Recurrence, f.Formulas, p, f.Back, arith.Zero, arith.Zero})
			}
		}
	}
	return parts
}

// untilSettled returns start and its images under step, up to one that counts if and only if
// all later ones do.
func (h hyperbola) untilSettled(c calc, start Point, step Formulas) []Point {
	members := []Point{start, c.member(step, start.X, start.Y)}
	for {
		work.Check(c.ctx)
		p, q := members[len(members)-2], members[len(members)-1]
		r := c.member(step, q.X, q.Y)
		members = append(members, r)
		isAhead := func(left Point) bool { return left.X.CmpAbs(r.X) >= 0 }
		if escapes(p.X, q.X, r.X) && escapes(p.Y, q.Y, r.Y) && !slices.ContainsFunc(h.problem.Except, isAhead) {
			return members
		}
	}
}

// escapes reports whether the consecutive values p, q and r move ever faster, and r away from zero.
func escapes(p, q, r *big.Int) bool {
	before, after := arith.Sub(q, p), arith.Sub(r, q)
	return r.Sign() != 0 && before.Sign() == r.Sign() && after.Cmp(before) == r.Sign()
}
