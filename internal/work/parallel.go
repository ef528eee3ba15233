package work

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// The job board
//
// Waking a sleeping thread takes longer than most of the products that are worth
// sharing. So the caller of For, the owner, posts its job on a board and starts on
// it at once. Helpers claim its other calls, one at a time. A goroutine that has
// run out of work watches the board for a moment; then a helper exits, and an
// owner sleeps. Helpers are started only while there are cores to spare, and one
// that finds itself too many exits after its call.
//
// A call may post jobs of its own. For example, on two cores:
//
//	the owner of job 1               a helper
//	posts 1, runs its call 0         claims call 1 of job 1,
//	                                 which posts 2 and runs its call 0
//	finds job 1 all claimed,
//	so runs call 1 of job 2          finds job 2 all claimed, and waits
//	that was the last call of 2      returns from job 2, and so from call 1
//	returns from job 1
//
// No deadlock. An owner claims from its own job first, and waits only once all of
// its calls are claimed. So no job needs a helper, and every call that an owner
// waits for has started, on some goroutine. If that goroutine waits too, it does so
// for a job that it posted after it started the call, which is a later job. Waiting
// thus always leads to a greater serial number. It cannot form a cycle, and
// ends at a goroutine that is at work.
//
// This assumes that calls wait for nothing but jobs. In particular a caller of For
// must hold no lock that a call may want, of whichever job: while it waits, it runs
// other calls on top of its own stack.
//
// No lost wake-up. An owner that goes to sleep, and the goroutine that finishes its
// last call, each write one variable and then read the other's:
//
//	the owner                        the finisher
//	stores wake                      takes left to 0
//	sleeps if left > 0               closes wake if it is stored
//
// Atomic operations fall into one order, so whichever writes second sees the other's
// write. Either the owner does not sleep, or its channel is closed, and a closed
// channel wakes a receiver that comes late too. Only one call takes left to 0, so
// it is closed at most once.
//
// Helpers have no such guarantee, and need none. One that exits just as a job is
// posted leaves more calls to the owner, which costs only time.

const (
	// spinTime is how long a goroutine with nothing to do spins, watching for work.
	spinTime = time.Millisecond
	// maxSpinners bounds the helpers that spin.
	maxSpinners = 4
)

// A job is the calls f(0) … f(n−1). The first claimed of them have been handed out,
// and left have yet to return, so n − left ≤ claimed ≤ n.
type job struct {
	f       func(int)
	n       int
	claimed int             // guarded by the board
	serial  uint64          // its place in the order of posting
	cancel  <-chan struct{} // tells unrelated computations apart
	left    atomic.Int64
	failure atomic.Pointer[error]         // of a call that aborted; calls not yet begun are then skipped
	wake    atomic.Pointer[chan struct{}] // set once the owner sleeps
}

// The board lists exactly the jobs with claimed < n. Its lock guards that list, and
// is never held during a call. The counts only steer how many helpers there are.
var board struct {
	sync.Mutex
	open     []*job        // oldest first
	posted   atomic.Uint64 // the last serial number, which spinners read without the lock
	helpers  atomic.Int64  // less the owners that sleep
	spinners atomic.Int64  // helpers that are out of work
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
	startHelpers(n - 1)
	j.run(0)
	j.join()
	failure := j.failure.Load()
	if failure != nil {
		Abort(*failure)
	}
}

// Do is For over a list of tasks.
func Do(ctx context.Context, parallel bool, tasks ...func()) {
	For(ctx, parallel, len(tasks), func(i int) { tasks[i]() })
}

func spareCores() int64 { return int64(runtime.GOMAXPROCS(0)-1) - board.helpers.Load() }

// startHelpers starts a helper for each of the calls, as far as there are spare cores.
func startHelpers(calls int) {
	wanted := int64(calls) - board.spinners.Load()
	for range min(wanted, spareCores()) {
		board.helpers.Add(1)
		go help()
	}
}

// help is the main loop of a helper.
func help() {
	defer board.helpers.Add(-1)
	for spareCores() >= 0 {
		seen := board.posted.Load() // before the claim, so that a job posted after it shows
		j, i := claim(nil)
		if j != nil {
			j.run(i)
			continue
		}
		found := false
		spinners := board.spinners.Add(1)
		if spinners <= maxSpinners {
			found = spin(func() bool { return board.posted.Load() != seen })
		}
		board.spinners.Add(-1)
		if !found {
			return
		}
	}
}

// spin reports whether event comes true within spinTime.
func spin(event func() bool) bool {
	start := time.Now()
	for time.Since(start) < spinTime {
		for range 1 << 14 {
			if event() {
				return true
			}
		}
		runtime.Gosched()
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
			j.claimed++
			if j.claimed == j.n {
				board.open = slices.Delete(board.open, at, at+1)
			}
			return j, j.claimed - 1
		}
	}
	return nil, 0
}

// run makes call i, and counts it as returned however it ends.
func (j *job) run(i int) {
	var err error
	defer func() { j.finish(err) }()
	defer Catch(&err)
	if j.failure.Load() == nil {
		j.f(i)
	}
}

// finish records the end of a call. The failure is stored before the count drops,
// so that the owner sees it.
func (j *job) finish(err error) {
	if err != nil {
		j.failure.Store(new(err))
	}
	left := j.left.Add(-1)
	if left > 0 {
		return
	}
	wake := j.wake.Load()
	if wake != nil {
		close(*wake)
	}
}

// join works until every call of j has returned.
func (j *job) join() {
	for j.left.Load() > 0 {
		seen := board.posted.Load()
		next, i := claim(j)
		if next != nil {
			next.run(i)
			continue
		}
		changed := spin(func() bool { return j.left.Load() == 0 || board.posted.Load() != seen })
		if !changed {
			j.sleep()
		}
	}
}

// sleep waits for j, and leaves the core to a helper meanwhile.
func (j *job) sleep() {
	wake := make(chan struct{})
	j.wake.Store(&wake)
	if j.left.Load() > 0 {
		board.helpers.Add(-1)
		<-wake
		board.helpers.Add(1)
	}
}
