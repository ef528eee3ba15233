package ball

import (
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/ball/oracle"
)

// With the ratio 1/2 the tail is exactly as large as the last term: the most
// that a series may leave out.
func TestSeriesCutAfterAFewTerms(t *testing.T) {
	c := Calc{t.Context(), 60}
	for a := int64(1); a <= 7; a++ {
		for x := int64(-7); x <= 7; x++ {
			for q := max(x, -x, 1); q <= 8; q++ {
				for count := int64(1); count <= 3; count++ {
					z := c.Sum(Series{A: []int64{a}, Q: []Linear{{0, q}}, X: big.NewInt(x), Shift: 1, Last: count})
					if !oracle.Holds(z, big.NewRat(2*q*a, 2*q-x)) {
						t.Fatalf("Σ %d·(%d/%d)ᵏ to k = %d is %v", a, x, 2*q, count, z)
					}
				}
			}
		}
	}
}

func TestExactDenOnEverySmallQuotient(t *testing.T) {
	c := Calc{t.Context(), 60}
	for _, num := range ballsOf(span(-15, 15), span(0, 1), []int64{0}) {
		for _, den := range ballsOf(span(14, 18), span(0, 7), []int64{-1}) {
			sum := c.ExactDen(num, den)
			wider, point := sum.Num, sum.Den
			if point.Rad.Sign() != 0 {
				t.Fatalf("%v is not exact", point)
			}
			for _, a := range oracle.Ends(num) {
				for _, b := range oracle.Ends(den) {
					want := new(big.Rat).Quo(a, b)
					if !oracle.Holds(wider, want.Mul(want, oracle.Rat(point))) {
						t.Fatalf("%v/%v became %v/%v", num, den, wider, point)
					}
				}
			}
		}
	}
}

func TestPiByEveryWay(t *testing.T) {
	pi := Calc{t.Context(), ParallelBits + 4000}.Pi()
	check := func(way string, prec int, num, den Ball) {
		c := Calc{t.Context(), prec + 100}
		z := c.Div(num, den)
		if c.Sub(z, pi).Sign() != 0 || z.Accuracy() < int64(prec) {
			t.Errorf("%s at %d bits is wrong, or has only %d good ones", way, prec, z.Accuracy())
		}
	}
	var memo Memo
	for _, prec := range []int{8, 100, 1000, 1001, 10_000, 300, 30_000, ParallelBits + 1} {
		c := Calc{t.Context(), prec}
		num, den := c.PiRatio(&memo, nil)
		check("the memo", prec, num, den)
		var roughNum, roughDen Ball
		num, den = c.PiRatio(nil, func(num, den Ball) { roughNum, roughDen = num, den })
		check("the early quotient", prec/2, roughNum, roughDen)
		check("the late quotient", prec, num, den)
	}
}
