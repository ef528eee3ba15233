package work

import (
	"strings"
	"unsafe"
)

// Uncleared returns n > 0 words of the heap, which hold anything at all. For a block that
// is about to be filled, clearing it first would be one more pass over memory.
func Uncleared(n int) []uint64 {
	// A Builder is the one type in the standard library that allocates without clearing.
	// A block of 16 bytes or more is aligned for words.
	var block strings.Builder
	block.Grow(8 * max(n, 2))
	block.WriteByte(0)
	words := unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.StringData(block.String()))), n)
	AdviseHuge(words)
	return words
}
