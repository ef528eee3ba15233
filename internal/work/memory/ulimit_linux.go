package memory

import (
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"
)

// addressSpaceLeft returns how many more bytes a job can use under ulimit -v and
// ulimit -d, and whether either is set.
//
// These count what is mapped, touched or not. The heap never unmaps, so it can use
// its idle part again, but the gaps between its blocks count too. And it grows in steps.
// If the program is linked with the C library, each thread that has yet to start maps a
// stack, and reserves room for malloc.
func addressSpaceLeft() (int64, bool) {
	least := int64(math.MaxInt64)
	for _, r := range [...]struct {
		resource int
		label    string
		step     int64
		thread   int64
	}{
		{syscall.RLIMIT_AS, "VmSize:", 64 << 20, 72 << 20},
		{syscall.RLIMIT_DATA, "VmData:", 4 << 20, 8 << 20},
	} {
		var limit syscall.Rlimit
		err := syscall.Getrlimit(r.resource, &limit)
		if err == nil && limit.Cur < 1<<62 {
			kB, _ := numberAfter("/proc/self/status", r.label)
			unmapped := max(int64(limit.Cur)-kB<<10-r.step-r.thread*threadsToCome(), 0)
			_, idle := heapSizes()
			least = min(least, (unmapped+idle)/4*3)
		}
	}
	return least, least < math.MaxInt64
}

// threadsToCome returns about how many more threads the C library will start.
func threadsToCome() int64 {
	const besideWorkers = 4 // for the runtime, signals and output
	build, known := debug.ReadBuildInfo()
	if known && slices.Contains(build.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "0"}) {
		return 0
	}
	running, _ := numberAfter("/proc/self/status", "Threads:")
	return max(int64(runtime.GOMAXPROCS(0))+besideWorkers-running, 1)
}
