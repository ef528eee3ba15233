package ntt

import (
	"math/bits"
	"sync"
)

// A buffer is scratch space from a pool. Fresh pages would cost about as much as
// the transform that is done in them.
type buffer struct {
	data  []uint64
	block *[]uint64
}

// pools holds blocks by size: 2ᵏ words, and 3·2ᵏ⁻¹.
var pools [2 * bits.UintSize]sync.Pool

func sizeClass(n int) (class, size int) {
	k := bits.Len(uint(n - 1))
	if size = 3 << k / 4; n <= size {
		return 2 * k, size
	}
	return 2*k + 1, 1 << k
}

// newBuffer returns n words, not cleared.
func newBuffer(n int) buffer {
	class, size := sizeClass(n)
	block, _ := pools[class].Get().(*[]uint64)
	if block == nil {
		block = new(make([]uint64, size))
	}
	return buffer{(*block)[:n], block}
}

func (b *buffer) release() {
	if b.block != nil {
		class, _ := sizeClass(len(*b.block))
		pools[class].Put(b.block)
	}
	*b = buffer{}
}
