package surd

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

var byValue = cmp.Comparer(func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

func same[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	diff := cmp.Diff(want, got, byValue)
	if diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

func list(terms arith.Terms) (all []*big.Int) {
	for i := range terms.Len() {
		all = append(all, terms.At(i))
	}
	return all
}

// nearSquare returns (2ᵏ + offset)² + rest.
func nearSquare(k int, offset, rest int64) *big.Int {
	n := arith.Add(arith.Shift(arith.One, k), big.NewInt(offset))
	return arith.Add(new(big.Int).Mul(n, n), big.NewInt(rest))
}

// plainTerms returns n terms of √d by the textbook's recurrence, in math/big.
func plainTerms(d *big.Int, n int) (terms []*big.Int) {
	root := new(big.Int).Sqrt(d)
	p, q := big.NewInt(0), big.NewInt(1)
	for range n {
		a := new(big.Int).Add(p, root)
		a.Quo(a, q)
		terms = append(terms, a)
		p.Sub(new(big.Int).Mul(a, q), p)
		q.Quo(new(big.Int).Sub(d, new(big.Int).Mul(p, p)), q)
	}
	return terms
}

// The roots lie just below and just at each power of two that might matter.
func TestTermsAroundTheWordSize(t *testing.T) {
	ctx := t.Context()
	const n = slowBatch + 10
	for _, k := range []int{10, 31, 32, 62, 63, 64} {
		for _, rest := range []int64{-12345, -2, -1, 1, 2, 12345} {
			d := nearSquare(k, 0, rest)
			w := NewWalker(ctx, arith.Zero, arith.One, d)
			var got arith.Terms
			got.Append(w.Step(ctx))
			_, fits := w.Words()
			same(t, fmt.Sprintf("whether √%v fits", d), k < 63 || k == 63 && rest < 0, fits)
			for range 2 { // the second call starts where the first ended
				terms, _, _ := expand.Take(ctx, &w, n)
				got.Extend(terms)
			}
			same(t, fmt.Sprintf("the terms of √%v", d), plainTerms(d, 1+2*n), list(got))
		}
	}
}

// Floats are right here: no small tail comes within 10⁻³ of an integer.
func TestEverySmallTail(t *testing.T) {
	ctx := t.Context()
	for _, d := range []int64{2, 3, 5, 8, 19, 24, 61} {
		root := math.Sqrt(float64(d))
		for p := int64(-20); p <= 20; p++ {
			for q := int64(-20); q <= 20; q++ {
				if q == 0 || (d-p*p)%q != 0 {
					continue
				}
				name := fmt.Sprintf("(%d + √%d)/%d", p, d, q)
				tail := (float64(p) + root) / float64(q)
				conjugate := (float64(p) - root) / float64(q)
				reduced := tail > 1 && -1 < conjugate && conjugate < 0
				w := NewWalker(ctx, big.NewInt(p), big.NewInt(q), big.NewInt(d))
				_, fits := w.Words()
				same(t, "the floor of "+name, int64(math.Floor(tail)), w.Floor(ctx).Int64())
				same(t, name+" is reduced", reduced, w.Reduced())
				same(t, name+" is reduced in words", reduced, fits)
			}
		}
	}
}

func TestWordsRefusesWhatIsReducedOnlyInItsLowWord(t *testing.T) {
	w := NewWalker(t.Context(), big.NewInt(4), big.NewInt(3), big.NewInt(19))
	wideP, wideQ := w, w
	wideP.P = arith.Add(w.P, arith.Shift(arith.One, 64))
	wideQ.Q = arith.Add(w.Q, arith.Shift(arith.One, 64))
	for _, wide := range []Walker{wideP, wideQ} {
		_, fits := wide.Words()
		same(t, fmt.Sprint("whether it fits: ", wide), false, fits)
	}
}
