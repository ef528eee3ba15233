package pell

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// sweepBits is the length of D up to which a Sweep reuses its memory. A float64
// holds such a D, and its correctly rounded root has the floor of the true one.
const sweepBits = 40

// A Sweep solves x² − Dy² = 1 for one D after another. For a small D nearly all
// the time would go into allocating, so it keeps its memory for the next.
type Sweep struct {
	terms   arith.Terms
	scratch scratch
}

// Least sets x and y to the least solution for d, and reports whether there is one.
func (s *Sweep) Least(ctx context.Context, x, y, d *big.Int) (bool, error) {
	least, found, err := s.least(ctx, d)
	if !found || err != nil {
		return false, err
	}
	x.Set(least.X)
	y.Set(least.Y)
	return true, nil
}

// least returns the least solution for d. It is valid until the next call.
func (s *Sweep) least(ctx context.Context, d *big.Int) (least Element, found bool, err error) {
	if d.Sign() <= 0 || d.BitLen() > sweepBits {
		return leastGeneral(ctx, d)
	}
	n := d.Uint64()
	root := uint64(math.Sqrt(float64(n)))
	if root*root == n {
		return Element{}, false, nil
	}
	s.terms.Reset()
	s.scratch.reset()
	r := ring{ctx: ctx, d: d, scratch: &s.scratch}
	unit, short := r.walkUnit(s.scratch.take().SetUint64(root), &s.terms, shortWalk)
	if !short {
		return leastGeneral(ctx, d)
	}
	least = unit.first
	if unit.Norm < 0 {
		least = r.square(least, minusOne)
	}
	if !arith.IsOne(r.norm(least)) {
		return Element{}, false, errCheck
	}
	return least, true, nil
}

// leastGeneral is like least, but uses the general solver and no scratch memory.
func leastGeneral(ctx context.Context, d *big.Int) (least Element, found bool, err error) {
	s, err := Equation{D: d, N: arith.One}.Solve(ctx)
	if s.None() {
		return Element{}, false, err
	}
	least, err = s.Least(ctx)
	return least, err == nil, err
}
