package memory

// How much memory a job takes in all, and how much there is for it.

import (
	"context"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// isLarge reports whether a job of the given bytes is worth asking the system about.
func isLarge(ctx context.Context, bytes float64) bool {
	heap, own := ctx.Value(ownHeapKey{}).(*ownHeap)
	return bytes >= smallJob || own && heap.underUlimit && bytes >= smallJob/32
}

// footprint returns the memory that goes to a job which holds the given bytes.
func footprint(ctx context.Context, bytes float64) float64 {
	// The program, its buffers, and garbage that waits for a collection. A small job
	// never makes that much.
	const overhead = 40e6
	if ctx.Value(ownHeapKey{}) != nil {
		return bytes + min(10*bytes, overhead)
	}
	if bytes < smallJob {
		return bytes
	}
	return 1.5 * bytes // by default the heap may double between collections
}

// heapSizes returns the bytes that the heap has in memory, and those that it has mapped but
// does not use.
func heapSizes() (resident, idle int64) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapSys - stats.HeapReleased), int64(stats.HeapIdle)
}

// Pooled counts the bytes that pools have used and keep for the next job.
var Pooled atomic.Int64

// roomFor returns the memory that is available to a job of the given bytes. The steps of a job
// ask again, by when some of what it was granted is in use.
func roomFor(ctx context.Context, bytes float64) int64 {
	heap, own := ctx.Value(ownHeapKey{}).(*ownHeap)
	if own && bytes <= float64(heap.granted.Load()) {
		return heap.granted.Load()
	}
	room := systemRoomFor(bytes)
	if own && bytes <= float64(room) {
		heap.granted.Store(int64(min(1.01*bytes, float64(room)))) // a step's estimate may be a little higher
	}
	return room
}

// systemRoomFor asks the system. That counts what earlier work has left behind as taken,
// so this is added if it may matter.
func systemRoomFor(bytes float64) int64 {
	room := availableMemory()
	if bytes <= float64(room) {
		return room
	}
	resident, _ := heapSizes()
	if bytes > float64(room+resident+Pooled.Load()) {
		return room
	}
	debug.FreeOSMemory()
	return min(availableMemory()+Pooled.Load(), debug.SetMemoryLimit(-1))
}
