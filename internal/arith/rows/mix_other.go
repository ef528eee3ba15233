//go:build !amd64 || purego

package rows

func mix(x, y []uint64, a, b, c, d, flip uint64) (carryX, carryY uint64) {
	return mixGo(x, y, a, b, c, d, flip)
}
