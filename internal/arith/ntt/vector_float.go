//go:build (amd64 || arm64) && !purego

package ntt

import "math"

// floatTwiddle returns w, taken between −p/2 and p/2, with w/p, as float64s.
func floatTwiddle(w, p uint64) twiddle {
	f := float64(w)
	if w > p/2 {
		f -= float64(p)
	}
	return twiddle{math.Float64bits(f), math.Float64bits(f / float64(p))}
}
