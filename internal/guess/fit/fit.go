// Package fit finds the rational function behind a table of rounded values.
//
// P/Q reproduces a row when |P(n) − yQ(n)| is at most half a unit times |Q(n)|.
// That is linear in the coefficients, so a P and Q with small integer ones are a
// short vector of a lattice. Reduction proposes such vectors, for each pair of
// degrees in turn, and every proposal is checked exactly against every row.
package fit

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Row says that f(N) rounds to Value at the given Unit, which is 0 if exact.
type Row struct{ N, Value, Unit arith.Frac }

// MaxDegree bounds the sum of the two degrees.
const MaxDegree = 10

// sampleRows is how many rows, spread over the table, go into the lattice.
const sampleRows = 32

// Find returns a function of the least total degree found, and how many rows
// there are beyond those that its free coefficients could be made to match.
func Find(ctx context.Context, rows []Row) (f poly.Ratio, spare int, err error) {
	if len(rows) < 2 {
		return f, 0, invalid("a table needs at least two rows")
	}
	sample := make([]Row, min(len(rows), sampleRows))
	for i := range sample {
		sample[i] = rows[i*(len(rows)-1)/(len(sample)-1)]
	}
	most := min(len(rows)-2, MaxDegree)
	for total := range most + 1 {
		work.Report(ctx, "degree", int64(total), int64(most))
		bySplit := make([][]poly.Ratio, total+1)
		work.For(ctx, total > 3, total+1, func(denDegree int) {
			bySplit[denDegree] = fits(ctx, rows, sample, total-denDegree, denDegree)
		})
		found := slices.Concat(bySplit...)
		if len(found) > 0 {
			f = slices.MinFunc(found, func(g, h poly.Ratio) int { return length(g) - length(h) })
			free := max(f.Num.Degree(), 0) + f.Den.Degree() + 1
			return f, len(rows) - free, nil
		}
	}
	return f, 0, fault.New(fault.ErrNoSolution,
		"none found: no rational function of total degree up to %d was seen to reproduce all %d rows with one to spare", most, len(rows))
}

// length returns the bits that it takes to write f down.
func length(f poly.Ratio) (bits int) {
	for _, c := range slices.Concat(f.Num, f.Den) {
		bits += c.Num.BitLen()
	}
	return bits
}

// fits returns the short vectors for the given degrees that reproduce all rows.
func fits(ctx context.Context, rows, sample []Row, numDegree, denDegree int) (found []poly.Ratio) {
	shift := weight(sample)
	reduced := lattice.Reduce(ctx, basis(ctx, sample, numDegree, denDegree))
	for _, v := range reduced.Short(ctx) {
		num := v[:numDegree+1]
		den := v[len(num):][:denDegree+1]
		f := poly.Ratio{Num: poly.FromInts(num...), Den: poly.FromInts(den...)}
		for i := range f.Den {
			f.Den[i].Num = arith.Shift(f.Den[i].Num, -shift)
		}
		if !slices.ContainsFunc(rows, func(r Row) bool { return !r.matches(ctx, f) }) {
			found = append(found, poly.NewRatio(ctx, f.Num, f.Den))
		}
	}
	return found
}

// matches reports whether f(N) is within half a unit of the value.
func (r Row) matches(ctx context.Context, f poly.Ratio) bool {
	den := f.Den.Eval(ctx, r.N)
	if den.Sign() == 0 {
		return false
	}
	miss := f.Num.Eval(ctx, r.N).Div(ctx, den).Sub(ctx, r.Value).Abs()
	return miss.Add(ctx, miss).Cmp(ctx, r.Unit) <= 0
}

// weight returns the bits by which Q and the misses outweigh P, whose size says
// nothing: it follows from that of Q and of the values.
func weight(rows []Row) (bits int) {
	for _, r := range rows {
		bits = max(bits, r.Value.Num.BitLen()-r.Value.Den.BitLen())
	}
	return bits + 24
}

// basis returns a vector for each coefficient: the coefficients themselves, and
// then its share of each row's miss, in units of what a small Q would allow.
func basis(ctx context.Context, rows []Row, numDegree, denDegree int) []lattice.Vector {
	scale := arith.Shift(arith.One, weight(rows))
	vectors := make([]lattice.Vector, numDegree+denDegree+2)
	for i := range vectors {
		vectors[i] = slices.Repeat(lattice.Vector{arith.Zero}, len(vectors))
		vectors[i][i] = arith.One
		if i > numDegree {
			vectors[i][i] = scale
		}
	}
	for _, r := range rows {
		share := arith.Whole(scale).Div(ctx, r.allowance(ctx, denDegree))
		appendPowers(ctx, vectors[:numDegree+1], share, r.N)
		appendPowers(ctx, vectors[numDegree+1:], share.Mul(ctx, r.Value.Neg()), r.N)
	}
	return vectors
}

// allowance returns about how large |P(n) − yQ(n)| may be if Q has small coefficients.
// An exact value counts as one with very many places.
func (r Row) allowance(ctx context.Context, denDegree int) arith.Frac {
	allowed := r.Unit
	if allowed.Sign() == 0 {
		allowed = arith.Frac{Num: arith.One, Den: arith.Shift(arith.One, 64+4*r.Value.Height())}
	}
	if r.N.Num.CmpAbs(r.N.Den) > 0 {
		for range denDegree {
			allowed = allowed.Mul(ctx, r.N.Abs())
		}
	}
	return allowed
}

// appendPowers appends ⌊first·nⁱ⌋ to vector i.
func appendPowers(ctx context.Context, vectors []lattice.Vector, first, n arith.Frac) {
	term := first
	for i := range vectors {
		vectors[i] = append(vectors[i], term.Floor(ctx))
		term = term.Mul(ctx, n)
	}
}
