//go:build !linux && !darwin

package work

func systemMemory() int64 { return assumedMemory }
