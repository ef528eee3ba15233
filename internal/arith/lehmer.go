package arith

import (
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith/rows"
)

// A step is the matrix [[a, b], [c, d]] of a few quotients, in single words
// below 2⁶³.
type step struct{ a, b, c, d uint64 }

func noStep() step { return step{a: 1, d: 1} }

func (m step) push(q uint64) step { return step{q*m.a + m.b, m.a, q*m.c + m.d, m.c} }

func (m step) times(n step) step {
	return step{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

// odd reports whether the number of quotients is.
func (m step) odd() bool { return m.a*m.d-m.b*m.c != 1 }

// byWords is the base of Reduce (Lehmer's algorithm): the same cut as there
// leaves two words, whose steps are then applied to the whole pair in one pass.
func (r *reduction) byWords(s int) {
	n := max(size(r.u), 2)
	pair := make([]uint64, 2*n)
	u, v := pair[:n], pair[n:]
	copy(u, wordsOf(r.u))
	copy(v, wordsOf(r.v))
	m := newWordMatrix((r.u.BitLen()-s)/64 + 2)
	for {
		for n > 2 && u[n-1] == 0 {
			n--
		}
		shift, k := 0, 0
		if n > 2 {
			shift = bits.LeadingZeros64(u[n-1])
			k = 64*(n-2) - shift
		}
		limit := s
		if k > 0 {
			limit = max(s-k+1, 65)
		}
		next := reduceDouble(leading(u[:n], shift), leading(v[:n], shift), limit, r.terms)
		if next.c == 0 {
			break
		}
		if next.odd() {
			rows.Subtract(v[:n], u[:n], next.b, next.d, next.a, next.c)
			u, v = v, u
		} else {
			rows.Subtract(u[:n], v[:n], next.d, next.b, next.c, next.a)
		}
		m.times(next)
	}
	if r.u, r.v = fromWords(u[:n], false), fromWords(v[:n], false); r.moved() {
		r.m = r.m.Mul(r.ctx, m.matrix())
	} else {
		r.m = m.matrix()
	}
}

// A double is a 128-bit number.
type double struct{ hi, lo uint64 }

// leading returns the top two words of x, after a shift to the left.
func leading(x []uint64, shift int) double {
	n, below := len(x), uint64(0)
	if n > 2 {
		below = x[n-3]
	}
	return double{x[n-1]<<shift | x[n-2]>>(64-shift), x[n-2]<<shift | below>>(64-shift)}
}

// cross returns ax − by modulo 2¹²⁸.
func cross(a uint64, x double, b uint64, y double) double {
	h1, l1 := bits.Mul64(a, x.lo)
	h2, l2 := bits.Mul64(b, y.lo)
	lo, borrow := bits.Sub64(l1, l2, 0)
	return double{h1 + a*x.hi - h2 - b*y.hi - borrow, lo}
}

// reduceDouble is Reduce on two words, in two rounds on the top word. Each round
// gains fewer than 31 bits.
func reduceDouble(u, v double, s int, terms *Terms) step {
	total := noStep()
	for round := range 2 {
		k := bits.Len64(u.hi)
		limit := max(s-k+min(k, 1), 33)
		if limit > 63 {
			break
		}
		m := reduceWord(u.hi<<(64-k)|u.lo>>k, v.hi<<(64-k)|v.lo>>k, 1<<limit, terms)
		if total = total.times(m); round == 1 || m.c == 0 {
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

// reduceWord takes steps while v and u − v stay at least limit ≥ 2³³, so that
// every quotient is below 2³¹.
func reduceWord(u, v, limit uint64, terms *Terms) step {
	m, words := noStep(), terms.words
	for v >= limit {
		q, r := u/v, u%v
		if r < limit || v-r < limit {
			break
		}
		m, u, v, words = m.push(q), v, r, append(words, uint32(q))
	}
	terms.words = words
	return m
}

// A wordMatrix is a Matrix of positive terms, being built in place. Its entries
// have n words each.
type wordMatrix struct {
	a, b, c, d []uint64
	n          int
}

// newWordMatrix returns the identity, with room for entries of so many words.
func newWordMatrix(words int) wordMatrix {
	words++
	all := make([]uint64, 4*words)
	all[0], all[3*words] = 1, 1
	return wordMatrix{all[:words], all[words : 2*words], all[2*words : 3*words], all[3*words:], 1}
}

func (m *wordMatrix) times(s step) {
	n := m.n
	m.a[n], m.b[n] = rows.Add(m.a[:n], m.b[:n], s.a, s.b, s.c, s.d)
	m.c[n], m.d[n] = rows.Add(m.c[:n], m.d[:n], s.a, s.b, s.c, s.d)
	if m.a[n] != 0 { // the greatest entry
		m.n++
	}
}

func (m *wordMatrix) matrix() Matrix {
	n, z := m.n, new([4]big.Int)
	return Matrix{setWords(&z[0], m.a[:n:n]), setWords(&z[1], m.b[:n:n]), setWords(&z[2], m.c[:n:n]), setWords(&z[3], m.d[:n:n])}
}
