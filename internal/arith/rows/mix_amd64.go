//go:build !purego

package rows

import "golang.org/x/sys/cpu"

//go:generate go run -C ../gen ./rows -out ../rows/kernel_amd64.s -stubs ../rows/kernel_amd64.go -pkg rows

func mix(x, y []uint64, a, b, c, d, flip uint64) (carryX, carryY uint64) {
	if !cpu.X86.HasBMI2 || len(x) == 0 {
		return mixGo(x, y, a, b, c, d, flip)
	}
	return mixBMI2(x, y, a, b, c, d, flip)
}
