//go:build !(amd64 || arm64) || purego

package ntt

func vectorKernels() []*kernels { return nil }
