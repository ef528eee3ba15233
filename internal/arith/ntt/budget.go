package ntt

import (
	"context"
	"math"
	"slices"
)

// Scratch space buys speed in three ways: cores take a prime each, sums share the
// transforms of their factors, and transforms are kept for the next call. Each costs
// several times the length of the products. That matters only for the few longest of
// a job, so a job sets a budget, and a batch that does not fit gives these up in turn.
// It never waits for space, and one sum runs whatever it takes.

type budgetKey struct{}

// WithBudget returns a context whose products try to keep to the given words of scratch
// space, with all others that run at the time. It never lowers a budget.
func WithBudget(ctx context.Context, words int64) context.Context {
	if set, ok := ctx.Value(budgetKey{}).(int64); ok && set >= words {
		return ctx
	}
	return context.WithValue(ctx, budgetKey{}, words)
}

const (
	// unbudgetedLength is the length up to which a batch is too short to matter.
	unbudgetedLength = 1 << 12
	// serialPrimesLength is the length past which the primes take turns, budget or not.
	serialPrimesLength = 1 << 20
)

// A plan says how a batch fits the space that is left.
type plan int

const (
	primesAtOnce plan = iota
	primesInTurn
	sumsInTurn
)

// plan chooses for a batch that has been measured, and gives up keeping transforms if
// they would take too much.
func (b *batch) plan(longest int) plan {
	if longest <= unbudgetedLength {
		return primesAtOnce
	}
	room := int64(math.MaxInt64)
	if budget, ok := b.ctx.Value(budgetKey{}).(int64); ok {
		room = budget - store.lent.Load()
	}
	var residues, spectra, kept int64 // the last two for one prime
	for i := range b.sums {
		residues += (primeCount - 1) * int64(transformLength(b.sums[i].count))
	}
	for _, f := range b.factors {
		spectra += int64(f.length)
		if f.Keep {
			kept += int64(f.length)
		}
	}
	// What is kept stays lent while other batches run, which need their share.
	if primeCount*kept > room/3 {
		for _, f := range b.factors {
			f.Keep = false
		}
		kept = 0
	}
	needed := residues + spectra + (primeCount-1)*kept
	switch {
	case needed > room && len(b.sums) > 1:
		return sumsInTurn
	case needed+(primeCount-1)*(spectra-kept) > room || longest > serialPrimesLength:
		return primesInTurn
	}
	return primesAtOnce
}

// listFactors finds the length that each factor needs, and lists those that have to be
// transformed.
func (b *batch) listFactors() {
	factors := make([]*Factor, 0, 2*len(b.sums)+2)
	for i := range b.sums {
		s := &b.sums[i]
		for _, f := range [...]*Factor{s.A, s.B, s.C, s.D} {
			if f == nil {
				continue
			}
			if !slices.Contains(factors, f) {
				factors = append(factors, f)
				f.length = 0
			}
			f.length = max(f.length, transformLength(s.count))
		}
	}
	ready := func(f *Factor) bool {
		return f.Keep && f.width == b.width && f.wrap == b.wrapOf(f) && len(f.spectra[0]) >= f.length
	}
	b.factors = slices.DeleteFunc(factors, ready)
	for _, f := range b.factors {
		f.Release()
	}
}
