package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
)

func ints(coefficients ...int64) Poly {
	var all []*big.Int
	for _, c := range coefficients {
		all = append(all, big.NewInt(c))
	}
	return FromInts(all...)
}

func randomPoly(r *rand.Rand) Poly {
	return build(r.IntN(6), func(int) arith.Frac { return arith.SmallFrac(r.Int64N(9)-4, 1+r.Int64N(4)) })
}

// plainValues returns f(x) and f′(x), in math/big.
func plainValues(f Poly, x *big.Rat) (value, slope *big.Rat) {
	value, slope = new(big.Rat), new(big.Rat)
	for i := len(f) - 1; i >= 0; i-- {
		slope.Mul(slope, x)
		slope.Add(slope, value)
		value.Mul(value, x)
		value.Add(value, f[i].Rat())
	}
	return value, slope
}

// Nine points settle a polynomial of degree eight.
func TestArithmeticAgainstValues(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		f, g := randomPoly(r), randomPoly(r)
		for n := range int64(9) {
			x := arith.SmallFrac(n-4, 3)
			u, slope := plainValues(f, x.Rat())
			v, _ := plainValues(g, x.Rat())
			for name, c := range map[string]struct {
				got  Poly
				want *big.Rat
			}{
				"f + g": {f.Add(ctx, g), new(big.Rat).Add(u, v)},
				"f − g": {f.Sub(ctx, g), new(big.Rat).Sub(u, v)},
				"f·g":   {f.Mul(ctx, g), new(big.Rat).Mul(u, v)},
				"f·x":   {f.Shift(2).Shift(-1), new(big.Rat).Mul(u, x.Rat())},
				"f′":    {f.Derivative(ctx), slope},
			} {
				trimmed := len(c.got) == 0 || c.got.Lead().Sign() != 0
				if !trimmed || c.got.Eval(ctx, x).Rat().Cmp(c.want) != 0 {
					t.Fatalf("%s is %v for %v and %v", name, c.got, f, g)
				}
			}
		}
	}
}

func TestDivisionAndLowestTerms(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		f, g, common := randomPoly(r), randomPoly(r), randomPoly(r)
		if len(g) == 0 || len(common) == 0 {
			continue
		}
		q, rest := f.DivMod(ctx, g)
		back := q.Mul(ctx, g).Add(ctx, rest)
		if rest.Degree() >= g.Degree() || len(back.Sub(ctx, f)) != 0 {
			t.Fatalf("%v over %v is %v, and leaves %v", f, g, q, rest)
		}
		plain := NewRatio(ctx, f, g)
		padded := NewRatio(ctx, f.Mul(ctx, common), g.Mul(ctx, common))
		miss := plain.Num.Mul(ctx, g).Sub(ctx, plain.Den.Mul(ctx, f))
		if len(miss) != 0 || plain.Den.Lead().Sign() <= 0 || plain.Text(ctx, "x") != padded.Text(ctx, "x") {
			t.Fatalf("%v over %v is %v, and with a common factor %v", f, g, plain, padded)
		}
	}
}

func TestText(t *testing.T) {
	ctx := t.Context()
	fractions := New(arith.SmallFrac(-4, 3), arith.SmallFrac(2, 9))
	diff := cmp.Diff([]string{
		"0", "x^2 - 3*x + 1", "-x^3 + x - 1", "2/9*x - 4/3", "x - 6", "2/9", "1",
		"(6*n - 3)/(n^2 - 1)", "-1/(2*n)", "n/3", "n + 1", "0",
	}, []string{
		ints(0, 0).Text(ctx, "x"),
		ints(1, -3, 1).Text(ctx, "x"),
		ints(-1, 1, 0, -1).Text(ctx, "x"),
		fractions.Text(ctx, "x"),
		fractions.Primitive(ctx).Text(ctx, "x"),
		Content(ctx, fractions).Text(ctx),
		Content(ctx, ints()).Text(ctx),
		NewRatio(ctx, ints(-6, 12), ints(-2, 0, 2)).Text(ctx, "n"),
		NewRatio(ctx, ints(1), ints(0, -2)).Text(ctx, "n"),
		NewRatio(ctx, ints(0, 1), ints(3)).Text(ctx, "n"),
		NewRatio(ctx, ints(-1, 0, 1), ints(-1, 1)).Text(ctx, "n"),
		NewRatio(ctx, ints(), ints(1, 1)).Text(ctx, "n"),
	})
	if diff != "" {
		t.Error(diff)
	}
}
