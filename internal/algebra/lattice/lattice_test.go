package lattice

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func toVectors(rows [][]int64) []Vector {
	vectors := make([]Vector, len(rows))
	for i, row := range rows {
		for _, x := range row {
			vectors[i] = append(vectors[i], big.NewInt(x))
		}
	}
	return vectors
}

func toInts(vectors ...Vector) [][]int64 {
	rows := make([][]int64, len(vectors))
	for i, v := range vectors {
		for _, x := range v {
			rows[i] = append(rows[i], x.Int64())
		}
	}
	return rows
}

func expect(t *testing.T, got []Vector, want [][]int64) {
	t.Helper()
	diff := cmp.Diff(want, toInts(got...))
	if diff != "" {
		t.Error(diff)
	}
}

// A congruence is the lattice of the points (x, y) with y ≡ weights·x.
type congruence struct {
	weights []int64
	modulus int64
}

func randomCongruence(r *rand.Rand, dimension int, most int64) congruence {
	c := congruence{modulus: 1 + r.Int64N(most)}
	for range dimension - 1 {
		c.weights = append(c.weights, r.Int64N(c.modulus))
	}
	return c
}

func (c congruence) rows() []Vector {
	n := len(c.weights)
	rows := make([][]int64, n+1)
	for i, w := range append(slices.Clone(c.weights), c.modulus) {
		rows[i] = make([]int64, n+1)
		rows[i][i] = 1
		rows[i][n] = w
	}
	return toVectors(rows)
}

func (c congruence) holds(point []int64) bool {
	sum := -point[len(c.weights)]
	for i, w := range c.weights {
		sum += w * point[i]
	}
	return sum%c.modulus == 0
}

// gramSchmidt returns each |bᵢ*|² and μᵢⱼ, from their definitions.
func gramSchmidt(rows []Vector) (lengths []*big.Rat, mu [][]*big.Rat) {
	product := func(u, v []*big.Rat) *big.Rat {
		sum := new(big.Rat)
		for i := range u {
			sum.Add(sum, new(big.Rat).Mul(u[i], v[i]))
		}
		return sum
	}
	var stars [][]*big.Rat
	mu = make([][]*big.Rat, len(rows))
	for i, row := range rows {
		var rest []*big.Rat
		for _, x := range row {
			rest = append(rest, new(big.Rat).SetInt(x))
		}
		for j, star := range stars {
			m := new(big.Rat).Quo(product(rest, star), lengths[j])
			for k := range rest {
				rest[k].Sub(rest[k], new(big.Rat).Mul(m, star[k]))
			}
			mu[i] = append(mu[i], m)
		}
		stars = append(stars, rest)
		lengths = append(lengths, product(rest, rest))
	}
	return lengths, mu
}

func TestReduceExample(t *testing.T) {
	rows := toVectors([][]int64{{5, 3}, {8, 5}})
	start := newBasis(t.Context(), rows)
	expect(t, []Vector{start.d, start.lambda[1]}, [][]int64{{1, 34, 1}, {55}})
	b := Reduce(t.Context(), rows)
	expect(t, b.Rows, [][]int64{{-1, 0}, {0, -1}})
	expect(t, b.Short(t.Context()), [][]int64{{-1, 0}, {0, -1}, {-1, -1}, {1, -1}})
	expect(t, rows, [][]int64{{5, 3}, {8, 5}})
}

func TestSwapNeedsAGainOfMoreThanOnePercent(t *testing.T) {
	tie := [][]int64{{10, 0, 0, 0}, {0, 9, 3, 3}} // 100 and 99
	expect(t, Reduce(t.Context(), toVectors(tie)).Rows, tie)
	gain := [][]int64{{10, 0, 0, 0}, {0, 7, 7, 0}} // 100 and 98
	expect(t, Reduce(t.Context(), toVectors(gain)).Rows, [][]int64{gain[1], gain[0]})
}

// Points of a lattice that span its volume are a basis of it.
func TestReduceGivesAReducedBasisOfTheSameLattice(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 180 {
		c := randomCongruence(r, 1+i%6, 2<<r.IntN(28))
		b := Reduce(t.Context(), c.rows())
		lengths, mu := gramSchmidt(b.Rows)
		volume := big.NewRat(1, 1) // squared
		for k, row := range toInts(b.Rows...) {
			volume.Mul(volume, lengths[k])
			if !c.holds(row) || volume.Cmp(new(big.Rat).SetInt(b.d[k+1])) != 0 {
				t.Fatalf("%v: row %d, or its determinant, is wrong", c, k)
			}
			for j, m := range mu[k] {
				stored := new(big.Rat).SetFrac(b.lambda[k][j], b.d[j+1])
				if m.Cmp(stored) != 0 || new(big.Rat).Abs(m).Cmp(big.NewRat(1, 2)) > 0 {
					t.Fatalf("%v: μ[%d][%d] is %v, and is stored as %v", c, k, j, m, stored)
				}
			}
			if k == 0 {
				continue
			}
			least := new(big.Rat).Mul(mu[k][k-1], mu[k][k-1])
			least.Sub(big.NewRat(99, 100), least)
			least.Mul(least, lengths[k-1])
			if lengths[k].Cmp(least) < 0 {
				t.Fatalf("%v: row %d should have been swapped", c, k)
			}
		}
		if volume.Cmp(big.NewRat(c.modulus*c.modulus, 1)) != 0 {
			t.Fatalf("%v: the squared volume is %v", c, volume)
		}
	}
}

func TestEnumerateExample(t *testing.T) {
	b := Reduce(t.Context(), toVectors([][]int64{{2, 0}, {1, 2}}))
	given := newBasis(t.Context(), toVectors([][]int64{{2, 0}, {1, 2}}))
	var got []Vector
	given.Enumerate(t.Context(), big.NewInt(5), func(v Vector) *big.Int {
		got = append(got, v)
		return big.NewInt(5)
	})
	expect(t, got, [][]int64{{2, 0}, {1, 2}, {-1, 2}})

	visits := 0
	b.Enumerate(t.Context(), big.NewInt(1000), func(Vector) *big.Int {
		visits++
		return big.NewInt(-1)
	})
	if visits != 1 {
		t.Errorf("a negative limit let the search go on for %d visits", visits)
	}
}

func TestEnumerateAgainstEveryPoint(t *testing.T) {
	const reach, side = 6, 13
	type point = [3]int64
	norm := func(p point) int64 { return p[0]*p[0] + p[1]*p[1] + p[2]*p[2] }
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		c := randomCongruence(r, 3, 90)
		limit := r.Int64N(reach*reach + 1)
		b := Reduce(t.Context(), c.rows())
		seen := map[point]int{}
		b.Enumerate(t.Context(), big.NewInt(limit), func(v Vector) *big.Int {
			p := point(toInts(v)[0])
			if !c.holds(p[:]) || norm(p) == 0 || norm(p) >= limit+3 {
				t.Fatalf("%v: %v is visited with the limit %d", c, p, limit)
			}
			seen[p]++
			seen[point{-p[0], -p[1], -p[2]}]++
			return big.NewInt(limit)
		})
		shortest := limit + 1
		for i := range int64(side * side * side) {
			p := point{i%side - reach, i/side%side - reach, i/(side*side) - reach}
			if !c.holds(p[:]) || norm(p) == 0 || norm(p) > limit {
				continue
			}
			shortest = min(shortest, norm(p))
			if seen[p] != 1 {
				t.Fatalf("%v: ±%v is visited %d times", c, p, seen[p])
			}
		}
		// A limit that falls with each find must still reach the shortest.
		best := limit + 1
		b.Enumerate(t.Context(), big.NewInt(limit), func(v Vector) *big.Int {
			best = min(best, norm(point(toInts(v)[0])))
			return big.NewInt(best - 1)
		})
		if best != shortest {
			t.Fatalf("%v: the least squared length is %d, not %d", c, shortest, best)
		}
	}
}
