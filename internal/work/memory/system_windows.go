package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatusEx = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// memoryStatus is the MEMORYSTATUSEX of sysinfoapi.h.
type memoryStatus struct {
	length        uint32
	_             uint32 // the load, in percent
	_             uint64 // all physical memory
	availPhys     uint64
	_             uint64 // the limit on committed memory
	availPageFile uint64 // what this process may still commit
	_             uint64 // all address space
	availVirtual  uint64
	_             uint64 // reserved
}

// systemMemory returns the least of the free memory, what the process may still
// commit, and its free address space.
func systemMemory() int64 {
	var status memoryStatus
	status.length = uint32(unsafe.Sizeof(status))
	succeeded, _, _ := globalMemoryStatusEx.Call(uintptr(unsafe.Pointer(&status)))
	if succeeded == 0 {
		return assumedMemory
	}
	return int64(min(status.availPhys, status.availPageFile, status.availVirtual))
}
