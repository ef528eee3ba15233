package rational

import (
	"context"
	"iter"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A Side restricts a fraction to one side of a number. The number itself counts
// as both below and above.
type Side int

// The values of a Side.
const (
	Either Side = 0
	Below  Side = -1
	Above  Side = 1
)

// String returns "below", "either" or "above".
func (s Side) String() string { return nameOf("Side", s, Below, "below", "either", "above") }

func (s Side) check() error {
	if s < Below || s > Above {
		return invalid("unknown side %d", s)
	}
	return nil
}

// Bounds restrict the fractions p/q that [Number.Approximate] considers, and
// select its measure of error. A nil field sets no bound. At least one of
// MaxNum and MaxDen must be set.
type Bounds struct {
	MaxNum *big.Int // the greatest |p|
	MaxDen *big.Int // the greatest q
	MinDen *big.Int // the least q; 1/3 then also counts as 267/801
	Side   Side
	// Residual minimises |qx − p| instead of |x − p/q|. If MaxDen is the only
	// bound, the result is then the last convergent within it.
	Residual bool
}

// An Approximation is the result of [Number.Approximate].
type Approximation struct {
	Fraction Fraction // in lowest terms
	Num, Den *big.Int // Fraction, scaled by the least factor that meets the bounds
	// Tie is another fraction with the same error, or nil. Of two such fractions,
	// Tie is the one with the larger denominator, or else the larger value.
	Tie *Approximation
}

// Approximate returns the best approximation to x within the bounds b. If no
// fraction meets b, the error is [ErrNoSolution]. The running time depends on
// how many terms of x the bounds reach, not on the size of those terms.
func (x Number) Approximate(ctx context.Context, b Bounds) (Approximation, error) {
	return compute(ctx, x, func(v number.Value) (Approximation, error) {
		if err := b.check(); err != nil {
			return Approximation{}, err
		}
		pairs, err := approx.Closest(ctx, v, approx.Bounds{
			MaxNum: b.MaxNum, MinDen: b.MinDen, MaxDen: b.MaxDen, Side: int(b.Side), Residual: b.Residual})
		if err != nil {
			return Approximation{}, err
		}
		best := approximationOf(pairs[0])
		if len(pairs) > 1 {
			best.Tie = new(approximationOf(pairs[1]))
		}
		return best, nil
	})
}

func approximationOf(p approx.Pair) Approximation {
	reduced := arith.Frac{Num: arith.Copy(p.Reduced.Num), Den: arith.Copy(p.Reduced.Den)}
	return Approximation{Fraction: Fraction{reduced}, Num: arith.Copy(p.P), Den: arith.Copy(p.Q)}
}

func (b Bounds) check() error {
	switch {
	case b.MaxNum == nil && b.MaxDen == nil:
		return invalid("there is no best fraction without a greatest numerator or denominator")
	case b.MaxNum != nil && b.MaxNum.Sign() < 0:
		return invalid("the greatest numerator must be at least 0")
	case b.MaxDen != nil && b.MaxDen.Sign() <= 0, b.MinDen != nil && b.MinDen.Sign() <= 0:
		return invalid("a bound on the denominator must be at least 1")
	}
	return b.Side.check()
}

var errInt64 = invalid("ApproximateInt64 needs den > 0, maxNum ≥ 0, maxDen > 0 and num above the least int64")

// ApproximateInt64 returns the fraction p/q closest to num/den with |p| ≤
// maxNum and q ≤ maxDen. It agrees with [Number.Approximate], and does not
// allocate. The error is [ErrInvalid] unless den > 0, maxNum ≥ 0, maxDen > 0
// and num > [math.MinInt64].
func ApproximateInt64(num, den, maxNum, maxDen int64) (p, q int64, err error) {
	if den <= 0 || maxNum < 0 || maxDen <= 0 || num == math.MinInt64 {
		return 0, 0, errInt64
	}
	best := approx.Small{P: uint64(max(num, -num)), Q: uint64(den)}.Closest(uint64(maxNum), uint64(maxDen), num < 0)
	if num < 0 {
		return -int64(best.P), int64(best.Q), nil
	}
	return int64(best.P), int64(best.Q), nil
}

// Simplest returns the fraction with the least denominator in the closed
// interval [lo, hi]. If the interval holds several integers, Simplest returns
// the one nearest zero. No fraction in the interval has a smaller numerator.
//
// For the simplest fraction within e of x, pass x.Sub(e) and x.Add(e).
func Simplest(ctx context.Context, lo, hi Number) (Fraction, error) {
	if lo.Err() == nil && hi.Err() != nil {
		return Fraction{}, hi.Err()
	}
	return compute(ctx, lo, func(v number.Value) (Fraction, error) {
		f, err := approx.Simplest(ctx, v, hi.value())
		if err != nil {
			return Fraction{}, err
		}
		return Fraction{f}, nil
	})
}

// BestSteps yields the best approximations of x: each fraction that is closer
// to x than every other with the same or a smaller denominator. Each is a
// convergent or a semiconvergent. Its continued fraction is the terms of x
// before the step's Index, followed by the step's Term.
func (x Number) BestSteps(ctx context.Context) iter.Seq2[Step, error] {
	return sequence(ctx, func(emit func(Step) bool) (err error) {
		m, index := arith.Identity(), 0
		step := func(a *big.Int) Step { return Step{index, arith.Copy(a), Fraction{m.Push(ctx, a).Convergent()}} }
		var floor *Step // held back, since the next integer may be closer
		ended := x.WithKind(Regular).eachTerm(ctx, func(a *big.Int) bool {
			defer func() { m, index = m.Push(ctx, a), index+1 }()
			if index == 0 {
				floor = new(step(a))
				return true
			}
			if held := floor; held != nil {
				floor = nil
				if !arith.IsOne(a) && !emit(*held) {
					return false
				}
			}
			var k *big.Int
			for k, err = approx.FirstBest(ctx, x.value(), m, a); err == nil && k.Cmp(a) <= 0; k = arith.Add(k, arith.One) {
				if !emit(step(k)) {
					return false
				}
			}
			return err == nil
		})
		if ended != nil {
			return ended
		}
		if floor != nil {
			emit(*floor)
		}
		return err
	})
}

// Bezout returns g = gcd(p, q) ≥ 0 and integers x and y such that px + qy = g.
// They come from the last convergent before p/q. No other solution has a
// smaller |x|.
func Bezout(ctx context.Context, p, q *big.Int) (g, x, y *big.Int, err error) {
	if p == nil || q == nil {
		return nil, nil, nil, errNil
	}
	defer work.Catch(&err)
	work.Check(ctx)
	g, x, y = approx.Bezout(ctx, p, q)
	return arith.Copy(g), arith.Copy(x), arith.Copy(y), nil
}
