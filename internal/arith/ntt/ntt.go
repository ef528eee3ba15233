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

	width   int // the bits in each piece, for which the transforms were made
	length  int // of the transform that the current call needs
	pieces  []uint64
	spectra [primeCount]buffer
}

// Release gives up the transforms.
func (f *Factor) Release() {
	for i := range f.spectra {
		f.spectra[i].release()
	}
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
	residues [primeCount]buffer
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
	for i := range primeCount {
		tr := &transform{ctx, e.kernels, &t.fields[i], parallel}
		work.For(parallel, len(factors), func(k int) {
			if f := factors[k]; len(f.spectra[i].data) < f.length {
				f.spectra[i].release()
				f.spectra[i] = newBuffer(f.length)
				tr.forward(f.spectra[i].data, f.pieces)
			}
		})
		work.For(parallel, len(sums), func(k int) {
			s := &sums[k]
			s.residues[i] = s.destination(i, len(sums) == 1)
			tr.inverse(s.residues[i].data, s.pointwise(i))
		})
		for _, f := range factors {
			if !f.Keep {
				f.spectra[i].release()
			}
		}
	}
	work.For(parallel, len(sums), func(k int) { e.recombine(ctx, &sums[k], width, parallel) })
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

// destination returns where the sum goes, modulo prime i. A lone product
// overwrites its first factor.
func (s *Sum) destination(i int, alone bool) buffer {
	if alone && !s.A.Keep {
		b := s.A.spectra[i]
		s.A.spectra[i].block = nil // the data stays readable, but is no longer A's to release
		return b
	}
	return newBuffer(transformLength(s.count))
}

func (s *Sum) pointwise(i int) *pointwise {
	p := &pointwise{form: single, a: s.A.spectra[i].data, b: s.B.spectra[i].data}
	if p.c, p.d = p.a, p.b; s.C != nil {
		p.form, p.c, p.d = plus, s.C.spectra[i].data, s.D.spectra[i].data
		if s.Subtract {
			p.form = minus
		}
	}
	return p
}

// steps is how many lengths there are from half of a power of two up to it, times two.
const steps = 16

// transformLength returns the least length in use that holds count coefficients.
func transformLength(count int) int {
	unit := max(ceilPow2(count)/steps, 4*leaf)
	return (count + unit - 1) / unit * unit
}

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }
