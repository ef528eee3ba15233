package ntt

import (
	"slices"
	"sync"
	"time"

	"github.com/cfx/cfx/internal/work"
)

// A workspace hands out scratch space, not cleared, and takes it all back at
// once. Memory from make would have to be zeroed, and often paged in, which
// costs about as much as the transform that is done in it.
type workspace struct {
	local    []uint64 // serves short requests, and stays with the workspace
	used     int
	borrowed []span
}

// localLength is the size of a workspace's own memory.
const localLength = 1 << 13

var workspaces = sync.Pool{New: func() any { return &workspace{local: make([]uint64, localLength)} }}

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
	w.used, w.borrowed = 0, w.borrowed[:0]
	workspaces.Put(w)
}

// An arena lends spans of a few large chunks, by best fit. A pool for each size
// would hold several times the memory, as the sizes keep doubling.
type arena struct {
	sync.Mutex
	chunks []*chunk
	total  int
	active bool // used since the last look
}

type chunk struct {
	words []uint64
	free  []span // in order, and never adjacent
}

type span struct {
	chunk    *chunk
	from, to int
}

var store arena

// idleTime is how long the chunks outlive their last use.
const idleTime = 2 * time.Second

func (a *arena) borrow(n int) span {
	a.Lock()
	defer a.Unlock()
	a.active = true
	var best *span
	for _, c := range a.chunks {
		for i := range c.free {
			if s := &c.free[i]; s.to-s.from >= n && (best == nil || s.to-s.from < best.to-best.from) {
				best = s
			}
		}
	}
	if best == nil {
		best = a.grow(n)
	}
	lent := span{best.chunk, best.from, best.from + n}
	if best.from += n; best.from == best.to {
		lent.chunk.free = slices.DeleteFunc(lent.chunk.free, func(s span) bool { return s.from == s.to })
	}
	return lent
}

// grow adds a chunk of at least n words.
func (a *arena) grow(n int) *span {
	if a.chunks == nil {
		time.AfterFunc(idleTime, a.expire)
	}
	size := max(n, min(a.total/2, 4*n), 1<<17) &^ (leaf - 1)
	c := &chunk{words: make([]uint64, size)}
	work.AdviseHuge(c.words)
	c.free = []span{{c, 0, size}}
	a.chunks, a.total = append(a.chunks, c), a.total+size
	return &c.free[0]
}

func (a *arena) giveBack(spans []span) {
	a.Lock()
	defer a.Unlock()
	for _, s := range spans {
		free := s.chunk.free
		i, _ := slices.BinarySearchFunc(free, s.from, func(f span, from int) int { return f.from - from })
		j := i
		if j < len(free) && free[j].from == s.to {
			s.to, j = free[j].to, j+1
		}
		if i > 0 && free[i-1].to == s.from {
			s.from, i = free[i-1].from, i-1
		}
		s.chunk.free = slices.Replace(free, i, j, s)
	}
}

// expire leaves the chunks to the collector once they are idle. That also frees
// what a cancelled product never gave back.
func (a *arena) expire() {
	a.Lock()
	defer a.Unlock()
	if a.active {
		a.active = false
		time.AfterFunc(idleTime, a.expire)
		return
	}
	a.chunks, a.total = nil, 0
}
