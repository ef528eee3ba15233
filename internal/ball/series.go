package ball

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A series is Σ a(k)·r(1)·r(2)…r(k) over k ≥ 0, with r(k) = x·p(k)/(q(k)·2^shift).
//
// Binary splitting keeps, for a run of terms, the products P and Q of the
// numerators and denominators, and the T that makes T/Q its sum. Two runs join
// as P = P₁P₂, Q = Q₁Q₂ and T = T₁Q₂ + P₁T₂, so the cost is that of a few
// balanced product trees.
type series struct {
	a     []int64  // a polynomial with positive coefficients, the highest first
	p, q  []linear // products, with q(k) > 0
	x     *big.Int // nil for 1
	shift int64
	// count is the last k to add. From there on each term must be at most half
	// the one before: the tail is then no larger than the last term, whose size
	// is computed and not estimated.
	count int64
	// finite says that there are no terms after count.
	finite bool
}

// A linear is the factor [0]·k + [1].
type linear [2]int64

// A run is the state of binary splitting for some consecutive terms. The power
// of two is left out of Q.
type run struct {
	p, q, t *big.Int
}

const (
	// leafBits is the size of a run that is summed term by term.
	leafBits = 6144
	// parallelBits is the size of a run from which its halves go to two cores.
	parallelBits = 1 << 16
)

// sum encloses the series as a quotient, which the caller may not need to form.
func (c Calc) sum(s series) (num, den Ball) {
	w := c.More(8)
	return w.withTermZero(s, w.sumFrom(s, 1))
}

// value encloses the series.
func (c Calc) value(s series) Ball { return c.Div(c.sum(s)) }

// A Memo holds the first terms of one series. It is safe for concurrent use.
type Memo struct{ sum atomic.Pointer[part] }

// extend returns all the terms of s as one part, if a good share of them is in m.
// An exact sum is longer than one enclosure needs, so only then does it pay.
func (m *Memo) extend(c Calc, s series) (part, bool) {
	const few = 256
	if m == nil {
		return part{}, false
	}
	known := m.sum.Load()
	end := s.count + 1
	size := s.termBits(s.count)
	switch {
	case known == nil && end <= few:
		known = &part{c.split(s, 1, end, size), 1, end}
	case known == nil || end > max(4*known.to, few):
		return part{}, false
	case known.to < end:
		rest := c.split(s, known.to, end, size)
		whole := join(c.Ctx, known.run, rest, s.shift*(end-known.to), nil)
		known = &part{whole, 1, end}
	}
	m.sum.Store(known)
	return *known, true
}

// termBits returns roughly how many bits term k adds to a run.
func (s series) termBits(k int64) int64 {
	size := float64(s.shift + 1)
	for _, f := range s.q {
		size += math.Log2(float64(f[0]*k + f[1]))
	}
	return int64(size)
}

// split returns the run from … to−1.
func (c Calc) split(s series, from, to, termBits int64) run {
	t := splitting{ctx: c.Ctx, series: s, termBits: termBits, leafTerms: max(leafBits/termBits, 1)}
	if len(s.p) == 0 && s.x != nil {
		t.powers = newPowerTable(c.Ctx, s.x, to-from, t.leafTerms)
	}
	return t.run(from, to)
}

// A splitting is the tree over one stretch of a series.
type splitting struct {
	ctx context.Context
	series
	termBits  int64
	leafTerms int64
	// powers is nil unless p(k) is 1. The P of a run is then a power of x.
	powers powerTable
}

func (s *splitting) run(from, to int64) run {
	if to-from <= s.leafTerms {
		return s.leaf(from, to, s.termBits)
	}
	mid := from + (to-from)/2
	var l, r run
	work.Do(s.ctx, (to-from)*s.termBits > parallelBits,
		func() { l = s.run(from, mid) },
		func() { r = s.run(mid, to) })
	return join(s.ctx, l, r, s.shift*(to-mid), s.powers[to-from])
}

// join returns the run of l followed by r, whose Q leaves out 2^shift. Its P is given, or nil.
func join(ctx context.Context, l, r run, shift int64, p *big.Int) run {
	dots := make([]arith.Dot, 0, 4)
	dots = append(dots, arith.Dot{A: l.q, B: r.q})
	// As one sum, T takes five transforms of its whole length. Its two products take three
	// each, but leave out the zeros of the shift.
	first, second := int64(l.t.BitLen()+r.q.BitLen()), int64(l.p.BitLen()+r.t.BitLen())
	apart := 2*(first+second) < 3*(first+shift)
	if apart {
		dots = append(dots, arith.Dot{A: l.t, B: r.q}, arith.Dot{A: l.p, B: r.t})
	} else {
		dots = append(dots, arith.Dot{A: arith.Shift(l.t, int(shift)), B: r.q, C: l.p, D: r.t})
	}
	if p == nil {
		dots = append(dots, arith.Dot{A: l.p, B: r.p})
	}
	z := arith.Dots(ctx, dots...)
	whole := run{p: p, q: z[0], t: z[1]}
	if apart {
		whole.t = arith.Joined(z[1], int(shift), z[2])
	}
	if p == nil {
		whole.p = z[len(z)-1]
	}
	return whole
}

// leaf adds terms one by one, in place.
func (s series) leaf(from, to, termBits int64) run {
	ints := roomyInts(4, (to-from)*termBits)
	r := run{p: &ints[0], q: &ints[1], t: &ints[2]}
	r.p.SetInt64(1)
	r.q.SetInt64(1)
	term, a, word := &ints[3], new(big.Int), new(big.Int)
	for k := from; k < to; k++ {
		for factors := s.p; len(factors) > 0; {
			factors = pack(word, factors, k)
			r.p.Mul(r.p, word)
		}
		if s.x != nil {
			r.p.Mul(r.p, s.x)
		}
		for factors := s.q; len(factors) > 0; {
			factors = pack(word, factors, k)
			r.q.Mul(r.q, word)
			r.t.Mul(r.t, word)
		}
		r.t.Lsh(r.t, uint(s.shift))
		term.Mul(r.p, s.weight(a, k))
		r.t.Add(r.t, term)
	}
	return r
}

// pack sets z to the product at k of as many factors as fit a word, and returns
// the others.
func pack(z *big.Int, factors []linear, k int64) []linear {
	word := int64(1)
	for len(factors) > 0 {
		v := factors[0][0]*k + factors[0][1]
		hi, lo := bits.Mul64(uint64(max(word, -word)), uint64(max(v, -v)))
		if hi != 0 || lo > math.MaxInt64 {
			break
		}
		word *= v
		factors = factors[1:]
	}
	z.SetInt64(word)
	return factors
}

// weight sets z to a(k).
func (s series) weight(z *big.Int, k int64) *big.Int {
	var sum, overflow uint64
	for _, c := range s.a {
		hi, lo := bits.Mul64(sum, uint64(k))
		overflow |= hi | lo>>63 // below 2⁶³, adding c cannot carry
		sum = lo + uint64(c)
	}
	if overflow == 0 {
		return z.SetUint64(sum)
	}
	z.SetInt64(0)
	for _, c := range s.a {
		z.Mul(z, big.NewInt(k))
		z.Add(z, big.NewInt(c))
	}
	return z
}
