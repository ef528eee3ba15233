// Package pade turns a power series into rational functions: its Padé
// approximants, and its continued fraction.
package pade

import (
	"context"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// MaxDegree bounds the sum of the two degrees.
const MaxDegree = 200

var (
	zero = arith.Whole(arith.Zero)
	one  = arith.Whole(arith.One)
)

// Approximant returns the [l/m] approximant of a series of which l + m + 1
// coefficients are given, and how many of them its own series shares.
//
// Euclid's algorithm on x^(l+m+1) and the series f passes through P ≡ Q·f with
// deg P ≤ l and deg Q ≤ m, and all such pairs are the same function. In a
// degenerate table P and Q share a power of x, and then fewer coefficients match.
func Approximant(ctx context.Context, series []arith.Frac, l int) (f poly.Ratio, matched int) {
	p0, p := poly.New(one).Shift(len(series)), poly.New(series...)
	q0, q := poly.New(), poly.New(one)
	for p.Degree() > l {
		work.Report(ctx, "degree", int64(len(series)-p.Degree()), int64(len(series)-l))
		quotient, rest := p0.DivMod(ctx, p)
		next := q0.Sub(ctx, quotient.Mul(ctx, q))
		scale := poly.Content(ctx, rest, next).Inv() // keeps the coefficients short
		p0, p, q0, q = p, rest.Scale(ctx, scale), q, next.Scale(ctx, scale)
	}
	shared := order(q)
	f = poly.CoprimeRatio(ctx, p.Shift(-shared), q.Shift(-shared))
	miss := f.Den.Mul(ctx, poly.New(series...)).Sub(ctx, f.Num)
	if len(miss) == 0 {
		return f, len(series)
	}
	return f, min(order(miss), len(series))
}

// order returns the power of x that divides f, or 0 for zero.
func order(f poly.Poly) (n int) {
	for n < len(f) && f[n].Sign() == 0 {
		n++
	}
	return n
}

// A Level is Coefficient·x^Power.
type Level struct {
	Coefficient arith.Frac
	Power       int
}

// ContinuedFraction returns the levels of c₀ + c₁/(1 + c₂/(1 + …)) that the given
// coefficients determine, by Viskovatov's method. The first is the constant. With
// powers above 1 allowed, every series has such a fraction.
func ContinuedFraction(ctx context.Context, series []arith.Frac) []Level {
	levels := []Level{{series[0], 0}}
	above, below := poly.New(series...).Sub(ctx, poly.New(series[0])), poly.New(one)
	for known := len(series); len(above) > 0 && order(above) < known; {
		power := order(above)
		c := above[power]
		levels, known = append(levels, Level{c, power}), known-power
		// above/below = c·x^power/(1 + next), and below starts with 1.
		rest := above.Shift(-power).Scale(ctx, c.Inv())
		rest = poly.New(rest[:min(len(rest), known)]...)
		above, below = below.Sub(ctx, rest), rest
	}
	return levels
}
