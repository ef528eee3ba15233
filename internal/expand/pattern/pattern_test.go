package pattern

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// randomPattern returns a regular pattern with a term that grows, up to degree 3. Its
// coefficients need not be whole.
func randomPattern(t *testing.T, r *rand.Rand) Pattern {
	var p Pattern
	p.Head.Append(big.NewInt(r.Int64N(9) - 4))
	for range r.IntN(3) {
		p.Head.AppendWord(1 + r.Uint64N(5))
	}
	for !p.Grows() {
		p.Block = nil
		for range 1 + r.IntN(3) {
			values := make([]arith.Frac, 1+r.IntN(2)*r.IntN(4))
			for i := range values {
				values[i] = arith.SmallFrac(1+r.Int64N(4)+int64(i*i*i), 1)
			}
			f := poly.Through(t.Context(), 1, values)
			if CheckTerm(t.Context(), f) == nil {
				p.Block = append(p.Block, f)
			}
		}
	}
	return p
}

// plainTerms evaluates the first count terms of p one by one.
func plainTerms(t *testing.T, p Pattern, count int) arith.Terms {
	terms := p.Head.Slice(0, min(p.Head.Len(), count))
	for i := 0; terms.Len() < count; i++ {
		terms.Append(p.term(t.Context(), i))
	}
	return terms
}

func TestSourceAgainstEvaluation(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, scale := range []int{0, 24, 56, 100} { // across the sizes of a term and of a word
		p := randomPattern(t, r)
		for i, f := range p.Block {
			p.Block[i] = f.Scale(t.Context(), arith.Whole(arith.Shift(arith.One, scale)))
		}
		got, _, err := expand.Take(t.Context(), p.Terms(t.Context()), 1000)
		if err != nil || got.CommonPrefix(plainTerms(t, p, 1000)) != 1000 {
			t.Errorf("%s: wrong terms, or %v", p.Text(t.Context()), err)
		}
	}
}

func TestPatternOfEAgainstItsSeries(t *testing.T) {
	ctx := t.Context()
	sum := one
	for k := int64(100); k > 0; k-- { // within 1/100! of e, which fixes over 100 terms
		sum = sum.Mul(ctx, arith.SmallFrac(1, k)).Add(ctx, one)
	}
	want, _, _ := expand.Take(ctx, expand.Rational(sum), 100)
	if plainTerms(t, E(), 100).CommonPrefix(want) != 100 {
		t.Error("the terms differ")
	}
}

// The image of a convergent starts with the terms of the image. Those give the same pattern
// again when it is guessed, which shows that both ways find the shortest.
func TestMapAgainstEuclidAndGuess(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(3, 4))
	for range 150 {
		p := randomPattern(t, r)
		entry := func() *big.Int { return big.NewInt(r.Int64N(7) - 3) }
		m := arith.Matrix{A: entry(), B: entry(), C: entry(), D: entry()}
		if arith.Mul(ctx, m.A, m.D).Cmp(arith.Mul(ctx, m.B, m.C)) == 0 {
			continue
		}
		image, err := p.Map(ctx, m)
		if err != nil {
			t.Fatalf("%v of %s: %v", m, p.Text(ctx), err)
		}
		count := 2*image.Head.Len() + 6*len(image.Block) + 5
		near := m.Mul(ctx, plainTerms(t, p, 4*count+20).Matrix(ctx))
		want, _, _ := expand.Take(ctx, expand.Rational(arith.NewFrac(ctx, near.A, near.C)), count)
		if plainTerms(t, image, count).CommonPrefix(want) != count {
			t.Fatalf("%v of %s is not %s", m, p.Text(ctx), image.Text(ctx))
		}
		if len(image.Block) > 40 {
			continue
		}
		guess, _, ok := Guess(ctx, want)
		if !ok || guess.Text(ctx) != image.Text(ctx) {
			t.Fatalf("the terms of %s give the guess %s", image.Text(ctx), guess.Text(ctx))
		}
	}
}

func TestRandomTermsSeldomShowAPattern(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(5, 6))
	for range 300 {
		x := arith.SmallFrac(r.Int64(), r.Int64())
		terms, _, _ := expand.Take(ctx, expand.Rational(x), 20)
		p, _, ok := Guess(ctx, terms)
		if ok {
			t.Errorf("%s has the pattern %s", x.Text(ctx), p.Text(ctx))
		}
	}
}
