package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/work"
)

// Integer relations
//
// If Σ cᵢ·xᵢ is tiny for small integers cᵢ, then (c, S·Σ cᵢ·xᵢ) is a short vector of a
// lattice, for a large scale S. A search for closed forms reduces hundreds of such lattices,
// for which Reduce is too slow. But S can be raised a few bits at a time, reducing in between.
// The rows are then never far from reduced, and all their entries are of about one size, so
// floating point is enough to choose the moves of lll.go.
//
// The moves themselves are exact. The cᵢ are integers that a float64 holds, and the sums are
// found afresh from them, in integers, whenever S rises. So a poor choice can only leave a
// short vector unfound, and the caller checks those that it takes.

const (
	// stageBits is the rise of the scale in one stage. It keeps the ratios of the squared
	// lengths of the rows well within the precision of a float64.
	stageBits = 14
	// greatestCoefficient ends the search early enough for one more stage to stay exact.
	greatestCoefficient = 1 << 36
)

// Relations returns a basis of small c for which |Σ cᵢ·xᵢ| is at most about |c|·2⁻ᵇⁱᵗˢ. Here
// xᵢ = values[i]/2^point, which should be of moderate size.
func Relations(ctx context.Context, values []*big.Int, point, bits int) [][]int64 {
	s := newFloatBasis(len(values))
	largest := 0
	for _, v := range values {
		largest = max(largest, v.BitLen()-point)
	}
	for scale := -largest; scale < bits && s.largest() < greatestCoefficient; {
		work.Check(ctx)
		scale = min(scale+stageBits, bits)
		s.setSums(values, scale-point)
		s.orthogonalise()
		s.reduce()
	}
	coefficients := make([]int64, 0, len(values)*len(values))
	for _, row := range s.rows {
		for _, c := range row[:len(values)] {
			coefficients = append(coefficients, int64(c))
		}
	}
	return slices.AppendSeq(make([][]int64, 0, len(values)), slices.Chunk(coefficients, len(values)))
}

// A floatBasis is a basis in floats. Each row is its c, and then its scaled sum.
type floatBasis struct {
	rows, star             [][]float64 // bᵢ and bᵢ*
	mu                     [][]float64
	squares                []float64 // |bᵢ*|²
	sum, term, coefficient big.Int
}

func newFloatBasis(n int) *floatBasis {
	all := make([]float64, (3*n+1)*(n+1))
	lines := make([][]float64, 3*n+1)
	for i := range lines {
		lines[i] = all[i*(n+1):][:n+1]
	}
	s := &floatBasis{rows: lines[:n], star: lines[n : 2*n], mu: lines[2*n : 3*n], squares: lines[3*n]}
	for i, row := range s.rows {
		row[i] = 1
	}
	return s
}

// largest returns the size of the largest coefficient.
func (s *floatBasis) largest() (size float64) {
	for _, row := range s.rows {
		for _, c := range row[:len(s.rows)] {
			size = max(size, math.Abs(c))
		}
	}
	return size
}

// setSums ends each row with Σ cᵢ·valueᵢ times 2^shift.
func (s *floatBasis) setSums(values []*big.Int, shift int) {
	for _, row := range s.rows {
		s.sum.SetInt64(0)
		for j, v := range values {
			s.sum.Add(&s.sum, s.term.Mul(v, s.coefficient.SetInt64(int64(row[j]))))
		}
		dropped := max(s.sum.BitLen()-62, 0)
		leading := s.term.Rsh(s.term.Abs(&s.sum), uint(dropped)).Int64()
		row[len(values)] = math.Ldexp(float64(int64(s.sum.Sign())*leading), dropped+shift)
	}
}

func (s *floatBasis) orthogonalise() {
	for i, row := range s.rows {
		copy(s.star[i], row)
		for j := range i {
			s.mu[i][j] = floatDot(s.star[i], s.star[j]) / s.squares[j]
			subtractMultiple(s.star[i], s.mu[i][j], s.star[j])
		}
		s.squares[i] = floatDot(s.star[i], s.star[i])
	}
}

// reduce is Reduce in floating point. Rounding could make it loop, so its steps are bounded.
func (s *floatBasis) reduce() {
	n := len(s.rows)
	for k, moves := 1, 0; k < n && moves < 100*n*stageBits; moves++ {
		s.sizeReduce(k, k-1)
		mu := s.mu[k][k-1]
		swapped := s.squares[k] + mu*mu*s.squares[k-1]
		if swapped < 0.99*s.squares[k-1] {
			s.swap(k, swapped)
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			s.sizeReduce(k, j)
		}
		k++
	}
}

func (s *floatBasis) sizeReduce(k, j int) {
	mu := math.Abs(s.mu[k][j])
	if mu > 0.501 && mu < greatestCoefficient { // and so is not NaN
		nearest := math.RoundToEven(s.mu[k][j])
		subtractMultiple(s.rows[k], nearest, s.rows[j])
		subtractMultiple(s.mu[k][:j], nearest, s.mu[j])
		s.mu[k][j] -= nearest
	}
}

// swap exchanges rows k−1 and k, which turns |bₖ₋₁*|² into next.
func (s *floatBasis) swap(k int, next float64) {
	old := s.mu[k][k-1]
	turned := old * s.squares[k-1] / next
	s.rows[k-1], s.rows[k] = s.rows[k], s.rows[k-1]
	s.mu[k-1], s.mu[k] = s.mu[k], s.mu[k-1]
	s.mu[k][k-1] = turned
	s.squares[k] *= s.squares[k-1] / next
	s.squares[k-1] = next
	for _, row := range s.mu[k+1:] {
		later := row[k]
		row[k] = row[k-1] - old*later
		row[k-1] = later + turned*row[k]
	}
}

func floatDot(u, v []float64) (sum float64) {
	for i, x := range u {
		sum += x * v[i]
	}
	return sum
}

// subtractMultiple subtracts n·v from u, where v may be longer than u.
func subtractMultiple(u []float64, n float64, v []float64) {
	for i, x := range v[:len(u)] {
		u[i] -= n * x
	}
}
