package school

import "math/bits"

// spreadGo cuts words into limbs. It is the specification of the assembly, which also writes
// zeros after them, up to a multiple of lanes.
func spreadGo(limbs, words []uint64) {
	for i := range limbCount(words) {
		at, shift := i*limbBits/64, i*limbBits%64
		limb := words[at] >> shift
		if at+1 < len(words) {
			limb |= words[at+1] << (64 - shift)
		}
		limbs[i] = limb & limbMask
	}
}

// addColumnsGo adds a[i]·b[len(a) − 1 − i + j] to column j of sums, for each i and j. The high
// half goes to the next column, and a flip of −1 subtracts. It is the specification of the assembly.
func addColumnsGo(sums *block, a, b []uint64, flip int64) {
	for i, factor := range a {
		for j := range blockColumns {
			hi, lo := bits.Mul64(factor, b[len(a)-1-i+j])
			sums[j] += (int64(lo&limbMask) ^ flip) - flip
			sums[j+1] += (int64(hi<<(64-limbBits)|lo>>limbBits) ^ flip) - flip
		}
	}
}
