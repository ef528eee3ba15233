package factor

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

// Trial division of a two-word number by the factor base, with no division instruction.
//
// An odd p has an inverse modulo 2⁶⁴. Multiplying by it gives, from the low word up,
// the one q below 2¹²⁸ with qp ≡ n (mod 2¹²⁸). If p divides n, that is the quotient.
// If not, qp must have overflowed, and that shows in the high word of q.

const (
	// largeFactor bounds the large prime of a Q, as a multiple of the last prime of the base.
	largeFactor = 200
	// Early abort: after 1/earlyPart of the base, a Q of more than earlyBits bits is dropped
	// unless it has lost a sixth of its bits. Most are dropped.
	earlyPart = 16
	earlyBits = 50
)

// A basePrime is an odd prime, with what a test of divisibility needs.
type basePrime struct {
	p       uint64
	inverse uint64 // modulo 2⁶⁴
	limit   uint64 // the greatest word whose product with p is a word
}

// divide returns the two words of (high·2⁶⁴ + low)/p, if that is an integer.
func (p basePrime) divide(high, low uint64) (quotientHigh, quotientLow uint64, exact bool) {
	quotientLow = low * p.inverse
	carry, _ := bits.Mul64(quotientLow, p.p)
	quotientHigh = (high - carry) * p.inverse
	return quotientHigh, quotientLow, quotientHigh <= p.limit && carry <= high
}

type base []basePrime

// newBase returns the factor base: the odd primes modulo which kn is a square. No other prime
// divides a Q, since Q divides kn − P².
func newBase(kn *big.Int, primes []uint64) (b base) {
	word := arith.Shift(arith.One, 64)
	for _, p := range primes[1:] {
		prime := new(big.Int).SetUint64(p)
		if big.Jacobi(kn, prime) < 0 {
			continue
		}
		inverse := new(big.Int).ModInverse(prime, word)
		b = append(b, basePrime{p: p, inverse: inverse.Uint64(), limit: math.MaxUint64 / p})
	}
	return b
}

// smooth divides 2 and the factor base out of q < 2¹²⁸. It returns the primes with odd
// exponents as the bits of odd, and the cofactor as large. If the cofactor is too great, odd is
// nil.
func (b base) smooth(q *big.Int) (odd *big.Int, large uint64) {
	size := q.BitLen()
	twos := q.TrailingZeroBits()
	oddPart := arith.Shift(q, -int(twos))
	high, low := arith.Shift(oddPart, -64).Uint64(), oddPart.Uint64()
	var found [128]int32 // the indexes in the base of the primes divided out
	count := 0
	for i, p := range b {
		if i == len(b)/earlyPart && size > earlyBits && bitLen(high, low) > size*5/6 {
			return nil, 0
		}
		for {
			quotientHigh, quotientLow, exact := p.divide(high, low)
			if !exact {
				break
			}
			high, low = quotientHigh, quotientLow
			found[count] = int32(i)
			count++
		}
	}
	if high != 0 || low > largeFactor*b[len(b)-1].p {
		return nil, 0
	}
	odd = new(big.Int).SetBit(arith.Zero, twoBit, twos%2)
	for _, i := range found[:count] {
		bit := firstBaseBit + int(i)
		odd.SetBit(odd, bit, odd.Bit(bit)^1)
	}
	return odd, low
}

// bitLen returns the length of high·2⁶⁴ + low.
func bitLen(high, low uint64) int {
	if high == 0 {
		return bits.Len64(low)
	}
	return 64 + bits.Len64(high)
}
