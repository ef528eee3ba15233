// Package normal writes a real formula in a form in which equal parts meet and cancel.
//
// A Form is a fraction times a product of powers, c·b₁^e₁·b₂^e₂…, with rational
// exponents and distinct bases. A base is one of
//
//   - an integer, under an exponent between 0 and 1;
//   - exp(m), for a product m whose fraction is 1;
//   - the logarithm of a positive number that cannot be taken apart;
//   - a sum of forms that have no common factor, the first with the fraction ±1;
//   - a leaf: any other number, such as π or sin 1, known by a key.
//
// A product adds exponents. A sum takes out the common factor, which may be a common
// denominator, multiplies out the rest and gathers like terms. The exponential makes a
// product of a sum, and the logarithm a sum of a product. Last, all the integers are
// split into factors that are coprime in pairs, and inverse circular functions that
// add up to a multiple of π are replaced by that.
//
// For example, 10^(log 2/log 10 + 1) is exp(log 10·(log 2/log 10 + 1)). The integers 10
// and 2 split into 2 and 5, so log 10 is the sum S = log 2 + log 5. The bracket is
// S⁻¹·(2 log 2 + log 5), where S⁻¹ cancels the S before it. The exponential of what is
// left is 2²·5 = 20.
//
// # Why it is right
//
// Each step is an identity, so a form has the value of its formula. Nothing rests on the
// converse: forms that differ may be equal, as sin²1 + cos²1 and 1 are. The identities
// hold because of three invariants.
//
//  1. Every base is a finite real. So one that cancels was defined.
//  2. A base with a negative exponent is not zero. The caller proves that of each
//     divisor, and a product that is not zero has no factor that is.
//  3. A base with an exponent that is not whole is positive. So (bᵉ)ʳ = bᵉʳ, and
//     log(ab) = log a + log b.
//
// For the third, each new base is enclosed, and negated if it is proven negative.
// So (3 − π)² is written (π − 3)², and its root is π − 3. A root or a logarithm of a
// base whose sign does not show has no form.
//
// # What it costs
//
// A form has a bounded size, and each attempt has a budget of steps. Past either there
// is no form, and the caller takes the formula as a leaf.
package normal

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// A Key identifies a number: those with equal keys are equal.
type Key [sha256.Size]byte

// A Form is Scale times a product. That of zero is empty. It is immutable.
type Form struct {
	Scale arith.Frac
	*Product
}

// A Product is one of powers, in the order of the keys of their bases.
type Product struct {
	Powers []Power
	traits
}

// A Power has an exponent that is not zero.
type Power struct {
	Base     *Base
	Exponent arith.Frac
}

// A Kind says what a base is.
type Kind byte

// The kinds.
const (
	Integer Kind = iota
	Exp
	Log
	Sum
	Leaf
)

// A Base is a number that is not written as a product.
type Base struct {
	Kind Kind
	// Parts are the terms of a Sum, the argument of an Exp or a Log, or the Integer.
	Parts []Form
	// A Leaf stands for Real, or for its negative if Negated is set.
	Real    ball.Real
	Negated bool
	// ofSurd is set on a Log that logOfSurd made.
	ofSurd bool
	// quadruple is set on a Leaf that is an angle.
	quadruple *quadruple
	traits
}

// traits are what is known of a base or a product without a walk through it.
type traits struct {
	key    Key
	size   int // the bases in it, counted as often as they occur
	angles int // the leaves among those that are angles
	// doubtful is set unless every base is known to be positive.
	doubtful bool
	// transcendental is set unless every base is known to be algebraic.
	transcendental bool
	// integers is set if there is a root or a logarithm of an integer in it.
	integers bool
	rough    atomic.Pointer[ball.Ball]
}

// include accounts for a part, in all but its key and its sign.
func (t *traits) include(part *traits) {
	t.size += part.size
	t.angles += part.angles
	t.transcendental = t.transcendental || part.transcendental
	t.integers = t.integers || part.integers
}

var (
	empty = new(Product)
	unit  = arith.Whole(arith.One)
	half  = arith.SmallFrac(1, 2)
	zero  = Fraction(arith.Whole(arith.Zero))
	one   = Fraction(unit)
)

// Fraction returns the form of x.
func Fraction(x arith.Frac) Form { return Form{x, empty} }

// Neg returns −x.
func (x Form) Neg() Form { return Form{x.Scale.Neg(), x.Product} }

// IsRational reports whether x is just its scale.
func (x Form) IsRational() bool { return len(x.Powers) == 0 }

// IsAlgebraic reports whether it is made of radicals and algebraic leaves alone.
func (t *traits) IsAlgebraic() bool { return !t.transcendental }

// MayVanish reports whether b has not been told from zero.
func (b *Base) MayVanish() bool { return b.doubtful }

// Same reports whether p and q are the same product.
func (p *Product) Same(q *Product) bool { return p.key == q.key }

// Lone returns the base if p is just one, of the given kind, and else nil.
func (p *Product) Lone(kind Kind) *Base {
	if len(p.Powers) == 1 && p.Powers[0].Base.Kind == kind && isUnit(p.Powers[0].Exponent) {
		return p.Powers[0].Base
	}
	return nil
}

func isUnit(x arith.Frac) bool { return arith.IsOne(x.Num) && x.IsInt() }

// product returns that of powers which are in order.
func (c *Calc) product(powers []Power) *Product {
	if len(powers) == 0 {
		return empty
	}
	c.spend(1 + len(powers))
	p := &Product{Powers: powers}
	data := append(c.scratch[:0], '*')
	for _, power := range powers {
		p.include(&power.Base.traits)
		p.doubtful = p.doubtful || power.Base.doubtful
		data = c.appendEntry(data, power.Base.key, power.Exponent)
	}
	p.key = c.hash(data)
	c.require(p.size <= maxSize)
	return p
}

// base returns a base of any kind but Leaf. It is taken to be positive.
func (c *Calc) base(kind Kind, parts ...Form) *Base {
	c.spend(1 + len(parts))
	b := &Base{Kind: kind, Parts: parts}
	b.size = 1
	b.transcendental = kind == Exp || kind == Log
	data := append(c.scratch[:0], byte(kind))
	for _, part := range parts {
		b.include(&part.traits)
		data = c.appendEntry(data, part.key, part.Scale)
	}
	b.integers = b.integers || b.integer() != nil
	b.key = c.hash(data)
	return b
}

// integer returns n if b is the integer n or its logarithm, and else nil.
func (b *Base) integer() *big.Int {
	if (b.Kind == Integer || b.Kind == Log) && b.Parts[0].IsRational() {
		return b.Parts[0].Scale.Num
	}
	return nil
}

// lone returns the form of b^exponent, which must keep the invariants.
func (c *Calc) lone(b *Base, exponent arith.Frac) Form {
	return Form{unit, c.product([]Power{{b, exponent}})}
}

// Leaf returns the form of a number that is known only by its key.
func (c *Calc) Leaf(x ball.Real, key Key, algebraic bool) Form {
	return c.leaf(x, key, unit, algebraic)
}

// OppositeLeaf is like Leaf, where key is that of −x.
func (c *Calc) OppositeLeaf(x ball.Real, key Key, algebraic bool) Form {
	return c.leaf(x, key, unit.Neg(), algebraic)
}

// leaf returns the form of x, where key is that of sign·x.
func (c *Calc) leaf(x ball.Real, key Key, sign arith.Frac, algebraic bool) Form {
	rough := x.Enclose(c.balls)
	b := &Base{Kind: Leaf, Real: x, Negated: cmp.Or(rough.Sign(), sign.Sign()) < 0}
	b.size = 1
	b.doubtful = rough.Sign() == 0
	b.transcendental = !algebraic
	scale := unit
	if b.Negated {
		scale = scale.Neg()
		rough = rough.Neg()
	}
	b.rough.Store(&rough)
	b.key = c.hash(c.appendEntry(append(c.scratch[:0], byte(Leaf)), key, c.times(scale, sign)))
	return Form{scale, c.lone(b, unit).Product}
}

// CallKey returns the key of a named function at these arguments.
func (c *Calc) CallKey(name string, args []Form) Key {
	data := append(c.scratch[:0], name+"("...)
	for _, arg := range args {
		data = c.appendEntry(data, arg.key, arg.Scale)
	}
	return c.hash(data)
}

// appendEntry encodes a key and a fraction, so that no two lists of them are alike.
func (c *Calc) appendEntry(data []byte, key Key, x arith.Frac) []byte {
	c.spendOn(x.Height(), 0)
	data = append(data, key[:]...)
	for _, n := range [...]*big.Int{x.Num, x.Den} {
		length := (n.BitLen() + 7) / 8
		data = binary.AppendVarint(data, int64(n.Sign()*length))
		data = append(data, make([]byte, length)...)
		n.FillBytes(data[len(data)-length:])
	}
	return data
}

// hash returns the key of data, whose room is then used again.
func (c *Calc) hash(data []byte) Key {
	c.scratch = data
	return sha256.Sum256(data)
}
