package normal

import (
	"context"
	"errors"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

const (
	// maxSize bounds the bases in a form.
	maxSize = 256
	// maxTerms bounds the terms that a product of sums is multiplied out to.
	maxTerms = 64
	// roughBits is the precision at which the sign of a base is sought.
	roughBits = 64
)

// A Calc computes with forms, within a budget. A step is about one operation on short
// fractions.
type Calc struct {
	ctx     context.Context
	balls   ball.Calc
	steps   int // that are left
	scratch []byte
}

var errNoForm = errors.New("the formula has no normal form within the budget")

// Try returns what f returns, unless that needs more steps or a form that does not exist.
func Try[T any](ctx context.Context, steps int, f func(*Calc) T) (result T, ok bool) {
	c := &Calc{ctx: ctx, balls: ball.Calc{Ctx: ctx, Prec: roughBits}, steps: steps}
	result, err := work.Try(ctx, func() (T, error) { return f(c), nil })
	if err != nil && !errors.Is(err, errNoForm) {
		work.Abort(err)
	}
	return result, err == nil
}

// require ends the attempt unless the condition holds.
func (c *Calc) require(condition bool) {
	if !condition {
		work.Abort(errNoForm)
	}
}

func (c *Calc) spend(steps int) {
	c.steps -= steps
	c.require(c.steps >= 0)
}

// spendOn pays beforehand for a product, a quotient or a GCD of integers of the given bits.
func (c *Calc) spendOn(xBits, yBits int) {
	const linear, quadratic = 1 << 9, 1 << 20 // the bits, and their products, in a step
	x, y := float64(xBits), float64(yBits)
	steps := (x+y)/linear + x*y/quadratic
	c.require(steps <= float64(c.steps))
	c.spend(int(steps))
}

func (c *Calc) plus(x, y arith.Frac) arith.Frac {
	c.spend(1)
	c.spendOn(x.Height(), y.Height())
	if x.IsInt() && y.IsInt() {
		return arith.Whole(arith.Add(x.Num, y.Num))
	}
	return x.Add(c.ctx, y)
}

func (c *Calc) times(x, y arith.Frac) arith.Frac {
	switch {
	case isUnit(x):
		return y
	case isUnit(y):
		return x
	}
	c.spend(1)
	c.spendOn(x.Height(), y.Height())
	return x.Mul(c.ctx, y)
}

// encloseSum returns a rough enclosure of the sum of the terms.
func (c *Calc) encloseSum(terms ...Form) ball.Ball {
	total := ball.Small(0)
	for _, term := range terms {
		total = c.balls.Add(total, c.balls.Mul(c.balls.Frac(term.Scale), c.encloseProduct(term.Product)))
	}
	return total
}

func (c *Calc) encloseProduct(p *Product) ball.Ball {
	known := p.rough.Load()
	if known != nil {
		return *known
	}
	total := ball.Small(1)
	for _, power := range p.Powers {
		total = c.balls.Mul(total, c.enclosePower(power))
	}
	p.rough.Store(&total)
	return total
}

func (c *Calc) enclosePower(p Power) ball.Ball {
	const shortBits = 16 // of an exponent that is taken bit by bit
	switch {
	case isUnit(p.Exponent):
		return c.encloseBase(p.Base)
	case p.Exponent.Num.BitLen() <= shortBits && p.Exponent.Den.BitLen() <= 2:
		return c.balls.Pow(c.balls.Root(c.encloseBase(p.Base), p.Exponent.Den), p.Exponent.Num)
	case p.Base.Kind == Exp:
		return c.balls.Exp(c.encloseSum(Form{p.Exponent, p.Base.Parts[0].Product}))
	}
	return c.balls.Exp(c.balls.Mul(c.balls.Log(c.encloseBase(p.Base)), c.balls.Frac(p.Exponent)))
}

func (c *Calc) encloseBase(b *Base) ball.Ball {
	known := b.rough.Load()
	if known != nil {
		return *known
	}
	value := c.encloseSum(b.Parts...)
	switch b.Kind {
	case Exp:
		value = c.balls.Exp(value)
	case Log:
		value = c.balls.Log(value)
	}
	b.rough.Store(&value)
	return value
}
