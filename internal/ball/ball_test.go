package ball

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ALTree/bigfloat"

	"github.com/cfx/cfx/internal/ball/oracle"
)

func randomPoint(r *rand.Rand, bits int, mag int64) Ball {
	n := big.NewInt(1)
	for n.BitLen() < bits {
		n.Add(n.Lsh(n, 31), big.NewInt([]int64{0, 1<<31 - 1, r.Int64N(1 << 31), r.Int64N(1 << 31)}[r.IntN(4)]))
	}
	n.Rsh(n, uint(n.BitLen()-bits))
	return Int(n).Scale(mag - int64(bits))
}

func randomBall(r *rand.Rand) Ball {
	x := randomPoint(r, 1+r.IntN(200), r.Int64N(100)-50)
	if r.IntN(3) > 0 {
		x.Rad = big.NewInt(r.Int64N(1 << r.IntN(50)))
	}
	if r.IntN(2) == 0 {
		return x.Neg()
	}
	return x
}

func (x Ball) points() []Ball {
	if x.Rad.Sign() == 0 {
		return []Ball{x}
	}
	lo, hi := x.Ends()
	return []Ball{lo, x.Midpoint(), hi}
}

func TestArithmeticHoldsEveryCorner(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		checkArithmetic(t, randomBall(r), randomBall(r), 8+r.IntN(200))
	}
}

var functions = map[string]struct {
	f      func(Calc, Ball) Ball
	plain  func(*big.Float) *big.Float
	maxMag int64
	signed bool
}{
	"sqrt": {Calc.Sqrt, oracle.Sqrt, 300, false},
	"cbrt": {func(c Calc, x Ball) Ball { return c.Root(x, big.NewInt(3)) }, oracle.Cbrt, 300, false},
	"log":  {Calc.Log, oracle.Log, 300, false},
	"exp":  {Calc.Exp, oracle.Exp, 12, true},
	"sin":  {Calc.Sin, oracle.Sin, 80, true},
	"cos":  {Calc.Cos, oracle.Cos, 80, true},
	"atan": {Calc.Atan, oracle.Atan, 300, true},
	"asin": {Calc.Asin, oracle.Asin, 0, true},
	"acos": {Calc.Acos, oracle.Acos, 0, true},
	"sinh": {Calc.Sinh, oracle.Sinh, 12, true},
	"cosh": {Calc.Cosh, oracle.Cosh, 12, true},
	"tanh": {Calc.Tanh, oracle.Tanh, 40, true},
}

// A ball must hold what a far higher precision gives at each of its points, and
// for an exact argument nearly all its bits must be good.
func TestFunctionsAreRightAndTight(t *testing.T) {
	for name, function := range functions {
		r := rand.New(rand.NewPCG(3, 4))
		for i := range 42 {
			c := Calc{t.Context(), 16 + r.IntN(30<<(i%7))}
			x := randomPoint(r, 1+r.IntN(2*c.Prec), function.maxMag-r.Int64N(r.Int64N(function.maxMag+200)+1))
			if i%3 == 0 {
				x.Rad = big.NewInt(r.Int64N(1 << r.IntN(40)))
			}
			if function.signed && r.IntN(2) == 0 {
				x = x.Neg()
			}
			y := function.f(c, x)
			if x.Rad.Sign() == 0 && !y.IsZero() && y.Accuracy() < int64(c.Prec)-40 && (y.RadMag() > -int64(c.Prec) || name != "acos") {
				t.Fatalf("%s(%v) at %d bits has only %d good ones", name, x.Float(), c.Prec, y.Accuracy())
			}
			for _, point := range x.points() {
				sharp := function.f(c.With(3*c.Prec+400), point)
				if y.Known() && (!sharp.Known() || !oracle.Holds(y, oracle.Rat(sharp))) {
					t.Fatalf("%s(%v) at %d bits misses a value", name, x, c.Prec)
				}
			}
		}
	}
}

func TestIdentitiesAcrossThresholds(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, prec := range []int{30, 64, 250, 511, 513, LeafBits, newtonSqrtBits - 20, newtonSqrtBits + 1, 5 * LeafBits} {
		c := Calc{t.Context(), prec}
		x, y := randomPoint(r, prec, 0), randomPoint(r, prec, 3)
		sin, cos := c.SinCos(y)
		atan := func(n int64) Ball { return c.Atan(c.Div(Small(1), Small(n))) }
		for name, sides := range map[string][2]Ball{
			"exp of a sum": {c.Exp(c.More(8).Add(x, y)), c.Mul(c.Exp(x), c.Exp(y))},
			"log of exp":   {c.Log(c.Exp(y)), y},
			"log 2":        {c.Exp(c.Log2()), Small(2)},
			"square root":  {c.Pow(c.Sqrt(y), big.NewInt(2)), y},
			"fifth root":   {c.Pow(c.Root(y, big.NewInt(5)), big.NewInt(5)), y},
			"double angle": {c.Sin(y.Scale(1)), c.Mul(sin, cos).Scale(1)},
			"asin":         {c.Sin(c.Asin(x)), x},
			"acos":         {c.Add(c.Asin(x), c.Acos(x)), c.Pi().Scale(-1)},
			"Machin":       {c.Sub(atan(5).Scale(4), atan(239).Scale(2)), c.Pi()},
			"hyperbolic":   {c.Add(c.Sinh(x), c.Cosh(x)), c.Exp(x)},
		} {
			d := c.Sub(sides[0], sides[1])
			if d.Sign() != 0 || d.Mag() > 24-int64(prec) {
				t.Errorf("%s at %d bits: the sides differ by about 2^%d", name, prec, d.Mag())
			}
		}
	}
}

func TestConstants(t *testing.T) {
	for digits, constant := range map[string]func(Calc) Ball{
		"3.14159265358979323846264338327950288419716939937510582": Calc.Pi,
		"0.69314718055994530941723212145817656807550013436025525": Calc.Log2,
		"0.57721566490153286060651209008240243104215933593992359": Calc.Euler,
		"0.91596559417721901505460351493238411077414937428167213": Calc.Catalan,
		"1.20205690315959428539973816151144999076498629234049888": Calc.Zeta3,
	} {
		want, _ := new(big.Rat).SetString(digits)
		sharp := oracle.Rat(constant(Calc{t.Context(), 41_000}))
		for _, prec := range []int{8, 53, 140, 1000, 7777, 40_000} {
			b := constant(Calc{t.Context(), prec})
			if prec < 150 && !oracle.Holds(b, want) || !oracle.Holds(b, sharp) || b.Accuracy() < int64(prec)-6 {
				t.Errorf("%.8s at %d bits is wrong, or has only %d good ones", digits, prec, b.Accuracy())
			}
		}
	}
}

// bigfloat promises no bound, so it works to 256 bits and is trusted for 150.
func TestAgainstBigfloat(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	c := Calc{t.Context(), 150}
	for range 30 {
		x, y := randomPoint(r, 60, 2+r.Int64N(4)), randomPoint(r, 60, r.Int64N(6)-3)
		for name, pair := range map[string]struct {
			got  Ball
			want *big.Float
		}{
			"exp": {c.Exp(y), bigfloat.Exp(oracle.Mid(y))},
			"log": {c.Log(x), bigfloat.Log(oracle.Mid(x))},
			"pow": {c.Exp(c.Mul(y, c.Log(x))), bigfloat.Pow(oracle.Mid(x), oracle.Mid(y))},
		} {
			want, _ := pair.want.Rat(nil)
			if !oracle.Holds(pair.got, want) {
				t.Fatalf("%s at %v, %v", name, x.Float(), y.Float())
			}
		}
	}
}

// The exponent doubles with each square, and passes 2⁶³ on the way.
func TestRepeatedSquaresNeverOverflow(t *testing.T) {
	c := Calc{t.Context(), 64}
	wide, tiny, zero := Within(1), Within(-1), Small(0).Scale(1)
	for i := range 200 {
		wide, tiny, zero = c.Mul(wide, wide), c.Mul(tiny, tiny), c.Mul(zero, zero)
		if wide.Mag() < 2 || tiny.Mag() > 0 || tiny.IsZero() || !zero.IsZero() {
			t.Fatalf("after %d squares: %v, %v and %v", i+1, wide, tiny, zero)
		}
	}
}
