package ball

// What every binary splitting needs.

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

// A powerTable holds xⁿ for the length n of each run in a tree that halves its runs. Runs
// of one depth differ in length by at most 1, so there are few.
type powerTable map[int64]*big.Int

// newPowerTable returns the table for a tree of this length, whose leaves are the runs of
// at most leaf ≥ 1 terms.
func newPowerTable(ctx context.Context, x *big.Int, length, leaf int64) powerTable {
	table := powerTable{}
	var power func(n int64) *big.Int
	power = func(n int64) *big.Int {
		switch {
		case table[n] != nil:
		case n <= leaf:
			table[n] = arith.Pow(ctx, x, int(n))
		default:
			table[n] = arith.Mul(ctx, power(n/2), power(n-n/2))
		}
		return table[n]
	}
	power(length)
	return table
}

// roomyInts returns zeros that can grow to about so many bits in place.
func roomyInts(count int, size int64) []big.Int {
	room := int(size/bits.UintSize) + 8
	words := make([]big.Word, count*room)
	ints := make([]big.Int, count)
	for i := range ints {
		ints[i].SetBits(words[i*room : i*room : (i+1)*room])
	}
	return ints
}

// oddAndTwos writes n > 0 as odd·2^twos.
func oddAndTwos(n int64) (odd, twos int64) {
	twos = int64(bits.TrailingZeros64(uint64(n)))
	return n >> twos, twos
}
