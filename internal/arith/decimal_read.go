package arith

import (
	"context"
	"encoding/binary"
	"math/big"
	"unsafe"

	"github.com/cfx/cfx/internal/arith/rows"
)

// ParseDecimal returns the value of a string of the digits 0 to 9.
func ParseDecimal(ctx context.Context, digits string) *big.Int {
	if len(digits) <= wordDigits*smallWords || len(digits) <= 2*wordDigits*thresholds().decimal {
		return readRun(digits)
	}
	levels := levelsFor(ctx, len(digits))
	c := newConverter(ctx, levels)
	defer c.release()
	return c.read(digits, len(levels))
}

// read is ParseDecimal, for at most as many digits as the first depth levels can join.
func (c *converter) read(digits string, depth int) *big.Int {
	for depth > 0 && c.levels[depth-1].exponent >= len(digits) {
		depth--
	}
	if depth == 0 {
		return readRun(digits)
	}
	l, held := c.levels[depth-1], &c.held[depth-1]
	var high, low *big.Int
	cut := len(digits) - l.exponent
	c.both(l.exponent,
		func(c *converter) { high = c.read(digits[:cut], depth-1) },
		func(c *converter) { low = c.read(digits[cut:], depth-1) })
	held.keepOnce(l.five)
	scaled := held.dots(c.ctx, Dot{A: high, B: l.five})[0]
	z := ShiftAdd(scaled, l.exponent, low)
	Recycle(high, low, scaled)
	return z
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

// LeadingDigits returns how many of the digits 0 to 9 start text.
func LeadingDigits(text string) int {
	const highHalves, threes, sixes = 0xF0F0_F0F0_F0F0_F0F0, 0x3030_3030_3030_3030, 0x0606_0606_0606_0606
	n := 0
	for ; n+8 <= len(text); n += 8 {
		// A digit starts with 3 in hexadecimal, and still does with 6 added.
		lanes := eightBytes(text[n:])
		if lanes&highHalves != threes || (lanes+sixes)&highHalves != threes {
			break
		}
	}
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}

// eightBytes returns the first of text, the first one lowest.
func eightBytes(text string) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(text[:8]), 8))
}
