package ball

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// A Calc does arithmetic on balls, rounding each result to Prec bits.
type Calc struct {
	Ctx  context.Context
	Prec int
}

// With returns a Calc with the precision prec, or 8 bits if that is more.
func (c Calc) With(prec int) Calc { return Calc{c.Ctx, max(prec, 8)} }

// More returns a Calc whose precision is greater by bits.
func (c Calc) More(bits int) Calc { return c.With(c.Prec + bits) }

// Coarse returns a Calc with the precision that a bound on an error needs.
func (c Calc) Coarse() Calc { return c.With(64) }

// Round returns x at the precision of c.
func (c Calc) Round(x Ball) Ball { return x.round(c.Prec) }

// Frac encloses x.
func (c Calc) Frac(x arith.Frac) Ball {
	if x.IsInt() {
		return c.Round(Int(x.Num))
	}
	return c.Div(Int(x.Num), Int(x.Den))
}

// Add encloses x + y.
func (c Calc) Add(x, y Ball) Ball {
	switch {
	case !x.Known() || !y.Known():
		return Ball{}
	case x.IsZero():
		return c.Round(y)
	case y.IsZero():
		return c.Round(x)
	}
	// Any common exponent is right. Take the greatest that loses nothing of use.
	exact := min(x.Exp, y.Exp)
	belowPrec := max(x.Mag(), y.Mag()) - int64(c.Prec) - 4
	belowRadius := max(x.RadMag(), y.RadMag()) - radiusBits
	if x.Mid.BitLen() < y.Mid.BitLen() {
		x, y = y, x
	}
	exp := x.aligned(max(exact, belowPrec, belowRadius))
	x, y = c.SealedAt(x, exp), c.SealedAt(y, exp)
	if c.seals(x, y) {
		x.Seal = x.residue().Plus(y.residue()).Seal()
	}
	if y.Mid.Sign() != 0 {
		x.Mid = arith.Add(x.Mid, y.Mid)
	}
	x.Rad = arith.Add(x.Rad, y.Rad)
	return c.Round(x)
}

// Sub encloses x − y.
func (c Calc) Sub(x, y Ball) Ball { return c.Add(x, y.Neg()) }

// SubFine encloses x − y for known balls. It adds their length to the precision, and so
// loses nothing if their leading bits cancel.
func (c Calc) SubFine(x, y Ball) Ball { return c.More(max(x.Mid.BitLen(), y.Mid.BitLen())).Sub(x, y) }

// Mul encloses x·y.
func (c Calc) Mul(x, y Ball) Ball {
	if !x.Known() || !y.Known() {
		return Ball{}
	}
	square := x == y
	x = x.round(c.Prec + 4)
	if square {
		y = x
	} else {
		y = y.round(c.Prec + 4)
	}
	seal, ctx := c.productSeal(x, y)
	return c.product(x, y, SealedInt(arith.Mul(ctx, x.Mid, y.Mid), seal))
}

// mulEach encloses each x times each y, in rows by x. It transforms a factor only once.
func (c Calc) mulEach(xs, ys []Ball) []Ball {
	z := make([]Ball, len(xs)*len(ys))
	factors := slices.Concat(xs, ys)
	for i, x := range factors {
		if !x.Known() {
			return z
		}
		factors[i] = x.round(c.Prec + 4)
	}
	xs, ys = factors[:len(xs)], factors[len(xs):]
	var dots []arith.Dot
	ctx := c.Ctx
	for _, x := range xs {
		for _, y := range ys {
			z[len(dots)].Seal, ctx = c.productSeal(x, y)
			dots = append(dots, arith.Dot{A: x.Mid, B: y.Mid})
		}
	}
	for i, mid := range arith.Dots(ctx, dots...) {
		z[i] = c.product(xs[i/len(ys)], ys[i%len(ys)], SealedInt(mid, z[i].Seal))
	}
	return z
}

// product encloses x·y, given the product of their Mids.
func (c Calc) product(x, y Ball, mids Ball) Ball {
	z := mids.Scale(x.Exp + y.Exp)
	if x.Rad.Sign() == 0 && y.Rad.Sign() == 0 {
		return c.Round(z).detachedFrom(z)
	}
	// |(x+ξ)(y+η) − xy| ≤ |x+ξ|·|η| + |y|·|ξ|
	offsets := c.Add(timesRadius(x, y), timesRadius(y.Midpoint(), x))
	return c.Add(z, offsets).detachedFrom(z)
}

// detachedFrom gives x, which was rounded from whole, memory of its own if it is long and
// much shorter. Rounding drops words in place, so x would keep all of whole alive.
func (x Ball) detachedFrom(whole Ball) Ball {
	const long = 1 << 20
	if x.Known() && x.Mid.BitLen() > long && x.Mid.BitLen() < whole.Mid.BitLen()/4*3 {
		x.Mid = arith.Copy(x.Mid)
	}
	return x
}

// timesRadius returns a ball about zero that holds x times y's radius.
func timesRadius(x, y Ball) Ball {
	x = x.PlusMinus()
	return Ball{Mid: arith.Zero, Rad: new(big.Int).Mul(x.Rad, y.Rad), Exp: x.Exp + y.Exp}
}

// Div encloses x/y.
func (c Calc) Div(x, y Ball) Ball {
	if !x.Known() || y.Sign() == 0 {
		return Ball{}
	}
	if x.IsZero() {
		return x
	}
	x, y = x.round(c.Prec+4), y.round(c.Prec+4)
	if y.Sign() == 0 {
		return Ball{}
	}
	shift := max(c.Prec+2+y.Mid.BitLen()-x.Mid.BitLen(), 0)
	z := c.divideMids(x, y, shift).Scale(x.Exp - y.Exp - int64(shift))
	if x.Rad.Sign() == 0 && y.Rad.Sign() == 0 {
		return c.Round(z)
	}
	// |(x+ξ)/(y+η) − x/y| ≤ (|ξ| + |x/y|·|η|) / (|y| − |η|)
	above := c.Add(x.Offsets(), timesRadius(z, y))
	below := arith.Sub(arith.Abs(y.Mid), y.Rad)
	// The divisor is rounded down to radiusBits, and the quotient up.
	drop := below.BitLen() - radiusBits
	rad := new(big.Int).Quo(arith.Shift(above.Rad, 2*radiusBits), arith.Shift(below, -drop))
	rad.Add(rad, arith.One)
	exp := above.Exp - 2*radiusBits - y.Exp - int64(drop)
	return c.Add(z, Ball{Mid: arith.Zero, Rad: rad, Exp: exp})
}

// Pow encloses xⁿ. The caller sees to it that the magnitude stays in range.
func (c Calc) Pow(x Ball, n *big.Int) Ball {
	w := c.More(n.BitLen() + 4)
	exponent := arith.Abs(n)
	z := Small(1)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		z = w.Mul(z, z)
		if exponent.Bit(i) == 1 {
			z = w.Mul(z, x)
		}
		if !z.IsZero() && max(z.Mag(), -z.Mag()) > 4*MaxMag {
			return Ball{}
		}
	}
	if n.Sign() < 0 {
		return c.Div(Small(1), z)
	}
	return c.Round(z)
}
