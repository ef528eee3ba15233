package arith

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// nearWord returns an integer of either sign and up to 70 bits. It is often beside a power of
// two, or rich in small factors.
func nearWord(random *rand.Rand) *big.Int {
	n := new(big.Int).SetUint64(random.Uint64() >> random.UintN(65))
	switch random.IntN(4) {
	case 0:
		n.Lsh(One, 61+random.UintN(5))
		n.Add(n, big.NewInt(random.Int64N(5)-2))
	case 1:
		n.Exp(big.NewInt(2+random.Int64N(9)), big.NewInt(random.Int64N(22)), nil)
	}
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func requireRat(t *testing.T, what string, got Frac, want *big.Rat) {
	t.Helper()
	if !got.Equal(Frac{want.Num(), want.Denom()}) || RatioText(t.Context(), got.Num, got.Den) != want.String() {
		t.Fatalf("%s: got %v/%v, want %v", what, got.Num, got.Den, want)
	}
}

func TestShortFractionsAgainstRat(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() Frac {
		p, q := nearWord(random), nearWord(random)
		if q.Sign() == 0 {
			q = One
		}
		x := NewFrac(ctx, p, q)
		requireRat(t, "lowest terms", x, new(big.Rat).SetFrac(p, q))
		return x
	}
	for range 10_000 {
		x, y := draw(), draw()
		requireRat(t, "sum", x.Add(ctx, y), new(big.Rat).Add(x.Rat(), y.Rat()))
		requireRat(t, "product", x.Mul(ctx, y), new(big.Rat).Mul(x.Rat(), y.Rat()))
		requireRat(t, "x − x", x.Sub(ctx, x), new(big.Rat))
	}
}

func TestShortScaledAgainstRat(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	power := func(base int64, n int) *big.Rat {
		z := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(max(n, -n))), nil))
		if n < 0 {
			z.Inv(z)
		}
		return z
	}
	for range 10_000 {
		n, twos, fives := nearWord(random), random.IntN(141)-70, random.IntN(61)-30
		want := new(big.Rat).SetInt(n)
		want.Mul(want, power(2, twos)).Mul(want, power(5, fives))
		requireRat(t, "scaled", Scaled(t.Context(), n, twos, fives), want)
	}
}

func TestShortPowersAgainstExp(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 5000 {
		x := nearWord(random)
		n := random.IntN(2 + 2*shortPowBits/(x.BitLen()+1))
		got, want := Pow(t.Context(), x, n), new(big.Int).Exp(x, big.NewInt(int64(n)), nil)
		if got.Cmp(want) != 0 {
			t.Fatalf("%v^%d: got %v, want %v", x, n, got, want)
		}
	}
}
