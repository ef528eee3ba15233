package ball

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A Taylor is the series Σ (±1)ᵏ·xⁿ/n! over n = first + k·stride.
type Taylor struct {
	first, stride int64 // 0 or 1, and 1 or 2
	alternating   bool
}

// The functions that have such a series.
var (
	ExpSeries  = Taylor{0, 1, false}
	SinSeries  = Taylor{1, 2, true}
	CosSeries  = Taylor{0, 2, true}
	SinhSeries = Taylor{1, 2, false}
	CoshSeries = Taylor{0, 2, false}
)

// at returns the series over its first term, at x = num/(den·2^twos), but for its Last.
func (f Taylor) at(ctx context.Context, num *big.Int, den, twos int64) Series {
	s := Series{A: []int64{1}, X: num, Shift: f.stride * twos}
	if f.stride == 2 {
		s.X = arith.Mul(ctx, num, num)
	}
	if f.alternating {
		s.X = arith.Neg(s.X)
	}
	for i := range f.stride {
		s.Q = append(s.Q, Linear{f.stride, f.first - i})
		if den != 1 {
			s.Q = append(s.Q, Linear{0, den})
		}
	}
	return s
}

// maxTaylorArgument bounds the argument of a chain, since the terms grow until n passes that.
const maxTaylorArgument = 1 << 16

// Chain returns the chain of f at x ≠ 0, if x is a fraction of words and of moderate size.
func (f Taylor) Chain(ctx context.Context, x arith.Frac) (Chain, bool) {
	size := arith.Abs(x.Num)
	if !size.IsInt64() || !x.Den.IsInt64() || size.Int64()/x.Den.Int64() > maxTaylorArgument {
		return Chain{}, false
	}
	sum := seriesConstant{Series: f.at(ctx, x.Num, x.Den.Int64(), 0), num: arith.One, den: arith.One}
	if f.first == 1 {
		sum.num, sum.den = x.Num, x.Den
	}
	c := sum.chain()
	c.Links = taylorLinks{sum, f.stride, size.Int64(), x.Den.Int64()}
	return c, true
}

// taylorLinks are those of a [Taylor] at ±above/below. Each gains more than the one before.
type taylorLinks struct {
	seriesConstant
	stride, above, below int64
}

// Last implements [Links]. From n = 2|x| on each term is at most half the one before, so the
// tail is at most 1.
func (s taylorLinks) Last(_ context.Context, prec int) (n int64, tail Ball) {
	logX := math.Log(float64(s.above) / float64(s.below))
	for n = 2 * (s.above/s.below + 1); ; n += n/1024 + 1 {
		power := float64(s.stride * n)
		logFactorial, _ := math.Lgamma(power + 1)
		if logFactorial-power*logX > float64(prec)*math.Ln2 {
			return n, Ball{Mid: arith.Zero, Rad: arith.One}
		}
	}
}
