package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work/fault"
)

// The gap is what every proof of equality rests on. The convergents of a root come as
// close to it as any fraction can, so they press on it hardest.
func TestNoAlgebraicNumberFallsInItsGap(t *testing.T) {
	ctx, closest := t.Context(), int64(math.MaxInt64)
	for _, text := range []string{"sqrt(2)", "(1+sqrt(5))/2", "sqrt(3/7)", "2^(1/3)", "(5/3)^(-2/3)", "sqrt(2)+sqrt(3)", "1/(1+2^(1/3))", "cos(pi/7)", "root(3x^3-x-1)"} {
		x, m := parse(t, text), arith.Identity()
		terms, _, err := expand.Take(ctx, x.Terms(ctx), 12)
		if err != nil {
			t.Fatal(err)
		}
		for i := range 12 {
			m = m.Push(ctx, terms.At(i))
			c, near := ball.Calc{Ctx: ctx, Prec: 400}, Rational{m.Convergent()}
			spare := c.Sub(x.Enclose(c), near.Enclose(c)).Mag() + heightOf(x).plus(heightOf(near)).gap()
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

func TestTheExampleOfTheGap(t *testing.T) {
	if gap := newHeight(4, 3, map[key]int64{{}: 2}).gap(); gap != 7 {
		t.Errorf("got %d", gap)
	}
}

func TestRadicalsAreRecognisedOnlyWhenEqual(t *testing.T) {
	for a := 2; a < 8; a++ {
		for b := 2; b < 8; b++ {
			nested := fmt.Sprintf("sqrt(%d+2sqrt(%d))-sqrt(%d)", a+b, a*b, b)
			if got, want := parse(t, nested).Text(t.Context()), parse(t, fmt.Sprintf("sqrt(%d)", a)).Text(t.Context()); got != want {
				t.Errorf("%s is %s, want %s", nested, got, want)
			}
		}
		if near := parse(t, fmt.Sprintf("cbrt(%d^30+1)", a)); !isFormula(near) || !knownIrrational(near) {
			t.Errorf("%s is taken for a whole number", near.Text(t.Context()))
		}
	}
}

// Each entry of the table is checked against package math, so that none can point to the
// wrong enclosure or the wrong exact case.
func TestFunctionsAgreeWithFloats(t *testing.T) {
	for name, rough := range map[Name]func(float64) float64{
		NameAbs: math.Abs, "sqrt": math.Sqrt, NameCbrt: math.Cbrt, NameExp: math.Exp, NameLog: math.Log, NameLog2: math.Log2, NameLog10: math.Log10,
		NameSin: math.Sin, NameCos: math.Cos, NameTan: math.Tan, NameAsin: math.Asin, NameAcos: math.Acos, NameAtan: math.Atan,
		NameSinh: math.Sinh, NameCosh: math.Cosh, NameTanh: math.Tanh,
	} {
		for _, text := range []string{"0", "1", "-1", "1/2", "-sqrt(2)/2", "sqrt(3)", "8", "-pi/3", "log(5)/2", "exp(-2)", "asin(1/3)", "atan(3)"} {
			x := parse(t, text)
			f, _ := Float64(t.Context(), x)
			want := rough(f)
			y, err := name.Of(t.Context(), x)
			if undefined := math.IsNaN(want) || math.IsInf(want, 0); undefined || err != nil {
				if !undefined || !errors.Is(err, fault.ErrInvalid) {
					t.Errorf("%s(%s): %v, want %v", name, text, err, want)
				}
				continue
			}
			if got, err := Float64(t.Context(), y); err != nil || math.Abs(got-want) > 1e-13*(1+math.Abs(want)) {
				t.Errorf("%s(%s) is %v, %v, want %v", name, text, got, err, want)
			}
		}
	}
}

func TestNoTwoEntriesShareAName(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range table() {
		for _, name := range f.names() {
			if seen[name] {
				t.Errorf("%s stands twice", name)
			}
			seen[name] = true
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
	value := func(ends [2]int64) Value {
		return Between(ctx, arith.SmallFrac(ends[0], 1), arith.SmallFrac(ends[1], 1))
	}
	for sign, op := range map[string]struct {
		ours  Operation
		plain func(z, x, y *big.Rat) *big.Rat
	}{"+": {Add, (*big.Rat).Add}, "-": {Sub, (*big.Rat).Sub}, "*": {Mul, (*big.Rat).Mul}, "/": {Div, (*big.Rat).Quo}} {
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
				lo, hi, _ := Ends(z)
				if lo.Rat().Cmp(slices.MinFunc(corners, (*big.Rat).Cmp)) != 0 || hi.Rat().Cmp(slices.MaxFunc(corners, (*big.Rat).Cmp)) != 0 {
					t.Errorf("%v %s %v is %s", x, sign, y, z.Text(ctx))
				}
			}
		}
	}
}

// A rational in disguise goes the way of the enclosures, and must give the same digits.
func TestDigitsOfAFormulaAreThoseOfItsValue(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 3))
	for range 500 {
		x := Rational{arith.Scaled(t.Context(), big.NewInt(21*r.Int64N(1e5)+1), 0, r.IntN(40)-20).Mul(t.Context(), arith.SmallFrac(1-2*r.Int64N(2), 21))}
		n, round := 1+r.IntN(12), Rounding(r.IntN(3))
		want, _ := Digits(t.Context(), x, n, round)
		if got, err := Digits(t.Context(), Opaque("x", x.Enclose), n, round); got != want || err != nil {
			t.Fatalf("%s to %d digits: got %v, %v, want %v", x.Text(t.Context()), n, got, err, want)
		}
		printed, _ := new(big.Rat).SetString(new(big.Float).SetPrec(200).SetRat(x.Rat()).Text('e', n-1))
		if round != Cut && rat(want.String()).Cmp(printed) != 0 {
			t.Fatalf("%s to %d digits: got %v, want %v", x.Text(t.Context()), n, want, printed)
		}
	}
}

func TestThroughoutNeedsBothEndsToAgree(t *testing.T) {
	floor := func(x arith.Frac) (int64, error) { return x.Floor(t.Context()).Int64(), nil }
	for text, want := range map[string]error{"pi": nil, "3.5+-0.4": nil, "3": nil, "3.5+-0.5": fault.ErrInexact} {
		got, err := Throughout(t.Context(), parse(t, text), 8, "the floor", floor, func(a, b int64) bool { return a == b })
		if !errors.Is(err, want) || err == nil && got != 3 {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}
