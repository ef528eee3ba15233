// Package fit finds the rational function behind a table of rounded values, and the linear
// recurrence of exact ones. [Explain] chooses between them.
//
// [Find] takes each total degree in turn, and each shape of that degree: a way to divide it between
// P and Q. There are three steps, all on a sample of the rows:
//
//   - impossible.go dismisses a shape that no real coefficients would fit;
//   - lattice.go lists every P/Q of a shape that fits, up to a size of coefficient;
//   - propose.go guesses at larger ones.
//
// What fits the sample is then checked against every row, the simplest first, and
// chance.go weighs the first that passes.
package fit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Row says that f(N) rounds to Value at the given Unit. A Unit of 0 means that it is exact.
type Row struct{ N, Value, Unit arith.Frac }

// The limits of the search.
const (
	MaxDegree    = 10 // of P and Q together
	DefaultBound = 99 // on the size of a coefficient
	MaxBound     = 1_000_000_000
	MaxOthers    = 3
)

// The bounds on work. They are counts, so that an answer is the same on any machine.
const (
	defaultSteps = 200_000   // of one search of one shape
	extraEffort  = 16        // the factor on defaultSteps for an explicit bound
	maxChecks    = 2_000_000 // rows tried on functions that then fail, in one call of simplest
)

// oneDigit is the size up to which all coefficients count as equally simple.
const oneDigit = 9

// A Result is the simplest function of the least degree.
type Result struct {
	Function poly.Ratio
	Others   []poly.Ratio // as simple, up to MaxOthers of them
	Spare    int          // rows beyond one for each free coefficient
	Chance   float64
	Bounds   Bounds
	Simplest bool // it is proven that none of its degree is simpler
}

// Bounds holds a size of coefficient for each total degree from 0. Up to that size, the search
// missed no function that is simpler than the result.
type Bounds []int

// String gives the bounds as in "99 (only 9 at degree 2, where the search hit its step limit)".
func (b Bounds) String() string {
	if len(b) == 0 {
		return "0"
	}
	most := slices.Max(b)
	var lower []string
	for first := 0; first < len(b); {
		last := first
		for last+1 < len(b) && b[last+1] == b[first] {
			last++
		}
		switch {
		case b[first] == most:
		case first == last:
			lower = append(lower, fmt.Sprintf("%d at degree %d", b[first], first))
		default:
			lower = append(lower, fmt.Sprintf("%d at degrees %d to %d", b[first], first, last))
		}
		first = last + 1
	}
	if len(lower) == 0 {
		return fmt.Sprint(most)
	}
	return fmt.Sprintf("%d (only %s, where the search hit its step limit)", most, strings.Join(lower, ", "))
}

// A search is one call of Find.
type search struct {
	bound int // asked for
	steps int
	all   *checker
}

// Find returns the simplest function of least total degree that reproduces rows, with at least
// one row to spare. The search is exhaustive for coefficients up to bound, or DefaultBound if
// bound is 0.
func Find(ctx context.Context, rows []Row, bound int) (Result, error) {
	if len(rows) < 2 {
		return Result{}, invalid("a table needs at least two rows")
	}
	if bound < 0 || bound > MaxBound {
		return Result{}, invalid("the bound on the coefficients must be from 1 to %d", MaxBound)
	}
	s := search{bound: DefaultBound, steps: defaultSteps, all: newChecker(ctx, rows)}
	if bound > 0 {
		s.bound = bound
		s.steps *= extraEffort
	}
	var bounds Bounds
	most := min(len(rows)-2, MaxDegree)
	for degree := range most + 1 {
		work.Report(ctx, "degree", int64(degree), int64(most))
		out := s.ofDegree(ctx, degree, sampleOf(rows, s.all.counterexamples))
		bounds = append(bounds, min(out.proven, s.bound))
		if len(out.found) > 0 {
			return out.result(ctx, rows, bounds), nil
		}
	}
	return Result{}, fault.New(fault.ErrNoSolution,
		"none found: no rational function of total degree up to %d reproduces all %d rows, for coefficients up to %v",
		most, len(rows), bounds)
}

// An outcome holds the simplest function found, if any, and the equally simple ones.
type outcome struct {
	found  []candidate
	proven int // with coefficients up to this, nothing simpler was missed
}

// result converts out, which has a function, to a Result. The last of bounds is that of out.
func (out outcome) result(ctx context.Context, rows []Row, bounds Bounds) Result {
	best := out.found[0]
	degree := best.shape.degree() // lower than was sought, if a common factor cancelled
	r := Result{
		Function: best.ratio(),
		Spare:    len(rows) - degree - 1,
		Chance:   chance(ctx, rows, best),
		Bounds:   bounds[:degree+1],
		Simplest: degree == len(bounds)-1 && best.within(out.proven),
	}
	for _, other := range out.found[1:] {
		r.Others = append(r.Others, other.ratio())
	}
	return r
}

// ofDegree searches one total degree.
func (s *search) ofDegree(ctx context.Context, degree int, sample []Row) outcome {
	parallel := degree > 3
	lattices := make([]*shapeLattice, degree+1)
	work.For(ctx, parallel, len(lattices), func(den int) {
		form := shape{degree - den, den}
		if !impossible(ctx, sample, form) {
			lattices[den] = newShapeLattice(ctx, sample, form)
		}
	})
	lattices = slices.DeleteFunc(lattices, func(b *shapeLattice) bool { return b == nil })
	out := s.raiseBound(ctx, lattices, outcome{}, s.bound)
	if len(out.found) > 0 && out.proven == s.bound {
		return out
	}

	proposed := make([][]candidate, len(lattices))
	work.For(ctx, parallel, len(lattices), func(i int) { proposed[i] = propose(ctx, sample, lattices[i].shape) })
	s.all.wasted = 0
	out.found, _ = s.simplest(ctx, append(slices.Concat(proposed...), out.found...))
	if len(out.found) == 0 || out.proven < s.bound || !out.found[0].within(MaxBound) {
		return out
	}
	// A guess need not be the simplest of its degree.
	return s.raiseBound(ctx, lattices, out, int(out.found[0].height.Int64()))
}

// raiseBound continues from out with growing bounds, up to limit, until it finds a function and the
// equally simple ones. If one shape runs out of steps, the proof ends, but the other shapes are
// still searched.
func (s *search) raiseBound(ctx context.Context, lattices []*shapeLattice, out outcome, limit int) outcome {
	s.all.wasted = 0
	whole := true
	bound := out.proven
	for bound < limit {
		bound = min(nextBound(bound), limit)
		lists := make([][]candidate, len(lattices))
		finished := make([]bool, len(lattices))
		work.For(ctx, len(lattices) > 3, len(lattices), func(i int) {
			lists[i], finished[i] = lattices[i].search(ctx, bound, s.steps)
		})
		found, checked := s.simplest(ctx, append(slices.Concat(lists...), out.found...))
		if !checked {
			return out
		}
		out.found = found
		whole = whole && !slices.Contains(finished, false)
		if whole {
			out.proven = bound
		}
		enough := bound >= oneDigit || len(found) > MaxOthers
		if enough && len(found) > 0 && found[0].within(bound) {
			break
		}
		var left []*shapeLattice
		for i, b := range lattices {
			if finished[i] {
				left = append(left, b)
			}
		}
		lattices = left
	}
	if whole {
		out.proven = limit
	}
	return out
}

// nextBound steps through 1, 2, 4, 9, 20, 40, 99, 200, 400, 999, …
func nextBound(bound int) int {
	for power := int64(1); ; power *= 10 {
		for _, next := range []int64{1, 2 * power, 4 * power, 10*power - 1} {
			if next > int64(bound) {
				return int(min(next, MaxBound))
			}
		}
	}
}

// simplest returns the simplest of candidates that reproduces every row, and the equally simple
// ones. It reports whether it finished within maxChecks.
func (s *search) simplest(ctx context.Context, candidates []candidate) (found []candidate, complete bool) {
	slices.SortStableFunc(candidates, compare)
	candidates = slices.CompactFunc(candidates, func(a, b candidate) bool { return compare(a, b) == 0 })
	for _, c := range candidates {
		work.Check(ctx)
		if len(found) > MaxOthers || len(found) > 0 && !c.asSimpleAs(found[0]) {
			break
		}
		if s.all.confirms(c) {
			found = append(found, c)
		}
		if s.all.wasted > maxChecks {
			return found, false
		}
	}
	return found, true
}

// The numbers of rows in the sample of a long table.
const (
	spreadRows  = 32
	tellingRows = 8
)

// sampleOf returns a sample of rows, denser near the ends, where a function changes fastest. It
// includes the most recent of counterexamples, the rows that have refuted a function.
func sampleOf(rows []Row, counterexamples []int) []Row {
	picked := spread(len(rows), spreadRows)
	for _, i := range []int{1, 2, 4, 16, 128, 1024} {
		if i*spreadRows < len(rows) {
			picked = append(picked, i, len(rows)-1-i)
		}
	}
	picked = append(picked, counterexamples[max(len(counterexamples)-tellingRows, 0):]...)
	slices.Sort(picked)
	var sample []Row
	for _, i := range slices.Compact(picked) {
		sample = append(sample, rows[i])
	}
	return sample
}

// spread returns at most count evenly spaced indices below n, which is at least 2.
func spread(n, count int) []int {
	indices := make([]int, min(n, count))
	for i := range indices {
		indices[i] = i * (n - 1) / (len(indices) - 1)
	}
	return indices
}
