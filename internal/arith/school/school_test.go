package school

import (
	"encoding/binary"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func intOf(words []uint64) *big.Int {
	var bytes []byte
	for _, w := range slices.Backward(words) {
		bytes = binary.BigEndian.AppendUint64(bytes, w)
	}
	return new(big.Int).SetBytes(bytes)
}

// Words of all ones fill the columns as far as they go.
func TestSumAgainstMathBig(t *testing.T) {
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		t.Skip("the package serves only little-endian processors")
	}
	r := rand.New(rand.NewPCG(27, 1))
	random := func(n int) []uint64 {
		words := make([]uint64, n)
		style := r.IntN(3)
		for i := range words {
			words[i] = [...]uint64{r.Uint64(), 1<<64 - 1, -r.Uint64N(2)}[style]
		}
		return words
	}
	defer func(fast bool) { Fast = fast }(Fast)
	for _, Fast = range []bool{Fast, false} {
		for trial := range 600 {
			length := func() int { return min(1+r.IntN(2<<r.IntN(10)), MostWords) }
			a, b, c, d := random(length()), random(length()+trial%7*100), random(length()), random(length())
			if trial%3 == 0 {
				c, d = nil, nil
			}
			want, second := new(big.Int).Mul(intOf(a), intOf(b)), new(big.Int).Mul(intOf(c), intOf(d))
			subtract := trial%2 == 0
			if subtract {
				second.Neg(second)
			}
			want.Add(want, second)
			words, negative := Sum(a, b, c, d, subtract)
			if intOf(words).CmpAbs(want) != 0 || negative != (want.Sign() < 0) {
				t.Fatalf("wrong for %d, %d, %d and %d words, with Fast %t", len(a), len(b), len(c), len(d), Fast)
			}
		}
	}
}
