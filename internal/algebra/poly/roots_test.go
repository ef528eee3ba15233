package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// enclosure returns the ends of an enclosure of root i, which must be tight.
func enclosure(t *testing.T, r Roots, i, precision int) (lo, hi *big.Rat) {
	t.Helper()
	x := r.Root(t.Context(), i).Enclose(ball.Calc{Ctx: t.Context(), Prec: precision})
	if !x.Known() || x.Rad.Sign() != 0 && x.Mid.BitLen()-x.Rad.BitLen() < precision-8 {
		t.Fatalf("root %d of %v is not enclosed to %d bits", i, r.F, precision)
	}
	low, high, _ := x.Bounds(t.Context(), 1<<20)
	return low.Rat(), high.Rat()
}

func TestSturmExample(t *testing.T) {
	ctx := t.Context()
	r := RealRoots(ctx, ints(1, -3, 0, 1))
	var chain []string
	for _, f := range r.chain {
		chain = append(chain, f.Primitive(ctx).Text(ctx, "x"))
	}
	var changes []int
	for x := range int64(5) {
		changes = append(changes, r.changes(ctx, big.NewInt(x-2), 0))
	}
	if !cmp.Equal(chain, []string{"x^3 - 3*x + 1", "x^2 - 1", "2*x - 1", "1"}) || !cmp.Equal(changes, []int{3, 2, 2, 1, 0}) {
		t.Errorf("the chain %q has the changes %v", chain, changes)
	}
}

// The roots are sixths, so some are hit exactly by the halving and some never.
// Some are repeated, and two more are complex.
func TestRootsOfProductsOfKnownFactors(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(5, 6))
	for range 80 {
		f := ints(-1-r.Int64N(50), 0, -1)
		var want []*big.Rat
		for n := int64(-30); n <= 30; n++ {
			if r.IntN(20) != 0 {
				continue
			}
			want = append(want, big.NewRat(n, 6))
			for range 1 + r.IntN(2) {
				f = f.Mul(ctx, ints(-n, 6))
			}
		}
		roots := RealRoots(ctx, f)
		if roots.Count(ctx) != len(want) || roots.F.Degree() != len(want)+2 {
			t.Fatalf("%v: %d roots, want %v", roots.F, roots.Count(ctx), want)
		}
		for i, root := range want {
			lo, hi := enclosure(t, roots, i, 20+r.IntN(400))
			if lo.Cmp(root) > 0 || hi.Cmp(root) < 0 {
				t.Fatalf("%v: root %d is %v, and not in [%v, %v]", roots.F, i, root, lo, hi)
			}
			positiveBound := new(big.Rat).SetInt(arith.Shift(arith.One, roots.F.PositiveRootBound()))
			if root.Cmp(positiveBound) >= 0 {
				t.Fatalf("%v: the root %v is past the bound", roots.F, root)
			}
		}
	}
}

// The discriminant of a cubic tells how many distinct real roots it has.
func TestCountOfEverySmallCubic(t *testing.T) {
	for i := range int64(9 * 9 * 9) {
		b, c, d := i%9-4, i/9%9-4, i/81-4
		discriminant := 18*b*c*d - 4*b*b*b*d + b*b*c*c - 4*c*c*c - 27*d*d
		want := 1
		if discriminant > 0 {
			want = 3
		} else if discriminant == 0 && b*b != 3*c {
			want = 2
		}
		got := RealRoots(t.Context(), ints(d, c, b, 1)).Count(t.Context())
		if got != want {
			t.Fatalf("x³ + %dx² + %dx + %d has %d roots, not %d", b, c, d, want, got)
		}
	}
}

// x⁷ − 2(ax − 1)² has two roots near 1/a, about a^−4.5 apart, and one far off.
func TestCloseRootsAreToldApart(t *testing.T) {
	const a = 1_000_000_007
	f := ints(-2, 4*a, -2*a*a, 0, 0, 0, 0, 1)
	roots := RealRoots(t.Context(), f)
	if roots.Count(t.Context()) != 3 {
		t.Fatalf("%d roots, want 3", roots.Count(t.Context()))
	}
	last := new(big.Rat)
	for i := range 3 {
		lo, hi := enclosure(t, roots, i, 2000)
		atLo, _ := plainValues(f, lo)
		atHi, _ := plainValues(f, hi)
		if lo.Cmp(last) <= 0 || atLo.Sign()*atHi.Sign() != -1 {
			t.Errorf("enclosure %d holds no root of its own", i)
		}
		last = hi
	}
}
