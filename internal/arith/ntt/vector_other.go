//go:build !amd64 || purego

package ntt

func vectorKernels() []*kernels { return nil }
