package number_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// The gap is what every proof of equality rests on. The convergents of a root come as
// close to it as any fraction can, so they press on it hardest.
func TestNoAlgebraicNumberFallsInItsGap(t *testing.T) {
	ctx, closest := t.Context(), int64(math.MaxInt64)
	for _, text := range []string{"sqrt(2)", "(1+sqrt(5))/2", "sqrt(3/7)", "2^(1/3)", "(5/3)^(-2/3)", "sqrt(2)+sqrt(3)", "1/(1+2^(1/3))", "cos(pi/7)", "root(3x^3-x-1)"} {
		x, m := evaltest.Parse(t, text), arith.Identity()
		terms, _, err := expand.Take(ctx, x.Terms(ctx), 12)
		if err != nil {
			t.Fatal(err)
		}
		for i := range 12 {
			m = m.Push(ctx, terms.At(i))
			c, near := ball.Calc{Ctx: ctx, Prec: 400}, number.Rational{Frac: m.Convergent()}
			spare := c.Sub(x.Enclose(c), near.Enclose(c)).Mag() + number.GapOfSum(x, near)
			closest = min(closest, spare)
			if spare < 3 { // Mag is up to 2 above the binary logarithm
				t.Errorf("%s is closer to %v than its gap allows", text, near.Text(ctx))
			}
		}
	}
	if closest > 12 {
		t.Errorf("the bound was never nearer than %d bits, so this would miss a small fault", closest)
	}
}

func TestRadicalsAreRecognisedOnlyWhenEqual(t *testing.T) {
	for a := 2; a < 8; a++ {
		for b := 2; b < 8; b++ {
			nested := fmt.Sprintf("sqrt(%d+2sqrt(%d))-sqrt(%d)", a+b, a*b, b)
			if got, want := evaltest.Parse(t, nested).Text(t.Context()), evaltest.Parse(t, fmt.Sprintf("sqrt(%d)", a)).Text(t.Context()); got != want {
				t.Errorf("%s is %s, want %s", nested, got, want)
			}
		}
		if near := evaltest.Parse(t, fmt.Sprintf("cbrt(%d^30+1)", a)); !number.IsFormula(near) || !number.KnownIrrational(near) {
			t.Errorf("%s is taken for a whole number", near.Text(t.Context()))
		}
	}
}

// Every small interval is tried against every other, with its ends and its middle.
func TestIntervalArithmeticIsExactAtTheEnds(t *testing.T) {
	ctx := t.Context()
	var intervals [][2]int64
	for lo := int64(-2); lo <= 2; lo++ {
		for hi := lo; hi <= 2; hi++ {
			intervals = append(intervals, [2]int64{lo, hi})
		}
	}
	value := func(ends [2]int64) number.Value {
		return number.Between(ctx, arith.SmallFrac(ends[0], 1), arith.SmallFrac(ends[1], 1))
	}
	for sign, op := range map[string]struct {
		ours  number.Operation
		plain func(z, x, y *big.Rat) *big.Rat
	}{"+": {number.Add, (*big.Rat).Add}, "-": {number.Sub, (*big.Rat).Sub}, "*": {number.Mul, (*big.Rat).Mul}, "/": {number.Div, (*big.Rat).Quo}} {
		for _, x := range intervals {
			for _, y := range intervals {
				z, err := op.ours(ctx, value(x), value(y))
				if undefined := sign == "/" && y[0]*y[1] <= 0; undefined != (err != nil) {
					t.Fatalf("%v %s %v: %v", x, sign, y, err)
				} else if undefined {
					continue
				}
				var corners []*big.Rat
				for i := range 4 {
					corners = append(corners, op.plain(new(big.Rat), big.NewRat(x[i/2], 1), big.NewRat(y[i%2], 1)))
				}
				lo, hi, _ := number.Ends(z)
				if lo.Rat().Cmp(slices.MinFunc(corners, (*big.Rat).Cmp)) != 0 || hi.Rat().Cmp(slices.MaxFunc(corners, (*big.Rat).Cmp)) != 0 {
					t.Errorf("%v %s %v is %s", x, sign, y, z.Text(ctx))
				}
			}
		}
	}
}

func TestThroughoutNeedsBothEndsToAgree(t *testing.T) {
	floor := func(x arith.Frac) (int64, error) { return x.Floor(t.Context()).Int64(), nil }
	for text, want := range map[string]error{"pi": nil, "3.5+-0.4": nil, "3": nil, "3.5+-0.5": fault.ErrInexact} {
		got, err := number.Throughout(t.Context(), evaltest.Parse(t, text), 8, "the floor", floor, func(a, b int64) bool { return a == b })
		if !errors.Is(err, want) || err == nil && got != 3 {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}
