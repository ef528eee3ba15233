package fit

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
)

// propose returns likely functions with coefficients of any size. They are the short vectors of
// a lattice in which only Q and the residuals count. With precise rows, they reach far past the
// bound of the exhaustive search.
func propose(ctx context.Context, sample []Row, s shape) (found []candidate) {
	shift := weight(sample)
	check := newChecker(ctx, sample)
	reduced := lattice.Reduce(ctx, basis(ctx, sample, s))
	for _, v := range reduced.Short(ctx) {
		coefficients := slices.Clone(v[:s.size()])
		for i := s.num + 1; i < len(coefficients); i++ {
			coefficients[i] = arith.Shift(coefficients[i], -shift)
		}
		if check.reproduces(s.split(coefficients)) {
			found = append(found, newCandidate(ctx, s, coefficients))
		}
	}
	return found
}

// weight returns the bits by which Q and the residuals outweigh P. The size of P is no
// evidence, since it follows from the sizes of Q and of the values.
func weight(rows []Row) (bits int) {
	for _, r := range rows {
		bits = max(bits, r.Value.Num.BitLen()-r.Value.Den.BitLen())
	}
	return bits + 24
}

// basis returns a vector for each coefficient: a unit vector, and then the coefficient's term
// of each row's residual, in units of the row's allowance.
func basis(ctx context.Context, rows []Row, s shape) []lattice.Vector {
	scale := arith.Shift(arith.One, weight(rows))
	vectors := diagonal(s.size(), scale)
	for i := range s.num + 1 {
		vectors[i][i] = arith.One
	}
	for _, r := range rows {
		appendResidual(ctx, vectors, s, r, arith.Whole(scale).Div(ctx, r.allowance(ctx, s.den)))
	}
	return vectors
}

// allowance returns about how large |P(n) − yQ(n)| may be if Q has small coefficients.
func (r Row) allowance(ctx context.Context, denDegree int) arith.Frac {
	allowed := r.width()
	if r.N.Num.CmpAbs(r.N.Den) > 0 {
		for range denDegree {
			allowed = allowed.Mul(ctx, r.N.Abs())
		}
	}
	return allowed
}
