// Package lattice reduces integer lattices and searches them, exactly.
package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// The LLL algorithm
//
// Subtract from each row bᵢ its projection on the rows before it, leaving bᵢ* (Gram–Schmidt):
//
//	bᵢ = bᵢ* + Σ μᵢⱼ·bⱼ*, over j < i
//
// The bᵢ* are orthogonal. A vector of the lattice whose last row is bᵢ holds an integer
// multiple of bᵢ*, so none is shorter than the shortest bᵢ*. A basis is good if these lengths
// do not fall fast, for then b₀ = b₀* is nearly the shortest there is. Two moves make it so,
// and neither changes the lattice:
//
//   - Size-reduce: subtract from bₖ the multiple of an earlier bⱼ that makes |μₖⱼ| ≤ 1/2.
//     No bᵢ* changes.
//   - Swap bₖ₋₁ and bₖ, if that takes |bₖ₋₁*|² below δ = 99/100 of what it was.
//
// Let d[i] be the product of the first i of the |bⱼ*|². It is the Gram determinant of those
// rows, and so a positive integer. A swap takes d[k] below δ·d[k] and leaves the others, so the
// swaps come to an end. Then |bₖ*|² ≥ (δ − 1/4)·|bₖ₋₁*|² for every k, and with n rows |b₀|² is
// within a factor of (100/74)ⁿ⁻¹ of the least.
//
// For example, the rows (5, 3) and (8, 5) have d = 1, 34, 1 and μ₁₀ = 55/34.
//
//	reduce by 2:     (5, 3), (−2, −1)    a swap takes d[1] from 34 to 5
//	reduce by −3:    (−2, −1), (−1, 0)   a swap takes d[1] from 5 to 1
//	reduce by 2:     (−1, 0), (0, −1)    a swap would gain nothing
//
// Each d[j+1]·μᵢⱼ is a determinant of integers too, so no fraction is ever needed.

// A Vector is a point of a lattice.
type Vector []*big.Int

// A Basis is a list of independent vectors with their Gram–Schmidt data, in
// integers: |bᵢ*|² = d[i+1]/d[i], with d[0] = 1, and μᵢⱼ = lambda[i][j]/d[j+1]
// for j < i.
type Basis struct {
	Rows   []Vector
	d      []*big.Int
	lambda [][]*big.Int
}

// Reduce returns an LLL-reduced basis, with δ = 99/100, of the lattice that the
// independent rows span.
func Reduce(ctx context.Context, rows []Vector) Basis {
	b := newBasis(ctx, rows)
	k := 1 // the rows before k are reduced
	for k < len(rows) {
		work.Check(ctx)
		b.sizeReduce(ctx, k, k-1)
		// A swap would make |bₖ*|² + μ²·|bₖ₋₁*|² the new |bₖ₋₁*|², and this the new d[k].
		l := b.lambda[k][k-1]
		swapped := cross(ctx, b.d[k-1], b.d[k+1], l, l, b.d[k])
		gains := arith.Mul(ctx, swapped, big.NewInt(100)).Cmp(arith.Mul(ctx, b.d[k], big.NewInt(99))) < 0
		if gains {
			b.swap(ctx, k, swapped)
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			b.sizeReduce(ctx, k, j)
		}
		k++
	}
	return b
}

// newBasis computes the Gram–Schmidt data of rows, without reducing them.
func newBasis(ctx context.Context, rows []Vector) Basis {
	b := Basis{Rows: slices.Clone(rows), d: []*big.Int{arith.One}}
	for i := range rows {
		b.lambda = append(b.lambda, make([]*big.Int, i))
		for j := range i + 1 {
			// Before step k, u is d[k] times the dot product of bᵢ and bⱼ, both projected
			// orthogonally to the first k rows.
			u := dot(ctx, rows[i], rows[j])
			for k := range j {
				u = cross(ctx, b.d[k+1], u, arith.Neg(b.lambda[i][k]), b.lambda[j][k], b.d[k])
			}
			if j < i {
				b.lambda[i][j] = u
			} else {
				b.d = append(b.d, u)
			}
		}
	}
	return b
}

func dot(ctx context.Context, u, v Vector) *big.Int {
	sum := new(big.Int)
	for i := range u {
		sum.Add(sum, arith.Mul(ctx, u[i], v[i]))
	}
	return sum
}

// cross returns (a·b + c·d)/e. The division must be exact.
func cross(ctx context.Context, a, b, c, d, e *big.Int) *big.Int {
	return arith.Div(ctx, arith.Add(arith.Mul(ctx, a, b), arith.Mul(ctx, c, d)), e)
}

// Plus returns u + n·v, where v may be the shorter.
func Plus(ctx context.Context, u []*big.Int, n *big.Int, v []*big.Int) []*big.Int {
	sum := append(Vector(nil), u...)
	for i := range v {
		sum[i] = arith.Add(u[i], arith.Mul(ctx, n, v[i]))
	}
	return sum
}

// sizeReduce subtracts from row k the multiple of row j that makes |μₖⱼ| ≤ 1/2.
func (b Basis) sizeReduce(ctx context.Context, k, j int) {
	d := b.d[j+1]
	nearest := arith.Div(ctx, arith.Add(b.lambda[k][j], arith.Shift(d, -1)), d) // to μₖⱼ
	n := arith.Neg(nearest)
	if n.Sign() == 0 {
		return
	}
	b.Rows[k] = Plus(ctx, b.Rows[k], n, b.Rows[j])
	b.lambda[k] = Plus(ctx, b.lambda[k], n, b.lambda[j])
	b.lambda[k][j] = arith.Add(b.lambda[k][j], arith.Mul(ctx, n, d))
}

// swap exchanges rows k−1 and k, which turns d[k] into next.
func (b Basis) swap(ctx context.Context, k int, next *big.Int) {
	b.Rows[k-1], b.Rows[k] = b.Rows[k], b.Rows[k-1]
	for j := range k - 1 {
		b.lambda[k-1][j], b.lambda[k][j] = b.lambda[k][j], b.lambda[k-1][j]
	}
	l := b.lambda[k][k-1]
	for _, row := range b.lambda[k+1:] {
		old := row[k]
		row[k] = cross(ctx, b.d[k+1], row[k-1], arith.Neg(l), old, b.d[k])
		row[k-1] = cross(ctx, next, old, l, row[k], b.d[k+1])
	}
	b.d[k] = next
}

// Short returns the rows, and the sums and differences of two of them: the
// likeliest short vectors of a reduced basis.
func (b Basis) Short(ctx context.Context) []Vector {
	short := append([]Vector(nil), b.Rows...)
	for i, u := range b.Rows {
		for _, v := range b.Rows[:i] {
			short = append(short, Plus(ctx, u, arith.One, v), Plus(ctx, u, arith.Neg(arith.One), v))
		}
	}
	return short
}
