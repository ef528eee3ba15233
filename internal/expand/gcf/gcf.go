// Package gcf evaluates generalised continued fractions whose elements are
// polynomials: a(1)/(b(1) + a(2)/(b(2) + …)). The value is the limit of the convergents.
//
// What follows level n is the tail t(n) = a(n+1)/(b(n+1) + t(n+1)). That recurrence has
// a solution through every number, and the tails are only one of them. So the work is to
// prove an interval for the right one at some level. The levels above carry it to an
// interval for t(0), the value, and narrow it on the way.
//
//   - regime.go decides whether the convergents have a limit.
//   - tails.go bounds the tail by a wide interval, which is enough for a quick fraction.
//   - series.go expands the tail in powers of n, and estimate.go proves a narrow
//     interval around that, for a slow one.
//   - exact.go finds the tails that are constants or rational functions.
//   - interval.go carries an interval through the levels.
//   - plan.go chooses the level and the precisions, by the guesses of rate.go.
//   - contract.go brings rational functions of n and its residue to polynomials.
//   - real.go applies the series to coefficients that are not rational.
//   - chain.go gives the levels of a fast fraction to a run on disk.
package gcf

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// MaxSettled bounds the level from which the elements keep their signs.
const MaxSettled = 1 << 18

// A Fraction is a(1)/(b(1) + a(2)/(b(2) + …)).
type Fraction struct {
	A, B poly.Poly
	// Multiplying each b by a scale, a(1) by it and the other a by its square changes
	// no convergent, and makes a and b integers, b in the end positive. All that is
	// said of tails is said of these.
	a, b poly.Poly
	// head gives the value, as (A + B·t(0))/(C + D·t(0)). It undoes the scale, and holds
	// the levels that come before a contraction.
	head arith.Matrix
	// stride is the number of levels, as they were written, for which each level stands.
	stride int
	// Depth is the number of levels if some a(n) is zero, and else −1.
	Depth int

	// The rest is of use only if the fraction does not end.
	doubt  string
	regime regime
	// From the level signedFrom on, a and b are not zero and keep their signs. From boundedFrom
	// on, which is no less, or 0 for never, tails.go has an interval for each tail.
	signedFrom, boundedFrom int

	early  atomic.Pointer[map[int]interval] // as earlyTails returns them
	series atomic.Pointer[series]           // the longest so far
	latest atomic.Pointer[outcome]
}

// New returns the fraction with these elements.
func New(ctx context.Context, a, b poly.Poly) *Fraction {
	return newAfter(ctx, NoLevels(), a, b, 1)
}

// NoLevels returns the matrix of no levels, whose convergent is 0.
func NoLevels() arith.Matrix {
	return arith.Matrix{A: arith.Zero, B: arith.One, C: arith.One, D: arith.Zero}
}

// newAfter returns the fraction in which the elements a and b follow the levels whose matrix is head.
func newAfter(ctx context.Context, head arith.Matrix, a, b poly.Poly, stride int) *Fraction {
	scale := arith.Whole(poly.Content(ctx, a, b).Den)
	if b.Lead().Sign() < 0 {
		scale = scale.Neg()
	}
	f := &Fraction{A: a, B: b, stride: stride}
	f.head = head.Mul(ctx, arith.Matrix{A: scale.Num, B: arith.Zero, C: arith.Zero, D: arith.One})
	f.a = a.Scale(ctx, scale.Mul(ctx, scale))
	f.b = b.Scale(ctx, scale)
	signedA := f.a.SignSettles(ctx, MaxSettled)
	if signedA == 0 {
		f.Depth = f.a.FirstZero(ctx, MaxSettled) - 1
		f.doubt = TooFarDown // it may yet end, so not even divergence is certain
		return f
	}
	f.Depth = f.a.FirstZero(ctx, signedA) - 1
	if f.Depth < 0 {
		f.examine(ctx, signedA)
	}
	return f
}

// at returns f(n), for integer coefficients.
func at(ctx context.Context, f poly.Poly, n int) *big.Int {
	work.Check(ctx)
	sum, x := new(big.Int), big.NewInt(int64(n))
	for i := f.Degree(); i >= 0; i-- {
		sum.Mul(sum, x)
		sum.Add(sum, f[i].Num)
	}
	return sum
}

// Empty returns the matrix from which Extend starts.
func (f *Fraction) Empty() arith.Matrix { return f.head }

// headMap returns the matrix that takes t(0) to the value, as (At + B)/(Ct + D).
func (f *Fraction) headMap() arith.Matrix {
	return arith.Matrix{A: f.head.B, B: f.head.A, C: f.head.D, D: f.head.C}
}

// headRun returns the run that takes t(0) to the value.
func (f *Fraction) headRun(ctx context.Context) run {
	h := f.head
	decreasing := arith.Mul(ctx, h.B, h.C).Cmp(arith.Mul(ctx, h.A, h.D)) < 0
	return run{arith.Matrix{A: h.C, B: h.D, C: h.A, D: h.B}, decreasing}
}

// Extend returns m, the matrix of the levels up to from, carried on to level to.
func (f *Fraction) Extend(ctx context.Context, m arith.Matrix, from, to int) arith.Matrix {
	if to-from <= leafLevels {
		return f.push(ctx, run{Matrix: m}, from, to).Matrix
	}
	return m.Mul(ctx, f.run(ctx, from, to).Matrix)
}

// A run is the matrix of some levels. It takes the tail t after them to the one before
// them, (C + Dt)/(A + Bt), which decreases with t if an odd number of a are positive.
type run struct {
	arith.Matrix
	decreasing bool
}

// leafLevels is the length of a run that is formed level by level.
const leafLevels = 16

// run returns the run of the levels from+1 … to.
func (f *Fraction) run(ctx context.Context, from, to int) run {
	if to-from <= leafLevels {
		return f.push(ctx, run{Matrix: arith.Identity()}, from, to)
	}
	var left, right run
	mid := from + (to-from)/2
	work.Do(ctx, to-from > 1024,
		func() { left = f.run(ctx, from, mid) },
		func() { right = f.run(ctx, mid, to) })
	return run{left.Mul(ctx, right.Matrix), left.decreasing != right.decreasing}
}

// push appends the levels from+1 … to, one by one.
func (f *Fraction) push(ctx context.Context, r run, from, to int) run {
	for n := from + 1; n <= to; n++ {
		a := at(ctx, f.a, n)
		r.Matrix = r.PushRatio(ctx, a, at(ctx, f.b, n))
		if a.Sign() > 0 {
			r.decreasing = !r.decreasing
		}
	}
	return r
}

// Bits returns about the size of the matrix of n levels.
func (f *Fraction) Bits(ctx context.Context, n int) float64 {
	return float64(n) * float64(f.levelBits(ctx, n))
}

// levelBits returns about how many bits level n adds to a matrix.
func (f *Fraction) levelBits(ctx context.Context, n int) int {
	return max(at(ctx, f.a, n).BitLen()/2, at(ctx, f.b, n).BitLen()) + 1
}
