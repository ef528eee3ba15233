package expand

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// recordingReal encloses a fraction, and notes the precisions that it is asked for.
type recordingReal struct {
	x      arith.Frac
	wasted int // bits of each precision that do not reach the enclosure
	asked  []int
	early  int // how many rough enclosures it has passed on
}

func (w *recordingReal) Effort() ball.Effort { return ball.Effort{} }

func (w *recordingReal) Ratio(c ball.Calc, early func(num, den ball.Ball)) (num, den ball.Ball) {
	w.asked = append(w.asked, c.Prec)
	if early != nil {
		w.early++
		early(c.With(c.Prec/2).Frac(w.x), ball.Small(1))
	}
	return c.More(-w.wasted).Frac(w.x), ball.Small(1)
}

// typical returns a random fraction of about the given bits in numerator and denominator.
func typical(bits int) arith.Frac {
	random := rand.NewChaCha8([32]byte{})
	draw := func() *big.Int {
		bytes := make([]byte, bits/8)
		_, _ = random.Read(bytes) // cannot fail
		return new(big.Int).SetBytes(bytes)
	}
	return arith.Frac{Num: draw(), Den: draw()}
}

// After the two probes one enclosure must do, with little precision to spare.
func TestBulkTermsTakeOneLongEnclosure(t *testing.T) {
	const n = 25_000
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	ctx := t.Context()
	x := typical(60_000)
	large := make([]int64, n+3000)
	for i := range large {
		large[i] = int64(20 + i%7)
	}
	for name, test := range map[string]struct {
		real      recordingReal
		magnitude int     // bits
		spare     float64 // share of the precision
	}{
		"typical":     {recordingReal{x: x}, 0, 0.03},
		"cancelling":  {recordingReal{x: x, wasted: 3000}, 0, 0.03},
		"huge":        {recordingReal{x: arith.Frac{Num: arith.Shift(x.Num, 5000), Den: x.Den}}, 5000, 0.1},
		"large terms": {recordingReal{x: termsOf(large...).Matrix(ctx).Convergent()}, 0, 0.2},
	} {
		got, _, err := Take(ctx, Real(&test.real), n)
		if err != nil || !same(got, allTerms(ctx, test.real.x).Slice(0, n)) {
			t.Fatalf("%s: wrong terms, or %v", name, err)
		}
		need := float64(2*got.Matrix(ctx).C.BitLen() + test.real.wasted + test.magnitude)
		asked := test.real.asked
		last, previous := float64(asked[len(asked)-1]), float64(asked[len(asked)-2])
		if last > need*(1+test.spare) || previous > need/2 {
			t.Errorf("%s: %.0f bits are needed, and %v were asked for", name, need, asked)
		}
	}
}

func TestFirstTermOfATinyNumberTakesNoLongEnclosure(t *testing.T) {
	ctx := t.Context()
	for _, sign := range []int64{1, -1} {
		x := &recordingReal{x: arith.Frac{Num: big.NewInt(sign), Den: arith.Pow(ctx, big.NewInt(3), 10_000)}}
		got, _, err := Take(ctx, Real(x), 1)
		if err != nil || !same(got, allTerms(ctx, x.x).Slice(0, 1)) || len(x.asked) > 1 {
			t.Errorf("sign %d: a wrong term, or %v, after enclosures of %v bits", sign, err, x.asked)
		}
	}
}

// An enclosure for typical terms holds only a thirtieth as many of these.
func TestHugeTermsTakeFewEnclosures(t *testing.T) {
	const n = 500
	ctx := t.Context()
	var want arith.Terms
	for i := range 3 * n {
		want.Append(arith.Shift(arith.Word(uint64(i+1)), 50))
	}
	x := &recordingReal{x: want.Matrix(ctx).Convergent()}
	got, _, err := Take(ctx, Real(x), n)
	if err != nil || !same(got, want.Slice(0, n)) || len(x.asked) > 20 {
		t.Errorf("wrong terms, or %v, after enclosures of %v bits", err, x.asked)
	}
}

func TestHugeTermsComeInRuns(t *testing.T) {
	const n = 200
	ctx := t.Context()
	var want, got arith.Terms
	for i := range 2 * n {
		want.Append(arith.Shift(arith.Word(uint64(i+1)), 1000))
	}
	x := want.Matrix(ctx).Convergent()
	p := pair{u: x.Num, v: x.Den, exact: true}
	runs := 0
	p.advance(ctx, &got, n, func(arith.Matrix) { runs++ })
	if got.Len() < n || got.Len() > n+n/10 || !same(got, want.Slice(0, got.Len())) || runs > 30 {
		t.Errorf("%d terms, perhaps wrong, in %d runs", got.Len(), runs)
	}
}

func TestTermsStartOnAnEarlyEnclosure(t *testing.T) {
	const n = 50_000
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	ctx := t.Context()
	x := &recordingReal{x: typical(120_000)}
	src := Real(x)
	var got arith.Terms
	for got.Len() < n {
		err := src.Next(ctx, &got, Demand{Terms: n - got.Len(), Ahead: got.Len() * 20})
		if err != nil {
			t.Fatal(err)
		}
	}
	if x.early == 0 || got.Len() > n+n/20 || !same(got, allTerms(ctx, x.x).Slice(0, got.Len())) {
		t.Errorf("%d terms, perhaps wrong, after %d early enclosures", got.Len(), x.early)
	}
}

// The wrapper shows that a cursor needs nothing but the interface.
func TestCursorDoublesThePrecision(t *testing.T) {
	x := &recordingReal{x: typical(80_000)}
	cursor := NewCursor(struct{ Source }{Real(x)})
	for read := 0; read < 10_000; {
		batch, err := cursor.Batch(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		read += batch.Len()
	}
	for i := 2; i < len(x.asked); i++ {
		growth := float64(x.asked[i]) / float64(x.asked[i-1])
		if growth < 1.9 || growth > 3 {
			t.Fatalf("the precisions were %v", x.asked)
		}
	}
}

// stuck is a real whose enclosure never improves.
type stuck struct{ num, den ball.Ball }

func (s stuck) Effort() ball.Effort { return ball.Effort{} }

func (s stuck) Ratio(ball.Calc, func(num, den ball.Ball)) (num, den ball.Ball) { return s.num, s.den }

func TestAStallIsExplained(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 200})
	near := func(n int64, bits int, offset int64) ball.Ball {
		mid := arith.Add(arith.Shift(big.NewInt(n), bits), big.NewInt(offset))
		return ball.Ball{Mid: mid, Rad: arith.Two, Exp: -int64(bits)}
	}
	for _, test := range []struct {
		x    stuck
		want string
	}{
		{stuck{near(22, 100, 1), ball.Small(7)}, "term 1: the number seems to equal 22/7,"},
		{stuck{near(22, 100, -1), ball.Small(7)}, "term 1: the number seems to equal 22/7,"},
		{stuck{near(-5, 100, 1), ball.Small(1)}, "term 0: the number seems to equal -5,"},
		{stuck{near(22, 20, 1), ball.Small(7)}, "term 1 within the precision allowed"},
		{stuck{ball.Ball{}, ball.Small(1)}, "term 0 within the precision allowed"},
		{stuck{ball.Small(1), near(0, 100, 1)}, "term 0 within the precision allowed"},
		{stuck{ball.Small(1), ball.Ball{}}, "term 0 within the precision allowed"},
	} {
		_, _, err := Take(ctx, Real(test.x), 5)
		if !errors.Is(err, fault.ErrUndecided) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v: got %v, want %q", test.x, err, test.want)
		}
	}
}

// Each quotient of two balls of a few bits must give only terms that its corners share.
func TestSmallEnclosuresGiveOnlySharedTerms(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Precision: 1})
	given := 0
	for u := int64(-600); u <= 600; u += 7 {
		for v := int64(2); v <= 600; v += 13 {
			num := ball.Ball{Mid: big.NewInt(u), Rad: arith.One}
			den := ball.Ball{Mid: big.NewInt(v), Rad: arith.One}
			got, _, _ := Take(ctx, Real(stuck{num, den}), 20)
			given += got.Len()
			for _, corner := range corners(u, v, 0) {
				want := euclid(arith.SmallFrac(corner.u, corner.v))
				if got.CommonPrefix(want) < got.Len() {
					t.Fatalf("%d/%d gives %v, but the corner %v has %v", u, v, words(got), corner, words(want))
				}
			}
		}
	}
	if given < 8000 {
		t.Errorf("only %d terms were given", given)
	}
}
