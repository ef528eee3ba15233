package arith

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/cfx/cfx/internal/work/memory"
)

// wordsOf returns |x| as 64-bit words. They are x's own, except on a 32-bit system.
func wordsOf(x *big.Int) []uint64 {
	w := x.Bits()
	if bits.UintSize == 64 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), len(w))
	}
	words := make([]uint64, (len(w)+1)/2)
	for i, half := range w {
		words[i/2] |= uint64(half) << (i % 2 * 32)
	}
	return words
}

// setWords sets z to the number with the given words, and may keep that slice.
func setWords(z *big.Int, words []uint64) *big.Int {
	if bits.UintSize == 64 {
		room := unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(words))), cap(words))
		return z.SetBits(room[:len(words)])
	}
	w := make([]big.Word, 2*len(words))
	for i := range w {
		w[i] = big.Word(words[i/2] >> (i % 2 * 32))
	}
	return z.SetBits(w)
}

// fromWords is setWords for a new integer of either sign.
func fromWords(words []uint64, negative bool) *big.Int {
	z := setWords(new(big.Int), words)
	if negative {
		z.Neg(z)
	}
	return z
}

// CopyWords sets z to the number with the given words and sign, in memory of its own.
func CopyWords(z *big.Int, words []uint64, negative bool) {
	var view big.Int
	z.Set(setWords(&view, words))
	if negative {
		z.Neg(z)
	}
}

// allocWords returns a zero whose capacity is about the given words. The memory that
// math/big would make for a long one is cleared first, which is a wasted pass.
func allocWords(words int) *big.Int {
	const long, spare = 32, 4
	if words < long || bits.UintSize < 64 {
		return new(big.Int)
	}
	block := memory.Uncleared(words + spare)
	room := unsafe.Slice((*big.Word)(unsafe.Pointer(&block[0])), cap(block))
	return new(big.Int).SetBits(room[:0])
}

// Alloc returns a zero that the caller may change, and that can grow to about size bits
// in place.
func Alloc(size int64) *big.Int { return allocWords(int(size/64) + 4) }

// Recycle hands the memory of integers on to later results. The caller must know that
// nothing else shares it, and use them no more.
func Recycle(xs ...*big.Int) {
	if bits.UintSize < 64 {
		return
	}
	for _, x := range xs {
		w := x.Bits()
		memory.Recycle(unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), cap(w)))
	}
}

// size returns the number of 64-bit words in x.
func size(x *big.Int) int { return (len(x.Bits())*(bits.UintSize/32) + 1) / 2 }

// splitAt returns the parts of x ≥ 0 above and below bit k, a multiple of 64. Both
// share its memory.
func splitAt(x *big.Int, k int) (high, low *big.Int) {
	w := x.Bits()
	n := min(k/bits.UintSize, len(w))
	return new(big.Int).SetBits(w[n:]), new(big.Int).SetBits(w[:n:n])
}

// ShiftAdd returns high·2ᵏ + low.
func ShiftAdd(high *big.Int, k int, low *big.Int) *big.Int {
	z := allocWords(max(size(high)+k/64, size(low))).Lsh(high, uint(k))
	return made(z.Add(z, low))
}
