package ntt

import (
	"math"
	"math/bits"
	"sync"
	"sync/atomic"
)

const primeCount = 3

// primes are the three greatest below 2⁵⁰ that are 1 modulo 2³⁰, each with a
// quadratic non-residue.
var primes = [primeCount]struct{ p, nonResidue uint64 }{
	{1<<50 - 51<<30 + 1, 3},
	{1<<50 - 52<<30 + 1, 5},
	{1<<50 - 69<<30 + 1, 3},
}

func mulMod(a, b, p uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, r := bits.Div64(hi, lo, p)
	return r
}

func powMod(a, n, p uint64) uint64 {
	z := uint64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = mulMod(z, a, p)
		}
		a = mulMod(a, a, p)
	}
	return z
}

// invMod returns 1/a modulo the prime p, by Fermat's little theorem.
func invMod(a, p uint64) uint64 { return powMod(a%p, p-2, p) }

// constants describes a prime to the kernels. The generator has the same indexes.
type constants = [7]uint64

const (
	atP        = iota
	atTwoP     // 2p
	atNegP     // 2⁵² − p
	atDelta    // 2⁵⁰ − p
	atInverse  // 1/p modulo 2⁶⁴
	atFloat    // p as a float64
	atFloatInv // 1/p as a float64
)

func constantsOf(p uint64) constants {
	inverse := p // right to 3 bits, and each step doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return constants{
		atP:        p,
		atTwoP:     2 * p,
		atNegP:     1<<52 - p,
		atDelta:    1<<50 - p,
		atInverse:  inverse,
		atFloat:    math.Float64bits(float64(p)),
		atFloatInv: math.Float64bits(1 / float64(p)),
	}
}

// A field holds what the transform needs modulo one prime. Its tables are indexed
// by the node j, and all its twiddles are in the form of one set of kernels.
type field struct {
	constants        constants
	forward, inverse []twiddle // wⱼ and 1/wⱼ
	one, two, half   twiddle
	// A truncated transform cuts through the first few nodes, and there also
	// needs −wⱼ and wⱼ/2.
	negated, halved [steps]twiddle
	// last and lastInverse are the last entries of the tables, as plain residues.
	last, lastInverse uint64
}

// tables are the fields for transforms up to some length, with an entry for each
// pair of leaves. They never change: longer ones take their place.
type tables struct {
	length int
	fields [primeCount]field
}

// An engine is a set of kernels with the tables in its form, made on demand.
// Readers take no lock, and only the holder of growing replaces the tables. Two
// goroutines may both make a garner, and then make the same one.
type engine struct {
	*kernels
	primes  [primeCount]constants
	growing sync.Mutex
	tables  atomic.Pointer[tables]
	garners [bits.UintSize][2][2]atomic.Pointer[garner] // by depth, narrowness and bias
}

// tablesFor returns tables for transforms of at least the given length.
func (e *engine) tablesFor(length int) *tables {
	old := e.tables.Load()
	if old != nil && old.length >= length {
		return old
	}
	e.growing.Lock()
	defer e.growing.Unlock()
	old = e.tables.Load() // they may have grown meanwhile
	if old == nil {
		old = new(tables)
	} else if old.length >= length {
		return old
	}
	t := &tables{length: max(length, old.length*3/2&^(2*leaf-1), 2*leaf*steps), fields: old.fields}
	for i := range t.fields {
		e.grow(&t.fields[i], primes[i].p, primes[i].nonResidue, t.length/(2*leaf))
	}
	e.tables.Store(t)
	return t
}

// grow extends the tables of f to the given number of nodes.
//
// wⱼ is a root of unity raised to j with its bits reversed. So each bit k that is set in
// j contributes a factor, a root of order 2ᵏ⁺². Counting from j − 1 up to j clears some
// low bits and sets the next, which multiplies w by a rate that depends on that bit alone.
func (e *engine) grow(f *field, p, nonResidue uint64, nodes int) {
	encode := func(w uint64) twiddle { return e.encode(w, p) }
	have := len(f.forward)
	f.forward = append(make([]twiddle, 0, nodes), f.forward...)[:nodes]
	f.inverse = append(make([]twiddle, 0, nodes), f.inverse...)[:nodes]
	if have == 0 {
		f.constants = constantsOf(p)
		f.one, f.two, f.half = encode(1), encode(2), encode(p/2+1)
		f.forward[0], f.inverse[0] = f.one, f.one
		f.negated[0] = encode(p - 1)
		f.halved[0] = f.half
		f.last, f.lastInverse = 1, 1
		have = 1
	}
	var rates, inverseRates [bits.UintSize]twiddle
	cleared := uint64(1) // the product of the factors of the bits below k
	for k := range bits.Len(uint(nodes - 1)) {
		// A non-residue to the power (p − 1)/2 is −1, so this has order exactly 2ᵏ⁺².
		root := powMod(nonResidue, (p-1)>>(k+2), p)
		rate := mulMod(root, invMod(cleared, p), p)
		rates[k], inverseRates[k] = shoupTwiddle(rate, p), shoupTwiddle(invMod(rate, p), p)
		cleared = mulMod(cleared, root, p)
	}
	w, inverse := f.last, f.lastInverse
	for j := have; j < nodes; j++ {
		k := bits.TrailingZeros(uint(j))
		w = below(shoup(w, &rates[k], p), p)
		inverse = below(shoup(inverse, &inverseRates[k], p), p)
		f.forward[j], f.inverse[j] = encode(w), encode(inverse)
		if j < steps {
			f.negated[j] = encode(p - w)
			f.halved[j] = encode(mulMod(w, p/2+1, p))
		}
	}
	f.last, f.lastInverse = w, inverse
}

func newEngine(k *kernels) *engine {
	e := &engine{kernels: k}
	for i, prime := range primes {
		e.primes[i] = constantsOf(prime.p)
	}
	return e
}
