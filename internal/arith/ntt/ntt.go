package ntt

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// A Factor is a natural number, as little-endian words, with its transforms.
//
// Its pieces are its words, cut to width bits each, and spectra[k] holds the first
// outputs of their transform modulo prime k. If Keep is set, the spectra lie in
// space, and serve any later call with the same width and no greater length.
// Otherwise they lie in scratch space, and mean nothing after the call.
type Factor struct {
	Words []uint64
	// Keep holds the transforms from one call of Sums to the next, until Release.
	Keep bool

	width   int
	wrap    int // the length to which the words were folded, or 0
	length  int // of the transform that the current call needs
	pieces  []uint64
	space   *workspace
	spectra [primeCount][]uint64
}

// Release gives up the transforms.
func (f *Factor) Release() {
	if f.space != nil {
		f.space.release()
	}
	f.space = nil
	f.spectra = [primeCount][]uint64{}
}

// A Sum asks for A·B + C·D, or A·B − C·D, or A·B alone if C is nil. No factor
// may be empty.
type Sum struct {
	A, B, C, D *Factor
	Subtract   bool
	// Wrap, unless it is 0, asks only for a number that is congruent to A·B modulo 2^(64·Wrap) − 1.
	// CanWrap must hold for it, and the sum must be the only one of its call.
	Wrap int

	// Words and Negative are the answer. Words may have leading zeros.
	Words    []uint64
	Negative bool

	// The answer has count coefficients, and residues[k] holds them modulo prime k,
	// padded to the length of the transform.
	count    int
	residues [primeCount][]uint64
}

// Sums answers the sums, transforming each distinct factor once.
func Sums(ctx context.Context, sums []Sum) {
	width := wholeWords
	for i := range sums {
		if !sums[i].fits(wholeWords) {
			width = narrow
		}
	}
	active().sums(ctx, sums, width)
	if meter := work.MeterOf(ctx); meter != nil {
		for i := range sums {
			count := sums[i].count
			meter.Spend(int64(count) * int64(bits.Len(uint(count))))
		}
	}
}

// fits reports whether every coefficient stays in range with pieces of the given
// width. One is a sum of as many products of two pieces as the shorter factor
// has pieces, and a difference gives half of the range to each side.
func (s *Sum) fits(width int) bool {
	if s.Wrap != 0 {
		return true
	}
	products := shorterPieces(s.A, s.B, width)
	switch {
	case s.C == nil:
	case s.Subtract:
		products = 2 * max(products, shorterPieces(s.C, s.D, width))
	default:
		products += shorterPieces(s.C, s.D, width)
	}
	return products <= capacity(width)
}

// shorterPieces returns the number of pieces in the shorter of two factors.
func shorterPieces(x, y *Factor, width int) int64 {
	return int64(pieceCount(min(len(x.Words), len(y.Words)), width))
}

// A batch is one call of Sums. All its factors are cut into pieces of one width,
// and its fields have tables for the longest of its sums.
type batch struct {
	ctx context.Context
	*engine
	fields   *[primeCount]field
	sums     []Sum
	factors  []*Factor // those of the sums that have to be transformed, each once
	width    int
	parallel bool
	space    *workspace // holds the residues of the sums
}

func (e *engine) sums(ctx context.Context, sums []Sum, width int) {
	b := &batch{ctx: ctx, engine: e, sums: sums, width: width}
	longest, total := b.measure()
	b.listFactors()
	plan := b.plan(longest)
	if plan == sumsInTurn {
		e.sums(ctx, sums[:len(sums)/2], width)
		e.sums(ctx, sums[len(sums)/2:], width)
		return
	}
	b.space = newWorkspace()
	defer b.space.release()
	b.fields = &e.tablesFor(longest).fields
	b.parallel = total >= parallelLength
	b.lend()
	// A core that takes a whole prime has the least to fetch from another's cache.
	work.For(ctx, b.parallel && plan == primesAtOnce, primeCount, b.modulo)
	work.For(ctx, b.parallel, len(sums), b.recombine)
}

// parallelLength is the total length of transforms from which a second core pays.
const parallelLength = 1 << 13

// modulo finds the residues of the sums modulo one prime.
func (b *batch) modulo(prime int) {
	space := newWorkspace()
	defer space.release()
	for _, f := range b.factors {
		switch {
		case f.Keep:
		case len(b.sums) == 1 && f == b.sums[0].A: // a lone product overwrites its first factor
			f.spectra[prime] = b.sums[0].residues[prime]
		default:
			f.spectra[prime] = space.take(f.length)
		}
	}
	t := &transform{b.ctx, b.kernels, prime, &b.fields[prime], b.parallel}
	if !b.parallel { // spares short products the closures
		for _, f := range b.factors {
			t.forward(f.spectra[prime], f.pieces)
		}
		for i := range b.sums {
			t.inverse(b.sums[i].residues[prime], &b.sums[i])
		}
		return
	}
	work.For(b.ctx, true, len(b.factors), func(i int) { t.forward(b.factors[i].spectra[prime], b.factors[i].pieces) })
	work.For(b.ctx, true, len(b.sums), func(i int) { t.inverse(b.sums[i].residues[prime], &b.sums[i]) })
}

// measure counts the coefficients of each sum. It returns the length of the
// longest transform, and about that of all together, at three for each sum.
func (b *batch) measure() (longest, total int) {
	count := func(x, y *Factor) int {
		return pieceCount(len(x.Words), b.width) + pieceCount(len(y.Words), b.width) - 1
	}
	for i := range b.sums {
		s := &b.sums[i]
		if !s.fits(b.width) {
			panic("ntt: the product is too long for the primes")
		}
		s.count = count(s.A, s.B)
		if s.C != nil {
			s.count = max(s.count, count(s.C, s.D))
		}
		s.count = cmp.Or(s.Wrap, s.count)
		longest = max(longest, transformLength(s.count))
		total += 3 * s.count
	}
	return longest, total
}

// lend gives space to each sum and to each factor that is kept. The residues for the first
// prime lie where the answer will, which then takes their place.
func (b *batch) lend() {
	for i := range b.sums {
		s := &b.sums[i]
		length := transformLength(s.count)
		s.Words = memory.Uncleared(length + carryPieces)
		s.residues[0] = s.Words[:length]
		for k := 1; k < primeCount; k++ {
			s.residues[k] = b.space.take(length)
		}
	}
	for _, f := range b.factors {
		f.width = b.width
		f.pieces = f.Words
		f.wrap = b.wrapOf(f)
		if f.wrap != 0 {
			f.pieces = Fold(f.Words, f.wrap)
		}
		if b.width != wholeWords {
			count := pieceCount(len(f.Words), b.width)
			f.pieces = b.space.take(roundUp(count, leaf))[:count]
			b.cut(f.pieces, f.Words)
		}
		if f.Keep {
			f.space = newWorkspace()
			for k := range f.spectra {
				f.spectra[k] = f.space.take(f.length)
			}
		}
	}
}

// roundUp rounds n up to a multiple of unit, which is a power of two.
func roundUp(n, unit int) int { return (n + unit - 1) &^ (unit - 1) }

// steps divides a power of two into the unit of the lengths just below it.
const steps = 16

// transformLength returns the least length in use that holds count coefficients.
func transformLength(count int) int {
	return max(roundUp(count, max(ceilPow2(count)/steps, 4*leaf)), entryRows*leaf)
}

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }
