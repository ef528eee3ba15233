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
// Only the first n outputs of the root are wanted, and n is a multiple of a sixteenth of
// its length. So going forward, all but the first few nodes of the fourth layer are
// simply dropped.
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

// sliced cuts 0 … n into ranges of the given size, and calls f on each.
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
//
// The entry gives the eight nodes of the third layer. Those that lie wholly within a go on
// from there. A may also hold the left half of one more, which is made in scratch space.
func (t *transform) forward(a, words []uint64) {
	size := ceilPow2(len(a)) / entryRows
	whole := len(a) / size
	if len(a) == whole*size {
		t.enter(a, nil, words)
		t.forwardFull(a, size, 0)
		return
	}
	a, half := a[:whole*size], a[whole*size:]
	withScratch(size, func(cut []uint64) {
		t.enter(a, cut, words)
		t.mix(half, cut, cut[len(half):], &t.f.one, &t.f.forward[whole]) // U = X + wY
	})
	t.forwardFull(half, len(half), 2*whole)
	t.forwardFull(a, size, 0)
}

// entryColumns is the most columns in one call of an entry.
const entryColumns = 1 << 9

// zeros stands for each row of the root that lies beyond the words.
var zeros [entryColumns]uint64

// enter fills a with the first nodes of the third layer, and next, unless it is empty,
// with the one after those.
func (t *transform) enter(a, next, words []uint64) {
	size := ceilPow2(len(a)+len(next)) / entryRows
	if size <= entryColumns { // spares short products the closure
		t.enterColumns(a, next, words, size, 0, size)
		return
	}
	t.sliced(size, sliceLength/entryRows, func(from, to int) {
		for first := from; first < to; first += entryColumns {
			t.enterColumns(a, next, words, size, first, entryColumns)
		}
	})
}

// enterColumns is enter for some columns of the rows, which have this size.
func (t *transform) enterColumns(a, next, words []uint64, size, first, cols int) {
	space := newWorkspace()
	defer space.release()
	unwanted := space.take(cols)
	var to, from [entryRows][]uint64
	for row := range entryRows {
		at := row*size + first
		switch {
		case at < len(a):
			to[row] = a[at : at+cols]
		case at < len(a)+len(next):
			to[row] = next[first : first+cols]
		default:
			to[row] = unwanted
		}
		switch {
		case at+cols <= len(words):
			from[row] = words[at : at+cols]
		case at < len(words): // the words end here, and are padded in the place of the result
			copied := copy(to[row], words[at:])
			clear(to[row][copied:])
			from[row] = to[row]
		default:
			from[row] = zeros[:cols]
		}
	}
	kernel := t.kernels.enter[0]
	if entryRows/2*size+first < len(words) {
		kernel = t.kernels.enter[1]
	}
	kernel(to, from, t.f.forward, &t.f.constants)
}

// forwardFull takes whole nodes of one size down to their leaves. They fill a, and the
// first has the number node.
func (t *transform) forwardFull(a []uint64, size, node int) {
	blocks := len(a) / size
	switch {
	case len(a) <= blockLength:
		for size > leaf {
			layers := topLayers(size)
			size >>= layers
			t.kernels.forward[layers-1](a, size, size, blocks, t.f.forward, node, &t.f.constants)
			blocks <<= layers
			node <<= layers
		}
	case blocks > 1:
		t.children(len(a), blocks, func(i int) { t.forwardFull(a[i*size:][:size], size, node+i) })
	default:
		layers := topLayers(size)
		size >>= layers
		t.columns(t.kernels.forward[layers-1], layers, a, size, size, t.f.forward, node)
		t.forwardFull(a, size, node<<layers)
	}
}

// children calls f for each of count nodes, whose lengths add up to length.
func (t *transform) children(length, count int, f func(i int)) {
	work.For(t.ctx, t.parallel && length >= sliceLength, count, f)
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
	t.children(len(a), 1<<layers, func(i int) { t.inverseFull(a[i*size:][:size], node<<layers+i, s) })
	t.columns(t.kernels.inverse[layers-1], layers, a, size, size, t.f.inverse, node)
}
