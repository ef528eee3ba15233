package fit

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
)

// The chance of an accident
//
// The rows of a smooth table are not independent: each nearly follows from those around it, and
// some P/Q with real coefficients comes close to almost any curve. So the fit of a shape is no
// evidence. The evidence is that the coefficients are small integers. The table is therefore
// taken to come from real coefficients, drawn at random up to the size H of the largest one
// found, and the chance is
//
//	the functions as simple × the share of those real coefficients that give the table.
//
// Near the function found, a change c in the coefficients moves row i by Jᵢ·c half
// units, where Jᵢ = (1, n, …, −y, −y·n, …)/(h·Q(n)). Along a direction in which the rows
// move by σ for each unit, a share of about 1/√(1 + H²σ²) of the range stays within the
// rounding. The product over all directions is 1/√det(I + H²·JᵀJ).
//
// For 2/3 and two rows of 0.67, J has the rows (1, −0.67)/0.015, so σ² = 12,879 and the
// share is 1/340. There are 6²/2 pairs of coefficients up to 3, and the product is 0.053.
//
// That is multiplied by the number of shapes up to this degree, to correct for multiple
// comparisons. It is an estimate, for which the tests measure the false alarms.

// weighedRows bounds the rows that the chance counts. Omitting rows can only raise it.
const weighedRows = 256

// chance estimates how often a table like this one has a fit as simple as f by accident.
func chance(ctx context.Context, rows []Row, f candidate) float64 {
	s := f.shape
	exact := 0
	for _, r := range rows {
		if r.Unit.Sign() == 0 {
			exact++
		}
	}
	if exact > s.degree()+1 {
		return 0
	}
	scale := arith.Shift(arith.One, scaleBits)
	twiceHeight := arith.Whole(arith.Shift(f.height, scaleBits+1))
	den := f.ratio().Den
	vectors := diagonal(s.size(), scale)
	for _, i := range spread(len(rows), weighedRows) {
		r := rows[i]
		unit := r.Unit
		if unit.Sign() == 0 { // an exact fraction counts as rounded to the gap between fractions as simple
			unit = arith.Frac{Num: arith.One, Den: arith.Mul(ctx, r.Value.Den, r.Value.Den)}
		}
		appendResidual(ctx, vectors, s, r, twiceHeight.Div(ctx, unit.Mul(ctx, den.Eval(ctx, r.N))))
	}
	logShare := float64(scaleBits*s.size()) - log2(positiveDeterminant(ctx, gram(ctx, vectors)))/2

	// The two leading coefficients are not 0, and −P/−Q is the same function.
	choices := arith.Shift(f.height, 1)
	logCount := 2*log2(choices) + float64(s.degree())*log2(arith.Add(choices, arith.One)) - 1
	shapes := (s.degree() + 1) * (s.degree() + 2) / 2
	return float64(shapes) * math.Exp2(logCount+logShare)
}

// gram returns the lower triangle of the dot products.
func gram(ctx context.Context, vectors []lattice.Vector) []lattice.Vector {
	products := diagonal(len(vectors), arith.Zero)
	for i, u := range vectors {
		for j, v := range vectors[:i+1] {
			for k := range u {
				products[i][j] = arith.Add(products[i][j], arith.Mul(ctx, u[k], v[k]))
			}
		}
	}
	return products
}

func log2(x *big.Int) float64 {
	dropped := max(x.BitLen()-64, 0)
	top, _ := arith.Shift(x, -dropped).Float64()
	return math.Log2(top) + float64(dropped)
}

// Convincing reports whether the chance of an accident is at most 1 in 40.
func (r Result) Convincing() bool { return r.Chance <= 1.0/40 }
