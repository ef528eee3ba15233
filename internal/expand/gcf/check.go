package gcf

// In a run that checks itself, the matrix of each part is found again in residues; see package
// arith. The ends of an interval need no seals. Each is carried by itself, so a fault in one
// sets them apart, and the precision rises.

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// beforePart returns the interval of the tail before p, given that of the tail after it.
func (f *Fraction) beforePart(ctx context.Context, tail interval, p part) (next interval) {
	f.withRun(ball.Calc{Ctx: ctx, Prec: p.prec}, p.from, p.to, func(r run) { next = tail.before(ctx, r) })
	return next
}

// withRun passes use the run of the levels from+1 … to. It checks the run after that use, so as
// to cover it, and calls use again if it has to repeat the run.
func (f *Fraction) withRun(c ball.Calc, from, to int, use func(run)) {
	c.SealedSplit(func(c ball.Calc) []*big.Int {
		r := f.run(c.Ctx, from, to)
		use(r)
		return []*big.Int{r.A, r.B, r.C, r.D}
	}, func() []arith.Residue { return f.residues(from, to) })
}

// residues returns the entries of the matrix of the levels from+1 … to, modulo the prime.
func (f *Fraction) residues(from, to int) []arith.Residue {
	aAt, bAt := residueFunc(f.a), residueFunc(f.b)
	m := arith.ResidueMatrix{A: 1, D: 1}
	for n := from + 1; n <= to; n++ {
		p, q := m.Apply(bAt(n), aAt(n))
		m = arith.ResidueMatrix{A: p, B: m.A, C: q, D: m.C}
	}
	return []arith.Residue{m.A, m.B, m.C, m.D}
}

// residueFunc returns f as a function modulo the prime, for integer coefficients.
func residueFunc(f poly.Poly) func(n int) arith.Residue {
	var coefficients []arith.Residue // the highest first
	for _, c := range slices.Backward(f) {
		coefficients = append(coefficients, arith.ResidueOf(c.Num))
	}
	return func(n int) (sum arith.Residue) {
		for _, c := range coefficients {
			sum = sum.Times(arith.Residue(n)).Plus(c)
		}
		return sum
	}
}
