package surd

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

func small(a, b, c, d int64) Surd {
	return Surd{big.NewInt(a), big.NewInt(b), big.NewInt(c), big.NewInt(d)}
}

func float(s Surd) float64 {
	root := math.Sqrt(float64(s.D.Int64()))
	return (float64(s.A.Int64()) + float64(s.B.Int64())*root) / float64(s.C.Int64())
}

func TestArithmeticAgainstFloats(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(3, 4))
	near := func(what string, want float64, got Surd) {
		t.Helper()
		common := arith.GCD(ctx, arith.GCD(ctx, got.A, got.B), got.C)
		if math.Abs(float(got)-want) > 1e-9*(1+math.Abs(want)) || got.C.Sign() <= 0 || !arith.IsOne(common) {
			t.Fatalf("%s: got %v, want %v in lowest terms", what, got, want)
		}
	}
	for range 500 {
		d := big.NewInt([]int64{2, 3, 5, 19}[r.IntN(4)])
		random := func() Surd {
			below := []int64{-6, -1, 1, 2, 9}[r.IntN(5)]
			return New(ctx, big.NewInt(r.Int64N(13)-6), big.NewInt(r.Int64N(5)-2), big.NewInt(below), d)
		}
		x, y := random(), random()
		near("sum", float(x)+float(y), x.Add(ctx, y))
		near("product", float(x)*float(y), x.Mul(ctx, y))
		near("negation", -float(x), x.Neg())
		same(t, fmt.Sprint("the sign of ", x), big.NewFloat(float(x)).Sign(), x.Sign(ctx))
		if float(x) != 0 {
			near("reciprocal", 1/float(x), x.Inv(ctx))
		}
	}
}

func TestSqrtTakesOutSquares(t *testing.T) {
	ctx := t.Context()
	for n := int64(2); n < 1500; n++ {
		f, d := int64(1), n
		for p := int64(2); p*p <= d; p++ {
			for d%(p*p) == 0 {
				f *= p
				d /= p * p
			}
		}
		want := small(0, f, 1, d)
		if d == 1 {
			want = small(f, 0, 1, 2)
		}
		same(t, fmt.Sprintf("√%d", n), want, Sqrt(ctx, arith.SmallFrac(n, 1)))
	}
	same(t, "the last prime tried", small(0, 997, 1, 1009), Sqrt(ctx, arith.SmallFrac(997*997*1009, 1)))
	same(t, "a square that is left", small(0, 1009, 1, 997), Sqrt(ctx, arith.SmallFrac(1009*1009*997, 1)))
	same(t, "a fraction", small(0, 2, 15, 15), Sqrt(ctx, arith.SmallFrac(4, 15)))
}

// Above 2¹⁶ bits only the primes up to 7 are tried.
func TestSqrtOfALongNumber(t *testing.T) {
	const odd = 7 * 7 * 11 * 11 * 13 // 17 bits
	for bits, want := range map[int]int64{1 << 16: 26, 1<<16 + 2: 26 * 11 * 11} {
		n := arith.Shift(big.NewInt(odd), bits-17)
		same(t, fmt.Sprintf("D at %d bits", bits), big.NewInt(want), Sqrt(t.Context(), arith.Whole(n)).D)
	}
}

func TestRoot(t *testing.T) {
	a, b, c := big.NewInt(6), big.NewInt(-6), big.NewInt(-6)
	same(t, "the greater root", small(1, 1, 2, 5), Root(t.Context(), a, b, c, 1))
	same(t, "the lesser root", small(1, -1, 2, 5), Root(t.Context(), a, b, c, -1))
}

func TestAlign(t *testing.T) {
	ctx := t.Context()
	plain, hidden := small(1, 1, 2, 5), small(3, 2, 7, 5*1009*1009)
	aligned := small(3, 2*1009, 7, 5)
	for _, c := range [][4]Surd{{plain, hidden, plain, aligned}, {hidden, plain, aligned, plain}, {plain, aligned, plain, aligned}} {
		x, y, ok := Align(ctx, c[0], c[1])
		same(t, "one field", true, ok)
		same(t, "the pair", c[2:], []Surd{x, y})
	}
	_, _, ok := Align(ctx, plain, small(0, 1, 1, 7))
	same(t, "two fields", false, ok)
}

func TestHeight(t *testing.T) {
	for want, s := range map[int]Surd{10: small(-1023, 1, 1, 2), 11: small(1, 1, 1024, 2), 6: small(1, 7, 1, 31), 7: small(1, 15, 1, 63)} {
		same(t, fmt.Sprint("the height of ", s), want, s.Height())
	}
}

// The parts of (1 − √2)¹⁰⁰ cancel in 250 bits, and its product with (1 + √2)¹⁰⁰ is 1.
func TestEncloseLosesNothingByCancelling(t *testing.T) {
	ctx := t.Context()
	large := small(1, 0, 1, 2)
	for range 100 {
		large = large.Mul(ctx, small(1, 1, 1, 2))
	}
	c := ball.Calc{Ctx: ctx, Prec: 64}
	product := c.Mul(large.Enclose(c), large.Inv(ctx).Enclose(c))
	scaled := c.Add(product.Scale(50), ball.Small(1).Scale(-1))
	got, ok := scaled.Floor()
	same(t, "50 bits are settled", true, ok)
	same(t, "2⁵⁰ times the product", arith.Shift(arith.One, 50), got)
}

func TestText(t *testing.T) {
	for want, s := range map[string]Surd{
		"sqrt(2)":          small(0, 1, 1, 2),
		"-sqrt(2)/3":       small(0, -1, 3, 2),
		"2*sqrt(3)-1":      small(-1, 2, 1, 3),
		"(1+sqrt(5))/2":    small(1, 1, 2, 5),
		"(4-3*sqrt(7))/11": small(4, -3, 11, 7),
	} {
		same(t, "the text", want, s.Text(t.Context()))
	}
}
