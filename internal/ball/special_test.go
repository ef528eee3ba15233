package ball

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// shortArgument returns p/q with its square.
func shortArgument(c Calc, p, q int64) Argument {
	x := arith.SmallFrac(p, q)
	return Argument{Ball: c.Coarse().Frac(x), Square: x.Mul(c.Ctx, x)}
}

// longArgument returns p/q as a ball, with bits to spare.
func longArgument(c Calc, p, q int64) Argument {
	return Argument{Ball: c.More(64).Frac(arith.SmallFrac(p, q))}
}

// checkAgree fails unless the balls overlap, and each has so many good bits.
func checkAgree(t *testing.T, name string, x, y Ball, good int) {
	t.Helper()
	if !x.Known() || !y.Known() {
		t.Fatalf("%s is unknown", name)
	}
	if (Calc{t.Context(), max(x.Mid.BitLen(), y.Mid.BitLen()) + 64}).Sub(x, y).Sign() != 0 {
		t.Errorf("%s: the sides differ, at about %g and %g", name, x.Float(), y.Float())
	}
	got := min(x.Accuracy(), y.Accuracy())
	if got < int64(good) {
		t.Errorf("%s has %d good bits, want %d", name, got, good)
	}
}

// plainErf sums the series of positive terms, which the package does not use.
func plainErf(x *big.Float) *big.Float {
	square := times(x, x)
	sum := powerSeries(x, square, func(k int64) (p, q int64) { return 2, 2*k + 1 })
	rootPi := plainSqrt(scaled(plainAtan(whole(1)), 2))
	return over(scaled(sum, 1), times(rootPi, plainExp(square)))
}

func plainBessel(n, sign int64, x *big.Float) *big.Float {
	first := whole(1)
	for k := range n {
		first = over(times(first, x), whole(2*k+2))
	}
	return powerSeries(first, times(x, x), func(k int64) (p, q int64) { return sign, 4 * k * (n + k) })
}

func plainAGM(a, b *big.Float) *big.Float {
	for range 12 {
		a, b = scaled(plus(a, b), -1), plainSqrt(times(a, b))
	}
	return a
}

// A seriesFunction is a function of an Argument, with its oracle.
type seriesFunction struct {
	f     func(Calc, Argument) Ball
	plain func(*big.Float) *big.Float
}

func seriesFunctions() map[string]seriesFunction {
	all := map[string]seriesFunction{
		"erf":  {Calc.Erf, plainErf},
		"erfc": {Calc.Erfc, func(x *big.Float) *big.Float { return minus(whole(1), plainErf(x)) }},
	}
	for _, b := range []bessel{{0, -1}, {1, -1}, {2, -1}, {7, -1}, {0, 1}, {1, 1}, {2, 1}} {
		plain := func(x *big.Float) *big.Float { return plainBessel(b.n, b.sign, x) }
		all[fmt.Sprint("bessel", b)] = seriesFunction{b.enclose, plain}
	}
	return all
}

// At so few bits the asymptotic series start early, and every remainder bound shows.
func TestSeriesFunctionsOnSmallBalls(t *testing.T) {
	mids := []int64{-23, -5, 0, 1, 3, 9, 13, 22}
	for name, function := range seriesFunctions() {
		exp := int64(0)
		if name == "erf" || name == "erfc" {
			exp = -2
		}
		known := map[float64]*big.Float{}
		try := func(x Ball, prec int, tight bool) {
			y := function.f(Calc{t.Context(), prec}, Argument{Ball: x})
			least, greatest := math.Inf(1), math.Inf(-1)
			values := valuesAt(function.plain, x, known)
			for _, value := range values {
				if !y.Known() || !y.holdsNear(value) {
					t.Fatalf("%s%v at %d bits is %v, which misses %.20g", name, x, prec, y, value)
				}
				change, _ := minus(value, values[0]).Float64()
				least = min(least, change)
				greatest = max(greatest, change)
			}
			curvature := x.floatRadius() * x.floatRadius()
			if tight && y.floatRadius() > greatest-least+curvature+math.Ldexp(y.size(), 4-prec) {
				t.Errorf("%s%v at %d bits is as wide as %v", name, x, prec, y)
			}
		}
		for _, mid := range mids {
			try(ballOf(mid, 0, exp), 8, true)
			try(ballOf(mid, 0, exp), 100, true)
			try(ballOf(mid, 0, exp-40), 50, true)
			try(ballOf(mid, 2, exp), 20, false)
			try(ballOf(4*mid+1, 2, exp-2), 20, true)
			try(ballOf(mid<<20, 1, exp-20), 64, true)
			try(ballOf(mid<<40, 1, exp-40), 64, false)
		}
	}
}

// The grid crosses from each Taylor series to the asymptotic one at each precision.
func TestSplittingsAgreeAndAreTight(t *testing.T) {
	for name, function := range seriesFunctions() {
		for _, prec := range []int{60, 700} {
			c := Calc{t.Context(), prec}
			for p := int64(1); p < 20_000; p += p + 1 {
				short := function.f(c, shortArgument(c, p, 7))
				long := function.f(c, longArgument(c, p, 7))
				checkAgree(t, fmt.Sprintf("%s(%d/7) at %d bits", name, p, prec), short, long, prec-8)
			}
		}
	}
}

func TestAsymptoticSeriesAgreeWithTaylorFromTheirStart(t *testing.T) {
	for _, prec := range []int{8, 200} {
		c := Calc{t.Context(), prec}
		used := 0
		for p := int64(8); p < 64; p++ {
			x := shortArgument(c, p, 3)
			z, ok := c.erfcAsymptotic(x)
			if ok {
				w := c.More(800)
				checkAgree(t, fmt.Sprintf("erfc(%d/3)", p), z, w.Sub(Small(1), w.erfTaylor(x)), prec-4)
				used++
			}
		}
		if used < 20 || used > 55 {
			t.Errorf("the asymptotic series of erfc served %d times at %d bits", used, prec)
		}
		for _, b := range []bessel{{0, -1}, {5, -1}, {62, -1}, {0, 1}, {3, 1}, {20, 1}} {
			used = 0
			for p := int64(10); used < 4 && p < 3000; p += p / 10 {
				x := shortArgument(c, p, 3)
				z, ok := b.hankel(c, x)
				if ok {
					checkAgree(t, fmt.Sprintf("%v(%d/3)", b, p), z, b.taylor(c.More(64), x), prec-4)
					used++
				}
			}
			if used < 4 {
				t.Errorf("Hankel's expansion never served %v at %d bits", b, prec)
			}
		}
	}
}

// In use the remainder is lost in rounding. Here it stands alone.
func TestHankelRemainderHoldsForFewTerms(t *testing.T) {
	c := Calc{t.Context(), 200}
	for _, n := range []int64{0, 1, 4} {
		b := bessel{n, 1}
		for _, p := range []int64{2, 10, 40} {
			x := shortArgument(c, p, 1)
			scale := c.Div(c.Sqrt(c.Mul(c.Pi(), Small(2*p))), c.Exp(Small(p)))
			want := c.Mul(b.taylor(c, x), scale)
			for count := int64(1); count < 12; count++ {
				even := c.truncatedSum(b.hankelTerms(x, 0), truncation{count, c.Prec})
				odd := c.truncatedSum(b.hankelTerms(x, 1), truncation{count, c.Prec})
				sum := c.Sub(even, c.Mul(odd, c.Frac(arith.SmallFrac(4*n*n-1, 8*p))))
				got := c.Add(sum, b.hankelRemainder(c, b.hankelTerms(x, 0), count))
				if !got.Known() || c.Sub(got, want).Sign() != 0 {
					t.Errorf("I%d(%d) is outside its bound after %d pairs of terms", n, p, count)
				}
			}
		}
	}
}

func TestBesselRecurrence(t *testing.T) {
	c := Calc{t.Context(), 400}
	for _, sign := range []int64{-1, 1} {
		for _, n := range []int64{1, 2, 30, 1000} {
			for _, p := range []int64{1, 100, 700, 2999, 3001, 6003, 6006, 24_003, 24_010, 3_000_001, 2_000_000_000} {
				x := shortArgument(c, p, 3)
				at := func(n int64) Ball { return bessel{n, sign}.enclose(c, x) }
				left := c.Sub(at(n-1), c.Mul(Small(sign), at(n+1)))
				right := c.Mul(at(n), c.Frac(arith.SmallFrac(6*n, p)))
				checkAgree(t, fmt.Sprintf("the recurrence of %v at %d/3", bessel{n, sign}, p), left, right, 400-48)
			}
		}
	}
}

func TestDenominatorsSplitIntoWords(t *testing.T) {
	c := Calc{t.Context(), 64}
	for _, test := range []struct {
		base, exponent int64
		splits         bool
	}{{7, 1, true}, {math.MaxInt64, 2, true}, {5, 61, true}, {5 * 2_000_003, 3, true}, {5, 200, true}, {math.MaxInt64, 3, false}} {
		n := arith.Pow(c.Ctx, big.NewInt(test.base), int(test.exponent))
		factors, ok := c.wordFactors(n)
		if ok != test.splits || ok && multiplyFactors(big.NewInt(1), factors, 1).Cmp(n) != 0 {
			t.Errorf("%d^%d gives %v, %v", test.base, test.exponent, factors, ok)
		}
	}
}

func TestLongSumsAreRefusedOrStopped(t *testing.T) {
	erfOfLong := func(ctx context.Context, prec int) (err error) {
		defer work.Catch(&err)
		Calc{ctx, prec}.Erf(Argument{Ball: Int(arith.Pow(t.Context(), big.NewInt(3), 1000)).Scale(-1585)})
		return nil
	}
	err := erfOfLong(t.Context(), 1<<22)
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	err = erfOfLong(ended, 1<<19)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("after the end of the context: %v", err)
	}
}

func TestAGMOnSmallBalls(t *testing.T) {
	balls := append(ballsOf([]int64{1, 2, 7}, []int64{0, 1}, []int64{-9, 0}), ballOf(3<<30, 1, -30))
	for _, a := range balls {
		for _, b := range balls {
			for _, prec := range []int{8, 40, 100} {
				got := Calc{t.Context(), prec}.AGM(a, b)
				aLo, aHi := a.Ends()
				bLo, bHi := b.Ends()
				least, greatest := whole(0), plainAGM(aHi.float(), bHi.float())
				if aLo.Sign() > 0 && bLo.Sign() > 0 {
					least = plainAGM(aLo.float(), bLo.float())
				}
				width, _ := minus(greatest, least).Float64()
				tight := got.floatRadius() <= 4*width+math.Ldexp(got.size(), 4-prec)
				if !got.holdsNear(least) || !got.holdsNear(greatest) || !tight {
					t.Fatalf("agm(%v, %v) at %d bits is %v", a, b, prec, got)
				}
			}
		}
	}
}

// For a tiny k, agm(1, k) is π/(2·log(4/k)) to within a share of k².
func TestAGMOfATinyNumberGivesItsLogarithm(t *testing.T) {
	for _, prec := range []int{64, 2 * newtonSqrtBits} {
		c := Calc{t.Context(), prec}
		for _, zeros := range []int64{int64(prec), MaxMag} {
			want := c.Div(c.Pi(), c.Mul(c.Log2(), Small(2*zeros+4)))
			checkAgree(t, fmt.Sprint("agm(1, 2^-", zeros, ")"), c.AGM(Small(1), Small(1).Scale(-zeros)), want, prec-6)
		}
	}
}

func TestLambertUndoesItsFunction(t *testing.T) {
	exact := Calc{t.Context(), 4000}
	ws := []Ball{ballOf(7, 0, 26), ballOf(-7, 0, 26), ballOf(-3, 0, 0), ballOf(5, 0, 0)}
	for _, zeros := range []int64{2, 8, 15, 16, 17, 18, 19, 60, 70, 700} {
		for _, offset := range ballsOf([]int64{-3, 3}, []int64{0}, []int64{-zeros}) {
			ws = append(ws, offset, exact.Sub(offset, Small(1)))
		}
	}
	for _, w := range ws {
		branch := Branch(exact.Add(w, Small(1)).Sign())
		x := exact.Mul(w, exact.Exp(w))
		for _, prec := range []int{8, 64, 2000} {
			got := exact.With(prec).LambertW(x, branch)
			checkAgree(t, fmt.Sprintf("W = %v at %d bits", w, prec), got, w, prec-4)
		}
	}
}

func TestLambertOnWideBalls(t *testing.T) {
	c := Calc{t.Context(), 200}
	f := func(w Ball) Ball { return c.Mul(w, c.Exp(w)) }
	for _, w := range []Ball{ballOf(0, 1, -1), ballOf(5, 2, 0), ballOf(-1, 1, -1), ballOf(-2, 1, 0), ballOf(-9, 1, 0), ballOf(1<<30, 1, -30), ballOf(-1<<40+2, 1, -40)} {
		lo, hi := w.Ends()
		branch := Branch(c.Add(w.Midpoint(), Small(1)).Sign())
		got := c.LambertW(c.Hull(f(lo), f(hi)), branch)
		if !got.Known() || !got.holdsAll(w.ratEnds()) || got.floatRadius() > 1.01*w.floatRadius() {
			t.Errorf("W over %v is %v", w, got)
		}
	}
	if c.LambertW(ballOf(-1, 1, -3), Lower).Known() {
		t.Error("the lower branch is bounded up to 0")
	}
}

func TestLambertProofRejectsBadGuesses(t *testing.T) {
	c := Calc{t.Context(), 64}
	x := ballOf(-1, 0, -2)
	for _, branch := range []Branch{Principal, Lower} {
		want := c.LambertW(x, branch)
		proven := 0
		for _, y := range ballsOf(span(-200, 64), []int64{0}, []int64{-6}) {
			got := c.lambertProven(x, y, branch)
			if !got.Known() {
				continue
			}
			proven++
			if !got.holdsAll(want.ratEnds()) {
				t.Errorf("the guess %v on branch %d proves %v", y, branch, got)
			}
		}
		if proven < 4 {
			t.Errorf("only %d guesses on branch %d were proven", proven, branch)
		}
	}
}
