package main

import (
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A vector names a register that has not been allocated yet.
type vector = reg.VecVirtual

// A unit is the vector operations on float64s of one instruction set. It knows
// nothing of bounds. An operand in memory is one number, for all lanes.
type unit interface {
	// prime makes the constants at m those of p.
	prime(m Mem)
	load(m Mem) vector
	store(v vector, m Mem)
	spread(m Mem) vector
	add(a, b vector) vector
	sub(a, b vector) vector
	scale(a vector, f float64) vector
	// quotient returns an integer near a·f, which must be at most 2⁵¹ in size. It
	// rounds a·f to a float64 first, unless the unit is fused.
	quotient(a vector, f Mem) vector
	fused() bool
	// wideQuotient takes any size, and always rounds twice.
	wideQuotient(a vector, f Mem) vector
	// remainder returns a − q·p, rounded once, and uses up q.
	remainder(a, q vector) vector
	// deduct is the same, but uses up a.
	deduct(a, q vector) vector
	// productLess returns (hi − q·p) + lo, where hi is a·w rounded, and lo is the rest.
	productLess(a vector, w Mem, q vector) vector
	// highHalf and lowHalf convert the words with their other 32 bits cleared.
	highHalf(words vector) vector
	lowHalf(words vector) vector
	// lift adds p to the lanes below zero, and not to −0.
	lift(a vector) vector
	// integer converts whole numbers from 0 to 2⁵² − 1 to words.
	integer(a vector) vector
}

// floats is arithmetic on integers of either sign in float64s. Every operation is
// exact, but for the choice of a quotient, and a poor quotient only leaves a larger
// residue. So all rests on the sizes, which are counted in units of p < 2⁵⁰:
//
//	operation   needs          gives
//	plus, minus |a| + |b| ≤ 8  |a| + |b|     integers up to 2⁵³ are float64s
//	times       |a| ≤ 4        1/2 + |a|/32  a larger a is reduced first
//	 not fused                 1/2 + 3|a|/32
//	within      |a| < 2²⁰      0.501         emits nothing if a is small enough
//
// Take a fused forward pass of three layers, whose inputs are at most 4. A layer gives
// x ± wy, and wy is at most 1/2 + 4/32 = 0.625. So the first layer reduces x, and
// gives 0.501 + 0.625 = 1.126. The second gives 1.126 + 0.536 = 1.662, and the
// third 1.662 + 0.552 = 2.214. That is within 4 again, for one reduction in three.
// If not fused, the layers give 1.376, 2.005 and 2.693.
type floats struct {
	unit
	constants Mem // of the prime in use
}

func (*floats) ranges() (forward, inverse float64) { return 4, 1 }

func (s *floats) prime(m Mem) {
	s.constants = m
	s.unit.prime(m)
}

func (s *floats) read(m Mem, bound float64) value { return value{s.load(m), bound} }

func (s *floats) write(v value, m Mem, bound float64) { s.store(s.within(v, bound).VecVirtual, m) }

// within reduces v if it may exceed the bound. The roundings of 1/p and of the
// product each move the quotient by at most a part in 2⁵³.
func (s *floats) within(v value, bound float64) value {
	if v.bound <= bound {
		return v
	}
	must(v.bound < 1<<20, "a residue to reduce")
	q := s.quotient(v.VecVirtual, s.constants.Offset(atFloatInv))
	return value{s.remainder(v.VecVirtual, q), 0.501}
}

// times returns a·w − q·p. With |a| ≤ 4p and |w/p| ≤ 1/2 the quotient is below
// 2⁵¹. The product is hi + lo exactly, and hi − q·p is a small integer.
func (s *floats) times(a value, w Mem) value {
	a = s.within(a, 4)
	q := s.quotient(a.VecVirtual, w.Offset(8))
	return value{s.productLess(a.VecVirtual, w, q), s.timesBound(a.bound)}
}

// timesBound bounds how far the quotient of times is from a·w/p, for |a| ≤ bound·p.
// The stored w/p is off by at most 2⁻⁵⁵, which moves it by bound/32. It is below
// bound·2⁴⁹, so to round it to 53 bits moves it by at most bound/16 more.
func (s *floats) timesBound(bound float64) float64 {
	if s.fused() {
		return 0.5 + bound/32
	}
	return 0.5 + bound/32 + bound/16
}

func (s *floats) plus(a, b value) value  { return sum(s.add, a, b) }
func (s *floats) minus(a, b value) value { return sum(s.sub, a, b) }

func sum(op func(a, b vector) vector, a, b value) value {
	must(a.bound+b.bound <= 8, "a sum")
	return value{op(a.VecVirtual, b.VecVirtual), a.bound + b.bound}
}

func (s *floats) fromWords(m Mem) value {
	words := s.load(m)
	upper := s.within(value{s.highHalf(words), 1<<14 + 2}, 1)
	lower := value{s.lowHalf(words), 0.001}
	return s.plus(upper, lower)
}

func (s *floats) forward(x, y []value, w Mem, left int) {
	for i := range x {
		t := s.times(y[i], w)
		u := s.within(x[i], 4-s.timesBound(4)*float64(left)) // leaves room for the rest of the pass
		x[i], y[i] = s.plus(u, t), s.minus(u, t)
	}
}

func (s *floats) inverse(x, y []value, w Mem) {
	for i := range x {
		if x[i].bound+y[i].bound > 4 {
			x[i], y[i] = s.within(x[i], 2), s.within(y[i], 2)
		}
		x[i], y[i] = s.plus(x[i], y[i]), s.minus(x[i], y[i])
		y[i] = s.times(y[i], w)
	}
}

func (s *floats) combine(a, b value, u, v Mem) value { return s.plus(s.times(a, u), s.times(b, v)) }

// A coefficient of a product of leaves is a sum of eight products. With factors of
// at most leafFactor·p they add up to less than 2.43·2¹⁰⁰. Added to the anchor they
// are rounded to multiples of 2⁵¹, and what each rounding drops, at most 2⁵⁰, is
// found exactly and added up apart. How the lanes meet is left to each set.
const (
	leafFactor = 0.55
	anchor     = 3 << 102
)

// factor reads a vector of a leaf.
func (s *floats) factor(m Mem) value { return s.within(s.read(m, 4), leafFactor) }

// wrap returns w·b or −w·b, which stands for x⁸·b.
func (s *floats) wrap(b value, w Mem, negate bool) vector {
	t := s.times(b, w)
	must(t.bound <= leafFactor, "a factor of a leaf")
	if negate {
		return s.scale(t.VecVirtual, -1)
	}
	return t.VecVirtual
}

// coefficient joins the sum of the rounded products, less the anchor, and the sum of
// what was dropped. The quotient can pass 2⁵¹, but not 2⁵². It is off by at most 0.31
// for the rounding of 1/p, 1/4 for that of the product, and 1/2 for its own.
func (s *floats) coefficient(high, dropped vector) value {
	q := s.wideQuotient(high, s.constants.Offset(atFloatInv))
	return s.plus(value{s.deduct(high, q), 1.1}, s.within(value{dropped, 8.01}, 1))
}

// mixedRadix emits Garner's method as far as the digits, which take the places of
// the residues, as integers. There is a set for each prime.
func mixedRadix(sets []*floats, residues []Mem, garner Mem) {
	var digits []value
	w := garner // the next multiplier
	for i, s := range sets {
		residue := s.read(residues[i], 1)
		bias := value{s.spread(garner.Offset(atBiases + 8*i)), 0.5}
		total := s.times(s.plus(residue, bias), w)
		w = w.Offset(twiddleSize)
		for _, earlier := range digits {
			total = s.plus(total, s.times(earlier, w))
			w = w.Offset(twiddleSize)
		}
		digit := s.lift(s.within(total, 0.99).VecVirtual)
		digits = append(digits, value{digit, 1.001}) // in units of a later, smaller prime
		s.store(s.integer(digit), residues[i])
	}
}
