package expand

// In a run that checks itself, a pair carries the seals of u and v; see package arith. Each
// step is checked before its terms are given out: their matrix must take the new pair to the
// seals of the old one, and the new pair must have u > v > 0, with the margins of pair.go, which
// proves the terms. That also checks all the arithmetic from which the seals came.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// seal gives p seals if it has none, and ctx is checked.
func (p *pair) seal(ctx context.Context) {
	if p.sealU.IsSet() || p.sealV.IsSet() || arith.Checked(ctx) {
		p.sealU, p.sealV = p.sealU.Of(p.u).Seal(), p.sealV.Of(p.v).Seal()
	}
}

func (p *pair) isSealed() bool { return p.sealU.IsSet() }

// intact reports whether p agrees with its seals.
func (p *pair) intact() bool { return p.sealU.Holds(p.u) && p.sealV.Holds(p.v) }

// past returns p with the pair u, v that is left after terms with the matrix m. Its seals
// follow from those of p.
func (p pair) past(m arith.Matrix, u, v *big.Int) pair {
	if p.isSealed() {
		ru, rv := m.CheckedInverse().Apply(p.sealU.Of(p.u), p.sealV.Of(p.v))
		p.sealU, p.sealV = ru.Seal(), rv.Seal()
	}
	p.u, p.v = u, v
	p.started = true
	return p
}

// reduceChecked is [arith.Reduce] for a sealed pair: v and u − v keep more than floor bits. It
// appends the terms to dst only once they are checked, and returns their matrix and the next pair.
func (p *pair) reduceChecked(ctx context.Context, dst *arith.Terms, floor int) (arith.Matrix, pair) {
	var found arith.Terms
	found.Grow((p.u.BitLen() - floor) / 5 * 3) // a typical term takes 1.71 bits
	m, u, v := arith.Reduce(arith.WithoutChecks(ctx), p.u, p.v, floor, &found)
	next := p.past(m, u, v)
	if found.Len() == 0 {
		return m, next
	}
	work.Do(ctx, found.Len() > Batch,
		func() { found.CheckQuotients(ctx, m) },
		func() {
			gap := arith.Sub(u, v)
			arith.Require(next.intact())
			arith.Require(v.Sign() > 0 && v.BitLen() > floor)
			arith.Require(gap.Sign() > 0 && gap.BitLen() > floor)
		})
	for from := 0; from < found.Len(); from += Batch {
		dst.Extend(found.Slice(from, min(from+Batch, found.Len())))
		dst.FlushIfLong()
	}
	return m, next
}
