// Package school multiplies integers of some dozens of words by the school method, eight
// products at a time. It needs AVX-512 IFMA, and is then several times as fast as math/big, up to
// the length at which a transform takes over.
//
// The instructions multiply 52 bits by 52, and add the low or the high half of the product to a
// lane of 64. So the factors are cut into limbs of 52 bits, and a column of the product adds up
// its halves with no carry, in the 11 bits that are left beside the sign. The carries follow in
// one pass, which also packs the limbs into words again.
package school

import (
	"encoding/binary"
	"unsafe"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work/memory"
)

const (
	limbBits = 52
	limbMask = 1<<limbBits - 1
	lanes    = 8
	// A block is the columns that are found together, and blockWords the words that they fill.
	blockColumns = 4 * lanes
	blockWords   = blockColumns * limbBits / 64

	// MostWords bounds the shorter factor of a product. It has fewer than 2⁹ − 1 limbs, so a column
	// of two products adds up fewer than 2¹¹ − 4 halves, which leaves room for a carry.
	MostWords = 400
)

// A block holds its columns, and after them the high halves that belong to the next.
type block = [blockColumns + lanes]int64

// A product is two factors in limbs. The longer has blockColumns zeros on each side.
type product struct{ shorter, longer, space []uint64 }

func limbCount(words []uint64) int { return (64*len(words) + limbBits - 1) / limbBits }

func newProduct(a, b []uint64) product {
	if len(a) > len(b) {
		a, b = b, a
	}
	short, long := limbCount(a), limbCount(b)
	start := (short + lanes - 1) &^ (lanes - 1)
	space := memory.Uncleared(start + long + 2*blockColumns)
	p := product{space[:short], space[start:], space}
	*(*[blockColumns]uint64)(p.longer) = [blockColumns]uint64{}
	*(*[blockColumns]uint64)(p.longer[blockColumns+long:]) = [blockColumns]uint64{}
	spread(p.shorter, a)
	spread(p.longer[blockColumns:], b)
	return p
}

func (p *product) columns() int { return len(p.shorter) + len(p.longer) - 2*blockColumns }

// addBlock adds to sums the columns of p from first on, or subtracts them if flip is −1.
func (p *product) addBlock(sums *block, first int, flip int64) {
	long := len(p.longer) - 2*blockColumns
	from, to := max(first-long+1, 0), min(first+blockColumns, len(p.shorter))
	if from < to {
		addColumns(sums, p.shorter[from:to], p.longer[blockColumns+first-to+1:], flip)
	}
}

// Sum returns the words of |ab + cd|, or of |ab − cd| if subtract is set, and whether that is
// negative. c and d may both be empty, and no other factor may. The words may have leading zeros.
func Sum(a, b, c, d []uint64, subtract bool) (words []uint64, negative bool) {
	first := newProduct(a, b)
	var second product
	if len(c) > 0 {
		second = newProduct(c, d)
	}
	var flip int64
	if subtract {
		flip = -1
	}
	blocks := max(first.columns(), second.columns())/blockColumns + 1 // with a column for the carry
	words = memory.Uncleared(blocks*blockWords + 1)
	var carry int64
	for i := range blocks {
		var sums block
		first.addBlock(&sums, i*blockColumns, 0)
		second.addBlock(&sums, i*blockColumns, flip)
		carry = pack((*[8 * (blockWords + 1)]byte)(unsafe.Pointer(&words[i*blockWords])), &sums, carry)
	}
	memory.Recycle(first.space)
	memory.Recycle(second.space)

	words = words[:min(max(len(a)+len(b), len(c)+len(d))+1, blocks*blockWords)]
	if carry < 0 {
		rows.Negate(words)
	}
	return words, carry < 0
}

// pack writes the limbs of a block to out, given the carry into it, and returns the carry out.
// Two limbs fill 13 bytes. It may change the word after them.
func pack(out *[8 * (blockWords + 1)]byte, sums *block, carry int64) int64 {
	for pair := range blockColumns / 2 {
		even := sums[2*pair] + carry
		odd := sums[2*pair+1] + even>>limbBits
		carry = odd >> limbBits
		at := (*[16]byte)(unsafe.Add(unsafe.Pointer(out), 13*pair))
		binary.LittleEndian.PutUint64(at[:], uint64(even)&limbMask|uint64(odd)<<limbBits)
		binary.LittleEndian.PutUint64(at[8:], uint64(odd)>>(64-limbBits))
	}
	return carry + sums[blockColumns]
}
