package approx

// The closest fraction under bounds
//
// Take x = n/d > 0; a negative x is the mirror image. It is enough to find the
// best fraction on each side of x, and to compare those few exactly. The bounds
// are dealt with one at a time.
//
// MaxNum splits the denominators at free = ⌊MaxNum/x⌋. Up to there qx ≤ MaxNum, so both
// integers next to qx are allowed, and the bound does not matter. Past there every allowed p/q
// is below x, and falls further as q grows, so only MaxNum over the first such q can win.
//
// MaxDen leaves the two Neighbours of x. They are the best on their sides by both measures,
// |x − p/q| and the residual |qx − p|.
//
// MinDen is met by writing a neighbour as kp/kq with the least k that reaches it. That fails if
// kq is then too large, and for k > 1 it multiplies the residual by k. In those cases
// belowInWindow searches the denominators.
//
// For x = 21/47, p ≤ 2 and q ≤ 8, free is ⌊94/21⌋ = 4. The neighbours of order 4 are 1/3 and
// 1/2, and past them comes 2/5. Their errors are 16/141, 5/94 and 11/235, so the answer is 2/5.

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

// Bounds restrict p/q, which need not be in lowest terms. A nil bound does not restrict it.
type Bounds struct {
	MaxNum         *big.Int // of |p|
	MinDen, MaxDen *big.Int
	Side           int // the sign that p/q − x must have unless it is 0, or 0 for either
	// Residual minimises |qx − p| instead of |x − p/q|.
	Residual bool
}

// A Pair holds p/q twice: in the form that meets the bounds, and in lowest terms.
type Pair struct {
	P, Q    *big.Int
	Reduced arith.Frac
}

var errNothingFits = fault.New(fault.ErrNoSolution, "no fraction meets these bounds")

// Closest returns the best fraction for x, and then any other that ties with it.
// A tie goes to the smaller q, and then to the smaller p. One of MaxNum and MaxDen
// must be set.
func Closest(ctx context.Context, x number.Value, b Bounds) ([]Pair, error) {
	if b.MinDen == nil {
		b.MinDen = arith.One
	}
	if b.MaxDen != nil && b.MinDen.Cmp(b.MaxDen) > 0 {
		return nil, fault.New(fault.ErrNoSolution, "no fraction meets these bounds: the least denominator is above the greatest")
	}
	if exact, ok := x.(number.Rational); ok {
		if best, ok := closestInWords(exact.Frac, b); ok {
			return []Pair{best}, nil
		}
	}
	return closestThroughout(ctx, x, b)
}

// closestThroughout is Closest for any x and bounds, with MinDen set.
func closestThroughout(ctx context.Context, x number.Value, b Bounds) ([]Pair, error) {
	ask := func(end arith.Frac) (ranking, error) {
		best, err := closest(ctx, end, b)
		return ranking{end, best}, err
	}
	same := func(lo, hi ranking) bool { return b.holdsBetween(ctx, lo, hi) }
	boundBits := cmp.Or(b.MaxDen, b.MaxNum).BitLen() + b.MinDen.BitLen()
	answer, err := number.Throughout(ctx, b.proxy(ctx, x), 2*boundBits+64, "the best fraction", ask, same)
	if err != nil {
		return nil, err
	}
	_, rational := x.(number.Rational)
	if !rational {
		return answer.best[:1], nil // a tie at one end of a bracket says nothing of x
	}
	return answer.best, nil
}

// proxy returns a number with the same closest fraction as x, and a smaller exponent. Two
// fractions change rank only at their midpoint or, by residuals, at (p₁ ± p₂)/(q₁ ± q₂). A
// fraction changes sides only at its own value. None of these points has a denominator above
// 2·MaxDen², or an absolute value above 2·MaxNum.
func (b Bounds) proxy(ctx context.Context, x number.Value) number.Value {
	if b.MaxDen != nil {
		x = number.Widened(ctx, x, 2*b.MaxDen.BitLen()+1)
	}
	if b.MaxNum != nil {
		x = number.Clamped(ctx, x, b.MaxNum.BitLen()+1)
	}
	return x
}

// A ranking is the answer for one rational x.
type ranking struct {
	x    arith.Frac
	best []Pair
}

// holdsBetween reports whether one fraction is proven best from lo.x to hi.x.
//
// The numbers nearest to a fraction form an interval, and so do those that have it
// as their last convergent. Then it is enough that the ends agree. That argument
// does not cover residuals under a least denominator. But two residuals change
// places only where |q₁x − p₁| = |q₂x − p₂|, at x = (p₁ ± p₂)/(q₁ ± q₂), so the
// answer stands if no fraction with so small a denominator lies between the ends.
func (b Bounds) holdsBetween(ctx context.Context, lo, hi ranking) bool {
	if lo.best[0].P.Cmp(hi.best[0].P) != 0 || lo.best[0].Q.Cmp(hi.best[0].Q) != 0 {
		return false
	}
	if !b.Residual || arith.IsOne(b.MinDen) {
		return true
	}
	simplest := expand.Simplest(ctx, lo.x, hi.x)
	last := b.lastDen(ctx, lo.x, hi.x)
	return simplest.Den.Cmp(arith.Shift(last, 1)) > 0
}

// lastDen bounds the denominator of the answer for each x in [lo, hi], which must not contain
// 0.
func (b Bounds) lastDen(ctx context.Context, lo, hi arith.Frac) *big.Int {
	if b.MaxDen != nil {
		return b.MaxDen
	}
	last := b.MinDen
	for _, end := range []arith.Frac{lo, hi} {
		if end.Sign() != 0 {
			last = arith.Add(last, b.lastFreeDen(ctx, end.Abs()))
		}
	}
	return last
}

// lastFreeDen returns the greatest q with qx ≤ MaxNum, for x > 0.
func (b Bounds) lastFreeDen(ctx context.Context, x arith.Frac) *big.Int {
	return arith.Div(ctx, arith.Mul(ctx, b.MaxNum, x.Den), x.Num)
}

// closest is Closest for a rational.
func closest(ctx context.Context, x arith.Frac, b Bounds) ([]Pair, error) {
	found := candidates(ctx, x.Abs(), b)
	if x.Sign() < 0 {
		for i, c := range found {
			found[i] = Pair{arith.Neg(c.P), c.Q, c.Reduced.Neg()}
		}
	}
	// The signed residual p − qx, times the denominator of x.
	miss := func(c Pair) *big.Int {
		return arith.Sub(arith.Mul(ctx, c.P, x.Den), arith.Mul(ctx, c.Q, x.Num))
	}
	byMeasure := func(c, d Pair) int {
		if b.Residual {
			return miss(c).CmpAbs(miss(d))
		}
		return arith.Mul(ctx, miss(c), d.Q).CmpAbs(arith.Mul(ctx, miss(d), c.Q))
	}
	found = slices.DeleteFunc(found, func(c Pair) bool { return miss(c).Sign()*b.Side < 0 })
	if len(found) == 0 {
		return nil, errNothingFits
	}
	slices.SortFunc(found, func(c, d Pair) int { return cmp.Or(byMeasure(c, d), c.Q.Cmp(d.Q), c.P.Cmp(d.P)) })
	found = slices.CompactFunc(found, func(c, d Pair) bool { return c.Reduced.Equal(d.Reduced) })
	if len(found) > 1 && byMeasure(found[0], found[1]) == 0 {
		return found[:2], nil
	}
	return found[:1], nil
}

// candidates returns fractions that include the best on each side of x ≥ 0.
func candidates(ctx context.Context, x arith.Frac, b Bounds) []Pair {
	if x.Sign() == 0 {
		return []Pair{{arith.Zero, b.MinDen, x}}
	}
	var found []Pair
	last := b.MaxDen
	if b.MaxNum != nil {
		free := b.lastFreeDen(ctx, x)
		if last == nil || free.Cmp(last) < 0 {
			firstPast := arith.Max(arith.Add(free, arith.One), b.MinDen)
			found = append(found, b.pair(ctx, b.MaxNum, firstPast))
			last = free
		}
	}
	if last.Cmp(b.MinDen) < 0 {
		return found
	}
	below, above := Neighbours(ctx, x, last, false)
	lower, ok := b.widen(ctx, x, below, last)
	if !ok {
		p, q := belowInWindow(ctx, x, b.MinDen, last, b.Residual)
		lower = b.pair(ctx, p, q)
	}
	upper, ok := b.widen(ctx, x, above, last)
	if !ok {
		p, q := belowInWindow(ctx, x.Neg(), b.MinDen, last, b.Residual)
		upper = b.pair(ctx, arith.Neg(p), q)
	}
	return append(found, lower, upper)
}

// widen writes neighbour with a denominator of at least MinDen. It reports whether that
// denominator is at most last, and the result as close to x as neighbour.
func (b Bounds) widen(ctx context.Context, x, neighbour arith.Frac, last *big.Int) (Pair, bool) {
	c := b.leastMultiple(ctx, neighbour)
	worse := b.Residual && c.Q.Cmp(neighbour.Den) != 0 && !neighbour.Equal(x)
	return c, c.Q.Cmp(last) <= 0 && !worse
}

// pair returns p/q as a Pair. Unless the residual is minimised, it uses the least denominator
// allowed.
func (b Bounds) pair(ctx context.Context, p, q *big.Int) Pair {
	f := arith.NewFrac(ctx, p, q)
	if b.Residual {
		return Pair{p, q, f}
	}
	return b.leastMultiple(ctx, f)
}

// leastMultiple writes f with the least denominator that is at least MinDen.
func (b Bounds) leastMultiple(ctx context.Context, f arith.Frac) Pair {
	k := divUp(ctx, b.MinDen, f.Den)
	return Pair{arith.Mul(ctx, k, f.Num), arith.Mul(ctx, k, f.Den), f}
}

// divUp returns ⌈x/y⌉.
func divUp(ctx context.Context, x, y *big.Int) *big.Int {
	return arith.Neg(arith.Div(ctx, arith.Neg(x), y))
}
