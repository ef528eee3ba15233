//go:build race

package rational_test

// slowdown allows for the race detector.
const slowdown = 20
