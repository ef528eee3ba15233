package ball

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// runSeals are those of the p, the q and the t of a run.
type runSeals struct{ p, q, t arith.Seal }

// sealedRun is [Calc.SealedSplit] for a Series, where sum returns the terms from … to−1 of s.
// The seal of q has to wait for sum, which decides how many twos to leave out of it.
func (c Calc) sealedRun(s Series, from, to int64, sum func(context.Context) run) (r run) {
	if !arith.Checked(c.Ctx) {
		return sum(c.Ctx)
	}
	arith.Repeat(c.Ctx, "a part of a series", func() {
		var p, q, t arith.Residue
		work.Do(c.Ctx, c.Prec > ParallelBits,
			func() { r = sum(arith.WithoutChecks(c.Ctx)) },
			func() { p, q, t = s.residues(from, to) })
		r.seals = runSeals{p.Times(r.scale).Seal(), q.Times(r.scale).Shifted(-r.twos).Seal(), t.Times(r.scale).Seal()}
		arith.Require(r.intact())
	})
	return r
}

func (r run) intact() bool {
	return r.seals.p.Holds(r.p) && r.seals.q.Holds(r.q) && r.seals.t.Holds(r.t)
}

// residues returns P, Q and T of the terms from … to−1, modulo the prime.
func (s Series) residues(from, to int64) (p, q, t arith.Residue) {
	x, twos := arith.Residue(1), arith.Residue(1).Shifted(s.Shift)
	if s.X != nil {
		x = arith.ResidueOf(s.X)
	}
	weights := newDifferences(len(s.A)-1, func(i int64) arith.Residue { return arith.ResidueOf(s.weight(from + i)) })
	above := newDifferences(len(s.P), func(i int64) arith.Residue { return productResidue(x, s.P, from+i) })
	below := newDifferences(len(s.Q), func(i int64) arith.Residue { return productResidue(twos, s.Q, from+i) })
	p, q = 1, 1
	for range to - from {
		factor := below.next()
		p = p.Times(above.next())
		q = q.Times(factor)
		t = t.Times(factor).Plus(p.Times(weights.next()))
	}
	return p, q, t
}

// productResidue returns first times the factors at k.
func productResidue(first arith.Residue, factors []Linear, k int64) arith.Residue {
	for _, f := range factors {
		first = first.Times(arith.SmallResidue(f.At(k)))
	}
	return first
}

// differences hold a value of a polynomial, and then its forward differences of each order.
// The next value takes only additions.
type differences []arith.Residue

// newDifferences returns those at 0 of the polynomial f, whose degree is given.
func newDifferences(degree int, f func(i int64) arith.Residue) differences {
	d := make(differences, degree+1)
	for i := range d {
		d[i] = f(int64(i))
	}
	for order := 1; order <= degree; order++ {
		for i := degree; i >= order; i-- {
			d[i] = d[i].Minus(d[i-1])
		}
	}
	return d
}

// next returns the value, and moves on by 1.
func (d differences) next() arith.Residue {
	value := d[0]
	for i := 1; i < len(d); i++ {
		d[i-1] = d[i-1].Plus(d[i])
	}
	return value
}
