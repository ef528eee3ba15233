package work

import (
	"math"
	"syscall"
)

// addressSpaceLeft returns how many more bytes ulimit -v and ulimit -d let the
// process map, and whether either is set.
func addressSpaceLeft() (int64, bool) {
	least := int64(math.MaxInt64)
	for resource, label := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		err := syscall.Getrlimit(resource, &limit)
		if err == nil && limit.Cur < 1<<62 {
			used, _ := numberAfter("/proc/self/status", label)
			least = min(least, max(int64(limit.Cur)-used<<10, 0))
		}
	}
	return least, least < math.MaxInt64
}
