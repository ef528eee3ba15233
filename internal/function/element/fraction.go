package element

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Level is the elements at one place of a block.
type Level struct{ A, B Element }

// A Fraction is a(1)/(b(1) + a(2)/(b(2) + …)).
type Fraction struct {
	block []Level
	// Depth is the number of levels if some a(n) is zero, and else −1.
	Depth int
	// unsettled says that a zero or a pole may lie beyond the levels that were searched.
	unsettled bool
}

// New returns the fraction whose levels repeat block. It fails if an element is undefined
// before the fraction ends.
func New(ctx context.Context, block []Level) (*Fraction, error) {
	f := &Fraction{block: block, Depth: -1}
	end := f.firstZero(ctx, func(l Level) sum { return l.A.num })
	poleOfA := f.firstZero(ctx, func(l Level) sum { return l.A.den })
	poleOfB := f.firstZero(ctx, func(l Level) sum { return l.B.den })
	const undefined = "division by zero: %s(n) is undefined at n = %d: shift n, so that the fraction starts after that level"
	switch {
	case poleOfB < min(end, poleOfA):
		return nil, fault.Invalid(undefined, "b", poleOfB)
	case poleOfA <= end && poleOfA < math.MaxInt:
		return nil, fault.Invalid(undefined, "a", poleOfA)
	case end < math.MaxInt:
		f.Depth = end - 1
	}
	return f, nil
}

// firstZero returns the first level at which a part is zero, or math.MaxInt if it finds none.
func (f *Fraction) firstZero(ctx context.Context, part func(Level) sum) int {
	first := math.MaxInt
	for j, l := range f.block {
		end, settled := part(l).settles(ctx)
		f.unsettled = f.unsettled || !settled
		m, found := part(l).firstZero(ctx, end)
		if found {
			first = min(first, m*len(f.block)+j+1)
		}
	}
	return first
}

// Elements returns a(n) and b(n).
func (f *Fraction) Elements(ctx context.Context, n int) (a, b number.Value) {
	l, m := f.block[(n-1)%len(f.block)], (n-1)/len(f.block)
	a = must(number.Div(ctx, l.A.num.at(ctx, m), l.A.den.at(ctx, m)))
	b = must(number.Div(ctx, l.B.num.at(ctx, m), l.B.den.at(ctx, m)))
	return a, b
}

func (f *Fraction) sums() (all []sum) {
	for _, l := range f.block {
		all = append(all, l.A.num, l.A.den, l.B.num, l.B.den)
	}
	return all
}

// IsRational reports whether the elements are made of rationals, as Extend and Bits require.
func (f *Fraction) IsRational() bool {
	for _, s := range f.sums() {
		if !s.isRational() {
			return false
		}
	}
	return true
}

// Empty returns the matrix from which Extend starts.
func (f *Fraction) Empty() arith.Matrix { return gcf.NoLevels() }

// Extend returns m, the matrix of the levels up to from, carried on to level to.
func (f *Fraction) Extend(ctx context.Context, m arith.Matrix, from, to int) arith.Matrix {
	work.Check(ctx)
	switch to - from {
	case 0:
		return m
	case 1:
		x, y := f.Elements(ctx, to)
		a, b := x.(number.Rational), y.(number.Rational)
		return m.Mul(ctx, arith.Matrix{A: arith.Mul(ctx, b.Num, a.Den), B: arith.Mul(ctx, a.Den, b.Den), C: arith.Mul(ctx, a.Num, b.Den), D: arith.Zero})
	}
	mid := from + (to-from)/2
	return f.Extend(ctx, m, from, mid).Mul(ctx, f.Extend(ctx, arith.Identity(), mid, to))
}

// Bits returns about the size of the matrix of n levels.
func (f *Fraction) Bits(_ context.Context, n int) (bits float64) {
	blocks := float64(n/len(f.block) + 1)
	for _, s := range f.sums() {
		most := 0.0
		for _, t := range s {
			base := t.base.(number.Rational)
			ofPower := blocks / 2 * (number.Log2(base.Num) + number.Log2(base.Den))
			most = max(most, float64(t.coefficient.(number.Rational).Height())+float64(t.degree)*math.Log2(blocks)+ofPower)
		}
		bits += blocks * most
	}
	return bits
}

// A Limit encloses the value of a fraction. Its methods are as those of a gcf.Fraction.
type Limit interface {
	Enclose(c ball.Calc) ball.Ball
	Stalled() *gcf.Stall
	Rate(ctx context.Context) gcf.Rate
}

// Limit returns the limit of a fraction that does not end, or else why none is proven.
func (f *Fraction) Limit(ctx context.Context) (limit Limit, doubt string) {
	if f.unsettled {
		return nil, gcf.TooFarDown
	}
	contraction, equivalent := f.contract(ctx)
	switch {
	case equivalent && contraction.Doubt() != "" && len(f.block) > 1:
		return nil, fmt.Sprintf("taken %d levels at a time, %s", len(f.block), contraction.Doubt())
	case equivalent:
		return contraction, contraction.Doubt()
	}
	boundedFrom, doubt := f.examine(ctx)
	if contraction != nil {
		return contraction, doubt
	}
	return &backward{Fraction: f, boundedFrom: boundedFrom}, doubt
}

// contract is gcf.Contract, if the elements are rational functions of a moderate degree.
func (f *Fraction) contract(ctx context.Context) (contraction *gcf.Fraction, equivalent bool) {
	var parts []poly.Poly
	degree := 0
	for _, s := range f.sums() {
		p, ok := s.polynomial()
		degree += p.Degree()
		if !ok || degree > 2*number.MaxDegree {
			return nil, false
		}
		parts = append(parts, p)
	}
	var levels []gcf.Level
	for p := range slices.Chunk(parts, 4) {
		levels = append(levels, gcf.Level{A: poly.NewRatio(ctx, p[0], p[1]), B: poly.NewRatio(ctx, p[2], p[3])})
	}
	return gcf.Contract(ctx, levels, func(n int) arith.Matrix { return f.Extend(ctx, f.Empty(), 0, n) })
}
