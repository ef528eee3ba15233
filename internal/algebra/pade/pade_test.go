package pade

import (
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

func named(t *testing.T, name string, n int) (series []arith.Frac) {
	for range n {
		series = append(series, Named[name](t.Context(), series))
	}
	return series
}

// everySeries returns all the series of n coefficients from −1, 0 and 2, most of
// whose tables are degenerate.
func everySeries(n int) (all [][]arith.Frac) {
	if n == 0 {
		return [][]arith.Frac{nil}
	}
	for _, tail := range everySeries(n - 1) {
		for _, c := range []int64{-1, 0, 2} {
			all = append(all, append([]arith.Frac{arith.SmallFrac(c, 1)}, tail...))
		}
	}
	return all
}

// agreement returns how many coefficients num/den shares with the series, by long
// division in math/big.
func agreement(num, den poly.Poly, series []arith.Frac) int {
	for n, want := range series {
		c := num.At(n).Rat()
		for i := range n {
			c.Sub(c, new(big.Rat).Mul(series[i].Rat(), den.At(n-i).Rat()))
		}
		c.Quo(c, den.At(0).Rat())
		if c.Cmp(want.Rat()) != 0 {
			return n
		}
	}
	return len(series)
}

func TestNamedSeries(t *testing.T) {
	got := map[string]string{}
	for name := range Named {
		var texts []string
		for _, c := range named(t, name, 8) {
			texts = append(texts, c.Text(t.Context()))
		}
		got[name] = strings.Join(texts, " ")
	}
	diff := cmp.Diff(map[string]string{
		"exp":   "1 1 1/2 1/6 1/24 1/120 1/720 1/5040",
		"log1p": "0 1 -1/2 1/3 -1/4 1/5 -1/6 1/7",
		"atan":  "0 1 0 -1/3 0 1/5 0 -1/7",
		"erf":   "0 1 0 -1/3 0 1/10 0 -1/42",
		"tan":   "0 1 0 1/3 0 2/15 0 17/315",
	}, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestApproximantExample(t *testing.T) {
	f, matched := Approximant(t.Context(), named(t, "exp", 3), 1)
	text := f.Text(t.Context(), "x")
	if text != "(-x - 2)/(x - 2)" || matched != 3 {
		t.Errorf("got %s, which matches %d", text, matched)
	}
}

// P/Q is the approximant if some x^k·P and x^k·Q keep to the degrees, and
// x^k·(Q·f − P) is a multiple of xⁿ.
func TestEveryApproximantMeetsTheDefinition(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for _, series := range everySeries(n) {
			for l := range n {
				f, matched := Approximant(t.Context(), series, l)
				spare := n - 1 - l - f.Den.Degree()
				if len(f.Num) > 0 {
					spare = min(spare, l-f.Num.Degree())
				}
				coprime := poly.GCD(t.Context(), f.Num, f.Den).Degree() == 0
				if spare < 0 || matched+spare < n || matched != agreement(f.Num, f.Den, series) || !coprime {
					t.Fatalf("%v with l = %d: got %s, which matches %d", series, l, f.Text(t.Context(), "x"), matched)
				}
			}
		}
	}
}

func TestEveryContinuedFractionFoldsBackToItsSeries(t *testing.T) {
	ctx := t.Context()
	for _, series := range append(everySeries(6), named(t, "tan", 12), named(t, "exp", 1)) {
		levels := ContinuedFraction(ctx, series)
		num, den := poly.New(), poly.New(one)
		powers := 0
		for i := len(levels) - 1; i > 0; i-- {
			above := den.Scale(ctx, levels[i].Coefficient).Shift(levels[i].Power)
			num, den = above, den.Add(ctx, num)
			powers += levels[i].Power
		}
		num = num.Add(ctx, den.Scale(ctx, levels[0].Coefficient))
		// A level is determined only if its powers add up to that of a given coefficient.
		if agreement(num, den, series) != len(series) || powers >= len(series) {
			t.Fatalf("%v has the levels %v", series, levels)
		}
	}
}
