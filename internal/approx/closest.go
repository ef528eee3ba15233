package approx

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Bounds restrict p/q, which need not be in lowest terms. A nil bound is none.
type Bounds struct {
	MaxNum         *big.Int // of |p|
	MinDen, MaxDen *big.Int
	Side           int // the sign that p/q − x may have besides 0, or 0 for any
	// Residual measures by |qx − p|, and not by |x − p/q|.
	Residual bool
}

// A Pair is p/q as it meets the bounds, and in lowest terms.
type Pair struct {
	P, Q    *big.Int
	Reduced arith.Frac
}

var errNothingFits = fault.New(fault.ErrNoSolution, "no fraction meets these bounds")

// Closest returns the best fraction for x, and then any other that ties with it.
// One of MaxNum and MaxDen must be set.
func Closest(ctx context.Context, x number.Value, b Bounds) ([]Pair, error) {
	const question = "the best fraction"
	if b.MinDen == nil {
		b.MinDen = arith.One
	}
	if b.MaxDen != nil && b.MinDen.Cmp(b.MaxDen) > 0 {
		return nil, fault.New(fault.ErrNoSolution, "no fraction meets these bounds: the least denominator is above the greatest")
	}
	size := cmp.Or(b.MaxDen, b.MaxNum).BitLen() + b.MinDen.BitLen()
	var ends []arith.Frac
	best, err := number.Throughout(ctx, x, 2*size+64, question,
		func(x arith.Frac) ([]Pair, error) {
			ends = append(ends[max(len(ends)-1, 0):], x)
			return closest(ctx, x, b)
		},
		func(lo, hi []Pair) bool {
			if lo[0].P.Cmp(hi[0].P) != 0 || lo[0].Q.Cmp(hi[0].Q) != 0 {
				return false
			}
			// With a least denominator, the numbers that share a least residual need
			// not form an interval. But it changes only at (p₁ ± p₂)/(q₁ ± q₂).
			return !b.Residual || arith.IsOne(b.MinDen) ||
				expand.Simplest(ctx, ends[0], ends[1]).Den.Cmp(arith.Shift(b.lastDen(ctx, ends[0].Abs(), ends[1].Abs()), 1)) > 0
		})
	if _, exact := x.(number.Rational); !exact && err == nil {
		best = best[:1]
	}
	return best, err
}

// lastDen returns a bound on the denominator of the answer for positive numbers
// such as these.
func (b Bounds) lastDen(ctx context.Context, xs ...arith.Frac) *big.Int {
	if b.MaxDen != nil {
		return b.MaxDen
	}
	last := b.MinDen
	for _, x := range xs {
		if x.Sign() > 0 {
			last = arith.Add(last, arith.Div(ctx, arith.Mul(ctx, b.MaxNum, x.Den), x.Num))
		}
	}
	return last
}

func closest(ctx context.Context, x arith.Frac, b Bounds) ([]Pair, error) {
	found := candidates(ctx, x.Abs(), b)
	for i, c := range found {
		if x.Sign() < 0 {
			found[i] = Pair{arith.Neg(c.P), c.Q, c.Reduced.Neg()}
		}
	}
	// The miss is |qx − p| times the denominator of x.
	miss := func(c Pair) *big.Int { return arith.Sub(arith.Mul(ctx, c.P, x.Den), arith.Mul(ctx, c.Q, x.Num)) }
	worse := func(c, d Pair) int {
		if b.Residual {
			return miss(c).CmpAbs(miss(d))
		}
		return arith.Mul(ctx, miss(c), d.Q).CmpAbs(arith.Mul(ctx, miss(d), c.Q))
	}
	found = slices.DeleteFunc(found, func(c Pair) bool { return miss(c).Sign()*b.Side < 0 })
	if len(found) == 0 {
		return nil, errNothingFits
	}
	slices.SortFunc(found, func(c, d Pair) int { return cmp.Or(worse(c, d), c.Q.Cmp(d.Q), c.P.Cmp(d.P)) })
	found = slices.CompactFunc(found, func(c, d Pair) bool { return c.Reduced.Equal(d.Reduced) })
	if len(found) > 1 && worse(found[0], found[1]) == 0 {
		return found[:2], nil
	}
	return found[:1], nil
}

// candidates returns fractions among which is the best on each side of x ≥ 0.
//
// Up to q = MaxNum/x the nearest numerators on both sides are allowed. Past that
// every fraction is below x, and the best is MaxNum over the first such q.
func candidates(ctx context.Context, x arith.Frac, b Bounds) (found []Pair) {
	if x.Sign() == 0 {
		return []Pair{{arith.Zero, b.MinDen, x}}
	}
	last := b.MaxDen
	if b.MaxNum != nil {
		if free := arith.Div(ctx, arith.Mul(ctx, b.MaxNum, x.Den), x.Num); last == nil || free.Cmp(last) < 0 {
			q := arith.Max(arith.Add(free, arith.One), b.MinDen)
			last, found = free, append(found, b.pair(ctx, b.MaxNum, q))
		}
	}
	if last.Cmp(b.MinDen) < 0 {
		return found
	}
	below, above := Neighbours(ctx, x, last, false)
	for side, f := range []arith.Frac{below, above} {
		c := b.leastMultiple(ctx, f)
		if c.Q.Cmp(last) > 0 || b.Residual && c.Q.Cmp(f.Den) != 0 && !f.Equal(x) {
			sign := big.NewInt(int64(1 - 2*side))
			p, q := belowInWindow(ctx, arith.Frac{Num: arith.Mul(ctx, x.Num, sign), Den: x.Den}, b.MinDen, last, b.Residual)
			c = b.pair(ctx, arith.Mul(ctx, p, sign), q)
		}
		found = append(found, c)
	}
	return found
}

// pair returns p/q. Where the measure does not depend on how it is written, it
// is given the least denominator allowed.
func (b Bounds) pair(ctx context.Context, p, q *big.Int) Pair {
	f := arith.NewFrac(ctx, p, q)
	if b.Residual {
		return Pair{p, q, f}
	}
	return b.leastMultiple(ctx, f)
}

func (b Bounds) leastMultiple(ctx context.Context, f arith.Frac) Pair {
	k := arith.Neg(arith.Div(ctx, arith.Neg(b.MinDen), f.Den))
	return Pair{arith.Mul(ctx, k, f.Num), arith.Mul(ctx, k, f.Den), f}
}
