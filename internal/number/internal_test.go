package number

import (
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number/normal"
)

// Form and GapOfSum serve the tests that read their values from text, and so stand outside
// the package.

func (x *Real) Form() *normal.Form { return x.form }

func GapOfSum(x, y Value) int64 { return HeightOf(x).plus(HeightOf(y)).gap() }

func TestTheExampleOfTheGap(t *testing.T) {
	if gap := newHeight(4, 3, map[key]int64{{}: 2}).gap(); gap != 7 {
		t.Errorf("got %d", gap)
	}
}

func TestTermsBesideAFraction(t *testing.T) {
	ctx := t.Context()
	for q := int64(1); q < 12; q++ {
		for p := -2 * q; p <= 2*q; p++ {
			for _, sign := range []int64{-1, 1} {
				x := arith.SmallFrac(p, q)
				got := termsBeside(ctx, x, int(sign))
				want, _, _ := expand.Take(ctx, expand.Rational(x.Add(ctx, arith.SmallFrac(sign, 1e6))), 20)
				if got.CommonPrefix(want) != got.Len() || want.At(got.Len()).Int64() < 1000 {
					t.Fatalf("%d/%d on the side %d starts with %s", p, q, sign, got.AppendText(ctx, nil, " "))
				}
			}
		}
	}
}

func TestAHeadStartRepeatsNoTerm(t *testing.T) {
	ctx := t.Context()
	want, _, _ := expand.Take(ctx, Pi().Terms(ctx), 40)
	for n := range 6 {
		got, _, err := expand.Take(ctx, &prefixedSource{ahead: want.Slice(0, n), behind: n, source: Pi().Terms(ctx)}, 40)
		if err != nil || got.CommonPrefix(want) != 40 {
			t.Errorf("after %d terms: %s, %v", n, got.AppendText(ctx, nil, " "), err)
		}
	}
}

func TestRadicalsThatAreSurds(t *testing.T) {
	for _, c := range []struct {
		base, exponent Rational
		isSurd         bool
	}{
		{Small(4, 9), Small(1, 4), true},
		{Small(125, 343), Small(7, 6), true},
		{Small(1<<40, 9), Small(3, 4), true},
		{Small(8, 9), Small(1, 4), false},
		{Small(4, 9), Small(1, 6), false},
		{Small(100, 255), Small(11, 5), false},
	} {
		x, err := Pow(t.Context(), c.base, c.exponent)
		_, isSurd := x.(Quadratic)
		if err != nil || isSurd != c.isSurd {
			t.Errorf("%v^%v: got %T, %v", c.base.Rat(), c.exponent.Rat(), x, err)
		}
	}
}
