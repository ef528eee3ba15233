//go:build !race

package rational_test

const slowdown = 1
