package work

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cfx/cfx/internal/work/fault"
)

func countLeaves(ctx context.Context, depth int) int64 {
	if depth == 0 {
		return 1
	}
	var sum atomic.Int64
	For(ctx, true, 3, func(int) { sum.Add(countLeaves(ctx, depth-1)) })
	return sum.Load()
}

func TestNestedJobsRunEveryCallOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 64} {
		runtime.GOMAXPROCS(cores)
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() {
				if n := countLeaves(t.Context(), 8); n != 6561 {
					t.Errorf("%d cores: %d calls, want 6561", cores, n)
				}
			})
		}
		callers.Wait()
	}
}

func TestCallsAtOnceKeepToTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for board.helpers.Load() > 0 {
		time.Sleep(linger)
	}
	var running, most atomic.Int64
	For(t.Context(), true, 40, func(int) {
		n := running.Add(1)
		for old := most.Load(); n > old && !most.CompareAndSwap(old, n); old = most.Load() {
			runtime.Gosched()
		}
		time.Sleep(3 * linger)
		running.Add(-1)
	})
	if n := most.Load(); n < 2 || n > 4 {
		t.Errorf("%d calls ran at once on 4 cores", n)
	}
}

func TestAbortReachesTheCaller(t *testing.T) {
	stop := errors.New("stop")
	_, err := Try(t.Context(), func() (int, error) {
		For(t.Context(), true, 100, func(i int) {
			if i == 37 {
				Abort(stop)
			}
		})
		return 0, nil
	})
	if !errors.Is(err, stop) {
		t.Errorf("got %v", err)
	}
}

func TestAfford(t *testing.T) {
	capped := WithLimits(t.Context(), Limits{Memory: 1000})
	if Afford(capped, 1000, "it") != nil || !errors.Is(Afford(capped, 1001, "it"), fault.ErrMemory) {
		t.Error("the limit set is not kept")
	}
	if Afford(t.Context(), 2*smallJob, "it") != nil || !errors.Is(Afford(t.Context(), 1e18, "it"), fault.ErrTooLarge) {
		t.Error("the system's limit is not kept")
	}
}
