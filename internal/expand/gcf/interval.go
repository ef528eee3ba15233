package gcf

// Carrying an interval through the levels
//
// Write a tail num/den as the vector (den, num). A level takes it to
// (b·den + num, a·den), which is linear, and needs no care where a denominator is zero.
// An interval is the cone between the vectors of its two ends, and a matrix takes that to
// the cone between their images. If the two denominators then have one sign, the cone is
// again a finite interval.
//
// The exact matrix is much longer than the precision that it gains: six times, for
// Apéry's ζ(3). So the levels are cut into parts whose matrices are about as long as the
// precision, and only one is held at a time. After each part the ends are rounded
// outward. The levels above narrow the interval, and its rounding with it, so a deeper
// part needs fewer bits.
//
// For example, the level −1/(3 + t) takes [−2/3, 0], or (3, −2) and (1, 0), to (7, −3)
// and (3, −1), or [−3/7, −1/3].

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// An endpoint is num/den, in any terms.
type endpoint struct{ den, num *big.Int }

// An interval is the tails from lo up to hi, through infinity if their denominators differ in
// sign. The zero value is unknown.
type interval struct{ lo, hi endpoint }

// intervalOf returns the interval of a known ball.
func intervalOf(x ball.Ball) interval {
	least, greatest := x.Ends()
	den := arith.Shift(arith.One, int(max(-x.Exp, 0)))
	up := int(max(x.Exp, 0))
	return interval{endpoint{den, arith.Shift(least.Mid, up)}, endpoint{den, arith.Shift(greatest.Mid, up)}}
}

func (s interval) known() bool { return s.lo.den != nil }

func (s interval) finite() bool { return s.known() && s.lo.den.Sign()*s.hi.den.Sign() > 0 }

// before returns the interval of the tail before a run, given that of the tail after it.
func (s interval) before(ctx context.Context, r run) interval {
	m := r.Mul(ctx, arith.Matrix{A: s.lo.den, B: s.hi.den, C: s.lo.num, D: s.hi.num})
	if r.decreasing {
		return interval{endpoint{m.B, m.D}, endpoint{m.A, m.C}}
	}
	return interval{endpoint{m.A, m.C}, endpoint{m.B, m.D}}
}

// rounded returns an interval that holds the finite s, and whose ends have about prec bits.
func (s interval) rounded(prec int) interval {
	return interval{s.lo.roundedDown(prec), s.hi.neg().roundedDown(prec).neg()}
}

func (e endpoint) neg() endpoint { return endpoint{e.den, arith.Neg(e.num)} }

func (e endpoint) roundedDown(prec int) endpoint {
	if e.num.Sign() == 0 {
		return endpoint{arith.One, arith.Zero}
	}
	if e.den.Sign() < 0 {
		e = endpoint{arith.Neg(e.den), arith.Neg(e.num)}
	}
	drop := min(e.den.BitLen(), e.num.BitLen()) - prec
	if drop <= 0 {
		return e
	}
	den := arith.Shift(e.den, -drop)
	if e.num.Sign() > 0 {
		den = arith.Add(den, arith.One)
	}
	return endpoint{den, arith.Shift(e.num, -drop)}
}

// enclose returns a ball that holds s.
func (s interval) enclose(c ball.Calc) ball.Ball {
	if !s.finite() {
		return ball.Ball{}
	}
	lo := c.Div(ball.Int(s.lo.num), ball.Int(s.lo.den))
	hi := c.Div(ball.Int(s.hi.num), ball.Int(s.hi.den))
	return c.Hull(lo, hi)
}

// A part is the levels from+1 … to, with the precision that the tail before them needs.
type part struct{ from, to, prec int }

// The least size of a part.
const (
	leastPartBits   = 1 << 12
	leastPartLevels = 8
)

// parts cuts the levels from+1 … to, where the tail at level n needs precAt(n) bits.
func (f *Fraction) parts(ctx context.Context, from, to int, precAt func(n int) int) (all []part) {
	levelBits := f.levelBits(ctx, to)
	for from < to {
		prec := precAt(from)
		most := max(max(prec, leastPartBits)/levelBits, leastPartLevels)
		count := (to-from-1)/most + 1
		next := from + (to-from)/count
		all = append(all, part{from, next, prec})
		from = next
	}
	return all
}

// carry returns the interval of the tail before the parts, given that of the tail after them.
func (f *Fraction) carry(ctx context.Context, tail interval, parts []part) interval {
	for _, p := range slices.Backward(parts) {
		next := f.beforePart(ctx, tail, p)
		switch {
		case next.finite():
			tail = next.rounded(p.prec)
		case tail.finite(): // one tail may be infinite, and the value none the worse
			tail = next
		default:
			return interval{}
		}
	}
	return tail
}
