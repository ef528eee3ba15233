// School writes the kernels of package school, where spreadGo and addColumnsGo are their
// specifications.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	limbBits   = 52
	lanes      = 8
	vectorSize = 64
	groupSize  = lanes * limbBits / 8 // the bytes that fill a vector of limbs
	vectors    = 4                    // in a block of columns
)

func main() {
	ConstraintExpr("!purego")
	spread()
	addColumns()
	Generate()
}

// constant returns a vector with f(i) in lane i.
func constant(name string, f func(lane uint64) uint64) reg.VecVirtual {
	data := GLOBL(name, RODATA|NOPTR)
	for lane := range lanes {
		DATA(8*lane, U64(f(uint64(lane))))
	}
	v := ZMM()
	VMOVDQU64(data, v)
	return v
}

func spread() {
	TEXT("spreadIFMA", NOSPLIT, "func(limbs, words []uint64)")
	Pragma("noescape")
	to, from := Load(Param("limbs").Base(), GP64()), Load(Param("words").Base(), GP64())
	left := Load(Param("words").Len(), GP64())
	SHLQ(U8(3), left)
	// A lane takes the eight bytes in which its limb starts, and then drops the bits around that.
	bytes := constant("limbBytes", func(lane uint64) uint64 { return lane*limbBits/8*0x0101010101010101 + 0x0706050403020100 })
	shifts := constant("limbShifts", func(lane uint64) uint64 { return lane * limbBits % 8 })
	mask := constant("limbMask", func(uint64) uint64 { return 1<<limbBits - 1 })
	ones := GP64()
	MOVQ(I32(-1), ones)

	Label("loop")
	count, present, k, v := GP64(), GP64(), K(), ZMM()
	MOVQ(U32(vectorSize), count)
	CMPQ(left, count)
	CMOVQLT(left, count)
	BZHIQ(count, ones, present)
	KMOVQ(present, k)
	VMOVDQU8_Z(Mem{Base: from}, k, v) // which reads no byte beyond the words
	VPERMB(v, bytes, v)
	VPSRLVQ(shifts, v, v)
	VPANDQ(mask, v, v)
	VMOVDQU64(v, Mem{Base: to})
	ADDQ(U8(vectorSize), to)
	ADDQ(U8(groupSize), from)
	SUBQ(U8(groupSize), left)
	JG(LabelRef("loop"))
	VZEROUPPER()
	RET()
}

func addColumns() {
	TEXT("addColumnsIFMA", NOSPLIT, "func(columns *[40]int64, a, b []uint64, flip int64)")
	Pragma("noescape")
	columns := Load(Param("columns"), GP64())
	a, left := Load(Param("a").Base(), GP64()), Load(Param("a").Len(), GP64())
	b := Load(Param("b").Base(), GP64())
	LEAQ(Mem{Base: b, Index: left, Scale: 8, Disp: -8}, b)
	zero := constant("zeros", func(uint64) uint64 { return 0 })
	var low, high [vectors]reg.VecVirtual
	for i := range vectors {
		low[i], high[i] = ZMM(), ZMM()
		VMOVDQA64(zero, low[i])
		VMOVDQA64(zero, high[i])
	}

	Label("loop")
	factor := ZMM()
	VPBROADCASTQ(Mem{Base: a}, factor)
	for i := range vectors {
		v := ZMM()
		VMOVDQU64(Mem{Base: b, Disp: i * vectorSize}, v)
		VPMADD52LUQ(v, factor, low[i])
		VPMADD52HUQ(v, factor, high[i])
	}
	ADDQ(U8(8), a)
	SUBQ(U8(8), b)
	DECQ(left)
	JNZ(LabelRef("loop"))

	// The high halves belong one column up, so they reach into a further vector.
	flip := ZMM()
	VPBROADCASTQ(Load(Param("flip"), GP64()), flip)
	lows, highs := append(low[:], zero), append(high[:], zero)
	below := zero
	for i := range lows {
		sum := ZMM()
		VALIGNQ(U8(lanes-1), below, highs[i], sum)
		below = highs[i]
		VPADDQ(lows[i], sum, sum)
		VPXORQ(flip, sum, sum)
		VPSUBQ(flip, sum, sum)
		at := Mem{Base: columns, Disp: i * vectorSize}
		VPADDQ(at, sum, sum)
		VMOVDQU64(sum, at)
	}
	VZEROUPPER()
	RET()
}
