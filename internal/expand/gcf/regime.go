package gcf

// Which fractions converge
//
// Let a and b have the leading coefficients A and B > 0, and let b have the degree d.
//
// If A > 0, the even and the odd convergents close in from both sides. By the theorem of
// Seidel and Stern they meet exactly if deg a ≤ 2d + 2.
//
// If A < 0, all depends on the discriminant w(n) = b(n)·b(n+1) + 4a(n+1), and on
// δ(n) = w(n)/(b(n)·b(n+1)). The numerators and denominators of the convergents solve
// y(n) = b(n)·y(n−1) + a(n)·y(n−2). By the theorem of Birkhoff and Adams, that has two
// solutions whose ratio changes at level n by a factor of about (1 + s)/(1 − s), where
// s² = δ(n) + 1/(4n²). The second term matters only if δ(n) is as small as 1/n².
//
//   - If s is real, one solution outgrows the other, and the convergents have a limit.
//     This is proven afresh by the interval that tails.go or estimate.go finds.
//   - If s is imaginary, the two are complex conjugates. Their ratio turns through an
//     angle at each level, and the sum of the angles diverges, as they are at least c/n.
//     The convergents are the images of that ratio under one Möbius map, and so have no
//     limit.
//   - If s² is O(1/n³), one solution outgrows the other by a factor of log n, so there
//     is a limit, which estimate.go proves too.
//
// For a = −1 and b = 1, δ is −3, and the convergents go round −1, ∞, 0. For a = −n⁴ and
// b = 2n² + 2n + 1, w is 1, so s is about 1/(2n), and the error falls as 1/n.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// A convergence says how the error of convergent n falls.
type convergence int

const (
	factorial   convergence = iota // as a power of n!
	geometric                      // as exp(−cn)
	rootOfLevel                    // as exp(−c√n)
	algebraic                      // as a power of n, or as 1/log n
)

// A regime is how a fraction that converges behaves in the end.
type regime struct {
	convergence convergence
	// parabolic says that a(n)/b(n)² tends to −1/4.
	parabolic bool
	// radicand is what a parabolic fraction has for s² at its first order: s is about
	// √radicand/(B√n) if the convergence is rootOfLevel, and else √radicand/(2Bn).
	radicand *big.Int
}

// The doubts.
const (
	TooFarDown   = "its elements may change sign too far down"
	noB          = "it diverges, since b is 0: its convergents are 0 and infinite by turns"
	infinite     = "it diverges to infinity, since its first denominator, b(1) + a(2)/(b(2) + ...), is exactly 0"
	twoLimits    = "it diverges, since deg a > 2 deg b + 2: its even and odd convergents have different limits"
	belowQuarter = "it diverges, since a(n)/b(n)^2 ends up below -1/4, and away from it: its convergents oscillate for ever"
	nearQuarter  = "it diverges, since a(n+1)/(b(n)*b(n+1)) ends up below -1/4 - c/n^2 for a c > 1/16: its convergents oscillate for ever, though ever more slowly"
)

// Doubt returns why a fraction that does not end has no proven value, or "" if it has.
func (f *Fraction) Doubt() string { return f.doubt }

// examine sets the doubt, or else the regime and its levels, given the level from which
// a keeps its sign.
func (f *Fraction) examine(ctx context.Context, signedA int) {
	boundedFrom := 1
	switch {
	case len(f.b) == 0:
		f.doubt = noB
	case f.a.Lead().Sign() > 0:
		f.regime, f.doubt = f.positiveRegime()
	default:
		w := f.discriminant(ctx)
		f.regime, f.doubt = f.negativeRegime(ctx, w)
		boundedFrom = 0
		if w.Lead().Sign() >= 0 {
			boundedFrom = w.SignSettles(ctx, MaxSettled)
		}
	}
	if f.doubt != "" {
		return
	}
	signedB := f.b.SignSettles(ctx, MaxSettled)
	if signedB == 0 {
		f.doubt = TooFarDown
		return
	}
	f.signedFrom = max(signedA, signedB)
	if boundedFrom > 0 {
		f.boundedFrom = max(boundedFrom, f.signedFrom)
	}
	if f.hasValue(ctx, endpoint{arith.Zero, arith.One}, fewPoles) {
		f.doubt = infinite
	}
}

// discriminant returns b(n)·b(n+1) + 4a(n+1).
func (f *Fraction) discriminant(ctx context.Context) poly.Poly {
	fourA := f.a.Translate(ctx, 1).Scale(ctx, arith.SmallFrac(4, 1))
	return f.b.Mul(ctx, f.b.Translate(ctx, 1)).Add(ctx, fourA)
}

func (f *Fraction) positiveRegime() (r regime, doubt string) {
	excess := f.a.Degree() - 2*f.b.Degree()
	switch {
	case excess < 0:
		return regime{convergence: factorial}, ""
	case excess == 0:
		return regime{convergence: geometric}, ""
	case excess == 1:
		return regime{convergence: rootOfLevel}, ""
	case excess == 2:
		return regime{convergence: algebraic}, ""
	}
	return regime{}, twoLimits
}

// negativeRegime reads the sign of s² from the first coefficients of the discriminant.
func (f *Fraction) negativeRegime(ctx context.Context, w poly.Poly) (r regime, doubt string) {
	top := 2 * f.b.Degree()
	switch {
	case f.a.Degree() < top:
		return regime{convergence: factorial}, ""
	case w.Degree() >= top && w.Lead().Sign() < 0:
		return regime{}, belowQuarter
	case w.Degree() == top:
		return regime{convergence: geometric}, ""
	}
	r = regime{convergence: rootOfLevel, parabolic: true, radicand: w.At(top - 1).Num}
	if r.radicand.Sign() == 0 {
		lead := f.b.Lead().Num
		r.convergence = algebraic
		r.radicand = arith.Add(arith.Mul(ctx, lead, lead), arith.Shift(w.At(top-2).Num, 2))
	}
	if r.radicand.Sign() < 0 {
		return regime{}, nearQuarter
	}
	return r, ""
}
