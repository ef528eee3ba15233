package conic

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

var (
	minusOne = big.NewInt(-1)
	four     = big.NewInt(4)
)

// A calc does arithmetic under a context.
type calc struct{ ctx context.Context }

func (c calc) mul(first *big.Int, others ...*big.Int) *big.Int {
	product := first
	for _, n := range others {
		product = arith.Mul(c.ctx, product, n)
	}
	return product
}

// dot returns pq + rs.
func (c calc) dot(p, q, r, s *big.Int) *big.Int { return arith.Add(c.mul(p, q), c.mul(r, s)) }

// cross returns pq − rs.
func (c calc) cross(p, q, r, s *big.Int) *big.Int { return arith.Sub(c.mul(p, q), c.mul(r, s)) }

// div returns ⌊n/d⌋.
func (c calc) div(n, d *big.Int) *big.Int { return arith.Div(c.ctx, n, d) }

// mod returns the remainder of div, which has the sign of d.
func (c calc) mod(n, d *big.Int) *big.Int { return arith.Mod(c.ctx, n, d) }

// quotient returns n/d, if that is an integer.
func (c calc) quotient(n, d *big.Int) (q *big.Int, whole bool) {
	q, rest := arith.DivMod(c.ctx, n, d)
	return q, rest.Sign() == 0
}

func (c calc) gcd(numbers ...*big.Int) *big.Int {
	g := arith.Zero
	for _, n := range numbers {
		g = arith.GCD(c.ctx, g, n)
	}
	return g
}

// root returns ⌊√n⌋, or nil for a negative n, and whether n is a square.
func (c calc) root(n *big.Int) (root *big.Int, square bool) {
	if n.Sign() < 0 {
		return nil, false
	}
	root, rest := arith.Sqrt(c.ctx, n)
	return root, rest.Sign() == 0
}

func allZero(numbers ...*big.Int) bool {
	return !slices.ContainsFunc(numbers, func(n *big.Int) bool { return n.Sign() != 0 })
}

// bitsOf returns a little more than digits·log₂10. The result is at most 2²⁸, so that small
// multiples of it fit an int.
func bitsOf(digits int) int { return min(digits, 8e7) * 10 / 3 }

// A quadratic holds the coefficients of 1, t and t².
type quadratic [3]*big.Int

func (c calc) at(q quadratic, t *big.Int) *big.Int {
	return arith.Add(q[0], c.mul(t, arith.Add(q[1], c.mul(t, q[2]))))
}

// along returns q(start + step·t).
func (c calc) along(q quadratic, start, step *big.Int) quadratic {
	slope := arith.Add(q[1], c.mul(arith.Two, q[2], start))
	return quadratic{c.at(q, start), c.mul(slope, step), c.mul(q[2], step, step)}
}

// combine returns m·p + n·q.
func (c calc) combine(m *big.Int, p quadratic, n *big.Int, q quadratic) (sum quadratic) {
	for i := range sum {
		sum[i] = c.dot(m, p[i], n, q[i])
	}
	return sum
}

func (c calc) discriminantOf(q quadratic) *big.Int {
	return arith.Sub(c.mul(q[1], q[1]), c.mul(four, q[2], q[0]))
}

// rootFloors returns a few integers, among them the floor of each real root of q,
// unless q is constant.
func (c calc) rootFloors(q quadratic) (floors []*big.Int) {
	work.Check(c.ctx)
	if allZero(q[1], q[2]) {
		return nil
	}
	if q[2].Sign() == 0 {
		return []*big.Int{c.div(arith.Neg(q[0]), q[1])}
	}
	below, _ := c.root(c.discriminantOf(q))
	if below == nil {
		return nil
	}
	// The two bounds on the square root put each root in an interval shorter than 1.
	above := arith.Add(below, arith.One)
	for _, r := range []*big.Int{below, above, arith.Neg(below), arith.Neg(above)} {
		floors = append(floors, c.div(arith.Sub(r, q[1]), arith.Shift(q[2], 1)))
	}
	return floors
}

// integerRoots returns the distinct integer roots of the nonconstant q.
func (c calc) integerRoots(q quadratic) []*big.Int {
	roots := slices.DeleteFunc(c.rootFloors(q), func(t *big.Int) bool { return c.at(q, t).Sign() != 0 })
	return sortedSet(roots)
}

// sortedSet sorts the numbers, and drops repeats.
func sortedSet(numbers []*big.Int) []*big.Int {
	slices.SortFunc(numbers, (*big.Int).Cmp)
	return slices.CompactFunc(numbers, func(m, n *big.Int) bool { return m.Cmp(n) == 0 })
}
