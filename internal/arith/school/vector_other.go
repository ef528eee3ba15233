//go:build !amd64 || purego

package school

// Fast reports whether this processor has the instructions that make the package worth using.
var Fast = false

func spread(limbs, words []uint64) { spreadGo(limbs, words) }

func addColumns(sums *block, a, b []uint64, flip int64) { addColumnsGo(sums, a, b, flip) }
