// Package pade turns a power series into rational functions: its Padé
// approximants, and its continued fraction.
package pade

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxDegree bounds the sum of the two degrees.
const MaxDegree = 200

var (
	zero = arith.Whole(arith.Zero)
	one  = arith.Whole(arith.One)
)

// Approximant returns the [l/m] approximant of the series with the given l + m + 1
// coefficients, and the number of them that it matches.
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
// After the first pair each P is Q·f modulo xⁿ, so only Q is kept, in coprime integers, and
// the leading term of P is found from it. In a degenerate table P and Q share a power of x,
// and then fewer coefficients match.
func Approximant(ctx context.Context, coefficients []arith.Frac, l int) (approximant poly.Ratio, matched int) {
	n := len(coefficients)
	f, den := series.Cleared(ctx, coefficients)
	last := pair{degree: n, lead: arith.One}
	current := pairOf(ctx, f, series.Vector{arith.One}, n)
	for current.degree > l {
		work.Report(ctx, "degree", int64(n-current.degree), int64(n-l))
		for last.degree >= current.degree {
			last = last.reducedBy(ctx, f, current)
		}
		last, current = current, last
	}
	shared := current.q.Order()
	q := current.q[shared:]
	p := q.Product(ctx, f, max(current.degree+1-shared, 0))
	// Q·f − P is a multiple of xⁿ before the shared power is taken out.
	matched = n - shared
	for matched < n && q.ProductAt(ctx, f, matched).Sign() == 0 {
		matched++
	}
	return ratioOf(ctx, p, q, den), matched
}

// A pair is Q, with the degree and the leading coefficient of its P. Zero has degree −1.
type pair struct {
	q      series.Vector
	degree int
	lead   *big.Int
}

// pairOf returns the pair of q, whose P has a degree below bound.
func pairOf(ctx context.Context, f, q series.Vector, bound int) pair {
	for degree := bound - 1; degree >= 0; degree-- {
		lead := q.ProductAt(ctx, f, degree)
		if lead.Sign() != 0 {
			return pair{q, degree, lead}
		}
	}
	return pair{q, -1, arith.Zero}
}

// reducedBy cancels the leading term of a's P by a multiple of b, whose degree is no higher.
func (a pair) reducedBy(ctx context.Context, f series.Vector, b pair) pair {
	shift := a.degree - b.degree
	length := max(len(a.q), len(b.q)+shift)
	afford(ctx, length, a.q.Height()+b.lead.BitLen())
	ratio := arith.NewFrac(ctx, a.lead, b.lead)
	q, _ := series.Combine(ctx, ratio.Den, a.q, arith.Neg(ratio.Num), shift, b.q, length).Primitive(ctx)
	return pairOf(ctx, f, q, a.degree)
}

// ratioOf returns p/(den·q) in its normal form, where p and q have no common root.
func ratioOf(ctx context.Context, p, q series.Vector, den *big.Int) poly.Ratio {
	if q[len(q)-1].Sign() < 0 {
		den = arith.Neg(den)
	}
	below := q.Product(ctx, series.Vector{den}, len(q))
	above := p.Product(ctx, series.Vector{big.NewInt(int64(den.Sign()))}, len(p))
	both, _ := slices.Concat(above, below).Primitive(ctx)
	return poly.Ratio{Num: poly.FromInts(both[:len(p)]...), Den: poly.FromInts(both[len(p):]...)}
}

// afford aborts unless there is memory for a step that makes count integers of the given bits.
func afford(ctx context.Context, count, bits int) {
	const copies = 8 // the operands, the result, its quotients and remainders, and the garbage
	err := memory.Afford(ctx, copies*float64(count)*float64(bits)/8, "the approximant")
	if err != nil {
		work.Abort(err)
	}
}

// A Level is Coefficient·x^Power.
type Level struct {
	Coefficient arith.Frac
	Power       int
}

// ContinuedFraction returns the levels of c₀ + c₁/(1 + c₂/(1 + …)) that the given
// coefficients determine, by Viskovatov's method. The first is the constant. With
// powers above 1 allowed, every series has such a fraction.
func ContinuedFraction(ctx context.Context, coefficients []arith.Frac) []Level {
	levels := []Level{{coefficients[0], 0}}
	// The remaining levels equal above/(den·below), to the length of above.
	f, den := series.Cleared(ctx, coefficients)
	above := slices.Concat(series.Vector{arith.Zero}, f[1:])
	below := series.Vector{arith.One}
	for above.Order() < len(above) {
		work.Report(ctx, "level", int64(len(f)-len(above)), int64(len(f)))
		power := above.Order()
		rest, content := above[power:].Primitive(ctx)
		afford(ctx, len(rest), rest.Height()+below.Height())
		ratio := arith.NewFrac(ctx, rest[0], below[0])
		c := arith.NewFrac(ctx, arith.Mul(ctx, content, ratio.Num), arith.Mul(ctx, den, ratio.Den))
		levels = append(levels, Level{c, power})
		// They equal c·x^power/(ratio·below/rest). That divisor is
		// 1 + (ratio·below − rest)/rest.
		above = series.Combine(ctx, ratio.Num, below, arith.Neg(ratio.Den), 0, rest, len(rest))
		below = rest
		den = ratio.Den
	}
	return levels
}
