package arith

// What every binary splitting needs.

import (
	"context"
	"math/big"
	"math/bits"
)

// A PowerTable holds xⁿ for the length n of each run in a tree that halves its runs. Runs
// of one depth differ in length by at most 1, so there are few.
type PowerTable map[int64]*big.Int

// NewPowerTable returns the table for a tree of length terms, whose leaves are the runs of
// at most leaf ≥ 1 terms.
func NewPowerTable(ctx context.Context, x *big.Int, length, leaf int64) PowerTable {
	table := PowerTable{}
	var power func(n int64) *big.Int
	power = func(n int64) *big.Int {
		switch {
		case table[n] != nil:
		case n <= leaf:
			table[n] = Pow(ctx, x, int(n))
		default:
			table[n] = Mul(ctx, power(n/2), power(n-n/2))
		}
		return table[n]
	}
	power(length)
	return table
}

// AllocInts returns count zeros, each of which can grow to about size bits in place.
func AllocInts(count int, size int64) []big.Int {
	room := int(size/bits.UintSize) + 8
	words := make([]big.Word, count*room)
	ints := make([]big.Int, count)
	for i := range ints {
		ints[i].SetBits(words[i*room : i*room : (i+1)*room])
	}
	return ints
}

// OddAndTwos writes n > 0 as odd·2^twos.
func OddAndTwos(n int64) (odd, twos int64) {
	twos = int64(bits.TrailingZeros64(uint64(n)))
	return n >> twos, twos
}
