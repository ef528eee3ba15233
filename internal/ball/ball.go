// Package ball encloses real numbers between proven bounds.
//
// Every operation returns a ball that holds the exact result for every choice
// of points from its arguments. Where no useful bound exists, as when a divisor
// may be zero, the result is the unknown ball, which holds everything. Floating
// point supplies only first guesses and term counts: a bad one could make a
// ball wider, but never wrong.
//
// An operation computes its result at the midpoints, bounds how far the offsets
// from them can move it, and rounds. Comments write a point of x as x + ξ, and
// one of y as y + η. For example, (10 ± 1)·(7 ± 2) is 70 ± (11·2 + 7·1) = 70 ± 29,
// and the corner 11·9 = 99 shows that no smaller radius would do. Rounded to five
// bits that is (17 ± 9)·2²: 29/4 rounds up to 8, and cutting 17.5 to 17 adds 1.
package ball

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A Ball is the closed interval (Mid ± Rad)·2^Exp. The zero value is unknown.
type Ball struct {
	Mid, Rad *big.Int
	Exp      int64
	Seal     arith.Seal // of Mid, in a run that checks itself
}

// radiusBits is how much of a radius is kept. Rounding it up loosens a ball by
// one part in 2^radiusBits.
const radiusBits = 48

// maxExp bounds the exponent of a rounded ball, far beyond that of any value. A radius
// that is squared again and again would otherwise overflow it, and so become tiny.
const maxExp = 1 << 44

// lowest is the magnitude of an exact zero: below all others, yet safe to add.
const lowest = math.MinInt64 / 8

// Int returns the ball that holds n alone.
func Int(n *big.Int) Ball { return Ball{Mid: n, Rad: arith.Zero} }

// Small returns the ball that holds n alone.
func Small(n int64) Ball { return Int(big.NewInt(n)) }

// Known reports whether x has finite bounds.
func (x Ball) Known() bool { return x.Mid != nil }

// Sign returns the sign of every point of x, or 0 if x holds zero.
func (x Ball) Sign() int {
	if !x.Known() || x.Mid.CmpAbs(x.Rad) <= 0 {
		return 0
	}
	return x.Mid.Sign()
}

// IsZero reports whether x holds zero and nothing else.
func (x Ball) IsZero() bool { return x.Known() && x.Mid.Sign() == 0 && x.Rad.Sign() == 0 }

// Mag returns an m with |t| < 2^m for all t in x.
func (x Ball) Mag() int64 {
	switch {
	case !x.Known():
		return -lowest
	case x.IsZero():
		return lowest
	case x.Rad.Sign() == 0:
		return x.Exp + int64(x.Mid.BitLen())
	}
	return x.Exp + int64(max(x.Mid.BitLen(), x.Rad.BitLen())) + 1
}

// RadMag returns an m with radius < 2^m.
func (x Ball) RadMag() int64 {
	if !x.Known() {
		return -lowest
	}
	return Ball{Mid: x.Rad, Rad: arith.Zero, Exp: x.Exp}.Mag()
}

// Neg returns −x.
func (x Ball) Neg() Ball {
	if x.Known() {
		x.Mid, x.Seal = arith.Neg(x.Mid), x.Seal.Neg()
	}
	return x
}

// Scale returns x·2ⁿ.
func (x Ball) Scale(n int64) Ball { return Ball{x.Mid, x.Rad, x.Exp + n, x.Seal} }

// Abs returns x or −x, whichever has a midpoint that is not negative.
func (x Ball) Abs() Ball {
	if x.Known() && x.Mid.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Ends returns the least and the greatest point of a known ball.
func (x Ball) Ends() (lo, hi Ball) {
	return x.movedBy(arith.Neg(x.Rad)), x.movedBy(x.Rad)
}

// movedBy returns the ball that holds the midpoint of x alone, after n is added to Mid.
func (x Ball) movedBy(n *big.Int) Ball {
	if x.Seal.IsSet() {
		x.Seal = x.residue().Plus(arith.ResidueOf(n)).Seal()
	}
	return Ball{arith.Add(x.Mid, n), arith.Zero, x.Exp, x.Seal}
}

// Bounds returns the ends of x as fractions, rounded outward to multiples of 2^−bits.
// It fails if x may exceed 2^bits in size. A ball of a few words can have ends of
// gigabytes, so the caller has to say in bits how much it can use.
func (x Ball) Bounds(ctx context.Context, bits int) (lo, hi arith.Frac, ok bool) {
	if x.Mag() > int64(bits) {
		return lo, hi, false
	}
	least, greatest := x.Ends()
	lo = least.roundedDown(ctx, bits)
	hi = greatest.Neg().roundedDown(ctx, bits).Neg()
	return lo, hi, true
}

// roundedDown returns the greatest multiple of 2^−bits that is at most the midpoint.
func (x Ball) roundedDown(ctx context.Context, bits int) arith.Frac {
	if x.Exp >= -int64(bits) {
		return arith.Scaled(ctx, x.Mid, int(x.Exp), 0)
	}
	return arith.Scaled(ctx, x.Scale(int64(bits)).floorOfMid(), -bits, 0)
}

// maxFloorZeros bounds the zero bits that Floor appends to an exact midpoint.
const maxFloorZeros = 1 << 24

// Floor returns ⌊t⌋ if it is the same for all t in x, and not far longer than the midpoint.
func (x Ball) Floor() (n *big.Int, ok bool) {
	if x.RadMag() > 0 || x.Exp > maxFloorZeros && !x.IsZero() {
		return nil, false
	}
	lo, hi := x.Ends()
	n = lo.floorOfMid()
	lo.Check()
	return n, n.Cmp(hi.floorOfMid()) == 0
}

// floorOfMid returns the floor of the midpoint.
func (x Ball) floorOfMid() *big.Int {
	shift := max(x.Exp, -int64(x.Mid.BitLen())-1) // a longer one to the right gives the same
	return arith.Shift(x.Mid, int(shift))
}

// NearestInt returns the midpoint of a known ball, rounded to an integer.
func (x Ball) NearestInt() *big.Int {
	return arith.Shift(arith.Add(x.Scale(1).floorOfMid(), arith.One), -1)
}

// Float returns roughly the midpoint of a known ball, for guesses and pictures.
func (x Ball) Float() float64 {
	f, exp := x.frexp()
	return math.Ldexp(f, int(max(min(exp, 1<<20), -1<<20)))
}

// frexp returns roughly the midpoint as f·2^exp, with |f| in [1/2, 1] or 0.
func (x Ball) frexp() (f float64, exp int64) {
	n := x.Mid.BitLen()
	top := arith.Shift(x.Mid, 62-n).Int64()
	return float64(top) / (1 << 62), x.Exp + int64(n)
}

// FromFloat returns a ball that holds the finite number f alone.
func FromFloat(f float64) Ball {
	f, exp := math.Frexp(f)
	return Small(int64(f * (1 << 53))).Scale(int64(exp) - 53)
}

// Midpoint returns the ball that holds the midpoint of a known ball alone.
func (x Ball) Midpoint() Ball { return Ball{x.Mid, arith.Zero, x.Exp, x.Seal} }

// Offsets returns x minus its midpoint.
func (x Ball) Offsets() Ball { return Ball{Mid: arith.Zero, Rad: x.Rad, Exp: x.Exp} }

// PlusMinus returns a ball about zero that holds ±t for all t in x.
func (x Ball) PlusMinus() Ball {
	if !x.Known() {
		return x
	}
	x = x.round(radiusBits)
	return Ball{Mid: arith.Zero, Rad: arith.Add(arith.Abs(x.Mid), x.Rad), Exp: x.Exp}
}

// Within returns the ball 0 ± 2^m.
func Within(m int64) Ball { return Ball{Mid: arith.Zero, Rad: arith.One, Exp: m} }

// At returns a ball with the exponent exp that holds the known ball x.
func (x Ball) At(exp int64) Ball {
	if x.IsZero() {
		return Ball{x.Mid, x.Rad, exp, x.Seal}
	}
	if exp <= x.Exp {
		n := int(x.Exp - exp)
		return Ball{arith.Shift(x.Mid, n), arith.Shift(x.Rad, n), exp, x.Seal.Shifted(x.Mid, n)}
	}
	n := int(min(exp, x.Mag()+1) - x.Exp) // a longer shift gives the same
	// The midpoint and the radius each lose less than one unit, and only if a bit
	// that is dropped is set.
	var slack int64
	if x.Mid.Sign() != 0 && int(x.Mid.TrailingZeroBits()) < n {
		slack++
	}
	if x.Rad.Sign() != 0 && int(x.Rad.TrailingZeroBits()) < n {
		slack++
	}
	rad := big.NewInt(slack)
	rad.Add(rad, arith.Shift(x.Rad, -n))
	return Ball{arith.Truncate(x.Mid, n), rad, exp, x.sealAfterDrop(n)}
}

// round drops the bits of the midpoint beyond prec, and those the radius swamps.
func (x Ball) round(prec int) Ball {
	switch {
	case !x.Known() || x.Exp > maxExp && !x.IsZero():
		return Ball{}
	case x.Exp < -maxExp && !x.IsZero():
		return Within(max(x.Mag(), -maxExp))
	case x.Exp < -maxExp || x.Exp > maxExp:
		return Small(0)
	}
	extra := max(x.Mid.BitLen()-prec, x.Rad.BitLen()-radiusBits)
	if extra > 0 {
		return x.At(x.aligned(x.Exp + int64(extra)))
	}
	return x
}

// aligned lowers exp, if x is long, so that moving x there drops whole words and
// needs no copy.
func (x Ball) aligned(exp int64) int64 {
	if x.Mag()-exp < 1<<12 {
		return exp
	}
	return exp - (exp-x.Exp)&63
}

// Log2Float returns roughly the binary logarithm of the size of the midpoint, for
// estimates and pictures.
func (x Ball) Log2Float() float64 {
	f, exp := x.frexp()
	return math.Log2(math.Abs(f)) + float64(exp)
}
