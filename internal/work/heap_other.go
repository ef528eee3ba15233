//go:build !linux

package work

const hasHugePages = false

// AdviseHuge does nothing on this system.
func AdviseHuge([]uint64) {}
