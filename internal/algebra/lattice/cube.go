package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// The points of a lattice in a cube
//
// The search of enumerate.go would work, on the ball around the cube, but in twelve dimensions
// that ball is a thousand times as large. Hölder's inequality prunes more. Once zₖ and the
// later coefficients of v = Σ zᵢ·bᵢ are chosen, so is w, the projection of v orthogonal to the
// rows before k. As w is orthogonal to v − w, a v whose coordinates are at most T in absolute
// value has
//
//	Σ wⱼ² = w·v ≤ T·Σ |wⱼ|.
//
// A w that fails this has no such v. Nor has any zₖ further from the middle, where w
// is shortest, for that adds to w·v. So each way from the middle ends at a failure.
//
// For the rows (2, 0) and (1, 2) and T = 3/2, z₁ = 1 gives w = (0, 2), and 4 > 3 ends
// the search there. The ball, whose radius is 2.12, would have gone on.
//
// The search runs in machine integers, and allows for their rounding. With πₖ for that
// projection, w = Σ zᵢ·πₖ(bᵢ). Each πₖ(bᵢ) is exact and then rounded down to units of T/2³⁶, so
// w is off by less than Σ |zᵢ| of those. The search gives up if that sum passes 2¹⁶. So in
// units of T/2²⁰, rounded down again, w is off by less than 2.
//
// Nothing overflows. The last rows, if |bₖ*| is above the radius T·√m of the ball, have
// zₖ = 0 and are left out. In a reduced basis of 12 rows the others then have
// |bₖ*| < 5.3·T·√m and |bₖ| < 11·T·√m. With m ≤ 64 coordinates that is below 2⁴³ units.
const (
	fineBits   = 36
	coarseBits = 20
	maxWeight  = 1 << (fineBits - coarseBits) // of Σ |zᵢ|
	muBits     = 32
)

// The most rows and coordinates that a Cube can take.
const (
	MaxCubeRows        = 12
	MaxCubeCoordinates = 64
)

// A Cube searches a reduced basis for vectors with small coordinates.
type Cube struct {
	basis       Basis
	projections [][]Vector // [k][i−k] is ⌊2³⁶·πₖ(bᵢ)⌋
	mu          [][]int64  // [k][i−k] is ⌊2³²·μᵢₖ⌋, for i > k
	settled     [][]Vector // [k] has the values, on the rows from k on, of the forms that are 0 on the rest
}

// Cube prepares a search of b. Each element of nonzero is a linear form in the first
// coordinates. The search skips the vectors on which any of them is 0.
func (b Basis) Cube(ctx context.Context, nonzero []Vector) *Cube {
	n := len(b.Rows)
	c := &Cube{basis: b, projections: make([][]Vector, n), mu: make([][]int64, n), settled: make([][]Vector, n)}
	rest := slices.Clone(b.Rows) // at step k, d[k]·πₖ(bᵢ), which is integral
	for k := range n {
		c.mu[k] = make([]int64, n-k)
		for i := k; i < n; i++ {
			c.projections[k] = append(c.projections[k], fixedPoint(ctx, rest[i], b.d[k]))
			if i == k {
				continue
			}
			c.mu[k][i-k] = arith.Div(ctx, arith.Shift(b.lambda[i][k], muBits), b.d[k+1]).Int64()
			minus := arith.Neg(b.lambda[i][k])
			next := make(Vector, len(rest[i]))
			for j := range next {
				next[j] = cross(ctx, b.d[k+1], rest[i][j], minus, rest[k][j], b.d[k])
			}
			rest[i] = next
		}
	}
	for _, form := range nonzero {
		values := make(Vector, n)
		for i, row := range b.Rows {
			values[i] = dot(ctx, form, row)
		}
		k := slices.IndexFunc(values, func(x *big.Int) bool { return x.Sign() != 0 })
		if k > 0 {
			c.settled[k] = append(c.settled[k], values[k:])
		}
	}
	return c
}

// fixedPoint returns ⌊2³⁶·v/d⌋.
func fixedPoint(ctx context.Context, v Vector, d *big.Int) Vector {
	scaled := make(Vector, len(v))
	for j, x := range v {
		scaled[j] = arith.Div(ctx, arith.Shift(x, fineBits), d)
	}
	return scaled
}

// visitSteps is the cost of a visit, in steps of the search.
const visitSteps = 8

// Search calls visit with the coefficients zᵢ of one of ±v, for every wanted v ≠ 0 with max
// |vⱼ| ≤ side, and possibly a few more. Trailing zero coefficients may be omitted, and z is
// reused. Search reports whether it finished within steps.
func (c *Cube) Search(ctx context.Context, side *big.Int, steps int, visit func(z []int64)) (complete bool) {
	b := c.basis
	m := len(b.Rows[0])
	ball := arith.Mul(ctx, arith.Mul(ctx, side, side), big.NewInt(int64(m)))
	n := len(b.Rows)
	for n > 0 && b.d[n].Cmp(arith.Mul(ctx, ball, b.d[n-1])) > 0 {
		n--
	}
	if n == 0 {
		return true
	}
	s := cubeSearch{Cube: c, ctx: ctx, steps: steps, visit: visit, z: make([]int64, n)}
	for k := range n {
		var level [][]int64
		for _, projection := range c.projections[k][:n-k] {
			scaled := make([]int64, m)
			for j, x := range projection {
				scaled[j] = arith.Div(ctx, x, side).Int64()
			}
			level = append(level, scaled)
		}
		s.scaled = append(s.scaled, level)
		s.sums = append(s.sums, make([]int64, m))
	}
	s.choose(n-1, 0)
	return s.steps >= 0
}

// A cubeSearch is one call of Search.
type cubeSearch struct {
	*Cube
	ctx    context.Context
	steps  int // remaining; negative once the search has given up
	visit  func(z []int64)
	z      []int64
	scaled [][][]int64 // the projections, in units of T/2³⁶
	sums   [][]int64   // [k] is w for zₖ = 0
}

// choose tries each zₖ, where weight is Σ |zᵢ| over i > k.
func (s *cubeSearch) choose(k int, weight int64) {
	work.Check(s.ctx)
	sum := s.sums[k]
	clear(sum)
	var offset int64 // 2³² times minus the middle, off by at most weight
	for i := 1; k+i < len(s.z); i++ {
		z := s.z[k+i]
		if z == 0 {
			continue
		}
		offset += z * s.mu[k][i]
		for j, x := range s.scaled[k][i] {
			sum[j] += z * x
		}
	}
	up := -(offset >> muBits)
	s.walk(k, up, 1, offset, weight)
	if weight > 0 { // else the last coefficient that is not 0 is kept positive
		s.walk(k, up-1, -1, offset, weight)
	}
}

// walk tries zₖ = first, first + way, … until one fails that is proven to be past the middle.
func (s *cubeSearch) walk(k int, first, way, offset, weight int64) {
	for z := first; ; z += way {
		total := weight + max(z, -z)
		s.steps--
		if s.steps < 0 || total > maxWeight {
			s.steps = -1
			return
		}
		s.z[k] = z
		possible, inside := locate(s.sums[k], z, s.scaled[k][0])
		switch {
		case !possible && way*(z<<muBits+offset) >= weight:
			return
		case !possible || s.unwanted(k):
		case k > 0:
			s.choose(k-1, total)
		case inside && total > 0:
			s.steps -= visitSteps
			s.visit(s.z)
		}
	}
}

// locate reports whether w = sum + z·row may pass Hölder's test, and may be in the cube.
func locate(sum []int64, z int64, row []int64) (possible, inside bool) {
	const (
		side  = 1 << coarseBits
		slack = 2
	)
	var squares, sizes, largest int64
	for j, x := range row {
		w := (sum[j] + z*x) >> (fineBits - coarseBits)
		size := max(w, -w)
		least := max(size-slack, 0)
		squares += least * least
		sizes += size + slack
		largest = max(largest, least)
	}
	return squares <= side*sizes, largest <= side
}

// unwanted reports whether a form is 0 whatever the coefficients before k are.
func (s *cubeSearch) unwanted(k int) bool {
	var sum, term big.Int
	for _, values := range s.settled[k] {
		sum.SetInt64(0)
		for i, z := range s.z[k:] {
			term.SetInt64(z)
			sum.Add(&sum, term.Mul(&term, values[i]))
		}
		if sum.Sign() == 0 {
			return true
		}
	}
	return false
}
