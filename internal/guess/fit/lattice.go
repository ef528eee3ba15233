package fit

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// Exhaustive search for functions with bounded coefficients
//
// P/Q reproduces the row (n, y), whose half unit is h, only if
//
//	|P(n) − y·Q(n)| ≤ h·|Q(n)|,
//
// whatever the sign of Q(n). Let no coefficient be above B in absolute value. Then |Q(n)| is at
// most B·(1 + |n| + … + |n|ᵇ), for Q of degree b. If |y| > h it is also at most
// |P(n)|/(|y| − h), with the like bound on P. Call the lesser B·S. So the coefficients, and for
// each row (P(n) − y·Q(n))/(h·S), are all at most B in absolute value. These are linear in the
// coefficients, and free of B: each function that fits is a point of one lattice, in the cube
// of side B.
//
// For p/(q₀ + q₁·n) and the row (10, 0.046), S is 11, the lesser of 11 and 1/0.0455.
// So 4/(7 + 8n) has the coordinates 4, 7, 8 and (4 − 0.046·87)/0.0055 = −0.36.
//
// The basis is multiplied by 2¹⁶ and rounded down to integers. That moves a coordinate
// by less than B for each coefficient, and the cube is made larger by as much. An exact
// row has any h > 0.
const scaleBits = 16

// A shapeLattice is the lattice of the functions of one shape.
type shapeLattice struct {
	shape shape
	cube  *lattice.Cube
	rows  []lattice.Vector // the coefficients of each row of the reduced basis
	check *checker         // of the sample
}

func newShapeLattice(ctx context.Context, sample []Row, s shape) *shapeLattice {
	scale := arith.Shift(arith.One, scaleBits)
	vectors := diagonal(s.size(), scale)
	// Only P = 0 may lack its leading term, since any other such P has a lower degree. Also,
	// Q(n) = 0 satisfies the inequality if P(n) = 0, but is not a fit.
	nonzero := []lattice.Vector{vectors[s.size()-1]}
	if s.degree() > 0 {
		nonzero = append(nonzero, vectors[s.num])
	}
	for _, r := range sample {
		appendResidual(ctx, vectors, s, r, arith.Whole(scale).Div(ctx, r.residualBound(ctx, s)))
		nonzero = append(nonzero, append(zeros(s.num+1), powers(ctx, r.N, s.den)...))
	}
	reduced := lattice.Reduce(ctx, vectors)
	b := &shapeLattice{shape: s, cube: reduced.Cube(ctx, nonzero), check: newChecker(ctx, sample)}
	for _, row := range reduced.Rows {
		coefficients := make(lattice.Vector, s.size())
		for i := range coefficients {
			coefficients[i] = arith.Shift(row[i], -scaleBits)
		}
		b.rows = append(b.rows, coefficients)
	}
	return b
}

// maxCandidates bounds the functions fitting the sample that one search keeps.
const maxCandidates = 2000

// search returns the functions with coefficients up to bound that reproduce the sample. It
// reports whether it finished within steps.
func (b *shapeLattice) search(ctx context.Context, bound, steps int) (found []candidate, complete bool) {
	size := b.shape.size()
	side := big.NewInt(int64(bound) * (1<<scaleBits + int64(size)))
	coefficients := make([]*big.Int, size)
	for i := range coefficients {
		coefficients[i] = new(big.Int)
	}
	complete = b.cube.Search(ctx, side, steps, func(z []int64) {
		var common int64
		for j, c := range coefficients {
			var sum int64 // the rows in use are below 2⁷·bound, and Σ |z| below 2¹⁶
			for i := range z {
				sum += z[i] * b.rows[i][j].Int64()
			}
			if max(sum, -sum) > int64(bound) {
				return
			}
			common = gcd(common, max(sum, -sum))
			c.SetInt64(sum)
		}
		if common == 1 && len(found) < maxCandidates && b.check.reproduces(b.shape.split(coefficients)) {
			found = append(found, newCandidate(ctx, b.shape, coefficients))
		}
	})
	return found, complete && len(found) < maxCandidates
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// residualBound returns h·S, which bounds |P(n) − y·Q(n)| for coefficients up to 1.
func (r Row) residualBound(ctx context.Context, s shape) arith.Frac {
	largest := func(degree int) arith.Frac {
		ones := slices.Repeat([]*big.Int{arith.One}, degree+1)
		return poly.FromInts(ones...).Eval(ctx, r.N.Abs())
	}
	half := r.width().Mul(ctx, arith.SmallFrac(1, 2))
	den := largest(s.den)
	least := r.Value.Abs().Sub(ctx, half)
	if least.Sign() > 0 {
		byNum := largest(s.num).Div(ctx, least)
		if byNum.Cmp(ctx, den) < 0 {
			den = byNum
		}
	}
	return half.Mul(ctx, den)
}

// appendResidual appends to each coefficient's vector that coefficient's term of
// share·(P(n) − y·Q(n)) at the row r.
func appendResidual(ctx context.Context, vectors []lattice.Vector, s shape, r Row, share arith.Frac) {
	appendPowers(ctx, vectors[:s.num+1], share, r.N)
	appendPowers(ctx, vectors[s.num+1:], share.Mul(ctx, r.Value.Neg()), r.N)
}

// appendPowers appends ⌊first·nⁱ⌋ to vector i.
func appendPowers(ctx context.Context, vectors []lattice.Vector, first, n arith.Frac) {
	num := first.Num
	den := first.Den
	for i := range vectors {
		vectors[i] = append(vectors[i], arith.Div(ctx, num, den))
		num = arith.Mul(ctx, num, n.Num)
		den = arith.Mul(ctx, den, n.Den)
	}
}

// powers returns 1, n, …, n^degree, times the denominator of the last.
func powers(ctx context.Context, n arith.Frac, degree int) lattice.Vector {
	list := make(lattice.Vector, degree+1)
	for i := range list {
		list[i] = arith.Mul(ctx, arith.Pow(ctx, n.Num, i), arith.Pow(ctx, n.Den, degree-i))
	}
	return list
}

func zeros(n int) lattice.Vector { return slices.Repeat(lattice.Vector{arith.Zero}, n) }

// diagonal returns x times the identity matrix.
func diagonal(n int, x *big.Int) []lattice.Vector {
	vectors := make([]lattice.Vector, n)
	for i := range vectors {
		vectors[i] = slices.Clip(zeros(n))
		vectors[i][i] = x
	}
	return vectors
}
