package ntt

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

// Truncation
//
// A node of the tree (see the package's comment) holds X + xʰ·Y, where X and Y
// have h coefficients each, and its children hold U = X + wY and V = X − wY. Each
// place i < h is thus a little system of its own, in which any two of Xᵢ, Yᵢ, Uᵢ
// and Vᵢ give the other two.
//
// Going forward, only the first n outputs of a node are wanted. If n ≥ h, that is
// all of the left child and n − h outputs of the right one. If n < h, it is n
// outputs of the left child. Either way only one child is cut.
//
// Going back, a cut node has its first n outputs, and is told its coefficients
// from place n on. At the root those are zero, as the product has no more than n.
//
//   - If n ≥ h, the left child is whole, and gives all of U. From place n − h on Y
//     is known too, and so V is. That is what the right child must be told. It
//     gives the rest of V, and U and V give the rest of X and Y.
//   - If n < h, X and Y are known from place n on, and so U is. That is what the
//     left child must be told. It gives the rest of U, and X = U − wY.
//
// In the package's example the product has three coefficients, so the values
// 12, 15 and 12 are enough. The first two give U = 5 + 7x. As Y₁ = 0, V₁ = U₁ = 7.
// The third says that V₀ + 4·7 = 12, so V₀ = 1, and the fourth was never needed.
//
// The inverse never halves: a node holds its coefficients times 2 for each layer
// below it. So seen from a node, its children are at half its scale, and that is
// where the factors 2 and 1/2 in inversePart come from.
//
// See Joris van der Hoeven, "The truncated Fourier transform and applications", 2004.

const (
	// blockLength coefficients fit in the first-level cache, and are taken
	// through all their remaining layers at once.
	blockLength = 1 << 11
	// sliceLength bounds the coefficients in one call of a kernel. Assembly is
	// not preempted, and a slice is also what one core takes at a time.
	sliceLength = 1 << 15
)

// A transform works modulo primes[prime], whose field is f. The tables of f are in
// the form of its kernels.
type transform struct {
	ctx context.Context
	*kernels
	prime    int
	f        *field
	parallel bool
}

// sliced calls f on the stretches of 0 … n that are size long.
func (t *transform) sliced(n, size int, f func(from, to int)) {
	work.For(t.ctx, t.parallel, (n+size-1)/size, func(i int) {
		work.Check(t.ctx)
		f(i*size, min((i+1)*size, n))
	})
}

// columns runs a pass over the first cols columns of one node.
func (t *transform) columns(run pass, layers int, a []uint64, stride, cols int, table []twiddle, node int) {
	most := sliceLength >> layers
	if cols > most {
		t.sliced(cols, most, func(from, to int) {
			run(a[from:], stride, to-from, 1, table, node, &t.f.constants)
		})
	} else if cols > 0 {
		run(a, stride, cols, 1, table, node, &t.f.constants)
	}
}

// mix sets dst to ua + vb.
func (t *transform) mix(dst, a, b []uint64, u, v *twiddle) {
	if len(dst) > sliceLength {
		t.sliced(len(dst), sliceLength, func(from, to int) {
			t.combine(dst[from:to], a[from:to], b[from:to], u, v, &t.f.constants)
		})
	} else if len(dst) > 0 {
		t.combine(dst, a[:len(dst)], b[:len(dst)], u, v, &t.f.constants)
	}
}

// topLayers returns how many layers the first pass over a node takes, so that
// all later passes take three.
func topLayers(size int) int { return (bits.TrailingZeros(uint(size/leaf))-1)%3 + 1 }

// forward fills a with the first outputs of the transform of the words.
func (t *transform) forward(a, words []uint64) { t.forwardWords(a, words, ceilPow2(len(a)), 0) }

// forwardWords is forward for a node of the given size that holds all the words.
func (t *transform) forwardWords(a, words []uint64, size, node int) {
	n, h := len(a), size/2
	switch {
	case len(words) <= h && h >= 4*leaf: // the upper half is zero, so both children hold the same
		t.forwardWords(a[:min(n, h)], words, h, 2*node)
		if n > h {
			t.forwardWords(a[h:], words, h, 2*node+1)
		}
	case n == size:
		t.fill(a, words)
		t.forwardFull(a, node)
	case node == 0 && n >= len(words) && n > h:
		// The children differ only where the upper half has words.
		both := max(roundUp(len(words), leaf)-h, 0)
		t.fill(a[:h+both], words)
		copy(a[h+both:], a[both:h])
		t.columns(t.kernels.forward[0], 1, a, h, both, t.f.forward, 0)
		withScratch(h/2, func(scratch []uint64) { t.forwardPart(a[h:], a[:h], scratch, 1) })
		t.forwardFull(a[:h], 0)
	default:
		withScratch(size, func(rest []uint64) {
			split := min(n, len(words))
			t.fill(a, words[:split])
			t.fill(rest[n:], words[split:])
			t.forwardPart(a, rest, rest, node)
		})
	}
}

// fill loads the words into a, with zeros after them.
func (t *transform) fill(a, words []uint64) {
	whole := len(words) &^ (leaf - 1)
	if whole > sliceLength {
		t.sliced(whole, sliceLength, func(from, to int) { t.load(a[from:to], words[from:to], &t.f.constants) })
	} else if whole > 0 {
		t.load(a[:whole], words, &t.f.constants)
	}
	clear(a[whole:])
	if whole < len(words) {
		last := a[whole : whole+leaf]
		copy(last, words[whole:])
		t.load(last, last, &t.f.constants)
	}
}

// forwardPart leaves in a the first outputs of a node of len(rest) inputs. The
// first inputs are in a, and the others at their own places in rest. Scratch takes
// those of the child that is cut, and may be rest itself.
func (t *transform) forwardPart(a, rest, scratch []uint64, node int) {
	n, h := len(a), len(rest)/2
	f := t.f
	switch {
	case n == 0:
	case n >= h:
		// From place n − h on Y is in rest, and a has no room for V.
		if n > h {
			t.mix(scratch[n-h:h], a[n-h:], rest[n:], &f.one, &f.negated[node]) // V = X − wY
		}
		t.mix(a[n-h:h], a[n-h:], rest[n:], &f.one, &f.forward[node])   // U = X + wY
		t.columns(t.kernels.forward[0], 1, a, h, n-h, f.forward, node) // both, before that place
		t.forwardPart(a[h:], scratch[:h], scratch, 2*node+1)
		t.forwardFull(a[:h], 2*node)
	default:
		t.mix(a, a, rest[h:], &f.one, &f.forward[node])                     // U, before place n
		t.mix(scratch[n:h], rest[n:], rest[h+n:], &f.one, &f.forward[node]) // and from there on
		t.forwardPart(a, scratch[:h], scratch, 2*node)
	}
}

// forwardFull takes a whole node down to its leaves.
func (t *transform) forwardFull(a []uint64, node int) {
	if len(a) <= blockLength {
		// The layer reached has so many nodes of this size, the first at node·blocks.
		size := len(a)
		blocks := 1
		for size > leaf {
			layers := topLayers(size)
			size >>= layers
			t.kernels.forward[layers-1](a, size, size, blocks, t.f.forward, node*blocks, &t.f.constants)
			blocks <<= layers
		}
		return
	}
	layers := topLayers(len(a))
	size := len(a) >> layers
	t.columns(t.kernels.forward[layers-1], layers, a, size, size, t.f.forward, node)
	t.children(len(a), layers, func(i int) { t.forwardFull(a[i*size:][:size], node<<layers+i) })
}

// children calls f for each node that lies so many layers below one of this size.
func (t *transform) children(size, layers int, f func(i int)) {
	work.For(t.ctx, t.parallel && size >= sliceLength, 1<<layers, f)
}

// multiply fills a with the pointwise products of the sum, from place at on. The
// inverse transform asks for them a block at a time, just as it needs them.
func (t *transform) multiply(a []uint64, at int, s *Sum) {
	of := func(f *Factor) []uint64 { return f.spectra[t.prime][at:][:len(a)] }
	table := t.f.forward[at/(2*leaf):]
	switch {
	case s.C == nil:
		t.product[single](a, of(s.A), of(s.B), nil, nil, table, &t.f.constants)
	case s.Subtract:
		t.product[minus](a, of(s.A), of(s.B), of(s.C), of(s.D), table, &t.f.constants)
	default:
		t.product[plus](a, of(s.A), of(s.B), of(s.C), of(s.D), table, &t.f.constants)
	}
}

// inverse fills a with the coefficients of the sum, times a power of two: one
// factor of 2 for each layer, less the kernels' shift.
func (t *transform) inverse(a []uint64, s *Sum) {
	n, h := len(a), ceilPow2(len(a))/2
	if n == 2*h {
		t.inverseFull(a, 0, s)
		return
	}
	// Beyond n the coefficients are zero, so there both children have the same
	// ones, and the left child supplies what the right one lacks.
	t.inverseFull(a[:h], 0, s)
	withScratch(h/2, func(scratch []uint64) { t.inversePart(a[h:], a[:h], scratch, 1, s) })
	t.mix(a[n-h:h], a[n-h:], a[n-h:], &t.f.one, &t.f.one)
	t.columns(t.kernels.inverse[0], 1, a, h, n-h, t.f.inverse, 0)
}

// inversePart leaves in a the first coefficients of a node of len(rest), given
// the others at their own places in rest. With X and Y the halves of the node,
// its children are U = (X + wY)/2 and V = (X − wY)/2, at half its scale.
func (t *transform) inversePart(a, rest, scratch []uint64, node int, s *Sum) {
	n, h := len(a), len(rest)/2
	f := t.f
	switch {
	case n == 0:
	case n >= h:
		t.inverseFull(a[:h], 2*node, s)
		if n > h {
			t.mix(scratch[n-h:h], a[n-h:], rest[n:], &f.one, &f.negated[node]) // V = U − wY
			t.mix(a[n-h:h], a[n-h:], scratch[n-h:], &f.one, &f.one)            // X = U + V
		} else {
			t.mix(a, a, rest[n:], &f.two, &f.negated[node]) // X = 2U − wY
		}
		t.inversePart(a[h:], scratch[:h], scratch, 2*node+1, s)
		t.columns(t.kernels.inverse[0], 1, a, h, n-h, f.inverse, node)
	default:
		t.mix(scratch[n:h], rest[n:], rest[h+n:], &f.half, &f.halved[node]) // U = (X + wY)/2
		t.inversePart(a, scratch[:h], scratch, 2*node, s)
		t.mix(a, a, rest[h:], &f.two, &f.negated[node]) // X = 2U − wY
	}
}

// inverseFull brings a whole node up from its leaves.
func (t *transform) inverseFull(a []uint64, node int, s *Sum) {
	if len(a) <= blockLength {
		t.multiply(a, node*len(a), s)
		size := leaf // of the nodes that are done
		for size < len(a) {
			layers := min(bits.TrailingZeros(uint(len(a)/size)), 3)
			blocks := len(a) / size >> layers
			t.kernels.inverse[layers-1](a, size, size, blocks, t.f.inverse, node*blocks, &t.f.constants)
			size <<= layers
		}
		return
	}
	layers := topLayers(len(a))
	size := len(a) >> layers
	t.children(len(a), layers, func(i int) { t.inverseFull(a[i*size:][:size], node<<layers+i, s) })
	t.columns(t.kernels.inverse[layers-1], layers, a, size, size, t.f.inverse, node)
}
