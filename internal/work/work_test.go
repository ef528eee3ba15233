package work

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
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
				n := countLeaves(t.Context(), 8)
				if n != 6561 {
					t.Errorf("%d cores: %d calls, want 6561", cores, n)
				}
			})
		}
		callers.Wait()
	}
}

func TestCallsAtOnceKeepToTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	awaitNoHelpers()
	var (
		lock          sync.Mutex
		running, most int
	)
	count := func(change int) {
		lock.Lock()
		defer lock.Unlock()
		running += change
		most = max(most, running)
	}
	For(t.Context(), true, 40, func(int) {
		count(1)
		time.Sleep(3 * spinTime)
		count(-1)
	})
	if most < 2 || most > 4 {
		t.Errorf("%d calls ran at once on 4 cores", most)
	}
}

func awaitNoHelpers() {
	for board.helpers.Load() > 0 {
		time.Sleep(spinTime)
	}
}

// The example in parallel.go. The channels allow only its order of events, and the
// one helper is held in job 2 until the owner of job 1 takes the other call.
func TestOwnerWorksOnALaterJob(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	awaitNoHelpers()
	posted, taken := make(chan struct{}), make(chan struct{})
	var events []string
	Do(t.Context(), true,
		func() { <-posted },
		func() {
			Do(t.Context(), true,
				func() {
					events = append(events, "2 is posted")
					close(posted)
					<-taken
				},
				func() {
					events = append(events, "its call 1 is taken")
					close(taken)
				})
			events = append(events, "2 returns")
		})
	if !cmp.Equal(events, []string{"2 is posted", "its call 1 is taken", "2 returns"}) {
		t.Errorf("the events are %q", events)
	}
}

// A lost wake-up would hang this test.
func TestOwnerWakesWhoeverWritesFirst(t *testing.T) {
	stop := errors.New("stop")
	for round := range 3000 {
		j := new(job)
		j.left.Store(1)
		switch round % 3 {
		case 0:
			j.finish(stop)
		case 1:
			go func() {
				for j.wake.Load() == nil {
					runtime.Gosched()
				}
				j.finish(stop)
			}()
		default:
			go j.finish(stop)
		}
		j.sleep()
		if j.left.Load() != 0 || j.failure.Load() == nil {
			t.Fatal("the owner woke before its job was done")
		}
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

func TestPipelineKeepsTheOrder(t *testing.T) {
	for n := range 6 {
		items := []int{3, 1, 4, 1, 5}[:n]
		var used []int
		Pipeline(t.Context(), n%2 == 1, items, func(i int) int { return 10 * i }, func(i, made int) { used = append(used, made-9*i) })
		if !slices.Equal(used, items) {
			t.Errorf("got %v, want %v", used, items)
		}
	}
}
