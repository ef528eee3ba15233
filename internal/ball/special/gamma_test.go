package special

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/oracle"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// checkSame fails unless two enclosures of one number meet, and both are tight.
func checkSame(t *testing.T, c ball.Calc, name string, x, y ball.Ball) {
	t.Helper()
	const slack = 12
	switch {
	case !x.Known() || !y.Known():
		t.Errorf("%s at %d bits is unknown", name, c.Prec)
	case c.SubFine(x, y).Sign() != 0:
		t.Errorf("%s at %d bits: the two sides differ, by 2^%d of their size", name, c.Prec, c.SubFine(x, y).Mag()-x.Mag())
	case min(x.Accuracy(), y.Accuracy()) < int64(c.Prec-slack):
		t.Errorf("%s at %d bits has only %d and %d good ones", name, c.Prec, x.Accuracy(), y.Accuracy())
	}
}

// checkRange fails unless a function over a wide ball holds its values at many points,
// and is at most looseness times as wide as these.
func checkRange(t *testing.T, f func(ball.Calc, ball.Ball) ball.Ball, lo, hi, looseness float64) {
	t.Helper()
	const steps = 16
	c := calcOf(t, 128)
	got := f(c, c.Hull(ball.FromFloat(lo), ball.FromFloat(hi)))
	least, greatest := math.Inf(1), math.Inf(-1)
	for i := range steps + 1 {
		x := min(lo+(hi-lo)*float64(i)/steps, hi)
		y := f(c.With(64), ball.FromFloat(x))
		if !got.Known() || c.SubFine(got, y).Sign() != 0 {
			t.Fatalf("the range over [%v, %v] misses the value at %v", lo, hi, x)
		}
		least = min(least, y.Float())
		greatest = max(greatest, y.Float())
	}
	width := 2 * ball.Int(got.Rad).Scale(got.Exp).Float()
	if width > looseness*(greatest-least) {
		t.Errorf("the range over [%v, %v] is %g wide, for values %g apart", lo, hi, width, greatest-least)
	}
}

func abortOf(t *testing.T, f func() ball.Ball) error {
	_, err := work.Try(t.Context(), func() (ball.Ball, error) { return f(), nil })
	return err
}

func TestGammaAgainstFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 1))
	c := calcOf(t, 60)
	for range 40 {
		p := r.Int64N(4000) - 2000
		q := int64(16) << r.IntN(8)
		if p <= 0 && p%q == 0 {
			continue
		}
		x := float64(p) / float64(q)
		for _, got := range []ball.Ball{Gamma(c, ball.FromFloat(x)), GammaOfFrac(c, arith.SmallFrac(p, q))} {
			if !got.Known() || math.Abs(got.Float()/math.Gamma(x)-1) > 1e-12 {
				t.Errorf("Γ(%v) is not %v", x, math.Gamma(x))
			}
		}
	}
}

// Fractions and reals share no block, and thirds, quarters and sixths not even a series.
func TestGammaOfFractionsAgainstReals(t *testing.T) {
	fractions := [][2]int64{
		{1, 2}, {1, 3}, {2, 3}, {1, 4}, {3, 4}, {1, 6}, {5, 6}, {1, 5}, {6, 7}, {7, 1}, {-22, 7}, {301, 3}, {30001, 5},
		{5, 1<<24 - 1}, {1<<24 - 2, 1<<24 - 1}, {1 << 23, 1<<24 + 1}, {1<<62 + 1, 1<<61 + 7}, {-3<<40 + 1, 1 << 40}, {30_000_001, 3},
	}
	for _, prec := range []int{16, 100, 700} {
		c := calcOf(t, prec)
		for _, pq := range fractions {
			x := arith.SmallFrac(pq[0], pq[1])
			checkSame(t, c, "Γ("+x.Text(c.Ctx)+")", GammaOfFrac(c, x), Gamma(c, c.More(128).Frac(x)))
		}
	}
}

// At the highest precision each sum has many parts.
func TestGammaSeriesAgainstElliptic(t *testing.T) {
	for _, prec := range []int{100, 3000, 40_000} {
		c := calcOf(t, prec)
		w := c.More(gammaGuard)
		for _, q := range []int64{3, 4} {
			bySeries := w.Mul(factorialOfFrac(w, arith.SmallFrac(1, q)), ball.Small(q))
			checkSame(t, c, "Γ(1/q)", bySeries, ellipticGamma(w, 1, q))
		}
	}
}

// Γ(x)·Γ(x + 1/2) = 2^(1 − 2x)·√π·Γ(2x), where the three may take different methods.
func TestGammaDuplication(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	for i := range 48 {
		c := calcOf(t, 24+r.IntN(40<<(i%6)))
		x := c.With(30 + r.IntN(2*c.Prec)).Frac(arith.SmallFrac(1<<40+r.Int64N(1<<40), 1<<41+1)).Midpoint().Scale(int64(i / 2))
		if i%5 == 0 {
			x = x.Scale(-int64(i) * 4)
		}
		if i%3 == 0 {
			x = x.Neg()
		}
		w := c.More(64)
		left := c.Mul(Gamma(c, x), Gamma(c, w.More(200).SubFine(x, ball.FromFloat(-0.5))))
		power := w.Exp(w.Mul(w.Sub(ball.Small(1), x.Scale(1)), w.Log2()))
		checkSame(t, c, "duplication", left, c.Mul(w.Mul(power, w.Sqrt(w.Pi())), Gamma(c, x.Scale(1))))
	}
}

// With too few terms the remainder is all of the radius, so a wrong bound would show.
func TestGammaRemaindersHold(t *testing.T) {
	c := calcOf(t, 200)
	for terms := 1; terms < 40; terms += 3 {
		got := stirling(c, ball.Small(10), terms)
		if !oracle.Holds(got, big.NewRat(362880, 1)) {
			t.Errorf("%d terms of Stirling's series miss 9!", terms)
		}
	}
	for cut := int64(8); cut < 60; cut += 7 {
		sum := c.Add(lowerGamma(c, fracOffset{arith.SmallFrac(1, 2)}, cut), upperGamma(c, 1, 2, cut))
		got := c.Mul(sum, c.Mul(c.Sqrt(ball.Small(cut)), c.Exp(ball.Small(-cut))))
		if c.Sub(got.Scale(1), c.Sqrt(c.Pi())).Sign() != 0 || got.Accuracy() < 2*cut {
			t.Errorf("the cut at %d misses Γ(3/2), or has only %d good bits", cut, got.Accuracy())
		}
	}
}

func TestGammaOfWideBalls(t *testing.T) {
	for _, ends := range [][2]float64{{0.001, 1}, {0.5, 3}, {1.3, 1.6}, {2, 15}, {2.5, 2.5000001}, {-0.99, -0.01}, {-10.9, -10.6}, {-3.2, -3.1999}} {
		checkRange(t, Gamma, ends[0], ends[1], 5)
	}
	checkRange(t, Gamma, 1.4615, 1.4617, 1e5) // where the slope is 0
	c := calcOf(t, 64)
	for _, x := range []ball.Ball{{}, ball.Small(0), ball.Small(-7), c.Hull(ball.FromFloat(-2.1), ball.FromFloat(-1.9)), c.Hull(ball.FromFloat(-4.5), ball.FromFloat(-1.5)), ball.Small(1).Scale(40)} {
		if Gamma(c, x).Known() {
			t.Errorf("Γ(%v) is known", x)
		}
	}
}

func TestGammaRefusesPastItsLimit(t *testing.T) {
	err := abortOf(t, func() ball.Ball { return Gamma(calcOf(t, maxGammaPrec+1), ball.FromFloat(0.3)) })
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
