// Package lattice reduces integer lattices and searches them, exactly.
package lattice

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A Vector is a point of a lattice.
type Vector []*big.Int

// A Basis is a list of independent vectors with their Gram–Schmidt data, kept
// in integers as de Weger does: d[i] is the Gram determinant of the first i
// vectors, so |bᵢ*|² = d[i+1]/d[i], and μᵢⱼ = lambda[i][j]/d[j+1].
type Basis struct {
	Rows   []Vector
	d      []*big.Int
	lambda [][]*big.Int
}

// Reduce returns an LLL-reduced basis, with δ = 99/100, of the lattice that the
// independent rows span.
func Reduce(ctx context.Context, rows []Vector) Basis {
	b := Basis{Rows: append([]Vector(nil), rows...), d: []*big.Int{arith.One}}
	for i := range rows {
		b.lambda = append(b.lambda, make([]*big.Int, i))
		for j := range i + 1 {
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
	for k := 1; k < len(rows); {
		work.Check(ctx)
		b.shorten(ctx, k, k-1)
		l := b.lambda[k][k-1]
		swapped := cross(ctx, b.d[k-1], b.d[k+1], l, l, b.d[k]) // d[k] after a swap
		if arith.Mul(ctx, swapped, big.NewInt(100)).Cmp(arith.Mul(ctx, b.d[k], big.NewInt(99))) < 0 {
			b.swap(ctx, k, swapped)
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			b.shorten(ctx, k, j)
		}
		k++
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

// cross returns (a·b + c·d)/e, which is exact wherever it is used.
func cross(ctx context.Context, a, b, c, d, e *big.Int) *big.Int {
	return arith.Div(ctx, arith.Add(arith.Mul(ctx, a, b), arith.Mul(ctx, c, d)), e)
}

// Plus returns u + n·v.
func Plus(ctx context.Context, u []*big.Int, n *big.Int, v []*big.Int) []*big.Int {
	sum := append(Vector(nil), u...)
	for i := range v {
		sum[i] = arith.Add(u[i], arith.Mul(ctx, n, v[i]))
	}
	return sum
}

// shorten subtracts from row k the multiple of row j that makes |μₖⱼ| ≤ 1/2.
func (b Basis) shorten(ctx context.Context, k, j int) {
	d := b.d[j+1]
	n := arith.Neg(arith.Div(ctx, arith.Add(b.lambda[k][j], arith.Shift(d, -1)), d))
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
		t := row[k]
		row[k] = cross(ctx, b.d[k+1], row[k-1], arith.Neg(l), t, b.d[k])
		row[k-1] = cross(ctx, next, t, l, row[k], b.d[k+1])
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
