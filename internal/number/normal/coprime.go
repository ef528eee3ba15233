package normal

// Integers that are coprime in pairs serve as well as primes: no product of their powers
// is 1, so their logarithms have no rational relation. And they are found with no
// factoring. While two integers a and b share a factor g, replace them by g, and by what
// is left of each when g is taken out. Their product falls, so this ends, and each of the
// first integers is a product of powers of the last.
//
// For 10403 and 101², g is 101, and leaves 103 and 1.

import (
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// Coprime returns x with all the integers under its roots and logarithms coprime in pairs.
func (c *Calc) Coprime(x Form) Form {
	for x.integers {
		integers := appendIntegers(nil, x.Product)
		c.spend(len(integers))
		slices.SortFunc(integers, (*big.Int).Cmp)
		integers = slices.CompactFunc(integers, equal)
		basis := c.coprimeBasis(integers)
		if slices.EqualFunc(basis, integers, equal) {
			break
		}
		// That can bring up new integers, such as a perfect root.
		x = splitter{c, basis}.form(x)
	}
	return x
}

func equal(a, b *big.Int) bool { return a.Cmp(b) == 0 }

func appendIntegers(list []*big.Int, p *Product) []*big.Int {
	for _, power := range p.Powers {
		n := power.Base.integer()
		if n != nil {
			list = append(list, n)
		}
		for _, part := range power.Base.Parts {
			list = appendIntegers(list, part.Product)
		}
	}
	return list
}

// coprimeBasis returns, in rising order, coprime integers above 1 whose powers make up
// the given ones.
func (c *Calc) coprimeBasis(integers []*big.Int) []*big.Int {
	var basis []*big.Int
	product := arith.One // of the basis
	pending := slices.Clone(integers)
	for len(pending) > 0 {
		n := pending[0]
		pending = pending[1:]
		if arith.IsOne(n) {
			continue
		}
		if arith.IsOne(c.gcd(product, n)) {
			basis = append(basis, n)
			product = arith.Mul(c.ctx, product, n)
			continue
		}
		i := slices.IndexFunc(basis, func(b *big.Int) bool { return !arith.IsOne(c.gcd(b, n)) })
		b := basis[i]
		basis = slices.Delete(basis, i, i+1)
		product = arith.Div(c.ctx, product, b)
		g := c.gcd(b, n)
		restOfB, _ := c.remove(b, g)
		restOfN, _ := c.remove(n, g)
		pending = append(pending, g, restOfB, restOfN)
	}
	slices.SortFunc(basis, (*big.Int).Cmp)
	return basis
}

func (c *Calc) gcd(a, b *big.Int) *big.Int {
	c.spend(1)
	c.spendOn(a.BitLen(), b.BitLen())
	return arith.GCD(c.ctx, a, b)
}

// remove writes n as rest·gᵏ with the greatest k, for g > 1.
func (c *Calc) remove(n, g *big.Int) (rest *big.Int, k int) {
	c.spend(1)
	c.spendOn(n.BitLen(), g.BitLen())
	return arith.Remove(c.ctx, n, g, n.BitLen())
}

// A splitter makes a form again, with each integer split over a basis.
type splitter struct {
	*Calc
	basis []*big.Int
}

// isKept reports whether all the integers in b are in the basis.
func (s splitter) isKept(b *Base) bool {
	n := b.integer()
	if n != nil {
		_, found := slices.BinarySearchFunc(s.basis, n, (*big.Int).Cmp)
		return found
	}
	return !b.integers || !slices.ContainsFunc(b.Parts, s.changes)
}

func (s splitter) changes(x Form) bool {
	return slices.ContainsFunc(x.Powers, func(p Power) bool { return !s.isKept(p.Base) })
}

func (s splitter) form(x Form) Form {
	if !s.changes(x) {
		return x
	}
	z := Fraction(x.Scale)
	for _, p := range x.Powers {
		z = s.Mul(z, s.power(p))
	}
	return z
}

func (s splitter) power(p Power) Form {
	b := p.Base
	switch {
	case s.isKept(b):
		return s.lone(b, p.Exponent)
	case b.Kind == Integer:
		return s.Exp(s.Mul(Fraction(p.Exponent), s.log(b.integer())))
	case b.Kind == Exp:
		return s.Exp(s.Mul(Fraction(p.Exponent), s.form(b.Parts[0])))
	case b.integer() != nil:
		return s.Pow(s.log(b.integer()), p.Exponent)
	case b.Kind == Log:
		return s.Pow(s.logOfSplit(b), p.Exponent)
	}
	terms := make([]Form, len(b.Parts))
	for i, term := range b.Parts {
		terms[i] = s.form(term)
	}
	return s.Pow(s.Add(terms...), p.Exponent)
}

// logOfSplit returns the logarithm b, of a number that is no integer. That of a surd is
// taken apart already, and doing so again would bring back the integers that were split.
func (s splitter) logOfSplit(b *Base) Form {
	argument := s.form(b.Parts[0])
	if !b.ofSurd {
		return s.Log(argument)
	}
	return s.logOfLeastSurd(argument)
}

// log returns the logarithm of n as a sum over the basis.
func (s splitter) log(n *big.Int) Form {
	var terms []Form
	for _, b := range s.basis {
		var k int
		n, k = s.remove(n, b)
		if k > 0 {
			terms = append(terms, Form{arith.SmallFrac(int64(k), 1), s.logOfInteger(b).Product})
		}
		if arith.IsOne(n) {
			break
		}
	}
	return s.Add(terms...)
}
