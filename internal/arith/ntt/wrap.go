package ntt

import (
	"math/bits"

	"github.com/cfx/cfx/internal/work/memory"
)

// CanWrap reports whether a product can be found modulo 2⁶⁴ⁿ − 1, for a power of two n. Each
// coefficient then adds up n products of words.
func CanWrap(n int) bool { return n == transformLength(n) && int64(n) <= capacity(wholeWords) }

// wrapOf returns the length to which f must be folded for the batch, or 0.
func (b *batch) wrapOf(f *Factor) int {
	if len(f.Words) <= b.sums[0].Wrap {
		return 0
	}
	return b.sums[0].Wrap
}

// Fold returns at most n words that are congruent to the given ones modulo 2⁶⁴ⁿ − 1.
func Fold(words []uint64, n int) []uint64 {
	if len(words) <= n {
		return words
	}
	sum := memory.Uncleared(n)
	copy(sum, words)
	for words = words[n:]; len(words) > 0; words = words[min(n, len(words)):] {
		var carry uint64
		i := 0
		for ; i < min(n, len(words)); i++ {
			sum[i], carry = bits.Add64(sum[i], words[i], carry)
		}
		for ; carry != 0; i++ { // one out of the top comes in at the bottom
			sum[i%n], carry = bits.Add64(sum[i%n], 0, carry)
		}
	}
	return sum
}
