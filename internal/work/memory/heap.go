package memory

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/cfx/cfx/internal/work"
)

// The first touch of a fresh page can cost more than all the arithmetic that is
// then done in it, most of all in a virtual machine. Huge pages avoid that, but
// many systems give them only where they are asked for.

type ownHeapKey struct{}

// An ownHeap is the state of a heap that serves one job at a time.
type ownHeap struct {
	underUlimit bool // ulimit may leave too little even for a small job
	prepared    sync.Once
	granted     atomic.Int64 // the most bytes that the system was found to have room for
}

// OwnHeap returns a context whose first large job may tune the whole heap, which
// suits a program that does nothing else. It leaves the heap alone if GOGC is set.
func OwnHeap(ctx context.Context) context.Context {
	if os.Getenv("GOGC") != "" {
		return ctx
	}
	heap := new(ownHeap)
	_, heap.underUlimit = addressSpaceLeft()
	if heap.underUlimit {
		debug.SetGCPercent(50)
	} else {
		debug.SetGCPercent(400) // so that a large job shows before the first collection
	}
	return context.WithValue(ctx, ownHeapKey{}, heap)
}

// ballast is never touched, so it takes no memory. It keeps the collector from
// running again and again while the heap is small.
var ballast []byte

// PrepareHeap readies the heap for a job of about the given bytes, if ctx allows.
//
// Go has no call that asks for huge pages where the heap will grow, so this
// allocates a block there, which it never touches, and frees it again. That works
// only before the first collection: Go clears a block that holds any used page.
func PrepareHeap(ctx context.Context, bytes int64) {
	heap, ok := ctx.Value(ownHeapKey{}).(*ownHeap)
	if !ok {
		return
	}
	heap.prepared.Do(func() {
		var stats debug.GCStats
		debug.SetGCPercent(-1)
		debug.ReadGCStats(&stats)
		limit := work.LimitsOf(ctx).Memory
		tight := heap.underUlimit || limit > 0 && limit < 256<<20 // the ballast lets more garbage wait
		if stats.NumGC == 0 && !tight && availableMemory() > 1<<30 {
			ballast = make([]byte, 96<<20)
			if hasHugePages {
				blockBytes := min(max(bytes, 256<<20), availableMemory()/2)
				AdviseHuge(make([]uint64, blockBytes/8))
				runtime.GC()
			}
		}
		// The heap is a few large arrays with no pointers, so collecting is nearly free.
		if ballast != nil {
			debug.SetGCPercent(10)
		} else {
			debug.SetGCPercent(25)
		}
	})
}

// FixHeap lets the heap grow to the given bytes before each collection, if ctx allows. That suits
// a job that fills and empties it again and again: a heap that shrank each time would give its
// pages back to the system, and pay for fresh ones.
func FixHeap(ctx context.Context, bytes int64) {
	heap, ok := ctx.Value(ownHeapKey{}).(*ownHeap)
	if !ok || heap.underUlimit {
		return
	}
	heap.prepared.Do(func() {}) // so that no later PrepareHeap undoes this
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(bytes + int64(len(ballast)))
}
