package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 is arithmetic on integers of either sign in float64s. Every operation is
// exact, but for the choice of a quotient, and a poor quotient only leaves a larger
// residue. So all rests on the sizes, which are counted in units of p < 2⁵⁰:
//
//	operation   needs          gives
//	sum         |a| + |b| ≤ 8  |a| + |b|     integers up to 2⁵³ are float64s
//	times       |a| ≤ 4        1/2 + |a|/32  a larger a is reduced first
//	within      |a| < 2²⁰      0.501         emits nothing if a is small enough
//
// Take a forward pass of three layers, whose inputs are at most 4. A layer gives
// x ± wy, and wy is at most 1/2 + 4/32 = 0.625. So the first layer reduces x, and
// gives 0.501 + 0.625 = 1.126. The second gives 1.126 + 0.536 = 1.662, and the
// third 1.662 + 0.552 = 2.214. That is within 4 again, for one reduction in three.
type avx2 struct {
	constants Mem            // of the prime in use
	p         reg.VecVirtual // that prime, in every lane
	scratch   Mem            // on the stack: a reduced leaf, and then a first product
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
	_, known := literals[f]
	if !known {
		literals[f] = GLOBL(fmt.Sprintf("float%016x", math.Float64bits(f)), RODATA|NOPTR)
		for i := range 4 {
			DATA(8*i, U64(math.Float64bits(f)))
		}
	}
	return literals[f]
}

// rounder, added to a number below 2⁵¹ in size, rounds it to an integer: the sum
// lies between 2⁵² and 2⁵³, where the float64s are the integers.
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
	q := quotient(a, spread(w.Offset(8)))
	lo := spread(w)
	hi := ymm(VMULPD, a, lo) // a·w, rounded
	VFMSUB213PD(hi, a, lo)   // lo = a·w − hi
	VFNMADD231PD(q, s.p, hi) // hi −= q·p
	return value{ymm(VADDPD, lo, hi), 0.5 + a.bound/32}
}

// sum returns a + b or a − b, as op says.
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
	upper := s.within(value{high, 1<<14 + 2}, 1)
	lower := value{ymm(VSUBPD, literal(1<<52), low), 0.001}
	return sum(VADDPD, upper, lower)
}

func (s *avx2) forward(x, y []value, w Mem, left int) {
	for i := range x {
		t := s.times(y[i], w)
		u := s.within(x[i], 4-0.625*float64(left)) // leaves room for the rest of the pass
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
		wrapped[half], wrapped[2+half] = t, v
		if negate {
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
			VFMADD213PD(hi[half], lanes, next) // next = hi + aᵢ·lanes, rounded
			gained := ymm(VSUBPD, hi[half], next)
			VFMSUB213PD(gained, lanes, dropped) // dropped = aᵢ·lanes − gained
			hi[half] = next
			if lo[half] != nil {
				dropped = ymm(VADDPD, lo[half], dropped)
			}
			lo[half] = dropped
		}
	}
	for half := range halves {
		// This quotient can pass 2⁵¹. It is off by at most 1/2 + 1/4 + 1/4.
		high := ymm(VSUBPD, literal(anchor), hi[half])
		q := YMM()
		VROUNDPD(U8(8), ymm(VMULPD, high, spread(s.constants.Offset(atFloatInv))), q)
		VFNMADD231PD(q, s.p, high)
		halves[half] = sum(VADDPD, value{high, 1.1}, s.within(value{lo[half], 8.01}, 1))
	}
	return halves
}

// mixedRadixAVX2 emits Garner's method as far as the digits, stored as integers.
func mixedRadixAVX2() {
	function("mixedRadixAVX2", garnerParameters)
	residues := []Mem{slice("r0"), slice("r1"), slice("r2")}
	garner := pointer("k")
	primes := pointer("p")
	var sets [3]avx2
	for i := range sets {
		sets[i].prime(primes.Offset(i * constantsSize))
	}
	over("r0", 32, func(here func(Mem) Mem) {
		var digits []value
		w := garner // the next multiplier
		for i := range sets {
			s := &sets[i]
			residue := s.read(here(residues[i]), 1)
			bias := value{spread(garner.Offset(atBiases + 8*i)), 0.5}
			total := s.times(sum(VADDPD, residue, bias), w)
			w = w.Offset(twiddleSize)
			for _, earlier := range digits {
				total = sum(VADDPD, total, s.times(earlier, w))
				w = w.Offset(twiddleSize)
			}
			total = s.within(total, 0.99)
			// A comparison, and not the sign bit, so that −0 stays zero.
			negative := ymm(VCMPPD, U8(1), literal(0), total)
			digit := ymm(VADDPD, ymm(VANDPD, s.p, negative), total)
			digits = append(digits, value{digit, 1.001}) // in units of a later, smaller prime
			// Added to 2⁵², an integer is the low bits of the mantissa.
			integer := ymm(VXORPD, literal(1<<52), ymm(VADDPD, literal(1<<52), digit))
			VMOVUPD(integer, here(residues[i]))
		}
	})
}
