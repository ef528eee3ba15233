//go:build !linux && !darwin && !windows

package work

func systemMemory() int64 { return assumedMemory }
