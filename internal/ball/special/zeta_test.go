package special

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/fault"
)

// The tangent numbers give Bₙ with no rounding and no ζ.
func TestBernoulliAgainstTangentNumbers(t *testing.T) {
	for i, tangent := range tangentNumbers(t.Context(), 150) {
		n := 2 * int64(i+1)
		four := arith.Shift(arith.One, int(n))
		num := new(big.Int).Mul(tangent, big.NewInt(n*(1-2*int64(i%2))))
		want := new(big.Rat).SetFrac(num, new(big.Int).Mul(four, arith.Sub(four, arith.One)))
		got := Bernoulli(t.Context(), n)
		if !got.Equal(arith.Frac{Num: want.Num(), Den: want.Denom()}) {
			t.Errorf("B%d is %v, and not %v", n, got.Rat(), want)
		}
	}
}

// The arguments pass from the special series through splitting to Euler's product.
func TestZetaOfWholeAgainstReals(t *testing.T) {
	for _, prec := range []int{16, 64, 300, 1200} {
		c := calcOf(t, prec)
		for _, s := range []int64{2, 3, 4, 5, 7, 12, 21, 55, 130, 141, 1001, 1_000_000} {
			checkSame(t, c, fmt.Sprintf("ζ(%d)", s), ZetaOfWhole(c, s), Zeta(c, ball.Small(s)))
		}
	}
}

func TestZetaSumsInManyParts(t *testing.T) {
	for _, prec := range []int{2500, 26_000} {
		c := calcOf(t, prec)
		w := c.More(zetaGuard)
		checkSame(t, c, "ζ(5)", ZetaOfWhole(c, 5), intZetaBySums(w, 5))
	}
	c := calcOf(t, 5000)
	checkSame(t, c, "ζ(100)", ZetaOfWhole(c, 100), intZetaBySums(c.More(zetaGuard), 100))
}

// A short argument takes roots, and one with a radius exponentials.
func TestZetaByRootsAgainstExponentials(t *testing.T) {
	for _, prec := range []int{20, 400} {
		c := calcOf(t, prec)
		for _, s := range []float64{0.5, 0.00390625, 0.99609375, 1.25, 17.5, 200.5, -0.5, -41.75} {
			inexact := c.More(200).Add(ball.FromFloat(s), ball.Within(-int64(prec)-100))
			checkSame(t, c, fmt.Sprintf("ζ(%v)", s), Zeta(c, ball.FromFloat(s)), Zeta(c, inexact))
		}
	}
}

func TestZetaAtKnownPoints(t *testing.T) {
	c := calcOf(t, 300)
	checkSame(t, c, "ζ(0)", Zeta(c, ball.Small(0)), ball.FromFloat(-0.5))
	for _, n := range []int64{2, 4, 12, 100, 1002} {
		want := Bernoulli(c.Ctx, n).Mul(c.Ctx, arith.SmallFrac(-1, n))
		checkSame(t, c, fmt.Sprintf("ζ(%d)", 1-n), Zeta(c, ball.Small(1-n)), c.Frac(want))
	}
}

// Near the pole, a zero and 0, the first terms of the expansion there give the value.
func TestZetaNearPoleAndZeros(t *testing.T) {
	c := calcOf(t, 200)
	w := c.More(400)
	for _, step := range []ball.Ball{ball.Small(1).Scale(-150), ball.Small(-1).Scale(-150)} {
		tiny := step.Scale(-150)
		pole := w.Add(w.Div(ball.Small(1), step), w.Euler())
		checkSame(t, c, "ζ near 1", Zeta(c, w.Add(ball.Small(1), step)), c.Round(pole))
		origin := w.Add(ball.Small(1), w.Mul(step, w.Log(w.Pi().Scale(1)))).Scale(-1).Neg()
		checkSame(t, c, "ζ near 0", Zeta(c, step), c.Round(origin))
		slope := w.Div(w.Zeta3(), w.Mul(w.Pi(), w.Pi())).Scale(-2).Neg()
		checkSame(t, c, "ζ near −2", Zeta(c, w.Add(ball.Small(-2), tiny)), c.Mul(slope, tiny))
	}
}

func TestZetaOfWideBalls(t *testing.T) {
	for _, ends := range [][2]float64{{1.001, 30}, {0.5, 0.5000001}, {-1.5, 0.99}, {-5, 0.5}, {-2.001, -1.999}, {-7.5001, -7.5}, {-26.2, -25.9}} {
		checkRange(t, Zeta, ends[0], ends[1], 20)
	}
	c := calcOf(t, 64)
	for _, s := range []ball.Ball{{}, ball.Small(1), c.Hull(ball.FromFloat(0.9), ball.FromFloat(1.1))} {
		if Zeta(c, s).Known() {
			t.Errorf("ζ(%v) is known", s)
		}
	}
}

// Between two trivial zeros ζ turns, so there its values at the ends of a ball do not bound it.
func TestZetaAcrossItsTurningPoints(t *testing.T) {
	for _, turn := range []float64{-2.7173, -4.9368, -7.0746} {
		for _, radius := range []float64{0.01, 0.2} {
			checkRange(t, Zeta, turn-radius, turn+radius, math.Inf(1))
		}
	}
}

func TestZetaRefusesPastItsLimits(t *testing.T) {
	for _, f := range []func() ball.Ball{
		func() ball.Ball { return Zeta(calcOf(t, maxZetaPrec+1000), ball.FromFloat(0.3)) },
		func() ball.Ball { return ZetaOfWhole(calcOf(t, 1<<25), 1001) },
	} {
		err := abortOf(t, f)
		if !errors.Is(err, fault.ErrTooLarge) {
			t.Errorf("got %v", err)
		}
	}
}
