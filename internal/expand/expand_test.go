package expand

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/fault"
)

// euclid is the plain twin of every source.
func euclid(x arith.Frac) (terms arith.Terms) {
	u, v := x.Num, x.Den
	for v.Sign() != 0 {
		a, r := new(big.Int).DivMod(u, v, new(big.Int))
		terms.Append(a)
		u, v = v, r
	}
	return terms
}

// randomTerms returns n terms, of which some are huge and the last is not 1.
func randomTerms(r *rand.Rand, n int) (terms arith.Terms) {
	terms.Append(arith.Shift(big.NewInt(r.Int64N(21)-10), r.IntN(2)*r.IntN(300)))
	rarity := 20 << r.IntN(8)
	for terms.Len() < n {
		a := big.NewInt(int64(1/(r.Float64()+1e-12)) + int64(max(terms.Len()+2-n, 0)))
		if r.IntN(rarity) == 0 {
			a = arith.Add(arith.Shift(a, r.IntN(1<<r.IntN(13))), big.NewInt(r.Int64N(2)))
		}
		terms.Append(a)
	}
	return terms
}

func allTerms(ctx context.Context, x arith.Frac) arith.Terms {
	terms, _, _ := Take(ctx, Rational(x), math.MaxInt) // a rational cannot fail
	return terms
}

func same(a, b arith.Terms) bool { return a.Len() == b.Len() && a.CommonPrefix(b) == a.Len() }

// skewed hides a rational in balls whose centres are as far off as they may be.
type skewed struct {
	x arith.Frac
	r *rand.Rand
}

func (s skewed) Effort() ball.Effort { return ball.Effort{Steps: 64} }

func (s skewed) Ratio(c ball.Calc, early func(num, den ball.Ball)) (num, den ball.Ball) {
	if early != nil {
		early(s.Ratio(c.With(1+s.r.IntN(c.Prec)), nil))
	}
	skew := func(n *big.Int) ball.Ball {
		b := ball.Int(n).At(int64(n.BitLen() - c.Prec))
		off := s.r.Int64N(1 << s.r.IntN(20))
		return ball.Ball{Mid: arith.Add(b.Mid, big.NewInt(off*(1-2*s.r.Int64N(2)))), Rad: arith.Add(b.Rad, big.NewInt(off+1)), Exp: b.Exp}
	}
	return skew(s.x.Num), skew(s.x.Den)
}

func TestSourcesGiveTheTermsBack(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(1, 2))
	for i := range 80 {
		want := randomTerms(r, 2+r.IntN(2<<(i%16)))
		x := want.Matrix(ctx).Convergent()
		if want.Len() < 3000 && !same(euclid(x), want) || !same(allTerms(ctx, x), want) {
			t.Fatalf("a rational of %d terms", want.Len())
		}
		n := r.IntN(want.Len())
		for name, src := range map[string]Source{"rational": Rational(x), "real": Real(skewed{x, r})} {
			got, complete, err := Take(ctx, src, n)
			if err != nil || complete || !same(got, want.Slice(0, n)) {
				t.Fatalf("%s: %d of %d terms: %v", name, n, want.Len(), err)
			}
		}
		// No enclosure can prove the last term of a rational.
		var got arith.Terms
		var err error
		cursor := NewCursor(Real(skewed{x, r}))
		for err == nil {
			var batch arith.Terms
			batch, err = cursor.Batch(ctx)
			got.Extend(batch)
		}
		if !errors.Is(err, fault.ErrUndecided) || !same(got, want.Slice(0, want.Len()-1)) {
			t.Fatalf("a cursor gave %d of %d terms, then %v", got.Len(), want.Len(), err)
		}
	}
}

func TestIntervalGivesTheSharedTerms(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(3, 4))
	for i := range 200 {
		lo := randomTerms(r, 2+r.IntN(2<<(i%10))).Matrix(ctx).Convergent()
		hi := lo.Add(ctx, arith.Frac{Num: arith.One, Den: arith.Shift(arith.One, r.IntN(3*lo.Height()))})
		want := euclid(lo)
		shared := want.CommonPrefix(euclid(hi))
		got, _, err := Take(ctx, Interval(lo, hi, errEndsDiffer), math.MaxInt)
		if !errors.Is(err, errEndsDiffer) || !same(got, want.Slice(0, shared)) {
			t.Fatalf("%v to %v", lo, hi)
		}
	}
}

func TestSimplestAgainstSearch(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		lo := arith.SmallFrac(r.Int64N(120)-60, 1+r.Int64N(20))
		hi := lo.Add(ctx, arith.SmallFrac(r.Int64N(5), 1+r.Int64N(60)))
		var want arith.Frac
		for q := int64(1); want.Den == nil; q++ {
			for k := int64(0); k <= 130*q && want.Den == nil; k++ {
				p := (k + 1) / 2 * (1 - 2*(k%2))
				if p*lo.Den.Int64() >= lo.Num.Int64()*q && p*hi.Den.Int64() <= hi.Num.Int64()*q {
					want = arith.SmallFrac(p, q)
				}
			}
		}
		got := Simplest(ctx, lo, hi)
		if !got.Equal(want) {
			t.Fatalf("%v to %v: got %v, want %v", lo, hi, got, want)
		}
	}
}
