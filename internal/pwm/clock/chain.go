// Package clock finds the setting of a PLL or a divider whose output is closest to a
// frequency. A device is data, and most are files in devices: a trunk of stages, each of which
// multiplies or divides, with limits on the frequencies between them, and outputs that branch from it.
// One search serves them all for one output, and another for several.
package clock

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
)

const (
	kilo = 1_000
	mega = 1_000_000
)

// The frequencies inside a PLL that a request may bound.
const (
	pfd = "PFD" // at the phase detector
	vco = "VCO"
)

// A chain is the stages from the reference to the output. The search runs through the
// values of all of them but one, which it solves for. Only that one may have a dense span.
type chain struct {
	stages  []stage
	solved  int
	circuit *circuit
	output  *output // at which it ends, or nil for the trunk alone
}

// A stage multiplies the frequency by one of its values, or divides it.
type stage struct {
	name      string // of its value, if that has one
	divides   bool
	values    []span
	node      string // the name of the frequency after it, if that has one
	limits    Band   // of that frequency
	ownLimits Band   // the chip's own limits, if the request has narrowed them
	smooth    bool   // a fraction in it makes no jitter
	// isRepeat says that it has the value of the stage with the index repeats.
	isRepeat bool
	repeats  int
}

func times(values ...span) stage { return stage{values: values} }
func over(values ...span) stage  { return stage{values: values, divides: true} }

func (s stage) named(name string) stage {
	s.name = name
	return s
}

// giving returns s with its output named node and bounded by limits.
func (s stage) giving(node string, limits Band) stage {
	s.node = node
	s.limits = limits
	return s
}

func (s stage) isDense() bool { return slices.ContainsFunc(s.values, span.dense) }

// factor returns what the stage multiplies by at a value. It is its own inverse.
func (s stage) factor(value arith.Frac) arith.Frac {
	if s.divides {
		return value.Inv()
	}
	return value
}

// extremes returns the least and the greatest factor of the stage.
func (s stage) extremes(ctx context.Context) (least, greatest arith.Frac) {
	least = s.factor(s.values[0].first())
	greatest = least
	for _, values := range s.values {
		for _, end := range []arith.Frac{values.first(), values.last()} {
			least = lesser(ctx, least, s.factor(end))
			greatest = greater(ctx, greatest, s.factor(end))
		}
	}
	return least, greatest
}

// A Band is the frequencies from Lo to Hi, in hertz. The zero Band is all of them.
type Band struct{ Lo, Hi arith.Frac }

// Exactly returns f in the form that [Options] and [Band] take.
func Exactly(f *big.Rat) arith.Frac { return arith.Frac{Num: f.Num(), Den: f.Denom()} }

func band(lo, hi int64) Band { return Band{whole(lo), whole(hi)} }

func (b Band) bounded() bool { return b.Hi.Den != nil }

func (b Band) contains(ctx context.Context, f arith.Frac) bool {
	return !b.bounded() || b.Lo.Cmp(ctx, f) <= 0 && f.Cmp(ctx, b.Hi) <= 0
}

// clamp returns the frequency in b that is nearest to f.
func (b Band) clamp(ctx context.Context, f arith.Frac) arith.Frac {
	if !b.bounded() {
		return f
	}
	return greater(ctx, b.Lo, lesser(ctx, f, b.Hi))
}

func (b Band) equal(c Band) bool {
	return b.bounded() == c.bounded() && (!b.bounded() || b.Lo.Equal(c.Lo) && b.Hi.Equal(c.Hi))
}

// intersect returns the frequencies in both b and c. If that is nothing, its Lo is above its Hi.
func (b Band) intersect(ctx context.Context, c Band) Band {
	switch {
	case !b.bounded():
		return c
	case !c.bounded():
		return b
	}
	return Band{greater(ctx, b.Lo, c.Lo), lesser(ctx, b.Hi, c.Hi)}
}

// A span is the values lo/den, (lo + step)/den and so on to hi/den, which is one of them.
// With a step of 0 it is dense: it holds every fraction between those ends whose
// denominator is at most den.
type span struct{ lo, hi, step, den int64 }

// The bounds that keep a span in machine words.
const (
	maxValue = 1<<32 - 1
	maxDen   = 1 << 25
)

func wholes(lo, hi int64) span { return span{lo, hi, 1, 1} }
func evens(lo, hi int64) span  { return span{lo, hi, 2, 1} }
func only(value int64) span    { return wholes(value, value) }

// powersOfTwo is 1, 2, 4 and so on to last.
func powersOfTwo(last int64) (values []span) {
	for v := int64(1); v <= last; v *= 2 {
		values = append(values, only(v))
	}
	return values
}

// fractions is the values from lo to hi with denominators up to den.
func fractions(lo, hi, den int64) span { return span{lo * den, hi * den, 0, den} }

func (s span) dense() bool       { return s.step == 0 }
func (s span) count() int64      { return (s.hi-s.lo)/max(s.step, 1) + 1 }
func (s span) first() arith.Frac { return arith.SmallFrac(s.lo, s.den) }
func (s span) last() arith.Frac  { return arith.SmallFrac(s.hi, s.den) }

// around returns the nearest values on either side of x, which lies between the ends. If x
// is a value, both are x.
func (s span) around(ctx context.Context, x arith.Frac) (below, above arith.Frac) {
	if s.dense() {
		return approx.Neighbours(ctx, x, big.NewInt(s.den), false)
	}
	units := new(big.Int).Mul(x.Num, big.NewInt(s.den))
	floor := units.Quo(units, x.Den).Int64()
	floor -= (floor - s.lo) % s.step
	below = arith.SmallFrac(floor, s.den)
	if below.Equal(x) {
		return below, below
	}
	return below, arith.SmallFrac(floor+s.step, s.den)
}

// next returns what follows value upwards (side 1) or downwards (side −1), whether or
// not that is past an end.
func (s span) next(ctx context.Context, value arith.Frac, side int64) arith.Frac {
	if !s.dense() {
		return value.Add(ctx, arith.SmallFrac(side*s.step, s.den))
	}
	below, above := approx.Neighbours(ctx, value, big.NewInt(s.den), true)
	if side < 0 {
		return below
	}
	return above
}

func whole(n int64) arith.Frac { return arith.Whole(big.NewInt(n)) }

func lesser(ctx context.Context, x, y arith.Frac) arith.Frac {
	if y.Cmp(ctx, x) < 0 {
		return y
	}
	return x
}

func greater(ctx context.Context, x, y arith.Frac) arith.Frac {
	if y.Cmp(ctx, x) > 0 {
		return y
	}
	return x
}
