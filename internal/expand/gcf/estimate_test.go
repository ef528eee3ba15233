package gcf

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

func TestKnownValuesAreEnclosedTightly(t *testing.T) {
	ctx := t.Context()
	fine := ball.Calc{Ctx: ctx, Prec: 600}
	n := ball.Small
	pi, zeta3 := fine.Pi(), fine.Zeta3()
	for name, k := range map[string]struct {
		a, b  poly.Poly
		start int64
		want  ball.Ball
	}{
		"Apéry's ζ(3)":  {over(1, 0, 0, 0, 0, 0, 0, -1), over(1, 5, 27, 51, 34), 5, fine.Div(n(6), zeta3)},
		"Apéry's ζ(2)":  {over(1, 0, 0, 0, 0, 1), over(1, 3, 11, 11), 3, fine.Div(n(30), fine.Mul(pi, pi))},
		"Lambert's":     {over(1, -1), over(1, 1, 2), 1, fine.Div(fine.Cos(n(1)), fine.Sin(n(1)))},
		"Gauss's atanh": {over(9, 0, 0, -1), over(1, 1, 2), 1, fine.Div(n(2), fine.Mul(n(3), fine.Log2()))},
		"Brouncker's":   {over(1, 1, -4, 4), over(1, 2), 1, fine.Div(n(4), pi)},
		"log 2":         {over(1, 0, 0, 1), over(1, 1), 1, fine.Div(n(1), fine.Log2())},
		"Euler's ζ(2)":  {over(1, 0, 0, 0, 0, -1), over(1, 1, 2, 2), 1, fine.Div(n(6), fine.Mul(pi, pi))},
		"Euler's ζ(3)":  {over(1, 0, 0, 0, 0, 0, 0, -1), over(1, 1, 3, 3, 2), 1, fine.Div(n(1), zeta3)},
		"negative b":    {over(1, 0, 0, 0, 0, -1), over(-1, 1, 2, 2), -1, fine.Div(n(-6), fine.Mul(pi, pi))},
		"logarithmic":   {over(1, 0, 0, -1), over(1, 1, 2), 1, n(0)},
	} {
		f := New(ctx, k.a, k.b)
		for _, prec := range []int{10, 64, 400} {
			got := f.Enclose(fine.With(prec))
			miss := fine.Sub(fine.Add(got, n(k.start)), k.want)
			if miss.Sign() != 0 || got.RadMag() > 8-int64(prec) {
				t.Errorf("%s at %d bits: got %v", name, prec, got)
			}
		}
	}
}

// drawSlow returns a fraction of any kind of convergence, most often a slow one. It may diverge.
func drawSlow(ctx context.Context, random *rand.Rand) *Fraction {
	draw := func(degree int) poly.Poly {
		var list []int64
		for range degree {
			list = append(list, random.Int64N(13)-6)
		}
		return over(1, append(list, 1+random.Int64N(3))...)
	}
	degree := random.IntN(3)
	b := draw(degree)
	if random.IntN(2) == 0 {
		return New(ctx, draw(2*degree+random.IntN(3)), b)
	}
	w := draw(max(2*degree-random.IntN(4), 0)).Scale(ctx, arith.SmallFrac(random.Int64N(5)-1, 4))
	fourA := w.Sub(ctx, b.Mul(ctx, b.Translate(ctx, -1)))
	return New(ctx, fourA.Scale(ctx, arith.SmallFrac(1, 4)), b)
}

// The interval at the first level that has one must hold what a far longer series at a
// far deeper level comes to. That in turn must lie in the wide interval, whose proof is another.
func TestNarrowIntervalsHoldTheTail(t *testing.T) {
	const deep = 1024
	ctx := t.Context()
	c := ball.Calc{Ctx: ctx, Prec: 400}
	random := rand.New(rand.NewPCG(7, 8))
	seen := map[regime]int{}
	for range 70 {
		f := drawSlow(ctx, random)
		if f.Depth >= 0 || f.Doubt() != "" {
			continue
		}
		short, long := f.seriesOf(ctx, leastOrders, deep), f.seriesOf(ctx, 3*leastOrders, deep)
		deepSlack, ok := long.relativeError(ctx, deep)
		for n := max(f.signedFrom, 2); ok && n < deep/4; n += n/4 + 1 {
			relativeError, proven := short.relativeError(ctx, n)
			if !proven {
				continue
			}
			parts := f.parts(ctx, n, deep, func(int) int { return c.Prec })
			tail := f.carry(ctx, f.narrowTail(c, long, deep, deepSlack), parts).enclose(c)
			around := []interval{f.narrowTail(c, short, n, relativeError)}
			if f.boundedFrom > 0 && f.boundedFrom <= n {
				around = append(around, f.carry(ctx, f.tailBound(ctx, deep), parts))
			}
			for _, s := range around {
				miss := c.Sub(s.enclose(c), tail)
				if miss.Sign() != 0 || !miss.Known() {
					t.Errorf("%v over %v: the tail %v at level %d is outside %v", f.A, f.B, tail, n, s.enclose(c))
				}
			}
			seen[regime{convergence: f.regime.convergence, parabolic: f.regime.parabolic}]++
			break
		}
	}
	if len(seen) < 5 {
		t.Errorf("too few regimes were tried: %v", seen)
	}
}

func TestRoundingIsOutward(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	value := func(e endpoint) *big.Rat { return new(big.Rat).SetFrac(e.num, e.den) }
	for range 2000 {
		e := endpoint{big.NewInt(2*random.Int64N(4000) - 3999), big.NewInt(random.Int64N(4001) - 2000)}
		got := interval{e, e}.rounded(1 + random.IntN(6))
		if value(got.lo).Cmp(value(e)) > 0 || value(got.hi).Cmp(value(e)) < 0 {
			t.Fatalf("%v became %v", e, got)
		}
	}
}

func TestAnInfiniteTailIsPassed(t *testing.T) {
	ctx := t.Context()
	f := New(ctx, over(1, 0, -1), over(1, 0, 1)) // t(1) is infinite, and so t(0) is 0
	c := ball.Calc{Ctx: ctx, Prec: 100}
	got := f.carry(ctx, f.tailBound(ctx, 60), []part{{0, 1, 100}, {1, 60, 100}}).enclose(c)
	if got.Mag() > -100 || got.Sign() != 0 {
		t.Errorf("got %v", got)
	}
}

// Beyond level 300 the tail is so near to the solution that the first levels repel, that
// they lose all that they seem to gain.
func TestLevelsThatLosePrecision(t *testing.T) {
	ctx := t.Context()
	f := New(ctx, over(1, 1), over(1, -300, 1))
	got := f.Enclose(ball.Calc{Ctx: ctx, Prec: 100})
	if got.RadMag() > -80 || !holds(ctx, got, bottomUp(ctx, f, 2000)) {
		t.Errorf("got %v", got)
	}
}

// Up to level 800 the convergents oscillate, and gain nothing.
func TestLateConvergenceGivesAnyPrecision(t *testing.T) {
	ctx := t.Context()
	f := New(ctx, over(1, -1, -1000, 1), over(1, 0, 1))
	got := f.Enclose(ball.Calc{Ctx: ctx, Prec: 600})
	if got.RadMag() > -580 || !holds(ctx, got, bottomUp(ctx, f, 1600)) {
		t.Errorf("got %v", got)
	}
}

func TestExactValues(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		a, b poly.Poly
		want string // "" if the tails are no polynomial
	}{
		{over(1, 1, 1), over(1, 0, 1), "1"},
		{over(1, 0, 0, -1), over(1, 1, 2), "-1"},
		{over(9, 0, 0, -1), over(-3, 1, 2), "1/3"},
		{over(1, 0, -1, -1), over(1, 2, 2), "-1"},       // x = n + 1, at c = 0
		{over(1, 0, 0, 0, 0, -1), over(1, 1, 2, 2), ""}, // x = n² is the other solution
		{over(1, 0, 1), over(1, 0, 1), ""},
	} {
		got := ""
		value, ok := New(ctx, c.a, c.b).Rational(ctx)
		if ok {
			got = value.Text(ctx)
		}
		diff := cmp.Diff(c.want, got)
		if diff != "" {
			t.Errorf("%v over %v: %s", c.a, c.b, diff)
		}
	}
	fourThirds, zeta2 := New(ctx, over(1, 2, 1), over(1, 0, 1)), New(ctx, over(1, 0, 0, 0, 0, -1), over(1, 1, 2, 2))
	got := []bool{
		fourThirds.Equals(ctx, arith.SmallFrac(4, 3)),
		fourThirds.Equals(ctx, arith.SmallFrac(5, 3)),
		zeta2.Equals(ctx, arith.SmallFrac(-1, 1)),
	}
	diff := cmp.Diff([]bool{true, false, false}, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestRatesAgainstTheErrorsOfConvergents(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		a, b  poly.Poly
		trend Trend
	}{
		{over(1, 0, 0, 0, 0, 0, 0, -1), over(1, 5, 27, 51, 34), Steady},
		{over(4, 0, 0, 1), over(1, 1, 2), Steady},
		{over(1, -1), over(1, 1, 2), Rising},
		{over(1, 0, 1), over(1, 1), Falling},
		{over(1, 0, 0, -1), over(1, 2, 2), Falling},
		{over(1, 1, -4, 4), over(1, 2), Falling},
		{over(1, 0, 0, 0, 0, 0, 0, -1), over(1, 1, 3, 3, 2), Falling},
	} {
		f := New(ctx, c.a, c.b)
		rate := f.Rate(ctx)
		calc := ball.Calc{Ctx: ctx, Prec: 256 + int(4*RateLevel*rate.Digits)}
		value := f.Enclose(calc)
		errorDigits := func(n int) float64 {
			m := f.Extend(ctx, f.Empty(), 0, n)
			return calc.Sub(value, calc.Div(ball.Int(m.A), ball.Int(m.C))).Log2Float() * math.Log10(2)
		}
		want := Rate{Digits: (errorDigits(RateLevel-1) - errorDigits(RateLevel+1)) / 2, Trend: c.trend}
		if c.trend != Steady {
			want.Level = RateLevel
		}
		diff := cmp.Diff(want, rate, cmpopts.EquateApprox(0.01, 0))
		if diff != "" {
			t.Errorf("%v over %v: %s", c.a, c.b, diff)
		}
	}
}
