package ball

import (
	"context"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A Series is Σ a(k)·r(1)·r(2)…r(k) over k ≥ 0, with r(k) = X·p(k)/(q(k)·2^Shift).
//
// Binary splitting keeps, for a run of terms, the products P and Q of the
// numerators and denominators, and the T that makes T/Q its sum. Two runs join
// as P = P₁P₂, Q = Q₁Q₂ and T = T₁Q₂ + P₁T₂, so the cost is that of a few
// balanced product trees.
type Series struct {
	A     []int64  // the coefficients of a(k), all positive, the highest first
	P, Q  []Linear // the factors of p(k) and of q(k) > 0
	X     *big.Int // nil for 1
	Shift int64
	// Last is the last k to add. From there on each term must be at most half
	// the one before: the tail is then no larger than the last term, whose size
	// is computed and not estimated.
	Last int64
	// Finite says that there are no terms after Last.
	Finite bool
}

// A Linear is the factor [0]·k + [1].
type Linear [2]int64

// At returns the factor at k.
func (f Linear) At(k int64) int64 { return f[0]*k + f[1] }

// A run is the state of binary splitting for some consecutive terms. Its Q is q·2^twos.
type run struct {
	p, q, t *big.Int
	twos    int64
	to      int64 // the k after its last term
	seals   runSeals
	// scale is the residue of the factor by which p, q and t differ from the plain products.
	// It is set only in a result of split, and in a join of such results.
	scale arith.Residue
}

const (
	// LeafBits is the size of a run that is summed term by term.
	LeafBits = 6144
	// inPlaceBits is the size of a run that is summed group by group.
	inPlaceBits = 12288
	// ParallelBits is the size of a run from which its halves go to two cores.
	ParallelBits = 1 << 16
)

// sumQuotient encloses the series as a quotient, which the caller may not need to form.
func (c Calc) sumQuotient(s Series) (num, den Ball) {
	w := c.More(8)
	return w.withTermZero(s, w.sumFrom(s, 1))
}

// Sum encloses the series.
func (c Calc) Sum(s Series) Ball { return c.Div(c.sumQuotient(s)) }

// A Memo holds the first terms of one series. It is safe for concurrent use.
type Memo struct{ sum atomic.Pointer[run] }

// extend returns all the terms of s as one run, if m has at least a quarter of them.
// An exact sum is longer than one enclosure needs, so it saves time only then.
func (m *Memo) extend(c Calc, s Series) (run, bool) {
	const few = 256
	if m == nil {
		return run{}, false
	}
	known := m.sum.Load()
	end := s.Last + 1
	size := s.termBits(s.Last)
	switch {
	case known == nil && end <= few:
		known = new(c.split(s, 1, end, size))
	case known == nil || end > max(4*known.to, few):
		return run{}, false
	case known.to < end:
		rest := c.split(s, known.to, end, size)
		m.sum.Store(nil) // in case it is damaged
		known = new(c.sealedRun(s, 1, end, func(ctx context.Context) run { return join(ctx, *known, rest, nil) }))
	}
	m.sum.Store(known)
	return *known, true
}

// termBits returns roughly how many bits term k adds to a run.
func (s Series) termBits(k int64) int64 {
	size := float64(s.Shift + 1)
	for _, f := range s.Q {
		size += math.Log2(float64(f.At(k)))
	}
	return int64(size)
}

// split returns the run from … to−1.
func (c Calc) split(s Series, from, to, termBits int64) run {
	return c.sealedRun(s, from, to, func(ctx context.Context) run {
		t := splitting{ctx: ctx, Series: s, termBits: termBits, leafTerms: max(inPlaceBits/termBits, 1)}
		if len(s.P) == 0 && s.X != nil {
			t.powers = arith.NewPowerTable(ctx, s.X, to-from, t.leafTerms)
		}
		t.cancelling = s.planCancelling(ctx, from, to, termBits)
		whole := t.run(from, to)
		whole.scale = t.cancelledScale()
		return whole
	})
}

// A splitting is the tree over one part of a series.
type splitting struct {
	ctx context.Context
	Series
	termBits  int64
	leafTerms int64
	// powers is nil unless p(k) is 1. The P of a run is then a power of x.
	powers arith.PowerTable
	cancelling
}

func (s *splitting) run(from, to int64) run {
	if to-from <= s.leafTerms {
		return s.leaf(from, to, s.termBits, s.powers[to-from])
	}
	mid := from + (to-from)/2
	var l, r run
	work.Do(s.ctx, (to-from)*s.termBits > ParallelBits,
		func() { l = s.run(from, mid) },
		func() { r = s.run(mid, to) })
	whole := join(s.ctx, l, r, s.powers[to-from])
	arith.Recycle(l.q, l.t, r.q, r.t)
	if s.powers == nil {
		arith.Recycle(l.p, r.p)
	}
	return s.cancel(s.ctx, whole, to-from)
}

// join returns the run of l followed by r. Its P is given, or nil.
func join(ctx context.Context, l, r run, p *big.Int) run {
	dots := make([]arith.Dot, 0, 4)
	dots = append(dots, arith.Dot{A: l.q, B: r.q})
	// As one sum, T takes five transforms of its whole length. Its two products take three
	// each, but leave out the zeros of the shift.
	first, second := int64(l.t.BitLen()+r.q.BitLen()), int64(l.p.BitLen()+r.t.BitLen())
	apart := 2*(first+second) < 3*(first+r.twos)
	if apart {
		dots = append(dots, arith.Dot{A: l.t, B: r.q}, arith.Dot{A: l.p, B: r.t})
	} else {
		shifted := arith.Alloc(int64(l.t.BitLen())+r.twos).Lsh(l.t, uint(r.twos))
		defer arith.Recycle(shifted)
		dots = append(dots, arith.Dot{A: shifted, B: r.q, C: l.p, D: r.t})
	}
	if p == nil {
		dots = append(dots, arith.Dot{A: l.p, B: r.p})
	}
	z := arith.Dots(ctx, dots...)
	whole := run{p: p, q: z[0], t: z[1], twos: l.twos + r.twos, to: r.to, scale: l.scale.Times(r.scale)}
	if apart {
		whole.t = arith.ShiftAdd(z[1], int(r.twos), z[2])
		arith.Recycle(z[1], z[2])
	}
	if p == nil {
		whole.p = z[len(z)-1]
	}
	return whole
}
