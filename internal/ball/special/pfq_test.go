package special

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// In use the tail is lost in rounding. Here its ratio stands alone.
func TestNoLaterRatioExceedsItsBound(t *testing.T) {
	c := calcOf(t, 64)
	r := rand.New(rand.NewPCG(2, 1))
	list := func(count int) (parameters []arith.Frac) {
		for range count {
			parameters = append(parameters, arith.SmallFrac(2*r.Int64N(60)-39, 4))
		}
		slices.SortFunc(parameters, func(a, b arith.Frac) int { return a.Cmp(c.Ctx, b) })
		return parameters
	}
	for range 200 {
		q := r.IntN(4)
		f := PFQ{list(r.IntN(q + 2)), list(q)}
		n := f.positiveFrom(c) + r.Int64N(5)
		rho := f.ratioBound(c, ball.Small(1), n)
		for k := n; k < 1000; k = 2*k + 1 {
			if c.Sub(rho, c.Frac(f.Ratio(c.Ctx, k).Abs())).Sign() < 0 {
				t.Errorf("%v passes its bound from %d at %d", f, n, k)
			}
		}
	}
}

func TestExpintByBothSeries(t *testing.T) {
	c := calcOf(t, 60)
	for _, n := range []arith.Frac{arith.SmallFrac(1, 1), arith.SmallFrac(6, 1), arith.SmallFrac(7, 3), arith.SmallFrac(-181, 2)} {
		for _, p := range []int64{100, 301} {
			x := variableOf(c, ball.Small(p))
			z, ok := expintAsymptotic(c, n, x)
			if !ok {
				t.Fatalf("the asymptotic series did not serve the order %v at %d", n, p)
			}
			checkAgree(t, "expint", z, expintSeries(c.More(1000), n, x), 50)
		}
	}
}
