// Rows writes the kernel of package rows, where mixGo is its specification.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("!purego")
	TEXT("mixBMI2", NOSPLIT, "func(x, y []uint64, a, b, c, d, flip uint64) (carryX, carryY uint64)")
	Pragma("noescape")
	argument := func(name string) Mem {
		b, err := Param(name).Resolve()
		if err != nil {
			panic(err)
		}
		return b.Addr
	}
	x, y := Load(Param("x").Base(), GP64()), Load(Param("y").Base(), GP64())
	left := Load(Param("x").Len(), GP64())
	carryX, carryY := Load(Param("b"), GP64()), Load(Param("c"), GP64())
	ANDQ(argument("flip"), carryX)
	ANDQ(argument("flip"), carryY)

	// products returns the word at m times own and, flipped, times other.
	products := func(m Mem, own, other string) (first, second [2]reg.GPVirtual) {
		first, second = [2]reg.GPVirtual{GP64(), GP64()}, [2]reg.GPVirtual{GP64(), GP64()}
		MOVQ(m, reg.RDX)
		MULXQ(argument(own), first[0], first[1])
		XORQ(argument("flip"), reg.RDX)
		MULXQ(argument(other), second[0], second[1])
		return first, second
	}
	// The carry comes in last, so that one word waits for the next only two cycles.
	store := func(m Mem, p, q [2]reg.GPVirtual, carry reg.Register) {
		ADDQ(q[0], p[0])
		ADCQ(q[1], p[1])
		ADDQ(carry, p[0])
		ADCQ(U8(0), p[1])
		MOVQ(p[0], m)
		MOVQ(p[1], carry)
	}
	Label("loop")
	ax, cx := products(Mem{Base: x}, "a", "c")
	dy, by := products(Mem{Base: y}, "d", "b")
	store(Mem{Base: x}, ax, by, carryX)
	store(Mem{Base: y}, dy, cx, carryY)
	ADDQ(U8(8), x)
	ADDQ(U8(8), y)
	DECQ(left)
	JNZ(LabelRef("loop"))

	Store(carryX, Return("carryX"))
	Store(carryY, Return("carryY"))
	RET()
	Generate()
}
