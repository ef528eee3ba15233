package pell

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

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
	// A giant step is a few operations on numbers of two or three words, which
	// would take less time than allocating them.
	k, x1, y1, x0, q, n, trace, p, r, t, u, v big.Int
}

func newCircle(ctx context.Context, d, root *big.Int) *circle {
	f, _ := d.Float64()
	return &circle{ring: ring{ctx: ctx, d: d}, root: root, sqrtD: math.Sqrt(f)}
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
	return float64(a.X.Sign()*a.Y.Sign()) * math.Log((size(a.X)+size(a.Y)*c.sqrtD)/math.Sqrt(size(norm)))
}

// size returns |n| as a float.
func size(n *big.Int) (f float64) {
	for _, w := range slices.Backward(n.Bits()) {
		f = f*(1<<bits.UintSize) + float64(w)
	}
	return f
}

// bezout returns g = gcd(a, b) and v with vb ≡ g (mod a), for a, b > 0.
func bezout(a, b int64) (g, v int64) {
	for next := int64(1); b != 0; {
		a, b, v, next = b, a%b, next, v-a/b*next
	}
	return a, v
}

// product returns a reduced ideal near the product of a and b, and sets mu,
// unless it is nil, to the ratio of its generator to the product of theirs.
//
// With s = gcd(Q₁, Q₂, P₁ + P₂), the product is s·[Q, P₂ + kQ₂/s + √D], where
// Q = Q₁Q₂/s². Its elements are rQ₂/s + y(P₂ + √D) with r ≡ ky (mod Q₁/s), so half
// of Euclid's algorithm in single words gives a basis α, β with α small. Then
// ᾱ/Q times the ideal is [αᾱ/Q, ᾱβ/Q], and is reduced or nearly (Shanks's NUCOMP).
func (c *circle) product(a, b ideal, mu *ratio) ideal {
	p1, q1, p2, q2, r2 := int64(a.P), int64(a.Q), int64(b.P), int64(b.Q), int64(b.R)
	s, v := bezout(q1, q2)
	k := c.dot(&c.k, v, p1-p2, 0, 0)
	if g := s; (p1+p2)%g != 0 {
		var w int64
		s, w = bezout(g, p1+p2)
		u := c.dot(&c.r, s, 1, -w, p1+p2)
		k.Add(k.Mul(k, u.Quo(u, big.NewInt(g))), c.dot(&c.p, w, r2, 0, 0))
	}
	q1, q2 = q1/s, q2/s
	c.t.DivMod(k, c.u.SetInt64(q1), &c.r)

	r0, y0, r1, y1, sign := q1, int64(0), c.r.Int64(), int64(1), int64(1)
	for small := int64(math.Sqrt(float64(q1) * c.sqrtD / float64(q2))); r1 > small; sign = -sign {
		r0, y0, r1, y1 = r1, y1, r0%r1, y0-r0/r1*y1
	}
	x1, x0, q := c.dot(&c.x1, r1, q2, y1, p2), c.dot(&c.x0, r0, q2, y0, p2), c.dot(&c.q, q1, q2, 0, 0)
	norm := c.n.Sub(c.n.Mul(x1, x1), c.t.Mul(c.d, c.dot(k, y1, y1, 0, 0)))
	trace := c.trace.Sub(c.trace.Mul(x1, x0), c.t.Mul(c.d, c.dot(k, y1, y0, 0, 0)))
	conjugate := Element{x1, c.y1.SetInt64(-y1)}
	if mu != nil {
		*mu = ratio{Element{arith.Copy(x1), big.NewInt(-y1)}, new(big.Int).Mul(q, big.NewInt(s))}
	}
	distance := a.distance + b.distance + c.skew(conjugate, norm)
	if c.p.QuoRem(trace, q, &c.t); sign > 0 {
		c.p.Neg(&c.p)
	}
	k.QuoRem(norm.Abs(norm), q, &c.t)
	return c.settle(distance, &c.p, k, mu)
}

// dot sets z to ab + ef.
func (c *circle) dot(z *big.Int, a, b, e, f int64) *big.Int {
	if z.Mul(c.u.SetInt64(a), c.v.SetInt64(b)); e == 0 {
		return z
	}
	return z.Add(z, c.q.Mul(c.u.SetInt64(e), c.v.SetInt64(f)))
}

// settle reduces [q, p + √D], in place, and carries its distance and ratio along.
func (c *circle) settle(distance float64, p, q *big.Int, mu *ratio) ideal {
	for r, norm := &c.r, &c.n; ; q.Abs(r) {
		c.t.DivMod(c.u.Sub(c.root, p), q, r)
		if p.Sub(c.root, r); p.Sign() < 0 && c.t.Lsh(p, 1).CmpAbs(q) > 0 { // far from reduced: the least |p| does best
			p.Add(p, q)
		}
		r.QuoRem(norm.Sub(c.d, norm.Mul(p, p)), q, &c.t)
		if w, ok := (surd.Walker{P: p, Q: q, R: r, Root: c.root}).Words(); ok {
			return ideal{w, distance}
		}
		step := Element{p.Neg(p), arith.One}
		if distance += c.skew(step, norm); mu != nil {
			*mu = ratio{c.mul(mu.above, step), new(big.Int).Mul(mu.below, q)}
		}
	}
}
