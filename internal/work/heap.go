package work

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// The first touch of a fresh page can cost more than all the arithmetic that is
// then done in it, most of all in a virtual machine. Huge pages avoid that, but
// many systems give them only where they are asked for.

type ownHeapKey struct{}

// OwnHeap returns a context whose large jobs may prepare the whole heap, which
// suits a program that does nothing else.
func OwnHeap(ctx context.Context) context.Context { return context.WithValue(ctx, ownHeapKey{}, true) }

var prepared struct {
	sync.Mutex
	bytes int64
	// ballast is never touched, so it takes no memory. It keeps the collector from
	// running again and again while the heap is small.
	ballast []byte
}

// PrepareHeap asks for huge pages over the addresses into which the heap will
// grow. Go has no call for that, so it allocates a block there, which it never
// touches, and frees it again.
func PrepareHeap(ctx context.Context, bytes int64) {
	if ctx.Value(ownHeapKey{}) == nil {
		return
	}
	prepared.Lock()
	defer prepared.Unlock()
	if prepared.ballast == nil && os.Getenv("GOGC") == "" {
		// The heap is a few large arrays with no pointers, so collecting is nearly free.
		debug.SetGCPercent(20)
		prepared.ballast = make([]byte, 64<<20)
	}
	if hasHugePages && bytes > 2*prepared.bytes {
		prepared.bytes = bytes
		AdviseHuge(make([]uint64, bytes/8))
		runtime.GC()
	}
}
