package verify

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

var allKinds = []kinds.Kind{kinds.Regular, kinds.Negative, kinds.Nearest}

func termsOf(list ...int64) arith.Terms {
	var terms arith.Terms
	for _, a := range list {
		terms.Append(big.NewInt(a))
	}
	return terms
}

// lists returns every list of one to three terms from −3 to 3.
func lists() [][]int64 {
	all := [][]int64{nil}
	for i := 0; len(all[i]) < 3; i++ {
		for a := int64(-3); a <= 3; a++ {
			all = append(all, append(slices.Clone(all[i]), a))
		}
	}
	return all[1:]
}

func TestOnlyTheTrueStartPasses(t *testing.T) {
	ctx := t.Context()
	numbers := []number.Value{number.Pi(), number.E(), number.Phi()}
	for p := int64(-1000); p < 1000; p += 97 {
		numbers = append(numbers, number.Small(p, 1009))
	}
	for _, k := range allKinds {
		for _, x := range numbers {
			truth, _, _ := expand.Take(ctx, number.TermsOf(ctx, x, k), 3)
			for _, list := range lists() {
				terms := termsOf(list...)
				err := Expansion(ctx, x, k, terms, 0, false)
				right := terms.CommonPrefix(truth) == terms.Len()
				if right && err != nil || !right && !errors.Is(err, fault.ErrMismatch) {
					t.Fatalf("%s %v for %s: got %v", kinds.Names[k], list, x.Text(ctx), err)
				}
			}
		}
	}
}

func TestEveryTrueExpansionPasses(t *testing.T) {
	ctx := t.Context()
	for _, k := range allKinds {
		for q := int64(1); q <= 25; q++ {
			for p := -q; p <= q; p++ {
				x := number.Small(p, q)
				terms, _, _ := expand.Take(ctx, number.TermsOf(ctx, x, k), 100)
				for n := range terms.Len() + 1 {
					err := Expansion(ctx, x, k, terms.Slice(0, n), 0, n == terms.Len())
					if err != nil {
						t.Fatalf("%d %s terms of %d/%d: %v", n, kinds.Names[k], p, q, err)
					}
				}
			}
		}
	}
}

func TestPeriodsAndIntervals(t *testing.T) {
	ctx := t.Context()
	phiSquared, _ := number.Add(ctx, number.Phi(), number.Small(1, 1))
	rough := number.Between(ctx, arith.SmallFrac(3141, 1000), arith.SmallFrac(3142, 1000))
	for name, c := range map[string]struct {
		x        number.Value
		kind     kinds.Kind
		terms    []int64
		period   int
		complete bool
		want     error
	}{
		"a period":              {number.Phi(), kinds.Regular, []int64{1, 1}, 1, true, nil},
		"no head":               {phiSquared, kinds.Nearest, []int64{3, -3}, 2, true, nil},
		"another period":        {number.Phi(), kinds.Regular, []int64{1, 2}, 1, true, fault.ErrMismatch},
		"an early end":          {number.Small(355, 113), kinds.Regular, []int64{3, 7}, 0, true, fault.ErrMismatch},
		"a zero term":           {number.Small(22, 7), kinds.Regular, []int64{3, 3, 0, 4}, 0, true, fault.ErrMismatch},
		"a sign after 2":        {number.Small(5, 9), kinds.Nearest, []int64{0, 2, -5}, 0, true, fault.ErrMismatch},
		"a first term repeated": {number.Phi(), kinds.Nearest, []int64{1}, 1, true, fault.ErrMismatch},
		"a first 2 repeated":    {number.FromTerms(ctx, kinds.Nearest, termsOf(), termsOf(2, -3), false), kinds.Nearest, []int64{2, -3}, 2, true, fault.ErrMismatch},
		"an interval":           {rough, kinds.Regular, []int64{3, 7}, 0, false, nil},
		"its lower end alone":   {rough, kinds.Regular, []int64{3, 7, 10}, 0, false, fault.ErrMismatch},
		"its upper end alone":   {rough, kinds.Regular, []int64{3, 7, 23}, 0, false, fault.ErrMismatch},
	} {
		err := Expansion(ctx, c.x, c.kind, termsOf(c.terms...), c.period, c.complete)
		if !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}
