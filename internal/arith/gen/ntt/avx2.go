package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 is arithmetic on integers of either sign in float64s. Every operation is
// exact, but for the choice of a quotient, whose error is bounded below. Since p
// is below 2⁵⁰, any integer up to 8p in size is a float64.
type avx2 struct {
	constants Mem
	p         reg.VecVirtual
	scratch   Mem
}

func (*avx2) width() int                         { return 32 }
func (*avx2) ranges() (forward, inverse float64) { return 4, 1 }

// ymm returns a new register that op fills from the operands.
func ymm(op func(...Op), operands ...Op) reg.VecVirtual {
	v := YMM()
	op(append(operands, v)...)
	return v
}

func spread(m Mem) reg.VecVirtual { return ymm(VBROADCASTSD, m) }

var literals = map[float64]Mem{}

// literal returns the address of four copies of f.
func literal(f float64) Mem {
	if _, ok := literals[f]; !ok {
		literals[f] = GLOBL(fmt.Sprintf("float%016x", math.Float64bits(f)), RODATA|NOPTR)
		for i := range 4 {
			DATA(8*i, U64(math.Float64bits(f)))
		}
	}
	return literals[f]
}

// rounder, added to a number below 2⁵¹ in size, rounds it to an integer.
const rounder = 3 << 51

func (s *avx2) prime(m Mem) { s.constants, s.p = m, spread(m.Offset(atFloat)) }

func (*avx2) read(m Mem, bound float64) value { return value{ymm(VMOVUPD, m), bound} }

func (s *avx2) write(v value, m Mem, bound float64) { VMOVUPD(s.within(v, bound), m) }

// quotient returns the integer nearest to a·f, and uses up the register f.
func quotient(a, f reg.VecVirtual) reg.VecVirtual {
	VFMADD213PD(literal(rounder), a, f)
	return ymm(VSUBPD, literal(rounder), f)
}

// within reduces v if it may exceed the bound. The rounding of 1/p moves the
// quotient by a part in 2⁵³.
func (s *avx2) within(v value, bound float64) value {
	if v.bound <= bound {
		return v
	}
	must(v.bound < 1<<20, "a residue to reduce")
	q := quotient(v, spread(s.constants.Offset(atFloatInv)))
	VFNMADD213PD(v, s.p, q)
	return value{q, 0.501}
}

// times returns a·w − q·p. With |a| ≤ 4p and |w/p| ≤ 1/2 the quotient is below
// 2⁵¹, and the stored w/p is off by at most 2⁻⁵⁵, which moves q by |a|/32p.
// The product is hi + lo exactly, and hi − q·p is a small integer.
func (s *avx2) times(a value, w Mem) value {
	a = s.within(a, 4)
	q, lo := quotient(a, spread(w.Offset(8))), spread(w)
	hi := ymm(VMULPD, a, lo)
	VFMSUB213PD(hi, a, lo)
	VFNMADD231PD(q, s.p, hi)
	return value{ymm(VADDPD, lo, hi), 0.5 + a.bound/32}
}

func sum(op func(...Op), a, b value) value {
	must(a.bound+b.bound <= 8, "a sum")
	return value{ymm(op, b, a), a.bound + b.bound}
}

// fromWords reads each half of a word as the low bits of a float's mantissa.
func (s *avx2) fromWords(m Mem) value {
	words := ymm(VMOVUPD, m)
	high := YMM()
	VPSRLQ(U8(32), words, high)
	high = ymm(VSUBPD, literal(1<<84), ymm(VORPD, literal(1<<84), high))
	low := YMM()
	VPBLENDD(U8(0xAA), literal(1<<52), words, low)
	return sum(VADDPD, s.within(value{high, 1<<14 + 2}, 1), value{ymm(VSUBPD, literal(1<<52), low), 0.001})
}

func (s *avx2) forward(x, y []value, w Mem, left int) {
	for i := range x {
		t := s.times(y[i], w)
		u := s.within(x[i], 4-0.625*float64(left))
		x[i], y[i] = sum(VADDPD, u, t), sum(VSUBPD, u, t)
	}
}

func (s *avx2) inverse(x, y []value, w Mem) {
	for i := range x {
		if x[i].bound+y[i].bound > 4 {
			x[i], y[i] = s.within(x[i], 2), s.within(y[i], 2)
		}
		x[i], y[i] = sum(VADDPD, x[i], y[i]), sum(VSUBPD, x[i], y[i])
		y[i] = s.times(y[i], w)
	}
}

func (s *avx2) combine(a, b value, u, v Mem) value { return sum(VADDPD, s.times(a, u), s.times(b, v)) }

func (s *avx2) leaves(dst Mem, a, b []Mem, w Mem, subtract bool) {
	s.scratch = AllocLocal(2 * leafSize)
	partial := s.scratch.Offset(leafSize)
	for leaf := range 2 {
		at := leaf * leafSize
		for i := range a {
			for half, v := range s.leaf(a[i].Offset(at), b[i].Offset(at), w, leaf == 1) {
				switch {
				case i == 1 && subtract:
					v = sum(VSUBPD, s.read(partial.Offset(32*half), v.bound), v)
				case i == 1:
					v = sum(VADDPD, s.read(partial.Offset(32*half), v.bound), v)
				}
				if i+1 < len(a) {
					VMOVUPD(v, partial.Offset(32*half))
				} else {
					s.write(v, dst.Offset(at+32*half), 1)
				}
			}
		}
	}
}

// leaf multiplies two leaves. With factors of at most 0.52p, eight products add
// up to less than 2¹⁰². Added to 3·2¹⁰² they are rounded to multiples of 2⁵¹, and
// what each rounding drops, at most 2⁵⁰, is found exactly and added up apart.
func (s *avx2) leaf(a, b, w Mem, negate bool) (halves [2]value) {
	const anchor = 3 << 102
	var wrapped [4]reg.VecVirtual // ±w·b, and then b
	for half := range 2 {
		s.write(s.read(a.Offset(32*half), 4), s.scratch.Offset(32*half), 0.52)
		v := s.within(s.read(b.Offset(32*half), 4), 0.52)
		t := s.times(v, w)
		must(t.bound <= 0.52, "a factor of a leaf")
		if wrapped[half], wrapped[2+half] = t, v; negate {
			wrapped[half] = ymm(VMULPD, literal(-1), t)
		}
	}
	// window returns the four lanes from k on.
	middles := map[int]reg.VecVirtual{}
	var window func(k int) reg.VecVirtual
	window = func(k int) reg.VecVirtual {
		switch {
		case k%4 == 0:
			return wrapped[k/4]
		case k%2 == 1:
			return ymm(VSHUFPD, U8(0b0101), window(k+1), window(k-1))
		case middles[k] == nil:
			middles[k] = YMM()
			VPERM2F128(U8(0x21), wrapped[k/4+1], wrapped[k/4], middles[k])
		}
		return middles[k]
	}
	var hi, lo [2]reg.VecVirtual
	for k := 1; k <= 12; k++ {
		lanes := window(k)
		for half := range 2 {
			i := 8 + 4*half - k
			if i < 0 || i > 7 {
				continue
			}
			if hi[half] == nil {
				hi[half] = ymm(VMOVUPD, literal(anchor))
			}
			dropped, next := spread(s.scratch.Offset(8*i)), spread(s.scratch.Offset(8*i))
			VFMADD213PD(hi[half], lanes, next)
			VFMSUB213PD(ymm(VSUBPD, hi[half], next), lanes, dropped)
			if hi[half] = next; lo[half] != nil {
				dropped = ymm(VADDPD, lo[half], dropped)
			}
			lo[half] = dropped
		}
	}
	for half := range halves {
		// This quotient can pass 2⁵¹. It is off by at most 1/2 + 1/4 + 1/4.
		high, q := ymm(VSUBPD, literal(anchor), hi[half]), YMM()
		VROUNDPD(U8(8), ymm(VMULPD, high, spread(s.constants.Offset(atFloatInv))), q)
		VFNMADD231PD(q, s.p, high)
		halves[half] = sum(VADDPD, value{high, 1.1}, s.within(value{lo[half], 8.01}, 1))
	}
	return halves
}

func mixedRadixAVX2() {
	function("mixedRadixAVX2", garnerParameters)
	r, g, primes := []Mem{slice("r0"), slice("r1"), slice("r2")}, pointer("k"), pointer("p")
	var sets [3]avx2
	for i := range sets {
		sets[i].prime(primes.Offset(i * constantsSize))
	}
	over("r0", 32, func(here func(Mem) Mem) {
		var v []value
		for i, w := 0, g; i < len(sets); i++ {
			s := &sets[i]
			total := s.times(sum(VADDPD, s.read(here(r[i]), 1), value{spread(g.Offset(atBiases + 8*i)), 0.5}), w)
			for _, earlier := range v {
				w = w.Offset(twiddleSize)
				total = sum(VADDPD, total, s.times(earlier, w))
			}
			w, total = w.Offset(twiddleSize), s.within(total, 0.99)
			// A comparison, and not the sign bit, so that −0 stays zero.
			negative := ymm(VCMPPD, U8(1), literal(0), total)
			v = append(v, value{ymm(VADDPD, ymm(VANDPD, s.p, negative), total), 1.001})
			VMOVUPD(ymm(VXORPD, literal(1<<52), ymm(VADDPD, literal(1<<52), v[i])), here(r[i]))
		}
	})
}
