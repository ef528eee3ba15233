package ntt

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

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

// toPieces cuts words into pieces.
func toPieces(words []uint64, width int) []uint64 {
	if width == wholeWords {
		return words
	}
	pieces := make([]uint64, pieceCount(len(words), width))
	for i := range pieces {
		at, shift := int64(i)*int64(width)/64, uint(int64(i)*int64(width)%64)
		piece := words[at] >> shift
		if at+1 < int64(len(words)) {
			piece |= words[at+1] << (64 - shift)
		}
		pieces[i] = piece & (1<<width - 1)
	}
	return pieces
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

// bias returns K such that K·(2^width − 1), added to each coefficient of a
// difference, makes it positive. These add up to K·(2^(width·count) − 1), so
// they cancel if the carry starts as K and gives K back at the end.
func bias(width int) (lo, hi uint64) {
	half := uint64(capacity(width) / 2)
	return half << width, half >> (64 - width)
}

func (e *engine) garnerFor(length, width int, biased bool) *garner {
	index := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	layers := bits.Len(uint(length-1)) - 3
	slot := &e.garners[layers][index(width != wholeWords)][index(biased)]
	if g := slot.Load(); g != nil {
		return g
	}
	g, at := new(garner), atMultipliers
	for i, prime := range primes {
		p := prime.p
		scale := mulMod(powMod(2, uint64(layers), p), invMod(powMod(2, e.shift, p), p), p)
		radix := []uint64{1} // 1, p₀, p₀p₁
		for j := range i {
			radix = append(radix, mulMod(radix[j], primes[j].p, p))
		}
		over := invMod(radix[i], p)
		multipliers := []uint64{mulMod(over, invMod(scale, p), p)}
		for _, r := range radix[:i] {
			multipliers = append(multipliers, p-mulMod(over, r, p))
		}
		for _, m := range multipliers {
			*(*twiddle)(g[at:]) = e.encode(m, p)
			at += 2
		}
		if biased {
			lo, hi := bias(width)
			k := mulMod(bits.Rem64(hi, lo, p), powMod(2, uint64(width), p)-1, p)
			g[atBiases+i] = e.encode(mulMod(k, scale, p), p)[0]
		}
	}
	slot.Store(g)
	return g
}

// A carry is a 128-bit number, low word first.
type carry [2]uint64

// stretchLength coefficients have their three words in the first-level cache.
const stretchLength = 1 << 10

// recombine turns the residues of a sum into its words.
func (e *engine) recombine(ctx context.Context, s *Sum, width int, parallel bool) {
	r0, r1, r2 := s.residues[0], s.residues[1], s.residues[2]
	g, n := e.garnerFor(len(r0), width, s.Subtract), (s.count+leaf-1)&^(leaf-1)
	var start carry
	if s.Subtract {
		start[0], start[1] = bias(width)
	}
	// Each slice starts with no carry, and takes its neighbour's afterwards.
	words := make([]uint64, n+2)
	work.AdviseHuge(words)
	slice := func(from, to int, c carry) carry {
		for ; from < to; from += stretchLength {
			end := min(from+stretchLength, to)
			e.limbs(r0[from:end], r1[from:end], r2[from:end], g, &e.primes)
			c = addLimbs(words[from:end], r0[from:], r1[from:], r2[from:], c, width)
		}
		return c
	}
	var top carry
	if n <= sliceLength || width != wholeWords {
		top = start
		for from := 0; from < n; from += sliceLength {
			work.Check(ctx)
			top = slice(from, min(from+sliceLength, n), top)
		}
		words[n], words[n+1] = top[0], top[1]
	} else {
		carries := make([]carry, (n+sliceLength-1)/sliceLength)
		work.For(ctx, parallel, len(carries), func(i int) {
			work.Check(ctx)
			carries[i] = slice(i*sliceLength, min((i+1)*sliceLength, n), carry{})
		})
		addAt(words, start)
		for i, c := range carries {
			addAt(words[min((i+1)*sliceLength, n):], c)
		}
	}
	var borrow uint64
	words[n], borrow = bits.Sub64(words[n], start[0], 0)
	words[n+1], borrow = bits.Sub64(words[n+1], start[1], borrow)
	s.Words, s.Negative = fromPieces(words, width), borrow != 0
	if s.Negative {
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
		lo, hi = w0>>narrow|w1<<(64-narrow), w1>>narrow|(r2[i]+k)<<(64-narrow)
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

// fromPieces packs pieces, and the signed two-word carry after them, into words
// in two's complement. It works in place.
func fromPieces(pieces []uint64, width int) []uint64 {
	if width == wholeWords {
		return pieces
	}
	words, word, filled := pieces[:0], uint64(0), 0
	sign := uint64(int64(pieces[len(pieces)-1]) >> 63)
	for i, piece := range pieces {
		if i == len(pieces)-2 {
			width = wholeWords
		}
		word |= piece << filled
		if filled += width; filled >= 64 {
			filled -= 64
			words, word = append(words, word), piece>>(width-filled)
		}
	}
	return append(words, word|sign<<filled)
}
