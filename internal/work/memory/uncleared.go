package memory

import (
	"math/bits"
	"strings"
	"sync"
	"unsafe"
)

// A recursion over long numbers drops about as many as it makes. New memory for each would
// come from outside the cache, or from the system, and set the collector going. So blocks
// that are given back wait in pools, one for each of four lengths in an octave.

// The lengths, in words, of the blocks that are pooled. Longer ones are too few to matter,
// and would hold much memory.
const (
	shortestPooled = 1 << 5
	longestPooled  = 1 << 16
)

// pools hold the first words of blocks, by class.
var pools [4 * 16]sync.Pool

// classOf returns the last class whose blocks have at most n words.
func classOf(n int) int {
	scale := bits.Len(uint(n)) - 3
	return 4*scale + n>>scale&3
}

// lengthOf returns the words in a block of a class.
func lengthOf(class int) int { return (4 + class&3) << (class / 4) }

// Uncleared returns n > 0 words of the heap, which hold anything at all. For a block that
// is about to be filled, clearing it first would be one more pass over memory.
func Uncleared(n int) []uint64 {
	if n <= shortestPooled || n > longestPooled {
		return allocate(n)
	}
	class := classOf(n-1) + 1
	first, found := pools[class].Get().(*uint64)
	if found {
		return unsafe.Slice(first, lengthOf(class))[:n]
	}
	return allocate(lengthOf(class))[:n]
}

// Recycle lets Uncleared hand out a block again, up to its capacity. Nothing else may refer
// to any of that.
func Recycle(block []uint64) {
	if cap(block) > shortestPooled && cap(block) <= longestPooled {
		pools[classOf(cap(block))].Put(unsafe.SliceData(block))
	}
}

func allocate(n int) []uint64 {
	// A Builder is the one type in the standard library that allocates without clearing.
	// A block of 16 bytes or more is aligned for words.
	var block strings.Builder
	block.Grow(8 * max(n, 2))
	block.WriteByte(0)
	words := unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.StringData(block.String()))), n)
	AdviseHuge(words)
	return words
}
