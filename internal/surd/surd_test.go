package surd

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
)

// enclosed finds the terms of a surd by the route of any other real.
type enclosed struct{ Surd }

func (s enclosed) Ratio(c ball.Calc, _ func(_, _ ball.Ball)) (num, den ball.Ball) {
	return s.Enclose(c), ball.Small(1)
}
func (s enclosed) Effort() ball.Effort { return ball.Effort{Size: s.Height()} }

func TestPeriodIsRightAndShortest(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		root := Sqrt(ctx, arith.SmallFrac(1+r.Int64N(200), 1+r.Int64N(4)))
		s := root.Mul(ctx, root.Lift(arith.SmallFrac(r.Int64N(13)-6, 1+r.Int64N(5)))).Add(ctx, root.Lift(arith.SmallFrac(r.Int64N(99)-49, 1+r.Int64N(7))))
		if _, rational := s.Rational(); rational {
			continue
		}
		head, period, err := s.Period(ctx)
		h, n := head.Len(), period.Len()
		want, _, _ := expand.Take(ctx, expand.Real(enclosed{s}), h+2*n)
		if err != nil || want.CommonPrefix(head) != h || want.Slice(h, h+n).CommonPrefix(period) != n || want.Slice(h+n, h+2*n).CommonPrefix(period) != n {
			t.Fatalf("%s: wrong terms, %v", s.Text(ctx), err)
		}
		if h > 0 && head.At(h-1).Cmp(period.At(n-1)) == 0 {
			t.Fatalf("%s: the period could start earlier", s.Text(ctx))
		}
		for k := 1; k < n; k++ {
			if n%k == 0 && period.Slice(k, n).CommonPrefix(period) == n-k {
				t.Fatalf("%s: the period could be %d", s.Text(ctx), k)
			}
		}
		if back := FixedPoint(ctx, period.Matrix(ctx)).Map(ctx, head.Matrix(ctx)); back.Text(ctx) != s.Text(ctx) {
			t.Fatalf("%s comes back as %s", s.Text(ctx), back.Text(ctx))
		}
	}
}

func TestWordsAgainstBigSteps(t *testing.T) {
	ctx := t.Context()
	for _, bits := range []int{20, 64, 124, 126, 127} {
		d := arith.Sub(arith.Shift(arith.One, bits), big.NewInt(12345))
		fast, plain := NewWalker(ctx, arith.Zero, arith.One, d), NewWalker(ctx, arith.Zero, arith.One, d)
		terms, _, _ := expand.Take(ctx, &fast, 5000)
		for i := range terms.Len() {
			if a := plain.Step(ctx); a.Cmp(terms.At(i)) != 0 {
				t.Fatalf("%d bits, term %d: got %v, want %v", bits, i, terms.At(i), a)
			}
		}
	}
}
