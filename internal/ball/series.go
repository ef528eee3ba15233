package ball

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A series is Σ a(k)·r(0)·r(1)…r(k) over k ≥ 0, with r(k) = p(k)/(q(k)·2^shift)
// for k ≥ 1 and r(0) = p(0)/q(0).
//
// Binary splitting keeps, for a run of terms, the products P and Q of its p and
// q, and the T that makes T/Q its sum. Two runs join as P = P₁P₂, Q = Q₁Q₂ and
// T = T₁Q₂ + P₁T₂, so the cost is that of a few balanced product trees.
type series struct {
	// term sets p(k), q(k) > 0 and a(k).
	term  func(k int64, p, q, a *big.Int)
	shift int64
	// count is how many terms to add, two or more. From the last of them on,
	// each term must be at most half the one before: the tail is then no larger
	// than the last term, whose size is computed and not estimated.
	count int64
}

// A run is the state of binary splitting for some consecutive terms. The power
// of two is left out of Q.
type run struct {
	p, q, t *big.Int
}

const (
	// leafTerms is the length of a run that is summed term by term.
	leafTerms = 8
	// parallelBits is the size of a run from which its halves go to two cores.
	parallelBits = 1 << 16
)

// sum encloses the series as a quotient, which the caller may not need to form.
func (c Calc) sum(s series) (num, den Ball) {
	var p, q, a big.Int
	s.term(s.count-1, &p, &q, &a)
	termBits := int64(max(p.BitLen(), q.BitLen()+int(s.shift)))
	r := c.split(s, 0, s.count, termBits)
	num, den = Int(r.t), Int(r.q).Scale(s.shift*(s.count-1))
	w := c.More(8)
	return w.Add(num, within(int64(r.p.BitLen()+a.BitLen()))), w.Round(den)
}

// value encloses the series.
func (c Calc) value(s series) Ball { return c.Div(c.sum(s)) }

func (c Calc) split(s series, from, to, termBits int64) run {
	if to-from <= leafTerms && (to-from == 1 || termBits < 1024) {
		return s.leaf(from, to)
	}
	mid := (from + to) / 2
	var l, r run
	work.Do((to-from)*termBits > parallelBits,
		func() { l = c.split(s, from, mid, termBits) },
		func() { r = c.split(s, mid, to, termBits) })
	z := arith.Dots(c.Ctx,
		arith.Dot{A: l.p, B: r.p}, arith.Dot{A: l.q, B: r.q},
		arith.Dot{A: arith.Shift(l.t, int(s.shift*(to-mid))), B: r.q, C: l.p, D: r.t})
	return run{z[0], z[1], z[2]}
}

func (s series) leaf(from, to int64) run {
	var p, q, a, scratch big.Int
	r := run{new(big.Int), new(big.Int), new(big.Int)}
	s.term(from, r.p, r.q, &a)
	r.t.Mul(r.p, &a)
	for k := from + 1; k < to; k++ {
		s.term(k, &p, &q, &a)
		r.p.Set(scratch.Mul(r.p, &p))
		r.q.Set(scratch.Mul(r.q, &q))
		r.t.Lsh(scratch.Mul(r.t, &q), uint(s.shift))
		r.t.Add(r.t, scratch.Mul(r.p, &a))
	}
	return r
}

// product sets z to the product of the factors.
func product(z *big.Int, factors ...int64) {
	var f big.Int
	z.SetInt64(1)
	for _, n := range factors {
		z.Mul(z, f.SetInt64(n))
	}
}

// horner sets z to the polynomial in k with these coefficients, highest first.
func horner(z *big.Int, k int64, coefficients ...int64) {
	var t big.Int
	z.SetInt64(0)
	for _, n := range coefficients {
		z.Mul(z, t.SetInt64(k))
		z.Add(z, t.SetInt64(n))
	}
}
