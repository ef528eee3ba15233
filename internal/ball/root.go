package ball

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// newtonSqrtBits is the precision from which a square root avoids division.
const newtonSqrtBits = 1 << 13

// Sqrt encloses √x. It is unknown if x holds a negative number.
func (c Calc) Sqrt(x Ball) Ball {
	switch {
	case !x.Known() || x.Mid.Cmp(x.Rad) < 0:
		return Ball{}
	case x.IsZero():
		return x
	case x.Wide(NarrowBits):
		return c.ByEnds(c.ForEnds(x).Sqrt, x)
	case c.Prec >= newtonSqrtBits:
		w := c.More(8)
		return c.Mul(x, w.inverseSqrt(x))
	}
	exp := (x.Mag() - 2*int64(c.Prec) - 8) &^ 1 // even, so that it can be halved
	x = x.At(exp)
	if x.Sign() == 0 {
		return Ball{}
	}
	s, r := arith.Sqrt(c.Ctx, x.Mid)
	// |√(x+ξ) − √x| = |ξ|/(√(x+ξ) + √x), and the divisor exceeds s. One unit
	// more covers the rounding of s, if any, and one that of this quotient.
	rad := big.NewInt(int64(r.Sign() + x.Rad.Sign()))
	rad.Add(rad, arith.Div(c.Ctx, x.Rad, s))
	return c.Round(Ball{Mid: s, Rad: rad, Exp: exp / 2})
}

// inverseSqrt encloses 1/√x for a narrow x > 0. For any y > 0 and δ = 1 − xy²,
// it is y·(1 − δ)^(−1/2), which lies in y·(1 + δ/2 ± δ²) when |δ| ≤ 1/2.
func (c Calc) inverseSqrt(x Ball) Ball {
	if c.Prec < newtonSqrtBits {
		return c.Div(Small(1), c.Sqrt(x))
	}
	half := c.With(c.Prec/2 + 16)
	y := half.inverseSqrt(x.Midpoint()).Midpoint()
	w := c.More(8)
	delta := w.Sub(Small(1), w.Mul(x, w.Mul(y, y)))
	return c.NewtonUpdate(y, delta.Scale(-1), delta)
}

// NewtonUpdate encloses y·(1 + step ± δ²), the last step of a Newton iteration
// whose bound holds for |δ| ≤ 1/2.
func (c Calc) NewtonUpdate(y, step, delta Ball) Ball {
	if delta.Mag() > -1 {
		return Ball{}
	}
	bound := delta.PlusMinus()
	relative := c.Add(step, c.Mul(bound, bound))
	return c.Add(y, c.Mul(y, relative))
}

// Root encloses the n-th root of x > 0, for n ≥ 1. For any y > 0 and
// δ = x/yⁿ − 1, it lies in y·(1 + δ/n ± δ²) when |δ| ≤ 1/2.
func (c Calc) Root(x Ball, n *big.Int) Ball {
	switch {
	case arith.IsOne(n):
		return c.Round(x)
	case n.Cmp(arith.Two) == 0:
		return c.Sqrt(x)
	case x.Sign() <= 0:
		return Ball{}
	case c.Prec < 512 || n.BitLen() > 64 || x.Wide(radiusBits):
		w := c.More(40)
		return c.Exp(w.Div(w.Log(x), Int(n)))
	}
	half := c.With(c.Prec/2 + n.BitLen() + 16)
	w := c.More(n.BitLen() + 8)
	y := half.Root(x.Midpoint(), n).Midpoint()
	power := w.Pow(y, n)
	delta := half.Div(w.Sub(x, power), power)
	return c.NewtonUpdate(y, half.Div(delta, Int(n)), delta)
}
