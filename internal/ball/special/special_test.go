package special

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/oracle"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func calcOf(t *testing.T, prec int) ball.Calc { return ball.Calc{Ctx: t.Context(), Prec: prec} }

func ballOf(mid, rad, exp int64) ball.Ball {
	return ball.Ball{Mid: big.NewInt(mid), Rad: big.NewInt(rad), Exp: exp}
}

// shortArgument returns p/q with its square.
func shortArgument(c ball.Calc, p, q int64) Argument {
	x := arith.SmallFrac(p, q)
	return Argument{Ball: c.Coarse().Frac(x), Square: x.Mul(c.Ctx, x)}
}

// longArgument returns p/q as a ball, with bits to spare.
func longArgument(c ball.Calc, p, q int64) Argument {
	return Argument{Ball: c.More(64).Frac(arith.SmallFrac(p, q))}
}

// checkAgree fails unless the balls overlap, and each has an accuracy of at least good.
func checkAgree(t *testing.T, name string, x, y ball.Ball, good int) {
	t.Helper()
	if !x.Known() || !y.Known() {
		t.Fatalf("%s is unknown", name)
	}
	if calcOf(t, max(x.Mid.BitLen(), y.Mid.BitLen())+64).Sub(x, y).Sign() != 0 {
		t.Errorf("%s: the sides differ, at about %g and %g", name, x.Float(), y.Float())
	}
	got := min(x.Accuracy(), y.Accuracy())
	if got < int64(good) {
		t.Errorf("%s has %d good bits, want %d", name, got, good)
	}
}

// plainErf sums the series of positive terms, which the package does not use.
func plainErf(x *big.Float) *big.Float {
	square := oracle.Mul(x, x)
	sum := oracle.PowerSeries(x, square, func(k int64) (p, q int64) { return 2, 2*k + 1 })
	rootPi := oracle.Sqrt(oracle.Scale(oracle.Atan(oracle.Int(1)), 2))
	return oracle.Div(oracle.Scale(sum, 1), oracle.Mul(rootPi, oracle.Exp(square)))
}

func plainBessel(n, sign int64, x *big.Float) *big.Float {
	first := oracle.Int(1)
	for k := range n {
		first = oracle.Div(oracle.Mul(first, x), oracle.Int(2*k+2))
	}
	return oracle.PowerSeries(first, oracle.Mul(x, x), func(k int64) (p, q int64) { return sign, 4 * k * (n + k) })
}

func plainAGM(a, b *big.Float) *big.Float {
	for range 12 {
		a, b = oracle.Scale(oracle.Add(a, b), -1), oracle.Sqrt(oracle.Mul(a, b))
	}
	return a
}

// A seriesFunction is a function of an Argument, with its oracle.
type seriesFunction struct {
	f     func(ball.Calc, Argument) ball.Ball
	plain func(*big.Float) *big.Float
}

func seriesFunctions() map[string]seriesFunction {
	all := map[string]seriesFunction{
		"erf":  {Erf, plainErf},
		"erfc": {Erfc, func(x *big.Float) *big.Float { return oracle.Sub(oracle.Int(1), plainErf(x)) }},
	}
	for _, b := range []bessel{{0, 1, -1}, {1, 1, -1}, {2, 1, -1}, {7, 1, -1}, {0, 1, 1}, {1, 1, 1}, {2, 1, 1}} {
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
		try := func(x ball.Ball, prec int, tight bool) {
			y := function.f(calcOf(t, prec), Argument{Ball: x})
			least, greatest := math.Inf(1), math.Inf(-1)
			values := oracle.ValuesAt(function.plain, x, known)
			for _, value := range values {
				if !y.Known() || !oracle.HoldsNear(y, value) {
					t.Fatalf("%s%v at %d bits is %v, which misses %.20g", name, x, prec, y, value)
				}
				change, _ := oracle.Sub(value, values[0]).Float64()
				least = min(least, change)
				greatest = max(greatest, change)
			}
			curvature := oracle.FloatRadius(x) * oracle.FloatRadius(x)
			if tight && oracle.FloatRadius(y) > greatest-least+curvature+math.Ldexp(oracle.Size(y), 4-prec) {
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
			c := calcOf(t, prec)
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
		c := calcOf(t, prec)
		used := 0
		for p := int64(8); p < 64; p++ {
			x := shortArgument(c, p, 3)
			z, ok := erfcAsymptotic(c, x)
			if ok {
				w := c.More(800)
				checkAgree(t, fmt.Sprintf("erfc(%d/3)", p), z, w.Sub(ball.Small(1), erfTaylor(w, x)), prec-4)
				used++
			}
		}
		if used < 20 || used > 55 {
			t.Errorf("the asymptotic series of erfc served %d times at %d bits", used, prec)
		}
		for _, b := range []bessel{{0, 1, -1}, {5, 1, -1}, {62, 1, -1}, {0, 1, 1}, {3, 1, 1}, {20, 1, 1}} {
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
	c := calcOf(t, 200)
	for _, n := range []int64{0, 1, 4} {
		b := bessel{n, 1, 1}
		for _, p := range []int64{2, 10, 40} {
			x := shortArgument(c, p, 1)
			scale := c.Div(c.Sqrt(c.Mul(c.Pi(), ball.Small(2*p))), c.Exp(ball.Small(p)))
			want := c.Mul(b.taylor(c, x), scale)
			for count := int64(1); count < 12; count++ {
				even := b.hankelTerms(x, 0).truncatedSum(c, truncation{count, c.Prec})
				odd := b.hankelTerms(x, 1).truncatedSum(c, truncation{count, c.Prec})
				sum := c.Sub(even, c.Mul(odd, c.Frac(arith.SmallFrac(4*n*n-1, 8*p))))
				got := c.Add(sum, b.hankelRemainder(c, x, count))
				if !got.Known() || c.Sub(got, want).Sign() != 0 {
					t.Errorf("I%d(%d) is outside its bound after %d pairs of terms", n, p, count)
				}
			}
		}
	}
}

func TestBesselRecurrence(t *testing.T) {
	c := calcOf(t, 400)
	for _, sign := range []int64{-1, 1} {
		for _, n := range []int64{1, 2, 30, 1000} {
			for _, p := range []int64{1, 100, 700, 2999, 3001, 6003, 6006, 24_003, 24_010, 3_000_001, 2_000_000_000} {
				x := shortArgument(c, p, 3)
				at := func(n int64) ball.Ball { return bessel{n, 1, sign}.enclose(c, x) }
				left := c.Sub(at(n-1), c.Mul(ball.Small(sign), at(n+1)))
				right := c.Mul(at(n), c.Frac(arith.SmallFrac(6*n, p)))
				checkAgree(t, fmt.Sprintf("the recurrence of %v at %d/3", bessel{n, 1, sign}, p), left, right, 400-48)
			}
		}
	}
}

func TestDenominatorsSplitIntoWords(t *testing.T) {
	c := calcOf(t, 64)
	for _, test := range []struct {
		base, exponent int64
		splits         bool
	}{{7, 1, true}, {math.MaxInt64, 2, true}, {5, 61, true}, {5 * 2_000_003, 3, true}, {5, 200, true}, {math.MaxInt64, 3, false}} {
		n := arith.Pow(c.Ctx, big.NewInt(test.base), int(test.exponent))
		factors, ok := wordFactors(c, n)
		if ok != test.splits || ok && multiplyFactors(big.NewInt(1), factors, 1).Cmp(n) != 0 {
			t.Errorf("%d^%d gives %v, %v", test.base, test.exponent, factors, ok)
		}
	}
}

func TestLongSumsAreRefusedOrStopped(t *testing.T) {
	erfOfLong := func(ctx context.Context, prec int) (err error) {
		defer work.Catch(&err)
		Erf(ball.Calc{Ctx: ctx, Prec: prec}, Argument{Ball: ball.Int(arith.Pow(t.Context(), big.NewInt(3), 1000)).Scale(-1585)})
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
	balls := []ball.Ball{ballOf(3<<30, 1, -30)}
	for _, mid := range []int64{1, 2, 7} {
		balls = append(balls, ballOf(mid, 0, -9), ballOf(mid, 0, 0), ballOf(mid, 1, -9), ballOf(mid, 1, 0))
	}
	for _, a := range balls {
		for _, b := range balls {
			for _, prec := range []int{8, 40, 100} {
				got := AGM(calcOf(t, prec), a, b)
				aLo, aHi := a.Ends()
				bLo, bHi := b.Ends()
				least, greatest := oracle.Int(0), plainAGM(oracle.Mid(aHi), oracle.Mid(bHi))
				if aLo.Sign() > 0 && bLo.Sign() > 0 {
					least = plainAGM(oracle.Mid(aLo), oracle.Mid(bLo))
				}
				width, _ := oracle.Sub(greatest, least).Float64()
				tight := oracle.FloatRadius(got) <= 4*width+math.Ldexp(oracle.Size(got), 4-prec)
				if !oracle.HoldsNear(got, least) || !oracle.HoldsNear(got, greatest) || !tight {
					t.Fatalf("agm(%v, %v) at %d bits is %v", a, b, prec, got)
				}
			}
		}
	}
}

// For a tiny k, agm(1, k) is π/(2·log(4/k)) to within a share of k².
func TestAGMOfATinyNumberGivesItsLogarithm(t *testing.T) {
	for _, prec := range []int{64, 1 << 14} {
		c := calcOf(t, prec)
		for _, zeros := range []int64{int64(prec), ball.MaxMag} {
			want := c.Div(c.Pi(), c.Mul(c.Log2(), ball.Small(2*zeros+4)))
			checkAgree(t, fmt.Sprint("agm(1, 2^-", zeros, ")"), AGM(c, ball.Small(1), ball.Small(1).Scale(-zeros)), want, prec-6)
		}
	}
}

func TestLambertUndoesItsFunction(t *testing.T) {
	exact := calcOf(t, 4000)
	ws := []ball.Ball{ballOf(7, 0, 26), ballOf(-7, 0, 26), ballOf(-3, 0, 0), ballOf(5, 0, 0)}
	for _, zeros := range []int64{2, 8, 15, 16, 17, 18, 19, 60, 70, 700} {
		for _, offset := range []ball.Ball{ballOf(-3, 0, -zeros), ballOf(3, 0, -zeros)} {
			ws = append(ws, offset, exact.Sub(offset, ball.Small(1)))
		}
	}
	for _, w := range ws {
		branch := Branch(exact.Add(w, ball.Small(1)).Sign())
		x := exact.Mul(w, exact.Exp(w))
		for _, prec := range []int{8, 64, 2000} {
			got := LambertW(exact.With(prec), x, branch)
			checkAgree(t, fmt.Sprintf("W = %v at %d bits", w, prec), got, w, prec-4)
		}
	}
}

func TestLambertOnWideBalls(t *testing.T) {
	c := calcOf(t, 200)
	f := func(w ball.Ball) ball.Ball { return c.Mul(w, c.Exp(w)) }
	for _, w := range []ball.Ball{ballOf(0, 1, -1), ballOf(5, 2, 0), ballOf(-1, 1, -1), ballOf(-2, 1, 0), ballOf(-9, 1, 0), ballOf(1<<30, 1, -30), ballOf(-1<<40+2, 1, -40)} {
		lo, hi := w.Ends()
		branch := Branch(c.Add(w.Midpoint(), ball.Small(1)).Sign())
		got := LambertW(c, c.Hull(f(lo), f(hi)), branch)
		if !got.Known() || !oracle.HoldsAll(got, oracle.Ends(w)) || oracle.FloatRadius(got) > 1.01*oracle.FloatRadius(w) {
			t.Errorf("W over %v is %v", w, got)
		}
	}
	if LambertW(c, ballOf(-1, 1, -3), Lower).Known() {
		t.Error("the lower branch is bounded up to 0")
	}
}

func TestLambertProofRejectsBadGuesses(t *testing.T) {
	c := calcOf(t, 64)
	x := ballOf(-1, 0, -2)
	for _, branch := range []Branch{Principal, Lower} {
		want := LambertW(c, x, branch)
		proven := 0
		for mid := int64(-200); mid <= 64; mid++ {
			y := ballOf(mid, 0, -6)
			got := lambertVerify(c, x, y, branch)
			if !got.Known() {
				continue
			}
			proven++
			if !oracle.HoldsAll(got, oracle.Ends(want)) {
				t.Errorf("the guess %v on branch %d proves %v", y, branch, got)
			}
		}
		if proven < 4 {
			t.Errorf("only %d guesses on branch %d were proven", proven, branch)
		}
	}
}
