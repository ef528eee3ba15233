// Package arith is integer arithmetic at any size: products, quotients, roots,
// greatest common divisors, decimal text and 2×2 matrices, all in near-linear
// time. Below the crossovers it hands over to math/big.
//
// Integers are treated as values. No function changes an argument, and a
// result may share memory with one, so nobody may change a result either.
// Functions that take a context abort (see package work) when it ends.
package arith

import (
	"context"
	"math/big"
	"math/bits"
	"sync"
)

// Small constants, shared and never changed.
var (
	Zero = big.NewInt(0)
	One  = big.NewInt(1)
	Two  = big.NewInt(2)
)

// Word returns n as an integer. The smallest are shared, and not allocated: they are 98
// in 100 of all terms.
func Word(n uint64) *big.Int {
	if n < sharedWords {
		return shared()[n]
	}
	return new(smallInt).zero().SetUint64(n)
}

const sharedWords = 64

var shared = sync.OnceValue(func() *[sharedWords]*big.Int {
	ints := &[sharedWords]*big.Int{Zero, One}
	for n := 2; n < sharedWords; n++ {
		ints[n] = big.NewInt(int64(n))
	}
	return ints
})

// Add returns x + y.
func Add(x, y *big.Int) *big.Int { return made(allocWords(max(size(x), size(y))).Add(x, y)) }

// Sub returns x − y.
func Sub(x, y *big.Int) *big.Int { return made(allocWords(max(size(x), size(y))).Sub(x, y)) }

// Neg returns −x.
func Neg(x *big.Int) *big.Int { return withSign(x.Bits(), x.Sign() > 0) }

// Abs returns |x|.
func Abs(x *big.Int) *big.Int {
	if x.Sign() >= 0 {
		return x
	}
	return Neg(x)
}

// Copy returns an integer equal to x that the caller may change.
func Copy(x *big.Int) *big.Int {
	if len(x.Bits()) == 1 {
		return new(smallInt).zero().Set(x)
	}
	return new(big.Int).Set(x)
}

// A smallInt is an integer together with one word of storage, which takes one allocation.
type smallInt struct {
	n    big.Int
	word [1]big.Word
}

// zero returns the integer, as 0.
func (s *smallInt) zero() *big.Int { return s.n.SetBits(s.word[:0]) }

// set returns the integer, as w.
func (s *smallInt) set(w big.Word) *big.Int {
	s.word[0] = w
	return s.n.SetBits(s.word[:])
}

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 && x.Sign() > 0 }

// Shift returns ⌊x·2ⁿ⌋ for n of either sign.
func Shift(x *big.Int, n int) *big.Int {
	switch {
	case x.Sign() == 0:
	case n > 0:
		return made(allocWords(size(x)+n/64).Lsh(x, uint(n)))
	case n < 0:
		return made(allocWords(size(x)+n/64).Rsh(x, uint(-n)))
	}
	return x
}

// Min returns the lesser of x and y.
func Min(x, y *big.Int) *big.Int {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y *big.Int) *big.Int {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// Truncate returns x/2ⁿ, rounded toward zero. Whole words are dropped in place.
func Truncate(x *big.Int, n int) *big.Int {
	high, _ := splitAt(x, n&^63)
	return withSign(Shift(high, -(n&63)).Bits(), x.Sign() < 0)
}

// Pow returns xⁿ for n ≥ 0. A long power is checked in any run, since that costs next to nothing.
func Pow(ctx context.Context, x *big.Int, n int) (z *big.Int) {
	powerBits := int64(x.BitLen()) * int64(n)
	if powerBits <= shortPowBits && x.IsUint64() && x.Uint64() >= 2 {
		return shortPow(x.Uint64(), n)
	}
	if powerBits < SealedBits {
		return plainPow(ctx, x, n)
	}
	want := ResidueOf(x).Pow(int64(n))
	Repeat(ctx, "a power", func() {
		z = plainPow(WithoutChecks(ctx), x, n)
		Require(ResidueOf(z) == want)
	})
	return z
}

func plainPow(ctx context.Context, x *big.Int, n int) *big.Int {
	twos := int(x.TrailingZeroBits())
	odd := Shift(x, -twos)
	z := One
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		z = Mul(ctx, z, z)
		if n>>i&1 == 1 {
			z = Mul(ctx, z, odd)
		}
	}
	return Shift(z, twos*n)
}

// Remove divides x ≠ 0 by p > 1 as often as it can, up to most times, and
// returns what is left and how often.
func Remove(ctx context.Context, x, p *big.Int, most int) (rest *big.Int, count int) {
	if most < 1 {
		return x, 0
	}
	q, r := DivMod(ctx, x, p)
	if r.Sign() != 0 {
		return x, 0
	}
	// Removing p² takes all but at most one of the other factors.
	rest, pairs := Remove(ctx, q, Mul(ctx, p, p), (most-1)/2)
	count = 1 + 2*pairs
	q, r = DivMod(ctx, rest, p)
	if count < most && r.Sign() == 0 {
		return q, count + 1
	}
	return rest, count
}

func withSign(magnitude []big.Word, negative bool) *big.Int {
	z := new(big.Int).SetBits(magnitude)
	if negative {
		z.Neg(z)
	}
	return z
}
