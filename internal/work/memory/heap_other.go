//go:build !linux

package memory

const hasHugePages = false

// AdviseHuge does nothing on this system.
func AdviseHuge([]uint64) {}

// Reserve returns at least n words, and the function that gives them up.
func Reserve(n int) (words []uint64, release func()) { return make([]uint64, n), func() {} }
