package pell

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

func circleOf(t *testing.T, d *big.Int) *cycle {
	return newCycle(t.Context(), d, new(big.Int).Sqrt(d))
}

// A generated ideal comes with its θ.
type generated struct {
	ideal
	theta Element
}

// plainLog returns log |n|.
func plainLog(n *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(n).MantExp(&mantissa)
	f, _ := mantissa.Float64()
	return math.Log(math.Abs(f)) + float64(exponent)*math.Ln2
}

// plainDistance returns ½·log|θ/θ̄|.
func plainDistance(d *big.Int, theta Element, norm *big.Int) float64 {
	const point = 64
	scaledRoot := new(big.Int).Sqrt(arith.Shift(d, 2*point))
	greater := arith.Add(arith.Shift(arith.Abs(theta.X), point), times(arith.Abs(theta.Y), scaledRoot))
	distance := plainLog(greater) - point*math.Ln2 - plainLog(norm)/2
	return distance * float64(theta.X.Sign()*theta.Y.Sign())
}

// generate returns the ideal with the generator theta·mu, after checking in math/big
// that it is reduced, that this does generate it, and that the distance is right.
// An element generates an ideal if it lies in it and has its norm.
func generate(t *testing.T, d *big.Int, a ideal, theta Element, mu ratio) generated {
	t.Helper()
	scaled := plainMul(d, theta, mu.above)
	theta = Element{new(big.Int).Quo(scaled.X, mu.below), new(big.Int).Quo(scaled.Y, mu.below)}
	w := a.Big()
	norm := plainMul(d, theta, theta.conjugate()).X
	outside := new(big.Int).Mod(arith.Sub(theta.X, times(theta.Y, w.P)), w.Q)
	switch {
	case !w.Reduced() || arith.Add(times(w.P, w.P), times(w.Q, w.R)).Cmp(d) != 0:
		t.Fatalf("D = %v: %v is not a reduced ideal", d, a)
	case norm.CmpAbs(w.Q) != 0 || outside.Sign() != 0:
		t.Fatalf("D = %v: %v has another generator", d, a)
	case math.Abs(a.distance-plainDistance(d, theta, norm)) > 1e-9:
		t.Fatalf("D = %v: %v is at %v", d, a, plainDistance(d, theta, norm))
	}
	return generated{a, theta}
}

// firstIdeals returns the first n ideals of c.
func firstIdeals(t *testing.T, c *cycle, n int) []generated {
	all := []generated{{c.identity(), one}}
	for i := range n - 1 {
		next, mu := c.advance(all[i].ideal, ratio{one, arith.One}, 0, surd.WordWalker{})
		all = append(all, generate(t, c.d, next, all[i].theta, mu))
	}
	return all
}

func checkedProduct(t *testing.T, c *cycle, a, b generated) generated {
	t.Helper()
	var mu ratio
	got := c.product(a.ideal, b.ideal, &mu)
	drift := got.distance - a.distance - b.distance
	if math.Abs(drift) > plainLog(c.d)+2 {
		t.Fatalf("D = %v: the product of %v and %v is %v from the sum", c.d, a.ideal, b.ideal, drift)
	}
	same(t, "the ideal without its ratio", got.WordWalker, c.product(a.ideal, b.ideal, nil).WordWalker)
	return generate(t, c.d, got, plainMul(c.d, a.theta, b.theta), mu)
}

// Small D give every kind of common factor.
func TestProductsOfSmallIdeals(t *testing.T) {
	for _, d := range []int64{2, 3, 13, 61, 94, 211, 4 * 211, 9 * 94, 36 * 61, 9949} {
		c := circleOf(t, big.NewInt(d))
		all := firstIdeals(t, c, 16)
		for _, a := range all {
			for _, b := range all {
				checkedProduct(t, c, a, b)
			}
		}
	}
}

func TestProductsUpToTheWordSize(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, k := range []int{15, 16, 31, 32, 33, maxRootBits - 1, maxRootBits} {
		for range 8 {
			c := circleOf(t, nearSquare(k, -1, -1-r.Int64N(1<<k)))
			all := firstIdeals(t, c, 20)
			for range 20 {
				all = append(all, checkedProduct(t, c, all[r.IntN(len(all))], all[r.IntN(len(all))]))
			}
		}
	}
}

func TestTheWorkedProduct(t *testing.T) {
	c := circleOf(t, big.NewInt(211))
	all := firstIdeals(t, c, 8)
	var mu ratio
	got := c.product(all[7].ideal, all[6].ideal, &mu)
	same(t, "the ideal", "[7, 8] at 15.59", fmt.Sprintf("[%d, %d] at %.2f", got.Q, got.P, got.distance))
	same(t, "the ratio", "{29 1}/90", fmt.Sprintf("%v/%v", mu.above, mu.below))
}

func TestWordArithmeticAgainstBig(t *testing.T) {
	edges := []int64{1, 2, 3, 6, 1<<31 - 1, 1 << 32, 1<<32 + 1, 3 << 59, 1<<61 - 2, 1<<61 - 1}
	for _, a := range edges {
		for _, b := range edges {
			bigA, bigB := big.NewInt(a), big.NewInt(b)
			g, u, v := bezout(a, b)
			same(t, "the gcd", new(big.Int).GCD(nil, nil, bigA, bigB).Int64(), g)
			same(t, "ua + vb", big.NewInt(g), arith.Add(times(big.NewInt(u), bigA), times(big.NewInt(v), bigB)))
			for _, m := range edges {
				for _, xy := range [][2]int64{{a, b}, {-a, b}, {a, -b}, {-a, -b}, {0, -b}} {
					want := times(big.NewInt(xy[0]), big.NewInt(xy[1]))
					want.Mod(want, big.NewInt(m))
					same(t, fmt.Sprint("the product of ", xy, " modulo ", m), want.Int64(), mulMod(xy[0], xy[1], m))
				}
			}
		}
	}
}
