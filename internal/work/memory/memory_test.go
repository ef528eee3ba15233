package memory

import (
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestAfford(t *testing.T) {
	capped := work.WithLimits(t.Context(), work.Limits{Memory: 1000})
	if Afford(capped, 1000, "it") != nil || !errors.Is(Afford(capped, 1001, "it"), fault.ErrMemory) {
		t.Error("the limit set is not kept")
	}
	if Afford(t.Context(), 2*smallJob, "it") != nil || !errors.Is(Afford(t.Context(), 1e18, "it"), fault.ErrTooLarge) {
		t.Error("the system's limit is not kept")
	}
}

func TestUnclearedBlocksAreApart(t *testing.T) {
	var blocks [][]uint64
	for n := 1; n < 1<<20; n += 1 + n/2 {
		block := Uncleared(n)
		for i := range block {
			block[i] = uint64(n)
		}
		blocks = append(blocks, block)
	}
	runtime.GC()
	for _, block := range blocks {
		if slices.Min(block) != uint64(len(block)) || slices.Max(block) != uint64(len(block)) {
			t.Errorf("the block of %d words was written over", len(block))
		}
	}
}

func TestRecycledBlocksHaveRoomForTheirNextUse(t *testing.T) {
	for capacity := 1; capacity <= 2*longestPooled; capacity += 1 + capacity/9 {
		whole := make([]uint64, 2*capacity)
		Recycle(whole[:1:capacity])
		for _, n := range []int{capacity + 1, capacity, capacity*4/5 + 1} {
			block := Uncleared(n)
			if len(block) != n || &block[0] == &whole[0] && cap(block) > capacity {
				t.Fatalf("after a block of %d, one of %d has %d words and room for %d", capacity, n, len(block), cap(block))
			}
		}
	}
}
