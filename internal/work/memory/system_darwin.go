package memory

import "golang.org/x/sys/unix"

// systemMemory returns the physical memory: macOS gives up its caches on demand.
func systemMemory() int64 {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return assumedMemory
	}
	return int64(bytes)
}
