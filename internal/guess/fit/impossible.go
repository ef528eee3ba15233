package fit

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// impossible reports whether it can prove that no P/Q of shape s reproduces rows, with any real
// coefficients.
//
// If P(n)/Q(n) is from lo to hi, then (P(n) − lo·Q(n))·(P(n) − hi·Q(n)) ≤ 0. So is any
// sum of these products over the rows, with positive weights. That sum is a quadratic
// form in the coefficients, and if it is positive definite nothing fits. The weights
// decide only how often that shows: they are powers of two that make the rows count alike.
//
// For p/q and the windows [0, 1] and [3, 4], the sum p·(p − q) + (p − 3q)·(p − 4q) is
// 2·(p − 2q)² + 4q².
func impossible(ctx context.Context, rows []Row, s shape) bool {
	degree := max(s.num, s.den)
	lows := make([]lattice.Vector, len(rows))
	highs := make([]lattice.Vector, len(rows))
	bits := make([]int, len(rows)) // of what each row allows those two to be
	for i, r := range rows {
		w := r.window(ctx, i)
		terms := powers(ctx, r.N, degree)
		num := times(ctx, terms[:s.num+1], w.den)
		lows[i] = slices.Concat(num, times(ctx, terms[:s.den+1], arith.Neg(w.lo)))
		highs[i] = slices.Concat(num, times(ctx, terms[:s.den+1], arith.Neg(w.hi)))
		slack := r.residualBound(ctx, s)
		bits[i] = num[0].BitLen() + slack.Num.BitLen() - slack.Den.BitLen()
	}
	most := slices.Max(bits)
	form := diagonal(s.size(), arith.Zero) // twice the sum, in its lower triangle
	for i := range rows {
		for j := range form {
			for k := range j + 1 {
				product := arith.Add(arith.Mul(ctx, lows[i][j], highs[i][k]), arith.Mul(ctx, lows[i][k], highs[i][j]))
				form[j][k] = arith.Add(form[j][k], arith.Shift(product, 2*(most-bits[i])))
			}
		}
	}
	return positiveDeterminant(ctx, form) != nil
}

func times(ctx context.Context, v lattice.Vector, x *big.Int) lattice.Vector {
	return lattice.Plus(ctx, zeros(len(v)), x, v)
}

// positiveDeterminant returns the determinant of the symmetric matrix a if it is positive definite, and
// else nil. It reads and overwrites the lower triangle. In Bareiss's elimination the pivots are
// the leading minors, and by Sylvester's criterion all must be positive.
func positiveDeterminant(ctx context.Context, a []lattice.Vector) *big.Int {
	previous := arith.One
	for k := range a {
		pivot := a[k][k]
		if pivot.Sign() <= 0 {
			return nil
		}
		for i := k + 1; i < len(a); i++ {
			work.Check(ctx)
			for j := k + 1; j <= i; j++ {
				minor := arith.Sub(arith.Mul(ctx, pivot, a[i][j]), arith.Mul(ctx, a[i][k], a[j][k]))
				a[i][j] = arith.Div(ctx, minor, previous)
			}
		}
		previous = pivot
	}
	return previous
}
