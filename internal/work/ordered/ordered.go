// Package ordered works through a long sequence on all cores, and keeps its order.
//
// The caller's goroutine cuts the sequence into runs and queues them. Workers take the
// runs in turn, and the caller yields their results from the head of the queue. The queue
// has a fixed length and a run a bounded size, so memory does not grow with the sequence.
package ordered

import (
	"context"
	"iter"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/cfx/cfx/internal/work"
)

const (
	// A run grows while it takes less than quick, and shrinks once it takes more than
	// slow. So queueing costs little, and results come steadily however hard an item is.
	quick = 2 * time.Millisecond
	slow  = 20 * time.Millisecond

	maxRun        = 512
	runsPerWorker = 4
)

// Map passes runs of consecutive items to do, on all cores, and yields the results in
// order. It ends with the first error, which comes with whatever do made of its run.
//
// When the consumer stops, the context that do was given is cancelled, and Map waits
// for its goroutines to end.
func Map[A, B any](ctx context.Context, items iter.Seq2[A, error], do func(context.Context, []A) (B, error)) iter.Seq2[B, error] {
	return func(yield func(B, error) bool) {
		q := start(ctx, do, yield)
		defer q.stop()
		var run []A
		var failure error
		since := time.Now()
		for item, err := range items {
			failure = err
			if err != nil {
				break
			}
			run = append(run, item)
			// What waits behind a slow source would be late, so it all goes out now.
			stalled := sampled(int64(len(run))) && time.Since(since) > slow
			if len(run) < q.runSize && !stalled {
				continue
			}
			q.push(run)
			if !q.deliver(stalled) {
				return
			}
			run = make([]A, 0, q.runSize)
			failure = ctx.Err()
			if failure != nil {
				break
			}
			since = time.Now()
		}
		if len(run) > 0 {
			q.push(run)
		}
		if q.deliver(true) && failure != nil {
			var none B
			yield(none, failure)
		}
	}
}

// Each is [Map] for a do that appends to a list, whose members it yields one by one.
func Each[A, B any](ctx context.Context, items iter.Seq2[A, error], do func(context.Context, []A) ([]B, error)) iter.Seq2[B, error] {
	return func(yield func(B, error) bool) {
		for results, err := range Map(ctx, items, do) {
			for _, result := range results {
				if !yield(result, nil) {
					return
				}
			}
			if err != nil {
				var none B
				yield(none, err)
			}
		}
	}
}

// Integers yields a new integer for each from lo to hi, and reports how far it has come.
func Integers(ctx context.Context, stage string, lo, hi *big.Int) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		total := new(big.Int).Sub(hi, lo)
		one := big.NewInt(1)
		n := new(big.Int).Set(lo)
		for done := int64(0); n.Cmp(hi) <= 0; done++ {
			if total.IsInt64() && sampled(done) {
				work.Report(ctx, stage, done, total.Int64())
			}
			if !yield(copyOf(n), nil) {
				return
			}
			n.Add(n, one)
		}
	}
}

// sampled picks the first few counts and then every sixteenth, for a check that would
// cost too much at every quick item.
func sampled(count int64) bool { return count < 16 || count%16 == 0 }

// copyOf copies an integer, in one allocation if it has one word.
func copyOf(n *big.Int) *big.Int {
	cell := new(struct {
		n    big.Int
		word [1]big.Word
	})
	return cell.n.SetBits(cell.word[:0]).Set(n)
}

// A task is one run. The worker owns it until done is closed.
type task[A, B any] struct {
	run    []A
	result B
	err    error
	took   time.Duration
	done   chan struct{}
}

func (t *task[A, B]) finished() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// A queue holds the tasks whose results have not been yielded, oldest first.
type queue[A, B any] struct {
	tasks     []*task[A, B]
	unclaimed chan *task[A, B] // has room for all the tasks
	runSize   int
	yield     func(B, error) bool
	cancel    context.CancelFunc
	workers   sync.WaitGroup
}

func start[A, B any](ctx context.Context, do func(context.Context, []A) (B, error), yield func(B, error) bool) *queue[A, B] {
	cores := runtime.GOMAXPROCS(0)
	q := &queue[A, B]{unclaimed: make(chan *task[A, B], runsPerWorker*cores), runSize: 1, yield: yield}
	ctx, q.cancel = context.WithCancel(ctx)
	for range cores {
		q.workers.Go(func() {
			for t := range q.unclaimed {
				began := time.Now()
				t.result, t.err = work.Try(ctx, func() (B, error) { return do(ctx, t.run) })
				t.took = time.Since(began)
				close(t.done)
			}
		})
	}
	return q
}

func (q *queue[A, B]) stop() {
	q.cancel()
	close(q.unclaimed)
	q.workers.Wait()
}

func (q *queue[A, B]) push(run []A) {
	t := &task[A, B]{run: run, done: make(chan struct{})}
	q.tasks = append(q.tasks, t)
	q.unclaimed <- t
}

// deliver yields the results that are ready. It waits for all if asked to, and else only
// to make room for another task. It reports whether more are wanted.
func (q *queue[A, B]) deliver(all bool) bool {
	for len(q.tasks) > 0 {
		head := q.tasks[0]
		if !all && len(q.tasks) < cap(q.unclaimed) && !head.finished() {
			break
		}
		<-head.done
		q.tasks = slices.Delete(q.tasks, 0, 1)
		switch {
		case head.took < quick:
			q.runSize = max(q.runSize, min(2*len(head.run), maxRun))
		case head.took > slow:
			q.runSize = min(q.runSize, (len(head.run)+1)/2)
		}
		if !q.yield(head.result, head.err) || head.err != nil {
			return false
		}
	}
	return true
}
