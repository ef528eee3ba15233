//go:build !purego

package school

import "golang.org/x/sys/cpu"

//go:generate go run -C ../gen ./school -out ../school/kernels_amd64.s -stubs ../school/kernels_amd64.go -pkg school

// Fast reports whether this processor has the instructions that make the package worth using.
var Fast = cpu.X86.HasAVX512IFMA && cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512BW && cpu.X86.HasBMI2

func spread(limbs, words []uint64) {
	if Fast {
		spreadIFMA(limbs, words)
	} else {
		spreadGo(limbs, words)
	}
}

func addColumns(sums *block, a, b []uint64, flip int64) {
	if Fast {
		addColumnsIFMA(sums, a, b, flip)
	} else {
		addColumnsGo(sums, a, b, flip)
	}
}
