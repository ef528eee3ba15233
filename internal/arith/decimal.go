package arith

import (
	"context"
	"encoding/binary"
	"math/big"
	"math/bits"
	"strconv"
	"unsafe"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work"
)

// Conversion splits the digits in two again and again, at 10ᵉ = 5ᵉ·2ᵉ, where the
// power of two is a cut between words. All runs at one depth have the same e.
//
// To split 1234 at e = 2, cut off two bits: 1234 = 308·2² + 2. Then divide by 5²:
// 308 = 12·25 + 8. The upper digits are 12, and the lower ones 8·2² + 2 = 34.

// wordDigits is about the number of decimal digits in a word.
const wordDigits = 19

// powersOfFive returns the length of the shortest runs of n digits, and the powers of
// five for that length, twice it, and so on up to half of n.
func powersOfFive(ctx context.Context, n int) (run int, fives []*big.Int) {
	depth := 0
	run = n
	for run > wordDigits*thresholds().decimal {
		run = (run + 1) / 2
		depth++
	}
	run = (run + 63) &^ 63
	for i := range depth {
		if i == 0 {
			fives = append(fives, Pow(ctx, big.NewInt(5), run))
		} else {
			fives = append(fives, Mul(ctx, fives[i-1], fives[i-1]))
		}
	}
	return run, fives
}

// Decimal returns x in base ten.
func Decimal(ctx context.Context, x *big.Int) string {
	if x.IsInt64() {
		return strconv.FormatInt(x.Int64(), 10)
	}
	text := make([]byte, int64(x.BitLen())*30103/100000+2) // a sign, and no fewer than the digits
	n := size(x)
	if n < smallWords || n < 3*thresholds().decimal {
		writeRun(text[1:], wordsOf(x))
	} else {
		writeChecked(ctx, text[1:], Abs(x))
	}
	start := 1
	for text[start] == '0' {
		start++
	}
	if x.Sign() < 0 {
		start--
		text[start] = '-'
	}
	return unsafe.String(&text[start], len(text)-start)
}

// writeRun fills text with a short number. Each pass divides it by 10¹⁹ three
// times, in chains that the processor can overlap.
func writeRun(text []byte, x []uint64) {
	words := append(make([]uint64, 0, 64), x...)
	for end := len(text); end > 0; {
		var a, b, c uint64
		for i := len(words) - 1; i >= 0; i-- {
			w := words[i]
			w, a = divTens(a, w)
			w, b = divTens(b, w)
			words[i], c = divTens(c, w)
		}
		for len(words) > 0 && words[len(words)-1] == 0 {
			words = words[:len(words)-1]
		}
		for _, rest := range [...]uint64{a, b, c} {
			var digits [24]byte
			binary.LittleEndian.PutUint64(digits[0:], eightDigits(rest/1e16))
			binary.LittleEndian.PutUint64(digits[8:], eightDigits(rest/1e8%1e8))
			binary.LittleEndian.PutUint64(digits[16:], eightDigits(rest%1e8))
			n := min(end, wordDigits)
			copy(text[end-n:end], digits[len(digits)-n:])
			end -= n
		}
	}
}

// divTens divides high·2⁶⁴ + low by 10¹⁹ > high. The product with a reciprocal
// gives the quotient or a neighbour, and the remainder tells which. See Möller and
// Granlund, "Improved Division by Invariant Integers", 2010.
func divTens(high, low uint64) (q, r uint64) {
	const (
		tens    = 10_000_000_000_000_000_000
		inverse = (1<<128-1)/tens - 1<<64
	)
	q, part := bits.Mul64(high, inverse)
	part, carry := bits.Add64(part, low, 0)
	q += high + carry
	r = low - (q+1)*tens
	_, over := bits.Sub64(part, r, 0) // 1 if q + 1 may be too much
	q += 1 - over
	r += tens & -over
	if r >= tens {
		return q + 1, r - tens
	}
	return q, r
}

// eightDigits returns the digits of n < 10⁸, the first in the lowest byte. It
// splits into halves, quarters and eighths, all lanes of a word at once: the
// multipliers are 2²⁰/100 and 2¹⁰/10, rounded up, which is exact at these sizes.
func eightDigits(n uint64) uint64 {
	halves := n/1e4 | n%1e4<<32
	hundreds := halves * 10486 >> 20 & 0x7F_0000_007F
	quarters := hundreds | (halves-100*hundreds)<<16
	tens := quarters * 103 >> 10 & 0xF_000F_000F_000F
	return tens | (quarters-10*tens)<<8 | 0x3030_3030_3030_3030
}

// writeChecked is writeLong, which for a long x reads the digits back modulo a prime.
func writeChecked(ctx context.Context, text []byte, x *big.Int) {
	if x.BitLen() < CheckedBits && !Checked(ctx) {
		writeLong(ctx, text, x)
		return
	}
	want := ResidueOf(x)
	Repeat(ctx, "a conversion to decimal", func() {
		writeLong(WithoutChecks(ctx), text, x)
		Require(digitsResidue(text) == want)
	})
}

// digitsResidue returns the residue of the number that digits spell.
func digitsResidue(digits []byte) (r Residue) {
	const group = 18
	for len(digits) > 0 {
		n := (len(digits)-1)%group + 1 // only the first group can be short
		r = r.Times(1e18).Plus(Residue(wordOfDigits(digits[:n])))
		digits = digits[n:]
	}
	return r
}

// wordOfDigits returns the value of at most wordDigits digits.
func wordOfDigits[Text string | []byte](digits Text) (word uint64) {
	for i := range len(digits) {
		word = 10*word + uint64(digits[i]-'0')
	}
	return word
}

// writeLong fills text with x, which fits, padded with zeros.
func writeLong(ctx context.Context, text []byte, x *big.Int) {
	run, fives := powersOfFive(ctx, len(text))
	divisors := make([]divisor, len(fives))
	work.For(ctx, size(x) > parallelWords, len(fives), func(i int) {
		level := len(fives) - 1 - i // the longest first
		if size(fives[level]) < thresholds().division/4 {
			divisors[level].y = fives[level] // too short to be worth a reciprocal
			return
		}
		quotientBits := int(int64(run) << level * 3322 / 1000)
		if level == len(fives)-1 {
			quotientBits /= 2 // used only once
		}
		divisors[level] = newDivisor(ctx, fives[level], quotientBits+128)
	})
	writeDigits(ctx, text, x, run, divisors)
}

// writeDigits is writeLong, given the power of five for each level of splitting.
func writeDigits(ctx context.Context, text []byte, x *big.Int, run int, divisors []divisor) {
	if len(divisors) == 0 {
		writeRun(text, wordsOf(x))
		return
	}
	level := len(divisors) - 1
	d := divisors[level]
	e := run << level
	if e >= len(text) {
		writeDigits(ctx, text, x, run, divisors[:level])
		return
	}
	var q, r *big.Int
	high, low := splitAt(x, e)
	if d.inverse == nil {
		q, r = DivMod(ctx, high, d.y)
	} else {
		q, r = d.divMod(ctx, high)
	}
	r = ShiftAdd(r, e, low)
	work.Do(ctx, size(x) > parallelWords,
		func() { writeDigits(ctx, text[:len(text)-e], q, run, divisors[:level]) },
		func() { writeDigits(ctx, text[len(text)-e:], r, run, divisors[:level]) })
}

// ParseDecimal returns the value of a string of the digits 0 to 9.
func ParseDecimal(ctx context.Context, digits string) *big.Int {
	if len(digits) <= wordDigits*smallWords {
		return readRun(digits)
	}
	run, fives := powersOfFive(ctx, len(digits))
	return readDigits(ctx, digits, run, fives)
}

func readDigits(ctx context.Context, digits string, run int, fives []*big.Int) *big.Int {
	if len(fives) == 0 {
		return readRun(digits)
	}
	level := len(fives) - 1
	e := min(run<<level, len(digits))
	var high, low *big.Int
	work.Do(ctx, len(digits) > wordDigits*parallelWords,
		func() { high = readDigits(ctx, digits[:len(digits)-e], run, fives[:level]) },
		func() { low = readDigits(ctx, digits[len(digits)-e:], run, fives[:level]) })
	return ShiftAdd(Mul(ctx, high, fives[level]), e, low)
}

// readRun reads a few digits, a word's worth at a time.
func readRun(digits string) *big.Int {
	words := make([]uint64, 0, len(digits)/wordDigits+1)
	for len(digits) > 0 {
		n := (len(digits)-1)%wordDigits + 1 // only the first group can be short
		carry := wordOfDigits(digits[:n])
		for i, w := range words {
			carry, words[i] = rows.MulAdd(0, carry, w, 1e19)
		}
		words = append(words, carry)
		digits = digits[n:]
	}
	return fromWords(words, false)
}
