package pell

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// The tails of √D are the reduced principal ideals [Q, P + √D] = (θ) of Z[√D].
// They lie on a circle, each at the distance ½·log|θ/θ̄|, and the circumference is
// the regulator. Shanks saw that the product of two of them, once reduced, lies
// at about the sum of their distances. Being principal they are invertible, so
// square factors of D make no difference.
//
// Distances are float64s. Each step adds a relative error of a few units in 2⁵³,
// so they are right to a part in 10¹³, which every use of them allows for.

// maxRootBits keeps P, Q and their sums within an int64.
const maxRootBits = 60

// A circle is the cycle of the principal ideals for one D.
type circle struct {
	ring
	root  *big.Int
	sqrtD float64
}

func newCircle(ctx context.Context, d, root *big.Int) *circle {
	f, _ := d.Float64()
	return &circle{ring{ctx: ctx, d: d}, root, math.Sqrt(f)}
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

// whole returns the ideal (1), in its reduced form.
func (c *circle) whole() ideal {
	s := c.root.Uint64()
	return ideal{WordWalker: surd.WordWalker{P: s, Q: 1, R: c.d.Uint64() - s*s, Root: s}}
}

// walk steps forward until stop accepts an ideal, and shows stop each ideal with
// the one before. A step multiplies θ by (P′ + √D)/Q.
func (c *circle) walk(a ideal, stop func(before, at surd.WordWalker) bool) ideal {
	w, log, growth := a.WordWalker, 0.0, 1.0
	for {
		next, _ := w.Step()
		if growth *= (float64(int64(next.P)) + c.sqrtD) / float64(int64(w.Q)); growth > 1e200 {
			log, growth = log+math.Log(growth), 1
		}
		if stop(w, next) {
			return ideal{next, a.distance + (log + math.Log(growth*math.Sqrt(float64(a.Q)/float64(next.Q))))}
		}
		w = next
	}
}

// skew returns ½·log|α/ᾱ| for the α of the given norm.
func (c *circle) skew(a Element, norm *big.Int) float64 {
	x, _ := a.X.Float64()
	y, _ := a.Y.Float64()
	n, _ := norm.Float64()
	return float64(a.X.Sign()*a.Y.Sign()) * math.Log((math.Abs(x)+math.Abs(y)*c.sqrtD)/math.Sqrt(math.Abs(n)))
}

// bezout returns g = gcd(a, b) and v with vb ≡ g (mod a), for a, b > 0.
func bezout(a, b int64) (g, v int64) {
	for next := int64(1); b != 0; {
		a, b, v, next = b, a%b, next, v-a/b*next
	}
	return a, v
}

// product returns a reduced ideal near the product of a and b, and the ratio of
// its generator to the product of theirs.
//
// With s = gcd(Q₁, Q₂, P₁ + P₂), the product is s·[Q, P₂ + kQ₂/s + √D], where
// Q = Q₁Q₂/s². Its elements are rQ₂/s + y(P₂ + √D) with r ≡ ky (mod Q₁/s), so half
// of Euclid's algorithm in single words gives a basis α, β with α small. Then
// ᾱ/Q times the ideal is [αᾱ/Q, ᾱβ/Q], and is reduced or nearly (Shanks's NUCOMP).
func (c *circle) product(a, b ideal) (ideal, ratio) {
	ctx, n := c.ctx, big.NewInt
	p1, q1, p2, q2, r2 := int64(a.P), int64(a.Q), int64(b.P), int64(b.Q), int64(b.R)
	s, v := bezout(q1, q2)
	k := arith.Mul(ctx, n(v), n(p1-p2))
	if g := s; (p1+p2)%g != 0 {
		var w int64
		s, w = bezout(g, p1+p2)
		u := arith.Div(ctx, arith.Sub(n(s), arith.Mul(ctx, n(w), n(p1+p2))), n(g))
		k = arith.Add(arith.Mul(ctx, k, u), arith.Mul(ctx, n(w), n(r2)))
	}
	q1, q2 = q1/s, q2/s
	_, k = arith.DivMod(ctx, k, n(q1))

	r0, y0, r1, y1, sign := q1, int64(0), k.Int64(), int64(1), int64(1)
	for small := int64(math.Sqrt(float64(q1) * c.sqrtD / float64(q2))); r1 > small; sign = -sign {
		r0, y0, r1, y1 = r1, y1, r0%r1, y0-r0/r1*y1
	}
	element := func(r, y int64) Element {
		x := new(big.Int).Mul(n(r), n(q2))
		return Element{x.Add(x, new(big.Int).Mul(n(y), n(p2))), n(y)}
	}
	q := arith.Mul(ctx, n(q1), n(q2))
	alpha, beta := element(r1, y1).conjugate(), element(r0, y0)
	dy := arith.Mul(ctx, c.d, alpha.Y)
	z := arith.Dots(ctx,
		arith.Dot{A: alpha.X, B: alpha.X, C: dy, D: arith.Neg(alpha.Y)},
		arith.Dot{A: alpha.X, B: beta.X, C: dy, D: beta.Y})
	return c.settle(a.distance+b.distance+c.skew(alpha, z[0]),
		arith.Div(ctx, z[1], arith.Mul(ctx, q, n(-sign))), arith.Div(ctx, arith.Abs(z[0]), q),
		ratio{alpha, arith.Mul(ctx, q, n(s))})
}

// settle reduces [q, p + √D], and carries its distance and ratio along.
func (c *circle) settle(distance float64, p, q *big.Int, mu ratio) (ideal, ratio) {
	for ctx := c.ctx; ; {
		_, gap := arith.DivMod(ctx, arith.Sub(c.root, p), q)
		p = arith.Sub(c.root, gap)
		if arith.Shift(p, 1).CmpAbs(q) > 0 && p.Sign() < 0 { // far from reduced: the least |p| does best
			p = arith.Add(p, q)
		}
		norm := arith.Sub(c.d, arith.Mul(ctx, p, p))
		r := arith.Div(ctx, norm, q)
		if w, ok := (surd.Walker{P: p, Q: q, R: r, Root: c.root}).Words(); ok {
			return ideal{w, distance}, mu
		}
		step := Element{arith.Neg(p), arith.One}
		distance, mu = distance+c.skew(step, norm), ratio{c.mul(mu.above, step), arith.Mul(ctx, mu.below, q)}
		p, q = step.X, arith.Abs(r)
	}
}
