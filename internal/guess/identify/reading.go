package identify

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// A Reading is a way in which the input may stand for a number.
type Reading string

// The readings.
const (
	Printed    Reading = "decimal"    // rounded, or cut off
	Padded     Reading = "padded"     // rounded to 15 digits, and filled up with zeros
	Misprinted Reading = "misprinted" // the last digit is off by one or two
	Double     Reading = "float64"
	Single     Reading = "float32"
	Inexact    Reading = "interval"
	Exact      Reading = "exact"
	Conjecture Reading = "conjecture"
)

// A window is the closed interval in which a reading puts the number.
type window struct {
	lo, hi  arith.Frac
	width   arith.Frac
	reading Reading
	share   float64
	// These are set for a float: its ulp, the error allowed in ulps, and whether the digits are
	// unlikely to have come from anything but a float.
	spacing arith.Frac
	ulps    int
	evident bool
}

func newWindow(ctx context.Context, lo, hi arith.Frac, reading Reading) window {
	return window{lo: lo, hi: hi, width: hi.Sub(ctx, lo), reading: reading, share: 1}
}

// bits returns the description length of w.
func (w window) bits() float64 { return math.Log2(w.share) - log2(w.width) }

// widthBits returns about the bits after the point that the window fixes.
func (w window) widthBits() int { return w.width.Den.BitLen() - w.width.Num.BitLen() }

// prefix returns a window about w with short ends, if w is far narrower than a search of the given
// bits can use.
func (w window) prefix(ctx context.Context, bits int) window {
	const guard = 64
	bits += guard + int(math.Abs(log2(w.lo)))
	if w.widthBits() <= bits {
		return w
	}
	lo, hi := scaled(ctx, w.lo, bits), arith.Add(scaled(ctx, w.hi, bits), arith.One)
	return newWindow(ctx, arith.Scaled(ctx, lo, -bits, 0), arith.Scaled(ctx, hi, -bits, 0), w.reading)
}

// holds reports whether v is proven to lie in the window.
func (w window) holds(ctx context.Context, v number.Value) bool {
	above, err := number.CmpFrac(ctx, v, w.lo)
	if err != nil || above < 0 {
		return false
	}
	below, err := number.CmpFrac(ctx, v, w.hi)
	return err == nil && below <= 0
}

// fewUlps is the error allowed in a program's result, in units in the last place.
const fewUlps = 4

// A format is a kind of float.
type format struct {
	reading  Reading
	bits     int
	leastExp int // of a normal number
	nearest  func(*big.Rat) float64
}

var formats = []format{
	{Double, 53, -1022, func(x *big.Rat) float64 {
		f, _ := x.Float64()
		return f
	}},
	{Single, 24, -126, func(x *big.Rat) float64 {
		f, _ := x.Float32()
		return float64(f)
	}},
}

// round returns the float nearest to x and its ulp, if that float is normal.
func (f format) round(x arith.Frac) (float, spacing arith.Frac, ok bool) {
	nearest := f.nearest(x.Rat())
	if nearest == 0 || math.IsInf(nearest, 0) || math.Ilogb(nearest) < f.leastExp {
		return float, spacing, false
	}
	exact := func(x float64) arith.Frac {
		r := new(big.Rat).SetFloat64(x)
		return arith.Frac{Num: r.Num(), Den: r.Denom()}
	}
	return exact(nearest), exact(math.Ldexp(1, math.Ilogb(nearest)+1-f.bits)), true
}

// readings returns the windows for a decimal that is not 0. That of the digits as printed is first.
func readings(ctx context.Context, value, unit arith.Frac) []window {
	times := func(x arith.Frac, p, q int64) arith.Frac { return x.Mul(ctx, arith.SmallFrac(p, q)) }
	// The far end would print as the next decimal, so it is cut off. No simple number lies in
	// the sliver that goes with it.
	lo := value.Abs().Sub(ctx, times(unit, 1, 2))
	sliver := times(unit, 1, 1000)
	if unit.Num.Cmp(unit.Den) < 0 {
		sliver = sliver.Mul(ctx, unit)
	}
	hi := value.Abs().Add(ctx, unit).Sub(ctx, sliver)
	printed := newWindow(ctx, lo, hi, Printed)
	printed.share = 12
	windows := []window{printed}
	for _, f := range formats {
		windows = append(windows, f.windows(ctx, value.Abs(), unit)...)
	}
	windows = append(windows, padded(ctx, value.Abs(), unit)...)
	windows = append(windows, misprinted(ctx, printed, unit)...)
	total := 0.0
	for _, w := range windows {
		total += w.share
	}
	for i, w := range windows {
		windows[i].share /= total
		if value.Sign() < 0 {
			windows[i].lo, windows[i].hi = w.hi.Neg(), w.lo.Neg()
		}
	}
	return windows
}

// misprinted returns the positive window printed with two more units on each side, if it has ten
// digits or more. In a shorter decimal the last digit is too much of the evidence.
func misprinted(ctx context.Context, printed window, unit arith.Frac) []window {
	const units, leastUnits = 2, 1e9
	if printed.hi.Div(ctx, unit).Cmp(ctx, arith.SmallFrac(leastUnits, 1)) < 0 {
		return nil
	}
	slip := unit.Mul(ctx, arith.SmallFrac(units, 1))
	w := newWindow(ctx, printed.lo.Sub(ctx, slip), printed.hi.Add(ctx, slip), Misprinted)
	w.ulps, w.share = units, 0.5
	return []window{w}
}

// padded returns the window of a positive decimal as a spreadsheet shows it, if it looks so:
// with 15 digits that may be good, and only zeros after them.
func padded(ctx context.Context, value, unit arith.Frac) []window {
	const good = 15
	units := value.Div(ctx, unit)
	if !units.IsInt() || units.Num.BitLen() > 400 {
		return nil
	}
	digits := units.Num.String()
	last := len(strings.TrimRight(digits, "0"))
	if len(digits) <= good || last > good || last < good-2 {
		return nil
	}
	half := unit.Mul(ctx, arith.Scaled(ctx, arith.One, len(digits)-good-1, len(digits)-good))
	return []window{newWindow(ctx, value.Sub(ctx, half), value.Add(ctx, half), Padded)}
}

// windows returns the windows of the positive decimal value, read as a float, with unscaled
// shares. It returns none unless some float prints as value, and unit is fine enough to show
// the float's error.
func (f format) windows(ctx context.Context, value, unit arith.Frac) (windows []window) {
	times := func(x arith.Frac, p, q int64) arith.Frac { return x.Mul(ctx, arith.SmallFrac(p, q)) }
	float, spacing, ok := f.round(value)
	if !ok || float.Sub(ctx, value).Abs().Cmp(ctx, unit) >= 0 || unit.Cmp(ctx, times(spacing, fewUlps, 1)) > 0 {
		return nil
	}
	evident := times(unit, 1000, 1).Cmp(ctx, spacing) < 0
	add := func(below, above arith.Frac, ulps int, share float64) {
		w := newWindow(ctx, float.Sub(ctx, below), float.Add(ctx, above), f.reading)
		w.spacing, w.ulps, w.evident, w.share = spacing, ulps, evident, 1
		if evident {
			w.share = share
		}
		windows = append(windows, w)
	}
	half := times(spacing, 1, 2)
	below := half
	if isPowerOfTwo(float.Num) { // the floats below it are twice as dense
		below = times(half, 1, 2)
	}
	add(below, half, 0, 60)
	few := times(spacing, 2*fewUlps+1, 2)
	add(few, few, fewUlps, 15)
	return windows
}

func isPowerOfTwo(n *big.Int) bool { return int(n.TrailingZeroBits()) == n.BitLen()-1 }

// dyadicShare is the prior of the fractions whose denominator is a power of two.
const dyadicShare = 0.05

// fractionLogChance returns the LogChance of the fraction x. Every float is a dyadic fraction,
// and can be printed to any number of digits. So if x is a float, only the bits of that float
// count as evidence, either for a simple fraction or for trailing zeros.
func fractionLogChance(x arith.Frac, length, logChance float64) float64 {
	if !isPowerOfTwo(x.Den) {
		return logChance
	}
	for _, f := range slices.Backward(formats) {
		float, spacing, ok := f.round(x)
		if ok && float.Equal(x) {
			asDyadic := float64(x.Den.BitLen()-1) - math.Log2(dyadicShare)
			return max(logChance, min(length, asDyadic)+log2(spacing))
		}
	}
	return logChance
}
