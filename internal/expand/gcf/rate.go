package gcf

// What a level gains. These are estimates in floating point, and no proof rests on them.

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// gain returns about the bits by which the levels near n each narrow an interval.
func (f *Fraction) gain(ctx context.Context, n int) float64 {
	square := arith.Mul(ctx, at(ctx, f.b, n), at(ctx, f.b, n+1))
	return steadyGain(at(ctx, f.a, n+1), square)
}

// steadyGain is the gain of constant elements, given a ≠ 0 and b². That is the binary
// logarithm of |(1 + s)/(1 − s)|, for s² = 1 + 4a/b².
func steadyGain(a, square *big.Int) float64 {
	fourA := arith.Shift(a, 2)
	discriminant := arith.Add(square, fourA)
	if discriminant.Sign()*square.Sign() <= 0 {
		return 0
	}
	logS := (log2(discriminant) - log2(square)) / 2
	if math.Abs(logS) > 1 {
		return 2 * math.Atanh(math.Exp2(-math.Abs(logS))) / math.Ln2
	}
	return 2*math.Log2(1+math.Exp2(logS)) + log2(square) - log2(fourA) // 1 − s² has not cancelled
}

func log2(n *big.Int) float64 { return ball.Int(n).Log2Float() }

// A profile lists what the first levels gain together, at levels that rise by a few per
// cent. It grows as it is asked.
type profile struct {
	f       *Fraction
	samples []sample
}

// A sample has the bits that the levels up to one gain, and what that one does.
type sample struct {
	level       int
	total, gain float64
}

func (f *Fraction) newProfile(ctx context.Context) *profile {
	return &profile{f, []sample{{gain: f.gain(ctx, 1)}}}
}

func (p *profile) last() sample { return p.samples[len(p.samples)-1] }

// grow adds a sample. It counts the lesser gain of the two ends for all levels between.
func (p *profile) grow(ctx context.Context) {
	last := p.last()
	step := last.level/32 + 1
	next := sample{level: last.level + step}
	next.gain = p.f.gain(ctx, next.level)
	next.total = last.total + float64(step)*min(last.gain, next.gain)
	p.samples = append(p.samples, next)
}

// total returns the bits that the first n levels gain.
func (p *profile) total(ctx context.Context, n int) float64 {
	for p.last().level <= n {
		p.grow(ctx)
	}
	i, _ := slices.BinarySearchFunc(p.samples, n+1, func(s sample, level int) int { return cmp.Compare(s.level, level) })
	lo, hi := p.samples[i-1], p.samples[i]
	return lo.total + (hi.total-lo.total)*float64(n-lo.level)/float64(hi.level-lo.level)
}

// levelsFor returns the number of levels that gain the given bits, if that is at most last.
func (p *profile) levelsFor(ctx context.Context, bits float64, last int) (n int, ok bool) {
	for p.last().total < bits && p.last().level < last {
		p.grow(ctx)
	}
	i, _ := slices.BinarySearchFunc(p.samples, bits, func(s sample, total float64) int { return cmp.Compare(s.total, total) })
	if i == len(p.samples) {
		return 0, false
	}
	lo, hi := p.samples[i-1], p.samples[i]
	n = lo.level + int(math.Ceil(float64(hi.level-lo.level)*(bits-lo.total)/(hi.total-lo.total)))
	return n, n <= last
}

// A Trend says what becomes of the digits that a level gains, further down.
type Trend string

// The trends.
const (
	Steady  Trend = "steady"  // they tend to a positive limit
	Rising  Trend = "rising"  // they grow without bound
	Falling Trend = "falling" // they tend to 0
)

// A Rate is about how many decimal digits the convergents gain with each level.
type Rate struct {
	Digits float64
	Trend  Trend
	// Level is the level at which they gain Digits. It is 0 for a steady rate, which is the limit.
	Level int
}

// RateLevel is where rates are compared, unless the elements settle later.
const RateLevel = 1000

// Rate returns the rate of a fraction of which there is no Doubt.
func (f *Fraction) Rate(ctx context.Context) Rate {
	r := f.ownRate(ctx)
	return Rate{r.Digits / float64(f.stride), r.Trend, r.Level * f.stride}
}

// ownRate is Rate for the levels of a contraction, each of which stands for several.
func (f *Fraction) ownRate(ctx context.Context) Rate {
	const digitsPerBit = math.Ln2 / math.Ln10
	lead := f.b.Lead().Num
	level := max(RateLevel/f.stride, 2*f.signedFrom, 2*f.boundedFrom)
	n := float64(level)
	switch {
	case f.regime.convergence == geometric:
		return Rate{digitsPerBit * steadyGain(f.a.Lead().Num, arith.Mul(ctx, lead, lead)), Steady, 0}
	case f.regime.convergence == factorial:
		return Rate{digitsPerBit * f.gain(ctx, level), Rising, level}
	case f.regime.convergence == rootOfLevel || !f.regime.parabolic:
		return Rate{digitsPerBit * f.gain(ctx, level), Falling, level}
	case f.regime.radicand.Sign() == 0: // the error falls as 1/log n
		return Rate{1 / (n * math.Log(n) * math.Ln10), Falling, level}
	}
	power := math.Exp2(log2(f.regime.radicand)/2 - log2(lead)) // of 1/n, as which the error falls
	return Rate{power / (n * math.Ln10), Falling, level}
}
