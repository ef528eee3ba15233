package normal

import (
	"bytes"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// merge pairs the powers of each base in x and y, and gives it the exponent that op
// returns. A base that is absent from one side has the exponent 0 there.
func merge(x, y []Power, op func(e, f arith.Frac) arith.Frac) []Power {
	var merged []Power
	for len(x) > 0 || len(y) > 0 {
		order := len(y) - len(x) // which holds if either is empty
		if len(x) > 0 && len(y) > 0 {
			order = bytes.Compare(x[0].Base.key[:], y[0].Base.key[:])
		}
		var base *Base
		e, f := zero.Scale, zero.Scale
		if order <= 0 {
			base, e = x[0].Base, x[0].Exponent
			x = x[1:]
		}
		if order >= 0 {
			base, f = y[0].Base, y[0].Exponent
			y = y[1:]
		}
		exponent := op(e, f)
		if exponent.Sign() != 0 {
			merged = append(merged, Power{base, exponent})
		}
	}
	return merged
}

// Mul returns x·y.
func (c *Calc) Mul(x, y Form) Form {
	scale := c.times(x.Scale, y.Scale)
	switch {
	case scale.Sign() == 0:
		return zero
	case x.IsRational():
		return Form{scale, y.Product}
	case y.IsRational():
		return Form{scale, x.Product}
	}
	var powers []Power
	for _, p := range merge(x.Powers, y.Powers, c.plus) {
		if p.Base.Kind == Integer && p.Exponent.Num.Cmp(p.Exponent.Den) >= 0 {
			scale = c.times(scale, p.Base.Parts[0].Scale)
			p.Exponent = c.plus(p.Exponent, unit.Neg())
		}
		if p.Exponent.Sign() != 0 {
			powers = append(powers, p)
		}
	}
	return Form{scale, c.product(powers)}
}

// Div returns x/y, for a y whose value is not zero.
func (c *Calc) Div(x, y Form) Form { return c.Mul(x, c.Pow(y, unit.Neg())) }

// Pow returns x^r, for r ≠ 0. If r is negative, the value of x must not be zero.
func (c *Calc) Pow(x Form, r arith.Frac) Form {
	if isUnit(r) || x.Scale.Sign() == 0 && r.Sign() > 0 {
		return x
	}
	c.require(x.Scale.Sign() != 0)
	c.require(r.IsInt() || x.isPositive())
	z := c.Mul(c.integerPower(x.Scale.Num, r), c.integerPower(x.Scale.Den, r.Neg()))
	var others []Power
	for _, p := range x.Powers {
		exponent := c.times(p.Exponent, r)
		if p.Base.Kind == Integer {
			z = c.Mul(z, c.integerPower(p.Base.integer(), exponent))
		} else {
			others = append(others, Power{p.Base, exponent})
		}
	}
	return c.Mul(z, Form{unit, c.product(others)})
}

func (x Form) isPositive() bool { return x.Scale.Sign() > 0 && !x.doubtful }

// integerPower returns n^r, for n > 0, or for n < 0 and a whole r.
func (c *Calc) integerPower(n *big.Int, r arith.Frac) Form {
	if n.BitLen() == 1 {
		return Fraction(arith.Whole(arith.Pow(c.ctx, n, int(r.Num.Bit(0)))))
	}
	c.spendOn(r.Height(), r.Height())
	n, r = c.withoutPerfectRoots(n, r)
	whole := r.Floor(c.ctx)
	z := Fraction(arith.Whole(c.wholePower(n, arith.Abs(whole))))
	if whole.Sign() < 0 {
		z.Scale = z.Scale.Inv()
	}
	if r.IsInt() {
		return z
	}
	radical := c.lone(c.base(Integer, Fraction(arith.Whole(n))), c.plus(r, arith.Whole(arith.Neg(whole))))
	return c.Mul(z, radical)
}

// wholePower returns nᵏ, for k ≥ 0.
func (c *Calc) wholePower(n, k *big.Int) *big.Int {
	const longest = 1 << 24 // bits, far beyond any budget
	count, _ := k.Float64()
	bits := int(min(count*float64(n.BitLen()), longest))
	c.spendOn(bits, bits-min(bits, n.BitLen()))
	return arith.Pow(c.ctx, n, int(k.Int64()))
}

// withoutPerfectRoots writes n^r with the least integer that roots of n which r asks
// for can give: 64^(1/4) is 8^(1/2).
func (c *Calc) withoutPerfectRoots(n *big.Int, r arith.Frac) (*big.Int, arith.Frac) {
	for k := 2; k < n.BitLen() && r.Den.Cmp(big.NewInt(int64(k))) >= 0; {
		c.spend(1)
		var root *big.Int
		index := big.NewInt(int64(k))
		if new(big.Int).Rem(r.Den, index).Sign() == 0 {
			root = c.exactRoot(n, index)
		}
		if root == nil {
			k++
			continue
		}
		n = root
		r = c.times(r, arith.Whole(index))
	}
	return n, r
}

// rootSteps is the cost of enclosing a root of a short number.
const rootSteps = 64

// exactRoot returns the k-th root of n > 0 if that is whole, and else nil.
func (c *Calc) exactRoot(n, k *big.Int) *big.Int {
	root := c.guessRoot(n, k)
	if root == nil || c.wholePower(root, k).Cmp(n) != 0 {
		return nil
	}
	return root
}

// guessRoot returns the one integer that may be the k-th root of n > 0, or nil.
func (c *Calc) guessRoot(n, k *big.Int) *big.Int {
	const floatBits, tolerance = 32, 1e-3 // a float is then within 2⁻¹² of the root
	bits := ball.Int(n).Log2Float() / float64(k.Int64())
	if bits < floatBits {
		root := math.Exp2(bits)
		if math.Abs(root-math.Round(root)) > tolerance {
			return nil
		}
		return big.NewInt(int64(math.Round(root)))
	}
	c.spend(rootSteps)
	c.spendOn(n.BitLen(), n.BitLen())
	balls := c.balls.More(int(bits))
	return nearestInteger(balls, balls.Root(ball.Int(n), k))
}

// nearestInteger returns the integer that a narrow ball holds, or nil.
func nearestInteger(balls ball.Calc, x ball.Ball) *big.Int {
	n, ok := balls.Add(x, ball.Small(1).Scale(-1)).Floor()
	if !ok || balls.Sub(x, ball.Int(n)).Sign() != 0 {
		return nil
	}
	return n
}

// Surd returns the form of (a + b√d)/den.
func (c *Calc) Surd(a, b, den, d *big.Int) Form {
	numerator := c.Add(Fraction(arith.Whole(a)), c.Mul(Fraction(arith.Whole(b)), c.integerPower(d, half)))
	return c.Mul(numerator, Fraction(arith.Whole(den).Inv()))
}
