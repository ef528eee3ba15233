package ntt

import (
	"sync"

	"github.com/cfx/cfx/internal/work/memory"
)

// A workspace hands out scratch space, not cleared, and takes it all back at
// once. Memory from make would have to be zeroed, and often paged in, which
// costs about as much as the transform that is done in it.
type workspace struct {
	local    []uint64 // serves short requests, and stays with the workspace
	used     int      // words of local that are handed out
	borrowed []span   // from the store, for requests that local has no room for
}

// localLength is the size of a workspace's own memory.
const localLength = 1 << 14

var workspaces = sync.Pool{New: func() any { return &workspace{local: memory.Uncleared(localLength)} }}

func newWorkspace() *workspace { return workspaces.Get().(*workspace) }

// take returns n words, where n is a multiple of leaf.
func (w *workspace) take(n int) []uint64 {
	if w.used+n <= len(w.local) {
		w.used += n
		return w.local[w.used-n : w.used : w.used]
	}
	s := store.borrow(n)
	w.borrowed = append(w.borrowed, s)
	return s.chunk.words[s.from:s.to:s.to]
}

func (w *workspace) release() {
	if len(w.borrowed) > 0 {
		store.giveBack(w.borrowed)
		clear(w.borrowed)
	}
	w.used = 0
	w.borrowed = w.borrowed[:0]
	workspaces.Put(w)
}

// withScratch lends f n words.
func withScratch(n int, f func([]uint64)) {
	w := newWorkspace()
	defer w.release()
	f(w.take(n))
}
