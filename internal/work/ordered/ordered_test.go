package ordered

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/work"
)

var errTest = errors.New("failed")

// upTo yields 0 … n−1, and then err unless it is nil. It counts what it has yielded.
func upTo(n int, err error, yielded *int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for i := range n {
			*yielded++
			if !yield(i, nil) {
				return
			}
		}
		if err != nil {
			yield(0, err)
		}
	}
}

func TestOrderIsKeptUpToTheFirstError(t *testing.T) {
	for _, c := range []struct {
		name            string
		items, failFrom int
		sourceErr, want error
	}{
		{"empty", 0, 1, nil, nil},
		{"whole", 20_000, 20_000, nil, nil},
		{"the work fails", 20_000, 7777, nil, errTest},
		{"the source fails", 3001, 3001, errTest, errTest},
	} {
		copyRun := func(_ context.Context, run []int) (copied []int, _ error) {
			for _, n := range run {
				if n >= c.failFrom {
					return copied, errTest
				}
				copied = append(copied, n)
			}
			return copied, nil
		}
		var got, want []int
		var failure error
		for n, err := range Each(t.Context(), upTo(c.items, c.sourceErr, new(int)), copyRun) {
			failure = errors.Join(failure, err)
			if err == nil {
				got = append(got, n)
			}
		}
		for n := range min(c.items, c.failFrom) {
			want = append(want, n)
		}
		if !slices.Equal(got, want) || !errors.Is(failure, c.want) {
			t.Errorf("%s: got %d results and %v, want %d in order and %v", c.name, len(got), failure, len(want), c.want)
		}
	}
}

func TestLittleIsReadAhead(t *testing.T) {
	yielded, seen := 0, 0
	bound := (runsPerWorker*runtime.GOMAXPROCS(0) + 1) * maxRun
	length := func(_ context.Context, run []int) (int, error) { return len(run), nil }
	for n := range Map(t.Context(), upTo(20*bound, nil, &yielded), length) {
		if yielded-seen > bound {
			t.Fatalf("%d items are held", yielded-seen)
		}
		seen += n
	}
	if seen != 20*bound {
		t.Errorf("saw %d items of %d", seen, 20*bound)
	}
}

// Every run but the first goes on until it is cancelled.
func TestStoppingEndsTheWork(t *testing.T) {
	var running atomic.Int64
	endless := func(ctx context.Context, run []int) (int, error) {
		running.Add(1)
		defer running.Add(-1)
		if run[0] > 0 {
			<-ctx.Done()
			work.Check(ctx)
		}
		return 0, nil
	}
	for _, err := range Map(t.Context(), upTo(math.MaxInt, nil, new(int)), endless) {
		if err != nil {
			t.Error(err)
		}
		break
	}
	if running.Load() != 0 {
		t.Errorf("%d calls are still running", running.Load())
	}
}

func TestIntegers(t *testing.T) {
	var got []int64
	for n := range Integers(t.Context(), "n", big.NewInt(-2), big.NewInt(1)) {
		got = append(got, n.Int64())
		n.SetInt64(99) // it is the consumer's own
	}
	diff := cmp.Diff([]int64{-2, -1, 0, 1}, got)
	if diff != "" {
		t.Error(diff)
	}
}
