package conic

// Solutions row by row, which needs no factoring and no unit.

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// A box is searched if its bound times the bits of the longest coefficient, taken as at
// least shortCoefficient, is at most maxBoxWork.
const (
	maxBoxWork       = 1 << 31
	shortCoefficient = 2048
)

// Search passes to emit the same solutions as Solutions.Each with this bound, without solving
// the whole problem. If the box has too many rows, the error matches ErrTooLarge.
func (p Problem) Search(ctx context.Context, bound *big.Int, emit func(Point) bool) error {
	c := calc{ctx}
	if c.determinant(p.Equation).Sign() == 0 { // a whole row may solve it, but lines are easy
		found, err := p.Solve(ctx)
		if err != nil {
			return err
		}
		return found.Each(ctx, bound, emit)
	}
	bits := shortCoefficient
	for _, n := range []*big.Int{p.A, p.B, p.C, p.D, p.E, p.F} {
		bits = max(bits, n.BitLen())
	}
	most := big.NewInt(maxBoxWork / int64(bits))
	if bound.Cmp(most) > 0 {
		return fault.New(fault.ErrTooLarge, "for this equation, the bound of a search may be at most %v", most)
	}
	all := c.searchRows(p.Equation, arith.Identity(), arith.Neg(bound), bound)
	all = slices.DeleteFunc(all, func(at Point) bool { return at.size().Cmp(bound) > 0 })
	s := solver{calc: c, Solutions: &Solutions{problem: p}}
	s.keepPoints(all, "")
	return s.Each(ctx, bound, emit)
}

// searchRows solves eq for x at each y from low to high, and returns the solutions times basis.
// No row may lie entirely on the curve.
func (c calc) searchRows(eq Equation, basis arith.Matrix, low, high *big.Int) (found []Point) {
	for row, barred := range c.excludedRows(eq, low, int(arith.Sub(high, low).Int64())+1) {
		if barred {
			continue
		}
		y := arith.Add(low, big.NewInt(int64(row)))
		inX := quadratic{c.at(quadratic{eq.F, eq.E, eq.C}, y), arith.Add(c.mul(eq.B, y), eq.D), eq.A}
		for _, x := range c.integerRoots(inX) {
			found = append(found, c.times(basis, Point{x, y}))
		}
	}
	return found
}

// excludedRows reports, for each of count rows from y = low on, whether a small modulus rules it out.
func (c calc) excludedRows(eq Equation, low *big.Int, count int) []bool {
	barred := make([]bool, count)
	for _, m := range smallModuli {
		solvable := rowTest(eq, m)
		offset := int(c.mod(low, big.NewInt(int64(m))).Int64())
		for first := range min(m, count) {
			if solvable(offset + first) {
				continue
			}
			for row := first; row < count; row += m {
				barred[row] = true
			}
		}
	}
	return barred
}
