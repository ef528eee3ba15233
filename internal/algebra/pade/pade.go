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
// With f the series and n = l + m + 1, it asks for P ≡ Q·f modulo xⁿ, where
// deg P ≤ l and deg Q ≤ m. Any two such pairs are the same function, as P₁Q₂ − P₂Q₁
// is a multiple of xⁿ of a lower degree. The pairs (xⁿ, 0) and (f, 1) meet the
// congruence, and so does each that Euclid's algorithm makes of them. The degree
// of a Q is n less that of the P before it, so the first pair with deg P ≤ l has
// deg Q ≤ m. For the [1/1] approximant of f = 1 + x + x²/2, one step gives
//
//	x³ − (2x − 4)·f = 2x + 4,  so  P/Q = (4 + 2x)/(4 − 2x).
//
// In a degenerate table P and Q share a power of x, and then fewer coefficients match.
func Approximant(ctx context.Context, series []arith.Frac, l int) (approximant poly.Ratio, matched int) {
	n := len(series)
	f := poly.New(series...)
	lastP, lastQ := poly.New(one).Shift(n), poly.New()
	p, q := f, poly.New(one)
	for p.Degree() > l {
		work.Report(ctx, "degree", int64(n-p.Degree()), int64(n-l))
		quotient, nextP := lastP.DivMod(ctx, p)
		nextQ := lastQ.Sub(ctx, quotient.Mul(ctx, q))
		scale := poly.Content(ctx, nextP, nextQ).Inv() // keeps the coefficients short
		lastP, lastQ = p, q
		p, q = nextP.Scale(ctx, scale), nextQ.Scale(ctx, scale)
	}
	shared := order(q)
	approximant = poly.CoprimeRatio(ctx, p.Shift(-shared), q.Shift(-shared))
	miss := approximant.Den.Mul(ctx, f).Sub(ctx, approximant.Num)
	if len(miss) == 0 {
		return approximant, n
	}
	return approximant, min(order(miss), n)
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
	// The levels still to come make above/below, of which so many coefficients are known.
	above := poly.New(series...).Sub(ctx, poly.New(series[0]))
	below := poly.New(one)
	known := len(series)
	for len(above) > 0 && order(above) < known {
		power := order(above)
		c := above[power]
		levels = append(levels, Level{c, power})
		known -= power
		// With above = c·x^power·rest, above/below = c·x^power/(1 + (below − rest)/rest).
		// Both below and rest start with 1, so their difference has no constant.
		rest := above.Shift(-power).Scale(ctx, c.Inv())
		rest = poly.New(rest[:min(len(rest), known)]...)
		above, below = below.Sub(ctx, rest), rest
	}
	return levels
}
