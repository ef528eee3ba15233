package identify

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

func matchesOf(t *testing.T, decimal string) []Match {
	t.Helper()
	value, unit, err := number.Measured(t.Context(), decimal)
	if err != nil {
		t.Fatal(err)
	}
	matches, err := Decimal(t.Context(), value, unit)
	if err != nil {
		t.Fatal(err)
	}
	return matches
}

func TestRoundedAndCutOffDecimals(t *testing.T) {
	for expression, decimals := range map[string][]string{
		"2/3":           {"0.666666", "0.666667", "2/3"},
		"-22/7":         {"-3.1428571428", "-3.1428571429"},
		"sqrt(2)":       {"1.4142135623", "1.4142135624"},
		"(1-sqrt(5))/2": {"-0.618033988", "-0.618033989"},
		"1000+sqrt(7)":  {"1002.64575131106"},
		"3*pi/4":        {"2.35619449"},
	} {
		want, _, _ := number.Evaluator{}.Parse(t.Context(), expression)
		for _, decimal := range decimals {
			best := matchesOf(t, decimal)[0]
			if best.Value.Text(t.Context()) != want.Text(t.Context()) || !best.Convincing(t.Context()) {
				t.Errorf("%s: got %s, with a chance of %v", decimal, best.Value.Text(t.Context()), best.Chance)
			}
		}
	}
	for _, decimal := range []string{"17", "0.3"} {
		if matchesOf(t, decimal)[0].Convincing(t.Context()) {
			t.Errorf("%s is convincing", decimal)
		}
	}
}

func TestEveryMatchPrintsAsTheDecimal(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	const trials = 120
	convincing := 0
	for range trials {
		scale := []int64{10, 1000, 1e7}[random.IntN(3)]
		digits := 1 + random.Int64N(5*scale)
		sign := 1 - 2*random.Int64N(2)
		matches, err := Decimal(ctx, arith.SmallFrac(sign*digits, scale), arith.SmallFrac(1, scale))
		if err != nil || !slices.IsSortedFunc(matches, func(a, b Match) int { return a.Chance.Rat().Cmp(b.Chance.Rat()) }) {
			t.Fatalf("%d/%d: got %v, %v", sign*digits, scale, matches, err)
		}
		for _, m := range matches {
			near, _ := number.CmpFrac(ctx, m.Value, arith.SmallFrac(sign*(2*digits-1), 2*scale))
			far, _ := number.CmpFrac(ctx, m.Value, arith.SmallFrac(sign*(digits+1), scale))
			if int64(near) == -sign || int64(far) != -sign {
				t.Fatalf("%s does not print as %d/%d", m.Value.Text(ctx), sign*digits, scale)
			}
		}
		if matches[0].Convincing(ctx) {
			convincing++
		}
	}
	if convincing > trials/20 {
		t.Errorf("%d of %d random decimals are convincing", convincing, trials)
	}
}

func TestFractionsAreNotUndercounted(t *testing.T) {
	for _, q := range []int64{1, 5, 1<<16 - 1, 1 << 16, 1<<16 + 1, 1e6} {
		count := new(big.Rat).SetInt(arith.Sub(approx.FareyCount(t.Context(), q), arith.One))
		excess, _ := new(big.Rat).Quo(fractionsUpTo(t.Context(), big.NewInt(q)).Rat(), count).Float64()
		if excess < 1 || excess > 1.01 {
			t.Errorf("order %d: the bound is %v times the count", q, excess)
		}
	}
}

// Adding an integer to a root moves b by 2a, so the b from 0 to 2a − 1 give each
// surd of a unit interval once.
func TestSurdsAreNotUndercounted(t *testing.T) {
	for _, size := range []int64{5, 8, 15, 31, 127, 500, 2047} {
		count := int64(0)
		for a := int64(1); a <= size; a++ {
			for b := range 2 * a {
				for disc := b * b % (4 * a); a*disc <= size; disc += 4 * a {
					root := new(big.Int).Sqrt(big.NewInt(disc)).Int64()
					if root*root != disc {
						count += 2
					}
				}
			}
		}
		bound := surdsUpTo(t.Context(), big.NewInt(size)).Rat()
		if bound.Cmp(big.NewRat(count, 1)) < 0 {
			t.Errorf("size %d: %d surds, but the bound is %v", size, count, bound)
		}
	}
}
