// Package series is exact arithmetic on truncated Laurent series with rational
// coefficients.
//
// A series is some terms and a remainder O(tᵏ), of which nothing is known. Each operation
// works out the k of its result, so no coefficient is ever a guess. A sum has the lesser k.
// In a product each remainder is multiplied by the lowest power of the other factor:
//
//	(t − t³/6 + O(t⁵)) · (t⁻¹ + O(t²)) = 1 − t²/6 + O(t³),
//
// since O(t⁵)·t⁻¹ is O(t⁴), and t·O(t²) is O(t³). Cancellation thus leaves fewer terms, never
// wrong ones, and a caller that needs more starts again with longer series.
package series

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// Exact is the order of the remainder of a series that has none.
	Exact = 1 << 29
	// MaxPower bounds |k| in the powers tᵏ. A series that starts above it is only a remainder.
	MaxPower = 1 << 14
	// MaxBits bounds the number of terms times the bits of the longest.
	MaxBits = 1 << 24
)

var (
	// ErrSize reports a series that exceeds MaxBits.
	ErrSize = fault.New(fault.ErrTooLarge, "a series would have more than %d bits: lower the degrees, or shorten the numbers", MaxBits)
	errPole = fault.New(fault.ErrTooLarge, "a pole may have order %d at most", MaxPower)

	zero = arith.Whole(arith.Zero)
)

// A Series is scale·t^low·terms + O(t^known). The terms are coprime, neither start nor end
// with a zero, and lie below the remainder. If there are none, low is known.
//
// An operation that would pass MaxBits or -MaxPower aborts; see package work.
type Series struct {
	scale      arith.Frac
	terms      Vector
	low, known int
}

// Remainder returns O(tᵏ), which for k = Exact is zero.
func Remainder(k int) Series {
	if k < -MaxPower {
		work.Abort(errPole)
	}
	if k != Exact {
		k = min(k, 2*MaxPower)
	}
	return Series{scale: zero, low: k, known: k}
}

// Monomial returns c·tᵏ, with no remainder.
func Monomial(ctx context.Context, c arith.Frac, k int) Series {
	return build(ctx, c, Vector{arith.One}, k, Exact)
}

// build brings a series into its normal form.
func build(ctx context.Context, scale arith.Frac, terms Vector, low, known int) Series {
	terms = terms[:max(min(len(terms), known-low), 0)]
	for len(terms) > 0 && terms[len(terms)-1].Sign() == 0 {
		terms = terms[:len(terms)-1]
	}
	low += terms.Order()
	terms = terms[terms.Order():]
	switch {
	case len(terms) == 0 || scale.Sign() == 0:
		return Remainder(known)
	case low > MaxPower || low < -MaxPower:
		return Remainder(low)
	}
	terms, content := terms.Primitive(ctx)
	return Series{scale.Mul(ctx, arith.Whole(content)), terms, low, known}
}

// checkSize aborts if terms·bits exceeds MaxBits.
func checkSize(terms, bits int) {
	if bits > MaxBits/max(terms, 1) {
		work.Abort(ErrSize)
	}
}

// Low returns the valuation of f: its lowest power of t, or the order of the remainder if it
// has no term.
func (f Series) Low() int { return f.low }

// Known returns the order of the remainder. Every coefficient below it is known.
func (f Series) Known() int { return f.known }

// End returns one more than the highest power of t in f, which must have a term.
func (f Series) End() int { return f.low + len(f.terms) }

// HasTerms reports whether f is more than a remainder.
func (f Series) HasTerms() bool { return len(f.terms) > 0 }

// At returns the coefficient of tᵏ, for k below f.Known().
func (f Series) At(ctx context.Context, k int) arith.Frac {
	return f.scale.Mul(ctx, arith.Whole(f.terms.At(k-f.low)))
}

// Below returns f + O(tᵏ).
func (f Series) Below(ctx context.Context, k int) Series {
	if k >= f.known {
		return f
	}
	return build(ctx, f.scale, f.terms, f.low, k)
}

// From returns f without its terms below tᵏ.
func (f Series) From(ctx context.Context, k int) Series {
	if k <= f.low {
		return f
	}
	return build(ctx, f.scale, f.terms[min(k-f.low, len(f.terms)):], k, f.known)
}

// Terms returns f without its remainder.
func (f Series) Terms() Series {
	if !f.HasTerms() {
		return Remainder(Exact)
	}
	f.known = Exact
	return f
}

// Scale returns c·f.
func (f Series) Scale(ctx context.Context, c arith.Frac) Series {
	if c.Sign() == 0 {
		return Remainder(Exact)
	}
	checkSize(1, f.scale.Height()+c.Height())
	f.scale = f.scale.Mul(ctx, c)
	return f
}

// Add returns f + g, truncated to length powers from the lowest of either.
func (f Series) Add(ctx context.Context, g Series, length int) Series {
	if g.low < f.low {
		f, g = g, f
	}
	known := min(f.known, g.known)
	if g.low >= known {
		return f.Below(ctx, known)
	}
	end := max(f.End(), g.End())
	if end > f.low+length {
		known = min(known, f.low+length)
	}
	n := min(end, known) - f.low
	// With f.scale/g.scale = a/b, the sum is (g.scale/b)·(a·f.terms + b·g.terms).
	ratio := f.scale.Div(ctx, g.scale)
	checkSize(n, ratio.Height()+max(f.terms.Height(), g.terms.Height()))
	terms := Combine(ctx, ratio.Num, f.terms, ratio.Den, g.low-f.low, g.terms, n)
	return build(ctx, g.scale.Div(ctx, arith.Whole(ratio.Den)), terms, f.low, known)
}

// Mul returns f·g, truncated to length powers from its lowest.
func (f Series) Mul(ctx context.Context, g Series, length int) Series {
	known := min(powerSum(f.known, g.low), powerSum(g.known, f.low))
	if !f.HasTerms() || !g.HasTerms() {
		return Remainder(known)
	}
	low := f.low + g.low
	n := len(f.terms) + len(g.terms) - 1
	if n > length {
		known = min(known, low+length)
	}
	n = min(n, known-low)
	checkSize(n, f.terms.Height()+g.terms.Height())
	return build(ctx, f.Scale(ctx, g.scale).scale, f.terms.Product(ctx, g.terms, n), low, known)
}

// powerSum returns j + k, where Exact stands for infinity.
func powerSum(j, k int) int {
	if j == Exact || k == Exact {
		return Exact
	}
	return j + k
}

// Derivative returns df/dt.
func (f Series) Derivative(ctx context.Context) Series {
	terms := make(Vector, len(f.terms))
	for i, c := range f.terms {
		terms[i] = arith.Mul(ctx, c, big.NewInt(int64(f.low+i)))
	}
	return build(ctx, f.scale, terms, powerSum(f.low, -1), powerSum(f.known, -1))
}

// Integral returns the integral of f from 0, for f.Low() ≥ 0.
func (f Series) Integral(ctx context.Context) Series {
	coefficients := make([]arith.Frac, len(f.terms))
	for i, c := range f.terms {
		coefficients[i] = arith.NewFrac(ctx, c, big.NewInt(int64(f.low+i+1)))
	}
	terms, den := Cleared(ctx, coefficients)
	return build(ctx, f.scale.Div(ctx, arith.Whole(den)), terms, powerSum(f.low, 1), powerSum(f.known, 1))
}
