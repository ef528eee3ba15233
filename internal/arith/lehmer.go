package arith

import (
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work/memory"
)

// Lehmer's algorithm
//
// This is the base of the half-GCD, and rests on the three facts in reduce.go. It
// cuts the pair twice, and each time keeps the floor above the room, as 3 asks:
//
//	function       works on     least floor   so its matrix is below
//	byWords        the pair
//	reduce128      128 bits     65            2⁶³, as package rows needs
//	reduceWord     64 bits      33            2³¹, so no quotient needs an escape
//
// Two rounds of reduceWord thus find about 60 bits' worth of quotients with
// machine divisions, and one pass over the whole pair applies them all.
//
// Where nothing is cut off, the floor need not be above the room. It is raised to
// 33 all the same, for the sake of the last column, and that is one way in which
// Reduce stops early.

// The least floors for two words and for one.
const (
	floor128  = 65
	wordFloor = 33
)

// A wordStep is the Matrix [[a, b], [c, d]] of a few quotients, in single words
// below 2⁶³. Only the matrix of no quotients has c = 0.
type wordStep struct{ a, b, c, d uint64 }

func wordIdentity() wordStep { return wordStep{a: 1, d: 1} }

func (m wordStep) push(q uint64) wordStep { return wordStep{q*m.a + m.b, m.a, q*m.c + m.d, m.c} }

func (m wordStep) times(n wordStep) wordStep {
	return wordStep{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

// odd reports whether m has an odd number of quotients, which makes the determinant −1.
func (m wordStep) odd() bool { return m.a*m.d-m.b*m.c != 1 }

// byWords takes the steps that the top two words of the pair show, again and
// again, until they show none that keeps the floor s.
func (r *reduction) byWords(s int) {
	room := r.u.BitLen() - s
	m := newWordMatrix(room/64 + 2)
	r.replacePair(lehmer(r.u, r.v, s, r.terms, &m))
	if r.moved() {
		r.m = r.m.Mul(r.ctx, m.matrix())
	} else {
		r.m = m.matrix()
	}
}

// lehmer takes those steps on the pair (x, y), and returns what is left, in memory of its own.
// It appends their quotients to terms, and multiplies m by their matrix. If m is nil, it keeps
// neither.
func lehmer(x, y *big.Int, s int, terms *Terms, m *wordMatrix) (*big.Int, *big.Int) {
	n := max(size(x), 2) // the words still in use
	u, v := padded(x, n), padded(y, n)
	for {
		for n > 2 && u[n-1] == 0 {
			n--
		}
		shift := 0
		floor := s
		if n > 2 {
			shift = bits.LeadingZeros64(u[n-1])
			k := 64*(n-2) - shift // the bits cut off, at least one
			floor = max(upperFloor(s, k), floor128)
		}
		next := reduce128(leading(u[:n], shift), leading(v[:n], shift), floor, terms)
		if next.c == 0 {
			break
		}
		if next.odd() { // (bv − du, cu − av), each in the place of the other
			rows.Subtract(v[:n], u[:n], next.b, next.d, next.a, next.c)
			u, v = v, u
		} else { // (du − bv, av − cu)
			rows.Subtract(u[:n], v[:n], next.d, next.b, next.c, next.a)
		}
		if m == nil {
			terms.Reset()
		} else {
			m.times(next)
		}
	}
	return fromWords(u[:n], false), fromWords(v[:n], false)
}

// padded returns a copy of the words of x, with zeros after them up to n.
func padded(x *big.Int, n int) []uint64 {
	words := memory.Uncleared(n)
	clear(words[copy(words, wordsOf(x)):])
	return words
}

// leading returns the top two words of x, after a shift to the left.
func leading(x []uint64, shift int) uint128 {
	n := len(x)
	var below uint64
	if n > 2 {
		below = x[n-3]
	}
	return uint128{x[n-1]<<shift | x[n-2]>>(64-shift), x[n-2]<<shift | below>>(64-shift)}
}

// cross returns ax − by modulo 2¹²⁸.
func cross(a uint64, x uint128, b uint64, y uint128) uint128 {
	h1, l1 := bits.Mul64(a, x.lo)
	h2, l2 := bits.Mul64(b, y.lo)
	lo, borrow := bits.Sub64(l1, l2, 0)
	return uint128{h1 + a*x.hi - h2 - b*y.hi - borrow, lo}
}

// reduce128 is Reduce on two words, in two rounds on their top 64 bits. Each
// round gains fewer than 31 bits.
func reduce128(u, v uint128, s int, terms *Terms) wordStep {
	total := wordIdentity()
	for round := range 2 {
		k := bits.Len64(u.hi) // the bits cut off
		floor := max(upperFloor(s, k), wordFloor)
		if floor > 63 {
			break
		}
		topU := u.hi<<(64-k) | u.lo>>k
		topV := v.hi<<(64-k) | v.lo>>k
		m := reduceWord(topU, topV, 1<<floor, terms)
		total = total.times(m)
		if round == 1 || m.c == 0 {
			break
		}
		if m.odd() {
			u, v = cross(m.b, v, m.d, u), cross(m.c, u, m.a, v)
		} else {
			u, v = cross(m.d, u, m.b, v), cross(m.a, v, m.c, u)
		}
	}
	return total
}

// reduceWord takes steps while v and u − v stay at least limit. Every quotient
// must be below 2³¹, which a limit of 2³³ or more ensures.
func reduceWord(u, v, limit uint64, terms *Terms) wordStep {
	m := wordIdentity()
	words := terms.words
	for v >= limit {
		q, r := u/v, u%v
		if r < limit || v-r < limit {
			break
		}
		m = m.push(q)
		words = append(words, uint32(q))
		u, v = v, r
	}
	terms.words = words
	return m
}

// A wordMatrix is a Matrix of positive terms, being built in place. Its greatest
// entry, a, has n words. The others are padded to n, and all have room to grow.
type wordMatrix struct {
	a, b, c, d []uint64
	n          int
}

// newWordMatrix returns the identity, with room for entries of the given words.
func newWordMatrix(words int) wordMatrix {
	each := words + 1 // times stores a carry even if it is zero
	return wordMatrix{padded(One, each), padded(Zero, each), padded(Zero, each), padded(One, each), 1}
}

func (m *wordMatrix) times(s wordStep) {
	n := m.n
	m.a[n], m.b[n] = rows.Add(m.a[:n], m.b[:n], s.a, s.b, s.c, s.d)
	m.c[n], m.d[n] = rows.Add(m.c[:n], m.d[:n], s.a, s.b, s.c, s.d)
	if m.a[n] != 0 { // the greatest entry
		m.n++
	}
}

// matrix returns the finished matrix, which shares the memory of m.
func (m *wordMatrix) matrix() Matrix {
	n := m.n
	z := new([4]big.Int)
	return Matrix{
		setWords(&z[0], m.a[:n]), setWords(&z[1], m.b[:n]),
		setWords(&z[2], m.c[:n]), setWords(&z[3], m.d[:n]),
	}
}
