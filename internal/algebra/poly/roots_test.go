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

func TestRolleExample(t *testing.T) {
	var ends []float64
	for _, b := range RealRoots(t.Context(), ints(1, -3, 0, 1)).brackets {
		ends = append(ends, b.lo.Float(), b.hi.Float())
	}
	if !cmp.Equal(ends, []float64{-8, 0, 0, 1, 1, 8}) {
		t.Errorf("the brackets have the ends %v", ends)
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
		if roots.Count() != len(want) || roots.F.Degree() != len(want)+2 {
			t.Fatalf("%v: %d roots, want %v", roots.F, roots.Count(), want)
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
		got := RealRoots(t.Context(), ints(d, c, b, 1)).Count()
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
	if roots.Count() != 3 {
		t.Fatalf("%d roots, want 3", roots.Count())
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

// x³⁰ − (ax − 1)ᵏ has k roots very near 1/a, of which one or two are real. Halving
// alone would take thousands of steps to part them.
func TestClustersAreResolved(t *testing.T) {
	ctx := t.Context()
	a := arith.Pow(ctx, big.NewInt(10), 30)
	cluster := ints(1)
	for k := 1; k <= 5; k++ {
		cluster = cluster.Mul(ctx, FromInts(big.NewInt(-1), a))
		f := ints(1).Shift(30).Sub(ctx, cluster)
		roots := RealRoots(ctx, f)
		want := 4 - 2*(k%2) // with those far off, of which an even k has one on each side
		if roots.Count() != want {
			t.Fatalf("k = %d: %d roots, want %d", k, roots.Count(), want)
		}
		var last *big.Rat
		for i := range want {
			lo, hi := enclosure(t, roots, i, 4000)
			if last != nil && lo.Cmp(last) <= 0 || wholeSign(f, lo)*wholeSign(f, hi) != -1 {
				t.Errorf("k = %d: enclosure %d holds no root of its own", k, i)
			}
			last = hi
		}
	}
}

// wholeSign returns the sign of an integer polynomial at x, with no fractions on the way.
func wholeSign(f Poly, x *big.Rat) int {
	sum, power := new(big.Int), big.NewInt(1)
	for i := f.Degree(); i >= 0; i-- {
		sum.Mul(sum, x.Num())
		sum.Add(sum, new(big.Int).Mul(f[i].Num, power))
		power.Mul(power, x.Denom())
	}
	return sum.Sign()
}

func TestShortBinaryRootsAreExact(t *testing.T) {
	ctx := t.Context()
	for _, n := range []int64{-12345, -1, 0, 3, 1<<40 + 1} {
		f := ints(-n, 1024).Mul(ctx, ints(7, 1, 0, 0, 3))
		lo, hi := enclosure(t, RealRoots(ctx, f), 0, 64)
		if lo.Cmp(big.NewRat(n, 1024)) != 0 || hi.Cmp(lo) != 0 {
			t.Errorf("%d/1024 is enclosed by %v and %v", n, lo, hi)
		}
	}
}

// Some coefficients are multiples of the prime, which then proves nothing.
func TestSquareFreeAgainstEuclid(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(7, 8))
	draw := func() int64 { return []int64{-3, -2, -1, 1, 2, 5, prime, prime + 1}[r.IntN(8)] }
	for range 200 {
		f := ints(draw())
		for range 1 + r.IntN(3) {
			factor := ints(draw(), draw(), draw()*r.Int64N(2))
			for range 1 + r.IntN(2) {
				f = f.Mul(ctx, factor)
			}
		}
		simple, _ := f.DivMod(ctx, GCD(ctx, f, f.Derivative(ctx)))
		want := simple.Scale(ctx, simple.Lead().Inv()).Primitive(ctx).Text(ctx, "x")
		got := f.squareFree(ctx).Text(ctx, "x")
		if got != want {
			t.Fatalf("%s: got %s, want %s", f.Text(ctx, "x"), got, want)
		}
	}
}

func TestFirstZeroIsNotFooledByTheResidue(t *testing.T) {
	f := ints(-prime-2, 1).Mul(t.Context(), ints(-9, 1))
	got := []int{f.FirstZero(t.Context(), 8), f.FirstZero(t.Context(), 9)}
	if !cmp.Equal(got, []int{0, 9}) {
		t.Errorf("got %v", got)
	}
}
