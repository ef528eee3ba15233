package approx

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// A positive float is m·2^e, where 2^e is the gap to the next one. The numbers that round to it
// reach half way to each neighbour: in quarters of the gap, from 4m − 2 to 4m + 2. Below a
// power of two the floats are twice as dense, unless they are subnormal, and the rounding
// interval starts at 4m − 1. A tie goes to the even m, so the ends belong if m is even.
//
// For example, the float32 2²⁵ has m = 2²³ and e = 2. Its neighbours are 2²⁵ − 2 and 2²⁵ + 4,
// its rounding interval is [2²⁵ − 1, 2²⁵ + 2], and the simplest fraction there is 2²⁵ − 1.

// A Format is a binary format of IEEE 754. Its floats are held in a float64.
type Format struct {
	Size      int // 32 or 64, as strconv has it
	precision int // the bits of m
	leastExp  int // e of the subnormals
	greatest  float64
}

// The formats.
var (
	Float32 = Format{Size: 32, precision: 24, leastExp: -149, greatest: math.MaxFloat32}
	Float64 = Format{Size: 64, precision: 53, leastExp: -1074, greatest: math.MaxFloat64}
)

// FormatOf returns the format with size bits.
func FormatOf(size int) (Format, error) {
	switch size {
	case Float32.Size:
		return Float32, nil
	case Float64.Size:
		return Float64, nil
	}
	return Format{}, fault.New(fault.ErrInvalid, "a float has 32 or 64 bits, not %d", size)
}

// Round returns the float nearest to x. A zero is +0, and an overflow is an error.
func (t Format) Round(ctx context.Context, x number.Value) (f float64, err error) {
	if t == Float32 {
		var narrow float32
		narrow, err = number.Float32(ctx, x)
		f = float64(narrow)
	} else {
		f, err = number.Float64(ctx, x)
	}
	switch {
	case err != nil || f == 0:
		return 0, err
	case math.IsInf(f, 0):
		return 0, fault.New(fault.ErrInvalid, "the number rounds to infinity: the greatest float%d is about %.8g", t.Size, t.greatest)
	}
	return f, nil
}

// quarters is the rounding interval of a positive float, from lo·2^exp to hi·2^exp.
type quarters struct {
	lo, hi uint64 // below 2⁵⁵
	exp    int
	open   bool // at both ends
}

func (t Format) roundingInterval(f float64) quarters {
	_, top := math.Frexp(f)
	e := max(top-t.precision, t.leastExp)
	m := uint64(math.Ldexp(f, -e))
	s := quarters{lo: 4*m - 2, hi: 4*m + 2, exp: e - 2, open: m%2 == 1}
	if m == 1<<(t.precision-1) && e > t.leastExp {
		s.lo++
	}
	return s
}

// Span returns the numbers that round to the finite float f. The two zeros count as one.
func (t Format) Span(ctx context.Context, f float64) Span {
	if f == 0 {
		half := arith.Scaled(ctx, arith.One, t.leastExp-1, 0)
		return Span{Lo: half.Neg(), Hi: half}
	}
	s := t.roundingInterval(math.Abs(f))
	lo := arith.Scaled(ctx, new(big.Int).SetUint64(s.lo), s.exp, 0)
	hi := arith.Scaled(ctx, new(big.Int).SetUint64(s.hi), s.exp, 0)
	if f < 0 {
		lo, hi = hi.Neg(), lo.Neg()
	}
	return Span{Lo: lo, Hi: hi, OpenLo: s.open, OpenHi: s.open}
}

// SimplestSmall returns the simplest fraction in the span of a finite f ≥ 0, if its
// numerator and denominator are below 2⁶³. It does not allocate.
func (t Format) SimplestSmall(f float64) (x Small, ok bool) {
	switch {
	case f == 0:
		return Small{0, 1}, true
	case f < 0x1p-63 || f > 0x1p63:
		return x, false
	}
	s := t.roundingInterval(f)
	if s.exp > -2 {
		return Small{s.leastInteger(), 1}, true
	}
	// Each end has a larger denominator than f. So it is never the answer, and may be included.
	if f < 1 {
		return s.simplestBelowOne(), true
	}
	den := uint64(1) << -s.exp
	return simplestSmall(Small{s.lo, den}, Small{s.hi, den}), true
}

// leastInteger returns the least integer in s, for exp ≥ −1, where the float is an integer.
func (s quarters) leastInteger() uint64 {
	least := (s.lo + 1) / 2
	if s.exp >= 0 {
		least = s.lo << s.exp
	}
	if s.open { // lo is even, so the end is that integer
		least++
	}
	return least
}

// simplestBelowOne returns the simplest fraction in s, for a float from 2⁻⁶³ to 1. The
// denominator 2^−exp of the ends takes two words, but after one step of Euclid's algorithm on
// their reciprocals it takes one.
//
// Nothing overflows. The reciprocals lie w > 2⁻⁵⁴/lo apart, for the lower end lo. If they
// hold an integer, the least is at most 1/f rounded up. If not, w < 1, and they hold a
// fraction whose denominator is below 2/w, and whose numerator is thus below 2⁵⁵.
func (s quarters) simplestBelowOne() Small {
	var high, low uint64
	if -s.exp < 64 {
		low = 1 << -s.exp
	} else {
		high = 1 << (-s.exp - 64)
	}
	a, restOfHi := bits.Div64(high, low, s.hi) // not exact, as hi has an odd factor
	b, restOfLo := bits.Div64(high, low, s.lo)
	if a < b {
		return Small{1, a + 1}
	}
	tail := simplestSmall(Small{s.lo, restOfLo}, Small{s.hi, restOfHi})
	return Small{tail.P, a*tail.P + tail.Q}
}

// simplestSmall returns the simplest fraction in [lo, hi], for 0 < lo ≤ hi. Its terms are those
// that the ends share, and then the least integer between their tails. Its numerator and
// denominator are at most those of lo, so nothing overflows.
func simplestSmall(lo, hi Small) Small {
	before, last := Small{0, 1}, Small{1, 0}
	for {
		a := lo.P / lo.Q
		restOfLo := lo.P - a*lo.Q
		restOfHi := hi.P - a*hi.Q
		next := Small{a*last.P + before.P, a*last.Q + before.Q}
		switch {
		case restOfLo == 0:
			return next
		case restOfHi >= hi.Q:
			return Small{next.P + last.P, next.Q + last.Q}
		}
		before, last = last, next
		lo, hi = Small{hi.Q, restOfHi}, Small{lo.Q, restOfLo}
	}
}
