package poly

// Narrowing a bracket
//
// Halving gains one bit a step. To gain g bits at once, guess the root, round the guess
// to a grid of 2⁻ᵍ widths, and cut the bracket there and at the grid points next to it.
// Each cut goes by a proven sign, so a bad guess costs only time. If one cell is left, g
// is doubled for the next step, and otherwise it is halved.
//
// Newton's guess is poor near other roots, even complex ones: from afar a cluster of k
// looks like (x − r)ᵏ, where the step f/f′ goes only 1/k of the way. Newton's method for
// f/f′ itself, which is (x − r)/k there, goes all the way for any k. Its step is
//
//	f·f′/(f′² − f·f″).
//
// For (x − 1)³ at x = 3, that is 8·12/(144 − 8·12) = 2.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// A bracket is an isolating interval of one root. Its ends are exact balls. They are not roots,
// unless signAtHi is 0, in which case both equal the root.
type bracket struct {
	lo, hi   ball.Ball
	signAtHi int
	gain     int // the bits that the next step tries to gain
}

const (
	// minGain is the least gain that is worth a guess.
	minGain = 8
	// signBits is the accuracy of a value that is needed only for its sign.
	signBits = 4
)

// exactly returns a Calc that never rounds a sum of two ends.
func exactly(ctx context.Context) ball.Calc { return ball.Calc{Ctx: ctx, Prec: ball.MaxPrec} }

func (b *bracket) exact() bool { return b.signAtHi == 0 }

func (b *bracket) width(ctx context.Context) ball.Ball { return exactly(ctx).Sub(b.hi, b.lo) }

// accurateBits returns about how many leading bits the ends share, if they differ.
func (b *bracket) accurateBits(ctx context.Context) int {
	return int(max(b.lo.Mag(), b.hi.Mag()) - b.width(ctx).Mag())
}

// middle returns a short dyadic point inside b: 0, or a point in its middle half.
func (b *bracket) middle(ctx context.Context) ball.Ball {
	if b.lo.Sign()*b.hi.Sign() < 0 {
		return ball.Small(0)
	}
	return onGrid(exactly(ctx).Add(b.lo, b.hi).Scale(-1), b.width(ctx).Mag()-2)
}

// onGrid returns the multiple of 2^exp that is nearest to the centre of x.
func onGrid(x ball.Ball, exp int64) ball.Ball {
	if x.Exp >= exp {
		return x.Midpoint()
	}
	halves := arith.Shift(x.Mid, int(x.Exp-exp+1))
	return ball.Int(arith.Shift(arith.Add(halves, arith.One), -1)).Scale(exp)
}

// A curve is an integer polynomial with no repeated root, and its first two derivatives.
type curve struct {
	ctx            context.Context
	f, slope, bend Poly
}

func newCurve(ctx context.Context, f Poly) *curve {
	slope := f.Derivative(ctx)
	return &curve{ctx, f, slope, slope.Derivative(ctx)}
}

// value encloses g(x), exactly or to the given bits of accuracy. At a high enough precision
// nothing is rounded, so it ends even at a root.
func (c *curve) value(g Poly, x ball.Ball, bits int) ball.Ball {
	const shortBits = 96 // up to here, not rounding is quicker
	work.Check(c.ctx)
	zeros := int(x.Mid.TrailingZeroBits())
	x = ball.Int(arith.Shift(x.Mid, -zeros)).Scale(x.Exp + int64(zeros))
	if x.IsZero() {
		return ball.Int(g.At(0).Num)
	}
	if max(x.Mag(), 0)+max(-x.Exp, 0) <= shortBits {
		return g.exactValue(x)
	}
	for prec := x.Mid.BitLen() + bits + 64; ; prec *= 2 {
		y := g.enclose(ball.Calc{Ctx: c.ctx, Prec: prec}, x)
		if y.Known() && !y.Wide(int64(bits)+1) {
			return y
		}
	}
}

// exactValue returns f(x), for an integer polynomial f and a short dyadic x.
func (f Poly) exactValue(x ball.Ball) ball.Ball {
	x = x.At(min(x.Exp, 0))
	var sum, product, term big.Int
	for i := f.Degree(); i >= 0; i-- {
		product.Mul(&sum, x.Mid)
		term.Lsh(f[i].Num, uint(int(-x.Exp)*(f.Degree()-i)))
		sum.Add(&product, &term)
	}
	return ball.Int(&sum).Scale(x.Exp * int64(f.Degree()))
}

func (c *curve) sign(g Poly, x ball.Ball) int { return c.value(g, x, signBits).Sign() }

// cut moves an end of the bracket to x, if that is inside it.
func (c *curve) cut(b *bracket, x ball.Ball) {
	calc := exactly(c.ctx)
	if calc.Sub(x, b.lo).Sign() > 0 && calc.Sub(b.hi, x).Sign() > 0 {
		b.move(x, c.sign(c.f, x))
	}
}

// move replaces an end of b with the interior point x, where the polynomial has the given sign.
func (b *bracket) move(x ball.Ball, sign int) {
	switch sign {
	case 0:
		*b = bracket{lo: x, hi: x}
	case b.signAtHi:
		b.hi = x
	default:
		b.lo = x
	}
}

// narrow takes one step, on a bracket that is not exact.
func (c *curve) narrow(b *bracket) {
	middle := b.middle(c.ctx)
	if b.gain < minGain {
		b.gain *= 2
		c.cut(b, middle)
		return
	}
	cell := b.width(c.ctx).Mag() - int64(b.gain)
	guess, sign := c.guess(middle, b.gain+16)
	b.move(middle, sign)
	calc := exactly(c.ctx)
	switch {
	case b.exact():
		return
	case calc.Sub(guess, b.lo).Sign() < 0:
		guess = b.lo
	case calc.Sub(guess, b.hi).Sign() > 0:
		guess = b.hi
	}
	guess = onGrid(guess, cell)
	unit := ball.Small(1).Scale(cell)
	c.cut(b, guess)
	c.cut(b, calc.Add(guess, unit))
	c.cut(b, calc.Sub(guess, unit))
	if b.width(c.ctx).Mag() <= cell+1 {
		b.gain *= 2
	} else {
		b.gain /= 2
	}
}

// guess returns the Newton iterate of x, computed to the given bits, and the sign of f(x).
func (c *curve) guess(x ball.Ball, bits int) (guess ball.Ball, sign int) {
	f := c.value(c.f, x, bits)
	slope := c.value(c.slope, x, bits)
	bend := c.value(c.bend, x, bits)
	calc := ball.Calc{Ctx: c.ctx, Prec: bits}
	step := calc.Div(calc.Mul(f, slope), calc.Sub(calc.Mul(slope, slope), calc.Mul(f, bend)))
	if !step.Known() {
		return x, f.Sign()
	}
	return exactly(c.ctx).Sub(x, step.Midpoint()), f.Sign()
}

// narrowTo narrows b until it is exact or accurate to the given bits. A dyadic root that is a
// few bits shorter than that is found exactly.
func (c *curve) narrowTo(b *bracket, bits int) {
	for !b.exact() && b.accurateBits(c.ctx) < bits {
		good := b.accurateBits(c.ctx)
		if good > 1 { // before that, the size of the root is still to be found
			b.gain = min(b.gain, bits-good+minGain)
		}
		c.narrow(b)
	}
	if !b.exact() {
		c.cut(b, onGrid(b.lo, b.width(c.ctx).Mag()+1))
	}
}
