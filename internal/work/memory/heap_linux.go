package memory

import (
	"syscall"
	"unsafe"
)

const hasHugePages = true

// AdviseHuge asks for huge pages behind a fresh block, if it is large enough.
func AdviseHuge(block []uint64) {
	const hugePage, page = 2 << 20, 64 << 10
	if len(block) < hugePage/8 {
		return
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&block[0])), 8*len(block))
	toNextPage := -uintptr(unsafe.Pointer(&bytes[0])) % page
	bytes = bytes[toNextPage:]
	_ = syscall.Madvise(bytes[:len(bytes)/page*page], syscall.MADV_HUGEPAGE) // only advice
}

// Reserve returns at least n words, and the function that gives them up. They lie
// outside the heap, so that the collector neither clears them nor leaves room for
// as much garbage again, and there are many more than n, since only pages that are
// touched take memory, unless ulimit counts them all.
func Reserve(n int) (words []uint64, release func()) {
	const generous = 1 << (21 + 6*(^uint(0)>>63)) // 1 GiB, on a 64-bit system
	size := max(n, int(min(generous, availableMemory()/64)))
	_, mappingCounts := addressSpaceLeft()
	if !mappingCounts {
		size = max(size, 2*n)
	}
	bytes, err := syscall.Mmap(-1, 0, 8*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE|syscall.MAP_NORESERVE)
	if err != nil {
		return make([]uint64, n), func() {}
	}
	words = unsafe.Slice((*uint64)(unsafe.Pointer(&bytes[0])), size)
	AdviseHuge(words)
	return words, func() { _ = syscall.Munmap(bytes) } // cannot fail for a whole mapping
}
