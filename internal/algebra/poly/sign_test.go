package poly

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
)

func drawIntegers(random *rand.Rand, count int) Poly {
	return build(count, func(int) arith.Frac { return arith.SmallFrac(random.Int64N(61)-30, 1) })
}

func TestTranslateAndSignSettlesAgainstValues(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		f := drawIntegers(random, random.IntN(6))
		k := random.Int64N(21) - 10
		moved := f.Translate(ctx, int(k))
		for x := range int64(6) {
			if !moved.Eval(ctx, arith.SmallFrac(x, 1)).Equal(f.Eval(ctx, arith.SmallFrac(x+k, 1))) {
				t.Fatalf("%v moved by %d is not %v", f, k, moved)
			}
		}
		from := int64(f.SignSettles(ctx, 1000))
		for thirds := 3 * from; thirds < 3*from+40; thirds++ {
			if from == 0 || f.Eval(ctx, arith.SmallFrac(thirds, 3)).Sign() != f.Lead().Sign() {
				t.Fatalf("%v is said to settle at %d", f, from)
			}
		}
	}
}

func TestSignSettlesAsEarlyAsItCan(t *testing.T) {
	ctx := t.Context()
	late := New(arith.SmallFrac(700, 1), arith.SmallFrac(-1, 1))
	example := New(arith.SmallFrac(5, 1), arith.SmallFrac(-5, 1), arith.SmallFrac(1, 1))
	got := []int{late.SignSettles(ctx, 1<<18), late.SignSettles(ctx, 701), late.SignSettles(ctx, 700), example.SignSettles(ctx, 99)}
	diff := cmp.Diff([]int{701, 701, 0, 4}, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestInterpolateFindsRationalFunctionsAndNoOthers(t *testing.T) {
	const first = 200
	ctx := t.Context()
	random := rand.New(rand.NewPCG(5, 6))
	for range 60 {
		num, den := drawIntegers(random, 1+random.IntN(5)), drawIntegers(random, 1+random.IntN(4))
		if len(den) == 0 {
			continue
		}
		var values []arith.Frac
		for n := range int64(12) {
			x := arith.SmallFrac(first+n, 1)
			values = append(values, num.Eval(ctx, x).Div(ctx, den.Eval(ctx, x)))
		}
		got, ok := Interpolate(ctx, first, values)
		diff := cmp.Diff(NewRatio(ctx, num, den).Text(ctx, "n"), got.Text(ctx, "n"))
		if !ok || diff != "" {
			t.Fatal(diff)
		}
		values[11] = values[11].Add(ctx, arith.SmallFrac(1, 7))
		_, ok = Interpolate(ctx, first, values)
		if ok {
			t.Fatalf("%v over %v: a wrong value passes", num, den)
		}
	}
}
