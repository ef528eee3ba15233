package element

import (
	"context"
	"iter"
	"math"
	"sync/atomic"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

const (
	// guardBits is the precision that is kept beyond what is asked for.
	guardBits = 64
	// bitsPerLevel is how much of the precision that a question may spend buys a level.
	bitsPerLevel = 4
	// maxTries bounds the passes through the levels for one enclosure.
	maxTries = 4
)

// A backward encloses a fraction in balls, from the interval that parabola.go gives for a tail.
type backward struct {
	*Fraction
	boundedFrom int
	stall       atomic.Pointer[gcf.Stall] // the last enclosure, if it fell short
}

// Stalled implements Limit.
func (f *backward) Stalled() *gcf.Stall { return f.stall.Load() }

// Enclose implements Limit.
func (f *backward) Enclose(c ball.Calc) ball.Ball {
	deepest := max(work.LimitsOf(c.Ctx).Precision/bitsPerLevel, ball.DefaultExtraPrec/bitsPerLevel, 2*f.boundedFrom)
	stall := f.stall.Load()
	if stall != nil && 2*stall.Levels > deepest && gcf.Shortfall(c, stall.Value) > 0 {
		return stall.Value
	}
	value, levels := f.bySeries(c, deepest)
	if !value.Known() {
		value, levels = f.byLevels(c, deepest)
	}
	f.stall.Store(nil)
	if 2*levels > deepest && gcf.Shortfall(c, value) > 0 {
		f.stall.Store(&gcf.Stall{Value: value, Levels: levels})
	}
	return c.Round(value)
}

// byLevels encloses the value from the wide interval, after enough levels, up to deepest.
func (f *backward) byLevels(c ball.Calc, deepest int) (value ball.Ball, levels int) {
	gained := 0.0
	for n, gain := range f.gains(c.Ctx) {
		levels, gained = n, gained+gain
		if n >= deepest || n >= f.boundedFrom && gained >= float64(c.Prec+guardBits) {
			break
		}
	}
	fine := c.With(min(c.Prec, int(max(gained, 0))) + 2*guardBits)
	// The first levels may lose what they seemed to gain.
	for tries := 1; ; tries++ {
		widest := fine.Div(f.levelEncloser(fine)(levels + 1)).Scale(1)
		value = f.carry(fine, levels, ball.Small(0), widest)
		if gcf.Shortfall(c, value) == 0 || levels >= deepest || tries == maxTries {
			return value, levels
		}
		levels, fine = min(2*levels, deepest), fine.More(fine.Prec/2)
	}
}

// bySeries encloses the value from a series for the tail, if a and b are
// polynomials with deg a > 2·deg b. Otherwise the ball is unknown.
//
// SlowTail needs a > 0 and deg a ≤ 2·deg b + 2. Both hold, since examine found no doubt: r is
// unbounded and at least −1/4, so it ends up positive, and a with it; and with a greater excess
// of degree, the sum of d(n) in parabola.go would be finite.
func (f *backward) bySeries(c ball.Calc, deepest int) (value ball.Ball, levels int) {
	l := f.block[0]
	nextA, polynomialA := Element{l.A.num.next(c.Ctx), l.A.den}.Coefficients()
	b, polynomialB := l.B.Coefficients()
	if len(f.block) > 1 || !polynomialA || !polynomialB || len(nextA)-1 <= 2*(len(b)-1) {
		return ball.Ball{}, 0
	}
	// To negate b negates every tail. Level m of the series is level m + 1 here.
	sign := ball.Small(int64(l.B.num.sign(c.Ctx)))
	m, tail := gcf.SlowTail(c.Ctx, c.Prec+guardBits/2, times(ball.Small(1), nextA), times(sign, b), f.boundedFrom, deepest)
	if !tail.Known() {
		return ball.Ball{}, 0
	}
	fine := c.With(min(c.Prec, tail.Mid.BitLen()) + 2*guardBits)
	lo, hi := fine.Mul(sign, tail).Ends()
	return f.carry(fine, m+1, lo, hi), m + 1
}

// times returns the polynomial with the given coefficients, each times factor.
func times(factor ball.Ball, coefficients []number.Value) gcf.RealPolynomial {
	return func(c ball.Calc) (list []ball.Ball) {
		for _, v := range coefficients {
			list = append(list, c.Mul(factor, v.Enclose(c)))
		}
		return list
	}
}

// levelEncloser returns a function that encloses a(n) and b(n).
func (f *Fraction) levelEncloser(c ball.Calc) func(n int) (a, b ball.Ball) {
	var elements []func(m int) ball.Ball
	for _, l := range f.block {
		elements = append(elements, l.A.encloser(c), l.B.encloser(c))
	}
	return func(n int) (a, b ball.Ball) {
		j, m := (n-1)%len(f.block), (n-1)/len(f.block)
		return elements[2*j](m), elements[2*j+1](m)
	}
}

// encloser returns a function that encloses x at m.
func (x Element) encloser(c ball.Calc) func(m int) ball.Ball {
	num, den := x.num.encloser(c), x.den.encloser(c)
	if !x.hasDenominator() {
		return num
	}
	return func(m int) ball.Ball { return c.Div(num(m), den(m)) }
}

// carry encloses the value, given that the tail after some levels lies between x and y. It carries
// the two ends, since a level is one-to-one and continuous, with infinity as a point like any other.
// Where b + t differs in sign at the ends, infinity enters the interval or leaves it.
func (f *backward) carry(c ball.Calc, levels int, x, y ball.Ball) ball.Ball {
	elements := f.levelEncloser(c)
	finite := true
	for n := levels; n > 0; n-- {
		a, b := elements(n)
		x, y = c.Add(b, x), c.Add(b, y)
		if x.Sign()*y.Sign() == 0 {
			return ball.Ball{}
		}
		finite = finite == (x.Sign() == y.Sign())
		x, y = c.Div(a, x), c.Div(a, y)
	}
	if !finite || !x.Known() || !y.Known() {
		return ball.Ball{}
	}
	return c.Hull(x, y)
}

// gains yields each level, and about the bits by which the step between convergents shrinks
// there. No proof rests on them.
func (f *Fraction) gains(ctx context.Context) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		c := ball.Calc{Ctx: ctx, Prec: guardBits}
		elements := f.levelEncloser(c)
		ratio := ball.Small(1) // of the last two denominators
		for n := 1; ; n++ {
			a, b := elements(n)
			step := c.Div(a, ratio)
			next := c.Add(b, step)
			gain := 0.0
			if next.Sign()*step.Sign() != 0 {
				gain, ratio = next.Log2Float()-step.Log2Float(), next.Midpoint()
			}
			if !yield(n, gain) {
				return
			}
		}
	}
}

// Rate implements Limit. It takes the trend from the gains at two levels.
func (f *backward) Rate(ctx context.Context) gcf.Rate {
	const farther, tolerance = 4, 0.02
	level, span := max(gcf.RateLevel, 2*f.boundedFrom), 2*len(f.block)
	var near, far float64
	for n, gain := range f.gains(ctx) {
		digits := gain * number.Log10Of2 / float64(span)
		if n > farther*level+span {
			break
		}
		if n > farther*level {
			far += digits
		} else if n > level-span/2 && n <= level+span/2 {
			near += digits
		}
	}
	switch {
	case math.Abs(far-near) < tolerance*near:
		return gcf.Rate{Digits: far, Trend: gcf.Steady}
	case far > near:
		return gcf.Rate{Digits: near, Trend: gcf.Rising, Level: level}
	}
	return gcf.Rate{Digits: near, Trend: gcf.Falling, Level: level}
}
