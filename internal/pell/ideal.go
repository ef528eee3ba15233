package pell

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The principal cycle, and its infrastructure.
//
// Write [Q, P + √D] for the sums of integer multiples of Q and P + √D. For a tail
// (P + √D)/Q of √D that is the ideal (θ) of Z[√D], with the θ of walk.go. It
// depends on P only modulo Q, so a step of the walk carries it to the next:
//
//	[Q, P + √D] · (P′ + √D)/Q = [Q, −P′ + √D] · (P′ + √D)/Q = [P′ + √D, Q′]
//
// These are all the reduced principal ideals, and after a period they repeat, with θ multiplied
// by the fundamental unit ε. Give each the distance ½·log|θ/θ̄|. Then they lie in order on a
// cycle, whose length is the regulator R = log ε. A step is shorter than log 2√D, and typically
// about 1.19 on average.
//
// The conjugate of an ideal, [Q, −P + √D] = [Q, P′ + √D], has the opposite distance.
// The product of two ideals has the sum of their distances (product.go). Being
// principal they are invertible, so square factors of D make no difference.
//
// For D = 211 the cycle has 26 ideals, and R = 27.05:
//
//	step         0     1     2     3     4     5     6     7  …     25     26
//	P           14    14     1    13    14    11     7    11  …      1     14
//	Q            1    15    14     3     5    18     9    10  …     15      1
//	distance     0  2.00  2.07  3.51  5.51  6.50  7.02  8.01  …  25.05  27.05
//
// An ideal is exact. Its distance is a float64, and search.go says why that will do.

// maxRootBits keeps P, Q and their sums within an int64.
const maxRootBits = 60

// searchable reports whether root = ⌊√D⌋ is small enough for a cycle in machine words.
func searchable(root *big.Int) bool { return root.BitLen() <= maxRootBits }

// A cycle is the cycle of reduced principal ideals for one D.
type cycle struct {
	ring
	root  *big.Int // ⌊√D⌋
	sqrtD float64
	wide  wideValues
}

func newCycle(ctx context.Context, d, root *big.Int) *cycle {
	rounded, _ := d.Float64()
	return &cycle{ring: ring{ctx: ctx, d: d}, root: root, sqrtD: math.Sqrt(rounded)}
}

// An ideal is a reduced ideal with its distance.
type ideal struct {
	surd.WordWalker
	distance float64
}

// A ratio is above/below, by which a generator is multiplied.
type ratio struct {
	above Element
	below *big.Int
}

// identity returns the ideal (1), in its reduced form.
func (c *cycle) identity() ideal {
	root := c.root.Uint64()
	rest := c.d.Uint64() - root*root // right modulo 2⁶⁴, and it fits
	return ideal{WordWalker: surd.WordWalker{P: root, Q: 1, R: rest, Root: root}}
}

// conjugate returns the ideal at the opposite distance.
func conjugate(w surd.WordWalker) surd.WordWalker {
	next, _ := w.Step()
	return surd.WordWalker{P: next.P, Q: w.Q, R: next.Q, Root: w.Root}
}

// walk steps forward from the ideal from until stop returns true. It calls stop with each ideal
// and its predecessor.
//
// The norm of θ is ±Q, so its distance is log(θ/√Q). A logarithm takes longer than
// a step, so the factors of θ are gathered until they near the range of a float64.
func (c *cycle) walk(from ideal, stop func(before, at surd.WordWalker) bool) ideal {
	w := from.WordWalker
	logged, growth := 0.0, 1.0 // θ has grown by exp(logged)·growth
	for {
		next, _ := w.Step()
		growth *= (float64(int64(next.P)) + c.sqrtD) / float64(int64(w.Q))
		if growth > 1e200 {
			work.Check(c.ctx)
			logged += math.Log(growth)
			growth = 1
		}
		if stop(w, next) {
			logged += math.Log(growth * math.Sqrt(float64(from.Q)/float64(next.Q)))
			return ideal{next, from.distance + logged}
		}
		w = next
	}
}

// step returns the next ideal.
func (c *cycle) step(from ideal) ideal {
	return c.walk(from, func(_, _ surd.WordWalker) bool { return true })
}

// skew returns ½·log|α/ᾱ|, the distance by which α moves an ideal, given its norm.
// The greater of |α| and |ᾱ| is |X| + |Y|√D, and their product is the norm, so
// nothing cancels.
func (c *cycle) skew(alpha Element, norm *big.Int) float64 {
	greater := size(alpha.X) + size(alpha.Y)*c.sqrtD
	direction := float64(alpha.X.Sign() * alpha.Y.Sign())
	return direction * math.Log(greater/math.Sqrt(size(norm)))
}

// size returns |n| as a float.
func size(n *big.Int) (f float64) {
	for _, w := range slices.Backward(n.Bits()) {
		f = f*(1<<bits.UintSize) + float64(w)
	}
	return f
}
