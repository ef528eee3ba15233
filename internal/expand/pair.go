package expand

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// A pair runs Euclid's algorithm on two numbers that are known only roughly, and
// gives just the quotients that the true numbers must share.
//
// It stands for the tail of a continued fraction as U/V. The true U and V are
// unknown, but each is less than 2^noise away from the integers u and v. A step
// shrinks u and v and magnifies the noise, and the terms end where the two meet.
//
// # When quotients are terms
//
// Let M = [[p, p′], [q, q′]] be the matrix of some quotients, all positive
// but perhaps a₀, and let (U′, V′) = M⁻¹(U, V). Then U/V is the continued fraction
// of those quotients, followed by U′/V′. A number has only one such form with a
// tail above 1, so the quotients are its terms if
//
//	V′ > 0  and  U′ − V′ > 0.
//
// We know only (u′, v′) = M⁻¹(u, v). But M⁻¹ = ±[[q′, −p′], [−q, p]] is linear, so
//
//	U′      is off by less than (p′ + q′)·2^noise,
//	V′      is off by less than (p + q)·2^noise,
//	U′ − V′ is off by less than (p + p′ + q + q′)·2^noise.
//
// It is enough that v′ and u′ − v′ reach these bounds. The method divide checks
// that after each quotient. The method reduce ensures it beforehand, for many.
//
// # How far to reduce
//
// Once a₀ is out, p is the greatest entry, and each bound is at most 4p·2^noise.
// Say u has n bits. Given r bits of room, arith.Reduce stops while v′ and u′ − v′
// are still at least 2^(n−r). Since u = p·u′ + p′·v′, that makes p < 2^r, and
// the bounds less than 2^(noise+2+r). So every quotient is a term as long as
//
//	noise + 2 + r ≤ n − r.
//
// # An example
//
// Know √2 as 1414214/1000000, with both off by less than 1: noise = 0 and n = 21,
// so r = 9. Euclid's remainders are 414214, 171572, 71070, 29432, 12206, 5020 and
// 2166. The last is below 2¹², so the reduction stops before it, at
// (u′, v′) = (12206, 5020), with quotients 1, 2, 2, 2, 2, 2 and
// M = [[99, 41], [70, 29]]. No bound exceeds 99 + 41 + 70 + 29 = 239, far less
// than 5020 and 12206 − 5020, so these are terms of √2. U′ and V′ are off by less
// than 2·99, and the pair goes on with noise = 8. (In practice so short a pair
// is left to divide. The same one with 30 more bits of noise is reduced just so.)
type pair struct {
	u, v    *big.Int
	noise   int
	exact   bool // U = u and V = v, and noise stays 0
	started bool // a₀ is out, so U > V ≥ 0

	sealU, sealV arith.Seal // see check.go
}

// pairOf returns the pair of the known balls num and den, in units of 2^exp.
func pairOf(c ball.Calc, num, den ball.Ball, exp int64) *pair {
	num, den = c.SealedAt(num, exp), c.SealedAt(den, exp)
	return &pair{u: num.Mid, v: den.Mid, noise: max(num.Rad.BitLen(), den.Rad.BitLen()), sealU: num.Seal, sealV: den.Seal}
}

// skip moves an inexact pair past its first terms, one or more, which are proven
// already and have the matrix m.
func (p *pair) skip(ctx context.Context, m arith.Matrix) {
	p.seal(ctx)
	u, v := m.Solve(arith.WithoutChecks(ctx), p.u, p.v)
	*p = p.past(m, u, v)
	// With a₀ among the terms any entry may be the greatest, except that D ≤ C.
	p.noise += max(m.A.BitLen(), m.B.BitLen(), m.C.BitLen()) + 1
}

const (
	// halvingBits is the size above which a pair is reduced by about half its room at
	// a time, so that the matrix of the whole is never formed.
	halvingBits = 1 << 12
	// leastRoom is the room, in bits, below which dividing is quicker than reducing.
	leastRoom = 8
	// fewDivisions may be needed by chance. More show that the terms are huge, and that the
	// room for typical ones would leave each to a division of the whole pair.
	fewDivisions = 8
	// reportedTerms is the number of terms above which progress is reported.
	reportedTerms = 1 << 16
)

// advance appends at least want terms, or all that hold, and passes the matrix
// of each run of them to record.
func (p *pair) advance(ctx context.Context, dst *arith.Terms, want int, record func(arith.Matrix)) {
	p.seal(ctx)
	expected := min(want, p.u.BitLen()/5*3) // the terms of a typical pair, at most
	if expected > 0 {
		dst.Grow(expected + expected/64 + 64) // with room to overshoot
	}
	first := dst.Count()
	goal := first + want
	if p.exact {
		goal = first + expected
	}
	report := func() {
		if goal > reportedTerms {
			work.Report(ctx, "terms", int64(min(dst.Count(), goal)), int64(goal))
		}
	}
	report()
	divisions, gained := 0, 0.0 // the bits that the terms have taken off u
	for dst.Count()-first < want && p.v.Sign() > 0 {
		taken := dst.Count() - first
		// Half of the precision of a term comes off u, and half goes onto the noise.
		room := BitsFor(want-taken) / 2
		if divisions > fewDivisions {
			room = max(room, min(gained/float64(taken)*float64(want-taken), gained))
		}
		m, ok := p.reduce(ctx, dst, room)
		if !ok {
			m, ok = p.divide(ctx, dst)
			divisions++
		}
		if !ok {
			return
		}
		gained += float64(m.A.BitLen())
		record(m)
		p.trim()
		dst.FlushIfLong()
		report()
	}
}

// reduce takes a run of terms that shortens u by at most maxRoom bits, and
// returns their matrix. It reports whether it took any.
func (p *pair) reduce(ctx context.Context, dst *arith.Terms, maxRoom float64) (arith.Matrix, bool) {
	n := p.u.BitLen()
	room := (n - p.noise - 2) / 2 // the greatest r with noise + 2 + r ≤ n − r
	if n > halvingBits && room > 1 {
		room = arith.FastSize(room - room/3)
	}
	room = int(min(float64(room), maxRoom))
	if !p.started || room < leastRoom || p.u.Cmp(p.v) <= 0 {
		return arith.Matrix{}, false
	}
	before := dst.Count()
	var m arith.Matrix
	next := *p
	if p.isSealed() {
		m, next = p.reduceChecked(ctx, dst, n-room)
	} else {
		m, next.u, next.v = arith.Reduce(ctx, p.u, p.v, n-room, dst)
	}
	if dst.Count() == before {
		return arith.Matrix{}, false
	}
	*p = next
	if !p.exact {
		p.noise += m.A.BitLen() + 1 // a row of M⁻¹ adds up to at most 2p
	}
	return m, true
}

// divide takes one term of any size and sign, and returns its matrix. It reports
// whether the term holds, and if not leaves the pair as it was.
func (p *pair) divide(ctx context.Context, dst *arith.Terms) (arith.Matrix, bool) {
	quotientBits := max(p.u.BitLen()-p.v.BitLen(), 0) // at least
	if !p.exact && p.v.BitLen() <= p.noise+quotientBits {
		return arith.Matrix{}, false // the check below would fail, so spare the division
	}
	a, rest := arith.DivMod(ctx, p.u, p.v)
	m := arith.Identity().Push(ctx, a)
	next := p.past(m, p.v, rest)
	arith.Require(!p.isSealed() || next.intact() && rest.Sign() >= 0 && rest.Cmp(p.v) < 0)
	if !p.exact {
		// V′ = U − aV is off by less than (1 + |a|)·2^p.noise ≤ 2^noise, and
		// U′ − V′ = V − V′ by less than twice that.
		noise := p.noise + a.BitLen()
		if rest.BitLen() <= noise || arith.Sub(p.v, rest).BitLen() <= noise+1 {
			return arith.Matrix{}, false
		}
		next.noise = noise
	}
	dst.Append(a)
	*p = next
	return m, true
}

// trim drops low bits that the noise has swamped, which would only slow the next
// products. It waits until there is more than a word of them.
func (p *pair) trim() {
	const keptNoise = 8
	drop := p.noise - keptNoise
	if drop <= 64 {
		return
	}
	p.sealU, p.sealV = p.sealU.Shifted(p.u, -drop), p.sealV.Shifted(p.v, -drop)
	p.u = arith.Shift(p.u, -drop)
	p.v = arith.Shift(p.v, -drop)
	p.noise = keptNoise + 1 // rounding down adds less than 1
}
