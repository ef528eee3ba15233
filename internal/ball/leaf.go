package ball

// The leaves of binary splitting
//
// A term is a word or two long, and a call of math/big costs more than so short a product.
// So a few terms at a time, a group, are summed in bare words. The groups of a leaf are
// then put in front of one another by math/big, in place.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/arith/rows"
)

// groupBits is the size of a group, unless one term is longer.
const groupBits = 512

// A grouping says how to sum the terms of one leaf in words.
type grouping struct {
	a []int64
	// Each row has a product that fits a word. P is multiplied by those of p, Q by those
	// of q, and T by those of t, which also hold 2^shift.
	p, q, t [][]Linear
	// x is a factor of P that is too long for p, or nil. A group then has one term.
	x     *big.Int
	terms int64 // in a whole group
	// After n terms, P, Q and T fit weightBits + n·termBits bits, with their signs.
	weightBits, termBits int64
	// The words of P, Q, T and a(k).
	pWords, qWords, tWords, weight []uint64
}

// grouping plans for the terms from … to−1.
func (s Series) grouping(from, to int64) *grouping {
	g := &grouping{a: s.A, terms: 1}
	p := append([]Linear{}, s.P...)
	switch {
	case s.X == nil:
	case s.X.BitLen() < 64:
		p = append(p, Linear{0, s.X.Int64()})
	default:
		g.x = s.X
	}
	var pBits, qBits int64
	g.p, pBits = packed(p, from, to)
	g.q, qBits = packed(s.Q, from, to)
	g.termBits = max(pBits, qBits)
	// T is a sum of fewer than groupBits products of a weight and n terms' factors.
	g.weightBits = s.weightBits(to) + int64(bits.Len(groupBits)) + 1
	shiftedBits := max(pBits, qBits+s.Shift, 1)
	if g.x == nil && g.weightBits+2*shiftedBits <= groupBits {
		t := append([]Linear{}, s.Q...)
		for left := s.Shift; left > 0; left -= 31 {
			t = append(t, Linear{0, 1 << min(left, 31)})
		}
		g.t, _ = packed(t, from, to)
		g.termBits = shiftedBits
		g.terms = (groupBits - g.weightBits) / shiftedBits
	}
	n := int(g.weightBits+g.terms*g.termBits)/64 + 1
	all := make([]uint64, 3*n+int(g.weightBits)/64+1)
	g.pWords, g.qWords, g.tWords, g.weight = all[:n], all[n:2*n], all[2*n:3*n], all[3*n:]
	return g
}

// packed arranges factors in rows whose product is at most 2⁶³ − 1 in size for
// k = from … to−1. The product of them all is at most 2^size.
func packed(factors []Linear, from, to int64) (all [][]Linear, size int64) {
	start := 0
	product := uint64(1) // the most that the factors from start on can be
	for i, f := range factors {
		first, last := f.At(from), f.At(to-1)
		most := uint64(max(first, -first, last, -last, 1))
		over, longer := bits.Mul64(product, most)
		if over != 0 || longer > math.MaxInt64 {
			all = append(all, factors[start:i])
			size += int64(bits.Len64(product))
			start = i
			longer = most
		}
		product = longer
	}
	if start < len(factors) {
		all = append(all, factors[start:])
		size += int64(bits.Len64(product))
	}
	return all, size
}

// weightBits returns a length that a(k) stays within, for k < to.
func (s Series) weightBits(to int64) int64 {
	return int64(s.weight(to).BitLen()) // a has no negative coefficient
}

// weight returns a(k).
func (s Series) weight(k int64) *big.Int {
	sum := new(big.Int)
	for _, c := range s.A {
		sum.Mul(sum, big.NewInt(k))
		sum.Add(sum, big.NewInt(c))
	}
	return sum
}

func productAt(row []Linear, k int64) int64 {
	product := int64(1)
	for _, f := range row {
		product *= f.At(k)
	}
	return product
}

// sum sets P, Q and T of z to those of the terms from … to−1, a group at most, without g.x.
//
// The words hold |P|, Q, and T times the sign of P. That may be negative, and is kept in
// two's complement, where a product needs no care for the sign.
func (g *grouping) sum(z run, from, to int64) {
	clear(g.pWords)
	clear(g.qWords)
	clear(g.tWords)
	g.pWords[0], g.qWords[0] = 1, 1
	negative := false // P
	n := 1            // the words in use
	for k := from; k < to; k++ {
		for needed := int(g.weightBits+(k+1-from)*g.termBits)/64 + 1; n < needed; n++ {
			g.tWords[n] = uint64(int64(g.tWords[n-1]) >> 63)
		}
		p, q, t := g.pWords[:n], g.qWords[:n], g.tWords[:n]
		flips := false
		for _, row := range g.p {
			word := productAt(row, k)
			flips = flips != (word < 0)
			rows.Scale(p, uint64(max(word, -word)), 0)
		}
		for _, row := range g.q {
			rows.Scale(q, uint64(productAt(row, k)), 0)
		}
		for _, row := range g.t {
			rows.Scale(t, uint64(productAt(row, k)), 0)
		}
		if flips {
			negative = !negative
			rows.Negate(t)
		}
		clear(g.weight)
		for _, c := range g.a {
			rows.Scale(g.weight, uint64(k), uint64(c))
		}
		for i, word := range g.weight {
			rows.AddScaled(t[i:], p, word)
		}
	}
	t := g.tWords[:n]
	below := int64(t[n-1]) < 0
	if below {
		rows.Negate(t)
	}
	arith.CopyWords(z.p, g.pWords[:n], negative)
	arith.CopyWords(z.q, g.qWords[:n], false)
	arith.CopyWords(z.t, t, below != negative)
}

// leaf returns the run from … to−1. Its P is given, or nil.
func (s Series) leaf(from, to, termBits int64, p *big.Int) run {
	g := s.grouping(from, to)
	shorts := arith.AllocInts(3, 64*int64(len(g.pWords)))
	group := run{p: &shorts[0], q: &shorts[1], t: &shorts[2]}
	nextGroup := func(end int64) (start int64) {
		start = max(end-g.terms, from)
		g.sum(group, start, end)
		if g.x != nil {
			group.p.Mul(group.p, g.x)
			group.t.Mul(group.t, g.x)
		}
		return start
	}
	size := (to-from)*termBits + g.weightBits
	r := run{p: arith.Alloc(size), q: arith.Alloc(size), t: arith.Alloc(size), to: to}
	spare, own := arith.Alloc(size), arith.Alloc(size)
	// scale multiplies *x by y, and changes its place with spare.
	scale := func(x **big.Int, y *big.Int) { *x, spare = spare.Mul(*x, y), *x }

	start := nextGroup(to)
	r.p.Set(group.p)
	r.q.Set(group.q)
	r.t.Set(group.t)
	for start > from {
		twos := s.Shift * (to - start)
		start = nextGroup(start)
		own.Mul(r.q, group.t)
		scale(&r.t, group.p)
		r.t.Add(r.t, spare.Lsh(own, uint(twos)))
		scale(&r.q, group.q)
		if p == nil {
			scale(&r.p, group.p)
		}
	}
	arith.Recycle(spare, own)
	if p != nil {
		arith.Recycle(r.p)
		r.p = p
	}
	r.twos = s.Shift * (to - from)
	return r.withOddQ()
}

// SumLeaf returns the Q and the T of the terms from … to−1, each of which adds about termBits
// to a run. It is the leaf for a caller that has a tree of its own.
func (s Series) SumLeaf(from, to, termBits int64) (q, t *big.Int) {
	r := s.leaf(from, to, termBits, arith.One)
	return r.q.Lsh(r.q, uint(r.twos)), r.t
}

// withOddQ moves the twos of q out of it, in place.
func (r run) withOddQ() run {
	zeros := r.q.TrailingZeroBits()
	r.q.Rsh(r.q, zeros)
	r.twos += int64(zeros)
	return r
}
