package ntt

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cfx/cfx/internal/work/memory"
)

// An arena lends spans of a few large chunks. A pool for each size would hold
// several times the memory, as the sizes keep doubling. Each span is the first that
// fits, so the far end of a chunk is never touched, and takes no memory.
type arena struct {
	sync.Mutex
	chunks []*chunk
	active bool         // used since the last look
	lent   atomic.Int64 // words, in all
}

// A chunk is one block of memory. All of its words are lent, but for the free spans.
type chunk struct {
	words   []uint64
	free    []span // in order, and never adjacent
	reach   int    // no word from here on was ever lent
	release func()
}

func (c *chunk) unused() bool { return len(c.free) == 1 && c.free[0].to-c.free[0].from == len(c.words) }

// A span is chunk.words[from:to].
type span struct {
	chunk    *chunk
	from, to int
}

var store arena

const (
	// idleTime is how long an unused chunk is kept.
	idleTime = 2 * time.Second
	// chunkLength is the least size of a chunk.
	chunkLength = 1 << 17
)

func (a *arena) borrow(n int) span {
	a.Lock()
	defer a.Unlock()
	a.active = true
	a.lent.Add(int64(n))
	for k := 0; ; k++ {
		if k == len(a.chunks) {
			a.grow(n)
			k = len(a.chunks) - 1
		}
		c := a.chunks[k]
		i := slices.IndexFunc(c.free, func(s span) bool { return s.to-s.from >= n })
		if i < 0 {
			continue
		}
		from := c.free[i].from
		c.free[i].from += n
		if c.free[i].from == c.free[i].to {
			c.free = slices.Delete(c.free, i, i+1)
		}
		if from+n > c.reach {
			memory.Pooled.Add(8 * int64(from+n-c.reach))
			c.reach = from + n
		}
		return span{c, from, from + n}
	}
}

// grow adds a chunk of at least n words, in place of any that are unused, and too short.
func (a *arena) grow(n int) {
	if len(a.chunks) == 0 {
		time.AfterFunc(idleTime, a.expire)
	}
	a.releaseUnused()
	c := new(chunk)
	c.words, c.release = memory.Reserve(max(n, chunkLength))
	c.free = []span{{c, 0, len(c.words)}}
	a.chunks = append(a.chunks, c)
}

func (a *arena) giveBack(spans []span) {
	a.Lock()
	defer a.Unlock()
	for _, s := range spans {
		a.lent.Add(int64(s.from - s.to))
		free := s.chunk.free
		i, _ := slices.BinarySearchFunc(free, s.from, func(f span, from int) int { return f.from - from })
		j := i // s takes the place of free[i:j], the neighbours that it touches
		if j < len(free) && free[j].from == s.to {
			s.to = free[j].to
			j++
		}
		if i > 0 && free[i-1].to == s.from {
			i--
			s.from = free[i].from
		}
		s.chunk.free = slices.Replace(free, i, j, s)
	}
}

// expire releases the chunks of which nothing is lent, once the arena is idle.
func (a *arena) expire() {
	a.Lock()
	defer a.Unlock()
	if !a.active {
		a.releaseUnused()
	}
	a.active = false
	if len(a.chunks) > 0 {
		time.AfterFunc(idleTime, a.expire)
	}
}

func (a *arena) releaseUnused() {
	a.chunks = slices.DeleteFunc(a.chunks, func(c *chunk) bool {
		if c.unused() {
			c.release()
			memory.Pooled.Add(-8 * int64(c.reach))
		}
		return c.unused()
	})
}
