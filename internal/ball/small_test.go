package ball

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball/oracle"
)

// The tests here try every ball of a few bits. There a unit lost in rounding is a
// large share of the radius, and no slack hides it.

// span returns the integers from lo to hi.
func span(lo, hi int64) (all []int64) {
	for n := lo; n <= hi; n++ {
		all = append(all, n)
	}
	return all
}

func ballOf(mid, rad, exp int64) Ball {
	return Ball{Mid: big.NewInt(mid), Rad: big.NewInt(rad), Exp: exp}
}

// ballsOf returns every ball that can be made of the given parts.
func ballsOf(mids, rads, exps []int64) (all []Ball) {
	for _, mid := range mids {
		for _, rad := range rads {
			for _, exp := range exps {
				all = append(all, ballOf(mid, rad, exp))
			}
		}
	}
	return all
}

func power2(n int64) *big.Rat { return oracle.Rat(Small(1).Scale(n)) }

func floorOf(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

func TestQuestionsOnEverySmallBall(t *testing.T) {
	for _, x := range ballsOf(span(-17, 17), span(0, 9), []int64{-7, -4, -2, -1, 0, 2}) {
		ends := oracle.Ends(x)
		lo, hi := ends[0], ends[1]
		sign := 0
		if lo.Sign() == hi.Sign() {
			sign = lo.Sign()
		}
		if x.Sign() != sign || x.IsZero() != (lo.Sign() == 0 && hi.Sign() == 0) {
			t.Fatalf("%v has the sign %d", x, x.Sign())
		}
		floor, ok := x.Floor()
		if ok != (floorOf(lo).Cmp(floorOf(hi)) == 0) || ok && floor.Cmp(floorOf(lo)) != 0 {
			t.Fatalf("%v has the floor %v, %v", x, floor, ok)
		}
		fracLo, fracHi, _ := x.Bounds(t.Context(), 1<<10)
		if fracLo.Rat().Cmp(lo) != 0 || fracHi.Rat().Cmp(hi) != 0 {
			t.Fatalf("%v has the bounds %v and %v", x, fracLo, fracHi)
		}
		if !oracle.HoldsAll(x.PlusMinus(), ends) || !oracle.HoldsAll(x.PlusMinus(), oracle.Ends(x.Neg())) {
			t.Fatalf("around %v is %v", x, x.PlusMinus())
		}
		top := oracle.Ends(x.Abs())[1]
		if !x.IsZero() && (top.Cmp(power2(x.Mag())) >= 0 || top.Cmp(power2(x.Mag()-2)) < 0) {
			t.Fatalf("%v has the magnitude %d", x, x.Mag())
		}
		radius := oracle.Ends(x.Offsets())[1]
		if radius.Sign() > 0 && (radius.Cmp(power2(x.RadMag())) >= 0 || radius.Cmp(power2(x.RadMag()-1)) < 0) {
			t.Fatalf("%v has the spread %d", x, x.RadMag())
		}
	}
}

func TestRoundingOfEverySmallBall(t *testing.T) {
	for _, x := range ballsOf(span(-33, 33), span(0, 17), []int64{0}) {
		ends := oracle.Ends(x)
		for exp := int64(-1); exp <= 9; exp++ {
			y := x.At(exp)
			if y.Exp != exp || !oracle.HoldsAll(y, ends) {
				t.Fatalf("%v at 2^%d is %v", x, exp, y)
			}
			// A shift that drops only zeros must add nothing, and any other at most two units.
			lossless := exp <= 0 || (x.Mid.Int64()|x.Rad.Int64())%(1<<exp) == 0
			added := y.Rad.Int64() - arith.Shift(x.Rad, int(-exp)).Int64()
			if added > 2 || lossless && added > 0 {
				t.Fatalf("%v at 2^%d is as wide as %v", x, exp, y)
			}
		}
		for prec := 1; prec <= 6; prec++ {
			y := x.round(prec)
			if !oracle.HoldsAll(y, ends) || y.Mid.BitLen() != min(prec, x.Mid.BitLen()) {
				t.Fatalf("%v to %d bits is %v", x, prec, y)
			}
		}
	}
}

// checkArithmetic tries each operation at the given precisions. They all take
// their extremes at the corners, so a result that holds those holds everything.
func checkArithmetic(t *testing.T, x, y Ball, precs ...int) {
	xs, ys := oracle.Ends(x), oracle.Ends(y)
	for _, op := range []struct {
		name  string
		ball  func(c Calc, x, y Ball) Ball
		exact func(z, x, y *big.Rat) *big.Rat
	}{
		{"+", Calc.Add, (*big.Rat).Add},
		{"−", Calc.Sub, (*big.Rat).Sub},
		{"×", Calc.Mul, (*big.Rat).Mul},
		{"÷", Calc.Div, (*big.Rat).Quo},
	} {
		if op.name == "÷" && y.Sign() == 0 {
			if op.ball(Calc{t.Context(), precs[0]}, x, y).Known() {
				t.Fatalf("%v ÷ %v is known", x, y)
			}
			continue
		}
		var corners []*big.Rat
		for _, a := range xs {
			for _, b := range ys {
				corners = append(corners, op.exact(new(big.Rat), a, b))
			}
		}
		slices.SortFunc(corners, (*big.Rat).Cmp)
		width, _ := new(big.Rat).Sub(corners[3], corners[0]).Float64()
		for _, prec := range precs {
			z := op.ball(Calc{t.Context(), prec}, x, y)
			if !oracle.HoldsAll(z, corners) {
				t.Fatalf("%v %s %v at %d bits is %v, which misses a corner", x, op.name, y, prec, z)
			}
			// The radius may be the whole width, since the midpoint of a quotient can lie
			// near one end of its range. Rounding adds a few units in the last place.
			scale := oracle.Size(z)
			if op.name == "+" || op.name == "−" {
				scale = oracle.Size(x) + oracle.Size(y)
			}
			if prec >= 8 && oracle.FloatRadius(z) > 1.2*width+Small(8).Scale(-int64(prec)).Float()*scale {
				t.Fatalf("%v %s %v at %d bits is as wide as %v", x, op.name, y, prec, z)
			}
		}
	}
	for _, prec := range precs {
		hull := Calc{t.Context(), prec}.Hull(x, y)
		if !oracle.HoldsAll(hull, xs) || !oracle.HoldsAll(hull, ys) {
			t.Fatalf("the hull of %v and %v at %d bits is %v", x, y, prec, hull)
		}
	}
}

// At 60 bits the radius of a quotient is rounded, and its midpoint often is not.
func TestArithmeticOnEverySmallPair(t *testing.T) {
	for _, x := range ballsOf(span(-3, 7), span(0, 3), []int64{0}) {
		for _, y := range ballsOf(span(-3, 7), span(0, 2), []int64{-7, 1}) {
			checkArithmetic(t, x, y, 1, 2, 8, 60)
		}
	}
}

// With the midpoint 0 and an exact divisor the bound is attained, so the radius
// has to be rounded up.
func TestQuotientOfARadius(t *testing.T) {
	c := Calc{t.Context(), 60}
	for rad := int64(1); rad <= 8; rad++ {
		for divisor := int64(1); divisor <= 64; divisor++ {
			z := c.Div(ballOf(0, rad, 0), Small(divisor))
			if !oracle.Holds(z, big.NewRat(rad, divisor)) {
				t.Fatalf("±%d/%d is %v", rad, divisor, z)
			}
		}
	}
}

func TestPowersOfEverySmallBall(t *testing.T) {
	for _, x := range ballsOf(span(-7, 7), span(0, 2), []int64{-1}) {
		for n := int64(-3); n <= 5; n++ {
			z := Calc{t.Context(), 4}.Pow(x, big.NewInt(n))
			if !z.Known() && n < 0 && (x.IsZero() || x.Rad.Sign() != 0) {
				continue // x is 0, or so wide that its power may hold 0
			}
			for _, point := range x.points() {
				want := big.NewRat(1, 1)
				for range max(n, -n) {
					want.Mul(want, oracle.Rat(point))
				}
				if n < 0 && want.Sign() == 0 {
					t.Fatalf("%v to the power %d is known", x, n)
				}
				if n < 0 {
					want.Inv(want)
				}
				if !oracle.Holds(z, want) {
					t.Fatalf("%v to the power %d is %v", x, n, z)
				}
			}
		}
	}
}

// Squaring the ends checks a root exactly. The narrow balls take the bound by
// the derivative, and those near 2²⁴ are the widest that do.
func TestSquareRootOfEverySmallBall(t *testing.T) {
	mids := slices.Concat(span(0, 17), span(1<<25, 1<<25+8), span(1<<26-8, 1<<26))
	for _, x := range ballsOf(mids, span(0, 3), []int64{-1, 0}) {
		for _, prec := range []int{1, 3, 9, 40} {
			z := Calc{t.Context(), prec}.Sqrt(x)
			if z.Known() != (x.Mid.Cmp(x.Rad) >= 0) {
				t.Fatalf("√%v at %d bits is %v", x, prec, z)
			}
			if !z.Known() {
				continue
			}
			ends, roots := oracle.Ends(x), oracle.Ends(z)
			lo, hi := new(big.Rat).Mul(roots[0], roots[0]), new(big.Rat).Mul(roots[1], roots[1])
			if roots[0].Sign() > 0 && lo.Cmp(ends[0]) > 0 || hi.Cmp(ends[1]) < 0 {
				t.Fatalf("√%v at %d bits is %v", x, prec, z)
			}
		}
	}
}

func TestUnknownStaysUnknown(t *testing.T) {
	c := Calc{t.Context(), 30}
	var unknown Ball
	one := Small(1)
	for name, function := range functions {
		if function.f(c, unknown).Known() {
			t.Errorf("%s is known", name)
		}
	}
	for i, z := range []Ball{
		c.Add(one, unknown), c.Sub(unknown, one), c.Mul(one, unknown), c.Div(one, unknown), c.Div(unknown, one),
		c.Hull(one, unknown), c.Pow(unknown, arith.Two), unknown.PlusMinus(),
	} {
		if z.Known() {
			t.Errorf("result %d is known", i)
		}
	}
}

// This is the example in the comment on the package.
func TestWorkedExample(t *testing.T) {
	product := Calc{t.Context(), 60}.Mul(ballOf(10, 1, 0), ballOf(7, 2, 0))
	for _, test := range [][2]Ball{{product, ballOf(70, 29, 0)}, {product.round(5), ballOf(17, 9, 2)}} {
		got, want := test[0], test[1]
		if !oracle.HoldsAll(got, oracle.Ends(want)) || !oracle.HoldsAll(want, oracle.Ends(got)) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestFloatsOfEverySmallBall(t *testing.T) {
	for _, x := range ballsOf(span(1, 17), []int64{1}, span(-3, 3)) {
		want, _ := oracle.Rat(x).Float64()
		if x.Float() != want || x.Neg().Float() != -want || math.Abs(x.Neg().Log2Float()-math.Log2(want)) > 1e-12 {
			t.Fatalf("%v is about %v, with the logarithm %v", x, x.Float(), x.Log2Float())
		}
	}
}
