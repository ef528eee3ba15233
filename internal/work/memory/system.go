package memory

import (
	"math"
	"runtime/debug"
)

// assumedMemory stands in where the system does not say how much it has.
const assumedMemory = 8 << 30

// availableMemory returns how many bytes a job can hope for.
func availableMemory() int64 {
	const addressSpace = math.MaxInt // binds on 32-bit systems
	return min(systemMemory(), debug.SetMemoryLimit(-1), addressSpace)
}
