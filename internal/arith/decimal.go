package arith

import (
	"context"
	"encoding/binary"
	"math/big"
	"math/bits"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/cfx/cfx/internal/work"
)

// Conversion splits the digits in two again and again, at 10ᵉ = 5ᵉ·2ᵉ, where the
// power of two is a cut between words. All runs at one depth have the same e.
//
// To split 1234 at e = 2, cut off two bits: 1234 = 308·2² + 2. Then divide by 5²:
// 308 = 12·25 + 8. The upper digits are 12, and the lower ones 8·2² + 2 = 34.

// wordDigits is about the number of decimal digits in a word.
const wordDigits = 19

// A level of the splitting divides or multiplies by a power of five.
type level struct {
	exponent int
	five     *big.Int // to that
	// divisor returns the power with its reciprocal, where that is worth having.
	divisor atomic.Pointer[divisor]
}

// shortLevels holds the levels up to cachedDigits, by their exponents. They would cost a short
// conversion as much as all the rest, and there are few, as runs are multiples of 64 digits.
var shortLevels sync.Map

const cachedDigits = 1 << 14

// levelsFor returns the levels that split n digits, from that of the shortest runs up to half of n.
func levelsFor(ctx context.Context, n int) []*level {
	depth, run := 0, n
	for run > wordDigits*thresholds().decimal {
		run = (run + 1) / 2
		depth++
	}
	run = (run + 63) &^ 63
	levels := make([]*level, depth)
	for i := range levels {
		cached, ok := shortLevels.Load(run << i)
		switch {
		case ok:
			levels[i] = cached.(*level)
			continue
		case i == 0:
			levels[i] = &level{exponent: run, five: Pow(ctx, big.NewInt(5), run)}
		default:
			levels[i] = &level{exponent: run << i, five: Mul(ctx, levels[i-1].five, levels[i-1].five)}
		}
		if run<<i <= cachedDigits {
			Require(ResidueOf(levels[i].five) == Residue(5).Pow(int64(run<<i)))
			shortLevels.Store(run<<i, levels[i])
		}
	}
	return levels
}

// A converter splits or joins digits on one goroutine, and keeps the transforms of each level.
type converter struct {
	ctx    context.Context
	levels []*level
	held   []transformCache
	forks  int // how many more times the work may be parted between cores
}

func newConverter(ctx context.Context, levels []*level) *converter {
	return &converter{ctx, levels, make([]transformCache, len(levels)), bits.Len(uint(runtime.GOMAXPROCS(0)-1)) * 2}
}

func (c *converter) release() {
	for i := range c.held {
		c.held[i].release()
	}
}

// both calls high and low, which each convert about the given digits, on two cores if that pays.
func (c *converter) both(digits int, high, low func(*converter)) {
	if c.forks == 0 || digits < wordDigits*parallelWords {
		high(c)
		low(c)
		return
	}
	tasks := [2]func(*converter){high, low}
	work.For(c.ctx, true, len(tasks), func(i int) {
		own := &converter{c.ctx, c.levels, make([]transformCache, len(c.levels)), c.forks - 1}
		defer own.release()
		tasks[i](own)
	})
}

// Decimal returns x in base ten.
func Decimal(ctx context.Context, x *big.Int) string {
	if x.IsInt64() {
		return strconv.FormatInt(x.Int64(), 10)
	}
	text := make([]byte, int64(x.BitLen())*30103/100000+2) // a sign, and no fewer than the digits
	n := size(x)
	if n < smallWords || n < 2*thresholds().decimal {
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
	repeated := false
	Repeat(ctx, "a conversion to decimal", func() {
		if repeated {
			shortLevels.Clear() // the fault may lie in a cached level
		}
		repeated = true
		writeLong(WithoutChecks(ctx), text, x)
		Require(digitsResidue(unsafe.String(&text[0], len(text))) == want)
	})
}

// digitsResidue returns the residue of the number that digits spell.
func digitsResidue(digits string) (r Residue) {
	const group = 16
	for len(digits) > 0 {
		n := (len(digits)-1)%group + 1 // only the first group can be short
		r = r.Times(1e16).Plus(Residue(wordOfDigits(digits[:n])))
		digits = digits[n:]
	}
	return r
}

// wordOfDigits returns the value of at most wordDigits digits. It joins eight at a time into
// pairs, fours and then one number, all lanes of a word at once.
func wordOfDigits(digits string) (word uint64) {
	for ; len(digits) >= 8; digits = digits[8:] {
		lanes := eightBytes(digits) & 0x0F0F_0F0F_0F0F_0F0F
		lanes = (lanes*10 + lanes>>8) & 0x00FF_00FF_00FF_00FF
		lanes = (lanes*100 + lanes>>16) & 0x0000_FFFF_0000_FFFF
		word = word*1e8 + (lanes*1e4+lanes>>32)&0xFFFF_FFFF
	}
	for i := range len(digits) {
		word = 10*word + uint64(digits[i]-'0')
	}
	return word
}

// writeLong fills text with x, which fits, padded with zeros.
func writeLong(ctx context.Context, text []byte, x *big.Int) {
	levels := levelsFor(ctx, len(text))
	work.For(ctx, len(text) > 2*cachedDigits, len(levels), func(i int) {
		l := levels[len(levels)-1-i] // the longest first
		if l.divisor.Load() != nil || size(l.five) < thresholds().division/4 {
			return
		}
		quotientBits := int(int64(l.exponent) * 3322 / 1000)
		if i < 2 && l.exponent > cachedDigits {
			quotientBits /= 2 // it is used too seldom to be worth more
		}
		l.divisor.Store(new(newDivisor(ctx, l.five, quotientBits+128)))
	})
	c := newConverter(ctx, levels)
	defer c.release()
	c.write(text, x, len(levels))
}

// write is writeLong, where text is at most as long as the first depth levels can split.
func (c *converter) write(text []byte, x *big.Int, depth int) {
	for depth > 0 && c.levels[depth-1].exponent >= len(text) {
		depth--
	}
	if depth == 0 {
		writeRun(text, wordsOf(x))
		return
	}
	l, held := c.levels[depth-1], &c.held[depth-1]
	var q, r *big.Int
	high, low := splitAt(x, l.exponent)
	d := l.divisor.Load()
	if d == nil {
		q, r = DivMod(c.ctx, high, l.five)
	} else {
		held.keepOnce(d.y, d.inverse)
		q, r = d.divMod(c.ctx, held, high)
	}
	lower := ShiftAdd(r, l.exponent, low)
	Recycle(r)
	cut := len(text) - l.exponent
	c.both(l.exponent,
		func(c *converter) { c.write(text[:cut], q, depth-1) },
		func(c *converter) { c.write(text[cut:], lower, depth-1) })
	Recycle(q, lower)
}
