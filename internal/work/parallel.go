package work

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Waking a sleeping thread takes longer than most of the products that are worth
// sharing. So a job is posted on a board, its owner starts on it at once, and
// helpers that have run out of work watch the board for a moment before they
// exit. Owner and helpers together never number more than GOMAXPROCS.

const (
	// linger is how long a goroutine with nothing to do watches for work.
	linger = time.Millisecond
	// maxWatchers bounds the helpers that burn time in watching.
	maxWatchers = 4
)

// A job is the calls f(0) … f(n−1).
type job struct {
	f       func(int)
	n       int
	claimed int             // guarded by the board
	serial  uint64          // its place in the order of posting
	cancel  <-chan struct{} // tells unrelated computations apart
	left    atomic.Int64
	failure atomic.Pointer[error]
	wake    atomic.Pointer[chan struct{}] // set once the owner sleeps
}

var board struct {
	sync.Mutex
	open     []*job // with calls unclaimed, oldest first
	posted   atomic.Uint64
	helpers  atomic.Int64 // less the owners that sleep
	watchers atomic.Int64
}

// For calls f(0) … f(n−1), on several cores if parallel is set, and returns when
// all have. An Abort in any of them resumes in the caller.
func For(ctx context.Context, parallel bool, n int, f func(i int)) {
	if !parallel || n < 2 || runtime.GOMAXPROCS(0) == 1 {
		for i := range n {
			f(i)
		}
		return
	}
	j := &job{f: f, n: n, claimed: 1, cancel: ctx.Done()}
	j.left.Store(int64(n))
	board.Lock()
	board.open = append(board.open, j)
	j.serial = board.posted.Add(1)
	board.Unlock()
	recruit(n - 1)
	j.run(0)
	j.join()
	if err := j.failure.Load(); err != nil {
		Abort(*err)
	}
}

// Do is For over a list of tasks.
func Do(ctx context.Context, parallel bool, tasks ...func()) {
	For(ctx, parallel, len(tasks), func(i int) { tasks[i]() })
}

func spareCores() int64 { return int64(runtime.GOMAXPROCS(0)-1) - board.helpers.Load() }

// recruit starts helpers for so many calls, as far as there are cores.
func recruit(calls int) {
	for range min(int64(calls)-board.watchers.Load(), spareCores()) {
		board.helpers.Add(1)
		go help()
	}
}

func help() {
	defer board.helpers.Add(-1)
	for spareCores() >= 0 {
		seen := board.posted.Load()
		if j, i := claim(nil); j != nil {
			j.run(i)
			continue
		}
		found := board.watchers.Add(1) <= maxWatchers && watch(func() bool { return board.posted.Load() != seen })
		if board.watchers.Add(-1); !found {
			return
		}
	}
}

// watch reports whether event comes true within the time to linger.
func watch(event func() bool) bool {
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		for range 1 << 14 {
			if event() {
				return true
			}
		}
	}
	return false
}

// claim takes a call of the oldest job, which is likely the largest. The owner
// of a job takes only from that one and from later ones of its computation, so
// that it is back soon after its own is done.
func claim(own *job) (*job, int) {
	for !board.TryLock() { // held for nanoseconds, and not worth sleeping on
		runtime.Gosched()
	}
	defer board.Unlock()
	for at, j := range board.open {
		if own == nil || j.serial >= own.serial && j.cancel == own.cancel {
			if j.claimed++; j.claimed == j.n {
				board.open = slices.Delete(board.open, at, at+1)
			}
			return j, j.claimed - 1
		}
	}
	return nil, 0
}

func (j *job) run(i int) {
	var err error
	defer func() {
		if err != nil {
			j.failure.Store(new(err))
		}
		if j.left.Add(-1) == 0 {
			if wake := j.wake.Load(); wake != nil {
				close(*wake)
			}
		}
	}()
	defer Catch(&err)
	if j.failure.Load() == nil {
		j.f(i)
	}
}

// join works until every call of j has returned.
func (j *job) join() {
	for j.left.Load() > 0 {
		seen := board.posted.Load()
		if other, i := claim(j); other != nil {
			other.run(i)
		} else if !watch(func() bool { return j.left.Load() == 0 || board.posted.Load() != seen }) {
			j.sleep()
		}
	}
}

// sleep waits for j, and leaves the core to a helper meanwhile.
func (j *job) sleep() {
	wake := make(chan struct{})
	if j.wake.Store(&wake); j.left.Load() > 0 {
		board.helpers.Add(-1)
		<-wake
		board.helpers.Add(1)
	}
}
