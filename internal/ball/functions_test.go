package ball

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/ball/oracle"
)

// Each function has three ways: for a point, for a narrow ball and for a wide one.
func TestFunctionsOnSmallBalls(t *testing.T) {
	points := ballsOf(span(-9, 9), []int64{0}, []int64{-12, -3, 0})
	wide := ballsOf(span(-4, 4), span(1, 2), []int64{-2, 0})
	narrow := ballsOf([]int64{-7 << 26, 1 << 26, 3 << 26, 5<<26 + 1}, []int64{1}, []int64{-40, -29, -26})
	for name, function := range functions {
		known := map[float64]*big.Float{}
		try := func(x Ball, prec int, tight bool) {
			values := oracle.ValuesAt(function.plain, x, known)
			y := function.f(Calc{t.Context(), prec}, x)
			switch {
			case values == nil && y.Known():
				t.Fatalf("%s%v is known, though not defined", name, x)
			case values == nil, !tight && !y.Known():
				return
			case !y.Known():
				t.Fatalf("%s%v at %d bits is unknown", name, x, prec)
			}
			for _, value := range values {
				if !oracle.HoldsNear(y, value) {
					t.Fatalf("%s%v at %d bits is %v, which misses %.20g", name, x, prec, y, value)
				}
			}
			slices.SortFunc(values, (*big.Float).Cmp)
			width, _ := oracle.Sub(values[len(values)-1], values[0]).Float64()
			if name == "tanh" {
				width += oracle.FloatRadius(x) // as a quotient it does not see how flat it is
			}
			if tight && oracle.FloatRadius(y) > 4*width+math.Ldexp(oracle.Size(y), 4-prec) {
				t.Fatalf("%s%v at %d bits is as wide as %v", name, x, prec, y)
			}
		}
		for _, x := range points {
			try(x, 1, false)
			try(x, 8, true)
			try(x, 45, true)
		}
		for _, x := range narrow {
			try(x, 8, true)
			try(x, 70, true)
		}
		for _, x := range wide {
			try(x, 10, false)
		}
	}
}

// In use δ is tiny and its square is lost in rounding. Here it is as large as it may be.
func TestNewtonStepAtTheEdgeOfItsBound(t *testing.T) {
	c := Calc{t.Context(), 60}
	for _, delta := range ballsOf(span(-17, 17), []int64{0}, []int64{-5}) {
		d := oracle.Mid(delta)
		for name, test := range map[string]struct {
			step Ball
			want *big.Float
		}{
			"exp":          {delta, oracle.Exp(d)},
			"inverse root": {delta.Scale(-1), oracle.Div(oracle.Int(1), oracle.Sqrt(oracle.Sub(oracle.Int(1), d)))},
			"cube root":    {c.Div(delta, Small(3)), oracle.Cbrt(oracle.Add(oracle.Int(1), d))},
		} {
			z := c.NewtonUpdate(Small(1), test.step, delta)
			if z.Known() != (oracle.Size(delta) < 0.5) || z.Known() && !oracle.HoldsNear(z, test.want) {
				t.Errorf("%s with δ = %v is %v", name, d, z)
			}
		}
	}
}

func TestAlternatingSeriesAtTheEdgeOfItsBound(t *testing.T) {
	for _, x := range ballsOf(span(-9, 9), span(0, 1), []int64{-4}) {
		for _, prec := range []int{2, 30} {
			c := Calc{t.Context(), prec}
			log, atan := c.alternating(x, 1), c.alternating(x, 2)
			if log.Known() != (x.Mag() < 0) {
				t.Fatalf("log(1 + %v) is %v", x, log)
			}
			if !log.Known() {
				continue
			}
			for _, point := range x.points() {
				v := oracle.Mid(point)
				if !oracle.HoldsNear(log, oracle.Log(oracle.Add(oracle.Int(1), v))) || !oracle.HoldsNear(atan, oracle.Atan(v)) {
					t.Fatalf("%v at %d bits gives %v and %v", x, prec, log, atan)
				}
			}
		}
	}
}

// A bound by the derivative would be right here too, but loose or unknown.
func TestMonotonicFunctionsOfWideBallsAreTight(t *testing.T) {
	c := Calc{t.Context(), 600} // enough for a root to prefer Newton's step
	x := ballOf(5, 2, -3)
	for _, name := range []string{"sqrt", "cbrt", "log", "exp", "atan", "asin", "acos", "tanh"} {
		function := functions[name]
		lo, hi := x.Ends()
		first, last := function.plain(oracle.Mid(lo)), function.plain(oracle.Mid(hi))
		width, _ := oracle.Sub(last, first).Float64()
		y := function.f(c, x)
		if !y.Known() || !oracle.HoldsNear(y, first) || !oracle.HoldsNear(y, last) || oracle.FloatRadius(y) > 0.501*math.Abs(width) {
			t.Errorf("%s%v is %v", name, x, y)
		}
	}
}

func TestRootsOfHighDegree(t *testing.T) {
	c := Calc{t.Context(), 600}
	for _, bits := range []int64{10, 40, 63, 64} {
		n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		got := c.Root(Small(3), n)
		want := c.Exp(c.Log(Small(3)).Scale(-bits))
		if c.Sub(got, want).Sign() != 0 || got.Accuracy() < 595 {
			t.Errorf("root 2^%d of 3 is wrong, or has only %d good bits", bits, got.Accuracy())
		}
	}
}
