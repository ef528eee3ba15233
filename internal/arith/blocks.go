package arith

import (
	"context"
	"math/big"
	"unsafe"

	"github.com/cfx/cfx/internal/arith/rows"
)

// A BlockProduct multiplies a pair that is too long to hold by a matrix, a block at a time from
// the lowest, as long multiplication does with digits. It transforms the matrix only once.
type BlockProduct struct {
	m     Matrix
	held  transformCache
	carry [2]*big.Int
}

// NewBlockProduct returns the product with m, before its first block. It must be released.
func NewBlockProduct(m Matrix) *BlockProduct {
	p := &BlockProduct{m: m, carry: [2]*big.Int{Zero, Zero}}
	p.held.keep(m.A, m.B, m.C, m.D)
	return p
}

// Release gives up the transforms of the matrix.
func (p *BlockProduct) Release() { p.held.release() }

// Next takes the next blocks of the pair, which stand for n words. It returns the next n
// words of each product, in two's complement.
func (p *BlockProduct) Next(ctx context.Context, pair [2]*big.Int, n int) (blocks [2][]uint64) {
	u, v := pair[0], pair[1]
	for i, z := range p.held.dots(ctx, Dot{p.m.A, u, p.m.B, v}, Dot{p.m.C, u, p.m.D, v}) {
		p.carry[i], blocks[i] = cutWords(made(z.Add(z, p.carry[i])), n)
	}
	return blocks
}

// Rest returns the words of each product above its last block, as [TwosComplement] does.
func (p *BlockProduct) Rest() (blocks [2][]uint64) {
	for i, carry := range p.carry {
		blocks[i] = TwosComplement(carry)
	}
	return blocks
}

// cutWords returns ⌊z/2⁶⁴ⁿ⌋, and the n words that remain. They may take the place of z.
func cutWords(z *big.Int, n int) (high *big.Int, low []uint64) {
	above, below := splitAt(z, 64*n)
	high = Copy(above) // which does not keep all of z alive
	low = wordsOf(below)
	if len(low) < n {
		low = padded(below, n)
	}
	if z.Sign() >= 0 {
		return high, low
	}
	if below.Sign() != 0 {
		rows.Negate(low)
		high.Add(high, One)
	}
	return high.Neg(high), low
}

// TwosComplement returns the words of x, with one more for the sign.
func TwosComplement(x *big.Int) []uint64 {
	_, words := cutWords(Copy(x), size(x)+1)
	return words
}

// FromTwosComplement returns the number with the given words, less 2 to their length in bits if
// it is negative. It may change and keep the words.
func FromTwosComplement(words []uint64, negative bool) *big.Int {
	if !negative {
		return fromWords(words, false)
	}
	for i := range words {
		words[i] = ^words[i]
	}
	z := fromWords(words, true)
	return z.Sub(z, One)
}

// WordBytes returns the memory of words as bytes.
func WordBytes(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}
