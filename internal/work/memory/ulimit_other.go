//go:build !linux

package memory

// addressSpaceLeft knows of no limit on this system.
func addressSpaceLeft() (int64, bool) { return 0, false }
