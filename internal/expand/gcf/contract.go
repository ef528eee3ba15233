package gcf

// From rational functions to polynomials
//
// Let the levels come in blocks of P, each element of block m being a rational function of m.
// With its denominators cleared, the block is a matrix [[δ, γ], [β, α]] of polynomials. It takes
// the last two numerators, or denominators, (U, V) to (δU + βV, γU + αV). Eliminating V gives
//
//	U(m+2) = (δ(m+1) + α(m)·ρ)·U(m+1) − ρ·(αδ − βγ)(m)·U(m),  ρ = β(m+1)/β(m).
//
// So beyond the zeros of β, every Pth convergent is one of a fraction with rational elements: the
// contraction. Multiplying b(m) by their common denominator c(m), and a(m) by c(m)·c(m−1), makes
// them polynomials, and changes no convergent.
//
// If the contraction diverges, so does the fraction. If it converges, one solution Y of the
// recurrence is small beside any other solution B at the ends of the blocks, and the fraction
// converges if that holds at the levels between as well. There U has become λ(m)·U(m) + μ(m)·U(m+1),
// for rational functions λ and μ. That multiplies Y by at most a power of m, and B by
// λ + μ·B(m+1)/B(m), which has an asymptotic series in powers of m or √m. For the ratio of a
// solution obeys a Riccati equation with rational coefficients, whose orders give the terms one by
// one, as for the tails in series.go. Unless the convergence is algebraic, the equation has two
// such series, and every solution but Y follows the dominant one: Y/B falls faster than any power.
//
// If the series of the factor is not zero, Y/B grows by at most a power of m, which is then
// harmless. If it is zero, the rational function −λ/μ has the series of the ratio, and so meets the
// equation to every order. What it leaves over is a rational function with a zero series, which is
// zero. So −λ/μ is exactly the ratio of a solution, which vanishes at that level of every block.
// Then β is zero for the blocks that start there.
//
// For a = 2, 1, −1, 2, 1, −1, … and b = 1, every third convergent is 0, and the others tend to 1.

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// A Level is the elements at one place of a block, as functions of the number m ≥ 0 of the block.
type Level struct{ A, B poly.Ratio }

// A block is the matrix [[δ, γ], [β, α]] of some levels.
type block struct{ delta, gamma, beta, alpha poly.Poly }

func blockOf(ctx context.Context, levels []Level) block {
	one := poly.FromInts(arith.One)
	k := block{delta: one, alpha: one}
	for _, l := range levels {
		a, b, den := overCommon(ctx, l)
		push := func(u, v poly.Poly) (poly.Poly, poly.Poly) {
			return u.Mul(ctx, b).Add(ctx, v.Mul(ctx, a)), u.Mul(ctx, den)
		}
		k.delta, k.gamma = push(k.delta, k.gamma)
		k.beta, k.alpha = push(k.beta, k.alpha)
	}
	return k
}

// overCommon writes the elements of l as a/den and b/den, in integer polynomials.
func overCommon(ctx context.Context, l Level) (a, b, den poly.Poly) {
	dens := poly.NewRatio(ctx, l.A.Den, l.B.Den)
	return l.A.Num.Mul(ctx, dens.Den), l.B.Num.Mul(ctx, dens.Num), l.A.Den.Mul(ctx, dens.Den)
}

// Contract returns the contraction of a fraction that has no pole and does not end, or nil if there
// is none. The function matrixOf gives the matrix of the first n levels. If equivalent is true,
// the fraction converges exactly if the contraction does; if not, that is left to the caller.
func Contract(ctx context.Context, levels []Level, matrixOf func(n int) arith.Matrix) (f *Fraction, equivalent bool) {
	k := blockOf(ctx, levels)
	if len(k.beta) == 0 {
		return nil, false
	}
	settled := k.beta.SignSettles(ctx, MaxSettled)
	if settled == 0 {
		return nil, false
	}
	last := settled // from this block on, β is not zero
	for last > 0 && at(ctx, k.beta, last-1).Sign() != 0 {
		last--
	}
	// Level n of the contraction has m = last + n, and its head ends with block last + 1.
	nextBeta := k.beta.Translate(ctx, 1)
	negatedDet := k.beta.Mul(ctx, k.gamma).Sub(ctx, k.alpha.Mul(ctx, k.delta))
	sum := k.delta.Translate(ctx, 1).Mul(ctx, k.beta).Add(ctx, k.alpha.Mul(ctx, nextBeta))
	a, b, c := overCommon(ctx, Level{poly.NewRatio(ctx, nextBeta.Mul(ctx, negatedDet), k.beta), poly.NewRatio(ctx, sum, k.beta)})
	a = a.Mul(ctx, c.Translate(ctx, -1))

	scale := at(ctx, c, last)
	first := arith.Matrix{
		A: arith.Mul(ctx, scale, at(ctx, k.delta, last+1)), B: arith.One,
		C: arith.Mul(ctx, scale, at(ctx, k.beta, last+1)), D: arith.Zero,
	}
	head := matrixOf((last+1)*len(levels)).Mul(ctx, first)
	f = newAfter(ctx, head, a.Translate(ctx, last), b.Translate(ctx, last), len(levels))
	switch {
	case len(levels) == 1: // no convergent is left out
		return f, true
	case f.doubt != "": // what is in doubt for some convergents is so for all
		return f, true
	case f.regime.convergence == algebraic: // a power of m may undo it
		return f, false
	}
	return f, !repeatsConvergent(ctx, levels)
}

// repeatsConvergent reports whether β is zero for the blocks that start at some level.
func repeatsConvergent(ctx context.Context, levels []Level) bool {
	next := func(r poly.Ratio) poly.Ratio {
		return poly.Ratio{Num: r.Num.Translate(ctx, 1), Den: r.Den.Translate(ctx, 1)}
	}
	for range len(levels) - 1 {
		levels = slices.Concat(levels[1:], []Level{{next(levels[0].A), next(levels[0].B)}})
		if len(blockOf(ctx, levels).beta) == 0 {
			return true
		}
	}
	return false
}
