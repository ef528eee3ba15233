package ntt

import (
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

// From residues to words
//
// Capacity. Three residues tell a coefficient only if it lies in 0 … P − 1, where
// P is the product of the primes, just under 2¹⁵⁰. With pieces below B = 2^width,
// a coefficient that adds up n products of two pieces is below n·B². So n may be
// up to P/B²: about 2²² for whole words, which is a shorter factor of 80 million
// digits, and 2³⁴ for narrow pieces.
//
// Garner's method. Write the coefficient as x = v₀ + p₀·v₁ + p₀p₁·v₂, with each
// vᵢ below pᵢ. Modulo p₀ only v₀ is left, and modulo p₁ only v₀ + p₀·v₁, so the
// residues rᵢ give the digits one after the other, with no long arithmetic. For
// the primes 3, 5 and 7 and the residues 1, 2 and 3:
//
//	v₀ = r₀                     = 1  modulo 3
//	v₁ = (r₁ − v₀)/3            = 2  modulo 5
//	v₂ = (r₂ − v₀ − 3·v₁)/15    = 3  modulo 7
//
// and x = 1 + 3·2 + 15·3 = 52. With the real primes x has three words, its limbs.
// The coefficients stand one piece apart, and addLimbs adds them up.
//
// The bias. A coefficient of a difference may be negative, and would come out as
// x + P. To avoid a comparison for each, K·(B − 1) is added to all, where K is
// B·capacity/2. Each side of a difference may use half of the capacity, so it is
// at most that bias, and the biased coefficient lies in 0 … capacity·B².
//
// Over n coefficients the biases add up to K·(B − 1)·(1 + B + … + Bⁿ⁻¹), which is
// K·Bⁿ − K. So it is enough to add K at the bottom and take K off at the top, and
// a borrow there shows that the difference is negative. With B = 10 and K = 1, the
// coefficients −5 and 3 of 25 become 4 and 12, or 124, and 124 + 1 − 100 = 25.

// The widths, in bits, of the pieces into which a factor is cut. Narrow pieces
// are for products too long for whole words.
const (
	wholeWords = 64
	narrow     = 58
)

// capacity returns how many products of two pieces add up to less than the
// product of the primes, which is above (2²² − 700)·2¹²⁸. It is even.
func capacity(width int) int64 { return (1<<22 - 700) << (2 * (wholeWords - width)) }

func pieceCount(words, width int) int {
	return int((int64(words)*wholeWords + int64(width) - 1) / int64(width))
}

// cut fills pieces with those of the words.
func (b *batch) cut(pieces, words []uint64) {
	work.For(b.ctx, b.parallel, (len(pieces)+sliceLength-1)/sliceLength, func(k int) {
		for i := k * sliceLength; i < min((k+1)*sliceLength, len(pieces)); i++ {
			bit := int64(i) * int64(b.width)
			at, shift := bit/64, uint(bit%64)
			piece := words[at] >> shift
			if at+1 < int64(len(words)) {
				piece |= words[at+1] << (64 - shift)
			}
			pieces[i] = piece & (1<<b.width - 1)
		}
	})
}

// A garner holds the constants that find x = v₀ + p₀v₁ + p₀p₁v₂ from residues rᵢ:
//
//	v₀ = m₀(r₀ + b₀)   v₁ = m₁(r₁ + b₁) + c₁₀v₀   v₂ = m₂(r₂ + b₂) + c₂₀v₀ + c₂₁v₁
//
// The mᵢ also undo the scale of the transform, and the bᵢ add the bias. The
// generator has the same indexes.
type garner = [16]uint64

const (
	atMultipliers = 0  // m₀, m₁, c₁₀, m₂, c₂₀ and c₂₁, as twiddles
	atBiases      = 12 // b₀, b₁ and b₂, as residues
)

// bias returns the two words of K.
func bias(width int) (lo, hi uint64) {
	half := uint64(capacity(width) / 2)
	return half << width, half >> (64 - width)
}

// garnerFor returns the constants for a transform of the given length.
func (e *engine) garnerFor(length, width int, biased bool) *garner {
	index := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	layers := bits.Len(uint(length-1)) - 3 // a leaf saves three
	slot := &e.garners[layers][index(width != wholeWords)][index(biased)]
	g := slot.Load()
	if g == nil {
		g = e.newGarner(layers, width, biased)
		slot.Store(g)
	}
	return g
}

func (e *engine) newGarner(layers, width int, biased bool) *garner {
	g := new(garner)
	at := atMultipliers
	for i, prime := range primes {
		p := prime.p
		// The inverse transform leaves each residue multiplied by this.
		scale := mulMod(powMod(2, uint64(layers), p), invMod(powMod(2, e.shift, p), p), p)
		radix := []uint64{1} // 1, p₀, p₀p₁
		for j := range i {
			radix = append(radix, mulMod(radix[j], primes[j].p, p))
		}
		overRadix := invMod(radix[i], p)
		multipliers := []uint64{mulMod(overRadix, invMod(scale, p), p)}
		for _, r := range radix[:i] {
			multipliers = append(multipliers, p-mulMod(overRadix, r, p))
		}
		for _, m := range multipliers {
			*(*twiddle)(g[at:]) = e.encode(m, p)
			at += 2
		}
		if biased {
			lo, hi := bias(width)
			added := mulMod(bits.Rem64(hi, lo, p), powMod(2, uint64(width), p)-1, p) // K·(B − 1)
			g[atBiases+i] = e.encode(mulMod(added, scale, p), p)[0]
		}
	}
	return g
}

// A carry is a 128-bit number, low word first.
type carry [2]uint64

// stretchLength coefficients have their three words in the first-level cache.
const stretchLength = 1 << 10

// recombine turns the residues of sum i into its words. Each slice starts with no
// carry, and takes its neighbour's afterwards.
func (b *batch) recombine(i int) {
	s := &b.sums[i]
	out := b.newOutput(s)
	if out.count <= sliceLength {
		out.add(out.count, b.slice(s, out, 0))
	} else {
		carries := make([]carry, (out.count+sliceLength-1)/sliceLength)
		work.For(b.ctx, true, len(carries), func(k int) {
			work.Check(b.ctx)
			carries[k] = b.slice(s, out, k*sliceLength)
		})
		for k, c := range carries {
			out.add(min((k+1)*sliceLength, out.count), c)
		}
	}
	out.finish(s)
}

// slice fills in the pieces of one slice, and returns the carry out of it.
func (b *batch) slice(s *Sum, out output, from int) (c carry) {
	r := &s.residues
	g := b.garnerFor(len(r[0]), b.width, s.Subtract)
	end := min(from+sliceLength, out.count)
	for ; from < end; from += stretchLength {
		to := min(from+stretchLength, end)
		b.limbs(r[0][from:to], r[1][from:to], r[2][from:to], g, &b.primes)
		c = addLimbs(out.pieces[from:to], r[0][from:], r[1][from:], r[2][from:], c, b.width)
	}
	return c
}

// An output is the pieces of a sum, to which slices add their carries afterwards.
// It has a piece of width bits for each coefficient, and some for the last carry.
type output struct {
	pieces []uint64
	count  int // of coefficients; it makes a whole number of words at any width
	width  int
}

const carryPieces = 3

func (b *batch) newOutput(s *Sum) output {
	count := roundUp(s.count, 4*leaf)
	if b.width == wholeWords {
		count = roundUp(s.count, leaf)
	}
	pieces := s.Words[:count+carryPieces]
	clear(pieces[count:])
	return output{pieces, count, b.width}
}

// add adds c at a piece. Narrow pieces have room to hold it unnormalised.
func (o output) add(at int, c carry) {
	if o.width == wholeWords {
		addAt(o.pieces[at:], c)
		return
	}
	const mask = 1<<narrow - 1
	o.pieces[at] += c[0] & mask
	o.pieces[at+1] += (c[0]>>narrow | c[1]<<(64-narrow)) & mask
	o.pieces[at+2] += c[1] >> (2*narrow - 64)
}

// finish takes the bias off, and stores the words and the sign in s.
func (o output) finish(s *Sum) {
	var k carry
	if s.Subtract {
		k[0], k[1] = bias(o.width)
		o.add(0, k)
	}
	words := fromPieces(o.pieces, o.width)
	n := int(int64(o.count) * int64(o.width) / 64) // the word above the last coefficient
	var borrow uint64
	words[n], borrow = bits.Sub64(words[n], k[0], 0)
	words[n+1], borrow = bits.Sub64(words[n+1], k[1], borrow)
	s.Words = words[:n+2]
	s.Negative = borrow != 0
	if s.Negative { // the words are in two's complement
		for i, w := range s.Words {
			s.Words[i] = ^w
		}
		addAt(s.Words, carry{1})
	}
}

// addLimbs adds up three-word coefficients that stand one piece apart, and
// returns the carry.
func addLimbs(pieces, r0, r1, r2 []uint64, c carry, width int) carry {
	r0, r1, r2 = r0[:len(pieces)], r1[:len(pieces)], r2[:len(pieces)]
	lo, hi := c[0], c[1]
	if width == wholeWords {
		for i := range pieces {
			w, k := bits.Add64(lo, r0[i], 0)
			lo, k = bits.Add64(hi, r1[i], k)
			hi, _ = bits.Add64(r2[i], 0, k)
			pieces[i] = w
		}
		return carry{lo, hi}
	}
	for i := range pieces {
		w0, k := bits.Add64(lo, r0[i], 0)
		w1, k := bits.Add64(hi, r1[i], k)
		pieces[i] = w0 & (1<<narrow - 1)
		lo = w0>>narrow | w1<<(64-narrow)
		hi = w1>>narrow | (r2[i]+k)<<(64-narrow)
	}
	return carry{lo, hi}
}

// addAt adds c to words, of which there are at least two.
func addAt(words []uint64, c carry) {
	var k uint64
	words[0], k = bits.Add64(words[0], c[0], 0)
	words[1], k = bits.Add64(words[1], c[1], k)
	for i := 2; k != 0 && i < len(words); i++ {
		words[i], k = bits.Add64(words[i], 0, k)
	}
}

// fromPieces packs pieces into words, in place, and passes on what a piece holds
// beyond its width.
func fromPieces(pieces []uint64, width int) []uint64 {
	if width == wholeWords {
		return pieces
	}
	words := pieces[:0]
	var word, over uint64
	filled := 0 // the bits of word that are set already
	for _, piece := range pieces {
		piece += over
		piece, over = piece&(1<<width-1), piece>>width
		word |= piece << filled
		filled += width
		if filled >= 64 {
			words = append(words, word)
			filled -= 64
			word = piece >> (width - filled)
		}
	}
	return words
}
