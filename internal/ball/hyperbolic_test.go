package ball

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/ball/oracle"
)

func plainAsinh(x *big.Float) *big.Float {
	return oracle.Log(oracle.Add(x, oracle.Sqrt(oracle.Add(oracle.Mul(x, x), oracle.Int(1)))))
}

func plainAcosh(x *big.Float) *big.Float {
	if x.Cmp(oracle.Int(1)) < 0 {
		return nil
	}
	return oracle.Log(oracle.Add(x, oracle.Sqrt(oracle.Sub(oracle.Mul(x, x), oracle.Int(1)))))
}

func plainAtanh(x *big.Float) *big.Float {
	if oracle.New().Abs(x).Cmp(oracle.Int(1)) >= 0 {
		return nil
	}
	return oracle.Scale(oracle.Log(oracle.Div(oracle.Add(oracle.Int(1), x), oracle.Sub(oracle.Int(1), x))), -1)
}

func TestInverseHyperbolicsOnSmallBalls(t *testing.T) {
	balls := ballsOf(span(-9, 9), span(0, 1), []int64{-12, -3, 0})
	balls = append(balls, ballsOf([]int64{-7 << 26, 3 << 26, 5<<26 + 1}, []int64{1}, []int64{-40, -29, -26})...)
	for _, function := range []struct {
		name  string
		f     func(Calc, Ball) Ball
		plain func(*big.Float) *big.Float
	}{{"asinh", Calc.Asinh, plainAsinh}, {"acosh", Calc.Acosh, plainAcosh}, {"atanh", Calc.Atanh, plainAtanh}} {
		if function.f(Calc{t.Context(), 64}, Ball{}).Known() {
			t.Errorf("%s of the unknown ball is known", function.name)
		}
		known := map[float64]*big.Float{}
		for _, x := range balls {
			values := oracle.ValuesAt(function.plain, x, known)
			for _, prec := range []int{8, 70} {
				y := function.f(Calc{t.Context(), prec}, x)
				if y.Known() != (values != nil) {
					t.Fatalf("%s%v at %d bits is %v", function.name, x, prec, y)
				}
				width := 0.0
				for _, value := range values {
					if !oracle.HoldsNear(y, value) {
						t.Fatalf("%s%v at %d bits is %v, which misses %.20g", function.name, x, prec, y, value)
					}
					gap, _ := oracle.Sub(value, values[0]).Float64()
					width = max(width, math.Abs(gap))
				}
				if y.Known() && oracle.FloatRadius(y) > 4*width+math.Ldexp(oracle.Size(y), 4-prec) {
					t.Fatalf("%s%v at %d bits is as wide as %v", function.name, x, prec, y)
				}
			}
		}
	}
}

// Each inverse must keep its precision, and lead back to x, at every size of x and at
// every distance from the edge of its domain.
func TestInverseHyperbolicsLeadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 1))
	for _, prec := range []int{64, 700} {
		c := Calc{t.Context(), prec}
		exact := c.With(1 << 14)
		check := func(name string, inverse, forward func(Calc, Ball) Ball, x Ball) {
			y := inverse(c, x)
			if !y.Known() || y.Accuracy() < int64(prec)-6 {
				t.Fatalf("%s%v at %d bits is only %v", name, x, prec, y)
			}
			back := forward(c.More(3000), y)
			if !back.Known() || exact.Sub(back, x).Sign() != 0 {
				t.Fatalf("%s%v at %d bits is wrong: %v", name, x, prec, y)
			}
		}
		for _, mag := range []int64{-1 << 29, -1500, -705, -699, -350, -66, -63, -30, -1, 0, 5, 70, 1500, 1 << 29} {
			x := randomPoint(r, 100, mag)
			check("asinh", Calc.Asinh, Calc.Sinh, x)
			if mag > -2000 {
				check("acosh", Calc.Acosh, Calc.Cosh, exact.Add(Small(1), x.Abs()).Midpoint())
			}
			if mag < 0 {
				check("atanh", Calc.Atanh, Calc.Tanh, x)
			}
			if mag < 0 && mag > -2000 {
				check("atanh", Calc.Atanh, Calc.Tanh, exact.Sub(x.Abs(), Small(1)))
			}
		}
	}
}
