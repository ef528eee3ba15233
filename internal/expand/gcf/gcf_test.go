package gcf

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// over returns the polynomial with these coefficients, constant first, over den.
func over(den int64, coefficients ...int64) poly.Poly {
	var list []arith.Frac
	for _, c := range coefficients {
		list = append(list, arith.SmallFrac(c, den))
	}
	return poly.New(list...)
}

// bottomUp evaluates the given levels from the last one up, or returns nil if it
// would divide by zero.
func bottomUp(ctx context.Context, f *Fraction, levels int) *big.Rat {
	p, q := arith.Zero, arith.One // the tail
	for level := levels; level >= 1; level-- {
		n := arith.SmallFrac(int64(level), 1)
		a, b := f.A.Eval(ctx, n), f.B.Eval(ctx, n)
		sumNum := new(big.Int).Mul(b.Num, q)
		sumNum.Add(sumNum, new(big.Int).Mul(p, b.Den))
		if sumNum.Sign() == 0 {
			return nil
		}
		sumDen := new(big.Int).Mul(b.Den, q)
		p = new(big.Int).Mul(a.Num, sumDen)
		q = new(big.Int).Mul(a.Den, sumNum)
	}
	return new(big.Rat).SetFrac(p, q)
}

func holds(ctx context.Context, b ball.Ball, x *big.Rat) bool {
	lo, hi, ok := b.Bounds(ctx, 1<<12)
	return ok && lo.Rat().Cmp(x) <= 0 && x.Cmp(hi.Rat()) <= 0
}

func TestConvergentsAgainstEvaluationFromBelow(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() poly.Poly {
		return over(1+random.Int64N(4), random.Int64N(19)-9, random.Int64N(7)-3, random.Int64N(3)-1)
	}
	for range 300 {
		f := New(ctx, draw(), draw())
		levels := random.IntN(60)
		cut := random.IntN(levels + 1)
		m := f.Extend(ctx, f.Extend(ctx, f.Empty(), 0, cut), cut, levels)
		want := bottomUp(ctx, f, levels)
		if want != nil && new(big.Rat).SetFrac(m.A, m.C).Cmp(want) != 0 {
			t.Fatalf("%v over %v, %d levels: got %v/%v, want %v", f.A, f.B, levels, m.A, m.C, want)
		}
		depth := -1
		for n := 20; n >= 1; n-- {
			if f.A.Eval(ctx, arith.SmallFrac(int64(n), 1)).Sign() == 0 {
				depth = n - 1
			}
		}
		if f.Depth != depth {
			t.Fatalf("%v: the depth is %d, want %d", f.A, f.Depth, depth)
		}
	}
}

// An enclosure must hold every later convergent, also where the elements change
// sign after the convergents have seemed to settle.
func TestRoughEnclosuresHoldTheLaterConvergents(t *testing.T) {
	ctx := t.Context()
	for _, a := range []poly.Poly{over(1, 1), over(2, -71, 2), over(3, 1, 0, 1), over(1, -5), over(2, 71, -2)} {
		for _, b := range []poly.Poly{over(1, 1, 2), over(2, 81, -2), over(1, -33, 1), over(3, -50, 3)} {
			f := New(ctx, a, b)
			later := bottomUp(ctx, f, 600)
			for _, prec := range []int{10, 16, 40} {
				got := f.Enclose(ball.Calc{Ctx: ctx, Prec: prec})
				if f.Doubt() != "" || f.Stalled() != nil || !holds(ctx, got, later) || got.RadMag() > max(got.Mag(), 0)+8-int64(prec) {
					t.Fatalf("%v over %v at %d bits: got %v", a, b, prec, got)
				}
			}
		}
	}
}

func TestASlowFractionStallsWithATrueEnclosure(t *testing.T) {
	ctx := t.Context()
	brouncker := New(ctx, over(1, 1, -4, 4), over(1, 2)) // 4/π − 1
	c := ball.Calc{Ctx: ctx, Prec: 2000}
	got := brouncker.encloseWithin(c, 1<<17)
	miss := c.Sub(c.Add(got, ball.Small(1)), c.Div(ball.Small(4), c.Pi()))
	if brouncker.Stalled() == nil || got.RadMag() > -600 || miss.Sign() != 0 {
		t.Errorf("got %d bits, and the stall %v", -got.RadMag(), brouncker.Stalled())
	}
	brouncker.Enclose(c.With(100))
	if brouncker.Stalled() != nil {
		t.Error("the stall outlasts an enclosure that is tight")
	}
}

func TestDoubts(t *testing.T) {
	for _, c := range []struct {
		a, b poly.Poly
		want string
	}{
		{over(1, 0, 0, 1), over(1, 1), ""},
		{over(1, 0, 0, 0, 1), over(1, 1), "diverges"},
		{over(1, 0, 0, 0, 0, 1), over(1, 0, -1), ""},
		{over(1, 0, 0, 0, 0, 0, 1), over(1, 0, -1), "diverges"},
		{over(1, -1), over(1, 3), ""},
		{over(1, -1), over(1, -2), ""},
		{over(1, -1), over(1, 1), "below -1/4, and away"},
		{over(1, 0, 0, 0, -1), over(1, 0, 1000), "below -1/4, and away"},
		{over(1, 0, 0, -1), over(1, 2, 2), ""},
		{over(1, 0, 0, -1), over(1, 1, 2), ""}, // c = 1/16
		{over(1, 0, 0, -1), over(1, 0, 2), "c > 1/16"},
		{over(100, 1, 0, -100), over(1, 1, 2), ""},
		{over(100, -1, 0, -100), over(1, 1, 2), "c > 1/16"},
		{over(1, 1), over(1), "b is 0"},
		{over(1, -1, -1), over(1, 1, 1), "to infinity"},
		{over(1, -1, 2), over(1, -4, 2), "to infinity"},
		{over(1, 0, -1, -2), over(-1, 1, 3), "to infinity"},
		{over(1, -1<<60, 0, 0, 1), over(1, 1), "too far down"}, // it ends at level 2²⁰
		{over(1, 1), over(1, -1<<20, 1), "too far down"},
	} {
		got := New(t.Context(), c.a, c.b).Doubt()
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%v over %v: got %q, want %q", c.a, c.b, got, c.want)
		}
	}
}

func TestConstantElementsGiveTheLimit(t *testing.T) {
	ctx := t.Context()
	for _, b := range []int64{-5, -2, 1, 3} {
		f := New(ctx, over(3, 2), over(2, b))
		value, ok := f.Periodic(ctx)
		side := func(levels int) int {
			r := bottomUp(ctx, f, levels)
			return value.Add(ctx, value.Lift(arith.Frac{Num: r.Num(), Den: r.Denom()}.Neg())).Sign(ctx)
		}
		if !ok || side(40)*side(41) >= 0 {
			t.Errorf("b = %d/2: %v is not between two convergents", b, value)
		}
	}
	_, ok := New(ctx, over(1, 1), over(1, 0, 1)).Periodic(ctx)
	if ok {
		t.Error("b = n is taken for a constant")
	}
}

// One a(n) and one b(n) change sign near level 2000, and the enclosure must come from
// far fewer levels than that.
func TestLateSignChangesNeedFewLevels(t *testing.T) {
	ctx := t.Context()
	late := over(1, -4001, 2).Shift(80)
	for _, pair := range [][2]poly.Poly{{late, over(1, 1).Shift(50)}, {over(3, 1).Shift(140), late}} {
		f := New(ctx, pair[0], pair[1])
		got := f.Enclose(ball.Calc{Ctx: ctx, Prec: 300})
		chosen, _ := f.newPlanner(ball.Calc{Ctx: ctx, Prec: 300}, 1<<23).planFor(300)
		if chosen.levels > 64 || got.RadMag() > -290 || !holds(ctx, got, bottomUp(ctx, f, 150)) {
			t.Errorf("got %v after %d levels", got, chosen.levels)
		}
	}
}
