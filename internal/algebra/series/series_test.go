package series

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A plain is a Laurent polynomial in math/big, by power.
type plain map[int]*big.Rat

func (p plain) add(k int, c *big.Rat) { p[k] = new(big.Rat).Add(p.at(k), c) }

func (p plain) at(k int) *big.Rat {
	if p[k] == nil {
		return new(big.Rat)
	}
	return p[k]
}

// random returns a polynomial, and a series that it is one of the values of.
func random(t *testing.T, r *rand.Rand, low int) (plain, Series) {
	p := plain{}
	f := Remainder(Exact)
	for range r.IntN(7) {
		c := arith.SmallFrac(r.Int64N(7)-3, 1+r.Int64N(3))
		k := low + r.IntN(6)
		p.add(k, c.Rat())
		f = f.Add(t.Context(), Monomial(t.Context(), c, k), 99)
	}
	if r.IntN(3) > 0 {
		f = f.Below(t.Context(), low+r.IntN(7))
	}
	return p, f
}

func checkHolds(t *testing.T, name string, f Series, p plain) {
	t.Helper()
	for k := -10; k < min(f.Known(), 20); k++ {
		c := f.At(t.Context(), k).Rat()
		if c.Cmp(p.at(k)) != 0 || k == f.Low() && c.Sign() == 0 {
			t.Fatalf("%s: the coefficient of t^%d in %v is %v, want %v", name, k, f, c, p.at(k))
		}
	}
}

func TestEveryKnownCoefficientIsRight(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		p, f := random(t, r, r.IntN(7)-3)
		q, g := random(t, r, r.IntN(3))
		length := 1 + r.IntN(12)
		sum, product, derivative, integral, tail := plain{}, plain{}, plain{}, plain{}, plain{}
		for j, a := range p {
			sum.add(j, a)
			derivative.add(j-1, new(big.Rat).Mul(a, big.NewRat(int64(j), 1)))
			for k, b := range q {
				product.add(j+k, new(big.Rat).Mul(a, b))
			}
			if j >= 1 {
				tail.add(j, a)
			}
		}
		for k, b := range q {
			sum.add(k, b)
			integral.add(k+1, new(big.Rat).Mul(b, big.NewRat(1, int64(k+1))))
		}
		checkHolds(t, "Add", f.Add(ctx, g, length), sum)
		checkHolds(t, "Mul", f.Mul(ctx, g, length), product)
		checkHolds(t, "Derivative", f.Derivative(ctx), derivative)
		checkHolds(t, "Integral", g.Integral(ctx), integral)
		checkHolds(t, "From", f.From(ctx, 1), tail)
	}
}

func TestNoKnownCoefficientIsLost(t *testing.T) {
	ctx := t.Context()
	term := func(p, q int64, k int) Series { return Monomial(ctx, arith.SmallFrac(p, q), k) }
	cubic := term(1, 1, 1).Add(ctx, term(-1, 6, 3), 9)
	sine := cubic.Below(ctx, 5)
	var got [][2]int
	for _, f := range []Series{
		sine.Mul(ctx, term(1, 1, -1).Below(ctx, 2), 9),
		sine.Add(ctx, term(-1, 1, 1), 9),
		sine.Add(ctx, sine.Scale(ctx, arith.SmallFrac(-1, 1)), 9),
		cubic.Mul(ctx, cubic, 5),
		cubic.Mul(ctx, cubic, 4),
		sine.Derivative(ctx),
		sine.Integral(ctx),
		sine.Terms(),
		sine.Scale(ctx, zero),
		term(1, 1, MaxPower+1),
	} {
		got = append(got, [2]int{f.Low(), f.Known()})
	}
	want := [][2]int{{0, 3}, {3, 5}, {5, 5}, {2, Exact}, {2, 6}, {0, 4}, {2, 6}, {1, Exact}, {Exact, Exact}, {MaxPower + 1, MaxPower + 1}}
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestPrimitive(t *testing.T) {
	for want, entries := range map[string][]int64{
		"[6 3 2] 2":   {12, 6, 4},
		"[0 -3 2] 5":  {0, -15, 10},
		"[2 -1] 7":    {14, -7}, // the weighted sum is 0
		"[6 10 15] 1": {6, 10, 15},
		"[0 0] 0":     {0, 0},
	} {
		var v Vector
		for _, n := range entries {
			v = append(v, big.NewInt(n))
		}
		got := fmt.Sprint(v.Primitive(t.Context()))
		if got != want {
			t.Errorf("%v: got %s, want %s", entries, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	ctx := t.Context()
	one := arith.Whole(arith.One)
	long := Monomial(ctx, arith.Whole(arith.Shift(arith.One, MaxBits/100)), 0)
	pole := Monomial(ctx, one, -MaxPower)
	for name, step := range map[string]func() Series{
		"a long sum":  func() Series { return long.Add(ctx, Monomial(ctx, one, 100), 999) },
		"a deep pole": func() Series { return pole.Mul(ctx, pole, 9) },
	} {
		_, err := work.Try(ctx, func() (Series, error) { return step(), nil })
		if !errors.Is(err, fault.ErrTooLarge) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
