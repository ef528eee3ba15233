package ntt

import (
	"os"
	"slices"
	"sync"
)

//go:generate go run -C ../gen ./ntt -arm64 ../ntt/kernels_arm64

// leaf is the number of coefficients at which the transform stops.
const leaf = 8

// A twiddle is a constant multiplier in the form that a set of kernels wants.
type twiddle = [2]uint64

// A pass does one, two or three layers of butterflies. The data is blocks
// consecutive nodes, from node on, each of 2, 4 or 8 rows that lie stride apart.
// Only the first cols of each row are touched, and that is all of it if there
// are several blocks.
type pass func(a []uint64, stride, cols, blocks int, table []twiddle, node int, p *constants)

// An entry turns words into residues, and takes them through the first three layers. The
// root is eight rows of words, and the eight nodes that result are rows too, all as long as
// the first. A row of words may be the very row that it goes to.
type entry func(to, from [entryRows][]uint64, table []twiddle, p *constants)

const entryRows = 8

// A product multiplies leaves. Of each pair of them, the first is modulo x⁸ − w
// and the second modulo x⁸ + w, for the next w of the table.
type product func(dst, a, b, c, d []uint64, table []twiddle, p *constants)

// The forms of a pointwise product: ab, ab + cd and ab − cd.
const (
	single = iota
	plus
	minus
)

// kernels are the inner loops, for one kind of processor. Each set keeps
// residues in a form and a range of its own, and all lengths are multiples of
// leaf. The portable set is the specification of the others.
//
// To reduce a residue below p after each operation would cost as much as the
// operation. So a set lets it grow within a range:
//
//	set        a residue is   forward   inverse   the range is set by
//	portable   a uint64       0 … 64p   0 … 8p    the sums in leafProduct
//	ifma       a uint64       0 … 4p    0 … 2p    multipliers of 52 bits
//	avx2, neon a float64      ±4p       ±p        mantissas of 53 bits
//
// Enter and forward leave residues in the forward range, and product takes them
// from there to the inverse range, in which inverse and limbs take them. Combine
// takes either, and its result is in both. The portable set's ranges are argued in
// portable.go, and the others' are proven by their generator, ../gen/ntt.
//
// See David Harvey, "Faster arithmetic for number-theoretic transforms", 2014.
type kernels struct {
	name string
	// onRequest keeps a set from being the default, as it is not known to be faster.
	onRequest bool
	// encode prepares the multiplier w < p.
	encode func(w, p uint64) twiddle
	// enter is indexed by whether the upper half of the root has any words.
	enter [2]entry
	// forward maps (x, y) to (x + wy, x − wy), and inverse to (x + y, w(x − y)).
	// Their index is the number of layers, less one.
	forward, inverse [3]pass
	// combine sets dst to sa + tb, in a range that every kernel takes.
	combine func(dst, a, b []uint64, s, t *twiddle, p *constants)
	// product is indexed by the form, and also divides by 2^shift.
	product [3]product
	shift   uint64
	// limbs turns the three residues of each coefficient into its three words.
	limbs func(r0, r1, r2 []uint64, g *garner, p *[primeCount]constants)
}

// Setting is the environment variable that forces a set of kernels.
const Setting = "CFX_KERNELS"

// Available returns the names of the sets that can run here, the fastest first.
func Available() (names []string) {
	for _, k := range allKernels() {
		names = append(names, k.name)
	}
	return names
}

// Name returns the name of the set in use.
func Name() string { return active().name }

func allKernels() []*kernels { return append(vectorKernels(), &portable) }

var active = sync.OnceValue(func() *engine { return newEngine(choose(os.Getenv(Setting))) })

// choose returns the set with the given name if it can run here, and otherwise the fastest
// that need not be asked for.
func choose(name string) *kernels {
	sets := allKernels()
	for _, k := range sets {
		if k.name == name {
			return k
		}
	}
	return sets[slices.IndexFunc(sets, func(k *kernels) bool { return !k.onRequest })]
}
