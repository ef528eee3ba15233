package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/operand"
)

// neon is the arithmetic of floats on two lanes.
type neon struct {
	*floats
	u *neonUnit
}

func newNEON(e *emitter) *neon {
	u := &neonUnit{emitter: e}
	return &neon{&floats{unit: u}, u}
}

func (*neon) width() int { return 16 }

// neonUnit multiplies by one lane of a register. So a twiddle with its quotient takes
// one register, as does p with 1/p, and all those of a pass stay in registers.
type neonUnit struct {
	*emitter
	constants Mem // of the prime in use
}

// A lane is one of the two numbers of a vector.
type lane struct {
	vector
	index int
}

// lane returns the number at m, which is in a twiddle, or is p or 1/p.
func (u *neonUnit) lane(m Mem) lane {
	index := m.Disp / 8 % 2
	if m.Base == u.constants.Base {
		index = (m.Disp - u.constants.Disp - atFloat) / 8
	}
	pair := m.Offset(-8 * index)
	return lane{u.constant(pair, "FMOVQ "+address(pair)+", F%d"), index}
}

func (u *neonUnit) unary(opcode uint32, name string, a vector) vector {
	return u.emit(u.encoded(opcode, name+" v%d.2d, v%d.2d", a))
}

func (u *neonUnit) binary(opcode uint32, name string, a, b vector) vector {
	return u.emit(u.encoded(opcode, name+" v%d.2d, v%d.2d, v%d.2d", a, b))
}

func (u *neonUnit) byLane(opcode uint32, name string, a vector, b lane) instruction {
	mnemonic := fmt.Sprintf("%s v%%d.2d, v%%d.2d, v%%d.d[%d]", name, b.index)
	return u.encoded(opcode|uint32(b.index)<<11, mnemonic, a, b.vector)
}

// mul returns a·b, mulAdd sum + a·b, and mulSub sum − a·b, each rounded once.
func (u *neonUnit) mul(a vector, b lane) vector { return u.emit(u.byLane(0x4fc09000, "fmul", a, b)) }

func (u *neonUnit) mulAdd(sum, a vector, b lane) vector {
	return u.accumulate(sum, u.byLane(0x4fc01000, "fmla", a, b))
}

func (u *neonUnit) mulSub(sum, a vector, b lane) vector {
	return u.accumulate(sum, u.byLane(0x4fc05000, "fmls", a, b))
}

func (u *neonUnit) and(a, b vector) vector {
	return u.emit(u.native("VAND V%[3]d.B16, V%[2]d.B16, V%[1]d.B16", a, b))
}

// between returns the second lane of a and the first of b.
func (u *neonUnit) between(a, b vector) vector {
	return u.emit(u.native("VEXT $8, V%[3]d.B16, V%[2]d.B16, V%[1]d.B16", a, b))
}

func (u *neonUnit) prime(m Mem) { u.constants = m }

func (u *neonUnit) load(m Mem) vector { return u.emit(u.native("FMOVQ " + address(m) + ", F%d")) }

func (u *neonUnit) store(v vector, m Mem) {
	i := u.native("FMOVQ F%[2]d, "+address(m), v)
	i.out = nil
	u.emit(i)
}

func (u *neonUnit) spread(m Mem) vector {
	return u.constant(m, "FMOVD "+address(m)+", F%[1]d\n\tVDUP V%[1]d.D[0], V%[1]d.D2")
}

func (u *neonUnit) add(a, b vector) vector { return u.binary(0x4e60d400, "fadd", a, b) }
func (u *neonUnit) sub(a, b vector) vector { return u.binary(0x4ee0d400, "fsub", a, b) }

func (u *neonUnit) scale(a vector, f float64) vector { return u.mul(a, lane{u.literal(f), 0}) }

// fused is false, as a multiply-add overwrites its addend: to round by one would
// take a copy of the constant, and so three instructions for two.
func (*neonUnit) fused() bool { return false }

func (u *neonUnit) quotient(a vector, f Mem) vector { return u.wideQuotient(a, f) }

func (u *neonUnit) wideQuotient(a vector, f Mem) vector {
	return u.unary(0x4e618800, "frintn", u.mul(a, u.lane(f)))
}

func (u *neonUnit) remainder(a, q vector) vector { return u.deduct(a, q) }

func (u *neonUnit) deduct(a, q vector) vector {
	return u.mulSub(a, q, u.lane(u.constants.Offset(atFloat)))
}

func (u *neonUnit) productLess(a vector, w Mem, q vector) vector {
	hi := u.mul(a, u.lane(w))
	excess := u.mulSub(hi, a, u.lane(w)) // −lo
	return u.sub(u.deduct(hi, q), excess)
}

func (u *neonUnit) highHalf(words vector) vector { return u.masked(words, 0xffffffff<<32) }
func (u *neonUnit) lowHalf(words vector) vector  { return u.masked(words, 0xffffffff) }

func (u *neonUnit) masked(words vector, mask uint64) vector {
	return u.unary(0x6e61d800, "ucvtf", u.and(words, u.bits(mask)))
}

func (u *neonUnit) lift(a vector) vector {
	negative := u.emit(u.encoded(0x4ee0e800, "fcmlt v%d.2d, v%d.2d, #0.0", a))
	return u.add(a, u.and(negative, u.spread(u.constants.Offset(atFloat))))
}

func (u *neonUnit) integer(a vector) vector { return u.unary(0x6ee1b800, "fcvtzu", a) }

func (s *neon) leaves(dst Mem, a, b []Mem, w Mem, subtract bool) {
	join := s.plus
	if subtract {
		join = s.minus
	}
	for leaf := range 2 {
		at := leaf * leafSize
		total := s.leaf(a[0].Offset(at), b[0].Offset(at), w, leaf == 1)
		if len(a) == 2 {
			for j, v := range s.leaf(a[1].Offset(at), b[1].Offset(at), w, leaf == 1) {
				total[j] = join(total[j], v)
			}
		}
		for j, v := range total {
			s.write(v, dst.Offset(at+16*j), 1)
		}
	}
}

// leaf multiplies two leaves, in the way described at [anchor].
func (s *neon) leaf(a, b, w Mem, negate bool) (pairs [4]value) {
	u := s.u
	var factors [4]vector
	var wrapped [8]vector // ±w·b, and then b
	for j := range pairs {
		factors[j] = s.factor(a.Offset(16 * j)).VecVirtual
		v := s.factor(b.Offset(16 * j))
		wrapped[j] = s.wrap(v, w, negate)
		wrapped[4+j] = v.VecVirtual
	}
	start := u.literal(anchor)
	hi := [4]vector{start, start, start, start}
	var lo [4]vector
	// The two lanes from k on, times aᵢ, belong to the coefficients from i + k − 8 on.
	for k := 14; k >= 1; k-- {
		window := wrapped[k/2]
		if k%2 == 1 {
			window = u.between(window, wrapped[k/2+1])
		}
		for j := range pairs {
			i := 8 + 2*j - k
			if i < 0 || i > 7 {
				continue
			}
			factor := lane{factors[i/2], i % 2}
			next := u.mulAdd(hi[j], window, factor)
			dropped := u.mulAdd(u.sub(hi[j], next), window, factor)
			hi[j] = next
			if lo[j] != nil {
				dropped = u.add(lo[j], dropped)
			}
			lo[j] = dropped
		}
	}
	for j := range pairs {
		pairs[j] = s.coefficient(u.sub(hi[j], start), lo[j])
	}
	return pairs
}
