package expand

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A pair stands for the tail of a number as U/V, where U and V are each within
// 2^noise of the integers u and v.
//
// Why its terms are proven: let M = [[p, p′], [q, q′]] be the matrix of some
// positive quotients and (U′, V′) = M⁻¹(U, V). If U′ > V′ > 0, the number is
// M applied to a tail above 1, so by uniqueness those quotients are its terms.
// M⁻¹ has the same entries up to sign, so it magnifies the noise in U′ − V′ by
// at most p + p′ + q + q′ ≤ 4p. If u has n bits and arith.Reduce leaves v′ and
// u′ − v′ at least 2^(n−r), then p < 2^r, and both stay positive throughout the
// noise as long as noise + 2 + r ≤ n − r.
type pair struct {
	u, v    *big.Int
	noise   int
	exact   bool // there is no noise at all
	started bool // a₀ is out, so u > v > 0
}

// BitsPerTerm is twice the binary logarithm of Lévy's constant: the precision
// that a term of almost every number takes.
const BitsPerTerm = 3.4238

// bitsFor returns the precision that n terms take, with a margin of four
// standard deviations.
func bitsFor(n int) float64 { return BitsPerTerm*float64(n) + 11*math.Sqrt(float64(n)) + 64 }

// halvingBits is the size below which a pair is reduced in one go.
const halvingBits = 1 << 12

// advance appends at least want terms, or all that hold, and passes the matrix
// of each run of them to record.
func (p *pair) advance(ctx context.Context, dst *arith.Terms, want int, record func(arith.Matrix)) {
	if n := min(want, p.u.BitLen()/5*3); n > 0 { // the terms of a typical pair, at most
		dst.Grow(n + n/64 + 64) // with room to overshoot
	}
	for first := dst.Len(); dst.Len()-first < want && p.v.Sign() > 0; {
		left := want - (dst.Len() - first)
		m, ok := p.reduce(ctx, dst, bitsFor(left)/2)
		if !ok {
			if m, ok = p.divide(ctx, dst); !ok {
				return
			}
		}
		record(m)
		// The bits under the noise would only slow the next products.
		if drop := p.noise - 8; !p.exact && drop > 64 {
			p.u, p.v, p.noise = arith.Shift(p.u, -drop), arith.Shift(p.v, -drop), p.noise-drop+1
		}
		if want > 1<<16 {
			work.Report(ctx, "terms", int64(min(dst.Len(), first+want)), int64(first+want))
		}
	}
}

// reduce takes the terms of up to most bits of the pair. It takes half of what
// a long pair holds, so that the matrix of the whole is never formed.
func (p *pair) reduce(ctx context.Context, dst *arith.Terms, most float64) (m arith.Matrix, ok bool) {
	n, before := p.u.BitLen(), dst.Len()
	room := (n - p.noise - 2) / 2
	if n > halvingBits {
		room /= 2
	}
	if room = int(min(float64(room), most)); !p.started || room < 8 || p.u.Cmp(p.v) <= 0 {
		return m, false
	}
	m, u, v := arith.Reduce(ctx, p.u, p.v, n-room, dst)
	if dst.Len() == before {
		return m, false
	}
	if p.u, p.v = u, v; !p.exact {
		p.noise += m.A.BitLen() + 1
	}
	return m, true
}

// divide takes one term of any size, if it holds.
func (p *pair) divide(ctx context.Context, dst *arith.Terms) (m arith.Matrix, ok bool) {
	if !p.exact && p.v.BitLen() <= p.noise+max(p.u.BitLen()-p.v.BitLen(), 0) {
		return m, false // the quotient would drown
	}
	a, r := arith.DivMod(ctx, p.u, p.v)
	if !p.exact {
		// U − aV is off by less than (1 + |a|)·2^noise, and V − (U − aV) by twice that.
		noise := p.noise + a.BitLen()
		if r.BitLen() <= noise || arith.Sub(p.v, r).BitLen() <= noise+1 {
			return m, false
		}
		p.noise = noise
	}
	dst.Append(a)
	p.u, p.v, p.started = p.v, r, true
	return arith.Identity().Push(ctx, a), true
}
