package surd

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// enclosed finds the terms of a surd by the route of any other real.
type enclosed struct{ Surd }

func (s enclosed) Ratio(c ball.Calc, _ func(_, _ ball.Ball)) (num, den ball.Ball) {
	return s.Enclose(c), ball.Small(1)
}
func (s enclosed) Effort() ball.Effort { return ball.Effort{Size: s.Height()} }

// randomSurd returns a small irrational surd.
func randomSurd(ctx context.Context, r *rand.Rand) Surd {
	for {
		root := Sqrt(ctx, arith.SmallFrac(1+r.Int64N(200), 1+r.Int64N(4)))
		scale := root.Lift(arith.SmallFrac(r.Int64N(13)-6, 1+r.Int64N(5)))
		offset := root.Lift(arith.SmallFrac(r.Int64N(99)-49, 1+r.Int64N(7)))
		s := root.Mul(ctx, scale).Add(ctx, offset)
		_, rational := s.Rational()
		if !rational {
			return s
		}
	}
}

func TestPeriodIsRightAndShortest(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		s := randomSurd(ctx, r)
		head, period, err := s.Period(ctx)
		if err != nil {
			t.Fatalf("%s: %v", s.Text(ctx), err)
		}
		h, n := head.Len(), period.Len()
		got := head.Slice(0, h)
		got.Extend(period)
		got.Extend(period)
		want, _, _ := expand.Take(ctx, expand.Real(enclosed{s}), h+2*n)
		if want.CommonPrefix(got) != h+2*n {
			t.Fatalf("%s: wrong terms", s.Text(ctx))
		}
		if h > 0 && head.At(h-1).Cmp(period.At(n-1)) == 0 {
			t.Fatalf("%s: the period could start earlier", s.Text(ctx))
		}
		for k := 1; k < n; k++ {
			if n%k == 0 && period.Slice(k, n).CommonPrefix(period) == n-k {
				t.Fatalf("%s: the period could be %d", s.Text(ctx), k)
			}
		}
		back := FixedPoint(ctx, period.Matrix(ctx)).Map(ctx, head.Matrix(ctx))
		same(t, "the value of the terms", s, back)
	}
}

// With n = 2ᵏ − 7, √(n² + 4) has the period 5, and its Q come near n.
func TestPeriodAroundTheWordSize(t *testing.T) {
	ctx := t.Context()
	for _, k := range []int{31, 32, 33, 62, 63, 64, 65} {
		d := nearSquare(k, -7, 4)
		head, period, err := Surd{arith.Zero, arith.One, arith.One, d}.Period(ctx)
		if err != nil {
			t.Fatal(err)
		}
		want := plainTerms(d, 6)
		same(t, "the head", want[:1], list(head))
		same(t, "the period", want[1:], list(period))
	}
}

// The tails of √19 from its second have Q = 3, 5, 2, 5, 3, 1. No tail of
// (1 + √10)/3 has Q = 1, and its period is 3.
func TestCycleAtItsLimit(t *testing.T) {
	type result struct {
		Steps        int
		One, TooLong bool
	}
	ctx := t.Context()
	for _, c := range []struct {
		p, q, d  int64
		untilOne bool
		limit    int
		want     result
	}{
		{4, 3, 19, false, 6, result{Steps: 6}},
		{4, 3, 19, false, 5, result{Steps: 5, TooLong: true}},
		{4, 3, 19, true, 6, result{Steps: 5, One: true}},
		{4, 1, 19, true, 6, result{One: true}},
		{1, 3, 10, true, 6, result{Steps: 3}},
	} {
		w := NewWalker(ctx, big.NewInt(c.p), big.NewInt(c.q), big.NewInt(c.d))
		steps, one, err := w.cycle(ctx, c.untilOne, c.limit)
		same(t, "in big integers", c.want, result{steps, one, errors.Is(err, fault.ErrTooLarge)})
		words, _ := w.Words()
		steps, one, err = words.cycle(ctx, c.untilOne, c.limit)
		same(t, "in words", c.want, result{steps, one, errors.Is(err, fault.ErrTooLarge)})
	}
}

func TestReachFallsBeyondWords(t *testing.T) {
	for bits, want := range map[int]int{63: 100_000_000, 64: 2_000_000, 6399: 1_010_101, 6400: 1_000_000} {
		w := Walker{Root: arith.Shift(arith.One, bits-1)}
		same(t, fmt.Sprintf("the reach at %d bits", bits), want, w.Reach())
	}
}

func TestPeriodKeepsToTheMemoryLimit(t *testing.T) {
	s := Sqrt(t.Context(), arith.SmallFrac(19, 1))
	for bytes, refused := range map[int64]bool{6*bytesPerTerm - 1: true, 6 * bytesPerTerm: false} {
		_, _, err := s.Period(work.WithLimits(t.Context(), work.Limits{Memory: bytes}))
		same(t, fmt.Sprintf("refused with %d bytes", bytes), refused, err != nil)
	}
}

func TestCancellingStopsALongPeriod(t *testing.T) {
	w := NewWalker(t.Context(), arith.Zero, arith.One, nearSquare(50, 0, 12345))
	w.Step(t.Context())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var err error
	func() {
		defer work.Catch(&err)
		_, _, err = w.Cycle(ctx, false)
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
