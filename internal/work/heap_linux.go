package work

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
	bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%page:]
	_ = syscall.Madvise(bytes[:len(bytes)/page*page], syscall.MADV_HUGEPAGE) // only advice
}
