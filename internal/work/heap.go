package work

import (
	"context"
	"runtime"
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
}

// prepareHeap asks for huge pages over the addresses into which the heap will
// grow. Go has no call for that, so it allocates a block there, which it never
// touches, and frees it again.
func prepareHeap(ctx context.Context, bytes int64) {
	if !hasHugePages || ctx.Value(ownHeapKey{}) == nil {
		return
	}
	prepared.Lock()
	defer prepared.Unlock()
	if bytes > 2*prepared.bytes {
		prepared.bytes = bytes
		AdviseHuge(make([]uint64, bytes/8))
		runtime.GC()
	}
}
