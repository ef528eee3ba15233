// Package ntt multiplies long integers by a number-theoretic transform.
//
// An integer is a polynomial with its words for coefficients. The product is
// found modulo three primes just below 2⁵⁰, and put together by the Chinese
// remainder theorem. That is exact as long as no coefficient of the product
// reaches the product of the primes, which [Sums] makes sure of.
//
// The transform walks down a binary tree of factors of xᴺ − 1. Node j has the
// modulus xᵐ − wⱼ², and splits into node 2j with x^(m/2) − wⱼ and node 2j+1 with
// x^(m/2) + wⱼ. The tree is the same whatever N is, which has three uses:
//
//   - One table of wⱼ serves every length, and a node needs one entry of it.
//   - A product with L coefficients needs only the first L outputs (van der
//     Hoeven's truncated transform), so lengths between powers of two are cheap.
//   - A short transform is a prefix of a longer one, so a [Factor] can be
//     transformed once for products of several lengths.
//
// The walk stops at leaves of eight coefficients, which are multiplied as
// polynomials. A butterfly therefore always works on whole vectors.
package ntt

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

// A Factor is a natural number, as little-endian words, with its transforms.
type Factor struct {
	Words []uint64
	// Keep holds the transforms from one call of Sums to the next, until Release.
	Keep bool

	width   int  // the bits in each piece, for which the transforms were made
	length  int  // of the transform that the current call needs
	fresh   bool // the current call makes that transform
	pieces  []uint64
	space   *workspace // of kept transforms
	spectra [primeCount][]uint64
}

// Release gives up the transforms.
func (f *Factor) Release() {
	if f.space != nil {
		f.space.release()
	}
	f.space, f.spectra = nil, [primeCount][]uint64{}
}

// A Sum asks for A·B + C·D, or A·B − C·D, or A·B alone if C is nil. No factor
// may be empty.
type Sum struct {
	A, B, C, D *Factor
	Subtract   bool

	// Words and Negative are the answer. Words may have leading zeros.
	Words    []uint64
	Negative bool

	count    int // of coefficients
	residues [primeCount][]uint64
}

// parallelLength is the total length of transforms from which a second core pays.
const parallelLength = 1 << 12

// Sums answers the sums, transforming each distinct factor once.
func Sums(ctx context.Context, sums []Sum) {
	width := wholeWords
	for i := range sums {
		if !sums[i].fits(wholeWords) {
			width = narrow
		}
	}
	active().sums(ctx, sums, width)
}

// fits reports whether every coefficient stays in range with pieces of the given
// width. One is a sum of as many products of two pieces as the shorter factor
// has pieces, and a difference gives half of the range to each side.
func (s *Sum) fits(width int) bool {
	shorter := func(x, y *Factor) int64 { return int64(pieceCount(min(len(x.Words), len(y.Words)), width)) }
	n := shorter(s.A, s.B)
	if s.C != nil && s.Subtract {
		n = 2 * max(n, shorter(s.C, s.D))
	} else if s.C != nil {
		n += shorter(s.C, s.D)
	}
	return n <= capacity(width)
}

func (e *engine) sums(ctx context.Context, sums []Sum, width int) {
	factors, longest, total := plan(make([]*Factor, 0, 12), sums, width)
	t := e.tablesFor(longest)
	parallel := total >= parallelLength
	// One prime at a time keeps the fewest transforms in cache and in memory.
	tr := &transform{ctx: ctx, kernels: e.kernels, parallel: parallel}
	space := lend(factors, sums)
	defer space.release()
	forward := func(k int) {
		if f := factors[k]; f.fresh {
			tr.forward(f.spectra[tr.prime], f.pieces)
		}
	}
	inverse := func(k int) { tr.inverse(sums[k].residues[tr.prime], &sums[k]) }
	for tr.prime = range primeCount {
		tr.f = &t.fields[tr.prime]
		work.For(ctx, parallel, len(factors), forward)
		work.For(ctx, parallel, len(sums), inverse)
	}
	work.For(ctx, parallel, len(sums), func(k int) { e.recombine(ctx, &sums[k], width, parallel) })
}

// lend gives space to each sum, and to each factor that has to be transformed.
// One that is not kept uses the same space for every prime. A lone product
// overwrites its first factor.
func lend(factors []*Factor, sums []Sum) *workspace {
	space := newWorkspace()
	for i := range sums {
		for k := range primeCount {
			sums[i].residues[k] = space.take(transformLength(sums[i].count))
		}
	}
	for _, f := range factors {
		switch f.fresh = !f.Keep || len(f.spectra[0]) < f.length; {
		case !f.fresh:
		case f.Keep:
			f.Release()
			f.space = newWorkspace()
			for k := range primeCount {
				f.spectra[k] = f.space.take(f.length)
			}
		case len(sums) == 1 && f == sums[0].A:
			f.spectra = sums[0].residues
		default:
			shared := space.take(f.length)
			f.spectra = [primeCount][]uint64{shared, shared, shared}
		}
	}
	return space
}

// plan sets the length of each sum and factor, and appends the distinct factors.
func plan(factors []*Factor, sums []Sum, width int) (_ []*Factor, longest, total int) {
	for i := range sums {
		for _, f := range [...]*Factor{sums[i].A, sums[i].B, sums[i].C, sums[i].D} {
			if f != nil {
				f.length = 0
			}
		}
	}
	for i := range sums {
		s := &sums[i]
		if !s.fits(width) {
			panic("ntt: the product is too long for the primes")
		}
		count := func(x, y *Factor) int { return pieceCount(len(x.Words), width) + pieceCount(len(y.Words), width) - 1 }
		if s.count = count(s.A, s.B); s.C != nil {
			s.count = max(s.count, count(s.C, s.D))
		}
		length := transformLength(s.count)
		longest, total = max(longest, length), total+3*length
		for _, f := range [...]*Factor{s.A, s.B, s.C, s.D} {
			if f == nil {
				continue
			}
			if f.length == 0 {
				factors = append(factors, f)
			}
			if f.length = max(f.length, length); f.width != width {
				f.Release()
				f.width, f.pieces = width, toPieces(f.Words, width)
			}
		}
	}
	return factors, longest, total
}

// steps is how many lengths there are from half of a power of two up to it, times two.
const steps = 16

// transformLength returns the least length in use that holds count coefficients.
func transformLength(count int) int {
	unit := max(ceilPow2(count)/steps, 4*leaf)
	return (count + unit - 1) / unit * unit
}

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }
