package normal

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// Exp returns eˣ.
func (c *Calc) Exp(x Form) Form {
	z := one
	for _, term := range c.Terms(x) {
		log := term.Lone(Log)
		switch {
		case log != nil:
			z = c.Mul(z, c.Pow(log.Parts[0], term.Scale))
		case term.Scale.Sign() != 0:
			z = c.Mul(z, c.lone(c.base(Exp, Form{unit, term.Product}), term.Scale))
		}
	}
	return z
}

// Log returns the logarithm of x.
func (c *Calc) Log(x Form) Form {
	c.require(x.isPositive())
	terms := []Form{c.logOfInteger(x.Scale.Num), c.logOfInteger(x.Scale.Den).Neg()}
	for _, p := range x.Powers {
		terms = append(terms, c.Mul(Fraction(p.Exponent), c.logOfBase(p.Base)))
	}
	return c.Add(terms...)
}

func (c *Calc) logOfInteger(n *big.Int) Form {
	if arith.IsOne(n) {
		return zero
	}
	return c.lone(c.base(Log, Fraction(arith.Whole(n))), unit)
}

func (c *Calc) logOfBase(b *Base) Form {
	switch {
	case b.Kind == Integer:
		return c.logOfInteger(b.integer())
	case b.Kind == Exp:
		return b.Parts[0]
	case b.Kind == Sum && len(b.Parts) == 2 && b.Parts[0].hasRationalSquare() && b.Parts[1].hasRationalSquare():
		return c.logOfSurd(b.Parts[0], b.Parts[1])
	}
	x := c.lone(b, unit)
	sign := c.balls.Sub(c.encloseBase(b), ball.Small(1)).Sign()
	if sign < 0 {
		return c.lone(c.base(Log, c.lone(b, unit.Neg())), unit).Neg()
	}
	log := c.base(Log, x)
	log.doubtful = sign == 0
	return c.lone(log, unit)
}

func (p *Product) hasRationalSquare() bool {
	for _, power := range p.Powers {
		if power.Base.Kind != Integer || !power.Exponent.Equal(half) {
			return false
		}
	}
	return true
}

// logOfSurd returns log(a + b), where a + b is positive and a² and b² are rational.
//
// The square of a + b is |a² − b²| times |(a + b)/(a − b)|. The first is rational. The
// second is u if a and b have one sign, and else 1/u, where u > 1 is fixed by its trace
//
//	u + 1/u = 2(a² + b²)/|a² − b²|.
//
// So conjugates and rational multiples of a surd share their u. Its powers do too, once u
// is written as the highest power of another such number.
//
// For 7 + 5√2, the norm is |49 − 50| = 1 and the trace is 198 = 6³ − 3·6. So u is the
// cube of the v = 3 + 2√2 whose trace is 6, and the logarithm is 3/2·log v.
func (c *Calc) logOfSurd(a, b Form) Form {
	two := arith.Whole(arith.Two)
	aa := c.Pow(a, two).Scale
	bb := c.Pow(b, two).Scale
	norm := c.plus(aa, bb.Neg()).Abs()
	c.require(norm.Sign() != 0)
	trace, k := c.leastTrace(c.times(c.times(two, c.plus(aa, bb)), norm.Inv()))
	discriminant := c.plus(c.times(trace, trace), arith.SmallFrac(-4, 1))
	v := c.Mul(Fraction(half), c.Add(Fraction(trace), c.Pow(Fraction(discriminant), half)))
	multiple := Fraction(arith.SmallFrac(int64(k*a.Scale.Sign()*b.Scale.Sign()), 1))
	return c.Mul(Fraction(half), c.Add(c.Log(Fraction(norm)), c.Mul(multiple, c.logOfLeastSurd(v))))
}

// logOfLeastSurd returns log v, for the v of logOfSurd.
func (c *Calc) logOfLeastSurd(v Form) Form {
	if v.IsRational() {
		return c.Log(v) // a and b were multiples of one root
	}
	log := c.base(Log, v)
	log.ofSurd = true
	return c.lone(log, unit)
}

// leastTrace takes the trace of u > 1, and returns that of the v with u = vᵏ for the
// greatest k that leaves it rational. The height of a trace is above k: either v ≥ φ², or
// its trace has a denominator, whose k-th power is that of u's.
func (c *Calc) leastTrace(trace arith.Frac) (least arith.Frac, k int) {
	k = 1
	for prime := int64(2); prime < int64(trace.Height()); {
		c.spend(1)
		var root arith.Frac
		var found bool
		if isPrime(prime) {
			root, found = c.traceOfRoot(trace, big.NewInt(prime))
		}
		if !found {
			prime++
			continue
		}
		trace = root
		k *= int(prime)
	}
	return trace, k
}

func isPrime(n int64) bool {
	for d := int64(2); d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return true
}

// traceOfRoot returns the trace of the k-th root of u, from that of u, if it is rational.
// An enclosure proposes it, and the traces of the powers check it exactly, by
// t(n + 1) = t(1)·t(n) − t(n − 1) from t(0) = 2.
func (c *Calc) traceOfRoot(trace arith.Frac, k *big.Int) (root arith.Frac, found bool) {
	den := arith.One
	if !trace.IsInt() {
		den = c.exactRoot(trace.Den, k)
	}
	if den == nil {
		return root, false
	}
	c.spend(rootSteps)
	c.spendOn(4*trace.Height(), 4*trace.Height())
	balls := c.balls.More(2 * trace.Height())
	t := balls.Frac(trace)
	u := balls.Add(t, balls.Sqrt(balls.Sub(balls.Mul(t, t), ball.Small(4)))).Scale(-1)
	v := balls.Root(u, k)
	num := nearestInteger(balls, balls.Mul(balls.Add(v, balls.Div(ball.Small(1), v)), ball.Int(den)))
	if num == nil {
		return root, false
	}
	root = c.times(arith.Whole(num), arith.Whole(den).Inv())
	previous, current := arith.Whole(arith.Two), root
	for range k.Int64() - 1 {
		previous, current = current, c.plus(c.times(root, current), previous.Neg())
	}
	return root, current.Equal(trace)
}
