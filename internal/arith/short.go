package arith

// Numbers of a word or two. Most that people type are so short, and math/big spends far
// longer allocating for them than computing. Each routine here gives the result of its
// general twin, in one allocation.

import (
	"math/big"
	"math/bits"
)

// Magnitude returns |x|, and whether that is below 2⁶⁴.
func Magnitude(x *big.Int) (uint64, bool) {
	words := wordsOf(x)
	if len(words) == 0 {
		return 0, true
	}
	return words[0], len(words) == 1
}

// wideFrac returns p/q, negated if negative is set, for coprime p and q > 0.
func wideFrac(negative bool, p, q uint128) Frac {
	cell := &struct {
		num, den big.Int
		p, q     [2]uint64
	}{p: [2]uint64{p.lo, p.hi}, q: [2]uint64{q.lo, q.hi}}
	setWords(&cell.num, cell.p[:])
	setWords(&cell.den, cell.q[:])
	if negative {
		cell.num.Neg(&cell.num)
	}
	return Frac{&cell.num, &cell.den}
}

// WordFrac returns p/q, negated if negative is set, for coprime p and q > 0.
func WordFrac(negative bool, p, q uint64) Frac {
	return wideFrac(negative, uint128{lo: p}, uint128{lo: q})
}

// words returns |x| as p/q, and whether both are below 2⁶³.
func (x Frac) words() (p, q uint64, ok bool) {
	p, numFits := Magnitude(x.Num)
	q, denFits := Magnitude(x.Den)
	return p, q, numFits && denFits && (p|q)>>63 == 0
}

func wordGCD(x, y uint64) uint64 {
	for y != 0 {
		x, y = y, x%y
	}
	return x
}

// shortGCD returns gcd(x, y), if y is one word other than 0 and x is short.
func shortGCD(x, y *big.Int) (g *big.Int, ok bool) {
	divisor, fits := Magnitude(y)
	if !fits || divisor == 0 || size(x) >= smallWords {
		return nil, false
	}
	words := wordsOf(x)
	var rest uint64
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div64(rest, words[i], divisor)
	}
	return Word(wordGCD(divisor, rest)), true
}

// addWords is [Frac.Add], if all four integers are below 2⁶³. Each product is then below
// 2¹²⁶, so the sum of two has room for its sign.
func addWords(x, y Frac) (sum Frac, ok bool) {
	p, q, xFits := x.words()
	r, s, yFits := y.words()
	if !xFits || !yFits {
		return Frac{}, false
	}
	g := wordGCD(q, s)
	a, b := q/g, s/g
	num := wordProduct(p, b).negated(x.Sign() < 0).plus(wordProduct(r, a).negated(y.Sign() < 0))
	negative := num.hi>>63 == 1
	num = num.negated(negative)
	common := wordGCD(g, bits.Rem64(num.hi, num.lo, g))
	return wideFrac(negative, num.over(common), wordProduct(a, s/common)), true
}

// mulWords is [Frac.Mul], if all four integers are below 2⁶³.
func mulWords(x, y Frac) (product Frac, ok bool) {
	p, q, xFits := x.words()
	r, s, yFits := y.words()
	if !xFits || !yFits {
		return Frac{}, false
	}
	g, h := wordGCD(p, s), wordGCD(r, q)
	return wideFrac(x.Sign()*y.Sign() < 0, wordProduct(p/g, r/h), wordProduct(q/h, s/g)), true
}

// WordPow returns xⁿ for x ≥ 2 and n ≥ 0, and whether that is below 2⁶⁴.
func WordPow(x uint64, n int) (uint64, bool) {
	z := uint64(1)
	for range n {
		high, low := bits.Mul64(z, x)
		if high != 0 {
			return 0, false
		}
		z = low
	}
	return z, true
}

// shortPowBits is the size up to which a power of a word is built a word at a time.
const shortPowBits = 512

// shortPow returns xⁿ for x ≥ 2. It gathers factors until they fill a word, and then
// multiplies by that in place.
func shortPow(x uint64, n int) *big.Int {
	if z, fits := WordPow(x, n); fits {
		return Word(z)
	}
	z := append(make([]uint64, 0, bits.Len64(x)*n/64+1), 1)
	for n > 0 {
		factor := uint64(1)
		for ; n > 0 && wordProduct(factor, x).hi == 0; n-- {
			factor *= x
		}
		var carry uint64
		for i, word := range z {
			column := wordProduct(word, factor).plus(uint128{lo: carry})
			z[i], carry = column.lo, column.hi
		}
		if carry != 0 {
			z = append(z, carry)
		}
	}
	return fromWords(z, false)
}

// scaledWord is [Scaled] for n ≠ 0, if n and each power that is left after cancelling fit a
// word, and so does the odd part of the numerator.
func scaledWord(n *big.Int, twos, fives int) (x Frac, ok bool) {
	odd, fits := Magnitude(n)
	if !fits {
		return Frac{}, false
	}
	for ; fives < 0 && odd%5 == 0; fives++ {
		odd /= 5
	}
	zeros := bits.TrailingZeros64(odd)
	odd >>= zeros
	twos += zeros
	above, aboveFits := WordPow(5, max(fives, 0))
	below, belowFits := WordPow(5, max(-fives, 0))
	num := wordProduct(odd, above)
	if !aboveFits || !belowFits || num.hi != 0 || max(twos, -twos) >= 64 {
		return Frac{}, false
	}
	return wideFrac(n.Sign() < 0, wordProduct(num.lo, 1<<max(twos, 0)), wordProduct(below, 1<<max(-twos, 0))), true
}
