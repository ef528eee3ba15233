package work

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls f(0) … f(n−1), on several cores if parallel is set, and returns
// when all have. An Abort in any of them resumes in the caller.
func For(parallel bool, n int, f func(i int)) {
	if !parallel || n < 2 {
		for i := range n {
			f(i)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[error]
		group   sync.WaitGroup
	)
	drain := func() (err error) {
		defer Catch(&err)
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			f(int(i))
		}
		return nil
	}
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			if err := drain(); err != nil {
				failure.Store(&err)
			}
		})
	}
	group.Wait()
	if err := failure.Load(); err != nil {
		Abort(*err)
	}
}

// Do is For over a list of tasks.
func Do(parallel bool, tasks ...func()) {
	For(parallel, len(tasks), func(i int) { tasks[i]() })
}
