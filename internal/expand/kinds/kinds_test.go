package kinds

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/surd"
)

var all = []Kind{Regular, Negative, Nearest}

// byDefinition expands p/q, for q > 0. A half rounds toward the floor of the
// regular expansion, which is toward zero after the first term.
func byDefinition(k Kind, p, q int64) []int64 {
	var terms []int64
	for q != 0 {
		r := (p%q + q) % q
		roundUp := k == Negative && r > 0 || k == Nearest && (2*r > q || 2*r == q && p < 0 && terms != nil)
		if roundUp {
			r -= q
		}
		terms = append(terms, (p-r)/q)
		p, q = q, r
		if k == Negative {
			q = -q
		}
		if q < 0 {
			p, q = -p, -q
		}
	}
	return terms
}

func words(terms arith.Terms) []int64 {
	var list []int64
	for i := range terms.Len() {
		list = append(list, terms.At(i).Int64())
	}
	return list
}

func termsOf(list ...int64) arith.Terms {
	var terms arith.Terms
	for _, a := range list {
		terms.Append(big.NewInt(a))
	}
	return terms
}

func TestEverySmallFractionAndEveryPrefix(t *testing.T) {
	ctx := t.Context()
	for _, k := range all {
		for q := int64(1); q <= 30; q++ {
			for p := -q; p <= 2*q; p++ {
				x := arith.SmallFrac(p, q)
				want := byDefinition(k, p, q)
				for n := 1; n <= len(want); n++ {
					terms, complete, err := expand.Take(ctx, k.From(expand.Rational(x)), n)
					if err != nil || !slices.Equal(want[:n], words(terms)) || complete != (n == len(want)) {
						t.Fatalf("%s of %v: got %v, %v, %v, want %d of %v", Names[k], x, words(terms), complete, err, n, want)
					}
					first, second := k.Ends(ctx, terms)
					if x.Cmp(ctx, first)*x.Cmp(ctx, second) > 0 {
						t.Fatalf("%s %v: %v is not from %v to %v", Names[k], want[:n], x, first, second)
					}
				}
				if !k.Matrix(ctx, termsOf(want...), 0).Convergent().Equal(x) {
					t.Fatalf("%s %v is not %v", Names[k], want, x)
				}
			}
		}
	}
}

func TestTheRuleAllowsJustWhatOccurs(t *testing.T) {
	for _, k := range all {
		occurs := map[[2]int64]bool{}
		for q := int64(1); q <= 150; q++ {
			for p := range q {
				terms := byDefinition(k, p, q)
				for i := 2; i < len(terms); i++ {
					occurs[[2]int64{terms[i-1], terms[i]}] = true
				}
			}
		}
		for before := int64(-4); before <= 4; before++ {
			for a := int64(-4); a <= 4; a++ {
				allowed := k.Rule(nil, big.NewInt(before)) == "" && k.Rule(big.NewInt(before), big.NewInt(a)) == ""
				if allowed != occurs[[2]int64{before, a}] {
					t.Errorf("%s: %d after %d is allowed: %v", Names[k], a, before, allowed)
				}
			}
		}
	}
}

func TestTermsFromAnUnfinishedSourceHoldForEveryEnding(t *testing.T) {
	ranOut := errors.New("ran out")
	for _, k := range all {
		for code := range int64(81) {
			known := []int64{code % 3, 1 + code/3%3, 1 + code/9%3, 1 + code/27}
			got, _, err := expand.Take(t.Context(), k.From(expand.Known(termsOf(known...), ranOut)), 100)
			if !errors.Is(err, ranOut) || got.Len() == 0 {
				t.Fatalf("%s of %v: got %v, %v", Names[k], known, words(got), err)
			}
			for _, ending := range [][]int64{{1, 2}, {1, 5}, {2}, {7}} {
				x := termsOf(slices.Concat(known, ending)...).Matrix(t.Context())
				want := termsOf(byDefinition(k, x.A.Int64(), x.C.Int64())...)
				if got.CommonPrefix(want) != got.Len() {
					t.Fatalf("%s of %v: got %v, but %v gives %v", Names[k], known, words(got), ending, words(want))
				}
			}
		}
	}
}

func TestAHugeTermGivesItsTwosOnDemand(t *testing.T) {
	x := arith.Frac{Num: arith.One, Den: arith.Shift(arith.One, 100)}
	terms, _, err := expand.Take(t.Context(), Negative.From(expand.Rational(x)), 4)
	diff := cmp.Diff([]int64{1, 2, 2, 2}, words(terms))
	if err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestPeriodsAgreeWithRewriting(t *testing.T) {
	ctx := t.Context()
	for _, k := range all {
		for _, d := range []int64{2, 3, 5, 7, 13, 19, 94} {
			for code := range int64(40) {
				s := surd.New(ctx, big.NewInt(code%5-2), big.NewInt(code/5%2*2-1), big.NewInt(1+code/10), big.NewInt(d))
				head, period, err := k.Period(ctx, s)
				if err != nil {
					t.Fatal(err)
				}
				got := slices.Concat(words(head), words(period), words(period))
				walker := s.Walk(ctx)
				want, _, _ := expand.Take(ctx, k.From(&walker), len(got))
				if !slices.Equal(words(want), got) {
					t.Fatalf("%s of %s: got %v, want %v", Names[k], s.Text(ctx), got, words(want))
				}
				cycle := words(period)
				for shift := 1; shift < len(cycle); shift++ {
					if slices.Equal(cycle, slices.Concat(cycle[shift:], cycle[:shift])) {
						t.Fatalf("%s of %s: %v repeats sooner", Names[k], s.Text(ctx), cycle)
					}
				}
				back := k.Periodic(ctx, head, period).Text(ctx)
				if back != s.Text(ctx) {
					t.Fatalf("%s of %s comes back as %s", Names[k], s.Text(ctx), back)
				}
			}
		}
	}
}
