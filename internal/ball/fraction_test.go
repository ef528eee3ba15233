package ball

import (
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball/oracle"
)

func TestFunctionsOfFractionsAgainstPlainSeries(t *testing.T) {
	parts := []int64{1, 2, 3, 5, 7, 10, 11, 12, 101, 128, 4374, 4375, 8191, maxArc - 1, maxArc, maxArc + 1, 3 << 40}
	c := Calc{t.Context(), 100}
	for _, u := range parts {
		for _, v := range parts {
			x := arith.SmallFrac(u, v)
			exact := oracle.Div(oracle.Int(u), oracle.Int(v))
			for name, test := range map[string]struct {
				got  Ball
				want *big.Float
			}{"log": {c.LogFrac(x), oracle.Log(exact)}, "atan": {c.AtanFrac(x.Neg()).Neg(), oracle.Atan(exact)}} {
				if !oracle.HoldsNear(test.got, test.want) || !test.got.IsZero() && test.got.Accuracy() < int64(c.Prec)-6 {
					t.Errorf("%s(%d/%d) is wrong, or has only %d good bits", name, u, v, test.got.Accuracy())
				}
			}
		}
	}
}

// Each basis, and a fraction beside one, in sums of several parts.
func TestLongLogarithmsOfFractions(t *testing.T) {
	c := Calc{t.Context(), 5 * LeafBits}
	for _, x := range [][2]int64{{10, 1}, {3, 1}, {15, 1}, {210, 1}, {101, 1}, {22, 7}} {
		_, planned := planLog(x[0], x[1], 0)
		log := c.LogFrac(arith.SmallFrac(x[0], x[1]))
		miss := c.Sub(c.Mul(c.Exp(log), Small(x[1])), Small(x[0]))
		if !planned || miss.Sign() != 0 || miss.Mag() > 20-int64(c.Prec) {
			t.Errorf("log %v, planned: %v, is off by 2^%d", x, planned, miss.Mag())
		}
	}
}

func TestAtanhOfFractionsAroundTheirLimit(t *testing.T) {
	c := Calc{t.Context(), 180}
	for _, den := range []int64{3, 5, maxArc + 1, maxAtanhDen - 1, maxAtanhDen + 1, 1<<40 + 1} {
		for _, num := range []int64{1, den / 2} {
			got := c.AtanhFrac(arith.SmallFrac(num, den))
			if !oracle.HoldsNear(got, plainAtanh(oracle.Div(oracle.Int(num), oracle.Int(den)))) || got.Accuracy() < int64(c.Prec)-8 {
				t.Errorf("atanh(%d/%d) is wrong, or has only %d good bits", num, den, got.Accuracy())
			}
		}
	}
}
